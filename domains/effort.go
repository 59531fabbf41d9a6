package domains

import (
	"maps"
	"slices"

	"shlin/domains/internal/zdd"
)

// Effort is how much the operators spend on a state that is not small. It has no effect without MaxNodes.
type Effort uint8

// The efforts.
const (
	// Full widens an operand above MaxNodes.
	Full Effort = iota
	// Reduced widens an operand, or a result, far sooner.
	Reduced
	// Least keeps only the groundness of the variables that an operation touches, unless they are few.
	Least
)

const (
	// smallState is the nodes, beyond those that its variables need, of a state that costs next to nothing.
	smallState = 8
	// fewVars is the most variables that are not ground in a state that Least treats in full.
	fewVars = 4
	// manyBindings is the most that one unification solves one by one, at any effort.
	manyBindings = 2000
)

// SetEffort chooses the effort of the operations from now on.
func (d *Domain) SetEffort(e Effort) { d.effort = e }

// Cost estimates the work of an operation on s, from s alone. It is 0 for a small state.
func (d *Domain) Cost(s State) int {
	if s.groups <= zdd.Unit {
		return 0
	}
	const perVariable = 16
	excess := max(0, d.z.Excess(s.groups, overflowFactor*d.config.MaxNodes)-smallState)
	return excess*excess + perVariable*max(0, d.z.SetSize(d.z.Support(s.groups))-2*fewVars)
}

func (d *Domain) operandLimit() int {
	if d.effort == Full {
		return d.config.MaxNodes
	}
	return min(d.config.MaxNodes, 2*smallState)
}

// skimps reports whether an operation on these variables, which are not ground, keeps only their groundness.
func (d *Domain) skimps(vars Set) bool {
	return d.effort == Least && d.config.MaxNodes > 0 && d.z.SetSize(vars) > fewVars
}

// blurred returns s after any binding of the variables, and of those that share with them, that grounds none.
func (d *Domain) blurred(s State, vars Set) State {
	z := d.z
	touched := z.Support(z.Related(s.groups, vars))
	if touched != NoVars {
		d.widenings++
	}
	return d.state(z.Union(z.Unrelated(s.groups, vars), z.Powerset(touched)), z.Without(s.free, touched))
}

// unifyMany solves bindings for their groundness alone, in a time that is linear in their number.
func (d *Domain) unifyMany(s State, fresh Set, bindings []Binding) State {
	open := map[Var]bool{}
	for _, v := range d.Vars(d.Either(d.NonGround(s), fresh)) {
		open[v] = true
	}
	isOpen := func(v Var) bool { return open[v] }
	for _, b := range bindings {
		if x, t := d.Vars(b.X.vars), d.Vars(b.T.vars); !slices.ContainsFunc(x, isOpen) || !slices.ContainsFunc(t, isOpen) {
			for _, v := range append(x, t...) {
				delete(open, v)
			}
		}
	}
	d.widenings++
	return d.Anything(d.Set(slices.Collect(maps.Keys(open))...))
}
