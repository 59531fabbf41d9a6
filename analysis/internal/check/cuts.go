package check

import (
	"slices"

	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/ir"
	"shlin/domains/shape"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

// This file knows the cut that comes before its test, and so keeps the program's calls from the later clauses.

const testTraits = stdlib.Tests | stdlib.Compares

// isPrivate reports whether the program's calls of a predicate are taken for all that it is meant for.
func (c *flowPass) isPrivate(p *project.Predicate) bool {
	return p != nil && !p.Exported && !p.Public && !p.Tabled && len(p.Clauses) <= maxHeads && c.isClosed(p)
}

// cutsAll reports a cut that comes before its clause's test, where the head only fills in results and so takes every call.
func (c *flowPass) cutsAll(l literal) bool {
	clause := l.clause
	if lang.Goal(l.Term) != lang.Cut || clause.Form.IsGuarded() || takesAll(clause.Head) {
		return false
	}
	code, p := c.Code(clause), c.Program.Predicate(clause.Key)
	order := code.SourceOrder()
	if len(order) < 2 || order[0] != l.index || lang.Goal(firstGoal(clause.Body)) != lang.Cut || !c.isPrivate(p) || c.isLast(clause) {
		return false
	}
	next := p.Clauses[slices.Index(p.Clauses, clause)+1]
	if c.Code(next) == nil || covers(clause, next) || slices.ContainsFunc(l.visits, func(v describe.Visit) bool { return !c.mustEnter(v, nil) }) {
		return false
	}
	for _, visit := range c.Visits(c.Code(next)) {
		if enters(visit) && !slices.ContainsFunc(l.visits, func(v describe.Visit) bool { return v.Node == visit.Node }) {
			return false
		}
	}
	// A clause that only builds its result is a choice for another mode.
	if !c.mayTest(site{Visit: l.visits[0], point: order[1]}) {
		return false
	}
	c.report(l, []source.Step{headStep(next, "this clause is never tried")},
		"every call in the program reaches this cut, so the next clause of %s is never tried: a test belongs before the cut", indicatorOf(clause))
	return true
}

// mustEnter reports whether a head matches every call: each argument is unbound, meets a new variable, or has a given shape that the head covers.
func (c *flowPass) mustEnter(v describe.Visit, given []shape.Shape) bool {
	call := c.State(v.Node.Call.State)
	var unbound, seen []ir.Var
	for i, param := range v.Link.Code.Params {
		if arg := v.Link.Args[i]; arg.IsVar() && c.D.IsFree(call, c.D.Variable(arg.Var)) && !slices.Contains(unbound, arg.Var) {
			unbound = append(unbound, arg.Var)
			continue
		}
		matches := param.IsVar() || i < len(given) && c.S.Covers(c.ShapeWith(param, nil), given[i])
		param.Walk(func(t *ir.Term) bool {
			// A shape does not tell one number or string from another.
			if matches = matches && (t.IsCallable() || t.IsVar() && !slices.Contains(seen, t.Var)); t.IsVar() {
				seen = append(seen, t.Var)
			}
			return matches
		})
		if !matches {
			return false
		}
	}
	return true
}

// mayTest reports whether a literal is a comparison or a type test, or a call that is given nothing but parameters and binds no result.
func (c *flowPass) mayTest(s site) bool {
	goal, code := s.goal(), s.Link.Code
	if len(goal.Args) == 0 || slices.ContainsFunc(goal.Args, func(t *ir.Term) bool { return !t.Ground && parameterOf(code, t) < 0 }) {
		return false
	}
	state := c.At(s.before(), goal.VarSet(c.D))
	if slices.ContainsFunc(goal.Occurrences(nil), func(v ir.Var) bool { return c.D.IsFree(state, c.D.Variable(v)) }) {
		return false
	}
	call, _ := c.ownCall(s)
	return traitsOfGoal(goal).Has(testTraits) || call != nil && len(call.Args) == len(goal.Args) && !goal.SameFunctor(code.Source.Head)
}
