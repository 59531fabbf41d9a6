package link

import (
	"shlin/analysis/internal/ir"
	"shlin/domains"
	"shlin/internal/project"
)

// Link is a goal and one clause whose head it unifies with. All that depends only on the two is worked out once.
type Link struct {
	Code    *ir.Code
	Passing domains.Passing
	// Args are the goal's arguments, one for each of the code's parameters.
	Args []*ir.Term
	// Certain is set if the head is at least as general as the goal, so that unification cannot fail.
	Certain bool
	// Matched holds the goal's variables that a => head needs to find bound.
	Matched []ir.Var
}

// Targets are the clauses that a goal may enter.
type Targets struct {
	Links []*Link
	// Open is set if there may be more clauses, and Commits if a cut in one rules out the later ones.
	Open, Commits bool
	// Version is different whenever Links is.
	Version int

	predicate *Predicate
	// linked tells what the links were made from.
	linked struct{ version, meanings int }
}

func (l *Linker) targetsOf(goal *ir.Goal) *Targets {
	if goal.ID >= len(l.targets) {
		l.targets = append(l.targets, make([]Targets, l.Goals()-len(l.targets))...)
	}
	return &l.targets[goal.ID]
}

// Targets returns the clauses that a goal may enter.
func (l *Linker) Targets(goal *ir.Goal) Targets {
	pred := l.Predicate(goal)
	t := *l.targetsOf(goal)
	// Only a specialisation can go stale while its predicate stays the same.
	if t.linked.version == pred.version && (pred.Closures == 0 || t.linked.meanings == l.meanings) {
		return t
	}
	var old map[*ir.Code]*Link
	if len(t.Links) > 0 {
		old = make(map[*ir.Code]*Link, len(t.Links))
		for _, link := range t.Links {
			old[link.Code] = link
		}
	}
	t.Links = nil
	for _, generic := range pred.candidates(goal) {
		if ir.Clash(goal.Args, generic.Params) {
			continue
		}
		code, args := l.specialise(goal, generic, pred.Closures)
		link := old[code]
		if link == nil {
			link = l.link(code, args)
		}
		if link != nil {
			t.Links = append(t.Links, link)
		}
	}
	t.Commits = pred.Ordered && !pred.Open
	t.Open, t.Version, t.linked.version, t.linked.meanings = pred.Open, t.Version+1, pred.version, l.meanings
	*l.targetsOf(goal) = t
	return t
}

func (l *Linker) link(code *ir.Code, args []*ir.Term) *Link {
	l.Domain.Poll()
	p := &l.passing
	p.start(args, code.Params)
	if !p.unifier.UnifyAll(args, code.Params) || p.unifier.Cyclic && l.FiniteTrees {
		return nil
	}
	l.links++
	link := &Link{Code: code, Args: args, Passing: p.passing(l.Domain), Certain: p.unifier.Subsumes()}
	if form := code.Source.Form; form == project.Guarded || form == project.GuardedGrammar {
		for i, param := range code.Params {
			if args[i].IsVar() && !param.IsVar() {
				link.Matched = append(link.Matched, args[i].Var)
			}
		}
	}
	return link
}

// passingBuilder numbers the variables of a goal and a head together. It walks
// the two in step, so that variables that will be unified are neighbours.
type passingBuilder struct {
	// joint numbers the goal's variable v as 2v, and the head's as 2v+1.
	joint   ir.Numbering
	unifier ir.Unifier
	moves   [4][]domains.Move
}

func (p *passingBuilder) number(side ir.Side, v ir.Var) ir.Var { return p.joint.Of(2*v + ir.Var(side)) }

func (p *passingBuilder) start(args, params []*ir.Term) {
	if p.unifier.Number == nil {
		p.unifier.Number = p.number
	}
	p.joint.Reset()
	p.interleave(args, params)
}

func (p *passingBuilder) interleave(args, params []*ir.Term) {
	for i, arg := range args {
		if param := params[i]; !arg.IsVar() && arg.SameFunctor(param) && !(arg.Ground && param.Ground) {
			p.interleave(arg.Args, param.Args)
		} else {
			p.visit(ir.Left, arg)
			p.visit(ir.Right, param)
		}
	}
}

func (p *passingBuilder) visit(side ir.Side, t *ir.Term) {
	var small [16]ir.Var
	for _, v := range t.Occurrences(small[:0]) {
		p.number(side, v)
	}
}

func (p *passingBuilder) passing(d *domains.Domain) domains.Passing {
	for i := range p.moves {
		p.moves[i] = p.moves[i][:0]
	}
	for joint, v := range p.joint.Vars {
		side, move := v%2, domains.Move{From: v / 2, To: ir.Var(joint)}
		p.moves[side] = append(p.moves[side], move)
		p.moves[2+side] = append(p.moves[2+side], domains.Move{From: move.To, To: move.From})
	}
	return domains.Passing{
		FromGoal: d.Renaming(p.moves[0]), FromClause: d.Renaming(p.moves[1]),
		ToGoal: d.Renaming(p.moves[2]), ToClause: d.Renaming(p.moves[3]),
		Bindings: p.unifier.Bindings(d),
	}
}
