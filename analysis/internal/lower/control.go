package lower

import (
	"shlin/analysis/internal/ir"
	"shlin/prolog/lang"
)

// written classifies a term of a body. A closure that was passed in is one literal, whatever it holds.
func written(t *ir.Term, grammar bool) lang.Construct {
	if t.Passed {
		return lang.Call
	}
	return lang.InBody(t, grammar)
}

// body lowers a goal that may be a control construct.
func (b *builder) body(t *ir.Term, at site) {
	for written(t, false) == lang.Conjunction {
		b.body(t.Args[0], at)
		t = t.Args[1]
	}
	switch construct := written(t, false); {
	case !construct.IsControl():
		b.literal(t, at, func() { b.goal(t, at) })
	case construct == lang.Negation:
		b.undo(&ir.Undo{Negation: true}, func() { b.body(t.Args[0], at.trying()) })
		b.assumeFailed(t.Args[0], at)
	default:
		b.choice(t, at)
	}
}

// arm is one branch of a chain of disjunctions.
type arm struct {
	// condition is nil in a plain disjunction.
	condition, then *ir.Term
	at              site
}

func arms(t *ir.Term, at site) []arm {
	var all []arm
	for t != nil {
		a := arm{then: t, at: at.inner()}
		if t = nil; written(a.then, false) == lang.Disjunction {
			a.then, t = a.then.Args[0], a.then.Args[1]
		}
		if written(a.then, false) == lang.Condition {
			a.condition, a.then = a.then.Args[0], a.then.Args[1]
		} else if t != nil {
			a.at = at.trying()
		}
		all = append(all, a)
	}
	return all
}

func (b *builder) choice(t *ir.Term, at site) {
	var alternatives []alternative
	var previous *ir.Term
	for _, a := range arms(t, at) {
		failed := previous
		next := alternative{then: func() { b.assumeFailed(failed, at); b.body(a.then, a.at) }}
		if a.condition != nil {
			next.condition = func() { b.assumeFailed(failed, at); b.body(a.condition, at.trying()) }
			next.then = func() { b.body(a.then, a.at) }
		}
		alternatives, previous = append(alternatives, next), a.condition
	}
	b.or(alternatives...)
}

// assumeFailed uses the failure of a test: if nonvar(X) has failed, X is unbound.
func (b *builder) assumeFailed(test *ir.Term, at site) {
	if test == nil || test.Dicts || at.module == "" {
		return
	}
	action := ir.IsVar
	if lang.Goal(test) == lang.Negation && test.Args[0].Is("ground", 1) {
		test, action = test.Args[0], ir.IsGround
	} else if !test.Is("nonvar", 1) {
		return
	}
	if !b.meaning(at.module, test).Own.Exists() {
		b.hidden(func() { b.effect(action, test.Args[0]) })
	}
}
