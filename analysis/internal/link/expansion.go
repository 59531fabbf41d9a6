package link

import (
	"cmp"
	"maps"
	"slices"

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

// ExpandedGoal returns the goal, in no module, that a clause of a goal expansion takes, if it takes only one.
func ExpandedGoal(c *project.Clause) (goal project.Key, ok bool) {
	if !stdlib.TraitsOf(c.Key.Name, c.Key.Arity).Has(stdlib.ExpandsGoals) || len(c.Head.Args) == 0 {
		return goal, false
	}
	t := c.Head.Args[0]
	for lang.Goal(t) == lang.Qualified {
		t = t.Args[1]
	}
	return project.Key{Name: t.Name, Arity: len(t.Args)}, lang.Goal(t) == lang.Call && t.Name != "call"
}

// expanded holds the names, in no module, that expansions may change.
type expanded struct {
	goals, clauses map[project.Key]bool
	// rewriting holds the clauses of goal expansions that take just one goal, by that goal.
	rewriting map[project.Key][]*project.Clause
}

func findExpanded(program *project.Program) (e expanded) {
	for _, p := range program.Predicates() {
		if !p.IsExpansion() {
			continue
		}
		if e.goals == nil {
			e = expanded{map[project.Key]bool{}, map[project.Key]bool{}, map[project.Key][]*project.Clause{}}
		}
		for _, c := range p.Clauses {
			goal, forOneGoal := ExpandedGoal(c)
			switch data := ExpansionData(c); {
			case len(data) == 0:
			case stdlib.TraitsOf(p.Name, p.Arity).Has(stdlib.ExpandsTerms):
				addNames(e.clauses, data)
			case !forOneGoal:
				addNames(e.goals, data)
			default:

				e.goals[goal], e.rewriting[goal] = true, append(e.rewriting[goal], c)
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

// outputsFor returns the names in what the expansions of one goal may put in its place.
func (e expanded) outputsFor(goal project.Key) []project.Key {
	names := map[project.Key]bool{}
	for _, c := range e.rewriting[goal] {
		addNames(names, ExpansionData(c)[1:])
	}
	return slices.SortedFunc(maps.Keys(names), func(a, b project.Key) int { return cmp.Or(cmp.Compare(a.Name, b.Name), a.Arity-b.Arity) })
}
