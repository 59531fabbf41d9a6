package solve

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/product"
	"shlin/domains"
	"shlin/prolog/project"
)

// The store is what a program keeps outside its variables. Each of its cells is
// one more unknown of the fixpoint: a node with an answer and readers, but no clauses.

// cell is the place of one key. Its answer is over a variable for each of arity values.
type cell struct {
	space ir.Space
	name  string
	arity int
	// anyKey marks the cell of what was written to a key that is not known. Every read gets it too.
	anyKey bool
}

func unknownKey(space ir.Space) cell { return cell{space: space, arity: 1, anyKey: true} }

// write is one value that a body adds to a cell.
type write struct {
	cell  *pattern
	value product.State
}

func (s *Solver) cell(c cell) *pattern {
	p := s.cells[c]
	if p == nil {
		p = &pattern{cell: &c}
		s.cells[c] = p
	}
	return p
}

func (r *run) anything(count int) product.State {
	vars := make([]ir.Var, count)
	for v := range vars {
		vars[v] = ir.Var(v)
	}
	return product.Of(r.d.Anything(r.d.Set(vars...)))
}

// cellNode returns the node that holds a cell's value in this run.
func (r *run) cellNode(p *pattern) *Node {
	if p.run != r.number {
		p.run, p.callee = r.number, Callee{Node: r.newNode(p)}
		p.callee.stable = true
		r.cellNodes = append(r.cellNodes, p.callee.Node)
	}
	return p.callee.Node
}

func (r *run) write(w write) {
	n := r.cellNode(w.cell)
	r.grow(n, Answer{State: w.value, Mutated: domains.NoVars})
}

// addHazards grows the one cell that is no part of the program's own store. Only the bodies that care read it.
func (r *run) addHazards(h ir.Hazards) {
	if h != 0 {
		r.grow(r.cellNode(r.hazardCell), Answer{Mutated: domains.NoVars, hazards: h})
	}
}

// open lets a cell hold anything.
func (r *run) open(c cell) { r.write(write{r.cell(c), r.anything(c.arity)}) }

// openSpace lets every key of a space hold anything.
func (r *run) openSpace(space ir.Space) { r.open(unknownKey(space)) }

func (r *run) openStore() {
	for space := range ir.Spaces {
		r.openSpace(ir.Space(space))
	}
}

// openUnwritten lets the cells that are read, but that the program has nothing for, hold anything: something else must fill them.
// If some goals are left out, it may be they.
func (r *run) openUnwritten(goalsLeftOut bool) {
	for _, n := range r.cellNodes {
		c := n.pattern.cell
		if n.pattern == r.hazardCell || c.anyKey || c.space == ir.Exceptions || !n.Answer.State.IsBottom() {
			continue
		}
		hasClauses := func(p *project.Predicate) bool { return p.Arity == c.arity && len(p.Clauses) > 0 }
		if c.space != ir.Clauses || (goalsLeftOut || !r.Linker.Stores(c.name, c.arity)) && !slices.ContainsFunc(r.Linker.Program.Named(c.name), hasClauses) {
			r.open(*c)
		}
	}
}

// cellsOf returns the cells that a step's key may be, and whether it is certain to be one of them.
func (e *evaluator) cellsOf(step *ir.Store, f flow) (cells []cell, known bool) {
	arity := len(step.Renaming.Moves())
	if step.Key == nil {
		return nil, false
	}
	key := e.p.ShapeOf(step.Key, f.Shapes)
	functors, complete := e.p.Shapes.Functors(key)
	for _, functor := range functors {
		cells = append(cells, cell{space: step.Space, name: functor.Name, arity: arity})
	}
	return cells, complete && e.p.Shapes.Parts(key).Kinds == 0
}

func (e *evaluator) store(step *ir.Store, f flow) {
	value := e.p.Project(f.Frame, step.Renaming)
	cells, known := e.cellsOf(step, f)
	if !known {
		if cells = []cell{unknownKey(step.Space)}; len(step.Renaming.Moves()) == 0 {
			value = e.anything(1)
		}
	}
	for _, c := range cells {
		e.out.writes = append(e.out.writes, write{e.cell(c), value})
	}
}

func (e *evaluator) fetch(step *ir.Fetch, f flow) flow {
	cells, known := e.cellsOf((*ir.Store)(step), f)
	value := e.anything(1) // libraries have keys too
	if known {
		value = e.ask(e.cell(unknownKey(step.Space))).State
	}
	if step.Space == ir.Clauses && !value.IsBottom() {
		// That is a whole clause, of which only the groundness carries over to its arguments.
		if ground := e.d.NonGround(value.State) == domains.NoVars; !ground {
			value = e.anything(len(step.Renaming.Moves()))
		}
		value.Shapes = 0
	}
	for _, c := range cells {
		value = e.p.Join(value, e.ask(e.cell(c)).State)
	}

	if step.Space == ir.GlobalVariables && !value.IsBottom() && (e.d.NonGround(value.State) != domains.NoVars || e.p.AssignsVariables()) {
		return e.fetchShared(step, value, f)
	}
	if f = (flow{Frame: e.p.Introduce(f.Frame, value, step.Renaming)}); step.Space == ir.Clauses && !f.IsBottom() && e.allowsFor(ir.Globals) {
		return e.global(f) // an asserted rule may read them
	}
	return f
}

// fetchShared reads a global variable that may hold variables. That makes no copy, so two readers share.
func (e *evaluator) fetchShared(step *ir.Fetch, value product.State, f flow) flow {
	into := ir.NewVar(step.Renaming.Moves()[0].To)
	f = e.recall(e.meet(f, step.Renaming.Targets), step.Renaming.Targets)
	if shapes := e.p.Shapes.Shapes(value.Shapes); shapes != nil && !e.p.AssignsVariables() {
		f.Frame = e.p.Narrow(f.Frame, into, shapes[0])
	}
	return f
}
