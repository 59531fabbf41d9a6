package solve

import (
	"math"

	"shlin/domains"
)

// goalBudget is what one goal has used in a run.
type goalBudget struct {
	patterns int
	// overflow is the join of the calls that came after the limit.
	overflow domains.State
}

// grant returns the node that answers p in this run. A goal's first patterns get
// their own. The later ones share their join, which is widened if it keeps growing.
func (r *run) grant(p *pattern) Callee {
	if p.run == r.number {
		return p.callee
	}
	if r.MaxPatterns == 0 {
		return Callee{Node: r.newNode(p)}
	}
	if p.goal.ID >= len(r.budgets) {
		r.budgets = append(r.budgets, make([]goalBudget, r.Linker.Goals()-len(r.budgets))...)
	}
	budget := &r.budgets[p.goal.ID]
	if budget.patterns < r.MaxPatterns {
		budget.patterns++
		return Callee{Node: r.newNode(p)}
	}
	if grown := r.d.Join(budget.overflow, p.call); grown != budget.overflow {
		if budget.patterns++; budget.patterns > 2*r.MaxPatterns {
			grown = r.d.Widen(grown)
		}
		budget.overflow = grown
	}
	general := r.pattern(patternKey{p.goal, budget.overflow})
	if general.run != r.number {
		r.newNode(general)
	}
	if general != p {
		p.run, p.callee = r.number, Callee{general.callee.Node, true}
	}
	return p.callee
}

// growthsPerPattern times MaxPatterns is how often an answer may grow before it is widened.
const growthsPerPattern = 4

// bounded returns n's next answer. A chain of states can be exponentially long, and this cuts it short.
func (r *run) bounded(n *Node, answer Answer) Answer {
	if n.growths++; r.MaxPatterns > 0 && int(n.growths) > growthsPerPattern*r.MaxPatterns {
		wide := r.d.Widen(answer.State)
		answer.State, n.widened = wide, n.widened || wide != answer.State
	}
	return answer
}

// Exact is the CoarseFrom of a visit that the budget did not touch.
const Exact = math.MaxInt32

// markCoarse follows each loss of precision to what it may have affected: the
// rest of its clause, the calls made there, and the callers.
func (r *run) markCoarse(s *Solution) {
	for _, n := range s.Nodes {
		if n.CoarseAnswer = n.widened; n.widened {
			s.Widened++
		}
		for i := range n.Visits {
			v := &n.Visits[i]
			v.CoarseFrom = v.Outcome.coarseFrom
			if v.widened > 0 {
				v.CoarseFrom = 0
			}
			s.Widened += v.widened + v.Outcome.widened
			for _, callee := range v.Callees {
				if callee.Joined {
					s.Widened++
				}
			}
		}
	}
	if s.Widened == 0 {
		return
	}
	callers := map[*Node][]*Node{}
	for _, n := range s.Nodes {
		for _, callee := range n.callees {
			callers[callee.Node] = append(callers[callee.Node], n)
		}
	}
	for pending := append([]*Node(nil), s.Nodes...); len(pending) > 0; {
		n := pending[len(pending)-1]
		pending = r.spreadCoarse(n, callers[n], pending[:len(pending)-1])
	}
}

func (r *run) spreadCoarse(n *Node, callers, pending []*Node) []*Node {
	for i := range n.Visits {
		v := &n.Visits[i]
		if n.CoarseCall {
			v.CoarseFrom = 0
		}
		for j, callee := range v.Callees {
			at := v.Outcome.nodeOf(v.Outcome.Calls[j].Point)
			if (callee.Joined || v.CoarseFrom < at) && !callee.CoarseCall && !r.d.IsSharp(callee.Call) {
				callee.CoarseCall = true
				pending = append(pending, callee.Node)
			}
			if callee.CoarseAnswer {
				v.CoarseFrom = min(v.CoarseFrom, at)
			}
		}
		if v.CoarseFrom != Exact && !n.CoarseAnswer && !r.d.IsSharp(n.Answer.State) {
			n.CoarseAnswer = true
			pending = append(pending, callers...)
		}
	}
	return pending
}
