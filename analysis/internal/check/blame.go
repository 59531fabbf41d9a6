package check

import (
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/domains/shape"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// offender is an argument of a literal that has no term in common with what is wanted of it.
type offender struct {
	term *ir.Term
	// arg is its place in the literal.
	arg int
	// wanted is Any if it is not known what would do.
	wanted shape.Shape
}

// blame lays a trouble at a literal, and settles it there unless the offending terms come from the caller.
func (c *flowPass) blame(s site, t trouble, offenders []offender) *trouble {
	t.blamed, t.passed = s, offenders
	// A constant prefix:name is the notation that libraries such as RDF's expand.
	isPrefixed := func(o offender) bool { return o.term.Ground && lang.Goal(o.term) == lang.Qualified }
	if len(s.Outcome.Code.Points) > longestClause || slices.ContainsFunc(offenders, isPrefixed) {
		return elsewhere
	}
	t.screened = t.screened || t.raises && slices.ContainsFunc(offenders, func(o offender) bool { return c.isScreened(s, o.term) })
	shapes := c.writtenShapes(s)
	t.written = slices.ContainsFunc(offenders, func(o offender) bool { return c.S.Meet(c.ShapeWith(o.term, shapes), o.wanted) == shape.None })
	if t.settled = t.written; !t.written {
		sources := c.sources(s)
		t.settled = !slices.ContainsFunc(offenders, func(o offender) bool { return len(sources.of(o.term)) > 0 })
		t.written = t.settled && !slices.ContainsFunc(offenders, func(o offender) bool { return !o.term.Ground })
	}
	return &t
}

// isScreened reports whether a goal before a literal may turn away the value that a term's variable has by then.
func (c *flowPass) isScreened(s site, t *ir.Term) bool {
	for i, point := range s.Outcome.Code.Points {
		goal := point.Term
		if goal.Node >= s.goal().Node || !c.mayScreen(s, point) || contains(goal, s.goal()) {
			continue
		}
		earlier := site{s.Visit, i, s.known}
		if slices.ContainsFunc(t.Occurrences(nil), func(v ir.Var) bool {
			return occursIn(ir.NewVar(v), goal) && !earlier.before().State.IsBottom() && isTelling(c.shapeAt(earlier, ir.NewVar(v)))
		}) {
			return true
		}
	}
	return false
}

// mayScreen tells the goals that test a term from those that work on it. Shapes know what a plain equation lets through.
func (c *flowPass) mayScreen(s site, p ir.Point) bool {
	switch traits := traitsOfGoal(p.Term); {
	case traits.Has(stdlib.Prints | stdlib.Formats | arithmeticTraits):
		return false
	case p.Tried || isNegated(p.Term) || strings.HasPrefix(p.Term.Name, "@") || traits.Has(stdlib.WalksSecond):
		return true
	case traits.Has(stdlib.Tests):
		return p.Term.Name != "="
	}
	return c.Program.Resolve(s.Link.Code.Source.Module, p.Term.Name, len(p.Term.Args)).Library == nil || p.Term.Is("dif", 2)
}

func contains(outer, inner *ir.Term) (found bool) {
	outer.Walk(func(t *ir.Term) bool {
		found = found || t.Node == inner.Node
		return !found
	})
	return found
}

// earlierGoals returns the goals that have succeeded whenever a literal is reached, in the order of the text.
func earlierGoals(s site) []*ir.Term {
	goals := goalsBefore(s.Link.Code.Generic.Source, s.goal())
	slices.Reverse(goals)
	return goals
}

// equation returns the variable and the other side of a goal V = Term or Term = V, or nil.
func equation(goal *ir.Term) (variable, value *ir.Term) {
	switch {
	case !goal.Is("=", 2) || goal.Dicts:
	case goal.Args[0].IsVar():
		return goal.Args[0], goal.Args[1]
	case goal.Args[1].IsVar():
		return goal.Args[1], goal.Args[0]
	}
	return nil, nil
}

// writtenShapes returns what the clause's own unifications before a literal say of each variable.
func (c *flowPass) writtenShapes(s site) []shape.Shape {
	shapes := make([]shape.Shape, s.Link.Code.Vars)
	for _, goal := range earlierGoals(s) {
		if variable, value := equation(goal); variable != nil {
			shapes[variable.Var] = c.S.Meet(shapes[variable.Var], c.ShapeWith(value, shapes))
		}
	}
	return shapes
}

// sources holds, for each variable, the parameters through which the caller may have decided its shape.
type sources map[ir.Var][]int

func (s sources) of(t *ir.Term) (params []int) {
	for _, v := range t.Occurrences(nil) {
		params = append(params, s[v]...)
	}
	slices.Sort(params)
	return slices.Compact(params)
}

func (c *flowPass) sources(s site) sources {
	found, code := sources{}, s.Link.Code
	for i, param := range code.Params {
		for _, v := range param.Occurrences(nil) {
			if given := c.ShapeAt(s.Outcome.Entry, ir.NewVar(v)); given != shape.Any && given != shape.Ground {
				found[v] = append(found[v], i)
			}
		}
	}
	for _, index := range code.SourceOrder() {
		goal := code.Points[index].Term
		// A number is a number whatever it is computed from.
		if goal.Node >= s.goal().Node || traitsOfGoal(goal).Has(arithmeticTraits) {
			continue
		}
		params := found.of(goal)
		for _, v := range goal.Occurrences(nil) {
			if found[v] == nil {
				found[v] = params
			}
		}
	}
	// The lists of a grammar rule pass through variables that no literal shows.
	if last := len(code.Params) - 2; code.Source.Form.IsGrammar() {
		for v := code.Source.Vars; v < code.Vars; v++ {
			found[ir.Var(v)] = []int{last}
		}
	}
	return found
}

// lift returns the arguments of a call from which the offending terms of one of its clauses come.
func (c *flowPass) lift(t *trouble, call *ir.Call) (offenders []offender) {
	code, sources := t.blamed.Link.Code, c.sources(t.blamed)
	for _, o := range t.passed {
		wanted := make([]shape.Shape, code.Vars)
		c.require(wanted, o.term, o.wanted)
		for _, i := range sources.of(o.term) {
			if i >= len(call.Args) || slices.ContainsFunc(offenders, func(known offender) bool { return known.arg == i }) {
				continue
			}
			offenders = append(offenders, offender{call.Args[i], i, c.ShapeWith(code.Params[i], wanted)})
		}
	}
	return offenders
}

// require notes what a term's variables must be for it to have a shape.
func (c *flowPass) require(shapes []shape.Shape, t *ir.Term, wanted shape.Shape) {
	if t.IsVar() {
		shapes[t.Var] = wanted
		return
	}
	if parts, ok := c.S.Arguments(nil, wanted, t.Name, len(t.Args)); ok && !t.Ground {
		for i, arg := range t.Args {
			c.require(shapes, arg, parts[i])
		}
	}
}

// goalsBefore returns the goals of a clause that have succeeded whenever one of its literals is reached, the nearest first.
func goalsBefore(clause *ir.Clause, literal *ir.Term) (goals []*ir.Term) {
	type part struct {
		*ir.Term
		grammar bool
	}
	var passed []part
	for at := (part{clause.Body, clause.Form.IsGrammar()}); at.Term == nil || at.Node != literal.Node; {
		if at.Term == nil {
			return nil
		}
		switch construct := lang.InBody(at.Term, at.grammar); {
		case construct == lang.Embedded && len(at.Args) == 1:
			at = part{at.Args[0], false}
		case !construct.IsConnective():
			return nil // it is inside another goal, which may copy its variables
		case literal.Node < at.Args[1].Node:
			at.Term = at.Args[0]
		case construct == lang.Disjunction:
			at.Term = at.Args[1]
		default:
			passed, at.Term = append(passed, part{at.Args[0], at.grammar}), at.Args[1]
		}
	}
	for len(passed) > 0 {
		last := passed[len(passed)-1]
		passed = passed[:len(passed)-1]
		switch construct := lang.InBody(last.Term, last.grammar); {
		case construct == lang.Conjunction || construct == lang.Embedded:
			for _, arg := range last.Args {
				passed = append(passed, part{arg, last.grammar && construct != lang.Embedded})
			}
		case !last.grammar:
			goals = append(goals, last.Term)
		}
	}
	return goals
}
