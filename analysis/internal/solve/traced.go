package solve

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/prolog/project"
)

// Under Traced a goal that cannot be followed is not taken for a caller. The clauses that
// it may reach are marked, and those that nothing else reaches are analysed for any arguments.

// suspect records that a run-time goal may call some predicates, and so affects all that they call.
func (c *collector) suspect(callable []*project.Predicate, blame Origin) {
	if len(callable) > 0 && c.blame.Caller == nil {
		c.blame = blame
	}
	pending := make([]*link.Predicate, len(callable))
	for i, p := range callable {
		pending[i] = c.Linker.Lowered(p.Key)
	}
	for i := 0; i < len(pending); i++ {
		pred := pending[i]
		if _, done := c.solution.Untraced[pred.Key]; done {
			continue
		}
		c.solution.Untraced[pred.Key] = blame
		for _, code := range pred.Clauses {
			c.suspectsWrite, c.suspectsAssign = c.suspectsWrite || code.Writes, c.suspectsAssign || code.Assigns
		}
		if p := pred.Source; p != nil && pred.Key == p.Key && (!c.RequestedOnly || p.IsRequested()) {
			c.suspects = append(c.suspects, pred)
		}
		c.Linker.EachCallee(pred, func(callee *link.Predicate) { pending = append(pending, callee) })
	}
}

// speculate analyses the next suspect that has a clause which no call has entered, and reports whether there was one.
func (c *collector) speculate() bool {
	for ; c.speculated < len(c.suspects); c.speculated++ {
		pred := c.suspects[c.speculated]
		for ; c.entered.scanned < len(c.solution.Nodes); c.entered.scanned++ {
			for _, v := range c.solution.Nodes[c.entered.scanned].Visits {
				c.entered.codes[v.Link.Code.Generic] = true
			}
		}
		if slices.ContainsFunc(pred.Clauses, func(code *ir.Code) bool { return !c.entered.codes[code] && len(code.Points) > 0 }) {
			origin := c.solution.Untraced[pred.Key]
			origin.Speculative = true
			c.addForAnyArguments(pred.Source, origin)
			c.speculated++
			return true
		}
	}
	return false
}

// spreadSuspicion also marks what the suspects call through shapes. If they may write
// to the store, all may be affected that comes after a read, and that is not worth telling apart.
func (c *collector) spreadSuspicion() {
	untraced := c.solution.Untraced
	writes, reads := c.suspectsWrite, false
	for grown := true; grown; {
		grown = false
		for _, n := range c.solution.Nodes {
			blame, suspected := untraced[n.Goal.Callee]
			for _, v := range n.Visits {
				reads = reads || v.Outcome.readsStore
				for _, callee := range v.Callees {
					if _, done := untraced[callee.Goal.Callee]; suspected && !done {
						untraced[callee.Goal.Callee], grown = blame, true
					}
				}
			}
		}
	}
	for _, n := range c.solution.Nodes {
		if _, done := untraced[n.Goal.Callee]; !done && (writes && reads || c.suspectsAssign) {
			untraced[n.Goal.Callee] = c.blame
		}
	}
}
