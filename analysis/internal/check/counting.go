package check

import (
	"cmp"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/report"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

var equalsForIs = &check{
	Check: report.Check{
		Code: "equals-for-is", Severity: source.Warning,
		Summary: "A unification with a sum of numbers, where its value was meant",
		Explanation: "N = M + 1 binds N to the term M + 1, and is/2 to its value. It is reported if the operands are numbers, " +
			"and the program has no use for such a term.",
	},
	literal: (*flowPass).equalsForIs,
}

func (c *flowPass) equalsForIs(l literal) bool {
	if !c.isMeantAsValue(l.clause, l.index) {
		return false
	}
	c.report(l, nil, "= does not evaluate, so %s is the term %s, and not a number: write is",
		cmp.Or(c.quote(l.clause, l.Term.Args[0]), "this"), c.quote(l.clause, l.Term.Args[1]))
	c.found[len(c.found)-1].Fixes = c.evaluation(l.clause, l.Term)
	return true
}

// buildsSums reports whether one of a predicate's clauses has = for is.
func (c *flowPass) buildsSums(p *project.Predicate) bool {
	return slices.ContainsFunc(p.Clauses, func(clause *project.Clause) bool {
		if clause.Body == nil || c.Code(clause) == nil {
			return false
		}
		for i := range c.Code(clause).Points {
			if c.isMeantAsValue(clause, i) {
				return true
			}
		}
		return false
	})
}

// isMeantAsValue knows V = Expression where a recursion steps a number, where another clause gives a number in V's place,
// or where it divides integers.
func (c *flowPass) isMeantAsValue(clause *project.Clause, index int) bool {
	code := c.Code(clause)
	goal := code.Points[index].Term
	if !goal.Is("=", 2) || !goal.Args[0].IsVar() || goal.Dicts || !isOperation(goal.Args[1]) || goal.Args[1].Ground ||
		code.Points[index].Tried || clause.Key.InTestUnit() || len(code.Points) > longestClause {
		return false
	}
	v, sum := goal.Args[0], goal.Args[1]
	recurs := slices.ContainsFunc(sum.Args, func(t *ir.Term) bool { return takesPlaceOf(code, v, t) })
	steps, elsewhere := recurs && sum.Args[1].Kind == prolog.Integer, c.isNumberElsewhere(clause, v)
	if !steps && !elsewhere && !stdlib.DividesIntegers(sum.Name) || c.isEvaluatedIn(code, v) {
		return false
	}
	shapeOf := func(t *ir.Term) shape.Shape { return c.shapeInAll(code, index, t) }
	isNumeric := func(t *ir.Term) bool { return c.isNumeric(shapeOf(t)) }
	// The shape of a sum that a recursion builds up may have been widened.
	hasNumbers := steps && elsewhere || slices.ContainsFunc(sum.Args, func(t *ir.Term) bool { return !t.Ground && isNumeric(t) })
	// Key-Value, X/Y and Name//Arity are also how pairs are written.
	mayBePair := slices.Contains([]string{"-", "/", "//", "^"}, sum.Name) && !steps && (!isNumeric(sum.Args[0]) || !isNumeric(sum.Args[1]))
	return hasNumbers && !mayBePair && !c.hasUseFor(shapeOf(sum), sum.Name)
}

// isOperation reports whether a term is an operator of arithmetic over nothing but variables, numbers and more of the same.
func isOperation(t *ir.Term) bool {
	return len(t.Args) == 2 && slices.Contains(operators, t.Name) && !slices.ContainsFunc(t.Args, func(arg *ir.Term) bool {
		return !arg.IsVar() && arg.Kind != prolog.Integer && arg.Kind != prolog.Float && !isOperation(arg)
	})
}

var operators = []string{"+", "-", "*", "/", "//", "mod", "rem", "div", "**", "^", ">>", "<<"}

// isNumeric reports whether a shape has numbers, and apart from them only operations such as the equation itself makes.
func (c *flowPass) isNumeric(s shape.Shape) bool {
	parts := c.S.Parts(s)
	return s != shape.Any && parts.Kinds != 0 && parts.Kinds&^(shape.Integers|shape.Floats) == 0 && parts.List == shape.None && len(parts.Cases) <= 1 &&
		!slices.ContainsFunc(parts.Cases, func(k shape.Case) bool { return len(k.Args) != 2 || !slices.Contains(operators, k.Name) })
}

func occursIn(v, t *ir.Term) bool { return slices.Contains(t.Occurrences(nil), v.Var) }

func isVariable(t, v *ir.Term) bool { return t.IsVar() && v.IsVar() && t.Var == v.Var }

// isEvaluatedIn knows the clause that names an expression in order to compute it.
func (c *flowPass) isEvaluatedIn(code *ir.Code, v *ir.Term) bool {
	return slices.ContainsFunc(code.Points, func(p ir.Point) bool { return traitsOfGoal(p.Term).Has(arithmeticTraits) && occursIn(v, p.Term) })
}

// takesPlaceOf reports whether two variables are the same argument, one of the head and one of a recursive call.
func takesPlaceOf(code *ir.Code, a, b *ir.Term) bool {
	head := code.Source.Head
	return slices.ContainsFunc(code.Points, func(p ir.Point) bool {
		if !p.Term.SameFunctor(head) {
			return false
		}
		for i, arg := range p.Term.Args {
			if isVariable(arg, a) && isVariable(head.Args[i], b) || isVariable(arg, b) && isVariable(head.Args[i], a) {
				return true
			}
		}
		return false
	})
}

// isNumberElsewhere reports whether a variable is a parameter for which another clause has a number, or computes one.
func (c *flowPass) isNumberElsewhere(clause *project.Clause, v *ir.Term) bool {
	place := parameterOf(c.Code(clause), v)
	return place >= 0 && slices.ContainsFunc(c.Program.Predicate(clause.Key).Clauses, func(other *project.Clause) bool {
		code := c.Code(other)
		if code == nil || place >= len(code.Params) {
			return false
		}
		return code.Params[place].Kind == prolog.Integer || slices.ContainsFunc(code.Points, func(p ir.Point) bool {
			return p.Term.Is("is", 2) && isVariable(p.Term.Args[0], code.Params[place])
		})
	})
}

// hasUseFor reports whether the program may work on sums as terms: it loads a constraint solver,
// evaluates a whole variable, or has a head that takes a sum apart.
func (c *flowPass) hasUseFor(sum shape.Shape, name string) (uses bool) {
	for _, f := range c.Program.Files {
		if slices.ContainsFunc(f.Links, func(l project.Link) bool { return stdlib.Delays(l.Library) }) || vocabularies.Get(f, vocabularyOf)["#="] {
			return true
		}
		for _, clause := range f.Clauses {
			if code := c.Code(clause); code != nil && code.Source.Head != nil {
				code.Source.Head.Walk(func(t *ir.Term) bool {
					uses = uses || t.Is(name, 2) && c.S.Meet(c.ShapeWith(t, nil), sum) != shape.None
					return !uses
				})
				uses = uses || slices.ContainsFunc(code.Points, func(p ir.Point) bool { return p.Term.Is("is", 2) && p.Term.Args[1].IsVar() })
			}
		}
	}
	return uses
}
