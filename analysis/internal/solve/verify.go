package solve

import (
	"context"
	"fmt"

	"shlin/domains"
)

// Verify checks that a solution is a fixpoint. It uses neither the memo nor the
// iteration: it takes each pattern through each clause once more, with the
// final answers, and finds nothing that the solution does not cover.
func (s *Solver) Verify(solution *Solution) error {
	r := s.newRun(context.Background(), solution.hazards)
	for _, n := range solution.Nodes {
		if err := r.verify(n); err != nil {
			return fmt.Errorf("%v: %w", n.Goal.Callee, err)
		}
	}
	return nil
}

func (r *run) verify(n *Node) error {
	targets, visits := r.Linker.Targets(n.Goal), n.Visits
	if targets.Open && !r.d.Covers(n.Answer.State, r.d.Unknown(n.Call, r.d.NonGround(n.Call))) {
		return fmt.Errorf("the answer leaves out the clauses that may be added")
	}
	for i, l := range targets.Links {
		e := r.enter(n.Call, l)
		if e.state.IsBottom() {
			continue
		}
		if len(visits) == 0 || visits[0].Link != l {
			return fmt.Errorf("clause %d can be entered, and was not", i+1)
		}
		outcome, err := r.verifyBody(&e, visits[0])
		if err != nil {
			return fmt.Errorf("clause %d: %w", i+1, err)
		}
		prime := r.prime(&e, outcome)
		if !r.d.Covers(n.Answer.State, prime.State) || r.d.Without(prime.Mutated, n.Answer.Mutated) != domains.NoVars || prime.Global && !n.Answer.Global {
			return fmt.Errorf("the answer does not cover clause %d", i+1)
		}
		if visits = visits[1:]; r.commits(targets, l, outcome) {
			break
		}
	}
	return nil
}

func (r *run) verifyBody(e *entry, v Visit) (outcome *Outcome, err error) {
	asked := v.asked
	outcome = r.evaluate(e.link, e.state, func(p *pattern) Answer {
		if p == whichHazards {
			return Answer{hazards: r.hazards}
		}
		if len(asked) == 0 || asked[0].Goal != p.goal || !r.d.Covers(asked[0].Call, p.call) {
			err = fmt.Errorf("no pattern covers a call of %v", p.goal.Callee)
			return noAnswer
		}
		answer := asked[0].Answer
		asked = asked[1:]
		return answer
	})
	for _, callee := range v.Callees {
		if !callee.live {
			err = fmt.Errorf("a call of %v is not in the solution", callee.Goal.Callee)
		}
	}
	for i, point := range outcome.Points {
		if err == nil && point != v.Outcome.Points[i] {
			err = fmt.Errorf("the states at literal %d are not those of the final answers", i+1)
		}
	}
	return outcome, err
}
