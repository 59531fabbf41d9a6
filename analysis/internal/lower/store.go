package lower

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/domains"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

// The database, global variables, records and exceptions. With shapes, what is
// put there goes into the store. Without, whatever comes from there may be any term.

// assert lowers the adding of a clause. Its body may run at any later time, on a copy.
func (b *builder) assert(clause *ir.Term, at site) {
	clause, at = b.stripped(clause, at)
	switch form, head, _, _ := lang.SplitClause(clause); {
	case clause.IsVar():
		b.effect(ir.NeedsBound, clause)
		b.dispatch("asserts", clause, nil, at, func() {
			if b.store(ir.Clauses, nil, clause); clause.Name == "" {
				b.emit(&ir.Reach{Module: programModule(at.module)})
			}
		})
	case form == lang.Rule, form == lang.Guarded:
		b.declareDynamic(head, at)
		b.undo(&ir.Undo{}, func() {
			copied, moves := b.renamed(clause, nil)
			if b.Shapes {
				b.copyTo(moves)
			}
			b.effect(ir.Unknown, copied)
			_, head, _, body := lang.SplitClause(copied)
			b.storeClause(head, at)
			b.later(body, "0", at)
		})
	default:
		b.declareDynamic(clause, at)
		b.storeClause(clause, at)
	}
}

func (b *builder) storeClause(head *ir.Term, at site) {
	if head, _ = b.stripped(head, at); !head.IsCallable() {
		b.store(ir.Clauses, nil, head)
		return
	}
	b.code.Stores = append(b.code.Stores, project.Key{Name: head.Name, Arity: len(head.Args)})
	b.store(ir.Clauses, ir.New(head.Name), head.Args...)
}

// store adds a copy of some terms to what a key may hold. A nil key is any.
func (b *builder) store(space ir.Space, key *ir.Term, values ...*ir.Term) {
	if !b.Shapes {
		return
	}
	b.undo(&ir.Undo{}, func() {
		temps, moves := b.numberedTemps(len(values))
		b.unify(ir.Tuple(temps...), ir.Tuple(values...), false)
		for i, m := range moves {
			moves[i] = domains.Move{From: m.To, To: m.From}
		}
		b.code.Writes = true
		b.emit(&ir.Store{Space: space, Key: key, Renaming: b.Domain.Renaming(moves)})
	})
}

// numberedTemps returns new variables, and the moves to them from 0 and up.
func (b *builder) numberedTemps(count int) (temps []*ir.Term, moves []domains.Move) {
	for i := range count {
		temps = append(temps, b.temp())
		moves = append(moves, domains.Move{From: ir.Var(i), To: temps[i].Var})
		b.life.touch(temps[i])
	}
	return temps, moves
}

// fetch unifies some terms with what a key may hold.
func (b *builder) fetch(space ir.Space, key *ir.Term, values ...*ir.Term) {
	if !b.Shapes {
		action := ir.Unknown
		if space == ir.GlobalVariables {
			action = ir.Recalls
		}
		b.unify(values[0], b.made(action), false)
		return
	}
	temps, moves := b.numberedTemps(len(values))
	b.emit(&ir.Fetch{Space: space, Key: key, Renaming: b.Domain.Renaming(moves)})
	b.unify(ir.Tuple(values...), ir.Tuple(temps...), false)
}

// fetchClause lowers the call of a clause that has been asserted.
func (b *builder) fetchClause(head *ir.Term) { b.fetch(ir.Clauses, ir.New(head.Name), head.Args...) }

// lookUp unifies a term with a fact of the database, as retract/1 does.
func (b *builder) lookUp(fact *ir.Term, at site) {
	fact, at = b.stripped(fact, at)
	var m ir.Meaning
	if b.Shapes && fact.IsCallable() {
		m = b.meaning(at.module, fact)
	}
	switch unknown := func() { b.effect(ir.Unknown, fact) }; {
	case fact.IsVar():
		b.dispatch("looks_up", fact, nil, at, func() { unknown(); b.effect(ir.MakesNames, nil) })
	case m.Table:
		b.call(m.Own.Key, fact.Args, false)
	case m.Asserted:
		b.fetchClause(fact)
	default:
		unknown()
	}
}

// throwsAnything is for a goal that is not followed.
func (b *builder) throwsAnything() { b.storesAnything(ir.Exceptions) }

func (b *builder) storesAnything(space ir.Space) {
	if b.Shapes {
		b.emit(&ir.Store{Space: space, Renaming: b.Domain.Renaming(nil)})
	}
}

// declareDynamic opens the predicate of a head, or those of indicators.
func (b *builder) declareDynamic(t *ir.Term, at site) {
	switch t, at = b.stripped(t, at); {
	case lang.Goal(t) == lang.Conjunction, t.Is(prolog.Cons, 2):
		b.expand(t, func() { b.declareDynamic(t.Args[0], at); b.declareDynamic(t.Args[1], at) })
	case lang.LooksLikeIndicator(t):
		if i, ok := lang.AsIndicator(at.module, t); ok {
			at.module = i.Module
			b.declareDynamic(ir.New(i.Name.Name, slices.Repeat([]*ir.Term{nothing}, i.Arity)...), at)
		}
	case t.IsCallable():
		if m := b.meaning(at.module, t); m.Own.Exists() {
			b.code.Asserts = append(b.code.Asserts, m.Own.Key)
		} else if m.Library.Key.Module != stdlib.System && (m.Library.Exists() || b.Shapes) {
			b.code.Shadows = append(b.code.Shadows, project.Key{Name: t.Name, Arity: len(t.Args)})
		}
	}
}
