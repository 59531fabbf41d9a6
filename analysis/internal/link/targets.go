package link

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/product"
)

// Link is a goal and one clause whose head it unifies with. All that depends only on the two is worked out once.
type Link struct {
	product.Passing
	// Certain is set if the head is at least as general as the goal, so that unification cannot fail.
	Certain bool
	// Cyclic is set if unifying the two builds a cyclic term.
	Cyclic bool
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
	pred, called := l.Predicate(goal), l.CalledArguments(goal)
	if pred.made != nil {
		l.define(pred)
	}
	t := *l.targetsOf(goal)
	// Only a specialisation can go stale while its predicate stays the same.
	if t.linked.version == pred.version && (called == 0 || t.linked.meanings == l.meanings) {
		return t
	}
	var old map[*ir.Code][]*Link // clauses that are alike have one code, and each keeps its own link
	if len(t.Links) > 0 {
		old = make(map[*ir.Code][]*Link, len(t.Links))
		for i, link := range t.Links {
			if alike := old[link.Code]; alike != nil {
				old[link.Code] = append(alike, link)
			} else {
				old[link.Code] = t.Links[i : i+1 : i+1]
			}
		}
	}
	t.Links = nil
	for _, generic := range pred.candidates(goal) {
		if ir.Clash(goal.Args, generic.Params) {
			continue
		}
		code, args := l.specialise(goal, generic, called)
		if kept := old[code]; len(kept) > 0 {
			t.Links, old[code] = append(t.Links, kept[0]), kept[1:]
		} else if link := l.link(code, args); link != nil {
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
	p.start(args, code.Params, l.Domain.BindsExactly())
	if !p.unifier.UnifyAll(args, code.Params) || p.unifier.Cyclic && l.FiniteTrees {
		return nil
	}
	l.Work.Linked++
	link := &Link{Passing: product.Passing{Code: code, Args: args, Sharing: p.passing(l.Domain)}, Certain: p.unifier.BindsOnly(p.isHeads), Cyclic: p.unifier.Cyclic}
	if form := code.Source.Form; form.IsGuarded() {
		for i, param := range code.Params {
			if args[i].IsVar() && !param.IsVar() {
				link.Matched = append(link.Matched, args[i].Var)
			}
		}
	}
	return link
}
