package link

import (
	"shlin/analysis/internal/ir"
	"shlin/domains"
	"shlin/prolog"
)

// passingBuilder numbers the variables of a goal and a head together. It walks
// the two in step, so that variables that will be unified are neighbours.
type passingBuilder struct {
	// numbers holds, for each side's variable, its joint number plus one.
	numbers [2][]ir.Var
	// joint holds each joint variable's variable on either side, or none.
	joint [][2]ir.Var
	// merges lets a head variable that meets a goal variable be that very variable.
	// Most arguments are like that, and it spares them their binding.
	merges  bool
	unifier ir.Unifier
	moves   [2][]domains.Move
}

const none = -1

func (p *passingBuilder) start(args, params []*ir.Term, merges bool) {
	if p.unifier.Number == nil {
		p.unifier.Number = p.number
	}
	for _, sides := range p.joint {
		for side, v := range sides {
			if v != none {
				p.numbers[side][v] = 0
			}
		}
	}
	p.joint, p.merges = p.joint[:0], merges
	p.interleave(args, params)
}

func (p *passingBuilder) slot(side ir.Side, v ir.Var) *ir.Var {
	if int(v) >= len(p.numbers[side]) {
		p.numbers[side] = append(p.numbers[side], make([]ir.Var, v+16)...)
	}
	return &p.numbers[side][v]
}

func (p *passingBuilder) number(side ir.Side, v ir.Var) ir.Var {
	slot := p.slot(side, v)
	if *slot == 0 {
		p.joint = append(p.joint, [2]ir.Var{none, none})
		p.joint[len(p.joint)-1][side], *slot = v, ir.Var(len(p.joint))
	}
	return *slot - 1
}

// isHeads reports whether a joint variable is the head's alone.
func (p *passingBuilder) isHeads(joint ir.Var) bool { return p.joint[joint][ir.Left] == none }

func (p *passingBuilder) interleave(args, params []*ir.Term) {
	for i, arg := range args {
		param := params[i]
		if !arg.IsVar() && arg.SameFunctor(param) && (!arg.Ground || !param.Ground) {
			// A qualifier that the system adds may come from the variable's own value, which is then not what the head gets.
			merges := p.merges
			p.merges = merges && (!arg.Is(":", 2) || arg.Args[0].Kind != prolog.Hole)
			p.interleave(arg.Args, param.Args)
			p.merges = merges
			continue
		}
		p.visit(ir.Left, arg)
		if p.merges && arg.IsVar() && param.IsVar() && *p.slot(ir.Right, param.Var) == 0 {
			if joint := p.number(ir.Left, arg.Var); p.joint[joint][ir.Right] == none {
				p.joint[joint][ir.Right], *p.slot(ir.Right, param.Var) = param.Var, joint+1
			}
		}
		p.visit(ir.Right, param)
	}
}

func (p *passingBuilder) visit(side ir.Side, t *ir.Term) {
	var small [16]ir.Var
	for _, v := range t.Occurrences(small[:0]) {
		p.number(side, v)
	}
}

// renamings returns the renaming from one side to the joint variables, and the one back.
func (p *passingBuilder) renamings(d *domains.Domain, side ir.Side) (from, to *domains.Renaming) {
	in, out := p.moves[0][:0], p.moves[1][:0]
	for joint, sides := range p.joint {
		if v := sides[side]; v != none {
			in, out = append(in, domains.Move{From: v, To: ir.Var(joint)}), append(out, domains.Move{From: ir.Var(joint), To: v})
		}
	}
	p.moves = [2][]domains.Move{in, out}
	return d.Renaming(in), d.Renaming(out)
}

func (p *passingBuilder) passing(d *domains.Domain) (passing domains.Passing) {
	passing.FromGoal, passing.ToGoal = p.renamings(d, ir.Left)
	passing.FromClause, passing.ToClause = p.renamings(d, ir.Right)
	passing.Bindings = p.unifier.Bindings(d)
	return passing
}
