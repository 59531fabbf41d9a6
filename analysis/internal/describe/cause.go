package describe

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// Cause says why a variable may be any term after a literal. Literal -1 is the head.
func (v View) Cause(c *project.Clause, literal int, name string) report.Cause {
	code, variable := v.codes.Of(c), slices.Index(v.layout(c).names, name)
	if code == nil || literal >= len(code.Points) || variable < 0 {
		return report.Cause{}
	}
	order := code.SourceOrder()[:literal+1]
	s := subject{kind: report.WhyNonlinear, a: []ir.Var{ir.Var(variable)}}
	for _, visit := range v.Visits(code) {
		record := visit.Outcome.Entry
		if literal >= 0 {
			record = visit.Outcome.Points[order[literal]].After
		}
		if !v.holds(s, record) {
			continue
		}
		cause := v.trace(visit, order, s)
		// Unifying open terms loses linearity, but what let them be open is easier to mend.
		if s.kind = report.WhyNotGround; cause.Kind == report.OpenTerms {
			if earlier := v.trace(visit, order, s); earlier.Kind != report.OpenTerms {
				return earlier
			}
		}
		return cause
	}
	return report.Cause{}
}

// trace follows an explanation to its end, and tells what is there.
func (v View) trace(visit Visit, points []int, s subject) report.Cause {
	e := explainer{View: v, seen: map[*solve.Visit]bool{}}
	if e.within(visit, points, s, true); len(e.steps) == 0 {
		return report.Cause{}
	}
	end := e.steps[len(e.steps)-1].Place
	for _, step := range slices.Backward(e.steps) {
		c := v.clauseAt(step.Place)
		if c == nil || v.codes.Of(c) == nil {
			continue
		}
		if step.Place != v.Place(c, ir.NoPoint) {
			if cause, ok := v.goalCause(c, step.Place); ok {
				return cause
			}
			continue
		}
		for _, passed := range v.Visits(v.codes.Of(c)) {
			if !e.seen[passed.Visit] {
				continue
			}
			if cause, ok := v.callCause(c, passed.Node, end); ok {
				return cause
			}
		}
	}
	return report.Cause{Place: &end}
}

// goalCause tells whether the analysis cannot see what the literal at a place does.
func (v View) goalCause(c *project.Clause, at source.Place) (report.Cause, bool) {
	for i, point := range v.codes.Of(c).Points {
		switch goal := point.Term; {
		case v.Place(c, i) != at:
		case goal.IsVar() || goal.Name == "call" && len(goal.Args) > 0 && goal.Args[0].IsVar():
			return report.Cause{Kind: report.RunTimeGoal, Place: &at}, true
		case len(point.Notes) > 0:
			kind := report.OpaqueGoal
			if target := v.Program.Resolve(c.Module, goal.Name, len(goal.Args)); target.Predicate == nil && target.Library == nil && !c.Form.IsGrammar() {
				kind = report.UnknownGoal
			}
			return report.Cause{Kind: kind, Predicate: indicator(goal.Name, len(goal.Args)), Place: &at}, true
		}
	}
	return report.Cause{}, false
}

// callCause tells whether an explanation that has its end at a place left the program through the call of a node.
func (v View) callCause(c *project.Clause, n *solve.Node, end source.Place) (report.Cause, bool) {
	entry := v.entryOf(n)
	switch {
	case entry.Place != nil && *entry.Place != end:
	case n.Origin.RunTime:
		return report.Cause{Kind: report.RunTimeCaller, Place: entry.Place}, true
	case v.Caller(n) == nil && strings.ContainsAny(entry.Goal, "?/"):
		return report.Cause{Kind: report.OpenEntry, Predicate: indicator(c.Key.Name, c.Key.Arity), Place: entry.Place}, true
	}
	return report.Cause{}, false
}

func (v View) clauseAt(at source.Place) *project.Clause {
	f := v.Program.File(at.Path)
	if f == nil {
		return nil
	}
	i := sort.Search(len(f.Clauses), func(i int) bool { return f.Clauses[i].Offset > at.Start }) - 1
	if i < 0 || at.End > f.Clauses[i].Offset+len(f.Clauses[i].Text) {
		return nil
	}
	return f.Clauses[i]
}

func indicator(name string, arity int) string { return fmt.Sprintf("%s/%d", xref.Quote(name), arity) }
