package entries

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/models"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/domains"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// calledByTheSystem adds the tests, and the hooks that run while the program loads.
func (f *Finder) calledByTheSystem(p *project.Predicate) {
	switch {
	case len(p.Clauses) == 0:
	case p.IsExpansion():
		f.declared = append(f.declared, p.Key)
		f.addUnknown(p, "expansion hook", false)
		f.roots[len(f.roots)-1].Open = false // its arguments are the program's own text
		for _, c := range p.Clauses {
			if _, forOneGoal := link.ExpandedGoal(c); !forOneGoal { // else it counts where that goal is reached
				f.addMentioned(c, link.ExpansionData(c), "named by an expansion")
			}
		}
	case p.IsTest() && p.IsRequested():
		f.declared = append(f.declared, p.Key)
		f.tests(p)
	}
}

func (f *Finder) tests(p *project.Predicate) {
	s := newSpec(p)
	for _, c := range p.Clauses {
		if p.Arity < 2 || len(c.Head.Args) < 2 {
			continue
		}
		c.Head.Args[1].Walk(func(t *prolog.Term) bool {
			if t.Is("forall", 1) || t.Is("setup", 1) || t.Is("condition", 1) {
				s.unknown = s.args[1:] // these bind the test's variables before it runs
			}
			return true
		})
		f.addMentioned(c, c.Head.Args[1:], "test")
	}
	f.addQuery(s.clause(), false, report.Entry{Goal: p.String(), Reason: "test", Place: placeOf(p.Clauses[0])})
}

// addMentioned lets the predicates that some terms of a clause name be called with any arguments.
func (f *Finder) addMentioned(c *project.Clause, terms []*prolog.Term, reason string) {
	goal, known := f.mentioned[mentioning{c.Clause, c.Module}]
	if !known {
		goal = f.mentions(c.Module, terms)
		f.mentioned[mentioning{c.Clause, c.Module}] = goal
	}
	if goal != nil {
		f.add(solve.Root{Goal: goal, Call: domains.AllGround()}, report.Entry{Goal: excerpt(c.Text, c.Head), Reason: reason, Place: placeOf(c)})
	}
}

type mentioning struct {
	clause *prolog.Clause
	module string
}

// mentions returns a goal that calls what the terms name, or nil if they name no predicate.
func (f *Finder) mentions(module string, terms []*prolog.Term) *ir.Goal {
	mentions := query(&prolog.Term{Kind: prolog.Compound, Name: "$", Args: terms}, models.Module)
	mentions.Body = ir.New("mentions", ir.New(":", ir.New(module), mentions.Body))
	goal := f.linker.Query(mentions)
	if !slices.ContainsFunc(f.linker.Predicate(goal).Clauses[0].Callbacks, func(r ir.Reach) bool { return len(f.linker.Reached(r)) > 0 }) {
		return nil
	}
	return goal
}

func placeOf(c *project.Clause) *source.Place {
	return &source.Place{Path: c.File.Path, Start: c.Offset + int(c.Head.Span.Start), End: c.Offset + int(c.Head.Span.End)}
}
