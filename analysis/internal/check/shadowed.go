package check

import (
	"slices"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var shadowed = &check{
	Check: report.Check{
		Code: "shadowed", Severity: source.Warning,
		Summary: "A clause that is never tried, because an earlier one takes all its calls and cuts at once",
		Explanation: "Every call that matches the clause matches the earlier head too, and the cut there discards the later clauses. " +
			"Put the general clause last.",
	},
	file: (*textPass).checkShadows, literal: (*flowPass).cutsAll,
	explains: []*check{unentered},
}

var mixedRules = &check{
	Check: report.Check{
		Code: "mixed-rules", Severity: source.Error,
		Summary:     "A predicate that has both => rules and ordinary clauses",
		Explanation: "The first clause decides the kind, and the others are refused. A fact among => rules is written Head => true.",
	},
	file: (*textPass).checkNecks,
}

// isAsWritten reports whether a clause is certainly loaded, and as it stands.
func (c *textPass) isAsWritten(clause *project.Clause) bool {
	return clause.Err == nil && !clause.Conditional && !c.program().Incomplete(clause.Module) &&
		!c.expansion().mayTake(xref.OfClause(clause)) && !c.expansion().takesAnything
}

func (c *textPass) checkNecks() {
	if c.file.Dialect != prolog.SWI {
		return
	}
	for run := range c.runs() {
		first := run[0]
		i := slices.IndexFunc(run, func(other *project.Clause) bool {
			return other.Form.IsGuarded() != first.Form.IsGuarded() && other.Err == nil
		})
		if i > 0 && c.isAsWritten(first) && c.isAsWritten(run[i]) {
			d := c.warn(xref.OfClause(run[i]).Place(run[i].Head.Span), indicatorOf(first)+" cannot have both => rules and ordinary clauses, so this one is refused")
			d.Related = []source.Step{headStep(first, "the first clause is of the other kind")}
		}
	}
}

// maxCutters bounds the earlier clauses against which each is held.
const maxCutters = 16

func (c *textPass) checkShadows() {
	var cutters []*project.Clause
	for run := range c.runs() {
		cutters = cutters[:0]
		for _, clause := range run {
			if i := slices.IndexFunc(cutters, func(earlier *project.Clause) bool { return covers(earlier, clause) }); i >= 0 {
				c.reportShadow(cutters[i], clause)
			} else if commitsAtOnce(clause) && !isSwitch(clause, run) {
				cutters = append(cutters[max(0, len(cutters)-maxCutters+1):], clause)
			}
		}
	}
}

func firstGoal(body *prolog.Term) *prolog.Term {
	for lang.Goal(body) == lang.Conjunction {
		body = body.Args[0]
	}
	return body
}

func commitsAtOnce(clause *project.Clause) bool {
	if clause.Body == nil || clause.Guard != nil {
		return false
	}
	body := clause.Body
	for clause.Form == lang.Rule && lang.Goal(body) == lang.Conjunction && (body.Args[0].Is("true", 0) || traitsOf(body.Args[0]).Has(stdlib.Prints)) {
		body = body.Args[1]
	}
	return clause.Form == lang.Guarded || lang.Goal(firstGoal(body)) == lang.Cut
}

// isSwitch knows the idiom that turns a definition off: a short first clause before a rule that takes every call too.
func isSwitch(clause *project.Clause, run []*project.Clause) bool {
	body := clause.Body
	isShort := lang.Goal(body) != lang.Conjunction || !lang.Goal(body.Args[1]).IsConnective()
	return isShort && clause == run[0] && len(run) > 1 && run[1].Body != nil && takesAll(run[1].Head) && takesAll(clause.Head)
}

// takesAll reports whether a head's arguments are distinct variables.
func takesAll(head *prolog.Term) bool {
	for i, arg := range head.Args {
		if arg.Kind != prolog.Variable || slices.ContainsFunc(head.Args[:i], func(other *prolog.Term) bool { return isSameVariable(arg, other) }) {
			return false
		}
	}
	return true
}

// covers reports whether the later head is an instance of the earlier one.
func covers(earlier, later *project.Clause) bool {
	if earlier.Form != later.Form && (earlier.Form != lang.Rule || later.Form != lang.Fact) {
		return false
	}
	var values map[string]*prolog.Term
	var match func(general, special *prolog.Term) bool
	match = func(general, special *prolog.Term) bool {
		switch {
		case isNamed(general):
			if value, ok := values[general.Name]; ok {
				return isIdentical(value, special)
			}
			if values == nil {
				values = map[string]*prolog.Term{}
			}
			values[general.Name] = special
			return true
		case general.Kind == prolog.Variable:
			return true
		}
		return sortOf(general) != 0 && general.Kind == special.Kind && general.Name == special.Name && slices.EqualFunc(general.Args, special.Args, match)
	}
	return match(earlier.Head, later.Head)
}

func isIdentical(a, b *prolog.Term) bool {
	return a.Kind == b.Kind && a.Name == b.Name && (a.Kind != prolog.Variable || isNamed(a)) && slices.EqualFunc(a.Args, b.Args, isIdentical)
}

func (c *textPass) reportShadow(earlier, later *project.Clause) {
	if p := c.program().Predicate(later.Key); p == nil || p.Dynamic || !c.isAsWritten(earlier) || !c.isAsWritten(later) {
		return
	}
	d := c.warn(xref.OfClause(later).Place(later.Head.Span), "this clause is never tried: an earlier one matches every call that it does, and commits at once")
	d.Related = []source.Step{headStep(earlier, "the earlier clause")}
}
