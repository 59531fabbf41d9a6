package link

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/lower"
	"shlin/prolog"
	"shlin/prolog/lang"
)

// A clause that calls one of its arguments is specialised for the closure that
// each goal passes, so that call(G, X) becomes a call of a known predicate.
// Where that stops, the goal is one that is only known at run time, so all the
// limits here cost precision alone.

// maxClosureSize is indexed by a goal's Generation. Recursion can wrap closures
// in many combinations, so the more often one was wrapped, the smaller it must be.
var maxClosureSize = [...]int{500, 100, 12}

// manyClauses is the size above which a predicate is only specialised for closures as they are written.
// An interpreter that wraps its argument in many clauses would get a goal for each pair of them.
const manyClauses = 16

// CalledArguments returns a bit for each argument of a goal that its predicate may call.
// A model declares those, so they are the ones that arrive with a module.
func (l *Linker) CalledArguments(goal *ir.Goal) (mask uint64) {
	if pred := l.Predicate(goal); pred.Source != nil || pred.made != nil {
		return pred.closures
	}
	for i, arg := range goal.Args {
		if lang.Goal(arg) == lang.Qualified {
			mask |= 1 << i
		}
	}
	return mask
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
	if goal.Generation > 0 && len(l.Predicate(goal).Clauses) > manyClauses {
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
