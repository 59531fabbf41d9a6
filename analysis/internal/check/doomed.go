package check

import (
	"cmp"
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var typeError = &check{
	Check: report.Check{
		Code: "type-error", Severity: source.Error,
		Summary: "A call that is certain to hand a built-in a term of the wrong kind",
		Explanation: "Every call that reaches the goal raises a type error, in it or further down. The related places lead from " +
			"where the term is made to the built-in that refuses it.",
	},
	unit: (*textPass).checkStrings, literal: (*flowPass).typeError, solution: func(c *flowPass) {
		c.findFatal()
		c.unevaluated()
	},
}

// checkStrings reports a string that is written where a list is walked.
func (c *textPass) checkStrings() {
	for _, call := range c.unguardedCalls() {
		for i, walks := range []stdlib.Traits{stdlib.WalksFirst, stdlib.WalksSecond} {
			if !call.traits.Has(walks) || call.Args[i].Kind != prolog.String || c.unit.Rule != nil && c.unit.Rule.Key.IsTest() {
				continue
			}
			at, fixes := c.unit.Place(call.Args[i].Span), []source.Fix(nil)
			if text := c.file.Text[at.Start+1 : at.End-1]; !strings.ContainsAny(text, "`\"") {
				fixes = append(fixes, replacement("Write a list of codes", at, "`"+text+"`"))
			}
			c.warn(at, c.written(call.Args[i])+" is a string, but "+xref.Indicator(call.Name, len(call.Args), false)+" needs a list", fixes...)
		}
	}
}

// rootCause returns the trouble that is to be blamed on a literal, if it succeeds under no call pattern.
func (c *flowPass) rootCause(l literal) *trouble {
	at := c.Place(l.clause, l.index)
	if t := c.fatal[at]; t != nil {
		return t
	}
	if c.latest.at != at {
		c.latest.at, c.latest.cause = at, c.findCause(l)
	}
	return c.latest.cause
}

func (c *flowPass) findCause(l literal) (cause *trouble) {
	for _, visit := range l.visits {
		s := site{Visit: visit, point: l.index}
		t := c.troubleAt(s)
		if t == nil || t == elsewhere {
			t = cmp.Or(c.follow(s), t)
		}
		if t == nil && !s.fails() {
			return nil
		}
		if cause == nil && t != nil && t.mismatch != nil && t.settled && t.blamed == s {
			cause = t
		}
	}
	return cause
}

func (c *flowPass) typeError(l literal) bool {
	t := c.errorAt(l)
	if t == nil || t.static != nil {
		return false
	}
	c.reportTrouble(l, t)
	return true
}

// errorAt returns the error that is to be blamed on a literal, unless one may be expected there.
func (c *flowPass) errorAt(l literal) *trouble {
	if l.Caught || expectsError(l.clause) || l.clause.Conditional {
		return nil
	}
	if t := c.rootCause(l); t != nil && t.mustRaise() {
		return t
	}
	return nil
}

// findFatal notes the literals that keep a stated entry from succeeding. No failure is expected of those.
func (c *flowPass) findFatal() {
	for _, n := range c.Solution.Nodes {
		if n.Origin.Caller != nil || !c.mustSucceed(c.Entries.Entries[n.Origin.Root], n) {
			continue
		}
		for _, call := range c.programCalls(n) {
			t := c.troubleOf(call)
			if t != nil && t.mismatch != nil {
				c.fatal[c.placeOf(t.blamed)] = t
			}
			c.stuck = c.stuck || t != deliberate && call.Answer.State.IsBottom()
		}
	}
}

// mustSucceed tells a program's goal from a guess, a test, an example query and the condition of an :- if.
func (c *flowPass) mustSucceed(e report.Entry, n *solve.Node) bool {
	if e.Guessed || n.Goal.Callee.IsTest() || n.Goal.Callee.IsExpansion() {
		return false
	}
	if e.Place == nil || c.Program.File(e.Place.Path) == nil {
		return true
	}
	f := c.Program.File(e.Place.Path)
	if comment, ok := xref.CommentAt(f, e.Place.Start); ok {
		return !strings.Contains(f.Text[comment.Start:comment.End], "?-")
	}
	u, ok := xref.UnitAt(f, e.Place.Start)
	return ok && u.Directive != nil && xref.Written(u.Directive) == u.Directive.Goal
}

// programCalls returns a root if it is one of the program's predicates, and otherwise those that the directive needs to succeed.
func (c *flowPass) programCalls(root *solve.Node) (calls []*solve.Node) {
	if c.Program.Predicate(root.Goal.Callee) != nil {
		return []*solve.Node{root}
	}
	for _, visit := range root.Visits {
		needed := map[string]bool{}
		if body := visit.Link.Code.Source.Body; body != nil {
			body.Walk(func(t *ir.Term) bool {
				needed[t.Name] = true
				return lang.Goal(t) == lang.Conjunction || lang.Goal(t) == lang.Qualified || t.Name == "initialization"
			})
		}
		for _, callee := range visit.Callees {
			if needed[callee.Goal.Callee.Name] && c.Program.Predicate(callee.Goal.Callee) != nil {
				calls = append(calls, callee.Node)
			}
		}
	}
	return calls
}

func (c *flowPass) reportTrouble(l literal, t *trouble) {
	subject, given := "the argument", t.given
	var passed *ir.Term
	if len(t.passed) > 0 {
		passed, given = t.passed[0].term, c.ShapeAt(t.blamed.before(), t.passed[0].term)
		subject = cmp.Or(c.quote(l.clause, passed), subject)
		if arg := t.passed[0].arg; !passed.IsVar() && arg < len(l.Term.Args) {
			passed = l.Term.Args[arg]
			subject = cmp.Or(c.quote(l.clause, passed), subject)
		}
	}
	if c.isSum(given) && c.followsFaulty(t) {
		return
	}
	what := subject + " is " + c.inWords(given) + ", but "
	if elements := elementsOf(passed); len(elements) > 0 && !passed.Ground {
		what = subject + " has " + plural(len(elements), "element") + ", but "
	} else if subject == c.inWords(given) || passed != nil && passed.IsCallable() {
		what = subject + " is passed, but "
	}
	if t.blamed != t.site {
		what += "further down "
	}
	what += t.taker + " needs " + t.wanted
	if t.blamed != t.site && t.given != given {
		what += ", and gets " + c.inWords(t.given)
	}
	if passed != nil && isOperation(passed) && c.S.Covers(shape.Number, t.offenders[0].wanted) {
		what += "; an argument is not evaluated, so compute it first with is"
	}
	if !t.mustRaise() {
		what = "this goal never succeeds: " + what
	}
	c.report(l, slices.Concat(t.way, c.origins(t), c.callers(t.blamed.Node)), "%s", what)
	c.found[len(c.found)-1].Fixes = c.mends(l.clause, t, passed)
}

// followsFaulty reports whether an offending term may come from an earlier call of a predicate that has its own report.
func (c *flowPass) followsFaulty(t *trouble) bool {
	for i, point := range t.blamed.Outcome.Code.Points {
		call, _ := c.ownCall(site{Visit: t.blamed.Visit, point: i})
		if call != nil && point.Term.Node < t.blamed.goal().Node && c.isFaulty(c.Program.Predicate(call.Goal.Callee)) &&
			slices.ContainsFunc(t.passed, func(o offender) bool { return o.term.IsVar() && occursIn(o.term, point.Term) }) {
			return true
		}
	}
	return false
}

// elementsOf returns those of a proper list. Any other term, or nil, has none.
func elementsOf(t *ir.Term) []*ir.Term {
	if t != nil {
		if elements, proper := t.Elements(); proper {
			return elements
		}
	}
	return nil
}

// quote returns a term of a clause as it is written, or "" if the text does not show it.
func (c *flowPass) quote(clause *project.Clause, t *ir.Term) string {
	if t.IsVar() {
		return c.Name(clause, t.Var)
	}
	if at := c.PlaceOf(clause, t); at.Start < at.End {
		return "`" + excerpt(clause.File.Text[at.Start:at.End]) + "`"
	}
	return ""
}

// origins returns the earlier goals of the blamed clause that may have bound the offending terms, with the clauses that answered them.
func (c *flowPass) origins(t *trouble) (steps []source.Step) {
	var vars []ir.Var
	for _, o := range t.passed {
		vars = o.term.Occurrences(vars)
	}
	for i, point := range t.blamed.Outcome.Code.Points {
		s := site{Visit: t.blamed.Visit, point: i}
		shares := slices.ContainsFunc(point.Term.Occurrences(nil), func(v ir.Var) bool { return slices.Contains(vars, v) })
		if point.Term.Node >= t.blamed.goal().Node || !shares || s.fails() || len(steps) >= maxChain {
			continue
		}
		steps = append(steps, source.Step{Place: c.placeOf(s), Text: "it may be bound here"})
		if _, callee := c.ownCall(s); callee != nil {
			for _, visit := range callee.Visits {
				if clause := c.Source(visit.Link.Code); clause != nil && !visit.Outcome.Exit.State.IsBottom() && len(steps) < maxChain {
					steps = append(steps, headStep(clause, "by this clause"))
				}
			}
		}
	}
	return steps
}

// mends offers [H|T] for [H, T], and is for =.
func (c *flowPass) mends(clause *project.Clause, t *trouble, passed *ir.Term) []source.Fix {
	if elements := elementsOf(passed); len(elements) > 1 && elements[len(elements)-1].IsVar() {
		before, last := c.PlaceOf(clause, elements[len(elements)-2]), c.PlaceOf(clause, elements[len(elements)-1])
		if gap := (source.Place{Path: last.Path, Start: before.End, End: last.Start}); gap.Start < gap.End &&
			strings.TrimSpace(clause.File.Text[gap.Start:gap.End]) == "," {
			return []source.Fix{replacement("Change the last comma to |", gap, "|")}
		}
	}
	if passed != nil {
		if goal := unevaluatedEquation(t.blamed, passed); goal != nil {
			return c.evaluation(clause, goal)
		}
	}
	return nil
}
