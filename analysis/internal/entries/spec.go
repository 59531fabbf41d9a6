package entries

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/models"
	"shlin/prolog"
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
	return &ir.Clause{Body: link.Conjunction(goals), Form: project.Rule, Module: models.Module, Vars: s.vars}
}

// setMode makes the variable v ground for + and ++, fresh for - and --, and unknown otherwise.
func (s *spec) setMode(v *ir.Term, mode string) {
	switch mode {
	case "+", "++":
		s.bound = true
		s.facts = append(s.facts, ir.New("grounds", v))
	case "-", "--":
	default:
		s.unknown = append(s.unknown, v)
	}
}

func isMode(name string) bool {
	return slices.Contains([]string{"+", "++", "-", "--", "?", "@", ":", "!"}, name)
}

// parse reads an entry: a goal, a goal with modes for arguments, name/arity, or
// any of these before a colon and properties. In an assertion, and wherever
// properties are given, a variable is unknown unless they say more.
func (f *finder) parse(source *prolog.Term, module string, assertion bool) (*spec, error) {
	var converter ir.Converter
	t := converter.Convert(source)
	goal, properties, module := f.split(t, module)
	name, arity, isIndicator := indicator(goal)
	if !isIndicator && !goal.IsCallable() {
		return nil, errors.New("it is not a goal")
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
		case goal.Args[i].Kind == prolog.Atom && isMode(goal.Args[i].Name):
			moded[s.args[i].Var] = true
			s.setMode(s.args[i], goal.Args[i].Name)
		case len(goal.Args[i].Args) == 1 && isMode(goal.Args[i].Name) && goal.Args[i].Args[0].IsVar():
			s.args[i] = goal.Args[i].Args[0]
			moded[s.args[i].Var] = true
			s.setMode(s.args[i], goal.Args[i].Name)
		default:
			s.args[i] = goal.Args[i]
		}
	}
	for _, property := range properties {
		s.assume(property, moded)
	}
	if assertion || isIndicator || properties != nil {
		for _, v := range ir.Tuple(s.args...).Occurrences(nil) {
			if !moded[v] {
				s.unknown = append(s.unknown, ir.NewVar(v))
			}
		}
	}
	return s, nil
}

func (f *finder) split(t *ir.Term, module string) (goal *ir.Term, properties []*ir.Term, itsModule string) {
	for {
		switch {
		case t.Is("#", 2): // a Ciao comment
			t = t.Args[0]
		case t.Is(",", 2) && t.Args[0].Is(":", 2):
			t, properties = t.Args[0], append(properties, t.Args[1])
		case t.Is("/", 2) && t.Args[0].Is(":", 2), t.Is("//", 2) && t.Args[0].Is(":", 2):
			t = ir.New(":", t.Args[0].Args[0], ir.New(t.Name, t.Args[0].Args[1], t.Args[1]))
		case !t.Is(":", 2):
			return t, properties, module
		case t.Args[0].Kind == prolog.Atom && f.linker.Program.Resolve(module, t.Args[0].Name, 0).Predicate == nil:
			module, t = t.Args[0].Name, t.Args[1]
		default:
			t, properties = t.Args[0], append(properties, t.Args[1])
		}
	}
}

func indicator(t *ir.Term) (name string, arity int, ok bool) {
	if (t.Is("/", 2) || t.Is("//", 2)) && t.Args[0].Kind == prolog.Atom {
		if arity, err := strconv.Atoi(t.Args[1].Name); err == nil && t.Args[1].Kind == prolog.Integer && arity >= 0 {
			return t.Args[0].Name, arity + 2*(len(t.Name)-1), true
		}
	}
	return t.Name, len(t.Args), false
}

// groundTypes are the properties, in Ciao's and in ISO's names, that only ground terms have.
var groundTypes = []string{"ground", "gnd", "atom", "atm", "atomic", "constant", "integer", "int", "nnegint", "number", "num", "float", "flt"}

// assume adds what a property says. One that is not understood says nothing, which is sound.
func (s *spec) assume(t *ir.Term, fresh map[ir.Var]bool) {
	switch {
	case t.Is(",", 2):
		s.assume(t.Args[0], fresh)
		s.assume(t.Args[1], fresh)
	case t.Is("*", 2), t.Kind == prolog.Atom && len(s.args) == 1:
		// Ciao's product: a property for each argument.
		for _, arg := range slices.Backward(s.args) {
			property := t
			if t.Is("*", 2) {
				t, property = t.Args[0], t.Args[1]
			} else {
				t = ir.New("term")
			}
			if property.IsCallable() {
				s.assume(property.Extended(arg), fresh)
			}
		}
	case len(t.Args) == 1 && slices.Contains(groundTypes, t.Name):
		s.facts = append(s.facts, ir.New("is_ground", t.Args[0]))
	case t.Is("var", 1), t.Is("free", 1):
		for _, v := range t.Occurrences(nil) {
			s.facts = append(s.facts, ir.New("is_var", ir.NewVar(v)))
		}
	case t.Is("ivar", 1), t.Is("fresh", 1):
		for _, v := range t.Occurrences(nil) {
			fresh[v] = true
		}
	case t.Is("linear", 1):
		for _, v := range t.Occurrences(nil) {
			s.facts = append(s.facts, ir.New("is_linear", ir.NewVar(v)))
		}
	case t.Is("indep", 2):
		s.facts = append(s.facts, ir.New("are_independent", t.Args[0], t.Args[1]))
	case t.Is("mshare", 1):
		s.assumeGroups(t.Args[0])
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
