package check

import (
	"fmt"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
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
	// accepting are the heads that turn it away.
	accepting []source.Step
}

const arithmeticTraits = stdlib.Evaluates | stdlib.Compares

// typeMismatch returns the error that a built-in must raise for the shape of an argument, or nil.
func (c *flowPass) typeMismatch(s site) *mismatch {
	goal := s.goal()
	for _, m := range s.Outcome.Mistyped {
		if m.Point == s.point {
			wanted := c.Shape(m.Wanted)
			return &mismatch{
				site: s, offenders: []offender{{m.Term, m.Arg, wanted}}, given: c.Shape(m.Given),
				taker: goalName(goal), wanted: c.inWords(wanted), raises: true, isStructural: true,
			}
		}
	}
	traits := traitsOfGoal(goal)
	if !traits.Has(arithmeticTraits) || goal.Dicts || s.before().Shapes == nil {
		return nil
	}
	for i, expression := range goal.Args {
		for _, v := range expression.Occurrences(nil) {
			operand := ir.NewVar(v)
			if given := c.ShapeAt(s.before(), operand); (i == 1 || traits.Has(stdlib.Compares)) && c.hasNoValue(given) && c.knowsAllFunctions(s) {
				return &mismatch{
					site: s, offenders: []offender{{operand, i, shape.Number}}, given: given,
					taker: goalName(goal), wanted: "a number", raises: true, isStructural: true,
				}
			}
		}
	}
	return nil
}

// hasNoValue reports whether arithmetic can evaluate none of a shape's terms.
func (c *flowPass) hasNoValue(s shape.Shape) bool {
	// A list of one character has a value, but no program means that by a list of any length.
	parts := c.S.Parts(s)
	if s == shape.Any || s == shape.None || parts.Kinds != 0 || parts.Container.Name != "" {
		return false
	}
	return !slices.ContainsFunc(parts.Cases, func(k shape.Case) bool {
		if k.Name == prolog.Cons && len(k.Args) == 2 { // [X] is a character's code
			return c.S.Meet(k.Args[1], shape.Nil) != shape.None
		}
		return stdlib.IsFunction(k.Name, len(k.Args)) && (len(k.Args) == 2 && !stdlib.IsOperand(k.Name, 1) || !slices.ContainsFunc(k.Args, c.hasNoValue))
	})
}

func (c *flowPass) knowsAllFunctions(s site) bool {
	return !c.Program.Incomplete(s.Link.Code.Source.Module) && !s.goal().Is("roundtoward", 2) && !mentions(c.Program, "arithmetic_function")
}

// testMismatch returns a unification, a comparison or a type test that shapes rule out, or nil.
func (c *flowPass) testMismatch(s site) *mismatch {
	goal := s.goal()
	if goal.Dicts || !goal.IsCallable() {
		return nil
	}
	side, wanted := 0, shape.Any
	switch {
	case goal.Is("=", 2), goal.Is("==", 2), goal.Is(`\=`, 2), goal.Is(`\==`, 2):
		if !goal.Args[0].IsVar() {
			side = 1
		}
		wanted = c.ShapeAt(s.before(), goal.Args[1-side])
	case goal.Is("is", 2):
		wanted = shape.Number
	case goal.Is("is_list", 1):
		wanted = c.S.List(shape.Any)
	case len(goal.Args) == 1:
		wanted = testedShapes[goal.Name]
	}
	if wanted == shape.Any {
		return nil
	}
	given := c.ShapeAt(s.before(), goal.Args[side])
	if c.S.Meet(given, wanted) != shape.None {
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
func (c *flowPass) headMismatch(s site, call *ir.Call, callee *solve.Node, p *project.Predicate) *mismatch {
	if len(p.Clauses) > maxHeads {
		return nil
	}
	entered := map[*ir.Code]bool{}
	for _, visit := range callee.Visits {
		entered[visit.Link.Code.Generic] = entered[visit.Link.Code.Generic] || !visit.Outcome.Entry.State.IsBottom()
	}
	refusing := slices.DeleteFunc(slices.Clone(p.Clauses), func(clause *project.Clause) bool { return entered[c.Code(clause)] })
	if len(refusing) < len(p.Clauses) {
		refusing = slices.DeleteFunc(refusing, func(clause *project.Clause) bool { return clause.Body != nil && alwaysRecurses(clause, clause.Body) })
	}
	m := &mismatch{site: s, taker: xref.Indicator(p.Name, p.Arity, xref.IsNonterminal(p))}
	// The argument that turns it away from the most clauses is the one to name.
	turned, most := make([]int, len(call.Args)), 0
	accepted := slices.Repeat([]shape.Shape{shape.None}, len(call.Args))
	for i, arg := range call.Args {
		given := c.ShapeAt(s.before(), arg)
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
	m.given, m.wanted = c.ShapeAt(s.before(), call.Args[most]), c.inWords(accepted[most])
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
	if s == c.S.Join(shape.Nil, c.S.Term(prolog.Cons, shape.Any, shape.Any)) {
		return "a list"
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
