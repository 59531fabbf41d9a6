package link

import (
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

// The program's own term and goal expansion is never run. What can be seen
// without running it is which goals and clauses it names, and those may behave in any way.

// ExpansionData returns the terms that a clause of an expansion works on: the arguments of its head and of its goals.
func ExpansionData(c *project.Clause) []*prolog.Term {
	data := c.Head.Args[:len(c.Head.Args):len(c.Head.Args)]
	if c.Body != nil {
		lang.Literals(c.Body, false, func(goal *prolog.Term, _ bool) { data = append(data, goal.Args...) })
	}
	return data
}

// expanded holds the names, in no module, that expansions may change.
type expanded struct{ goals, clauses map[project.Key]bool }

func findExpanded(program *project.Program) (e expanded) {
	for _, p := range program.Predicates() {
		if !p.IsExpansion() {
			continue
		}
		if e.goals == nil {
			e = expanded{map[project.Key]bool{}, map[project.Key]bool{}}
		}
		for _, c := range p.Clauses {
			switch data := ExpansionData(c); {
			case len(data) == 0:
			case stdlib.TraitsOf(p.Name, p.Arity).Has(stdlib.ExpandsTerms):
				addNames(e.clauses, data)
			case data[0].Kind == prolog.Variable:
				addNames(e.goals, data)
			default:
				goal := data[0]
				for goal.Is(":", 2) {
					goal = goal.Args[1]
				}
				e.goals[project.Key{Name: goal.Name, Arity: len(goal.Args)}] = true
			}
		}
	}
	return e
}

func addNames(names map[project.Key]bool, terms []*prolog.Term) {
	for _, t := range terms {
		t.Walk(func(t *prolog.Term) bool {
			if t.IsCallable() {
				names[project.Key{Name: t.Name, Arity: len(t.Args)}] = true
			}
			return true
		})
	}
}

func (e expanded) hasGoal(k project.Key) bool {
	return e.goals[project.Key{Name: k.Name, Arity: k.Arity}]
}

// hasClauses also looks for the predicate as a nonterminal.
func (e expanded) hasClauses(k project.Key) bool {
	return e.clauses[project.Key{Name: k.Name, Arity: k.Arity}] ||
		e.clauses[project.Key{Name: lang.GrammarRule.Neck(), Arity: 2}] && e.clauses[project.Key{Name: k.Name, Arity: k.Arity - 2}]
}
