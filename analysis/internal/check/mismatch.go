package check

import (
	"fmt"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// mismatch is a literal that is given what it cannot take.
type mismatch struct {
	site
	offenders []offender
	// given is the shape of the first offender. The taker is a predicate, and wanted is in words.
	given         shape.Shape
	taker, wanted string
	raises        bool
	// isStructural is set unless the two differ only in atoms, as data does that happens to be absent.
	isStructural bool
	// isData is set if a table of facts merely has no row for it, nor for anything that is spelt nearly so.
	isData bool
	// isSelection is set for a test, whose failure is often how a clause is chosen.
	isSelection bool
	// static is set if the error is that this predicate cannot be changed.
	static *project.Predicate
	// accepting are the heads that turn it away.
	accepting []source.Step
}

// testMismatch returns a unification, a comparison or a type test that shapes rule out, or nil.
func (c *flowPass) testMismatch(s site) *mismatch {
	goal := s.goal()
	if goal.Dicts || !goal.IsCallable() {
		return nil
	}
	var wanted shape.Shape
	side := 0
	switch {
	case goal.Is("=", 2), goal.Is("==", 2), goal.Is(`\=`, 2), goal.Is(`\==`, 2):
		if !goal.Args[0].IsVar() && !goal.Args[0].Ground || goal.Args[0].Ground && goal.Args[1].IsVar() {
			side = 1
		}
		wanted = c.shapeAt(s, goal.Args[1-side])
	case goal.Is("is", 2):
		wanted = shape.Number
	case len(goal.Args) == 1:
		wanted = c.testedShape(goal)
	default:
		return c.walkMismatch(s)
	}
	if wanted == shape.Any {
		return nil
	}
	given := c.shapeAt(s, goal.Args[side])
	if c.S.Meet(given, wanted) != shape.None || !c.isBuiltin(s) {
		return nil
	}
	m := &mismatch{
		site: s, offenders: []offender{{goal.Args[side], side, wanted}}, given: given,
		taker: goalName(goal), wanted: c.inWords(wanted), isStructural: c.differInKind(given, wanted), isSelection: true,
	}
	// Either side may be the one that the caller has given.
	if len(goal.Args) == 2 && goal.Name != "is" && !goal.Args[1-side].Ground {
		m.offenders[0].wanted = c.ShapeWith(goal.Args[1-side], c.writtenShapes(s))
		m.offenders = append(m.offenders, offender{goal.Args[1-side], 1 - side, shape.Any})
	}
	return m
}

// walkMismatch returns the argument of member/2 or its like that is no list, or nil. A string in the call is reported from the text.
func (c *flowPass) walkMismatch(s site) *mismatch {
	wanted := c.S.Join(shape.Nil, c.S.Term(prolog.Cons, shape.Any, shape.Any))
	for i, walks := range []stdlib.Traits{stdlib.WalksFirst, stdlib.WalksSecond} {
		if !traitsOfGoal(s.goal()).Has(walks) || c.dialectAt(s) == prolog.Ciao { // its libraries order their arguments otherwise
			continue
		}
		if list := s.goal().Args[i]; list.Kind != prolog.String && c.S.Meet(c.shapeAt(s, list), wanted) == shape.None && c.isBuiltin(s) {
			m := c.refusal(s, offender{list, i, wanted}, fmt.Sprintf("a list as argument %d", i+1))
			m.raises = false
			return m
		}
	}
	return nil
}

func isNegated(test *ir.Term) bool { return test.Is(`\=`, 2) || test.Is(`\==`, 2) }

// testedShape returns the terms that pass a type test. For any other goal it is Any.
func (c *flowPass) testedShape(test *ir.Term) shape.Shape {
	if test.Is("is_list", 1) {
		return c.S.List(shape.Any)
	}
	return testedShapes[test.Name]
}

var testedShapes = map[string]shape.Shape{
	"atom": shape.Atom, "atomic": shape.Atomic, "number": shape.Number, "integer": shape.Integer, "float": shape.Float, "string": shape.String,
}

// differInKind reports whether two shapes would have nothing in common even if all atoms were alike.
func (c *flowPass) differInKind(a, b shape.Shape) bool {
	if c.S.Meet(a, b) != shape.None {
		return false
	}
	if c.hasName(a) && c.hasName(b) {
		return false
	}
	cases, _ := c.S.Functors(a)
	return !slices.ContainsFunc(cases, func(k shape.Case) bool {
		others, ok := c.S.Arguments(nil, b, k.Name, len(k.Args))
		return ok && len(k.Args) > 0 && slices.EqualFunc(k.Args, others, func(x, y shape.Shape) bool { return x == a || !c.differInKind(x, y) })
	})
}

func (c *flowPass) isNearMiss(given, wanted shape.Shape) bool {
	return slices.ContainsFunc(c.S.Parts(given).Cases, func(a shape.Case) bool {
		return slices.ContainsFunc(c.S.Parts(wanted).Cases, func(b shape.Case) bool { return len(a.Name) > 2 && editDistance(a.Name, b.Name, 1) <= 1 })
	})
}

// hasName reports whether a shape has some atom other than [], and than the one that ends an input.
func (c *flowPass) hasName(s shape.Shape) bool {
	atoms := c.S.Meet(s, shape.Atom)
	return atoms != shape.None && atoms != shape.Nil && (atoms == s || atoms != c.S.Term("end_of_file"))
}

// maxHeads bounds the clauses whose heads are joined to say what a predicate takes.
const maxHeads = 2000

// headMismatch returns the argument that turns a call away from the clauses that could have ended it, or nil.
func (c *flowPass) headMismatch(s site, call *ir.Call, entered map[*ir.Code]bool, p *project.Predicate) *mismatch {
	if len(p.Clauses) > maxHeads {
		return nil
	}
	// A clause may have been entered by another call that was joined with this one.
	refusing := slices.DeleteFunc(slices.Clone(p.Clauses), func(clause *project.Clause) bool {
		code := c.Code(clause)
		return entered[code] && slices.EqualFunc(call.Args, code.Params, func(arg, param *ir.Term) bool {
			return c.S.Meet(c.shapeAt(s, arg), c.ShapeWith(param, nil)) != shape.None
		})
	})
	if len(refusing) < len(p.Clauses) {
		refusing = slices.DeleteFunc(refusing, func(clause *project.Clause) bool { return clause.Body != nil && alwaysRecurses(clause, clause.Body) })
	}
	m := &mismatch{site: s, taker: xref.Indicator(p.Name, p.Arity, xref.IsNonterminal(p))}
	// The argument that turns it away from the most clauses is the one to name.
	turned, most := make([]int, len(call.Args)), 0
	accepted := slices.Repeat([]shape.Shape{shape.None}, len(call.Args))
	for i, arg := range call.Args {
		given := c.shapeAt(s, arg)
		for _, clause := range refusing {
			if taken := c.ShapeWith(c.Code(clause).Params[i], nil); c.S.Meet(given, taken) == shape.None {
				accepted[i], turned[i] = c.S.Join(accepted[i], taken), turned[i]+1
			}
		}
		if turned[i] > turned[most] {
			most = i
		}
	}
	if len(call.Args) == 0 || turned[most] == 0 {
		return nil
	}
	m.given, m.wanted = c.shapeAt(s, call.Args[most]), c.inWords(accepted[most])
	m.isStructural = c.differInKind(m.given, accepted[most])
	m.isData = !m.isStructural && isTable(p) && !c.isNearMiss(m.given, accepted[most])
	m.offenders = []offender{{call.Args[most], most, accepted[most]}}
	if len(call.Args) > 1 {
		m.wanted += fmt.Sprintf(" as argument %d", most+1)
	}
	if len(refusing) < len(p.Clauses) {
		m.wanted += " to end its recursion"
	}
	if turned[most] < len(refusing) {
		m.offenders[0].wanted, m.isStructural = shape.Any, false
		for i, arg := range call.Args {
			if i != most && turned[i] > 0 {
				m.offenders = append(m.offenders, offender{arg, i, shape.Any})
			}
		}
	}
	for _, clause := range refusing[:min(len(refusing), maxChain)] {
		m.accepting = append(m.accepting, headStep(clause, "this head does not match"))
	}
	return m
}

// inWords describes a shape for a message.
func (c *flowPass) inWords(s shape.Shape) string {
	switch s {
	case shape.Atom:
		return "an atom"
	case shape.Integer:
		return "an integer"
	case shape.Float:
		return "a float"
	case shape.Number:
		return "a number"
	case shape.String:
		return "a string"
	case shape.Atomic:
		return "an atom, a number or a string"
	case c.S.List(shape.Any):
		return "a list"
	}
	if parts := c.S.Parts(s); parts.Kinds == 0 && len(parts.Cases) > maxChain {
		return "one of " + plural(len(parts.Cases), "other term")
	}
	switch cell := c.S.Term(prolog.Cons, shape.Any, shape.Any); s {
	case cell:
		return "a list that is not empty"
	case c.S.Join(shape.Nil, cell):
		return "a list"
	case c.S.Join(shape.Atomic, c.S.List(shape.Any)):
		return "text"
	}
	if n := c.lengthOf(s); n > 0 && !c.S.IsGround(s) {
		return "a list of " + plural(n, "element")
	}
	return "`" + c.ShapeText(s) + "`"
}

// lengthOf returns the length of a shape's terms if all are lists of that length with nothing else to them, or -1.
func (c *flowPass) lengthOf(s shape.Shape) (n int) {
	for ; s != shape.Nil; n++ {
		parts := c.S.Parts(s)
		if parts.Kinds != 0 || parts.List != shape.None || len(parts.Cases) != 1 || parts.Cases[0].Name != prolog.Cons || len(parts.Cases[0].Args) != 2 ||
			parts.Cases[0].Args[0] != shape.Any {
			return -1
		}
		s = parts.Cases[0].Args[1]
	}
	return n
}
