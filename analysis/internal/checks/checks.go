// Package checks finds the mistakes that only the analysis can see. A false
// alarm is a fault, so each check reports only what holds under every call
// pattern that reaches a literal.
package checks

import (
	"context"
	"fmt"
	"slices"

	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/analysis/settings"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

type checker struct {
	describe.View
	found  []source.Diagnostic
	errors map[*solve.Node][]unboundError
	// calls indexes the calls of long clauses by point.
	calls map[*solve.Outcome]map[int][]int
}

// literal is one goal of the program, and the call patterns that reach it.
type literal struct {
	ir.Point
	clause *project.Clause
	index  int
	visits []describe.Visit
}

// Run returns the mistakes in the requested files.
func Run(ctx context.Context, result *describe.Result, set settings.Settings) ([]source.Diagnostic, error) {
	c := &checker{errors: map[*solve.Node][]unboundError{}, calls: map[*solve.Outcome]map[int][]int{}}
	for _, f := range result.Program.Files {
		for _, clause := range f.Clauses {
			if !f.Requested || clause.Err != nil || clause.Body == nil {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			// One clause at a time, so that hints and hovers need not wait for the rest.
			result.Read(func(v describe.View) {
				if c.View = v; v.Code(clause) != nil {
					c.clause(clause, v.Code(clause), set)
				}
			})
		}
	}
	return c.found, nil
}

// callsAt returns the places in an outcome's Calls of those that a literal makes.
func (c *checker) callsAt(o *solve.Outcome, point int) (places []int) {
	const few = 32
	if len(o.Calls) <= few {
		for i, site := range o.Calls {
			if site.Point == point {
				places = append(places, i)
			}
		}
		return places
	}
	if c.calls[o] == nil {
		c.calls[o] = map[int][]int{}
		for i, site := range o.Calls {
			c.calls[o][site.Point] = append(c.calls[o][site.Point], i)
		}
	}
	return c.calls[o][point]
}

func (c *checker) clause(clause *project.Clause, code *ir.Code, set settings.Settings) {
	all := c.Visits(code)
	var visits []describe.Visit
	for _, index := range code.SourceOrder() {
		visits = visits[:0]
		succeeds := false
		for _, visit := range all {
			if point := visit.Outcome.Points[index]; !point.Before.State.IsBottom() {
				visits, succeeds = append(visits, visit), succeeds || !point.After.State.IsBottom()
			}
		}
		if len(visits) == 0 {
			continue
		}
		l := literal{code.Points[index], clause, index, visits}
		if l.IsUnification() && !l.Tried && c.cyclic(l, set.Severity["may-be-cyclic"] != settings.Off) {
			continue
		}
		if succeeds && !l.Tried && (c.cyclicHead(l) || c.counts(l)) {
			continue
		}
		if !succeeds && (c.instantiation(l) || c.neverSucceeds(l)) {
			continue
		}
		c.mode(l)
	}
}

func (c *checker) report(l literal, severity source.Severity, code string, related []source.Step, format string, args ...any) {
	c.found = append(c.found, source.Diagnostic{
		Place: c.Place(l.clause, l.index), Severity: severity, Code: code, Message: fmt.Sprintf(format, args...), Related: related,
	})
}

func indicator(t *ir.Term) string {
	if t.IsVar() {
		return "this call"
	}
	return fmt.Sprintf("%s/%d", t.Name, len(t.Args))
}

// cyclic reports a unification that builds a cyclic term, and returns whether it is certain to.
func (c *checker) cyclic(l literal, mayToo bool) bool {
	some, all := false, true
	for _, visit := range l.visits {
		may, certain := c.Cycles(l.Term, visit.Outcome.Points[l.index].Before)
		if some, all = some || may, all && certain; !all && !mayToo {
			return false
		}
	}
	if all {
		c.report(l, source.Warning, "cyclic", nil, "if this unification succeeds it builds a cyclic term: a variable is bound to a term that holds it")
	} else if some {
		c.report(l, source.Hint, "may-be-cyclic", nil, "this unification may build a cyclic term")
	}
	return all
}

// cyclicHead reports a call that builds a cyclic term with the head of each clause that it can enter.
func (c *checker) cyclicHead(l literal) bool {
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
	c.report(l, source.Warning, "cyclic", nil, "if this call succeeds it builds a cyclic term: the head of %s binds a variable to a term that holds it", indicator(l.Term))
	return true
}
