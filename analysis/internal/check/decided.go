package check

import (
	"cmp"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/domains/shape"
	"shlin/prolog/lang"
)

// alwaysDecided reports a test whose two sides are of different kinds, whatever the clause is called with.
func (c *flowPass) alwaysDecided(l literal) bool {
	negated := isNegated(l.Term)
	if l.Term.Ground || l.clause.Conditional || l.clause.Key.InTestUnit() || lang.Goal(l.Term) != lang.Call {
		return false
	}
	if len(l.Term.Args) == 1 && (c.contradictsTest(l) || c.typeIsKnown(l)) {
		return true
	}
	if !l.Tried && !negated && !c.isGuard(l) {
		return false
	}
	var first *trouble
	for _, visit := range l.visits {
		s := site{Visit: visit, point: l.index}
		m := c.testMismatch(s)
		if m == nil || !m.isSelection || !m.isStructural || !m.offenders[0].term.IsVar() {
			return false
		}
		t := c.blame(s, trouble{mismatch: m}, m.offenders)
		if t.mismatch == nil || !t.settled || !t.written && !c.comesFromBuiltins(s, m.offenders) {
			return false
		}
		first = cmp.Or(first, t)
	}
	outcome := "never succeeds"
	if negated {
		outcome = "is always true"
	}
	c.report(l, c.origins(first), "this test %s: %s is %s, and never %s", outcome,
		cmp.Or(c.quote(l.clause, first.offenders[0].term), "the term"), c.inWords(first.given), first.wanted)
	return true
}

// typeIsKnown reports a choice by var/1, or by a type test that must hold, of what the clause itself has just made or tested.
func (c *flowPass) typeIsKnown(l literal) bool {
	v, wanted := l.Term.Args[0], c.testedShape(l.Term)
	if l.Term.Name == "var" || l.Term.Name == "nonvar" {
		wanted = shape.Atomic
	}
	// The shape float has the rationals too.
	if !v.IsVar() || wanted == shape.Any || wanted == shape.Float || !l.Tried {
		return false
	}
	s := site{Visit: l.visits[0], point: l.index}
	given := c.ownShape(s, v)
	if given == shape.None || !c.S.Covers(wanted, given) || !c.isBuiltin(s) {
		return false
	}
	outcome := "is always true"
	if l.Term.Name == "var" {
		outcome = "never succeeds"
	}
	origin := &trouble{blamed: s, passed: []offender{{term: v}}}
	c.report(l, c.origins(origin), "this test %s: %s is %s here", outcome, cmp.Or(c.quote(l.clause, v), "the term"), c.inWords(given))
	return true
}

// ownShape returns what is known of a variable at a literal whatever its clause is called with, and whatever the program's data.
func (c *flowPass) ownShape(s site, v *ir.Term) shape.Shape {
	if len(s.Outcome.Code.Points) > longestClause {
		return shape.Any
	}
	own := c.S.Meet(c.writtenShapes(s)[v.Var], c.testedBefore(s, v))
	for _, goal := range earlierGoals(s) {
		if goal.Is("findall", 3) && isVariable(goal.Args[2], v) {
			own = c.S.Meet(own, c.S.List(shape.Any))
		}
	}
	if c.comesFromBuiltins(s, []offender{{term: v}}) {
		own = c.S.Meet(own, c.shapeInAll(s.Link.Code.Generic, s.point, v))
	}
	return own
}

// testedBefore returns what the type tests on the way to a literal say of a variable.
func (c *flowPass) testedBefore(s site, v *ir.Term) shape.Shape {
	tested := shape.Any
	for _, goal := range earlierGoals(s) {
		if len(goal.Args) == 1 && isVariable(goal.Args[0], v) && c.Program.Resolve(s.Link.Code.Source.Module, goal.Name, 1).Library != nil {
			tested = c.S.Meet(tested, c.testedShape(goal))
		}
	}
	return tested
}

// contradictsTest reports a type test that an earlier one of the clause rules out.
func (c *flowPass) contradictsTest(l literal) bool {
	s, v, wanted := site{Visit: l.visits[0], point: l.index}, l.Term.Args[0], c.testedShape(l.Term)
	if l.succeeds || wanted == shape.Any || len(s.Outcome.Code.Points) > longestClause {
		return false
	}
	tested := c.testedBefore(s, v)
	if c.S.Meet(tested, wanted) != shape.None || !c.isBuiltin(s) {
		return false
	}
	c.report(l, c.origins(&trouble{blamed: s, passed: []offender{{term: v}}}), "this test never succeeds: %s is %s, and never %s",
		cmp.Or(c.quote(l.clause, v), "the term"), c.inWords(tested), c.inWords(wanted))
	return true
}

// decisive returns the offenders of a test, less a side whose text alone rules the other out.
func (c *flowPass) decisive(m *mismatch) []offender {
	if c.S.Meet(m.given, m.offenders[0].wanted) == shape.None {
		return m.offenders[:1]
	}
	return m.offenders
}

// comesFromBuiltins reports whether the terms owe their shapes to no predicate of the program, whose data may change.
func (c *flowPass) comesFromBuiltins(s site, offenders []offender) bool {
	var vars []ir.Var
	for _, o := range offenders {
		vars = o.term.Occurrences(vars)
	}
	shares := func(t *ir.Term) bool {
		return slices.ContainsFunc(t.Occurrences(nil), func(v ir.Var) bool { return slices.Contains(vars, v) })
	}
	if slices.ContainsFunc(s.Link.Code.Params, shares) {
		return false
	}
	return !slices.ContainsFunc(s.Outcome.Code.Points, func(p ir.Point) bool {
		if p.Term.Node >= s.goal().Node || !shares(p.Term) {
			return false
		}
		library := c.Program.Resolve(s.Link.Code.Source.Module, p.Term.Name, len(p.Term.Args)).Library
		given := c.ShapeAt(s.before(), offenders[0].term)
		isText := given == c.S.List(shape.Integer) || given == c.S.List(shape.Atom)
		if isText && offenders[0].wanted == shape.String {
			return library == nil || library.Meta != nil
		}
		return library == nil || library.Meta != nil || !c.S.Covers(shape.Atomic, given) || c.hasName(given) && given != shape.Atom
	})
}
