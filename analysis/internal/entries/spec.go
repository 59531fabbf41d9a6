package entries

import (
	"errors"
	"fmt"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/models"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// spec is a call and what is known of its variables. Those it says nothing about are fresh.
type spec struct {
	predicate *project.Predicate
	args      []*ir.Term
	vars      int
	unknown   []*ir.Term
	// facts are goals in the models' vocabulary.
	facts []*ir.Term
	// bound is set if some argument stands for terms that are not in the entry's text.
	bound bool
}

// newSpec returns the call with a fresh variable for each argument.
func newSpec(p *project.Predicate) *spec {
	s := &spec{predicate: p, args: make([]*ir.Term, p.Arity)}
	for i := range s.args {
		s.args[i] = s.fresh()
	}
	return s
}

func (s *spec) fresh() *ir.Term {
	s.vars++
	return ir.NewVar(ir.Var(s.vars - 1))
}

func (s *spec) open() bool { return s.bound || len(s.unknown) > 0 }

func (s *spec) clause() *ir.Clause {
	goals := append([]*ir.Term{ir.New("unknown", ir.Tuple(s.unknown...))}, s.facts...)
	goals = append(goals, ir.New(":", ir.New(s.predicate.Module), ir.New(s.predicate.Name, s.args...)))
	return &ir.Clause{Body: link.Conjunction(goals), Form: lang.Rule, Module: models.Module, Vars: s.vars}
}

// setMode makes the variable v ground for + and ++, fresh for - and --, and unknown otherwise.
func (s *spec) setMode(v *ir.Term, mode string) {
	switch mode {
	case "+", "++":
		s.bound = true
		s.facts = append(s.facts, ir.New("grounds", v))
	case unaliased:
		s.bound = true
		s.facts = append(s.facts, ir.New("fresh", v))
	case "-", "--":
	default:
		s.unknown = append(s.unknown, v)
	}
}

// parse reads an entry: a goal, a goal with modes for arguments, name/arity, or
// any of these before a colon and properties. In an assertion, and wherever
// properties are given, a variable is unknown unless they say more.
func (f *Finder) parse(source *prolog.Term, module string, assertion bool) (*spec, error) {
	var converter ir.Converter

	entry := f.linker.Program.Entry(module, source)
	goal := converter.Convert(entry.Head)
	module, name, arity := entry.Module, goal.Name, len(goal.Args)
	indicator, isIndicator := lang.AsIndicator(module, goal)
	if isIndicator {
		module, name, arity = indicator.Module, indicator.Name.Name, indicator.Arity
	}
	if goal.Is(",", 2) || goal.Is(";", 2) || len(project.SplitEntries(source)) > 1 {
		return nil, project.ErrSeveralGoals
	}
	if !isIndicator && !goal.IsCallable() {
		return nil, errors.New("it is not a goal")
	}
	properties := entry.Properties(arity)
	subjects := make([][]*ir.Term, len(properties))
	for i, property := range properties {
		for _, subject := range property.Subjects {
			subjects[i] = append(subjects[i], converter.Convert(subject))
		}
	}
	p := f.linker.Program.Resolve(module, name, arity).Predicate
	if p == nil {
		return nil, fmt.Errorf("the program does not define %s/%d", name, arity)
	}
	s := &spec{predicate: p, vars: len(converter.Names), args: make([]*ir.Term, arity)}
	moded := map[ir.Var]bool{}
	for i := range s.args {
		switch s.args[i] = s.fresh(); {
		case isIndicator:
		case goal.Args[i].Kind == prolog.Atom && lang.IsMode(goal.Args[i].Name):
			moded[s.args[i].Var] = true
			s.setMode(s.args[i], goal.Args[i].Name)
		case len(goal.Args[i].Args) == 1 && lang.IsMode(goal.Args[i].Name) && goal.Args[i].Args[0].IsVar():
			s.args[i] = goal.Args[i].Args[0]
			moded[s.args[i].Var] = true
			s.setMode(s.args[i], goal.Args[i].Name)
		default:
			s.args[i] = goal.Args[i]
		}
	}
	for i, property := range properties {
		if property.Subjects == nil {
			subjects[i] = s.args[property.Arg:][:1]
		}
		s.assume(property.Claim, subjects[i], moded)
	}
	if assertion || isIndicator || entry.HasPrecondition() {
		for _, v := range ir.Tuple(s.args...).Occurrences(nil) {
			if !moded[v] {
				s.unknown = append(s.unknown, ir.NewVar(v))
			}
		}
	}
	return s, nil
}

// assume adds what a property says. One that is not understood says nothing, which is sound.
func (s *spec) assume(claim lang.Claim, subjects []*ir.Term, fresh map[ir.Var]bool) {
	switch claim {
	case lang.Ground:
		s.facts = append(s.facts, ir.New("is_ground", subjects...))
	case lang.Independent:
		s.facts = append(s.facts, ir.New("are_independent", subjects...))
	case lang.Groups:
		s.assumeGroups(subjects[0])
	}
	// These may be said of a list of variables.
	for _, v := range ir.Tuple(subjects...).Occurrences(nil) {
		switch claim {
		case lang.Unbound:
			s.facts = append(s.facts, ir.New("is_var", ir.NewVar(v)))
		case lang.Linear:
			s.facts = append(s.facts, ir.New("is_linear", ir.NewVar(v)))
		case lang.Fresh:
			fresh[v] = true
		}
	}
}

// assumeGroups makes two variables of the groups independent unless some group has both.
func (s *spec) assumeGroups(list *ir.Term) {
	groups, _ := list.Elements()
	vars := list.Occurrences(nil)
	slices.Sort(vars)
	vars = slices.Compact(vars)
	for i, x := range vars {
		for _, y := range vars[:i] {
			if !slices.ContainsFunc(groups, func(g *ir.Term) bool {
				members := g.Occurrences(nil)
				return slices.Contains(members, x) && slices.Contains(members, y)
			}) {
				s.facts = append(s.facts, ir.New("are_independent", ir.NewVar(x), ir.NewVar(y)))
			}
		}
	}
}
