package solve

import (
	"shlin/analysis/internal/ir"
	"shlin/domains"
	"shlin/domains/shape"
)

func (e *evaluator) effect(step *ir.Effect, f flow) flow {
	d, s, t := e.d, f.State, step.Term.Abstract
	// test applies a test's result. It cannot fail if it held before.
	test := func(held bool, after domains.State) flow { return flow{e.with(f, after).Frame, f.sure && held} }
	switch step.Action {
	case ir.Fail:
		return flow{}
	case ir.MayFail:
		f.sure = false
	case ir.Cut:
		e.out.Commits = e.out.Commits || f.sure
	case ir.MakesNames:
		e.out.makesNames = true
	case ir.Grounds:
		return e.with(f, d.Ground(s, t.Vars()))
	case ir.NeedsBound:
		if d.IsFree(s, t) {
			return e.unbound(t.Vars())
		}
		f.sure = false
	case ir.NeedsGround:
		if free := d.Both(t.Vars(), s.Free()); free != domains.NoVars {
			return e.unbound(free)
		}
		return e.with(f, d.AssumeGround(s, t.Vars()))
	case ir.IsGround:
		return test(d.IsGround(s, t.Vars()), d.AssumeGround(s, t.Vars()))
	case ir.IsVar:
		if e.isBound(f, step.Term.Term) {
			return flow{}
		}
		return test(d.IsFree(s, t), e.assumeFree(s, t))
	case ir.IsNonvar:
		if d.IsFree(s, t) {
			return flow{}
		}
		return test(!t.IsVariable() || d.IsGround(s, t.Vars()) || e.isBound(f, step.Term.Term), s)
	case ir.IsLinear:
		return e.with(f, d.AssumeLinear(s, t))
	case ir.AreIndependent:
		return e.with(f, d.AssumeIndependent(s, t.Vars(), step.Other.Vars()))
	case ir.Unknown:
		return e.with(f, d.Unknown(s, t.Vars()))
	case ir.Pauses:
		e.out.hazards |= ir.Resumptions
	case ir.Resumed:
		if e.allowsFor(ir.Resumptions) {
			return e.with(f, d.Unknown(s, t.Vars()))
		}
	case ir.Suspends:
		return e.suspend(f, t.Vars())
	case ir.Constrains:
		return e.constrain(f, t.Vars())
	case ir.Equates, ir.Compares:
		return e.constraint(step, f)
	case ir.Calls:
		if e.allowsFor(ir.Assignments) {
			e.soil(s, t.Vars())
		}
		return e.unseen(e.assigned(f), t.Vars())
	case ir.Recalls:
		return e.recall(f, t.Vars())
	case ir.Mutates:
		e.out.assignments = append(e.out.assignments, e.p.Assigning(f.Frame, step.Index, step.Term.Term, step.Other.Term)...)
		return e.mutate(f, t.Vars(), step.Other.Vars())
	}
	return f
}

// isBound reports whether a term is a variable with a shape, which no unbound one has.
func (e *evaluator) isBound(f flow, t *ir.Term) bool {
	return t.IsVar() && e.p.ShapeOf(t, f.Shapes) != shape.Any
}

func (e *evaluator) suspend(f flow, vars domains.Set) flow {
	if !e.d.IsGround(f.State, vars) {
		e.out.hazards |= ir.Suspensions
	}
	return e.unseen(f, vars)
}

func (e *evaluator) recall(f flow, vars domains.Set) flow {
	e.out.hazards |= ir.Suspensions | ir.Globals
	return e.global(e.with(f, e.d.Unknown(f.State, vars)))
}

// A suspended goal is modelled by its worst effect, at the time of suspension.
// Unification commutes, so the states from there on cover whatever it does
// later. Only a test that a variable is unbound does not commute with it, and
// so a run that allows for suspensions learns nothing from one.
func (e *evaluator) assumeFree(s domains.State, t domains.Term) domains.State {
	switch {
	case !t.IsVariable() || e.d.IsGround(s, t.Vars()):
		return domains.State{}
	case e.d.IsFree(s, t) || e.allowsFor(ir.Suspensions):
		return s
	}
	return e.d.AssumeFree(s, t)
}

func (e *evaluator) unbound(vars domains.Set) flow {
	for _, v := range e.d.Vars(vars) {
		e.out.Unbound = append(e.out.Unbound, UnboundSite{e.point, v})
	}
	return flow{}
}

// unseen is a goal on the variables whose clauses are not followed from here.
func (e *evaluator) unseen(f flow, vars domains.Set) flow {
	if f = e.with(f, e.d.Unknown(f.State, vars)); e.allowsFor(ir.Globals) {
		return e.global(f)
	}
	return f
}

func (e *evaluator) global(f flow) flow {
	e.out.global = true
	return e.with(f, e.d.UnknownEscaped(f.State))
}

func (e *evaluator) mutate(f flow, target, value domains.Set) flow {
	both := e.d.Either(target, value)
	if e.d.IsGround(f.State, both) {
		return e.with(f, f.State)
	}
	e.soil(f.State, target)
	f = e.assigned(f)
	return e.with(f, e.d.Unknown(f.State, both))
}

// soil records an assignment inside the variables, which those that share with them may see too.
func (e *evaluator) soil(s domains.State, vars domains.Set) {
	e.dirty = e.d.Either(e.dirty, e.d.Either(vars, e.d.SharingWith(s, vars)))
}
