package product

import (
	"shlin/analysis/internal/ir"
	"shlin/domains"
	"shlin/domains/shape"
)

// Passing is parameter passing between one goal and one clause.
type Passing struct {
	Sharing domains.Passing
	// Args are the goal's arguments, one for each of the code's parameters.
	Args []*ir.Term
	Code *ir.Code
}

// Entered is a call that has been unified with a head.
type Entered struct {
	// Entry is over the clause's variables.
	Entry State
	// Joint is over the variables of both, for the way back.
	Joint domains.State
}

// EnterSharing is the part of Enter that does not depend on shapes, so that calls which differ only in those can share it.
func (d *Domain) EnterSharing(call domains.State, p *Passing) Entered {
	entry, joint := d.Sharing.Enter(call, &p.Sharing)
	return Entered{Of(entry), joint}
}

// Enter completes what EnterSharing has returned for the call.
func (d *Domain) Enter(call State, e Entered, p *Passing) Entered {
	if !d.tracksShapes || e.Entry.IsBottom() || p.Code.Vars > maxVars {
		return e
	}
	var smallShapes [24]shape.Shape
	n := narrowing{Domain: d, shapes: append(smallShapes[:0], make([]shape.Shape, p.Code.Vars)...)}
	given := d.Shapes.Shapes(call.Shapes)
	for i, param := range p.Code.Params {
		if !n.transfer(param, p.Args[i], given) {
			return Entered{}
		}
	}
	var small [24]ir.Var
	vars := small[:0]
	for _, m := range p.Sharing.FromClause.Moves() {
		vars = append(vars, m.From)
	}
	entry, grounded := d.reduce(e.Entry.State, n.shapes, vars)
	if entry.IsBottom() {
		return Entered{}
	}
	if grounded != domains.NoVars {
		e.Joint = d.Sharing.AssumeGround(e.Joint, d.Sharing.RenameSet(grounded, p.Sharing.FromClause))
	}
	return Entered{State{entry, d.Shapes.Row(n.shapes)}, e.Joint}
}

// Leave returns what the end of a clause says about the goal's variables. Mutated are the clause's
// variables whose terms may have been assigned to, and the second result is the goal's.
func (d *Domain) Leave(call State, e Entered, exit Record, mutated domains.Set, p *Passing) (State, domains.Set) {
	sharing, inGoal := d.Sharing, domains.NoVars
	if len(p.Code.Body) == 0 {
		return d.answer(sharing.Rename(e.Joint, p.Sharing.ToGoal), call.Shapes, exit.Shapes, p), inGoal
	}
	if mutated != domains.NoVars {
		// The exit is no instance of the entry, so the entry must allow for the assignment too.
		inClause := domains.NoVars
		for i, param := range p.Code.Params {
			if vars := param.VarSet(sharing); sharing.Without(vars, mutated) != vars {
				inClause, inGoal = sharing.Either(inClause, vars), sharing.Either(inGoal, p.Args[i].VarSet(sharing))
			}
		}
		touched := sharing.Either(sharing.RenameSet(inClause, p.Sharing.FromClause), sharing.RenameSet(inGoal, p.Sharing.FromGoal))
		return Of(sharing.Leave(exit.State, sharing.Clobber(e.Joint, touched), &p.Sharing)), inGoal
	}
	return d.answer(sharing.Leave(exit.State, e.Joint, &p.Sharing), call.Shapes, exit.Shapes, p), inGoal
}

// answer adds the shapes of the goal's variables to their sharing state.
func (d *Domain) answer(s domains.State, call shape.Row, exit []shape.Shape, p *Passing) State {
	count := len(p.Sharing.FromGoal.Moves())
	if !d.tracksShapes || s.IsBottom() || count > maxVars {
		return Of(s)
	}
	var smallShapes [24]shape.Shape
	n := narrowing{Domain: d, shapes: append(smallShapes[:0], make([]shape.Shape, count)...)}
	copy(n.shapes, d.Shapes.Shapes(call))
	for i, arg := range p.Args {
		if arg.IsQualifiedAtRunTime() {
			// The head may have got a part of the variable's value, so what it found free need not be the variable.
			s = d.Sharing.MayGround(s, arg.VarSet(d.Sharing))
		}
		if !arg.Ground && !n.transfer(arg, p.Code.Params[i], exit) {
			return State{}
		}
	}
	var small [24]ir.Var
	vars := small[:0]
	for v := range ir.Var(count) {
		vars = append(vars, v)
	}
	if s, _ = d.reduce(s, n.shapes, vars); s.IsBottom() {
		return State{}
	}
	for v, own := range n.shapes {
		n.shapes[v] = d.Shapes.Cut(own, Depth)
	}
	return State{s, d.Shapes.Row(n.shapes)}
}
