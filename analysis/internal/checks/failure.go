package checks

import (
	"cmp"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/internal/project"
	"shlin/internal/report"
)

// tests are the built-ins whose failure is never the point of calling them.
var tests = map[string]int{
	"=": 2, "==": 2, "var": 1, "nonvar": 1, "ground": 1, "atom": 1, "atomic": 1, "number": 1,
	"integer": 1, "float": 1, "compound": 1, "callable": 1, "is_list": 1, "string": 1,
}

// neverSucceeds reports a goal that matches no clause, or a test that cannot
// hold whatever the clause is called with. A goal that fails further down, or
// that fails only for the calls that the program makes today, is left alone.
func (c *checker) neverSucceeds(l literal) bool {
	if l.Tried || l.Caught || expectsFailure(l) {
		return false
	}
	if call := c.onlyCall(l); call != nil {
		if _, own := link.Declared(call.Goal.Callee); !own || !c.matchesNoClause(l, call) {
			return false
		}
		c.report(l, report.Warning, "never-succeeds", c.definition(call), "no clause of %s matches this goal", call.Goal.Callee)
		return true
	}
	if arity, ok := tests[l.Term.Name]; !ok || arity != len(l.Term.Args) || !l.Term.IsCallable() {
		return false
	}
	switch {
	case len(l.Term.Args) == 2 && ir.Clash(l.Term.Args[:1], l.Term.Args[1:]):
		if l.Term.Ground { // the idiom for switching code off
			return false
		}
		c.report(l, report.Warning, "never-succeeds", nil, "the two sides differ, so this never succeeds")
	case c.isLocal(l):
		c.report(l, report.Warning, "never-succeeds", nil, "this test never succeeds: %s", c.reason(l))
	default:
		return false
	}
	return true
}

// expectsFailure reports whether the literal is in a test that is meant to fail.
func expectsFailure(l literal) bool {
	return l.clause.Key.Name == "test" && len(l.clause.Head.Args) == 2
}

// onlyCall returns the call that is all of the literal, if there is one.
func (c *checker) onlyCall(l literal) (call *ir.Call) {
	for _, site := range l.visits[0].Outcome.Calls {
		if site.Point == l.index && site.Step.Goal.Callee.Name == l.Term.Name {
			call = site.Step
		}
	}
	return call
}

func (c *checker) matchesNoClause(l literal, call *ir.Call) bool {
	p := c.Program.Predicate(call.Goal.Callee)
	if p == nil || l.Term.IsVar() || l.visits[0].Link.Code.Generic != l.visits[0].Link.Code {
		return false
	}
	return !slices.ContainsFunc(p.Clauses, func(clause *project.Clause) bool {
		code := c.Code(clause)
		return clause.Conditional || !ir.Clash(call.Goal.Args, code.Params)
	})
}

func (c *checker) definition(call *ir.Call) []report.Step {
	first := c.Program.Predicate(call.Goal.Callee).Clauses[0]
	return []report.Step{{Place: c.Place(first, ir.NoPoint), Text: "its clauses start here"}}
}

// isLocal reports whether the test is about a variable that the clause has made
// and not handed to any call, so that its failure does not depend on other clauses.
func (c *checker) isLocal(l literal) bool {
	code := c.Code(l.clause)
	outside := ir.Tuple(code.Params...).Occurrences(nil)
	for _, p := range code.Points {
		if p.Term.Node < l.Term.Node && !p.Term.Is("is", 2) {
			outside = p.Term.Occurrences(outside)
		}
	}
	return slices.ContainsFunc(l.Term.Occurrences(nil), func(v ir.Var) bool { return !slices.Contains(outside, v) }) &&
		!slices.ContainsFunc(l.Term.Occurrences(nil), func(v ir.Var) bool { return slices.Contains(outside, v) })
}

func (c *checker) reason(l literal) string {
	visit := l.visits[0]
	state := c.At(visit.Outcome.Points[l.index].Before, l.Term.VarSet(c.D))
	for _, v := range l.Term.Occurrences(nil) {
		name := cmp.Or(c.Name(l.clause, v), "_")
		if c.D.IsFree(state, c.D.Variable(v)) {
			return name + " is unbound here"
		}
		if c.D.IsGround(state, c.D.Set(v)) {
			return name + " is ground here"
		}
	}
	return "its argument is not of that kind"
}
