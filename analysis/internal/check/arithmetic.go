package check

import (
	"slices"
	"strings"
	"unicode/utf8"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var arithmetic = &check{
	Check: report.Check{
		Code: "arithmetic", Severity: source.Error,
		Summary: "An expression that has no value, or a left side of is/2 that can be no number",
		Explanation: "Arithmetic knows numbers and a fixed set of functions: an atom, a list or a predicate raises a type error. " +
			"The left side of is/2 is not evaluated.",
	},
	unit:     (*textPass).checkArithmetic,
	explains: []*check{neverSucceeds, typeError},
}

func (c *textPass) checkArithmetic() {
	for _, call := range c.unguardedCalls() {
		fails := func(expression *prolog.Term) bool { return !c.checkExpression(call, expression) }
		if !slices.ContainsFunc(expressionsOf(call), fails) && call.traits.Has(stdlib.Evaluates) {
			c.checkResult(call)
		}
	}
}

// expressionsOf returns the arguments that a call evaluates.
func expressionsOf(call builtinCall) []*prolog.Term {
	switch {
	case call.traits.Has(stdlib.Compares):
		return call.Args
	case call.traits.Has(stdlib.Evaluates):
		return call.Args[1:]
	}
	return nil
}

// valueless returns the first part of an expression that no system can evaluate, or nil.
func valueless(expression *prolog.Term) (found *prolog.Term) {
	expression.Walk(func(t *prolog.Term) bool {
		switch {
		case found != nil, lang.Goal(t) == lang.Computed, t.Name == prolog.QuasiQuotation:
		case t.Kind == prolog.String:
			if utf8.RuneCountInString(t.Name) != 1 {
				found = t
			}
		case t.Is(prolog.Cons, 2): // "a" and [X] stand for a character's code
			if t.Args[1].Is(prolog.Cons, 2) {
				found = t
			}
		case t.IsCallable() && !stdlib.IsFunction(t.Name, len(t.Args)):
			found = t
		case len(t.Args) == 2 && !stdlib.IsOperand(t.Name, 1):
		default:
			return true
		}
		return false
	})
	return found
}

// mayHaveValue reports whether the program may have taught arithmetic a functor.
func (c *textPass) mayHaveValue(t *prolog.Term) bool {
	return c.mayBeRewritten(t.Name) || c.expansion().names["is"] || c.mentionsAnywhere("arithmetic_function")
}

// checkExpression reports whether the expression passes.
func (c *textPass) checkExpression(call builtinCall, expression *prolog.Term) bool {
	bad := valueless(expression)
	if bad == nil {
		return c.checkOperands(expression)
	}
	if c.mayHaveValue(bad) {
		return true
	}
	at, name := c.unit.Place(bad.Span), xref.Indicator(bad.Name, len(bad.Args), false)
	message, fixes := name+" is not an arithmetic function", []source.Fix(nil)
	variable, function := c.variableSpelt(bad), similarFunction(bad)
	switch {
	case bad.Kind == prolog.String || c.isQuotedText(bad):
		message = c.written(bad) + " is text, which has no value in arithmetic"
	case lang.IsList(bad):
		message = c.written(bad) + " is a list, which has no value in arithmetic"
	case variable != "":
		message += "; did you mean the variable " + variable + "?"
		fixes = append(fixes, replacement("Change to "+variable, at, variable))
	case xref.Exists(c.program().Resolve(call.module, bad.Name, len(bad.Args)+1)):
		message += "; a predicate returns no value, so call " + xref.Indicator(bad.Name, len(bad.Args)+1, false) + " first"
	case function != "":
		message += "; did you mean " + function + "?"
		fixes = append(fixes, replacement("Change to "+function, c.unit.Place(bad.NameSpan), function))
	case bad.Kind == prolog.Atom:
		message += ": an atom has no value"
	}
	if other, ok := symbolicForms[call.Name]; ok && bad == expression && fixes == nil {
		message += "; for terms that are not numbers, write " + other
		fixes = append(fixes, replacement("Change "+call.Name+" to "+other, c.unit.Place(call.NameSpan), other))
	}
	c.warn(at, message, fixes...)
	return false
}

// checkOperands reports a number that a function cannot take, and returns whether there is none.
func (c *textPass) checkOperands(expression *prolog.Term) (passes bool) {
	passes = true
	expression.Walk(func(t *prolog.Term) bool {
		if !passes || len(t.Args) != 2 || !stdlib.IsFunction(t.Name, 2) {
			return passes
		}
		message, float := "", slices.IndexFunc(t.Args, func(arg *prolog.Term) bool { return arg.Kind == prolog.Float })
		switch whole := stdlib.DividesIntegers(t.Name); {
		case whole && float >= 0:
			message = t.Name + " needs integers, and " + c.written(t.Args[float]) + " is a float"
		// A flag, and in some systems a float, makes the result infinite.
		case t.Args[1].Kind == prolog.Integer && t.Args[1].Name == "0" && (whole || t.Name == "/" && c.file.Dialect == prolog.SWI && !c.mentionsAnywhere("float_zero_div")):
			message = "this divides by zero"
		}
		if message != "" && !c.mayHaveValue(t) {
			c.warn(c.unit.Place(t.Span), message)
			passes = false
		}
		return passes
	})
	return passes
}

// symbolicForms are the goals that do for any terms what the arithmetic ones do for numbers.
var symbolicForms = map[string]string{"is": "=", "=:=": "==", `=\=`: `\==`}

// variableSpelt returns the unit's variable that differs from an atom only in case, or "".
func (c *textPass) variableSpelt(atom *prolog.Term) (name string) {
	if atom.Kind != prolog.Atom {
		return ""
	}
	c.unit.Term.Walk(func(t *prolog.Term) bool {
		if isNamed(t) && strings.EqualFold(t.Name, atom.Name) {
			name = t.Name
		}
		return name == ""
	})
	return name
}

func similarFunction(t *prolog.Term) string {
	names := stdlib.Functions(len(t.Args))
	if i := slices.IndexFunc(names, func(name string) bool {
		return len(t.Name) > 2 && t.Name[0] == name[0] && t.Kind == prolog.Compound && editDistance(t.Name, name, 1) <= 1
	}); i >= 0 {
		return names[i]
	}
	return ""
}

func (c *textPass) checkResult(call builtinCall) {
	result := call.Args[0]
	if !result.IsCallable() && result.Kind != prolog.String || lang.Goal(result) == lang.Computed || c.mayHaveValue(result) ||
		c.unit.Rule != nil && c.unit.Rule.Key.IsTest() {
		return
	}
	at := c.unit.Place(result.Span)
	message := "the left side of is/2 is not evaluated, and " + c.written(result) + " is no number, so this never succeeds"
	switch variable := c.variableSpelt(result); {
	case variable != "":
		c.warn(at, message+"; did you mean the variable "+variable+"?", replacement("Change to "+variable, at, variable))
	case valueless(result) == nil:
		c.warn(at, message+"; compare with =:=", replacement("Change is to =:=", c.unit.Place(call.NameSpan), "=:="))
	default:
		c.warn(at, message)
	}
}
