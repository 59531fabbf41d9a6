package solve

import (
	"shlin/analysis/internal/fault"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/product"
	"shlin/domains"
	"shlin/prolog/project"
)

// evaluator runs the steps of one body on abstract states.
type evaluator struct {
	*run
	out  *Outcome
	mode mode
	p    *product.Domain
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
	product.Frame
	// sure is set if nothing can have failed since the start of the clause or the condition.
	sure bool
}

// with is the flow after a step that may fail, and that leaves a sharing state.
func (e *evaluator) with(f flow, s domains.State) flow {
	return flow{Frame: e.p.With(f.Frame, s, domains.NoVars)}
}

func (r *run) evaluate(l *link.Link, entry product.State, m mode, call func(*pattern) Answer) (out *Outcome) {
	code, params := l.Code, l.Sharing.ToClause.Targets
	r.Evaluated++
	start := r.use(m).Start(entry, code, params)
	if len(code.Body) == 0 {
		return &Outcome{Code: code, Entry: start.Record, Exit: start.Record, mutated: domains.NoVars, coarseFrom: Exact}
	}
	e := evaluator{run: r, mode: m, p: r.use(m), call: call, point: ir.NoPoint, dirty: domains.NoVars, counted: r.d.Widenings()}
	finished := false
	defer func() {
		if !finished && !e.calling && !r.cancelled() {
			out = r.faulty(code, start.Record, fault.Recovered(recover()))
		}
	}()
	// An assignment can outlive backtracking, so once one is found it must be allowed for from the start.
	for known := domains.Set(0); known != e.dirty && (e.out == nil || e.out.cost <= hopelessCost); {
		known = e.dirty
		e.out = &Outcome{Code: code, Entry: start.Record, coarseFrom: Exact}
		e.out.Points = make([]struct{ Before, After Record }, len(code.Points))
		e.out.Exit = e.sequence(code.Body, e.assigned(flow{start, true})).Record
	}
	if e.out.cost > hopelessCost {
		finished = true
		return r.givenUp(e.out)
	}
	e.count()
	e.out.cost += r.cost(e.out.Exit.State, e.out.widened)
	e.out.mutated = r.d.Both(e.dirty, params)
	finished = true
	return e.out
}

// faulty returns an outcome that claims nothing, so that a panic costs one clause.
func (r *run) faulty(code *ir.Code, start Record, cause string) *Outcome {
	all := r.anything(code.Vars).State
	anything := Record{State: all, Known: r.d.NonGround(all)}
	out := &Outcome{Code: code, Entry: start, Exit: anything, Fault: cause, mutated: domains.NoVars}
	for range code.Points {
		out.Points = append(out.Points, struct{ Before, After Record }{anything, anything})
	}
	out.Reaches = []ReachSite{{ir.NoPoint, ir.Reach{}}}
	named := map[project.Key]bool{}
	for _, call := range code.Calls {
		if key, own := link.Declared(call.Goal.Callee); own && !named[key] {
			named[key] = true
			out.Reaches = append(out.Reaches, ReachSite{ir.NoPoint, ir.Reach{Module: key.Module, Name: key.Name, Arity: key.Arity, Exact: true}})
		}
	}
	if code.Assigns {
		out.hazards, out.assignments = ir.Assignments, []product.Assignment{product.AnyAssignment}
	}
	for space := range ir.Spaces {
		if code.Writes {
			out.writes = append(out.writes, write{r.cell(unknownKey(ir.Space(space))), r.anything(1)})
		}
	}
	return out
}

// One evaluation goes on with the least effort once it has cost hardCost, and is given up at hopelessCost.
const (
	hardCost     = 2_000_000
	hopelessCost = 16 * hardCost
)

// spend counts an operation on a state.
func (e *evaluator) spend(f flow) {
	if e.out.cost += e.cost(f.State, 0); e.out.cost > hardCost {
		e.mode.effort = domains.Least
		e.use(e.mode)
	}
}

// givenUp returns an outcome that claims nothing, in place of one that is not finished.
func (r *run) givenUp(unfinished *Outcome) *Outcome {
	out := r.faulty(unfinished.Code, unfinished.Entry, "")
	out.widened, out.cost = 1, unfinished.cost
	return out
}

func (e *evaluator) allowsFor(h ir.Hazards) bool {
	if e.allowed == nil {
		e.allowed = new(e.ask(e.hazardCell).hazards)
	}
	return *e.allowed&h != 0
}

// ask puts a question to the solver. What that takes is not this clause's doing.
func (e *evaluator) ask(p *pattern) Answer {
	e.count()
	e.calling = true
	answer := e.call(p)
	e.use(e.mode)
	e.calling, e.counted = false, e.d.Widenings()
	return answer
}

// count charges the widenings since the last count to the current literal.
func (e *evaluator) count() {
	if now := e.d.Widenings(); now != e.counted {
		e.out.widened += now - e.counted
		e.out.coarseFrom = min(e.out.coarseFrom, e.out.nodeOf(e.point))
		e.counted = now
	}
}
