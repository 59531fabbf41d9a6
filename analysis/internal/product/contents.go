package product

import (
	"slices"

	"shlin/domains/shape"
)

// The functions of signatures for dicts and lists of options, which most built-ins take for one another.

// contents returns what a shape's terms hold as a container. A list that is taken for a dict gets an unbound tag.
func (a *application) contents(s shape.Shape, container string, count int) []shape.Shape {
	if container != shape.Dict || a.Shapes.Parts(s).Container.Name == shape.Dict {
		return a.Shapes.Contents(s, container, count)
	}
	tag := a.vague(s)
	if a.listed(s) != shape.None {
		tag = shape.Any
	}
	return []shape.Shape{tag, a.optionValues(s)}
}

// listed returns the terms of a shape that may be lists.
func (a *application) listed(s shape.Shape) shape.Shape {
	if a.isDict(s) {
		return shape.None
	}
	return a.Shapes.Meet(s, a.Shapes.List(shape.Any))
}

func (a *application) isDict(s shape.Shape) bool {
	return a.Shapes.Parts(s).Container.Name == shape.Dict
}

// held returns the values of a dict or of merged options, if the shape is one of those.
func (a *application) held(s shape.Shape) (values shape.Shape, ok bool) {
	if c := a.Shapes.Parts(s).Container; c.Name == shape.Dict || c.Name == shape.Options {
		return c.Args[1], true
	}
	return shape.Any, false
}

// optionValues returns the values in a dict, or in a list of Name(Value), Name = Value and the like.
func (a *application) optionValues(s shape.Shape) shape.Shape {
	if values, ok := a.held(s); ok {
		return values
	}
	elements := a.Shapes.WithoutKinds(a.Shapes.Elements(s), ^shape.Compounds)
	return a.overCases(elements, a.vague(elements), func(c shape.Case) shape.Shape { return c.Args[len(c.Args)-1] })
}

// option returns the terms with a functor of wanted that are found among some options.
func (a *application) option(wanted, all shape.Shape) shape.Shape {
	cases, complete := a.Shapes.Functors(wanted)
	if !complete || a.Shapes.Parts(wanted).Kinds != 0 {
		return shape.Any
	}
	found := shape.None
	for _, c := range cases {
		if len(c.Args) == 0 {
			found = a.Shapes.Join(found, a.Shapes.Term(c.Name))
			continue
		}
		args, isHeld := make([]shape.Shape, len(c.Args)), false
		if args[0], isHeld = a.held(all); !isHeld {
			elements := a.Shapes.Elements(all)
			if written, ok := a.Shapes.Arguments(nil, elements, c.Name, len(c.Args)); ok {
				found = a.Shapes.Join(found, a.Shapes.Term(c.Name, written...))
			}
			args[0] = a.assignedTo(c.Name, elements)
		} else if len(args) > 1 {
			args[0] = shape.Any
		}
		found = a.Shapes.Join(found, a.Shapes.Term(c.Name, args...))
	}
	return found
}

// assignedTo returns the values of the terms name = Value in a shape.
func (a *application) assignedTo(name string, s shape.Shape) shape.Shape {
	pair, ok := a.Shapes.Arguments(nil, s, "=", 2)
	if !ok || a.Shapes.Meet(pair[0], a.Shapes.Term(name)) == shape.None {
		return shape.None
	}
	return pair[1]
}

// merged returns the options of two shapes together.
func (a *application) merged(both ...shape.Shape) shape.Shape {
	if slices.ContainsFunc(both, func(s shape.Shape) bool { _, ok := a.held(s); return ok }) {
		return a.Shapes.Container(shape.Options, shape.Any, a.Shapes.Join(a.optionValues(both[0]), a.optionValues(both[1]))) // versions differ on which it is
	}
	if elements, proper := a.Shapes.Proper(a.Shapes.Join(both[0], both[1])); proper {
		// Name = Value and Name-Value become Name(Value).
		_, assigns := a.Shapes.Arguments(nil, elements, "=", 2)
		if _, pairs := a.Shapes.Arguments(nil, elements, "-", 2); assigns || pairs {
			elements = a.vague(elements)
		}
		return a.Shapes.List(elements)
	}
	return shape.Any
}
