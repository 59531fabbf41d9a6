package check

import (
	"context"
	"fmt"
	"slices"

	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// flowPass makes one pass over a solution. A false alarm is a fault, so its checks
// report only what holds under every call pattern that reaches a literal.
type flowPass struct {
	describe.View
	// wanted are the checks to run, and current is the one at work.
	wanted  []*check
	current *check
	found   []source.Diagnostic
	errors  map[*solve.Node][]unboundError
	// calls indexes the calls of long clauses by point.
	calls map[*solve.Outcome]map[int][]int

	// troubles holds why calls cannot succeed, and depth counts those that are being looked into.
	troubles       map[*solve.Node]*trouble
	depth          int
	closed, faulty map[*project.Predicate]bool
	spines         map[*ir.Code]map[int32]bool
	wrappers       map[*project.Predicate]*wrapper
	// fatal are the literals that keep a stated entry from succeeding, and explained those that a report has accounted for.
	fatal     map[source.Place]*trouble
	explained map[source.Place]bool
	// latest is the root cause that was last asked for, since several checks ask in turn.
	latest struct {
		at    source.Place
		cause *trouble
	}
	// longStrings is set while a term is followed whose strings have no value in arithmetic.
	longStrings bool
	// stuck is set if a stated entry cannot succeed, and does not mean to.
	stuck bool
}

// literal is one goal of the program, and the call patterns that reach it.
type literal struct {
	ir.Point
	clause *project.Clause
	index  int
	visits []describe.Visit
	// succeeds is set if it may succeed under some of them.
	succeeds bool
}

// Flow returns the mistakes that the solution shows in the requested files. Severities are those of the settings.
func Flow(ctx context.Context, result *describe.Result, severities map[string]string, memory *FlowMemory) ([]source.Diagnostic, error) {
	c := &flowPass{
		errors: map[*solve.Node][]unboundError{}, calls: map[*solve.Outcome]map[int][]int{},
		troubles: map[*solve.Node]*trouble{}, closed: map[*project.Predicate]bool{}, spines: map[*ir.Code]map[int32]bool{},
		wrappers: map[*project.Predicate]*wrapper{}, faulty: map[*project.Predicate]bool{}, fatal: map[source.Place]*trouble{}, explained: map[source.Place]bool{},
	}
	// Any other check runs even if it is off, so that what it explains is not blamed on a later one.
	c.wanted = slices.DeleteFunc(slices.Clone(checks), func(k *check) bool { return k.Optional && severities[k.Code] == Off })
	result.Read(func(v describe.View) {
		for _, c.current = range c.wanted {
			if c.View = v; c.current.solution != nil {
				c.current.solution(c)
			}
		}
	})
	memory.keepFor(result, c.wanted)
	for _, f := range result.Program.Files {
		if !f.Requested {
			continue
		}
		for _, clause := range f.Clauses {
			if memory.clean[checkedClause{clause.Clause, clause.Key}] || clause.Err != nil || clause.Body == nil || result.Program.Doubts(f).About(clause.Placed) != 0 {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			before := len(c.found)
			// One clause at a time, so that hints and hovers need not wait for the rest.
			result.Read(func(v describe.View) {
				if c.View = v; v.Code(clause) != nil {
					c.clause(clause, v.Code(clause))
				}
			})
			memory.clean[checkedClause{clause.Clause, clause.Key}] = len(c.found) == before
			memory.Checked++
		}
	}
	return c.found, nil
}

// callsAt returns the places in an outcome's Calls of those that a literal makes.
func (c *flowPass) callsAt(o *solve.Outcome, point int) (places []int) {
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

func (c *flowPass) clause(clause *project.Clause, code *ir.Code) {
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
		if len(visits) == 0 || len(c.explained) > 0 && c.explained[c.Place(clause, index)] {
			continue
		}
		l := literal{code.Points[index], clause, index, visits, succeeds}
		for _, c.current = range c.wanted {
			if c.current.literal != nil && c.current.literal(c, l) {
				break
			}
		}
	}
}

func (c *flowPass) report(l literal, related []source.Step, format string, args ...any) {
	d := c.current.diagnostic(c.Place(l.clause, l.index), fmt.Sprintf(format, args...))
	d.Related = related
	c.found = append(c.found, d)
}

func goalName(t *ir.Term) string {
	if t.IsVar() {
		return "this call"
	}
	return fmt.Sprintf("%s/%d", t.Name, len(t.Args))
}
