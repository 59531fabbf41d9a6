package check

import (
	"slices"

	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

var instantiation = &check{
	Check: report.Check{
		Code: "instantiation", Severity: source.Error,
		Summary: "A call that is certain to meet an unbound variable where it needs a value",
		Explanation: "Every call that reaches the goal raises an instantiation error, in it or further down. Bind the variable first, often " +
			"by putting the goals in another order.",
	},
	literal: (*flowPass).instantiation,
}

// unboundError is a certain instantiation error at or below a literal.
type unboundError struct {
	// vars are the unbound variables that cause it, in the literal's clause or, for a node, in its goal.
	vars []ir.Var
	// chain leads from the literal's callee down to the goal that raises it.
	chain []source.Step
}

// instantiation reports a literal that cannot succeed, and meets an unbound
// variable under every pattern. It blames the clause in which that variable is born.
func (c *flowPass) instantiation(l literal) bool {
	if l.succeeds {
		return false
	}
	var first *unboundError
	for _, visit := range l.visits {
		errors := c.errorsAt(visit, l.index)
		if errors == nil {
			return false
		}
		for _, e := range errors {
			if first == nil && !c.blamesCaller(visit, e.vars) {
				first = &e
			}
		}
	}
	if first == nil || l.Caught || expectsError(l.clause) {
		return true
	}
	name := "an argument"
	if i := slices.IndexFunc(first.vars, func(v ir.Var) bool { return c.Name(l.clause, v) != "" }); i >= 0 {
		name = c.Name(l.clause, first.vars[i])
	}
	c.report(l, slices.Concat(first.chain, c.callers(l.visits[0].Node)),
		"%s is unbound here, and %s needs its value", name, goalName(l.Term))
	return true
}

// expectsError reports whether a clause is a test that is meant to raise one.
func expectsError(clause *project.Clause) (expects bool) {
	if clause.Key.IsTest() && len(clause.Head.Args) == 2 {
		clause.Head.Args[1].Walk(func(t *prolog.Term) bool {
			expects = expects || t.Name == "error" || t.Name == "throws"
			return true
		})
	}
	return expects
}

// blamesCaller reports whether the variables come unbound from a call in the program that cannot succeed.
func (c *flowPass) blamesCaller(visit describe.Visit, vars []ir.Var) bool {
	return c.passed(visit, vars) != nil && visit.Node.Answer.State.IsBottom() && c.Caller(visit.Node) != nil
}

// passed returns the goal's unbound variables that the clause's variables stand for.
func (c *flowPass) passed(visit describe.Visit, vars []ir.Var) (passed []ir.Var) {
	call := c.State(visit.Node.Call.State)
	for i, param := range visit.Link.Code.Params {
		if slices.ContainsFunc(param.Occurrences(nil), func(v ir.Var) bool { return slices.Contains(vars, v) }) {
			for _, v := range visit.Link.Args[i].Occurrences(nil) {
				if c.D.IsFree(call, c.D.Variable(v)) {
					passed = append(passed, v)
				}
			}
		}
	}
	return passed
}

// errorsAt returns the errors that a literal raises itself, or that its unbound arguments cause in a callee.
func (c *flowPass) errorsAt(visit describe.Visit, point int) (errors []unboundError) {
	for _, site := range visit.Outcome.Unbound {
		if site.Point == point {
			errors = append(errors, unboundError{vars: []ir.Var{site.Var}})
		}
	}
	for _, i := range c.callsAt(visit.Outcome, point) {
		site := visit.Outcome.Calls[i]
		for _, e := range c.errorsOf(visit.Callees[i].Node) {
			vars := make([]ir.Var, len(e.vars))
			for j, v := range e.vars {
				vars[j] = site.Step.Back.Moves()[v].To
			}
			errors = append(errors, unboundError{vars, e.chain})
		}
	}
	return errors
}

// errorsOf returns an error that a goal's unbound variables cause, if the goal cannot succeed.
func (c *flowPass) errorsOf(n *solve.Node) []unboundError {
	errors, done := c.errors[n]
	if done || !n.Answer.State.IsBottom() {
		return errors
	}
	c.errors[n] = nil
	for i := range n.Visits {
		visit := describe.Visit{Visit: &n.Visits[i], Node: n}
		for _, point := range troubled(visit.Outcome) {
			for _, e := range c.errorsAt(visit, point) {
				if e.vars = c.passed(visit, e.vars); e.vars != nil {
					c.errors[n] = []unboundError{{e.vars, c.prepend(visit, point, e.chain)}}
					return c.errors[n]
				}
			}
		}
	}
	return nil
}

// troubled returns the points of an outcome at which an error may be raised and not caught.
func troubled(o *solve.Outcome) (points []int) {
	for _, site := range o.Unbound {
		points = append(points, site.Point)
	}
	for _, site := range o.Calls {
		points = append(points, site.Point)
	}
	return slices.DeleteFunc(points, func(p int) bool {
		return p == ir.NoPoint || o.Code.Points[p].Caught || !o.Points[p].After.State.IsBottom()
	})
}

// maxChain is the most calls that a diagnostic lists in either direction.
const maxChain = 12

func (c *flowPass) prepend(visit describe.Visit, point int, chain []source.Step) []source.Step {
	clause := c.Source(visit.Link.Code)
	if clause == nil || len(chain) >= maxChain {
		return chain
	}
	text := "the unbound variable is passed on here"
	if len(chain) == 0 {
		text = goalName(visit.Link.Code.Points[point].Term) + " needs the value here"
	}
	return append([]source.Step{{Place: c.Place(clause, point), Text: text}}, chain...)
}

// callers returns the calls that lead from an entry to a node, innermost first.
func (c *flowPass) callers(n *solve.Node) (chain []source.Step) {
	for ; n.Origin.Caller != nil && len(chain) < maxChain; n = n.Origin.Caller {
		if clause := c.Source(n.Origin.Visit.Link.Code); clause != nil {
			chain = append(chain, source.Step{Place: c.Place(clause, n.Origin.Point), Text: "reached through this call"})
		}
	}
	if entry := c.Entries.Entries[n.Origin.Root]; entry.Place != nil && !entry.Guessed {
		chain = append(chain, source.Step{Place: *entry.Place, Text: "reached from this entry"})
	}
	return chain
}
