package check

import (
	"slices"
	"unicode/utf8"

	"shlin/analysis/internal/ir"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// This file knows the errors that built-ins raise for the shapes of their arguments.

const arithmeticTraits = stdlib.Evaluates | stdlib.Compares

// typeMismatch returns the error that a built-in must raise for the shape of an argument, or nil.
func (c *flowPass) typeMismatch(s site) *mismatch {
	for _, m := range s.Outcome.Mistyped {
		if m.Point == s.point && s.known == nil {
			refusal := c.refusal(s, offender{m.Term, m.Arg, c.Shape(m.Wanted)}, c.inWords(c.Shape(m.Wanted)))
			refusal.given = c.Shape(m.Given)
			return refusal
		}
	}
	switch traits := traitsOfGoal(s.goal()); {
	case s.goal().Dicts || s.before().Shapes == nil:
		return nil
	case s.goal().IsVar() || s.goal().Name == "call" && len(s.goal().Args) > 0:
		return c.goalMismatch(s)
	case traits.Has(stdlib.WalksSecond) && computesWithFirst(s.goal().Args[0]) && c.isBuiltin(s):
		return c.elementMismatch(s, 1)
	case !traits.Has(arithmeticTraits|stdlib.Sums|stdlib.Orders|stdlib.Formats|stdlib.Adds|stdlib.Removes) || !c.isBuiltin(s):
		return nil
	case traits.Has(stdlib.Adds | stdlib.Removes):
		return c.staticMismatch(s)
	// The greatest of just one is found without evaluating it.
	case traits.Has(stdlib.Orders) && c.S.Covers(c.S.Term(prolog.Cons, shape.Any, shape.Nil), c.shapeAt(s, s.goal().Args[0])):
		return nil
	case traits.Has(stdlib.Sums | stdlib.Orders):
		return c.elementMismatch(s, 0)
	case traits.Has(stdlib.Formats):
		return c.formatMismatch(s)
	default:
		return c.operandMismatch(s, traits)
	}
}

func (c *flowPass) refusal(s site, o offender, wanted string) *mismatch {
	return &mismatch{
		site: s, offenders: []offender{o}, given: c.shapeAt(s, o.term),
		taker: goalName(s.goal()), wanted: wanted, raises: true, isStructural: true,
	}
}

// isBuiltin tells a goal of the system from a predicate of the program's, or a nonterminal, with the same name.
func (c *flowPass) isBuiltin(s site) bool {
	goal, clause := s.goal(), s.Link.Code.Source
	isGoal := !clause.Form.IsGrammar()
	if !isGoal {
		clause.Body.Walk(func(t *ir.Term) bool {
			if lang.InBody(t, true) == lang.Embedded {
				t.Walk(func(inner *ir.Term) bool {
					isGoal = isGoal || inner.Node == goal.Node
					return !isGoal
				})
			}
			return !isGoal && t.Node < goal.Node
		})
	}
	return isGoal && c.Program.Resolve(clause.Module, goal.Name, len(goal.Args)).Library != nil
}

func (c *flowPass) operandMismatch(s site, traits stdlib.Traits) *mismatch {
	for i, expression := range s.goal().Args {
		for _, v := range expression.Occurrences(nil) {
			if operand := ir.NewVar(v); (i == 1 || traits.Has(stdlib.Compares)) && c.hasNoValue(c.shapeAt(s, operand)) && c.knowsAllFunctions(s) &&
				!maySpellCharacter(s, operand) {
				return c.refusal(s, offender{operand, i, shape.Number}, "a number")
			}
		}
	}
	return nil
}

// maySpellCharacter knows atom_codes(Letter, L), L > 96, which works for a name of one character.
func maySpellCharacter(s site, v *ir.Term) bool {
	return slices.ContainsFunc(s.Outcome.Code.Points, func(p ir.Point) bool {
		goal := p.Term
		return goal.Node < s.goal().Node && traitsOfGoal(goal).Has(stdlib.Spells) && isVariable(goal.Args[1], v) &&
			(goal.Args[0].IsVar() || utf8.RuneCountInString(goal.Args[0].Name) == 1)
	})
}

// computesWithFirst reports whether a closure is a lambda that begins by evaluating its first parameter.
func computesWithFirst(closure *ir.Term) bool {
	lambda, ok := lang.AsLambda(closure)
	if !ok || !lambda.Known || len(lambda.Args) > 0 || len(elementsOf(lambda.List)) == 0 {
		return false
	}
	params, goal := elementsOf(lambda.List), lambda.Body
	for lang.Goal(goal) == lang.Conjunction {
		goal = goal.Args[0]
	}
	traits := traitsOfGoal(goal)
	return !slices.ContainsFunc(params, func(t *ir.Term) bool { return !t.IsVar() }) && !goal.Dicts &&
		(traits.Has(stdlib.Compares) && occursIn(params[0], goal) || traits.Has(stdlib.Evaluates) && occursIn(params[0], goal.Args[1]))
}

// elementMismatch looks for an element without a value in the list that is an argument of a literal.
func (c *flowPass) elementMismatch(s site, arg int) *mismatch {
	list := s.goal().Args[arg]
	rest := c.shapeAt(s, list)
	element, proper := c.S.Proper(rest)
	if !proper {
		return nil
	}
	for !c.hasNoValue(element) {
		cell, ok := c.S.Arguments(nil, rest, prolog.Cons, 2)
		if !ok || c.S.Meet(rest, shape.Nil) != shape.None {
			return nil
		}
		element, rest = cell[0], cell[1]
	}
	if !c.knowsAllFunctions(s) {
		return nil
	}
	return c.refusal(s, offender{list, arg, c.S.List(shape.Number)}, "a list of numbers")
}

// goalMismatch knows a variable that is called, and is a number or a string. One that is written there is the business of not-callable.
func (c *flowPass) goalMismatch(s site) *mismatch {
	goal := s.goal()
	if !goal.IsVar() {
		goal = goal.Args[0]
	}
	given := c.shapeAt(s, goal)
	if !goal.IsVar() || given == shape.None || !c.S.Covers(shape.Number, given) && (given != shape.String || s.Link.Code.Source.Form.IsGrammar()) {
		return nil
	}
	return c.refusal(s, offender{goal, 0, shape.Atom}, "a goal")
}

// hasNoValue reports whether arithmetic can evaluate none of a shape's terms.
func (c *flowPass) hasNoValue(s shape.Shape) bool {
	// A list of one character has a value, but no program means that by a list of any length.
	parts := c.S.Parts(s)
	if s == shape.Any || s == shape.None || parts.Kinds != 0 && (parts.Kinds != shape.Strings || !c.longStrings) || parts.Container.Name != "" {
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
