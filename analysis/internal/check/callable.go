package check

import (
	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

var notCallable = &check{
	Check: report.Check{
		Code: "not-callable", Severity: source.Error,
		Summary:     "A number, a string or the like in the place of a goal",
		Explanation: "The clause is refused when the file is loaded, or the call raises a type error. A predicate returns no value.",
	},
	unit: (*textPass).checkCallable,
}

func (c *textPass) checkCallable() {
	if clause := c.unit.Rule; clause != nil && clause.Body != nil {
		lang.Literals(clause.Body, clause.Form.IsGrammar(), c.checkGoal)
	} else if d := c.unit.Directive; d != nil && !d.Declaration {
		lang.Literals(d.Goal, false, c.checkGoal)
	}
	for _, call := range c.unguardedCalls() {
		// A control construct's goals have been seen already.
		if lang.Goal(call.Term) != lang.Call || call.traits.Has(stdlib.Catches) {
			continue
		}
		if call.traits.Has(stdlib.Adds|stdlib.Removes) && sortOf(call.Args[0])&(stdlib.Numbers|stdlib.Strings) != 0 && !c.mayBeRewritten(call.Name) {
			c.warn(c.unit.Place(call.Args[0].Span), c.written(call.Args[0])+" is not a clause, so "+call.Name+" raises a type error")
		}
		for i, specifier := range call.meta {
			passing, extra := lang.Specifier(specifier)
			if passing == lang.AsClosure && (extra == 0 && call.Args[i].Kind != prolog.Variable || sortOf(call.Args[i])&(stdlib.Numbers|stdlib.Strings) != 0) {
				lang.Literals(call.Args[i], false, c.checkGoal)
			}
		}
	}
}

func (c *textPass) checkGoal(goal *prolog.Term, grammar bool) {
	_, goal = lang.Unqualified("", goal)
	what := ""
	switch construct := lang.InBody(goal, grammar); {
	case construct == lang.Terminals:
		if _, tail := goal.Elements(); goal.Kind == prolog.Compound && tail.Kind != prolog.Variable && !tail.Is(prolog.Nil, 0) {
			what = " is not a proper list of terminals"
		}
	case goal.Kind == prolog.String || lang.IsList(goal) && c.isQuotedText(goal):
		what = " is text, and not a goal; to print it, call write/1 or format/1"
	case construct == lang.NoGoal && grammar:
		what = " is not a nonterminal; a terminal stands in a list, as in [" + c.written(goal) + "]"
	case construct == lang.NoGoal:
		what = " is not a goal; a predicate gives its results in arguments"
	case goal.Is(prolog.Nil, 0) && c.file.Dialect == prolog.SWI && c.unit.Rule != nil:
		what = " is not a goal; an empty body is true, and a grammar rule is written with -->"
	case goal.Kind == prolog.Variable && goal.Name == prolog.Anonymous && !grammar:
		what = " is unbound, and not a goal"
	}
	if what == "" || c.isConditional() || c.mayBeRewritten(goal.Name) || c.expansion().takesAnything ||
		c.unit.Rule != nil && (!c.isPlainClause() || expectsError(c.unit.Rule)) {
		return
	}
	c.warn(c.unit.Place(goal.Span), c.written(goal)+what)
}
