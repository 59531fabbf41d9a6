package solve

import (
	"math"
	"os"
	"strconv"

	"shlin/analysis/internal/product"
	"shlin/domains"
	"shlin/domains/shape"
)

// goalBudget is what one goal has used in a run.
type goalBudget struct {
	patterns int
	// overflow is the join of the calls that came after the limit.
	overflow domains.State
}

// grant returns the node that answers p in this run.
func (r *run) grant(p *pattern) Callee {
	if p.run != r.number {
		base, joined := r.grantSharing(p.base)
		general := r.pattern(patternKey{p.goal, product.State{State: base.call.State, Shapes: r.grantShapes(base, p.call.Shapes)}})
		if general.run != r.number || general.callee.pattern != general {
			r.newNode(general)
		}
		if general != p {
			p.run, p.callee = r.number, Callee{general.callee.Node, joined}
		}
	}
	return p.callee
}

// grantSharing returns the base pattern that stands for another. A goal's first
// ones stand for themselves. The later ones share their join, which is widened if it keeps growing.
func (r *run) grantSharing(base *pattern) (granted *pattern, joined bool) {
	if r.MaxPatterns == 0 || base.variants.run == r.number {
		return base, false
	}
	if base.goal.ID >= len(r.budgets) {
		r.budgets = append(r.budgets, make([]goalBudget, r.Linker.Goals()-len(r.budgets))...)
	}
	budget := &r.budgets[base.goal.ID]
	if budget.patterns < r.MaxPatterns {
		budget.patterns++
		return base, false
	}
	if grown := r.d.Join(budget.overflow, base.call.State); grown != budget.overflow {
		if budget.patterns++; budget.patterns > 2*r.MaxPatterns {
			grown = r.d.Widen(grown)
		}
		budget.overflow = grown
	}
	granted = r.pattern(patternKey{base.goal, product.Of(budget.overflow)})
	return granted, granted != base
}

// variants is what the calls that differ only in shapes have used in a run.
type variants struct {
	run int
	// count is the number of rows so far that the join of those before did not cover.
	count  int
	joined shape.Row
}

var ownVariants, callStep, answerStep, answerFree = knob("V", 2), knob("CS", 2), knob("AS", 2), knob("AF", 4)

func knob(name string, usual int) int {
	if n, err := strconv.Atoi(os.Getenv(name)); err == nil {
		return n
	}
	return usual
}

// grantShapes returns the row that stands for a call's. The first few stand for
// themselves. The later ones share the join of all, which is cut shorter as it keeps growing.
func (r *run) grantShapes(base *pattern, row shape.Row) shape.Row {
	v := &base.variants
	if v.run != r.number {
		*v = variants{run: r.number, count: 1, joined: row}
		return row
	}
	grown := r.p.JoinRows(v.joined, row)
	if v.count < ownVariants {
		v.count, v.joined = v.count+1, grown
		return row
	}
	if grown != v.joined {
		v.count++
		v.joined = r.p.CutRow(grown, product.Depth-(v.count-ownVariants)/callStep)
	}
	return v.joined
}

// growthsPerPattern times MaxPatterns is how often an answer may grow before it is widened.
const growthsPerPattern = 4

// bounded returns n's next answer. A chain of states can be exponentially long, and this cuts it short.
func (r *run) bounded(n *Node, answer Answer) Answer {
	state, old := &answer.State, n.Answer.State
	if state.Shapes != old.Shapes {
		n.shapeGrowths++
		state.Shapes = r.p.CutRow(state.Shapes, product.Depth-max(0, int(n.shapeGrowths)-answerFree)/answerStep)
	}
	if state.State == old.State {
		return answer
	}
	if n.growths++; r.MaxPatterns > 0 && int(n.growths) > growthsPerPattern*r.MaxPatterns {
		wide := r.d.Widen(state.State)
		state.State, n.widened = wide, n.widened || wide != state.State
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
			if (callee.Joined || v.CoarseFrom < at) && !callee.CoarseCall && !r.d.IsSharp(callee.Call.State) {
				callee.CoarseCall = true
				pending = append(pending, callee.Node)
			}
			if callee.CoarseAnswer {
				v.CoarseFrom = min(v.CoarseFrom, at)
			}
		}
		if v.CoarseFrom != Exact && !n.CoarseAnswer && !r.d.IsSharp(n.Answer.State.State) {
			n.CoarseAnswer = true
			pending = append(pending, callers...)
		}
	}
	return pending
}
