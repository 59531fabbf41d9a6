package solve

import (
	"math"
	"slices"
)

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
	// The callers of the node with index i are callers[start[i]:start[i+1]].
	start := make([]int32, len(s.Nodes)+2)
	for _, n := range s.Nodes {
		for callee := range n.calls {
			start[callee.index+2]++
		}
	}
	for i := range s.Nodes {
		start[i+2] += start[i+1]
	}
	callers := make([]*Node, start[len(s.Nodes)+1])
	for _, n := range s.Nodes {
		for callee := range n.calls {
			callers[start[callee.index+1]] = n
			start[callee.index+1]++
		}
	}
	pending := slices.Clone(s.Nodes)
	for _, n := range pending {
		n.queued = true
	}
	for len(pending) > 0 {
		n := pending[len(pending)-1]
		n.queued = false
		pending = r.spreadCoarse(n, callers[start[n.index]:start[n.index+1]], pending[:len(pending)-1])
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
			if (callee.Joined || v.CoarseFrom < at) && !callee.CoarseCall && !r.d.IsSharp(callee.Call.State) {
				callee.CoarseCall = true
				pending = queue(pending, callee.Node)
			}
			if callee.CoarseAnswer {
				v.CoarseFrom = min(v.CoarseFrom, at)
			}
		}
		if v.CoarseFrom != Exact && !n.CoarseAnswer && !r.d.IsSharp(n.Answer.State.State) {
			n.CoarseAnswer = true
			pending = queue(pending, callers...)
		}
	}
	return pending
}

func queue(pending []*Node, nodes ...*Node) []*Node {
	for _, n := range nodes {
		if !n.queued {
			n.queued, pending = true, append(pending, n)
		}
	}
	return pending
}
