package solve

import (
	"shlin/analysis/internal/ir"
	"shlin/domains"
)

func (e *evaluator) sequence(steps []ir.Step, f flow) flow {
	for _, step := range steps {
		if f.IsBottom() || e.out.cost > hopelessCost {
			break
		}
		switch step := step.(type) {
		case *ir.Literal:
			f = e.literal(step, f)
		case *ir.Or:
			f = e.or(step, f)
		case *ir.Undo:
			f = e.undo(step, f)
		case *ir.Call:
			f = e.callPredicate(step, f)
		case *ir.Dispatch:
			f = e.dispatch(step, f)
		case *ir.Signed:
			f = e.signed(step, f)
		case *ir.Unify:
			f = e.unify(step, f)
		case *ir.Derive:
			f = e.derive(step, f)
		case *ir.Copy:
			f.Frame = e.p.Copy(e.meet(f, step.Renaming.Sources).Frame, step.Renaming)
		case *ir.Store:
			e.store(step, f)
		case *ir.Fetch:
			f = e.fetch(step, f)
		case *ir.Effect:
			f = e.effect(step, e.meet(f, e.d.Either(step.Term.Vars(), step.Other.Vars())))
		case *ir.Reach:
			e.out.Reaches = append(e.out.Reaches, ReachSite{e.point, *step})
		}
	}
	return f
}

func (e *evaluator) meet(f flow, vars domains.Set) flow {
	f.Frame = e.p.Meet(f.Frame, vars)
	return f
}

func (e *evaluator) drop(f flow, dead domains.Set) flow {
	f.Frame = e.p.Drop(f.Frame, dead)
	return f
}

// assigned allows for every assignment in the body.
func (e *evaluator) assigned(f flow) flow {
	if e.dirty != domains.NoVars {
		f.Frame = e.p.Clobber(f.Frame, e.dirty)
	}
	return f
}

func (e *evaluator) literal(step *ir.Literal, f flow) flow {

	if step.Point == ir.NoPoint {
		return e.drop(e.sequence(step.Body, f), step.Dead)
	}
	e.count()
	outer, point := e.point, &e.out.Points[step.Point]
	e.point = step.Point
	point.Before = e.p.JoinRecords(point.Before, f.Record)
	f = e.assigned(e.sequence(step.Body, f))
	point.After = e.p.JoinRecords(point.After, f.Record)
	f = e.drop(f, step.Dead)
	e.count()
	e.point = outer
	return f
}

func (e *evaluator) or(step *ir.Or, f flow) flow {
	var joined Record
	sure := false
	for i, branch := range step.Branches {
		inside := e.sequence(branch.If, flow{f.Frame, true})
		taken := branch.If != nil && inside.sure && !inside.IsBottom() && e.Cuts
		inside = e.sequence(branch.Then, inside)
		joined = e.p.JoinRecords(joined, e.drop(inside, step.Dead).Record)
		if taken {
			sure = f.sure && inside.sure && i == 0
			break
		}
	}
	return flow{e.p.Rejoin(f.Frame, joined), sure}
}

func (e *evaluator) undo(step *ir.Undo, f flow) flow {
	for _, collect := range step.Collects {
		f = e.meet(f, collect.Template.Vars())
	}
	inside := e.sequence(step.Body, flow{f.Frame, true})
	succeeds := !inside.IsBottom()
	if step.NeedsSolution && !succeeds || step.Negation && succeeds && inside.sure && e.Cuts {
		return flow{}
	}
	f.sure = f.sure && step.Negation && !succeeds
	f = e.drop(f, step.Dead)
	for _, collect := range step.Collects {
		f.Frame = e.p.Collect(f.Frame, inside.Frame, collect)
	}
	return f
}

func (e *evaluator) callPredicate(step *ir.Call, f flow) flow {
	f = e.assigned(e.meet(f, step.In.Sources))
	e.spend(f)
	answer := e.ask(e.pattern(patternKey{goal: step.Goal, call: e.p.Project(f.Frame, step.In)}))
	e.out.Calls = append(e.out.Calls, CallSite{e.point, step})
	if answer.Mutated != domains.NoVars {
		e.soil(f.State, e.d.RenameSet(answer.Mutated, step.Back))
		f = e.assigned(f)
	}
	if f = (flow{Frame: e.p.Extend(f.Frame, answer.State, step.Back)}); answer.Global {
		f = e.global(f)
	}
	return f
}

func (e *evaluator) unify(step *ir.Unify, f flow) flow {
	f = e.meet(f, step.Vars)
	e.spend(f)
	var s domains.State
	if step.Identical {
		s = e.d.AssumeIdentical(f.State, step.Bindings)
	} else {
		s = e.d.Unify(f.State, domains.NoVars, step.Bindings)
	}
	if step.Derived {
		return e.with(f, s)
	}
	return flow{Frame: e.p.Equate(f.Frame, s, step.X, step.Y)}
}

func (e *evaluator) derive(step *ir.Derive, f flow) flow {
	f = e.meet(f, e.d.Either(step.From.Vars(), step.Except))
	how := step.How
	if how == domains.HoldsEachOnce && e.allowsFor(ir.Suspensions) {
		how = domains.HoldsAll // a suspended goal may still make the variables repeat
	}
	f.Frame = e.p.With(f.Frame, e.d.Derive(f.State, step.Into, how, step.From.Abstract, step.Except), e.d.Set(step.Into))
	return f
}
