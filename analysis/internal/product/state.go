// Package product is the state that the solver works on: a sharing state and a
// shape for each variable, which tell each other what is ground. The solver
// reaches both through this package, so a further component is added here.
package product

import (
	"shlin/analysis/internal/ir"
	"shlin/domains"
	"shlin/domains/shape"
)

// Domain builds and combines states. It is not safe for concurrent use.
type Domain struct {
	Sharing *domains.Domain
	Shapes  *shape.Store
	// tracksShapes is off for sharing alone. Every shape is then Any.
	tracksShapes bool

	assignments Assignments
	overwritten map[shape.Shape]shape.Shape
	// constants holds the shapes of ground terms.
	constants map[*ir.Term]shape.Shape
	// stack holds the arguments of the terms that are being taken apart or built.
	stack       []shape.Shape
	scratch     []shape.Shape
	application application
}

// New returns the product of two domains, for a program that makes no assignments but the given ones.
func New(sharing *domains.Domain, shapes *shape.Store, tracksShapes bool, assignments Assignments) *Domain {
	return &Domain{
		Sharing: sharing, Shapes: shapes, tracksShapes: tracksShapes, assignments: assignments,
		overwritten: map[shape.Shape]shape.Shape{}, constants: map[*ir.Term]shape.Shape{},
	}
}

// TracksShapes reports whether shapes are a part of the states.
func (d *Domain) TracksShapes() bool { return d.tracksShapes }

const (
	// Depth is how many nested functors a shape keeps in a call or an answer.
	Depth = 4
	// maxVars is the most variables of a goal or a clause that have shapes: each step copies them.
	maxVars = 400
)

// State describes the variables of a goal, or of a clause as it is entered.
// Equal states are ==, and the zero State is bottom.
type State struct {
	domains.State
	Shapes shape.Row
}

// Of returns the state that says nothing about shapes.
func Of(sharing domains.State) State { return State{State: sharing} }

// Join returns a state that describes all that a and b do.
func (d *Domain) Join(a, b State) State {
	if a.IsBottom() || a == b {
		return b
	}
	if b.IsBottom() {
		return a
	}
	return State{d.Sharing.Join(a.State, b.State), d.JoinRows(a.Shapes, b.Shapes)}
}

// JoinRows joins shapes variable by variable.
func (d *Domain) JoinRows(a, b shape.Row) shape.Row {
	if a == b || a == 0 || b == 0 {
		return min(a, b)
	}
	x, y := d.Shapes.Shapes(a), d.Shapes.Shapes(b)
	joined, grown := d.scratch[:0], len(y) < len(x)
	for v := range min(len(x), len(y)) {
		joined = append(joined, d.Shapes.Join(x[v], y[v]))
		grown = grown || joined[v] != x[v]
	}
	if d.scratch = joined; !grown {
		return a
	}
	return d.Shapes.Row(joined)
}

// Covers reports whether general describes all that specific does.
func (d *Domain) Covers(general, specific State) bool {
	if specific.IsBottom() {
		return true
	}
	own := d.Shapes.Shapes(specific.Shapes)
	for v, s := range d.Shapes.Shapes(general.Shapes) {
		if !d.Shapes.Covers(s, at(own, ir.Var(v))) {
			return false
		}
	}
	return d.Sharing.Covers(general.State, specific.State)
}

// Unknown is a goal that may bind all the variables in any way. That keeps their shapes.
func (d *Domain) Unknown(s State) State {
	s.State = d.Sharing.Unknown(s.State, d.Sharing.NonGround(s.State))
	return s
}

func at(shapes []shape.Shape, v ir.Var) shape.Shape {
	if int(v) < len(shapes) {
		return shapes[v]
	}
	return shape.Any
}

// reduce makes a sharing state and the shapes of some of its variables tell each other what
// is ground. It changes the shapes, and also returns the variables that the state has learnt of.
func (d *Domain) reduce(s domains.State, shapes []shape.Shape, vars []ir.Var) (domains.State, domains.Set) {
	var small [16]ir.Var
	open, free, grounded := d.Sharing.NonGround(s), s.Free(), small[:0]
	for _, v := range vars {
		switch own := shapes[v]; {
		case open == domains.NoVars || !d.Sharing.Has(open, v):
			if shapes[v] = d.Shapes.Meet(own, shape.Ground); shapes[v] == shape.None {
				return domains.State{}, domains.NoVars
			}
		case own == shape.Any:
		case d.Sharing.Has(free, v):
			return domains.State{}, domains.NoVars
		case d.Shapes.IsGround(own):
			grounded = append(grounded, v)
		}
	}
	if len(grounded) == 0 {
		return s, domains.NoVars
	}
	set := d.Sharing.Set(grounded...)
	return d.Sharing.AssumeGround(s, set), set
}
