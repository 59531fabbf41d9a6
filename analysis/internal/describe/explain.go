package describe

import (
	"fmt"
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/domains"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// An explanation follows one call pattern. It looks back through the clause for
// the literal after which the property first holds, and goes on into that
// literal's callee, or back to the call if the property held on entry.

// maxSteps is the most clauses that an explanation goes through.
const maxSteps = 8

// subject is the question, about the variables of one clause: whether a shares with b, or else about a alone.
type subject struct {
	kind report.QuestionKind
	a, b []ir.Var
}

type explainer struct {
	View
	steps []source.Step
	// seen holds the visits so far, to stay out of recursion.
	seen map[*solve.Visit]bool
}

// Explain says where a property of the state after a literal began. Literal -1 is the head.
func (v View) Explain(c *project.Clause, literal int, q report.Question) []source.Step {
	code := v.codes.Of(c)
	if code == nil || literal >= len(code.Points) {
		return nil
	}
	variable := func(name string) []ir.Var {
		if i := slices.Index(v.layout(c).names, name); i >= 0 {
			return []ir.Var{ir.Var(i)}
		}
		return nil
	}
	s := subject{q.Kind, variable(q.Variable), variable(q.Other)}
	order := code.SourceOrder()[:literal+1]
	for _, visit := range v.Visits(code) {
		record := visit.Outcome.Entry
		if literal >= 0 {
			record = visit.Outcome.Points[order[literal]].After
		}
		if v.holds(s, record) {
			e := explainer{View: v, seen: map[*solve.Visit]bool{}}
			e.within(visit, order, s, true)
			return e.steps
		}
	}
	return nil
}

func (v View) holds(s subject, record solve.Record) bool {
	if record.State.IsBottom() {
		return false
	}
	return v.holdsIn(s, v.At(record, v.D.Set(slices.Concat(s.a, s.b)...)))
}

func (v View) holdsIn(s subject, state domains.State) bool {
	switch a := v.D.Structure(s.a); s.kind {
	case report.WhyShare:
		return !v.D.AreIndependent(state, a.Vars(), v.D.Set(s.b...))
	case report.WhyNonlinear:
		return !v.D.IsLinear(state, a)
	default:
		return !v.D.IsGround(state, a.Vars())
	}
}

func (e *explainer) say(c *project.Clause, point int, format string, args ...any) {
	e.steps = append(e.steps, source.Step{Place: e.Place(c, point), Text: fmt.Sprintf(format, args...)})
}

// within explains a property that holds after the last of the points. Outwards tells whether it may go back to the call.
func (e *explainer) within(visit Visit, points []int, s subject, outwards bool) {
	code := visit.Link.Code
	c := e.Source(code)
	if c == nil || e.seen[visit.Visit] || len(e.seen) == maxSteps {
		return
	}
	e.seen[visit.Visit] = true
	for _, point := range slices.Backward(points) {
		before, after := visit.Outcome.Points[point].Before, visit.Outcome.Points[point].After
		if !e.holds(s, after) {
			continue
		}
		if s.kind == report.WhyNotGround {
			// A variable starts unbound, so the answer is the last goal that could have bound it.
			if overlap(code.Points[point].Term.Occurrences(nil), s.a) {
				e.say(c, point, "%s may still hold an unbound variable after this goal.", e.list(c, s.a))
				if e.intoCallee(visit, point, s) || !overlap(code.Source.Head.Occurrences(nil), s.a) {
					return
				}
				break
			}
		} else if !e.holds(s, before) {
			e.say(c, point, "%s from this goal on.", e.claim(c, s))
			e.intoCallee(visit, point, s)
			return
		}
	}
	e.atHead(c, visit, s, outwards)
}

func (e *explainer) atHead(c *project.Clause, visit Visit, s subject, outwards bool) {
	code, n := visit.Link.Code, visit.Node
	if !overlap(ir.Tuple(code.Params...).Occurrences(nil), s.a) {
		e.say(c, ir.NoPoint, "Nothing has bound %s yet in this clause.", e.list(c, s.a))
		return
	}
	passed := s.across(code.Params, visit.Link.Args)
	if !outwards || !e.holdsIn(passed, e.State(n.Call.State)) {
		if s.kind == report.WhyNotGround {
			e.say(c, ir.NoPoint, "This clause does not make %s ground.", e.list(c, s.a))
		} else {
			e.say(c, ir.NoPoint, "%s once this head is unified with the call.", e.claim(c, s))
		}
		return
	}
	e.say(c, ir.NoPoint, "%s already when the clause is entered.", e.claim(c, s))
	caller := n.Origin
	if caller.Caller != nil && !caller.RunTime && e.Source(caller.Visit.Link.Code) != nil && caller.Point != ir.NoPoint {
		e.backToCall(n, s, code.Params)
	} else if place := e.Caller(n); place != nil {
		e.steps = append(e.steps, source.Step{Place: *place, Text: "This goal leads to such a call."})
	} else if entry := e.entryOf(n); entry.Place != nil {
		e.steps = append(e.steps, source.Step{Place: *entry.Place, Text: fmt.Sprintf("The entry %s (%s) allows such a call.", entry.Goal, entry.Reason)})
	}
}

func (e *explainer) backToCall(n *solve.Node, s subject, params []*ir.Term) {
	visit, point := Visit{n.Origin.Visit, n.Origin.Caller}, n.Origin.Point
	e.say(e.Source(visit.Link.Code), point, "This call passes the arguments that way.")
	s = s.across(params, visit.Outcome.Calls[n.Origin.Call].Step.Args)
	// If one variable fills both arguments, or one argument repeats a variable, the call itself is the cause.
	written := s.kind == report.WhyShare && overlap(s.a, s.b) ||
		s.kind == report.WhyNonlinear && len(slices.Compact(slices.Sorted(slices.Values(s.a)))) < len(s.a)
	order := visit.Link.Code.SourceOrder()
	if !written && e.holds(s, visit.Outcome.Points[point].Before) {
		e.within(visit, order[:slices.Index(order, point)], s, true)
	}
}

// intoCallee goes on in a clause that the literal calls and that ends with the property, and reports whether there is one.
func (e *explainer) intoCallee(visit Visit, point int, s subject) bool {
	for i, site := range visit.Outcome.Calls {
		if site.Point != point {
			continue
		}
		callee := visit.Callees[i].Node
		through := s.widened(e.View, visit.Outcome.Points[point].Before, site.Step.Args)
		for j := range callee.Visits {
			inner := Visit{&callee.Visits[j], callee}
			code := inner.Link.Code
			if passed := through.across(site.Step.Args, code.Params); e.Source(code) != nil && !e.seen[inner.Visit] &&
				!inner.Outcome.Exit.State.IsBottom() && e.holdsIn(passed, e.State(inner.Outcome.Exit.State)) {
				e.within(inner, code.SourceOrder(), passed, false)
				return true
			}
		}
	}
	return false
}

// widened replaces variables that a call does not mention by those of its own that they share with.
func (s subject) widened(v View, before solve.Record, args []*ir.Term) subject {
	own := ir.Tuple(args...).Occurrences(nil)
	state := v.At(before, v.D.Set(slices.Concat(s.a, s.b)...))
	widen := func(vars []ir.Var) []ir.Var {
		if overlap(vars, own) {
			return vars
		}
		return v.D.Vars(v.D.SharingWith(state, v.D.Set(vars...)))
	}
	return subject{s.kind, widen(s.a), widen(s.b)}
}

// across restates the question about the terms that its variables are unified with.
func (s subject) across(from, to []*ir.Term) subject {
	return subject{s.kind, counterparts(s.a, from, to, nil), counterparts(s.b, from, to, nil)}
}

func counterparts(vars []ir.Var, from, to []*ir.Term, found []ir.Var) []ir.Var {
	for i := range min(len(from), len(to)) {
		if !from[i].IsVar() && from[i].SameFunctor(to[i]) {
			found = counterparts(vars, from[i].Args, to[i].Args, found)
		} else if overlap(from[i].Occurrences(nil), vars) {
			found = to[i].Occurrences(found)
		}
	}
	return found
}

func overlap(a, b []ir.Var) bool {
	return slices.ContainsFunc(a, func(v ir.Var) bool { return slices.Contains(b, v) })
}

func (e *explainer) claim(c *project.Clause, s subject) string {
	a, b := e.list(c, s.a), e.list(c, s.b)
	switch {
	case s.kind == report.WhyNotGround:
		return a + " may hold an unbound variable"
	case s.kind == report.WhyNonlinear:
		return a + " may hold a variable twice"
	case overlap(s.a, s.b):
		both := slices.DeleteFunc(slices.Clone(s.a), func(v ir.Var) bool { return !slices.Contains(s.b, v) })
		return "Both hold " + e.list(c, both)
	}
	return a + " may share with " + b
}

func (e *explainer) list(c *project.Clause, vars []ir.Var) string {
	var names []string
	for _, v := range vars {
		if name := e.Name(c, v); name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if names == nil {
		return "_"
	}
	return strings.Join(names, " or ")
}
