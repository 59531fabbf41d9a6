package link

import (
	"shlin/analysis/internal/ir"
	"shlin/prolog/lang"
)

// EachCallee visits the predicates that the text shows a predicate to call, or to pass on as closures. It may visit one again.
func (l *Linker) EachCallee(pred *Predicate, visit func(*Predicate)) {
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
	for _, p := range l.Names.Reached(r) {
		visit(l.predicates[p.Key])
	}
}
