package solve

import (
	"shlin/analysis/internal/ir"
	"shlin/domains"
)

func (e *evaluator) effect(step *ir.Effect, f flow) flow {
	d, s, t := e.d, f.State, step.Term
	// test applies a test's result. It cannot fail if it held before.
	test := func(held bool, after domains.State) flow { return flow{Record{after, f.Known}, f.sure && held} }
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
		return f.with(d.Ground(s, t.Vars()))
	case ir.NeedsBound:
		if d.IsFree(s, t) {
			return e.unbound(t.Vars())
		}
		f.sure = false
	case ir.NeedsGround:
		if free := d.Both(t.Vars(), s.Free()); free != domains.NoVars {
			return e.unbound(free)
		}
		return f.with(d.AssumeGround(s, t.Vars()))
	case ir.IsGround:
		return test(d.IsGround(s, t.Vars()), d.AssumeGround(s, t.Vars()))
	case ir.IsVar:
		return test(d.IsFree(s, t), e.assumeFree(s, t))
	case ir.IsNonvar:
		if d.IsFree(s, t) {
			return flow{}
		}
		return test(!t.IsVariable() || d.IsGround(s, t.Vars()), s)
	case ir.IsLinear:
		return f.with(d.AssumeLinear(s, t))
	case ir.AreIndependent:
		return f.with(d.AssumeIndependent(s, t.Vars(), step.Other.Vars()))
	case ir.Unknown:
		return f.with(d.Unknown(s, t.Vars()))
	case ir.Suspends:
		if !d.IsGround(s, t.Vars()) {
			e.out.hazards |= ir.Suspensions
		}
		return e.unseen(f, t.Vars())
	case ir.Calls:
		if e.allowsFor(ir.Assignments) {
			e.soil(s, t.Vars())
		}
		return e.unseen(e.assigned(f), t.Vars())
	case ir.Recalls:
		e.out.hazards |= ir.Suspensions | ir.Globals
		return e.global(f.with(d.Unknown(s, t.Vars())))
	case ir.Mutates:
		return e.mutate(f, t.Vars(), step.Other.Vars())
	}
	return f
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
	if f = f.with(e.d.Unknown(f.State, vars)); e.allowsFor(ir.Globals) {
		return e.global(f)
	}
	return f
}

func (e *evaluator) global(f flow) flow {
	e.out.global = true
	return f.with(e.d.UnknownEscaped(f.State))
}

func (e *evaluator) mutate(f flow, target, value domains.Set) flow {
	both := e.d.Either(target, value)
	if e.d.IsGround(f.State, both) {
		return f.with(f.State)
	}
	e.out.hazards |= ir.Assignments
	e.soil(f.State, target)
	return f.with(e.d.Unknown(e.assigned(f).State, both))
}

// soil records an assignment inside the variables, which those that share with them may see too.
func (e *evaluator) soil(s domains.State, vars domains.Set) {
	e.dirty = e.d.Either(e.dirty, e.d.Either(vars, e.d.SharingWith(s, vars)))
}
