package product

import (
	"fmt"
	"slices"
	"strconv"

	"shlin/analysis/internal/ir"
	"shlin/domains/shape"
	"shlin/prolog"
)

// The functions $f(…) of signatures, for the built-ins that take terms apart or build them.

// computed evaluates a function. Its arguments are type variables.
func (a *application) computed(function *ir.Term) shape.Shape {
	first := a.build(function.Args[0])
	switch function.Name {
	case "name":
		return a.overCases(first, shape.Atomic, a.name)
	case "arguments":
		return a.overCases(first, a.Shapes.List(a.vague(first)), func(c shape.Case) shape.Shape { return a.exactly(c.Args) })
	case "argument":
		index := a.integer(function.Args[1])
		return a.overCases(a.Shapes.WithoutKinds(first, ^shape.Compounds), a.vague(first), func(c shape.Case) (s shape.Shape) {
			s = shape.None
			for i, arg := range c.Args {
				if index < 0 || index == i+1 {
					s = a.Shapes.Join(s, arg)
				}
			}
			return s
		})
	case "skeleton":
		if arity := a.integer(function.Args[1]); arity >= 0 && arity <= maxVars {
			return a.named(first, make([]shape.Shape, arity))
		}
		return shape.Any
	case "composed":
		return a.composed(first, a.build(function.Args[1]), nil)
	case "appended":
		return a.appended(first, a.build(function.Args[1]))
	case "not_atomic":
		return a.Shapes.WithoutKinds(first, ^shape.Compounds)
	case "callable":
		return a.Shapes.WithoutKinds(first, shape.Integers|shape.Floats|shape.Strings)
	case "value":
		if a.isWhole(first) {
			return shape.Integer
		}
		return shape.Number
	case "listed":
		return a.listed(first)
	case "if_like":
		if container := function.Args[1]; a.Shapes.Parts(first).Container.Name == container.Name {
			return a.build(container)
		}
		return shape.Any
	case "values":
		return a.optionValues(first)
	case "option":
		return a.option(first, a.build(function.Args[1]))
	case "merged":
		return a.merged(first, a.build(function.Args[1]))
	}
	panic(fmt.Sprintf("a signature has the unknown function %s", function.Name))
}

// Rounding is not among the functions that give integers: it leaves infinity as it is.
var (
	givesIntegers = []string{"//", "mod", "rem", "div", ">>", "<<", `/\`, `\/`, `\`, "xor", "gcd", "msb"}
	keepsIntegers = []string{"+", "-", "*", "min", "max", "abs", "sign", "succ", "random", "truncate", "integer", "round", "floor", "ceiling"}
)

// isWhole reports whether each expression of a shape has an integer for its value, if it has one.
func (a *application) isWhole(s shape.Shape) bool {
	cases, complete := a.Shapes.Functors(s)
	if !complete || !a.Shapes.IsGround(s) || a.Shapes.Parts(s).Kinds&^shape.Integers != 0 {
		return false
	}
	return !slices.ContainsFunc(cases, func(c shape.Case) bool {
		keeps := slices.Contains(keepsIntegers, c.Name) && !slices.ContainsFunc(c.Args, func(arg shape.Shape) bool { return !a.isWhole(arg) })
		return len(c.Args) == 0 || !keeps && !slices.Contains(givesIntegers, c.Name)
	})
}

func (a *application) vague(s shape.Shape) shape.Shape {
	if a.Shapes.IsGround(s) {
		return shape.Ground
	}
	return shape.Any
}

// integer returns the number that the call has in the place of a type variable, or -1.
func (a *application) integer(variable *ir.Term) int {
	if t := a.terms[a.number.Of(variable.Var)]; t != nil && t.Kind == prolog.Integer {
		if n, err := strconv.Atoi(t.Name); err == nil {
			return n
		}
	}
	return -1
}

// overCases joins what part returns for each functor of a shape, with rest for the terms that have none of them.
func (a *application) overCases(s, rest shape.Shape, part func(shape.Case) shape.Shape) shape.Shape {
	cases, complete := a.Shapes.Functors(s)
	if complete && a.Shapes.Parts(s).Kinds == 0 {
		rest = shape.None
	} else if kinds := a.Shapes.Parts(s).Kinds; kinds != 0 && rest == shape.Any {
		rest = shape.Ground
	}
	for _, c := range cases {
		rest = a.Shapes.Join(rest, part(c))
	}
	return rest
}

// name allows for the systems in which the functor of a list cell is a dot.
func (a *application) name(c shape.Case) shape.Shape {
	if c.Name == prolog.Cons {
		return a.Shapes.Join(a.Shapes.Term(c.Name), a.Shapes.Term("."))
	}
	return a.Shapes.Term(c.Name)
}

func (a *application) exactly(elements []shape.Shape) shape.Shape {
	list := shape.Nil
	for _, element := range slices.Backward(elements) {
		list = a.Shapes.Term(prolog.Cons, element, list)
	}
	return list
}

// composed returns the terms with one of some names whose arguments are the given ones and then the elements of a list.
func (a *application) composed(names, list shape.Shape, args []shape.Shape) shape.Shape {
	parts := a.Shapes.Parts(list)
	if _, complete := a.Shapes.Functors(list); !complete || parts.List != shape.None {
		return shape.Any
	}
	result := shape.None
	for _, c := range parts.Cases {
		if c.Name == prolog.Nil && len(c.Args) == 0 {
			result = a.Shapes.Join(result, a.named(names, args))
		} else if c.Name == prolog.Cons && len(c.Args) == 2 {
			result = a.Shapes.Join(result, a.composed(names, c.Args[1], append(slices.Clip(args), c.Args[0])))
		}
	}
	return result
}

func (a *application) named(names shape.Shape, args []shape.Shape) shape.Shape {
	if len(args) == 0 {
		return names
	}
	cases, complete := a.Shapes.Functors(names)
	if !complete || a.Shapes.Parts(names).Kinds&shape.Blobs != 0 {
		return shape.Any
	}
	result := shape.None
	for _, c := range cases {
		if result = a.Shapes.Join(result, a.Shapes.Term(c.Name, args...)); c.Name == "." {
			result = a.Shapes.Join(result, a.Shapes.Term(prolog.Cons, args...))
		}
	}
	return result
}

// appended returns the lists of a shape with a tail in place of their end. It keeps their lengths where they have one.
func (a *application) appended(front, tail shape.Shape) shape.Shape {
	cases, complete := a.Shapes.Functors(front)
	if !complete || a.Shapes.Parts(front).List != shape.None {
		return shape.Any
	}
	result := shape.None
	for _, c := range cases {
		if len(c.Args) == 0 {
			result = a.Shapes.Join(result, tail)
		} else if c.Name == prolog.Cons && len(c.Args) == 2 {
			result = a.Shapes.Join(result, a.Shapes.Term(c.Name, c.Args[0], a.appended(c.Args[1], tail)))
		}
	}
	return result
}
