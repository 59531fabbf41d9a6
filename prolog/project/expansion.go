package project

import (
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// hook is a clause of term expansion, with the shapes of the terms that it may take.
type hook struct {
	*Clause
	// narrow patterns name what they take. Broad ones take any term, or any rule, and so need something else to tell them where.
	narrow, broad []*prolog.Term
}

var termHooks = stdlib.Having(stdlib.ExpandsTerms)

// hooksOf returns the hooks that a module defines.
func (p *Program) hooksOf(module string) (hooks []hook) {
	for _, name := range termHooks {
		predicate := p.Predicate(Key{module, name.Name, name.Arity})
		if predicate == nil {
			continue
		}
		f := patternFinder{p, map[argument][]*prolog.Term{}}
		for _, c := range predicate.Clauses {
			h := hook{Clause: c}
			for _, pattern := range f.ofClause(c, 0) {
				if isBroad(pattern) {
					h.broad = append(h.broad, pattern)
				} else {
					h.narrow = append(h.narrow, pattern)
				}
			}
			hooks = append(hooks, h)
		}
	}
	return hooks
}

func isBroad(pattern *prolog.Term) bool {
	if goal := lang.DirectiveGoal(pattern); goal != nil {
		return goal.Kind == prolog.Variable
	}
	form, head, _, _ := lang.SplitClause(pattern)
	return form != lang.GuardedGrammar && head.Kind == prolog.Variable
}

// mayMatch ignores that a variable can occur twice.
func mayMatch(pattern, t *prolog.Term) bool {
	return pattern.Kind == prolog.Variable || t.Kind == prolog.Variable || t.Kind == prolog.Hole ||
		pattern.Name == t.Name && slices.EqualFunc(pattern.Args, t.Args, mayMatch)
}

func takes(patterns []*prolog.Term, t *prolog.Term) bool {
	return slices.ContainsFunc(patterns, func(pattern *prolog.Term) bool { return mayMatch(pattern, t) })
}

// patternFinder follows the term that a hook is given, through unifications and calls, to the shapes that it must have.
type patternFinder struct {
	*Program
	known map[argument][]*prolog.Term
}

type argument struct {
	predicate *Predicate
	index     int
}

// maxFollowed bounds the predicates through which a term is followed.
const maxFollowed = 200

var anyTerm = []*prolog.Term{{Kind: prolog.Variable, Name: prolog.Anonymous}}

func (f patternFinder) ofArgument(a argument) []*prolog.Term {
	patterns, done := f.known[a]
	if done {
		return patterns
	}
	if a.predicate.Dynamic && len(a.predicate.Clauses) == 0 || len(f.known) > maxFollowed {
		return anyTerm
	}
	f.known[a] = nil // a recursive call adds none
	for _, c := range a.predicate.Clauses {
		patterns = append(patterns, f.ofClause(c, a.index)...)
	}
	f.known[a] = patterns
	return patterns
}

func (f patternFinder) ofClause(c *Clause, index int) []*prolog.Term {
	if index >= len(c.Head.Args) {
		return anyTerm
	}
	arg := c.Head.Args[index]
	if c.Body == nil {
		if arg.Kind == prolog.Variable && slices.ContainsFunc(c.Head.Args[index+1:], func(t *prolog.Term) bool { return isSameVariable(t, arg) }) {
			return nil // it hands the term back as it is
		}
		return []*prolog.Term{arg}
	}
	if arg.Kind != prolog.Variable {
		if endsInFailure(c.Body) {
			return nil
		}
		return []*prolog.Term{arg}
	}
	return f.ofGoal(c.Module, c.Body, arg)
}

func isSameVariable(t, variable *prolog.Term) bool {
	return t.Kind == prolog.Variable && t.Name == variable.Name && t.Name != prolog.Anonymous
}

func endsInFailure(body *prolog.Term) bool {
	for lang.Goal(body) == lang.Conjunction {
		body = body.Args[1]
	}
	return body.Is("fail", 0) || body.Is("false", 0)
}

// ofGoal returns the shapes that a variable may have if a goal succeeds.
func (f patternFinder) ofGoal(module string, goal, variable *prolog.Term) []*prolog.Term {
	module, goal = lang.Unqualified(module, goal)
	at := slices.IndexFunc(goal.Args, func(t *prolog.Term) bool { return isSameVariable(t, variable) })
	switch construct := lang.Goal(goal); {
	case endsInFailure(goal):
		return nil
	case construct == lang.Conjunction || construct == lang.Condition:
		first := f.ofGoal(module, goal.Args[0], variable)
		if !slices.ContainsFunc(first, isBroad) {
			return first
		}
		if second := f.ofGoal(module, goal.Args[1], variable); slices.Equal(first, anyTerm) || !slices.ContainsFunc(second, isBroad) {
			return second
		}
		return first
	case construct == lang.Disjunction:
		return slices.Concat(f.ofGoal(module, goal.Args[0], variable), f.ofGoal(module, goal.Args[1], variable))
	case goal.Is("once", 1):
		return f.ofGoal(module, goal.Args[0], variable)
	case construct != lang.Call || at < 0:
	case goal.Is("=", 2) || goal.Is("==", 2):
		return goal.Args[1-at : 2-at]
	default:
		if callee := f.Resolve(module, goal.Name, len(goal.Args)).Predicate; callee != nil {
			return f.ofArgument(argument{callee, at})
		}
	}
	return anyTerm
}

var goalHooks = stdlib.Having(stdlib.ExpandsGoals)

// goalExpansions returns the clauses of goal expansion that apply in a module.
func (p *Program) goalExpansions(module string) (clauses []*Clause) {
	for _, module := range slices.Compact([]string{module, User, stdlib.System}) {
		for _, name := range goalHooks {
			if predicate := p.Predicate(Key{module, name.Name, name.Arity}); predicate != nil {
				clauses = append(clauses, predicate.Clauses...)
			}
		}
	}
	return clauses
}

// ExpandsEveryCall reports whether some clause of goal expansion takes a predicate's goals, whatever their arguments.
func (p *Program) ExpandsEveryCall(k Key) bool {
	return slices.ContainsFunc(p.goalExpansions(k.Module), func(c *Clause) bool {
		_, goal := lang.Unqualified("", c.Head.Args[0])
		return goal.Is(k.Name, k.Arity) && !slices.ContainsFunc(goal.Args, func(t *prolog.Term) bool { return t.Kind != prolog.Variable })
	})
}

// capturingGoals returns the goals whose expansion asks for the variables of the clause around them, and so may bind any of those.
func (p *Program) capturingGoals(module string) (patterns []*prolog.Term) {
	f := patternFinder{p, map[argument][]*prolog.Term{}}
	for _, c := range p.goalExpansions(module) {
		if strings.Contains(c.Text, "variable_names") || strings.Contains(c.Text, "var_property") && strings.Contains(c.Text, "name(") {
			patterns = append(patterns, slices.DeleteFunc(slices.Clone(f.ofClause(c, 0)), func(t *prolog.Term) bool { return !t.IsCallable() })...)
		}
	}
	return patterns
}

// holdsAny reports whether the body of a rule has a term that matches a pattern.
func holdsAny(patterns []*prolog.Term, rule *prolog.Term) (found bool) {
	if _, _, _, body := lang.SplitClause(rule); body != nil {
		body.Walk(func(t *prolog.Term) bool {
			found = found || t.IsCallable() && takes(patterns, t)
			return !found
		})
	}
	return found
}
