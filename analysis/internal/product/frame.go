package product

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/domains"
	"shlin/domains/shape"
)

// Record is what is known at one point of a clause.
type Record struct {
	State domains.State
	// Known are the variables that State describes. The others are dead, or not met yet and then fresh.
	Known domains.Set
	// Shapes is indexed by variable, dead ones included, and is nil if there are none. It never changes.
	Shapes []shape.Shape
}

// Equal reports whether two records say the same.
func (r Record) Equal(s Record) bool {
	return r.State == s.State && r.Known == s.Known && slices.Equal(r.Shapes, s.Shapes)
}

// Frame is the state of a clause's body on one path. The zero Frame is bottom.
type Frame struct {
	Record
	// grounded are the variables whose shapes have been told that they are ground.
	grounded domains.Set
	// equations hold on the path. They are solved again when a variable in them narrows.
	equations *equation
}

type equation struct {
	x, y    *ir.Term
	vars    uint64
	earlier *equation
}

// maxEquations is how many of the latest equations are solved again, and maxRounds how often for one step.
const (
	maxEquations = 48
	maxRounds    = 4
)

// IsBottom reports whether no run gets here.
func (f Frame) IsBottom() bool { return f.State.IsBottom() }

// Start returns the frame in which a body starts. The entry describes the parameters' variables.
func (d *Domain) Start(entry State, code *ir.Code, params domains.Set) Frame {
	f := Frame{Record: Record{State: d.Sharing.Fresh(entry.State, code.Fresh), Known: d.Sharing.Either(params, code.Fresh)}, grounded: domains.NoVars}
	if d.tracksShapes && code.Vars <= maxVars {
		if f.Shapes = d.Shapes.Shapes(entry.Shapes); len(code.Body) > 0 {
			f.Shapes = append(make([]shape.Shape, 0, code.Vars), f.Shapes...)[:code.Vars]
		}
	}
	return f
}

// Meet brings the variables into the state, fresh if they are new.
func (d *Domain) Meet(f Frame, vars domains.Set) Frame {
	if fresh := d.Sharing.Without(vars, f.Known); fresh != domains.NoVars {
		f.State, f.Known = d.Sharing.Fresh(f.State, fresh), d.Sharing.Either(f.Known, fresh)
	}
	return f
}

// Drop takes dead variables out of the sharing state.
func (d *Domain) Drop(f Frame, dead domains.Set) Frame {
	if dead != domains.NoVars && !f.IsBottom() {
		f.State, f.Known = d.Sharing.Forget(f.State, dead), d.Sharing.Without(f.Known, dead)
	}
	return f
}

// JoinRecords returns what is known where two paths come together.
func (d *Domain) JoinRecords(a, b Record) Record {
	if a.State.IsBottom() {
		return b
	}
	if b.State.IsBottom() {
		return a
	}
	a, b = d.Meet(Frame{Record: a}, b.Known).Record, d.Meet(Frame{Record: b}, a.Known).Record
	if a.State = d.Sharing.Join(a.State, b.State); !slices.Equal(a.Shapes, b.Shapes) {
		a.Shapes = slices.Clone(a.Shapes)
		for v, s := range a.Shapes {
			a.Shapes[v] = d.Shapes.Join(s, b.Shapes[v])
		}
	}
	return a
}

// Rejoin returns the frame after some alternatives that started from f, and whose ends joined is the join of.
func (d *Domain) Rejoin(f Frame, joined Record) Frame {
	if joined.State.IsBottom() {
		return Frame{}
	}
	// Each alternative has solved the equations for itself, which says more than solving them now would.
	f.Record, f.grounded = joined, d.Sharing.Without(f.grounded, d.Sharing.NonGround(joined.State))
	return f
}

func (d *Domain) narrow(f Frame) narrowing {
	return narrowing{Domain: d, shapes: f.Shapes, shared: true}
}

// With returns f with another sharing state, in which further variables may be known.
func (d *Domain) With(f Frame, s domains.State, added domains.Set) Frame {
	if f.State = s; added != domains.NoVars {
		f.Known = d.Sharing.Either(f.Known, added)
	}
	n := d.narrow(f)
	return n.settle(f, true)
}

// Narrow records that a term has a shape.
func (d *Domain) Narrow(f Frame, t *ir.Term, s shape.Shape) Frame {
	n := d.narrow(f)
	return n.settle(f, f.Shapes == nil || n.term(t, s))
}

// Equate records that two terms are equal, now that the sharing state is s.
func (d *Domain) Equate(f Frame, s domains.State, x, y *ir.Term) Frame {
	f.State = s
	n := d.narrow(f)
	if f.Shapes == nil || s.IsBottom() {
		return n.settle(f, true)
	}
	e := &equation{x: x, y: y, earlier: f.equations}
	if !x.Ground && !y.Ground {
		var small [16]ir.Var
		for _, v := range y.Occurrences(x.Occurrences(small[:0])) {
			e.vars |= bit(v)
		}
		f.equations = e
	}
	return n.settle(f, n.solve(e))
}

func (n *narrowing) solve(e *equation) bool {
	return n.transfer(e.x, e.y, n.shapes) && n.transfer(e.y, e.x, n.shapes)
}

// settle returns f with the narrowed shapes, once the equations and the sharing state have had their say.
func (n *narrowing) settle(f Frame, fits bool) Frame {
	if !fits || f.IsBottom() {
		return Frame{}
	}
	for round := 0; f.Shapes != nil && round < maxRounds; round++ {
		ground := n.Sharing.Without(f.Known, n.Sharing.NonGround(f.State))
		if news := n.Sharing.Without(ground, f.grounded); news != domains.NoVars {
			f.grounded = n.Sharing.Either(f.grounded, news)
			for _, v := range n.Sharing.Vars(news) {
				if !n.Shapes.IsGround(n.shapes[v]) && !n.variable(v, shape.Ground) {
					return Frame{}
				}
			}
		}
		changed := n.changed
		if changed == 0 {
			break
		}
		n.changed = 0
		for e, i := f.equations, 0; e != nil && i < maxEquations; e, i = e.earlier, i+1 {
			if e.vars&(changed|n.changed) != 0 && !n.solve(e) {
				return Frame{}
			}
		}
		if f.State = n.tell(f, changed|n.changed); f.IsBottom() {
			return Frame{}
		}
	}
	f.Shapes = n.shapes
	return f
}

// tell returns the sharing state once it has heard of the shapes of some variables.
func (n *narrowing) tell(f Frame, changed uint64) domains.State {
	var small [16]ir.Var
	open, vars := n.Sharing.NonGround(f.State), small[:0]
	if open == domains.NoVars {
		return f.State
	}
	for v := range ir.Var(len(n.shapes)) {
		if changed&bit(v) != 0 && n.shapes[v] != shape.Any && n.Sharing.Has(open, v) {
			vars = append(vars, v)
		}
	}
	s, _ := n.reduce(f.State, n.shapes, vars)
	return s
}

// Project returns the state of the variables that a renaming keeps, under their new numbers.
func (d *Domain) Project(f Frame, r *domains.Renaming) State {
	s := Of(d.Sharing.Rename(f.State, r))
	if moves := r.Moves(); f.Shapes != nil && len(moves) <= maxVars {
		d.scratch = append(d.scratch[:0], make([]shape.Shape, len(moves))...)
		for _, m := range moves {
			d.scratch[m.To] = d.Shapes.Cut(f.Shapes[m.From], Depth)
		}
		s.Shapes = d.Shapes.Row(d.scratch)
	}
	return s
}

// Extend returns the frame after a goal. The answer is over the goal's variables, which back renames to the frame's.
func (d *Domain) Extend(f Frame, answer State, back *domains.Renaming) Frame {
	f.State = d.Sharing.Extend(f.State, answer.State, back)
	return d.narrowAll(f, d.Shapes.Shapes(answer.Shapes), back)
}

// Introduce adds new variables, which share with no other. The state s describes them under the numbers that r renames.
func (d *Domain) Introduce(f Frame, s State, r *domains.Renaming) Frame {
	f.State, f.Known = d.Sharing.Beside(f.State, d.Sharing.Rename(s.State, r)), d.Sharing.Either(f.Known, r.Targets)
	return d.narrowAll(f, d.Shapes.Shapes(s.Shapes), r)
}

// Copy binds the targets of r, which are new, to a renamed copy of its sources.
func (d *Domain) Copy(f Frame, r *domains.Renaming) Frame {
	f.State, f.Known = d.Sharing.Copy(f.State, r), d.Sharing.Either(f.Known, r.Targets)
	return d.narrowAll(f, f.Shapes, r)
}

// Collect binds a new variable to a list of copies of a template's instances in another frame.
func (d *Domain) Collect(f, solutions Frame, c ir.Collect) Frame {
	f.State = d.Sharing.Collect(f.State, c.Into, solutions.State, c.Template.Abstract)
	f.Known = d.Sharing.Either(f.Known, d.Sharing.Set(c.Into))
	element := shape.None
	if !solutions.IsBottom() && f.Shapes != nil {
		element = d.ShapeOf(c.Template.Term, solutions.Shapes)
	}
	n := d.narrow(f)
	return n.settle(f, n.variable(c.Into, d.Shapes.List(element)))
}

func (d *Domain) narrowAll(f Frame, shapes []shape.Shape, r *domains.Renaming) Frame {
	n, fits := d.narrow(f), true
	for _, m := range r.Moves() {
		if s := at(shapes, m.From); fits && s != shape.Any {
			fits = n.variable(m.To, s)
		}
	}
	return n.settle(f, fits)
}
