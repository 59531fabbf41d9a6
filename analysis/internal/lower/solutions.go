package lower

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/domains"
)

// solutions runs a goal, and binds each of some new variables to the list of a template's copies.
func (b *builder) solutions(step *ir.Undo, goal *ir.Term, at site, templates, lists []*ir.Term) {
	for i, template := range templates {
		step.Collects = append(step.Collects, ir.Collect{Template: b.use(template), Into: lists[i].Var})
	}
	b.undo(step, func() {
		b.closure(goal, nil, at.trying())
		b.life.touch(ir.Tuple(templates...))
	})
}

// groupedSolutions lowers bagof/3, which also binds the goal's other variables, to a copy of their values.
func (b *builder) groupedSolutions(template, goal, result *ir.Term, at site) {
	local := []*ir.Term{template}
	for range maxNesting {
		inner, innerAt := b.stripped(goal, at)
		if !inner.Is("^", 2) {
			break
		}
		local, goal, at = append(local, inner.Args[0]), inner.Args[1], innerAt
	}
	hidden := ir.Tuple(local...).Occurrences(nil)
	var others []*ir.Term
	for _, v := range goal.Occurrences(nil) {
		if !slices.Contains(hidden, v) {
			hidden, others = append(hidden, v), append(others, ir.NewVar(v))
		}
	}
	list := b.temp()
	if others == nil {
		b.solutions(&ir.Undo{NeedsSolution: true}, goal, at, []*ir.Term{template}, []*ir.Term{list})
	} else {
		witness, values := ir.Tuple(others...), b.temp()
		b.solutions(&ir.Undo{NeedsSolution: true}, goal, at, []*ir.Term{template, witness}, []*ir.Term{list, values})
		b.or(
			alternative{func() { b.effect(ir.IsGround, values) }, func() {}},
			alternative{then: func() { b.effect(ir.Unknown, ir.Tuple(list, values)) }})
		b.unify(b.derived(domains.HoldsEachOnce, witness, ir.Tuple(local...)), values, false)
	}
	b.unify(result, list, false)
}
