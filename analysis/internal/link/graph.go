package link

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

// Callees returns the predicates that the text shows a predicate to call, or to pass on as closures. It may repeat one.
func (l *Linker) Callees(pred *Predicate) []*Predicate {
	if at := [2]int{l.Versions.Layout, pred.version}; pred.calleesAt != at {
		pred.callees, pred.calleesAt = nil, at
		l.eachCallee(pred, func(callee *Predicate) { pred.callees = append(pred.callees, callee) })
	}
	return pred.callees
}

func (l *Linker) eachCallee(pred *Predicate, visit func(*Predicate)) {
	for _, code := range pred.Clauses {
		for _, call := range code.Calls {
			visit(l.Predicate(call.Goal))
			called := l.CalledArguments(call.Goal)
			for i, arg := range call.Args {
				if called&(1<<i) != 0 {
					l.eachNamed(arg, code.Source.Module, visit)
				}
			}
		}
		for _, r := range code.Callbacks {
			l.eachReached(r, visit)
		}
	}
}

func (l *Linker) eachNamed(closure *ir.Term, module string, visit func(*Predicate)) {
	closure.Walk(func(t *ir.Term) bool {
		if module, inner := lang.Unqualified(module, t); inner != t {
			l.eachNamed(inner, module, visit)
			return false
		}
		if t.IsCallable() {
			l.eachReached(ir.Reach{Module: module, Name: t.Name, Arity: len(t.Args)}, visit)
		}
		return true
	})
}

func (l *Linker) eachReached(r ir.Reach, visit func(*Predicate)) {
	for _, p := range l.Reached(r) {
		visit(p)
	}
}

// IsHook reports whether the system or one of its libraries may call p. Dict functions and rules of CHR are public.
func IsHook(p *project.Predicate) bool {
	return p.Public || stdlib.IsHook(p.Module, p.Name, p.Arity) || stdlib.IsMultifile(p.Module, p.Name, p.Arity)
}

// Reached returns the predicates that a Reach with a Name stands for. The slice must not be changed.
func (l *Linker) Reached(r ir.Reach) []*Predicate {
	reached, ok := l.reached[r]
	if !ok {
		for _, p := range l.sourcesReached(r) {
			reached = append(reached, l.predicates[p.Key])
		}
		l.reached[r] = reached
	}
	return reached
}

func (l *Linker) sourcesReached(r ir.Reach) (reached []*project.Predicate) {
	switch {
	case r.Name == ir.AnyHook:
		return slices.DeleteFunc(slices.Clone(l.Program.Predicates()), func(p *project.Predicate) bool { return !IsHook(p) })
	case r.Expanded:
		for _, name := range l.expanded.outputsFor(project.Key{Name: r.Name, Arity: r.Arity}) {
			reached = append(reached, l.sourcesReached(ir.Reach{Name: name.Name, Arity: name.Arity})...)
		}
		return reached
	}
	for _, name := range append([]string{r.Name}, l.Program.Aliases()[r.Name]...) {
		for _, p := range l.Program.Named(name) {
			fits := p.Arity == r.Arity || p.Arity > r.Arity && !r.Exact
			if fits && (r.Module == "" || l.Program.Resolve(r.Module, r.Name, p.Arity).Predicate == p) {
				reached = append(reached, p)
			}
		}
	}
	return reached
}
