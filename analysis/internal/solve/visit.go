package solve

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/product"
)

// visit takes n through its clauses once, and returns what that adds to its answer.
func (r *run) visit(n *Node) Answer {
	r.d.Poll()
	r.Visited++
	targets, p := r.Linker.Targets(n.Goal), r.evaluation(n)
	entries := r.entries(p, targets)
	if source := n.predicate.Source; source != nil && source.Tabled {
		r.addHazards(ir.Resumptions)
	}
	if p.base.charged != r.number {
		p.base.charged = r.number
		r.charge(n, 0, p.base.cost)
	}
	if n.Visits == nil {
		n.Visits = make([]Visit, 0, len(entries))
	}
	n.Visits, n.callees, n.version = n.Visits[:0], n.callees[:0], n.predicate.Version()
	answer := noAnswer
	for i := range entries {
		e, first := &entries[i], len(n.callees)
		leaf := r.outcome(n, p.mode, e)
		outcome, back := leaf.outcome, r.leave(p, e, leaf.outcome)
		if back.into != n || back.speculative != n.speculative {
			back.into, back.speculative = n, n.speculative
			r.note(n, outcome)
			r.use(p.mode)
			if answer = r.join(answer, back.answer); n.predicate.Requested && len(outcome.Code.Body) > 0 {
				r.passages[n.predicate] = append(r.passages[n.predicate], passage{p, e.link, leaf, back})
			}
		}
		n.Visits = append(n.Visits, n.visitOf(e, outcome, first))
		n.Visits[len(n.Visits)-1].widened += back.widened
		if n.Answer.State.IsBottom() && !answer.State.IsBottom() && i+1 < len(entries) {
			r.grow(n, answer) // a recursive clause can go on from the first answer at once, which spares a pass
		}
		if r.commits(targets, e.link, outcome) {
			break
		}
	}
	if targets.Open {
		answer.Global = answer.Global || r.ask(n, r.hazardCell, site{}).hazards&ir.Globals != 0
		answer.State = r.use(p.mode).Join(answer.State, r.p.Unknown(p.call))
	}
	return answer
}

// visitOf returns the passage that has just made n's calls from the one with an index on.
func (n *Node) visitOf(e *entry, o *Outcome, first int) Visit {
	return Visit{Link: e.link, Outcome: o, widened: e.widened, Callees: n.callees[len(n.callees)-len(o.Calls):], asked: n.callees[first:]}
}

// evaluation returns n's pattern in the mode that is due.
func (r *run) evaluation(n *Node) *pattern {
	if key := (patternKey{n.Goal, n.Call, mode{r.accountOf(n.Goal).effort, r.blurring}}); key != n.evaluated.patternKey {
		n.evaluated = r.pattern(key)
	}
	return n.evaluated
}

// allow lets the run allow for an assignment from now on. If it is a new one, all that has been solved is solved again.
func (r *run) allow(a product.Assignment) {
	if known := len(r.assignments); len(r.assignments.With(a)) == known {
		return
	}
	r.assignments = r.assignments.With(a)
	key := r.assignments.Key()
	if r.domains[key] == nil {
		r.domains[key] = product.New(r.d, r.Shapes, true, r.assignments)
	}
	r.blurring, r.disturbed = r.domains[key], true
	for _, n := range r.nodes {
		n.stable = false
	}
}

// note takes in what an evaluation does beyond its answer.
func (r *run) note(n *Node, o *Outcome) {
	if r.addHazards(o.hazards); n.speculative {
		return
	}
	for _, a := range o.assignments {
		r.allow(a)
	}
	for _, w := range o.writes {
		r.write(w)
	}
}

// commits reports whether a call that enters the clause never goes on to the next.
func (s *Solver) commits(t link.Targets, l *link.Link, o *Outcome) bool {
	return s.Cuts && t.Commits && l.Certain && o.Commits
}
