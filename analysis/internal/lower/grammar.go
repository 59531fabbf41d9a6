package lower

import (
	"shlin/analysis/internal/ir"
	"shlin/prolog"
	"shlin/prolog/lang"
)

// Grammar bodies are lowered as SWI-Prolog translates them, from the list s0 to the list s.

func (b *builder) grammarRule(pushback, body, s0, s *ir.Term, at site) {
	if pushback == nil {
		b.grammar(body, s0, s, at)
		return
	}
	rest := b.temp()
	b.grammar(body, s0, rest, at)
	b.hidden(func() {
		if !pushback.IsVar() {
			b.grammar(pushback.Detached(ir.Same), s, rest, at)
			return
		}
		// ISO says that it is a list. One that is not complete may be completed.
		b.effect(ir.Unknown, pushback)
		b.holds(s, holdsAll, ir.Tuple(pushback, rest))
	})
}

func (b *builder) grammar(t, s0, s *ir.Term, at site) {
	for written(t, true) == lang.Conjunction {
		middle := b.temp()
		b.grammar(t.Args[0], s0, middle, at)
		t, s0 = t.Args[1], middle
	}
	skip := func() { b.hidden(func() { b.unify(s, s0, false) }) }
	switch construct := written(t, true); {
	case construct == lang.Embedded && len(t.Args) == 1:
		b.body(t.Args[0], at)
		skip()
	case construct == lang.Embedded:
		b.literal(t, at, func() {})
		skip()
	case construct == lang.Cut:
		b.literal(t, at, func() { b.goal(t, at) })
		skip()
	case !construct.IsControl():
		b.nonterminal(t, s0, s, at)
	case construct == lang.Negation:
		b.undo(&ir.Undo{Negation: true}, func() { b.grammar(t.Args[0], s0, b.temp(), at.trying()) })
		skip()
	default:
		b.grammarChoice(t, s0, s, at)
	}
}

func (b *builder) grammarChoice(t, s0, s *ir.Term, at site) {
	var alternatives []alternative
	for _, a := range arms(t, at) {
		start := s0
		var next alternative
		if a.condition != nil {
			start = b.temp()
			next.condition = func() { b.grammar(a.condition, s0, start, at.trying()) }
		}
		next.then = func() { b.grammar(a.then, start, s, a.at) }
		alternatives = append(alternatives, next)
	}
	b.or(alternatives...)
}

// nonterminal lowers one literal of a grammar body.
func (b *builder) nonterminal(t, s0, s *ir.Term, at site) {
	if !b.seesLists(t, at) || s.IsVar() && !b.life.isUsed(s.Var) {
		b.literal(t, at, func() { b.parse(t, s0, s, at) })
		return
	}
	// Translators and debuggers differ on whether the rest of the list is unified
	// before or after the call, and a predicate that names the lists can tell.
	b.either(
		func() { b.literal(t, at, func() { b.parse(t, s0, s, at) }) },
		func() {
			rest := b.temp()
			b.literal(t, at, func() { b.parse(t, s0, rest, at) })
			b.hidden(func() { b.unify(s, rest, false) })
		})
}

// seesLists reports whether a nonterminal may be defined by clauses that have the two lists as arguments.
func (b *builder) seesLists(t *ir.Term, at site) bool {
	if lang.Grammar(t) == lang.Terminals {
		return false
	}
	return !t.IsCallable() || at.module == "" || !b.meaning(at.module, t.Extended(nothing, nothing)).Grammar
}

func (b *builder) parse(t, s0, s *ir.Term, at site) {
	t, at = b.stripped(t, at)
	switch construct := lang.Grammar(t); {
	case t.IsVar():
		b.runTimeGoal("grammar", t, []*ir.Term{s0, s}, at)
	case t.Kind == prolog.String:
		if t.Name != "" {
			s = b.derived(holdsAll, s, nil) // the characters are ground, so they need no cells
		}
		b.unify(s0, s, false)
	case construct == lang.Terminals:
		b.terminals(t, s0, s)
	case construct.IsControl(), construct == lang.Embedded, construct == lang.Cut:
		b.expand(t, func() { b.grammar(t, s0, s, at.inner()) })
	case t.IsCallable():
		b.goal(t.Extended(s0, s), at)
	default:
		b.effect(ir.Fail, nil)
	}
}

func (b *builder) terminals(list, s0, s *ir.Term) {
	list = b.evaluateAccesses(list)
	items, proper := list.Elements()
	if !proper {
		b.effect(ir.Unknown, ir.Tuple(list, s0, s))
		return
	}
	for i := len(items) - 1; i >= 0; i-- {
		s = ir.New(prolog.Cons, items[i], s)
	}
	b.unify(s0, s, false)
}
