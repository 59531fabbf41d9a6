package link

import (
	"fmt"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/models"
	"shlin/prolog"
	"shlin/prolog/lang"
)

// Clauses that stand for what only happens at run time.

func variables(first, count int) []*ir.Term {
	vars := make([]*ir.Term, count)
	for i := range vars {
		vars[i] = ir.NewVar(ir.Var(first + i))
	}
	return vars
}

// addAsserted gives a dynamic predicate a last clause that stands for those which the program asserts.
func (l *Linker) addAsserted(pred *Predicate) {
	if pred.next.ordered = false; !l.Shapes {
		pred.next.open = true
		return
	}
	head := ir.New(pred.Source.Name, variables(0, pred.Key.Arity)...)
	clause := &ir.Clause{Head: head, Body: ir.New("stored", head), Form: lang.Rule, Module: models.Module, Vars: pred.Key.Arity}
	pred.next.clauses = append(pred.next.clauses, l.intern(clause).code)
}

// Text is the name under which Dispatched takes a string, which is a grammar body.
const Text = "\x00text"

type dispatchKey struct {
	site         *ir.Dispatch
	module, name string
	arity        int
}

// Dispatched returns the call that a Dispatch makes for one functor in a module. It is to a predicate with the clause
//
//	p(f(A, …), E, …) :- word(module:f(A, …), E, …).
func (l *Linker) Dispatched(site *ir.Dispatch, module, name string, arity int) *ir.Call {
	if call := l.dispatched[dispatchKey{site, module, name, arity}]; call != nil {
		return call
	}
	key := site.Call.Goal.Callee
	key.Name = fmt.Sprintf("%s %q:%q/%d", site.Word, module, name, arity)
	if l.predicates[key] == nil {
		term, extra := ir.New(name, variables(0, arity)...), variables(arity, key.Arity-1)
		head, body := ir.New(key.Name, term), ir.New(site.Word, ir.New(":", ir.New(module), term)).Extended(extra...)
		if name == Text {
			head.Args[0] = &ir.Term{Kind: prolog.Hole, Ground: true}
		}
		if site.Word == "grammar" && (name == Text || term.Is(prolog.Cons, 2)) {
			body = ir.New("holds_all", ir.Tuple(head.Args[0], extra[1]), extra[0])
		} else if name == Text {
			body = ir.New("fail")
		}
		pred := l.predicateNamed(key)
		pred.made = l.intern(&ir.Clause{Head: head.Extended(extra...), Body: body, Form: lang.Rule, Module: models.Module, Vars: arity + len(extra)})
		l.define(pred)
	}
	call := *site.Call
	call.Goal, _ = l.Goal(key, call.Args, 0)
	l.dispatched[dispatchKey{site, module, name, arity}] = &call
	return &call
}

// define makes a predicate's one clause current.
func (l *Linker) define(pred *Predicate) {
	pred.next.clauses = append(pred.next.clauses[:0], l.current(pred.made).code)
	pred.commit()
}

// IsDispatched reports whether the predicate is one that a Dispatch calls.
func (p *Predicate) IsDispatched() bool { return p.made != nil }
