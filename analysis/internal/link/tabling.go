package link

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/models"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// modedTable returns a clause that stands for a predicate with moded tabling.
// Plain tabling needs none: it gives the answers that resolution would.
//
// The predicate's own clauses get a fresh variable for each moded argument. The
// table keeps a copy of one of its values, or of what lattice/1 makes of two,
// and may or may not keep its sharing with the other arguments.
func modedTable(p *project.Predicate) *ir.Clause {
	vars := 0
	fresh := func() *ir.Term { vars++; return ir.NewVar(ir.Var(vars - 1)) }
	head := make([]*ir.Term, p.Arity)
	var indexed []*ir.Term
	var moded []int
	for i, mode := range p.TableModes {
		if head[i] = fresh(); mode.Indexed {
			indexed = append(indexed, head[i])
		} else {
			moded = append(moded, i)
		}
	}
	inModule := func(goal *ir.Term) *ir.Term { return ir.New(":", ir.New(p.Module), goal) }
	// call returns the goal with new variables for the moded arguments, and those variables.
	call := func() (goal, values *ir.Term) {
		args := slices.Clone(head)
		var outputs []*ir.Term
		for _, i := range moded {
			args[i] = fresh()
			outputs = append(outputs, args[i])
		}
		return inModule(ir.New(p.Name, args...)), ir.Tuple(outputs...)
	}

	stored, derived := fresh(), fresh()
	tabled, storedValues := call()
	own, derivedValues := call()
	once, _ := call()
	body := []*ir.Term{
		ir.New("solutions", storedValues, tabled, stored),
		ir.New("solutions", derivedValues, ir.New("untabled", own), derived),
		ir.New("untabled", once),
	}
	var results []*ir.Term
	for _, i := range moded {
		old, next, result := fresh(), fresh(), fresh()
		keep := ir.New("unify", result, next)
		if by := p.TableModes[i].Aggregator; by.Name != "" {
			combine, module := ir.New(by.Name, old, next), by.Module
			if by.Arity == 3 {
				keep = ir.New(";", keep, ir.New(":", ir.New(module), combine.Extended(result)))
			} else {
				keep = ir.New(",", ir.New("undo", ir.New(":", ir.New(module), combine)), keep)
			}
		}
		body = append(body, ir.New("holds_any", stored, old), ir.New("holds_any", derived, next),
			ir.New("unknown", ir.Tuple(old, next)), keep)
		results = append(results, result)
	}
	body = append(body, ir.New("unknown", ir.Tuple(append(indexed, results...)...)))
	for j, i := range moded {
		body = append(body, ir.New("unify", head[i], results[j]))
	}
	return &ir.Clause{Head: ir.New(p.Name, head...), Body: Conjunction(body), Form: lang.Rule, Module: models.Module, Vars: vars}
}

// Conjunction joins goals with commas.
func Conjunction(goals []*ir.Term) *ir.Term {
	all := goals[len(goals)-1]
	for _, goal := range slices.Backward(goals[:len(goals)-1]) {
		all = ir.New(",", goal, all)
	}
	return all
}
