package solve

import (
	"shlin/analysis/internal/fault"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/domains"
)

// evaluator runs the steps of one body on abstract states.
type evaluator struct {
	*run
	out  *Outcome
	call func(*pattern) Answer
	// calling is set while the solver answers a call. A panic there is not this clause's.
	calling bool
	// allowed is the run's hazards, once they have been asked for.
	allowed *ir.Hazards
	// point is the innermost literal being evaluated.
	point int
	// dirty holds the variables whose terms are assigned to somewhere in the body.
	dirty domains.Set
	// counted is the domain's count of widenings when this evaluation last took its share.
	counted int
}

// flow is what reaches a step.
type flow struct {
	Record
	// sure is set if nothing can have failed since the start of the clause or the condition.
	sure bool
}

func (f flow) with(s domains.State) flow { return flow{Record: Record{s, f.Known}} }

func (r *run) evaluate(l *link.Link, entry domains.State, call func(*pattern) Answer) (out *Outcome) {
	code, params := l.Code, l.Passing.ToClause.Targets
	start := Record{r.d.Fresh(entry, code.Fresh), r.d.Either(params, code.Fresh)}
	if len(code.Body) == 0 {
		return &Outcome{Code: code, Entry: start, Exit: entry, mutated: domains.NoVars, coarseFrom: Exact}
	}
	e := evaluator{run: r, call: call, point: ir.NoPoint, dirty: domains.NoVars, counted: r.d.Widenings()}
	finished := false
	defer func() {
		if !finished && !e.calling && !r.cancelled() {
			out = r.faulty(code, start, fault.Recovered(recover()))
		}
	}()
	// An assignment can outlive backtracking, so once one is found it must be allowed for from the start.
	for known := domains.Set(0); known != e.dirty; {
		known = e.dirty
		e.out = &Outcome{Code: code, Entry: start, coarseFrom: Exact}
		e.out.Points = make([]struct{ Before, After Record }, len(code.Points))
		e.out.Exit = e.sequence(code.Body, e.assigned(flow{start, true})).State
	}
	e.count()
	e.out.mutated = r.d.Both(e.dirty, params)
	finished = true
	return e.out
}

// faulty returns an outcome that claims nothing, so that a panic costs one clause.
func (r *run) faulty(code *ir.Code, start Record, cause string) *Outcome {
	vars := make([]ir.Var, code.Vars)
	for v := range vars {
		vars[v] = ir.Var(v)
	}
	all := r.d.Set(vars...)
	anything := Record{r.d.Anything(all), all}
	out := &Outcome{Code: code, Entry: start, Exit: anything.State, Fault: cause, mutated: domains.NoVars}
	for range code.Points {
		out.Points = append(out.Points, struct{ Before, After Record }{anything, anything})
	}
	out.Reaches = []ReachSite{{ir.NoPoint, ir.Reach{}}}
	return out
}

func (e *evaluator) allowsFor(h ir.Hazards) bool {
	if e.allowed == nil {
		e.allowed = new(e.call(whichHazards).hazards)
	}
	return *e.allowed&h != 0
}

// count charges the widenings since the last count to the current literal.
func (e *evaluator) count() {
	if now := e.d.Widenings(); now != e.counted {
		e.out.widened += now - e.counted
		e.out.coarseFrom = min(e.out.coarseFrom, e.out.nodeOf(e.point))
		e.counted = now
	}
}

func (e *evaluator) sequence(steps []ir.Step, f flow) flow {
	for _, step := range steps {
		if f.State.IsBottom() {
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
		case *ir.Unify:
			f = e.unify(step, f)
		case *ir.Derive:
			f = e.derive(step, f)
		case *ir.Copy:
			f = e.meet(f, step.Renaming.Sources)
			f.Record = Record{e.d.Copy(f.State, step.Renaming), e.d.Either(f.Known, step.Renaming.Targets)}
		case *ir.Effect:
			f = e.effect(step, e.meet(f, e.d.Either(step.Term.Vars(), step.Other.Vars())))
		case *ir.Reach:
			e.out.Reaches = append(e.out.Reaches, ReachSite{e.point, *step})
		}
	}
	return f
}

// meet brings the variables into the state, fresh if they are new.
func (e *evaluator) meet(f flow, vars domains.Set) flow {
	if fresh := e.d.Without(vars, f.Known); fresh != domains.NoVars {
		f.Record = Record{e.d.Fresh(f.State, fresh), e.d.Either(f.Known, fresh)}
	}
	return f
}

func (e *evaluator) drop(f flow, dead domains.Set) flow {
	if dead != domains.NoVars && !f.State.IsBottom() {
		f.Record = Record{e.d.Forget(f.State, dead), e.d.Without(f.Known, dead)}
	}
	return f
}

func (e *evaluator) merge(a, b Record) Record {
	if a.State.IsBottom() {
		return b
	}
	if b.State.IsBottom() {
		return a
	}
	a, b = e.meet(flow{Record: a}, b.Known).Record, e.meet(flow{Record: b}, a.Known).Record
	return Record{e.d.Join(a.State, b.State), a.Known}
}

// assigned allows for every assignment in the body.
func (e *evaluator) assigned(f flow) flow {
	if e.dirty == domains.NoVars || f.State.IsBottom() {
		return f
	}
	f.State = e.d.Clobber(f.State, e.d.Both(e.dirty, f.Known))
	return f
}

func (e *evaluator) literal(step *ir.Literal, f flow) flow {
	if step.Point == ir.NoPoint {
		return e.drop(e.sequence(step.Body, f), step.Dead)
	}
	e.count()
	outer, point := e.point, &e.out.Points[step.Point]
	e.point = step.Point
	point.Before = e.merge(point.Before, f.Record)
	f = e.assigned(e.sequence(step.Body, f))
	point.After = e.merge(point.After, f.Record)
	f = e.drop(f, step.Dead)
	e.count()
	e.point = outer
	return f
}

func (e *evaluator) or(step *ir.Or, f flow) flow {
	var joined Record
	sure := false
	for i, branch := range step.Branches {
		inside := e.sequence(branch.If, flow{f.Record, true})
		taken := branch.If != nil && inside.sure && !inside.State.IsBottom() && e.Cuts
		inside = e.sequence(branch.Then, inside)
		joined = e.merge(joined, e.drop(inside, step.Dead).Record)
		if taken {
			sure = f.sure && inside.sure && i == 0
			break
		}
	}
	return flow{joined, sure}
}

func (e *evaluator) undo(step *ir.Undo, f flow) flow {
	for _, collect := range step.Collects {
		f = e.meet(f, collect.Template.Vars())
	}
	inside := e.sequence(step.Body, flow{f.Record, true})
	succeeds := !inside.State.IsBottom()
	if step.NeedsSolution && !succeeds || step.Negation && succeeds && inside.sure && e.Cuts {
		return flow{}
	}
	f.sure = f.sure && step.Negation && !succeeds
	f = e.drop(f, step.Dead)
	for _, collect := range step.Collects {
		f.Record = Record{
			e.d.Collect(f.State, collect.Into, inside.State, collect.Template),
			e.d.Either(f.Known, e.d.Set(collect.Into)),
		}
	}
	return f
}

func (e *evaluator) callPredicate(step *ir.Call, f flow) flow {
	f = e.meet(f, step.In.Sources)
	if e.dirty != domains.NoVars {
		f = e.assigned(f)
	}
	p := e.pattern(patternKey{step.Goal, e.d.Rename(f.State, step.In)})
	e.count()
	e.calling = true
	answer := e.call(p)
	e.calling, e.counted = false, e.d.Widenings()
	e.out.Calls = append(e.out.Calls, CallSite{e.point, step})
	if answer.Mutated != domains.NoVars {
		e.soil(f.State, e.d.RenameSet(answer.Mutated, step.Back))
		f = e.assigned(f)
	}
	f = f.with(e.d.Extend(f.State, answer.State, step.Back))
	if answer.Global {
		f = e.global(f)
	}
	return f
}

func (e *evaluator) unify(step *ir.Unify, f flow) flow {
	f = e.meet(f, step.Vars)
	if step.Identical {
		return f.with(e.d.AssumeIdentical(f.State, step.Bindings))
	}
	return f.with(e.d.Unify(f.State, domains.NoVars, step.Bindings))
}

func (e *evaluator) derive(step *ir.Derive, f flow) flow {
	f = e.meet(f, e.d.Either(step.From.Vars(), step.Except))
	how := step.How
	if how == domains.HoldsEachOnce && e.allowsFor(ir.Suspensions) {
		how = domains.HoldsAll // a suspended goal may still make the variables repeat
	}
	f.Record = Record{
		e.d.Derive(f.State, step.Into, how, step.From, step.Except),
		e.d.Either(f.Known, e.d.Set(step.Into)),
	}
	return f
}
