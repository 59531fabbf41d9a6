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
	negated := l.Term.Is(`\=`, 2) || l.Term.Is(`\==`, 2)
	if !l.Tried && !negated && !c.isGuard(l) || l.Term.Ground || l.clause.Conditional || l.clause.Key.InTestUnit() || lang.Goal(l.Term) != lang.Call {
		return false
	}
	var first *trouble
	for _, visit := range l.visits {
		s := site{visit, l.index}
		m := c.testMismatch(s)
		if m == nil || !m.isStructural || !m.offenders[0].term.IsVar() {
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
		return library == nil || library.Meta != nil || !c.S.Covers(shape.Atomic, given) || c.hasName(given) && given != shape.Atom
	})
}
