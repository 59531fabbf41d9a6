package check

import (
	"cmp"
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

// unevaluatedEquation returns the goal V = Expression before a literal that binds a variable, or nil.
func unevaluatedEquation(s site, v *ir.Term) *ir.Term {
	for _, goal := range earlierGoals(s) {
		if variable, value := equation(goal); v.IsVar() && variable != nil && variable == goal.Args[0] && variable.Var == v.Var &&
			len(value.Args) == 2 && stdlib.IsFunction(value.Name, 2) {
			return goal
		}
	}
	return nil
}

func (c *flowPass) evaluation(clause *project.Clause, goal *ir.Term) []source.Fix {
	left, right := c.PlaceOf(clause, goal.Args[0]), c.PlaceOf(clause, goal.Args[1])
	if gap := (source.Place{Path: left.Path, Start: left.End, End: right.Start}); gap.Start < gap.End &&
		strings.TrimSpace(clause.File.Text[gap.Start:gap.End]) == "=" {
		return []source.Fix{replacement("Change = to is", gap, " is ")}
	}
	return nil
}

// unevaluated reports N1 = N + 1 where the sum is handed to a built-in that needs a number. The call may
// still succeed through another clause, as a loop does that stops at once, so no other check sees it.
func (c *flowPass) unevaluated() {
	for _, n := range c.Solution.Nodes {
		for i, visit := range n.Visits {
			for _, m := range visit.Outcome.Mistyped {
				if m.Point == ir.NoPoint || c.Source(visit.Link.Code) == nil || !c.isSum(c.Shape(m.Given)) || !c.S.Covers(shape.Number, c.Shape(m.Wanted)) {
					continue
				}
				s := site{point: m.Point}
				s.Visit.Visit, s.Node = &n.Visits[i], n
				c.traceSum(s, m.Term, s, nil)
			}
		}
	}
}

// isSum reports whether all of a shape's terms are operations on a number.
func (c *flowPass) isSum(s shape.Shape) bool {
	cases, complete := c.S.Functors(s)
	return complete && len(cases) > 0 && c.S.Parts(s).Kinds == 0 && !slices.ContainsFunc(cases, func(k shape.Case) bool {
		return len(k.Args) != 2 || !stdlib.IsFunction(k.Name, 2) || !c.S.Covers(shape.Number, k.Args[0]) && !c.S.Covers(shape.Number, k.Args[1])
	})
}

// traceSum follows a variable up through the calls that pass it on, to the equation that binds it.
func (c *flowPass) traceSum(s site, v *ir.Term, builtin site, way []source.Step) {
	clause := c.Source(s.Link.Code)
	if clause == nil || !v.IsVar() || len(way) >= maxChain || s.Outcome.Code.Points[s.point].Caught || len(s.Outcome.Code.Points) > longestClause {
		return
	}
	step := source.Step{Place: c.placeOf(s), Text: "it is passed on here"}
	if way == nil {
		step.Text = goalName(s.goal()) + " needs a number here"
	}
	way = append([]source.Step{step}, way...)
	if goal := unevaluatedEquation(s, v); goal != nil {
		if at := c.PlaceOf(clause, goal); clause.File.Requested && !expectsError(clause) && !c.explained[at] {
			d := c.current.diagnostic(at, "= does not evaluate, so "+cmp.Or(c.quote(clause, v), "this")+" is a term, but "+
				goalName(builtin.goal())+" needs a number: write is")
			d.Related, d.Fixes = way, c.evaluation(clause, goal)
			c.found, c.explained[at] = append(c.found, d), true
		}
		for _, step := range way {
			c.explained[step.Place] = true
		}
		return
	}
	i, origin := slices.IndexFunc(s.Link.Code.Params, func(p *ir.Term) bool { return p.IsVar() && p.Var == v.Var }), s.Node.Origin
	if i < 0 || origin.Caller == nil || origin.Point == ir.NoPoint {
		return
	}
	caller := site{point: origin.Point}
	caller.Visit.Visit, caller.Node = origin.Visit, origin.Caller
	if call, _ := c.ownCall(caller); call != nil && i < len(call.Args) {
		c.traceSum(caller, call.Args[i], builtin, way)
	}
}

// sumForNumber reports N1 = N - 1 where N1 goes to a predicate whose heads have numbers in that place, and never such a term.
func (c *flowPass) sumForNumber(l literal) bool {
	s := site{Visit: l.visits[0], point: l.index}
	call, _ := c.ownCall(s)
	if call == nil || len(s.Outcome.Code.Points) > longestClause {
		return false
	}
	p := c.Program.Predicate(call.Goal.Callee)
	for i, arg := range call.Args {
		if !arg.IsVar() || !c.isSum(c.ShapeAt(s.before(), arg)) || !c.isClosed(p) || len(p.Clauses) > maxHeads {
			continue
		}
		has := func(kind prolog.Kind) int {
			return slices.IndexFunc(p.Clauses, func(clause *project.Clause) bool { return c.Code(clause).Params[i].Kind == kind })
		}
		goal, numeric := unevaluatedEquation(s, arg), has(prolog.Integer)
		if goal == nil || numeric < 0 || has(prolog.Compound) >= 0 || has(prolog.Atom) >= 0 || c.explained[c.PlaceOf(l.clause, goal)] {
			continue
		}
		at := c.PlaceOf(l.clause, goal)
		d := c.current.diagnostic(at, "= does not evaluate, so "+cmp.Or(c.quote(l.clause, arg), "this")+
			" is a term, and never matches the number in the head of "+goalName(l.Term)+": write is")
		d.Related = []source.Step{{Place: c.placeOf(s), Text: "it is passed here"}, headStep(p.Clauses[numeric], "this head does not match")}
		d.Fixes = c.evaluation(l.clause, goal)
		c.found, c.explained[at] = append(c.found, d), true
		return true
	}
	return false
}
