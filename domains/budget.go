package domains

import "shlin/domains/internal/zdd"

// The budget has two steps. An operand above MaxNodes is widened before an
// operator takes it. An operation that still builds something far larger is
// abandoned, and then only groundness is kept. Both look at the operands
// alone, so the result does not depend on what was computed before.

// overflowFactor is how many times MaxNodes an intermediate family may reach.
const overflowFactor = 8

// Effort is how much the operators spend on a state that is not small. It has no effect without MaxNodes.
type Effort uint8

// The efforts.
const (
	// Full widens an operand above MaxNodes.
	Full Effort = iota
	// Reduced widens one far sooner, and keeps only the groundness of a large result.
	Reduced
	// Least keeps only the groundness of any result that is not small.
	Least
)

// smallState is the nodes, beyond those that its variables need, of a state that costs next to nothing.
const smallState = 8

// SetEffort chooses the effort of the operations from now on.
func (d *Domain) SetEffort(e Effort) { d.effort = e }

// Cost estimates the work of an operation on s, from s alone. It is 0 for a small state.
func (d *Domain) Cost(s State) int {
	excess := max(0, d.z.Excess(s.groups, overflowFactor*d.config.MaxNodes)-smallState)
	return excess * excess
}

func (d *Domain) limits() (operand, result int) {
	switch d.effort {
	case Reduced:
		return min(d.config.MaxNodes, smallState), min(d.config.MaxNodes, 5*smallState)
	case Least:
		return 0, min(d.config.MaxNodes, smallState)
	}
	return d.config.MaxNodes, overflowFactor * d.config.MaxNodes
}

// Widenings counts the times so far that the budget lost precision.
func (d *Domain) Widenings() int { return d.widenings }

// Widen returns the coarsest state in which the same variables are ground.
func (d *Domain) Widen(s State) State {
	if s.IsBottom() {
		return s
	}
	return d.Anything(d.z.Support(s.groups))
}

// affordable returns the groups related to vars. If they are too many, it
// returns every such group over their variables, which takes few nodes.
func (d *Domain) affordable(groups zdd.Family, vars Set) (related zdd.Family, widened bool) {
	related = d.z.Related(groups, vars)
	if limit, _ := d.limits(); d.config.MaxNodes == 0 || !d.z.Exceeds(related, limit) {
		return related, false
	}
	wide := d.z.Related(d.z.Powerset(d.z.Support(related)), vars)
	if wide != related {
		d.widenings++
	}
	return wide, true
}

// bounded runs an operation on s that can make no variable non-ground but the added ones.
func (d *Domain) bounded(s State, added Set, operation func() State) State {
	result := d.orElse(operation, func() State { return d.Anything(d.z.Either(d.z.Support(s.groups), added)) })
	if _, limit := d.limits(); d.effort != Full && d.config.MaxNodes > 0 && d.z.Exceeds(result.groups, limit) {
		d.widenings++
		return d.Widen(result)
	}
	return result
}

func (d *Domain) orElse(operation, fallback func() State) (result State) {
	if d.config.MaxNodes == 0 {
		return operation()
	}
	before := d.widenings
	defer func() {
		if r := recover(); r == zdd.ErrTooLarge { //nolint:errorlint // the very value that the kernel raised
			d.widenings = before + 1
			result = fallback()
		} else if r != nil {
			panic(r)
		}
	}()
	return operation()
}
