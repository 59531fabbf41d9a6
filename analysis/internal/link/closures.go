package link

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/lower"
	"shlin/prolog"
)

// A clause that calls one of its arguments is specialised for the closure that
// each goal passes, so that call(G, X) becomes a call of a known predicate.
// Where that stops, the goal is one that is only known at run time, so all the
// limits here cost precision alone.

// maxInferencePasses bounds how far closures are followed through predicates that hand them on.
const maxInferencePasses = 32

// maxClosureSize is indexed by a goal's Generation. Recursion can wrap closures
// in many combinations, so the more often one was wrapped, the smaller it must be.
var maxClosureSize = [...]int{500, 100, 12}

// inferClosures finds the arguments that the predicates call, or hand to one
// that does. If byName is not nil, closures inside closures are followed too.
func (l *Linker) inferClosures(preds []*Predicate, byName map[string]uint64) {
	preds = slices.Clone(preds)
	for pass, changed := 0, true; changed && pass < maxInferencePasses; pass++ {
		changed = false
		for _, pred := range preds {
			for _, code := range pred.next.clauses {
				if mask := l.calledParams(code, byName); mask&^pred.next.closures != 0 {
					pred.next.closures |= mask
					changed = true
					if byName != nil {
						byName[pred.Key.Name] |= mask
					}
				}
			}
		}
		slices.Reverse(preds)
	}
}

func (l *Linker) calledParams(code *ir.Code, byName map[string]uint64) (mask uint64) {
	called := code.Called[:len(code.Called):len(code.Called)]
	for _, call := range code.Calls {
		closures := l.Predicate(call.Goal).next.closures
		for i := 0; closures != 0; i, closures = i+1, closures>>1 {
			if closures&1 != 0 {
				called = goalVariables(call.Args[i], byName, called)
			}
		}
	}
	if len(called) == 0 {
		return 0
	}
	for i, param := range code.Params[:min(len(code.Params), 64)] {
		if slices.ContainsFunc(param.Occurrences(nil), func(v ir.Var) bool { return slices.Contains(called, v) }) {
			mask |= 1 << i
		}
	}
	return mask
}

// goalVariables appends the variables that stand where a goal may in a closure.
func goalVariables(t *ir.Term, byName map[string]uint64, vars []ir.Var) []ir.Var {
	if t.IsVar() {
		return append(vars, t.Var)
	}
	if t.Ground {
		return vars
	}
	all := t.Name == prolog.Cons || t.Name == prolog.Braces || lower.RunsGoals(t.Name)
	for i, arg := range t.Args {
		if t.Is(">>", 2) && i == 0 {
			continue
		}
		if all || byName[t.Name]&(1<<i) != 0 {
			vars = goalVariables(arg, byName, vars)
		}
	}
	return vars
}

type specialisation struct {
	generic  *ir.Code
	closures string
}

// specialise returns the code to run for a goal, and the goal's arguments with those for its extra parameters.
func (l *Linker) specialise(goal *ir.Goal, generic *ir.Code, mask uint64) (*ir.Code, []*ir.Term) {
	if mask == 0 || len(generic.Body) == 0 || generic.Assigns || goal.Generation >= len(maxClosureSize) {
		return generic, goal.Args
	}
	var closures []lower.Closure
	for i, arg := range goal.Args {
		if mask&(1<<i) != 0 && fitsIn(arg, maxClosureSize[goal.Generation]) {
			closures = passedClosures(generic.Params[i], arg, closures)
		}
	}
	if closures == nil {
		return generic, goal.Args
	}
	var extra ir.Numbering
	key := []byte{byte(goal.Generation)}
	for i, c := range closures {
		closures[i].Term = c.Term.Detached(extra.Of)
		key = closures[i].Term.AppendKey(ir.NewVar(c.Var).AppendKey(key, ir.Same), ir.Same)
	}
	name := specialisation{generic, string(key)}
	code := l.specialised[name]
	if code == nil || code.Stale() {
		code = l.Specialise(generic, closures, len(extra.Vars), goal.Generation)
		l.specialised[name] = code
	}
	if code.Incomplete {
		return generic, goal.Args
	}
	args := slices.Clone(goal.Args)
	for _, v := range extra.Vars {
		args = append(args, ir.NewVar(v))
	}
	return code, args
}

// passedClosures appends what arg says about the variables of the parameter that it meets.
func passedClosures(param, arg *ir.Term, closures []lower.Closure) []lower.Closure {
	switch {
	case param.IsVar():
		if arg.IsCallable() || arg.IsVar() && arg.Name != "" || arg.Kind == prolog.Hole {
			closures = append(closures, lower.Closure{Var: param.Var, Term: arg})
		}
	case param.SameFunctor(arg):
		for i := range param.Args {
			closures = passedClosures(param.Args[i], arg.Args[i], closures)
		}
	}
	return closures
}

func fitsIn(t *ir.Term, size int) bool {
	t.Walk(func(*ir.Term) bool { size--; return size >= 0 })
	return size >= 0
}
