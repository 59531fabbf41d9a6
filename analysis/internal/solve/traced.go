package solve

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/prolog/project"
)

// Under Traced a goal that cannot be followed is not taken for a caller. The clauses that
// it may reach are marked, and those that nothing else reaches are analysed for any arguments.

// mark records that a goal may affect a predicate, and reports whether none did before.
func (c *collector) mark(pred *link.Predicate, blame *Origin) bool {
	untraced := &c.solution.untraced
	if pred.ID >= len(*untraced) {
		*untraced = append(*untraced, make([]*Origin, c.Linker.PredicateCount()-len(*untraced))...)
	}
	if (*untraced)[pred.ID] != nil {
		return false
	}
	(*untraced)[pred.ID] = blame
	return true
}

// suspect records that a run-time goal may call some predicates, and so affects all that they call.
func (c *collector) suspect(callable []*link.Predicate, blame Origin) {
	if len(callable) > 0 && c.blame.Caller == nil {
		c.blame = blame
	}
	var pending []*link.Predicate
	markAll := func(preds []*link.Predicate) {
		for _, pred := range preds {
			if c.mark(pred, &blame) {
				pending = append(pending, pred)
			}
		}
	}
	markAll(callable)
	for i := 0; i < len(pending); i++ {
		pred := pending[i]
		c.suspectsWrite, c.suspectsAssign = c.suspectsWrite || pred.Writes, c.suspectsAssign || pred.Assigns
		if p := pred.Source; p != nil && pred.Key == p.Key && (!c.RequestedOnly || pred.Requested) {
			c.suspects = append(c.suspects, pred)
		}
		markAll(c.Linker.Callees(pred))
	}
}

// speculate analyses the next suspect that has a rule which no call has entered, and reports whether there was one.
func (c *collector) speculate() bool {
	for ; c.speculated < len(c.suspects); c.speculated++ {
		pred := c.suspects[c.speculated]
		blame, entered := c.solution.untraced[pred.ID], map[*ir.Code]bool{}
		for _, n := range c.kept[pred] {
			for _, v := range n.Visits {
				entered[v.Link.Code.Generic] = true
			}
		}
		if len(entered) == 0 {
			c.solution.unreached[pred.Key] = blame
		}
		if slices.ContainsFunc(pred.Clauses, func(code *ir.Code) bool { return !entered[code] && len(code.Points) > 0 }) {
			origin := *blame
			origin.Speculative = true
			c.addForAnyArguments(pred, origin)
			c.speculated++
			return true
		}
	}
	return false
}

// spreadSuspicion also marks what the suspects call through shapes. If they may write
// to the store, all may be affected that comes after a read, and that is not worth telling apart.
func (c *collector) spreadSuspicion() {
	c.solution.unreached = map[project.Key]*Origin{}
	all := c.suspectsAssign || c.suspectsWrite && slices.ContainsFunc(c.cellNodes, func(n *Node) bool { return n.pattern != c.hazardCell && n.wasRead })
	for grown := true; grown; {
		grown = false
		for _, n := range c.solution.Nodes {
			if all {
				c.mark(n.predicate, &c.blame)
			} else if id := n.predicate.ID; id < len(c.solution.untraced) && c.solution.untraced[id] != nil {
				for callee := range n.calls {
					grown = c.mark(callee.predicate, c.solution.untraced[id]) || grown
				}
			}
		}
	}
}
