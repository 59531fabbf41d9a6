package domains

import (
	"shlin/domains/internal/zdd"
)

type (
	// Var is a program variable. Related variables should have near numbers: that keeps states small.
	Var = zdd.Var
	// Set is a set of variables. The zero Set is not valid: use NoVars.
	Set = zdd.Set
	// Move is one variable's part in a Renaming.
	Move = zdd.Move
	// Renaming gives some variables new numbers and forgets the others.
	Renaming = zdd.Renaming
)

// NoVars is the empty Set.
const NoVars = zdd.Empty

// State describes a set of substitutions. A variable that it does not mention
// is ground. States of one Domain are equal exactly when they are ==. The zero
// State is bottom: it describes nothing.
type State struct {
	groups zdd.Family
	free   Set
}

// AllGround is the state in which every variable is ground.
func AllGround() State { return State{zdd.Unit, NoVars} }

// IsBottom reports whether s describes no substitution.
func (s State) IsBottom() bool { return s.groups == zdd.None }

// Set returns the set of the given variables.
func (d *Domain) Set(vars ...Var) Set { return d.z.Set(vars...) }

// Either returns the union of two sets.
func (d *Domain) Either(a, b Set) Set { return d.z.Either(a, b) }

// Without returns the variables of a that are not in b.
func (d *Domain) Without(a, b Set) Set { return d.z.Without(a, b) }

// Both returns the intersection of two sets.
func (d *Domain) Both(a, b Set) Set { return d.z.Both(a, b) }

// Has reports whether v is in the set.
func (d *Domain) Has(set Set, v Var) bool { return d.z.Has(set, v) }

// Vars returns the variables of a set in increasing order.
func (d *Domain) Vars(set Set) []Var { return d.z.Vars(set) }

// Renaming returns the renaming with the given one-to-one moves. It sorts them in place.
func (d *Domain) Renaming(moves []Move) *Renaming { return d.z.Renaming(moves) }

// state closes a down-closed family into a state of the domain.
func (d *Domain) state(groups zdd.Family, free Set) State {
	if groups == zdd.None {
		return State{}
	}
	return State{d.z.LinearIn(d.kind.close(d.z, groups), free), free}
}

// freeable returns the variables if the domain tracks freeness, and none otherwise.
func (d *Domain) freeable(vars Set) Set {
	if d.config.Freeness {
		return vars
	}
	return NoVars
}

// Fresh adds new, distinct, unbound variables, which s must not mention.
func (d *Domain) Fresh(s State, vars Set) State {
	if s.IsBottom() || vars == NoVars {
		return s
	}
	return d.bounded(s, vars, func() State {
		s := d.withFresh(s, vars)
		return d.state(s.groups, s.free)
	})
}

// withFresh is Fresh without the closure, so that the variables enter as linear in every domain.
func (d *Domain) withFresh(s State, vars Set) State {
	return State{d.z.Union(s.groups, d.z.Singles(vars)), d.z.Either(s.free, d.freeable(vars))}
}

// Anything is the state that knows nothing about the variables.
func (d *Domain) Anything(vars Set) State { return State{d.z.Powerset(vars), NoVars} }

// Join returns the least state that describes all that a and b do.
func (d *Domain) Join(a, b State) State {
	if a.IsBottom() || a == b {
		return b
	}
	if b.IsBottom() {
		return a
	}
	return d.bounded(a, d.z.Support(b.groups), func() State {
		return d.state(d.z.Union(a.groups, b.groups), d.z.Both(a.free, b.free))
	})
}

// Forget projects the variables away.
func (d *Domain) Forget(s State, vars Set) State {
	if s.groups <= zdd.Unit || vars == NoVars {
		return s
	}
	return d.orElse(
		func() State { return State{d.z.Forget(s.groups, vars), d.z.Without(s.free, vars)} },
		func() State { return d.Anything(d.z.Without(d.z.Support(s.groups), vars)) })
}

// Rename applies a renaming.
func (d *Domain) Rename(s State, r *Renaming) State {
	if s.groups <= zdd.Unit {
		return s
	}
	// Reordering is the costly part, and a state that says only what is ground has no order.
	if open := d.z.Support(s.groups); d.effort == Least && d.skimps(d.z.Both(open, r.Sources)) {
		if s.groups != d.z.Powerset(open) {
			d.widenings++
		}
		return d.Anything(d.z.RenameSet(open, r))
	}
	return d.orElse(
		func() State { return d.rename(s, r) },
		func() State { return d.Anything(d.z.RenameSet(d.z.Support(s.groups), r)) })
}

func (d *Domain) rename(s State, r *Renaming) State {
	return State{d.z.Rename(s.groups, r), d.z.RenameSet(s.free, r)}
}

// beside returns the state of two substitutions over different variables that share nothing.
func (d *Domain) beside(a, b State) State {
	return State{d.z.Union(a.groups, b.groups), d.z.Either(a.free, b.free)}
}

// RenameSet applies a renaming to a set.
func (d *Domain) RenameSet(vars Set, r *Renaming) Set { return d.z.RenameSet(vars, r) }
