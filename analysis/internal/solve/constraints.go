package solve

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/domains"
	"shlin/domains/shape"
	"shlin/prolog"
)

// Constraints over integers. One with several unknowns may alias them, when it is
// posted or later. One with a single unknown has nothing to alias it with.

func (e *evaluator) constraint(step *ir.Effect, f flow) flow {
	both := ir.Tuple(step.Term.Term, step.Other.Term)
	unknown := e.d.Both(e.d.Either(step.Term.Vars(), step.Other.Vars()), e.d.NonGround(f.State))
	vars := e.d.Vars(unknown)
	switch {
	case len(vars) == 0:
		return flow{Frame: f.Frame}
	case !e.p.TracksShapes() || len(vars) > 1 || !e.d.Has(f.State.Free(), vars[0]):
		// A variable that is not free may be an expression, with any number of unknowns.
		return e.suspend(f, unknown)
	case step.Action == ir.Equates && isSolvedFor(both, vars[0]):
		f = e.with(f, e.d.Ground(f.State, unknown))
		return flow{Frame: e.p.Narrow(f.Frame, ir.NewVar(vars[0]), shape.Integer)}
	}
	return e.constrain(f, unknown)
}

func (e *evaluator) constrain(f flow, vars domains.Set) flow {
	if !e.d.IsGround(f.State, vars) {
		e.out.hazards |= ir.Suspensions
	}
	return e.with(f, e.d.MayGround(f.State, vars))
}

// isSolvedFor reports whether an equation fixes v once its other variables are known:
// v occurs once, under nothing but sums, differences and factors that are not zero.
func isSolvedFor(t *ir.Term, v ir.Var) bool {
	for !t.IsVar() {
		var holders []int
		for i, arg := range t.Args {
			if slices.Contains(arg.Occurrences(nil), v) {
				holders = append(holders, i)
			}
		}
		if len(holders) != 1 {
			return false
		}
		other := t.Args[len(t.Args)-1-holders[0]]
		isFactor := t.Is("*", 2) && other.Kind == prolog.Integer && other.Name != "0"
		if !isFactor && !t.Is("$", 2) && !t.Is("+", 2) && !t.Is("-", 2) && !t.Is("-", 1) {
			return false
		}
		t = t.Args[holders[0]]
	}
	return true
}
