package describe

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/domains"
	"shlin/prolog/lang"
)

// neighbours maps each literal of the clause's conjunctions to the one right after it.
func neighbours(code *ir.Code) map[*ir.Term]*ir.Term {
	next := map[*ir.Term]*ir.Term{}
	if code.Source.Body == nil || code.Source.Form.IsGrammar() {
		return next // neighbours in a grammar rule share the hidden lists
	}
	isLiteral := make(map[int32]bool, len(code.Points))
	for _, p := range code.Points {
		isLiteral[p.Term.Node] = true
	}
	code.Source.Body.Walk(func(t *ir.Term) bool {
		if lang.Goal(t) == lang.Conjunction {
			second := t.Args[1]
			if lang.Goal(second) == lang.Conjunction {
				second = second.Args[0]
			}
			if isLiteral[second.Node] {
				next[t.Args[0]] = second
			}
		}
		return true
	})
	return next
}

// Cycles says whether the literal A = B may build a cyclic term in a state, and whether it must if it succeeds.
func (v View) Cycles(unification *ir.Term, before solve.Record) (may, certain bool) {
	u := ir.Unifier{Number: ir.InOneClause}
	if before.State.IsBottom() || unification.Dicts || !u.Unify(unification.Args[0], unification.Args[1]) {
		return unification.Dicts, false
	}
	state := v.At(before, unification.VarSet(v.D))
	may, certain = v.D.MayBeCyclic(state, u.Bindings(v.D))
	return may || u.Cyclic, certain || u.Cyclic
}

func (w *clauseWriter) notes(point ir.Point, index int, next *ir.Term) []string {
	notes := slices.Clone(point.Notes)
	// always reports whether the literal is reached, and holds is true wherever it is.
	always := func(holds func(solve.Record) bool) (reached bool) {
		for _, s := range w.sources {
			if before := s.outcome.Points[index].Before; !before.State.IsBottom() {
				if reached = true; !holds(before) {
					return false
				}
			}
		}
		return reached
	}
	if point.IsUnification() && always(func(before solve.Record) bool { may, _ := w.Cycles(point.Term, before); return !may }) {
		notes = append(notes, "This unification is safe without the occurs check: it cannot build a cyclic term.")
	}
	if next != nil && !point.Term.Ground && !next.Ground {
		first, second := point.Term.VarSet(w.D), next.VarSet(w.D)
		if always(func(before solve.Record) bool { return w.independent(before, first, second) }) {
			notes = append(notes, "This goal and the next are independent: they share no unbound variable.")
		}
	}
	return notes
}

func (v View) independent(record solve.Record, a, b domains.Set) bool {
	return v.D.AreIndependent(v.At(record, v.D.Either(a, b)), a, b)
}
