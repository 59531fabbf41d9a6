package solve

import (
	"context"
	"fmt"
	"slices"

	"shlin/domains"
)

// Verify checks that a solution is a fixpoint. It uses neither the memo nor the
// iteration: it takes each pattern through each clause once more, with the
// final answers, and finds nothing that the solution does not cover.
func (s *Solver) Verify(solution *Solution) error {
	r := s.newRun(context.Background())

	for _, n := range solution.cells {
		n.pattern.run, n.pattern.callee = r.number, Callee{Node: n}
	}
	defer func(evaluated int) { s.Evaluated = evaluated }(s.Evaluated)
	kept := map[*Node]bool{}
	for _, n := range solution.Nodes {
		kept[n] = true
	}
	for _, n := range solution.Nodes {
		if err := r.verify(n, kept); err != nil {
			return fmt.Errorf("%v: %w", n.Goal.Callee, err)
		}
	}
	return nil
}

func (r *run) verify(n *Node, kept map[*Node]bool) error {
	targets, visits := r.Linker.Targets(n.Goal), n.Visits
	if targets.Open && !r.p.Covers(n.Answer.State, r.p.Unknown(n.Call)) {
		return fmt.Errorf("the answer leaves out the clauses that may be added")
	}
	for i, l := range targets.Links {
		m := n.evaluated.mode
		r.use(m)
		e := r.enter(n.Call.State, l)
		if e.Entered = r.use(m).Enter(n.Call, e.Entered, &l.Passing); e.Entry.IsBottom() {
			continue
		}
		if len(visits) == 0 || visits[0].Link != l {
			return fmt.Errorf("clause %d can be entered, and was not", i+1)
		}
		outcome, err := r.verifyBody(&e, m, visits[0])
		if err != nil {
			return fmt.Errorf("clause %d: %w", i+1, err)
		}
		if slices.ContainsFunc(visits[0].Callees, func(c Callee) bool { return !kept[c.Node] }) {
			return fmt.Errorf("a call of clause %d is not in the solution", i+1)
		}
		if !n.speculative && slices.ContainsFunc(outcome.writes, func(w write) bool { return !r.p.Covers(r.cellNode(w.cell).Answer.State, w.value) }) {
			return fmt.Errorf("the store lacks what clause %d writes", i+1)
		}
		prime := r.prime(n.Call, m, &e, outcome)
		if !r.p.Covers(n.Answer.State, prime.State) || r.d.Without(prime.Mutated, n.Answer.Mutated) != domains.NoVars || prime.Global && !n.Answer.Global {
			return fmt.Errorf("the answer does not cover clause %d", i+1)
		}
		if visits = visits[1:]; r.commits(targets, l, outcome) {
			break
		}
	}
	return nil
}

func (r *run) verifyBody(e *way, m mode, v Visit) (outcome *Outcome, err error) {
	asked := v.asked
	outcome = r.evaluate(e.link, e.Entry, m, func(p *pattern) Answer {

		if p.cell != nil {
			return r.cellNode(p).Answer
		}
		if len(asked) == 0 || asked[0].Goal != p.goal || !r.p.Covers(asked[0].Call, p.call) {
			err = fmt.Errorf("no pattern covers a call of %v", p.goal.Callee)
			return noAnswer
		}
		answer := asked[0].Answer
		asked = asked[1:]
		return answer
	})

	for i, point := range outcome.Points {
		if err == nil && (!point.Before.Equal(v.Outcome.Points[i].Before) || !point.After.Equal(v.Outcome.Points[i].After)) {
			err = fmt.Errorf("the states at literal %d are not those of the final answers", i+1)
		}
	}
	return outcome, err
}
