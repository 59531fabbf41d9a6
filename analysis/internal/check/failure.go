package check

import (
	"cmp"
	"slices"

	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

var neverSucceeds = &check{
	Check: report.Check{
		Code: "never-succeeds", Severity: source.Warning,
		Summary: "A goal that matches no clause, or a test that cannot hold",
		Explanation: "The goal fails whenever it is reached, so the rest of its clause never runs. Goals whose failure is expected, as in a " +
			"condition or under negation, are left alone.",
	},
	literal:  (*flowPass).neverSucceeds,
	cause:    eachBy(sameCallee),
	explains: []*check{equalsForIs},
}

// neverSucceeds reports a goal that matches no clause, or a test that cannot
// hold whatever the clause is called with. A goal that fails further down, or
// that fails only for the calls that the program makes today, is left alone.
func (c *flowPass) neverSucceeds(l literal) bool {
	if c.sumForNumber(l) {
		return true
	}
	if l.succeeds && c.rootCause(l) == nil {
		return !l.Tried && !expectsFailure(l) && c.counts(l)
	}
	fatal := c.fatal[c.Place(l.clause, l.index)] != nil
	if !fatal && (l.Caught || expectsFailure(l)) {
		return false
	}
	t, call := c.rootCause(l), c.onlyCall(l)
	// A goal that is only tried may fail for some calls, but is not written to fail for all.
	if !fatal && (l.Tried || c.isGuard(l)) &&
		(t == nil || call == nil || !t.written || !t.isStructural || t.isSelection || l.Term.Ground || l.clause.Key.InTestUnit() || t.blamed != t.site) {
		return false
	}
	if t != nil && !t.mustRaise() && t.static == nil && (fatal || c.isMistake(l, t)) {
		c.reportTrouble(l, t)
		return true
	}
	if l.succeeds {
		return false
	}
	if call != nil {
		if _, own := link.Declared(call.Goal.Callee); !own || !c.matchesNoClause(l, call) {
			return false
		}
		c.report(l, c.definition(call), "no clause of %s matches this goal", call.Goal.Callee)
		return true
	}
	if !l.Term.IsCallable() || !stdlib.TraitsOf(l.Term.Name, len(l.Term.Args)).Has(stdlib.Tests) {
		return false
	}
	switch {
	case len(l.Term.Args) == 2 && ir.Clash(l.Term.Args[:1], l.Term.Args[1:]):
		if l.Term.Ground { // the idiom for switching code off
			return false
		}
		c.report(l, nil, "the two sides differ, so this never succeeds")
	case c.failsForAnyCall(l) && !slices.ContainsFunc(l.visits, func(v describe.Visit) bool { return c.testMismatch(site{Visit: v, point: l.index}) != nil }):
		c.report(l, nil, "this test never succeeds: %s", c.reason(l))
	default:
		return false
	}
	return true
}

// isMistake tells a mismatch from data that happens to be absent, and from a switch.
func (c *flowPass) isMistake(l literal, t *trouble) bool {
	if l.clause.Conditional || t.isData || l.Term.Ground && t.blamed == t.site && (t.isSelection || !t.isStructural) {
		return false
	}
	// The program's data may hold a name, such as unknown, that the clause takes care not to compute with.
	if t.screened && (!t.written || slices.ContainsFunc(t.passed, func(o offender) bool { return o.term.IsVar() })) {
		return !c.hasName(t.given) && c.conjuncts(c.Code(l.clause))[l.Term.Node]
	}
	return t.written && (t.isStructural || c.isLast(l.clause)) || t.isStructural && !t.isSelection && len(c.Program.Predicate(l.clause.Key).Clauses) == 1 ||
		t.isStructural && t.blamed == t.site && t.isSelection && c.comesFromBuiltins(t.site, c.decisive(t.mismatch))
}

// counts reports N is N + 1 and append(L, [X], L), which try to give a variable a second value.
func (c *flowPass) counts(l literal) bool {
	if !isIncrement(l.Term) && c.extended(l) != 0 {
		return false
	}
	c.report(l, nil, "%s cannot change its value, so this never succeeds: use a new variable", c.Name(l.clause, l.Term.Args[0].Var))
	return true
}

func isIncrement(goal *ir.Term) bool {
	if !goal.Is("is", 2) || !goal.Args[1].Is("+", 2) && !goal.Args[1].Is("-", 2) {
		return false
	}
	old, step := goal.Args[1].Args[0], goal.Args[1].Args[1]
	return isVariable(old, goal.Args[0]) && step.Kind == prolog.Integer && step.Name != "0"
}

// expectsFailure reports whether the literal is in a test that is meant to fail.
func expectsFailure(l literal) bool {
	return l.clause.Key.IsTest() && len(l.clause.Head.Args) == 2
}

// onlyCall returns the call that is all of the literal, if there is one.
func (c *flowPass) onlyCall(l literal) (call *ir.Call) {
	outcome := l.visits[0].Outcome
	for _, i := range c.callsAt(outcome, l.index) {
		if site := outcome.Calls[i]; site.Step.Goal.Callee.Name == l.Term.Name {
			call = site.Step
		}
	}
	return call
}

func (c *flowPass) matchesNoClause(l literal, call *ir.Call) bool {
	p := c.Program.Predicate(call.Goal.Callee)
	if p == nil || len(p.Clauses) == 0 || l.Term.IsVar() || l.visits[0].Link.Code.Generic != l.visits[0].Link.Code {
		return false
	}
	// What it loads unseen may rewrite its clauses.
	if c.Program.Incomplete(p.Module) || isClassicalNegation(p) || c.asksForSetting(l, p) {
		return false
	}
	return !slices.ContainsFunc(p.Clauses, func(clause *project.Clause) bool {
		code := c.Code(clause)
		return clause.Conditional || clause.Err != nil || !ir.Clash(call.Goal.Args, code.Params)
	})
}

// asksForSetting knows one of several clauses that depends on a switch such as feature(on), or on a row that today's table lacks.
func (c *flowPass) asksForSetting(l literal, p *project.Predicate) bool {
	if !l.Term.Ground || len(c.Program.Predicate(l.clause.Key).Clauses) == 1 {
		return false
	}
	t := c.rootCause(l)
	return t != nil && t.isData || len(p.Clauses) == 1 && p.Clauses[0].Body == nil && !c.isLast(l.clause)
}

func (c *flowPass) definition(call *ir.Call) []source.Step {
	first := c.Program.Predicate(call.Goal.Callee).Clauses[0]
	return []source.Step{{Place: c.Place(first, ir.NoPoint), Text: "its clauses start here"}}
}

// failsForAnyCall reports whether a failing test owes nothing to how the clause is called: it was
// tried with unknown arguments, or no earlier literal ties its variables to the head.
func (c *flowPass) failsForAnyCall(l literal) bool {
	if slices.ContainsFunc(l.visits, func(v describe.Visit) bool {
		return v.Node.Origin.Caller == nil && c.Entries.Entries[v.Node.Origin.Root].Guessed
	}) {
		return true
	}
	code := c.Code(l.clause)
	tied := map[ir.Var]bool{}
	isTied := func(v ir.Var) bool { return tied[v] }
	tie := func(vars []ir.Var) {
		for _, v := range vars {
			tied[v] = true
		}
	}
	tie(ir.Tuple(code.Params...).Occurrences(nil))
	for _, index := range code.SourceOrder() {
		t := code.Points[index].Term
		if vars := t.Occurrences(nil); t.Node < l.Term.Node && !t.Is("is", 2) && slices.ContainsFunc(vars, isTied) {
			tie(vars)
		}
	}
	return l.clause.Form == lang.Rule && !slices.ContainsFunc(l.Term.Occurrences(nil), isTied)
}

func (c *flowPass) isLast(clause *project.Clause) bool {
	clauses := c.Program.Predicate(clause.Key).Clauses
	return clauses[len(clauses)-1] == clause
}

// isGuard reports whether the literal comes before a cut that chooses between this clause and later ones.
func (c *flowPass) isGuard(l literal) bool {
	return !c.isLast(l.clause) && slices.ContainsFunc(c.Code(l.clause).Points, func(p ir.Point) bool {
		return lang.Goal(p.Term) == lang.Cut && p.Term.Node > l.Term.Node
	})
}

func (c *flowPass) reason(l literal) string {
	vars := l.Term.Occurrences(nil)
	if len(vars) == 0 {
		return "its argument is not of that kind"
	}
	name := cmp.Or(c.Name(l.clause, vars[0]), "_")
	if state := c.At(l.visits[0].Outcome.Points[l.index].Before, l.Term.VarSet(c.D)); len(l.Term.Args) == 2 {
		if i := slices.IndexFunc(vars, func(v ir.Var) bool { return c.D.IsFree(state, c.D.Variable(v)) }); i >= 0 && l.Term.Name == "==" {
			return cmp.Or(c.Name(l.clause, vars[i]), "_") + " is unbound here"
		}
		return name + " already has another value"
	}
	if l.Term.Name == "var" {
		return name + " is bound here"
	}
	return name + " is unbound here"
}
