package domains

import "shlin/domains/internal/zdd"

// IsGround reports whether all the variables are certainly ground.
func (d *Domain) IsGround(s State, vars Set) bool {
	return d.z.Without(vars, d.z.Support(s.groups)) == vars
}

// IsFree reports whether t is certainly an unbound variable.
func (d *Domain) IsFree(s State, t Term) bool {
	return t.isVariable && !s.IsBottom() && d.z.Without(t.vars, s.free) == NoVars
}

// IsLinear reports whether t certainly holds no run-time variable twice.
func (d *Domain) IsLinear(s State, t Term) bool {
	return d.ask(func() bool { return d.z.Once(s.groups, t.bag) == d.z.Related(s.groups, t.vars) })
}

// AreIndependent reports whether a and b certainly share nothing.
func (d *Domain) AreIndependent(s State, a, b Set) bool {
	return d.ask(func() bool { return d.z.Related(d.z.Related(s.groups, a), b) == zdd.None })
}

// ask answers "not certain" if the budget stops the question.
func (d *Domain) ask(question func() bool) (certain bool) {
	d.orElse(func() State { certain = question(); return State{} }, func() State { return State{} })
	return certain
}

// Free returns the variables that are certainly unbound.
func (s State) Free() Set {
	if s.IsBottom() {
		return NoVars
	}
	return s.free
}

// NonGround returns the variables that may hold a run-time variable.
func (d *Domain) NonGround(s State) Set { return d.z.Support(s.groups) }

// NonLinear returns the variables that may hold a run-time variable twice.
func (d *Domain) NonLinear(s State) Set { return d.z.Repeated(s.groups) }

// CountGroups returns the number of non-empty groups, ignoring linearity.
func (d *Domain) CountGroups(s State) float64 { return d.z.Count(s.groups) }

// Cube stands for the groups made of its required members and any of its optional ones.
type Cube = zdd.Cube

// Cover writes s as a list of cubes. If that takes more than limit members, the list is a coarser one and exact is false.
func (d *Domain) Cover(s State, limit int) (cubes []Cube, exact bool) {
	return d.z.Cover(s.groups, limit)
}

// Snapshot is the states of a Domain at one moment. Any goroutine may read it while the Domain goes on working.
type Snapshot struct{ view zdd.View }

// Snapshot returns the states built so far.
func (d *Domain) Snapshot() Snapshot { return Snapshot{d.z.View()} }

// Mirror is a Domain without a budget that holds copies of another's states.
type Mirror struct {
	*Domain
	copied map[zdd.Family]zdd.Family
}

// NewMirror returns an empty mirror of d.
func (d *Domain) NewMirror() *Mirror {
	config := d.config
	config.MaxNodes = 0
	return &Mirror{&Domain{config: config, z: zdd.NewStore(), kind: d.kind, bind: d.bind}, map[zdd.Family]zdd.Family{}}
}

// Import copies a state from a snapshot of the mirrored Domain.
func (m *Mirror) Import(from Snapshot, s State) State {
	return State{m.z.Import(from.view, s.groups, m.copied), m.ImportSet(from, s.free)}
}

// ImportSet copies a set from a snapshot of the mirrored Domain.
func (m *Mirror) ImportSet(from Snapshot, set Set) Set {
	return Set(m.z.Import(from.view, zdd.Family(set), m.copied))
}

// IsSharp reports whether s is as precise as a state can be: each variable is ground, or free and independent.
func (d *Domain) IsSharp(s State) bool { return s.IsBottom() || s.groups == d.z.Singles(s.free) }

// SharingWith returns the variables that may share with one of vars.
func (d *Domain) SharingWith(s State, vars Set) Set {
	sharing := d.z.Support(s.groups)
	d.ask(func() bool { sharing = d.z.Support(d.z.Related(s.groups, vars)); return true })
	return sharing
}

// Covers reports whether general describes all that specific does.
func (d *Domain) Covers(general, specific State) bool {
	return specific.IsBottom() || d.ask(func() bool {
		return d.z.Diff(specific.groups, general.groups) == zdd.None && d.z.Without(general.free, specific.free) == NoVars
	})
}
