package solve

import (
	"maps"
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

// A goal that is only known at run time must get its name from somewhere. If no
// entry passes terms in, and nothing builds or reads atoms, the name is in the
// program's text, as data. Otherwise it may be any that the goal's module sees,
// or any in a module that is named as data.

// dataNames holds the names that occur as data.
type dataNames struct {
	program *project.Program
	index   *link.Names
	names   map[string]bool
	// libraryGoal is set if some data could be a call of a built-in that makes a name for a later goal.
	libraryGoal bool
	hazards     ir.Hazards
	// writes is set if some data could be a goal that writes to the store.
	writes bool
}

func (r *run) dataNames() *dataNames {
	if r.data != nil {
		return r.data
	}
	l := r.Linker
	n := &dataNames{program: l.Program, index: l.Names, names: map[string]bool{}}
	r.data = n
	for _, pred := range l.Predicates {
		for _, code := range pred.Clauses {
			n.addClause(code)
		}
	}
	for _, root := range l.Roots {
		n.addClause(root)
	}
	return n
}

func (n *dataNames) addClause(code *ir.Code) {
	if head := code.Source.Head; head != nil {
		n.addArguments(head)
	}
	for _, call := range code.Calls {
		_, own := link.Declared(call.Goal.Callee)
		for _, arg := range call.Args {
			if own && arg.Is(":", 2) { // the system qualifies a meta-argument, which names its module
				n.names[arg.Args[0].Name] = true
			}
		}
	}
	goals := make(map[int32]bool, len(code.Points))
	for _, p := range code.Points {
		goals[p.Term.Node] = true
	}
	for _, part := range []*ir.Term{code.Source.Guard, code.Source.Body} {
		if part != nil {
			part.Walk(func(t *ir.Term) bool {
				if t.Node == 0 || !goals[t.Node] || t.Is(prolog.Cons, 2) {
					n.add(t)
				}
				return true
			})
		}
	}
}

func (n *dataNames) addArguments(t *ir.Term) {
	for _, arg := range t.Args {
		arg.Walk(func(t *ir.Term) bool { n.add(t); return true })
	}
}

func (n *dataNames) add(t *ir.Term) {
	if t.IsCallable() || t.Kind == prolog.String {
		n.names[t.Name] = true
		n.hazards |= ir.HazardsNamed(t.Name)
		n.writes = n.writes || stdlib.TraitsNamed(t.Name).Has(stdlib.Adds|stdlib.Saves|stdlib.Loads)
	}
	if !n.libraryGoal && !t.Ground && t.IsCallable() && t.Name >= "a" && t.Name < "{" && t.Name != "is" {
		n.libraryGoal = stdlib.Default(t.Name, len(t.Args)) != nil
	}
}

// spell reports whether some name holds the text.
func (n *dataNames) spell(text string) bool {
	for name := range n.names {
		if strings.Contains(name, text) {
			return true
		}
	}
	return text == ""
}

// callable returns the predicates that a run-time goal in the module may call. An empty module is any.
// The arity of a name in the text says nothing, as functor/3 and =.. change it.
func (n *dataNames) callable(module string, anyName bool) (callable []*project.Predicate) {
	for _, p := range n.program.Predicates() {
		if n.names[p.Name] || anyName &&
			(module == "" || p.Module == module || n.names[p.Module] || n.program.Resolve(module, p.Name, p.Arity).Predicate == p) {
			callable = append(callable, p)
		}
	}
	for _, alias := range slices.Sorted(maps.Keys(n.program.Aliases())) {
		if n.names[alias] || anyName {
			callable = append(callable, n.index.Reached(ir.Reach{Name: alias})...)
		}
	}
	return callable
}
