package solve

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/product"
	"shlin/prolog/stdlib"
)

// addReached analyses, for any arguments, what the goals that are not fully known may call.
func (c *collector) addReached() {
	for next := &c.next; ; {
		switch {
		case next.named < len(c.named):
			c.addNamed(c.named[next.named])
			next.named++
		case next.anyName != (c.anyName && c.RuntimeGoals != NamedOnly):
			next.anyName, next.unknown = true, 0
		case next.unknown < len(c.unknown):
			if goal := c.unknown[next.unknown]; c.findData().Spell(goal.IfText) {
				c.addUnknown(goal, next.anyName || c.data.HasLibraryGoal() && c.RuntimeGoals != NamedOnly)
			}
			next.unknown++
		default:
			return
		}
	}
}

// addNamed follows a goal of which only the name is known. Traced leaves it out if that is only mentioned, and not certain to be called.
func (c *collector) addNamed(goal pendingReach) {
	reached := c.Linker.Reached(goal.Reach)
	if c.RuntimeGoals == Traced && !goal.origin.Speculative && !goal.Exact && goal.Name != ir.AnyHook {
		c.suspect(reached, goal.origin)
		return
	}
	for _, p := range reached {
		c.addForAnyArguments(p, goal.origin)
	}
}

// writingTraits are those of the built-ins that write to the store.
const writingTraits = stdlib.Adds | stdlib.Saves | stdlib.Loads

func (c *collector) findData() *link.Data {
	if c.data == nil {
		var goals []*ir.Goal
		for _, root := range c.Roots {
			if root.Fallback == nil {
				goals = append(goals, root.Goal)
			}
		}
		c.data = c.Linker.Data(goals)
		c.traits = c.data.Traits(ir.HazardousTraits | writingTraits)
	}
	return c.data
}

func (c *collector) addUnknown(goal pendingReach, anyName bool) {
	callable, writes := c.data.Callable(goal.Module, anyName), anyName || c.traits.Has(writingTraits)
	if c.RuntimeGoals == Traced {
		c.suspect(callable, goal.origin)
		c.addHazards(ir.HazardsOf(c.traits) &^ ir.Assignments)
		c.suspectsWrite, c.suspectsAssign = c.suspectsWrite || writes, c.suspectsAssign || c.traits.Has(stdlib.Assigns)
		if c.blame.Caller == nil {
			c.blame = goal.origin
		}
		return
	}
	if c.addHazards(ir.HazardsOf(c.traits)); c.p.TracksShapes() {
		if c.openSpace(ir.Exceptions); writes {
			c.openStore()
		}
		if c.traits.Has(stdlib.Assigns) {
			c.allow(product.AnyAssignment)
		}
	}
	for _, p := range callable {
		c.addForAnyArguments(p, goal.origin)
	}
}
