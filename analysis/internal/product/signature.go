package product

import (
	"shlin/analysis/internal/ir"
	"shlin/domains/shape"
	"shlin/prolog"
)

// The patterns of signatures, which docs/shapes.md explains.

// Named holds the shapes that have a name.
var Named = map[string]shape.Shape{
	"any": shape.Any, "none": shape.None, "ground": shape.Ground, "atomic": shape.Atomic, "atom": shape.Atom,
	"number": shape.Number, "integer": shape.Integer, "float": shape.Float, "string": shape.String, "compound": shape.GroundCompound,
}

// containers gives the number of things that each container holds.
var containers = map[string]int{shape.Dict: 2, shape.Options: 2, "assoc": 2, "rbtree": 3, "heap": 2}

// IsContainer reports whether a functor stands for a container in patterns.
func IsContainer(name string, arity int) bool { return arity > 0 && containers[name] == arity }

// application is one signature, applied to one call.
type application struct {
	*Domain
	shapes []shape.Shape
	// values holds what each type variable stands for, and terms the argument if it stands for all of one.
	values [8]shape.Shape
	terms  [8]*ir.Term
	number ir.Numbering
}

func (d *Domain) apply(f Frame) *application {
	a := &d.application
	a.number.Reset()
	a.Domain, a.shapes, a.terms = d, f.Shapes, [8]*ir.Term{}
	for i := range a.values {
		a.values[i] = shape.None
	}
	return a
}

// premisesHold binds the type variables of the patterns +P, and reports whether the arguments have those shapes.
func (a *application) premisesHold(patterns, args []*ir.Term) bool {
	for i, pattern := range patterns {
		if !pattern.Is("+", 1) {
			continue
		}
		if pattern = pattern.Args[0]; pattern.IsVar() {
			a.terms[a.number.Of(pattern.Var)] = args[i]
		}
		if !a.match(pattern, a.ShapeOf(args[i], a.shapes)) {
			return false
		}
	}
	return true
}

// Conclude returns the frame after a call, with what a signature says of it.
func (d *Domain) Conclude(before, after Frame, patterns, args []*ir.Term) Frame {
	if after.Shapes == nil {
		return after
	}
	a := d.apply(after)
	if !a.premisesHold(patterns, args) {
		return after
	}
	n, fits := d.narrow(after), true
	for i, pattern := range patterns {
		if fits && (pattern.Is("-", 1) || pattern.Is("--", 1) && d.wasUnbound(before, args[i])) {
			fits = n.term(args[i], a.build(pattern.Args[0]))
		}
	}
	return n.settle(after, fits)
}

func (d *Domain) wasUnbound(f Frame, t *ir.Term) bool {
	return t.IsVar() && d.Sharing.Has(f.State.Free(), t.Var)
}

// Satisfies reports whether the arguments certainly have the shapes +P of a signature.
func (d *Domain) Satisfies(f Frame, patterns, args []*ir.Term) bool {
	return f.Shapes != nil && d.apply(f).premisesHold(patterns, args)
}

// Violation returns an argument that can never have its shape +P in a signature, and that shape. The argument is -1 if there is none.
func (d *Domain) Violation(f Frame, patterns, args []*ir.Term) (arg int, wanted shape.Shape) {
	for i, pattern := range patterns {
		if f.Shapes != nil && pattern.Is("+", 1) {
			if wanted = d.apply(f).build(pattern.Args[0]); d.Shapes.Meet(d.ShapeOf(args[i], f.Shapes), wanted) == shape.None {
				return i, wanted
			}
		}
	}
	return -1, shape.Any
}

func (a *application) match(pattern *ir.Term, s shape.Shape) bool {
	args := pattern.Args
	switch {
	case pattern.IsVar():
		v := a.number.Of(pattern.Var)
		a.values[v] = a.Shapes.Join(a.values[v], s)
		return true
	case pattern.Ground:
		return a.Shapes.Covers(a.build(pattern), s)
	case pattern.Is("list", 1):
		element, proper := a.Shapes.Proper(s)
		return proper && a.match(args[0], element)
	case pattern.Is("elements", 1):
		return a.match(args[0], a.Shapes.Elements(s))
	case pattern.Is("leaves", 1):
		return a.match(args[0], a.leaves(s, Depth+2))
	case s == shape.None:
		return true
	case IsContainer(pattern.Name, len(args)):
		return a.matchAll(args, a.contents(s, pattern.Name, len(args)))
	}
	// The terms with another functor are those for which the call does not succeed.
	parts, ok := a.Shapes.Arguments(nil, s, pattern.Name, len(args))
	return !ok || a.matchAll(args, parts)
}

func (a *application) matchAll(patterns []*ir.Term, shapes []shape.Shape) bool {
	for i, pattern := range patterns {
		if !a.match(pattern, shapes[i]) {
			return false
		}
	}
	return true
}

// leaves returns what is in nested lists.
func (a *application) leaves(s shape.Shape, depth int) shape.Shape {
	if element, proper := a.Shapes.Proper(s); proper && s != shape.None && depth > 0 {
		return a.leaves(element, depth-1)
	}
	if _, isList := a.Shapes.Arguments(nil, s, prolog.Cons, 2); !isList {
		return s
	}
	if a.Shapes.IsGround(s) {
		return shape.Ground
	}
	return shape.Any
}

func (a *application) build(pattern *ir.Term) shape.Shape {
	if pattern.IsVar() {
		return a.values[a.number.Of(pattern.Var)]
	}
	if named, ok := Named[pattern.Name]; ok && len(pattern.Args) == 0 {
		return named
	}
	if pattern.Is("$", 1) {
		return a.computed(pattern.Args[0])
	}
	var small [4]shape.Shape
	args := small[:0]
	for _, arg := range pattern.Args {
		args = append(args, a.build(arg))
	}
	switch {
	case pattern.Is("list", 0):
		return a.Shapes.List(shape.Any)
	case pattern.Is("list", 1):
		return a.Shapes.List(args[0])
	case pattern.Is(";", 2):
		return a.Shapes.Join(args[0], args[1])
	case IsContainer(pattern.Name, len(args)):
		return a.Shapes.Container(pattern.Name, args...)
	case kindOf(pattern) != shape.None:
		return kindOf(pattern)
	}
	return a.Shapes.Term(pattern.Name, args...)
}
