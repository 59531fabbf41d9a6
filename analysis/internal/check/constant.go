package check

import (
	"cmp"
	"slices"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

var constantTest = &check{
	Check: report.Check{
		Code: "constant-test", Severity: source.Warning,
		Summary: "A test that is always true, or always false",
		Explanation: "The outcome does not depend on how the clause is called. Often the test comes before the goal that binds its " +
			"variable, or a variable is misspelt.",
	},
	unit: (*textPass).checkTests, literal: (*flowPass).alwaysDecided,
	explains: []*check{neverSucceeds},
}

var template = &check{
	Check: report.Check{
		Code: "template", Severity: source.Warning,
		Summary:     "A template of findall/3 or its like that shares no variable with its goal",
		Explanation: "The goal cannot bind the template, so every element of the result is unbound. Usually a variable is misspelt.",
	},
	unit:     (*textPass).checkTemplates,
	explains: []*check{singleton},
}

// occurrences returns the named variables of the unit, each marked with whether another comes before or after it on some path.
func (c *textPass) occurrences() []occurrence {
	v, grammar := &c.variables, c.unit.Rule != nil && c.unit.Rule.Form.IsGrammar()
	if c.builtins.paths {
		return v.occurrences
	}
	c.builtins.paths = true
	v.index(c.unit.Term)
	(&pathPass{variables: v, grammar: grammar}).run(c.unit.Term)
	(&pathPass{variables: v, grammar: grammar, reverse: true}).run(c.unit.Term)
	return v.occurrences
}

// within returns the occurrences in a term of the unit.
func (c *textPass) within(t *prolog.Term) []occurrence {
	all := c.occurrences()
	from := func(offset int32) int {
		i, _ := slices.BinarySearchFunc(all, offset, func(o occurrence, offset int32) int { return cmp.Compare(o.term.Span.Start, offset) })
		return i
	}
	start := from(t.Span.Start)
	return all[start:max(start, from(t.Span.End))]
}

// isNew reports whether a term is a variable that nothing can have bound yet.
func (c *textPass) isNew(t *prolog.Term) bool {
	if t.Kind != prolog.Variable {
		return false
	}
	own := c.within(t)
	return t.Name == prolog.Anonymous || len(own) == 1 && !own[0].preceded && !c.variables.list[own[0].variable].quoted
}

// newIn returns a variable of one term that is unbound and not in the other, or nil.
func (c *textPass) newIn(t, other *prolog.Term) (found *prolog.Term) {
	t.Walk(func(v *prolog.Term) bool {
		if found == nil && c.isNew(v) && !slices.ContainsFunc(c.within(other), func(o occurrence) bool { return o.term.Name == v.Name }) {
			found = v
		}
		return found == nil && (v.Kind == prolog.Variable || lang.Goal(v) != lang.Computed)
	})
	return found
}

// checkTests looks only at the goals of the body itself: those given to other predicates may run later.
func (c *textPass) checkTests() {
	clause := c.unit.Rule
	if clause == nil || clause.Body == nil || len(c.unguardedCalls()) == 0 || clause.Key.InTestUnit() {
		return
	}
	lang.Literals(clause.Body, clause.Form.IsGrammar(), func(goal *prolog.Term, grammar bool) {
		if grammar || goal.Kind != prolog.Compound {
			return
		}
		v := c.verdictOn(goal)
		if v.reason == "" || c.program().Resolve(clause.Module, goal.Name, len(goal.Args)).Predicate != nil || !c.isPlainClause() ||
			c.mayBeRewritten(goal.Name) || c.expansion().takesAnything {
			return
		}
		outcome := "this test never succeeds: "
		if v.holds {
			outcome = "this test is always true: "
		}
		c.warn(c.unit.Place(goal.Span), outcome+v.reason, v.fixes...)
	})
}

// verdict is the outcome of a test. It has no reason if that is open.
type verdict struct {
	holds  bool
	reason string
	fixes  []source.Fix
}

func (c *textPass) verdictOn(goal *prolog.Term) verdict {
	switch {
	case len(goal.Args) == 1:
		return c.verdictOnType(goal.Name, goal.Args[0])
	case goal.Is("==", 2), goal.Is(`\==`, 2), goal.Is("=", 2), goal.Is(`\=`, 2):
		return c.verdictOnPair(goal)
	case len(goal.Args) != 2 || orders[strings.TrimPrefix(goal.Name, "@")] == nil:
	case isSameVariable(goal.Args[0], goal.Args[1]):
		return verdict{holds: orders[strings.TrimPrefix(goal.Name, "@")](0), reason: "both sides are " + goal.Args[0].Name}
	case orders[goal.Name] != nil:
		return c.verdictOnOrder(goal)
	}
	return verdict{}
}

func isSameVariable(a, b *prolog.Term) bool { return isNamed(a) && isNamed(b) && a.Name == b.Name }

func (c *textPass) verdictOnType(test string, t *prolog.Term) (v verdict) {
	sorts, ok := stdlib.TypeTest(test)
	if test == "ground" && (t.Kind != prolog.Compound || !hasVariable(t)) {
		sorts, ok = ^stdlib.Unbound, true
	}
	switch sort := sortOf(t); {
	case !ok:
	case c.isNew(t):
		return verdict{holds: sorts&stdlib.Unbound != 0, reason: t.Name + " is not bound yet"}
	// A test of [] or of quoted text asks how the system reads them.
	case sort != 0 && !t.Is(prolog.Nil, 0) && !c.isQuotedText(t) && !c.expansion().names[t.Name]:
		v = verdict{holds: sorts&sort != 0, reason: c.written(t) + " is not a variable"}
		c.suggestVariable(&v, t)
	}
	return v
}

func (c *textPass) suggestVariable(v *verdict, atom *prolog.Term) bool {
	name := c.variableSpelt(atom)
	if name != "" {
		v.reason += "; did you mean " + name + "?"
		v.fixes = []source.Fix{replacement("Change to "+name, c.unit.Place(atom.Span), name)}
	}
	return name != ""
}

func (c *textPass) verdictOnPair(goal *prolog.Term) verdict {
	left, right := goal.Args[0], goal.Args[1]
	negated, identity := goal.Name[0] == '\\', goal.Name == "==" || goal.Name == `\==`
	switch {
	case isSameVariable(left, right) && (negated || identity && left.Name[0] != '_'):
		return verdict{holds: !negated, reason: "both sides are " + left.Name}
	case isSumAgainstNumber(left, right) || isSumAgainstNumber(right, left):
		test := map[bool]string{false: "=:=", true: `=\=`}[negated]
		return verdict{
			holds: negated, reason: goal.Name + " does not evaluate its sides; compare numbers with " + test,
			fixes: []source.Fix{replacement("Change "+goal.Name+" to "+test, c.unit.Place(goal.NameSpan), test)},
		}
	case (identity || negated) && left.Kind == prolog.Compound && right.Kind == prolog.Compound && hasVariable(goal) && differ(left, right):
		return verdict{holds: negated, reason: "the two sides differ, whatever their variables are"}
	case identity && hasVariable(goal):
		if v := cmp.Or(c.newIn(left, right), c.newIn(right, left)); v != nil {
			return verdict{holds: negated, reason: v.Name + " is not bound yet, so it is identical to nothing else"}
		}
	case negated && (c.isNew(left) || c.isNew(right)):
		v := left
		if !c.isNew(v) {
			v = right
		}
		return verdict{
			reason: v.Name + " is not bound yet, so it unifies with anything; test it later, or use dif/2",
			fixes: []source.Fix{replacement("Use dif/2", c.unit.Place(goal.Span),
				"dif("+c.unit.Text[left.Span.Start:left.Span.End]+", "+c.unit.Text[right.Span.Start:right.Span.End]+")")},
		}
	// Two constants are the idiom for switching code off, unless one is a variable in lower case.
	case sortOf(left) != 0 && sortOf(right) != 0 && left.Name != right.Name:
		for _, side := range goal.Args {
			if v := (verdict{holds: negated, reason: c.written(side) + " is not a variable"}); c.suggestVariable(&v, side) {
				return v
			}
		}
	}
	return verdict{}
}

func isSumAgainstNumber(sum, number *prolog.Term) bool {
	return sortOf(number)&stdlib.Numbers != 0 && sum.Kind == prolog.Compound && !lang.IsList(sum) && stdlib.IsFunction(sum.Name, len(sum.Args))
}

func (c *textPass) checkTemplates() {
	for _, call := range c.unguardedCalls() {
		if !call.traits.Has(stdlib.Collects) || c.unit.Rule == nil {
			continue
		}
		i := slices.IndexFunc(call.meta, func(specifier string) bool { passing, _ := lang.Specifier(specifier); return passing.IsCalled() })
		if i < 1 {
			continue
		}
		wanted, inGoal := c.within(call.Args[i-1]), c.within(call.Args[i])
		isBound := func(o occurrence) bool {
			// The result is not bound until the search is over.
			isResult := isSameVariable(o.term, call.Args[len(call.Args)-1]) && lang.Goal(call.Args[i]) != lang.Computed && c.occursBefore(o.term) <= 1
			return o.preceded && !isResult || o.term.Name[0] == '_' || slices.ContainsFunc(inGoal, func(g occurrence) bool { return g.variable == o.variable })
		}
		if len(wanted) == 0 || slices.ContainsFunc(wanted, isBound) || !c.isPlainClause() {
			continue
		}
		first := wanted[0].term
		at, fixes := c.unit.Place(first.Span), []source.Fix(nil)
		for _, o := range inGoal {
			if !o.preceded && len(fixes) < maxChoices {
				fixes = append(fixes, replacement("Change "+first.Name+" to "+o.term.Name, at, o.term.Name))
			}
		}
		c.warn(at, first.Name+" is not in the goal of "+call.Name+", so nothing binds it in what is collected", fixes...)
	}
}

// occursBefore counts the occurrences of a variable in the unit before one of them.
func (c *textPass) occursBefore(v *prolog.Term) (n int) {
	for _, o := range c.occurrences() {
		if o.term.Name == v.Name && o.term.Span.Start < v.Span.Start {
			n++
		}
	}
	return n
}
