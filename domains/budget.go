package domains

import "shlin/domains/internal/zdd"

// The budget has two steps. An operand above MaxNodes is widened before an
// operator takes it. An operation that still builds something far larger is
// abandoned, and then only groundness is kept. Both look at the operands
// alone, so the result does not depend on what was computed before.

// overflowFactor is how many times MaxNodes an intermediate family may reach.
const overflowFactor = 8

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
	if d.config.MaxNodes == 0 || !d.z.Exceeds(related, d.operandLimit()) {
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
	if d.effort != Full && d.config.MaxNodes > 0 && d.z.Exceeds(result.groups, d.operandLimit()) {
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
