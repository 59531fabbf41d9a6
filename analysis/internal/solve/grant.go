package solve

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/product"
	"shlin/domains"
	"shlin/domains/shape"
)

// A goal can be called in endlessly many ways, so most calls are answered by a node for a more general one.

// goalBudget is what one goal has used in a run.
type goalBudget struct {
	patterns int
	// overflow is the join of the calls that came after the limit.
	overflow domains.State
	// account is its own if it passes a closure.
	account account
}

func (r *run) budgetOf(goal *ir.Goal) *goalBudget {
	if goal.ID >= len(r.budgets) {
		r.budgets = append(r.budgets, make([]goalBudget, r.Linker.Goals()-len(r.budgets))...)
	}
	return &r.budgets[goal.ID]
}

// site is one call in a clause: the nth that its body makes.
type site struct {
	code *ir.Code
	nth  int
}

// variant is a node for some of the calls that differ only in shapes.
type variant struct {
	site site
	node *Node
}

// variants are those of one base pattern in a run.
type variants struct {
	run int
	all []variant
}

// maxVariants is how many sites have a variant of their own.
const maxVariants = 6

// grant returns the node that answers p in this run.
func (r *run) grant(p *pattern, from site) Callee {
	if p.run == r.number {
		return p.callee
	}
	if r.borrowing != nil {
		if n := r.borrow(p); n != nil {
			p.run, p.callee = r.number, Callee{Node: n}
			return p.callee
		}
	}
	used := *r.accountOf(p.goal)
	base, call := r.grantSharing(p.base, used.effort), p.call
	if call.State = base.call.State; r.MaxPatterns > 0 && weight(p.goal) > 1 && used.detail > product.Whole {
		call.Shapes = 0 // so many shapes would grow one at a time
	}
	general := p
	if call != p.call {
		general = r.pattern(patternKey{goal: p.goal, call: call})
	}
	if general.run != r.number {
		general.run, general.callee = r.number, Callee{Node: r.grantShapes(general, from, used.effort)}
	}
	p.run, p.callee = r.number, Callee{Node: general.callee.Node, Joined: base != p.base || general.callee.Joined}
	return p.callee
}

// grantSharing returns the base pattern that stands for another. A goal's first
// ones stand for themselves. The later ones share their join, which is widened if it keeps growing.
func (r *run) grantSharing(base *pattern, effort domains.Effort) *pattern {
	if r.MaxPatterns == 0 || base.variants.run == r.number {
		return base
	}
	budget, most := r.budgetOf(base.goal), r.MaxPatterns/weight(base.goal)
	if effort == domains.Least {
		most = min(most, 1)
	}
	limit := most
	if effort != domains.Full {
		limit = min(most, int(domains.Least-effort))
	}
	// A call in which all is ground or new is cheap, and says the most.
	if budget.patterns < limit || budget.patterns < most && r.d.IsSharp(base.call.State) {
		budget.patterns++
		return base
	}
	r.d.SetEffort(domains.Full)
	if grown := r.d.Join(budget.overflow, base.call.State); grown != budget.overflow {
		switch budget.patterns++; {
		case budget.patterns > growthsPerPattern*most+1:
			grown = r.anything(base.goal.Vars).State // groundness alone could still be lost one variable at a time
		case budget.patterns > 2*limit:
			grown = r.d.Widen(grown)
		}
		budget.overflow = grown
	}
	return r.pattern(patternKey{goal: base.goal, call: product.Of(budget.overflow)})
}

// grantShapes returns a node for p. A recursive call, and one that its site has made with
// other shapes before, goes to the node of that earlier call, which grows to cover both.
func (r *run) grantShapes(p *pattern, from site, effort domains.Effort) *Node {
	v := &p.base.variants
	if v.run != r.number {
		v.run, v.all = r.number, v.all[:0]
	}
	i, limit := -1, maxVariants
	if effort == domains.Least {
		limit = 1
	}
	if r.Linker.Predicate(p.goal).IsDispatched() {
		limit *= maxVariants // it takes a goal apart, and joining the parts would lose what they call
	} else if i = slices.IndexFunc(v.all, func(v variant) bool { return v.node.solving }); i < 0 {
		i = slices.IndexFunc(v.all, func(v variant) bool { return v.site == from })
	}
	if i < 0 && len(v.all) < limit {
		v.all = append(v.all, variant{from, r.newNode(p)})
		return v.all[len(v.all)-1].node
	}
	if i < 0 {
		i = slices.IndexFunc(v.all[:len(v.all)-1], func(v variant) bool { return r.p.Covers(v.node.Call, p.call) })
	}
	if i < 0 {
		i = len(v.all) - 1
	}
	v.all[i].node = r.generalise(v.all[i].node, p.call.Shapes)
	return v.all[i].node
}

// generalise returns a node that covers n's call with more shapes. That is n itself, unless an earlier root has its result.
func (r *run) generalise(n *Node, more shape.Row) *Node {
	call := n.Call
	if call.Shapes = r.p.JoinRows(call.Shapes, more); call == n.Call {
		return n
	}
	growths := n.callGrowths + 1
	call.Shapes = r.p.Coarsen(call.Shapes, n.Call.Shapes, r.detailAfter(n, growths))
	p := r.pattern(patternKey{goal: n.Goal, call: call})
	if n.collected != 0 {
		n = r.newNode(p)
	}
	n.Call, n.pattern, n.callGrowths, n.stable = call, p, growths, false
	return n
}
