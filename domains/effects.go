package domains

import "shlin/domains/internal/zdd"

// The operators behind the models of built-in predicates. Each maps bottom to bottom.

// Ground binds the variables to ground terms.
func (d *Domain) Ground(s State, vars Set) State {
	if s.groups <= zdd.Unit {
		return s
	}
	return d.bounded(s, NoVars, func() State {
		s := d.ground(s, vars)
		return d.state(s.groups, s.free)
	})
}

func (d *Domain) ground(s State, vars Set) State {
	if s.free != NoVars {
		s.free = d.z.Without(s.free, d.z.Support(d.z.Related(s.groups, vars)))
	}
	return State{d.z.Unrelated(s.groups, vars), s.free}
}

// Unknown is a goal that may bind the variables in any way, or not at all.
func (d *Domain) Unknown(s State, vars Set) State {
	if s.groups <= zdd.Unit {
		return s
	}
	return d.bounded(s, NoVars, func() State { return d.merge(s, s.groups, vars) })
}

// UnknownEscaped is a goal that may bind any run-time variable that has ever
// been passed to Unknown, as one that reads a global variable can. Unknown
// leaves such a variable's group able to repeat in all its members.
func (d *Domain) UnknownEscaped(s State) State {
	if s.groups <= zdd.Unit {
		return s
	}
	return d.bounded(s, NoVars, func() State {
		escaped := d.z.Intersect(s.groups, d.z.Square(s.groups))
		return d.merge(s, escaped, d.z.Support(escaped))
	})
}

// merge adds every sum of those of the groups that meet vars.
func (d *Domain) merge(s State, groups zdd.Family, vars Set) State {
	z := d.z
	groups, _ = d.affordable(groups, vars)
	merged := z.Down(z.Star(groups, zdd.Exclusive(s.free)))
	return d.state(z.Union(s.groups, merged), z.Without(s.free, z.Support(groups)))
}

// Clobber is destructive assignment inside the variables: nothing stays known
// of them, not even groundness, nor of those that share with them.
func (d *Domain) Clobber(s State, vars Set) State {
	if s.IsBottom() || vars == NoVars {
		return s
	}
	return d.bounded(s, vars, func() State {
		touched := d.z.Either(vars, d.z.Support(d.z.Related(s.groups, vars)))
		// A group may lose or gain any touched variable, so its other members come along.
		around := d.z.Either(touched, d.z.Support(d.z.Related(s.groups, touched)))
		return d.state(d.z.Union(s.groups, d.z.Powerset(around)), d.z.Without(s.free, touched))
	})
}

// Holding says how the occurrences of variables in a new term follow from those in another.
type Holding uint8

const (
	// HoldsAll is every variable, at most as often.
	HoldsAll Holding = iota
	// HoldsSome is any of the variables, at most as often.
	HoldsSome
	// HoldsEachOnce is every variable, exactly once.
	HoldsEachOnce
	// HoldsAny is any of the variables, any number of times.
	HoldsAny
)

// Derive binds v, which s must not mention, to a term made of t's run-time
// variables, but of none that is in the variables except.
func (d *Domain) Derive(s State, v Var, how Holding, t Term, except Set) State {
	if s.groups <= zdd.Unit {
		return s
	}
	z, set := d.z, d.z.Set(v)
	return d.bounded(s, set, func() State {
		related := z.Unrelated(z.Related(s.groups, t.vars), except)
		repeating := zdd.None
		switch how {
		case HoldsAll, HoldsSome:
			repeating = z.Diff(related, z.Once(related, t.bag))
		case HoldsAny:
			repeating = related
		case HoldsEachOnce:
		}
		kept := s.groups
		if how == HoldsAll || how == HoldsEachOnce {
			kept = z.Diff(kept, related)
		}
		once := z.Plus(related, zdd.Family(set), zdd.NoRules)
		many := z.Plus(repeating, z.Square(zdd.Family(set)), zdd.NoRules)
		return d.state(z.Union(kept, z.Union(once, many)), s.free)
	})
}

// Copy binds the targets of r, which s must not mention, to a renamed copy of its sources.
func (d *Domain) Copy(s State, r *Renaming) State {
	if s.groups <= zdd.Unit {
		return s
	}
	return d.bounded(s, r.Targets, func() State { return d.beside(s, d.rename(s, r)) })
}

// Collect binds v, which s must not mention, to a list of copies of the instances of t that solutions describes.
func (d *Domain) Collect(s State, v Var, solutions State, t Term) State {
	if s.IsBottom() || d.IsGround(solutions, t.vars) {
		return s
	}
	set := d.z.Set(v)
	list := d.z.Powerset(set)
	if d.IsLinear(solutions, t) {
		list = d.z.Singles(set)
	}
	return d.bounded(s, set, func() State { return d.state(d.z.Union(s.groups, list), s.free) })
}

// Beside adds to s the variables of another state, which s must not mention. They share nothing with its own.
func (d *Domain) Beside(s, other State) State {
	if s.IsBottom() || other.IsBottom() {
		return State{}
	}
	return d.bounded(s, d.NonGround(other), func() State { return d.beside(s, other) })
}

// MayGround is a goal that may bind some of the variables to ground terms, now or later, and does nothing else.
func (d *Domain) MayGround(s State, vars Set) State {
	if s.groups > zdd.Unit {
		s.free = d.z.Without(s.free, d.SharingWith(s, vars))
	}
	return s
}
