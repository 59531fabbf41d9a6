package check

import (
	"slices"

	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/prolog/source"
)

var cyclic = &check{
	Check: report.Check{
		Code: "cyclic", Severity: source.Warning,
		Summary: "A unification that builds a cyclic term if it succeeds",
		Explanation: "A variable is bound to a term that holds it. Most programs loop on such a term. Usually two different variables were " +
			"meant.",
	},
	literal: (*flowPass).cyclic,
}

var mayBeCyclic = &check{
	Check: report.Check{
		Code: "may-be-cyclic", Severity: source.Hint, Optional: true,
		Summary: "A unification that may build a cyclic term",
		Explanation: "The analysis cannot show that the occurs check is needless here. Use unify_with_occurs_check/2 if a cycle must not " +
			"arise.",
	},
	literal: (*flowPass).mayBeCyclic,
}

func (c *flowPass) cyclic(l literal) bool {
	if l.Tried {
		return false
	}
	if !l.IsUnification() {
		return l.succeeds && c.cyclicHead(l)
	}
	if earlier := c.closesCycle(l); earlier != nil {
		c.report(l, earlier, "if this unification succeeds it builds a cyclic term: with the earlier ones, it binds a variable to a term that holds it")
		return true
	}
	for _, visit := range l.visits {
		if _, certain := c.Cycles(l.Term, visit.Outcome.Points[l.index].Before); !certain {
			return false
		}
	}
	c.report(l, nil, "if this unification succeeds it builds a cyclic term: a variable is bound to a term that holds it")
	return true
}

// maxEquations bounds the earlier unifications that are solved together with each.
const maxEquations = 16

// longestClause bounds the literals of a clause in which each is held against those before it.
const longestClause = 256

// closesCycle returns the unifications on the way to a literal, if only with them it has no finite solution.
func (c *flowPass) closesCycle(l literal) (earlier []source.Step) {
	code := c.Code(l.clause)
	if len(code.Points) > longestClause {
		return nil
	}
	var left, right []*ir.Term
	var nodes []int32
	for _, goal := range goalsBefore(code.Source, l.Term) {
		if goal.Is("=", 2) && !goal.Dicts && len(left) < maxEquations {
			left, right, nodes = append(left, goal.Args[0]), append(right, goal.Args[1]), append(nodes, goal.Node)
		}
	}
	u := ir.Unifier{Number: ir.InOneClause}
	if left == nil || l.Term.Dicts || u.Unify(l.Term.Args[0], l.Term.Args[1]) && u.Cyclic || !u.UnifyAll(left, right) || u.Cyclic ||
		!u.UnifyAll(append(left, l.Term.Args[0]), append(right, l.Term.Args[1])) || !u.Cyclic {
		return nil
	}
	for i, point := range code.Points {
		if slices.Contains(nodes, point.Term.Node) {
			earlier = append(earlier, source.Step{Place: c.Place(l.clause, i), Text: "an earlier unification"})
		}
	}
	return earlier
}

func (c *flowPass) mayBeCyclic(l literal) bool {
	if l.IsUnification() && !l.Tried && slices.ContainsFunc(l.visits, func(visit describe.Visit) bool {
		may, _ := c.Cycles(l.Term, visit.Outcome.Points[l.index].Before)
		return may
	}) {
		c.report(l, nil, "this unification may build a cyclic term")
	}
	return false
}

// cyclicHead reports a call that builds a cyclic term with the head of each clause that it can enter.
func (c *flowPass) cyclicHead(l literal) bool {
	for _, visit := range l.visits {
		calls := c.callsAt(visit.Outcome, l.index)
		if len(calls) != 1 {
			return false
		}
		callee := visit.Callees[calls[0]]
		p := c.Program.Predicate(callee.Goal.Callee)
		if p == nil || p.Name != l.Term.Name || p.Dynamic || p.Multifile || len(callee.Visits) == 0 ||
			slices.ContainsFunc(callee.Visits, func(v solve.Visit) bool { return !v.Link.Cyclic }) {
			return false
		}
	}
	c.report(l, nil, "if this call succeeds it builds a cyclic term: the head of %s binds a variable to a term that holds it", goalName(l.Term))
	return true
}
