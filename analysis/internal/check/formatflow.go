package check

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

// This file holds a format against its arguments where the call of format/2,3 does not show both.

// formatMismatch looks at what variables give to format/2,3. What is written in the call is the business of format-arguments.
func (c *flowPass) formatMismatch(s site) *mismatch {
	args := s.goal().Args
	if s.goal().Name != "format" {
		return nil
	}
	return c.fitFormat(s, len(args)-2, len(args)-1, true)
}

// wrapperMismatch does the same for a predicate of the program that only hands a format and its arguments on.
func (c *flowPass) wrapperMismatch(s site, p *project.Predicate) *mismatch {
	args := s.goal().Args
	if len(args) != p.Arity || s.before().Shapes == nil || !slices.ContainsFunc(args, func(t *ir.Term) bool { return t.Kind == prolog.String || t.Kind == prolog.Atom }) {
		return nil
	}
	w := c.wrapperOf(p)
	if w == nil {
		return nil
	}
	m := c.fitFormat(s, w.layout, w.list, false)
	if m != nil {
		m.accepting = []source.Step{{Place: w.call, Text: "they are written here"}}
	}
	return m
}

// wrapper is a predicate that gives two of its arguments to format/2,3 whenever it succeeds.
type wrapper struct {
	layout, list int
	call         source.Place
}

func (c *flowPass) wrapperOf(p *project.Predicate) *wrapper {
	w, known := c.wrappers[p]
	if known || len(p.Clauses) != 1 || !c.isClosed(p) || c.Code(p.Clauses[0]) == nil {
		return w
	}
	c.wrappers[p] = nil
	clause := p.Clauses[0]
	code := c.Code(clause)
	for i, point := range code.Points {
		goal := point.Term
		if len(goal.Args) < 2 || clause.Form.IsGrammar() || !c.conjuncts(code)[goal.Node] {
			continue
		}
		inner, target := (*wrapper)(nil), c.Program.Resolve(clause.Module, goal.Name, len(goal.Args))
		if target.Predicate != nil {
			inner = c.wrapperOf(target.Predicate)
		} else if goal.Name == "format" && traitsOfGoal(goal).Has(stdlib.Formats) {
			inner = &wrapper{len(goal.Args) - 2, len(goal.Args) - 1, c.Place(clause, i)}
		}
		if inner != nil && parameterOf(code, goal.Args[inner.layout]) >= 0 && parameterOf(code, goal.Args[inner.list]) >= 0 {
			c.wrappers[p] = &wrapper{parameterOf(code, goal.Args[inner.layout]), parameterOf(code, goal.Args[inner.list]), inner.call}
			break
		}
	}
	return c.wrappers[p]
}

// parameterOf returns the argument of the head that is a variable, or -1.
func parameterOf(code *ir.Code, v *ir.Term) int {
	return slices.IndexFunc(code.Params, func(t *ir.Term) bool { return isVariable(t, v) })
}

// fitFormat holds two arguments of a literal against each other. If direct is set, what they show has been checked from the text.
func (c *flowPass) fitFormat(s site, layoutAt, listAt int, direct bool) *mismatch {
	layout, list := s.goal().Args[layoutAt], s.goal().Args[listAt]
	checked := direct && !layout.IsVar()
	if layout.IsVar() {
		layout = valueOf(s, layout)
	}
	if layout == nil || layout.Kind != prolog.Atom && layout.Kind != prolog.String || c.dialectAt(s) != prolog.SWI {
		return nil
	}
	// What is no list is taken for the only argument.
	given := c.shapeAt(s, list)
	arguments, proper := list.Elements()
	isSingle := c.S.Meet(given, c.S.List(shape.Any)) == shape.None && c.S.Covers(shape.Atomic, given)
	if isSingle {
		arguments, proper = []*ir.Term{list}, true
	}
	needed, fitting := 0, shape.Nil
	for d := range stdlib.FormatDirectives(layout.Name) {
		if !d.Known {
			return nil
		}
		for _, kind := range d.Arguments {
			if needed < len(arguments) && (arguments[needed].IsVar() || !checked) {
				if wanted, words := c.unfit(s, kind, c.shapeAt(s, arguments[needed])); words != "" {
					return c.refusal(s, offender{arguments[needed], listAt, wanted}, words+" for "+d.Text)
				}
			}
			needed, fitting = needed+1, c.S.Term(prolog.Cons, shape.Any, fitting)
		}
	}
	_, isList := c.S.Proper(given)
	switch {
	case checked && !list.IsVar(), proper && len(arguments) == needed:
		return nil
	case !proper && (!list.IsVar() || !isList || c.S.Meet(given, fitting) != shape.None):
		return nil
	}
	return c.refusal(s, offender{list, listAt, fitting}, "a list of "+plural(needed, "argument")+" for its format")
}

// valueOf returns the term that an earlier goal has equated with a variable, or nil.
func valueOf(s site, v *ir.Term) *ir.Term {
	for _, goal := range earlierGoals(s) {
		if variable, value := equation(goal); variable != nil && variable.Var == v.Var {
			return value
		}
	}
	return nil
}

// unfit returns what a directive of a format needs, if no term of a shape will do.
func (c *flowPass) unfit(s site, kind stdlib.FormatArgument, given shape.Shape) (shape.Shape, string) {
	valueless := c.hasNoValue(given) && c.knowsAllFunctions(s)
	switch {
	case kind == stdlib.IntegerValue && (valueless || given == shape.Float):
		return shape.Integer, "an integer"
	case kind == stdlib.NumberValue && valueless:
		return shape.Number, "a number"
	case kind == stdlib.AtomicTerm && c.S.Meet(given, shape.Atomic) == shape.None:
		return shape.Atomic, "an atom"
	case kind == stdlib.Text && c.S.Covers(shape.Number, given):
		return c.S.Join(shape.String, c.S.List(shape.Any)), "text"
	}
	return shape.Any, ""
}
