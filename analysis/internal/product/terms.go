package product

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/lang"
)

// ShapeOf returns the shape of a term whose variables have the given shapes.
func (d *Domain) ShapeOf(t *ir.Term, shapes []shape.Shape) shape.Shape {
	if !t.Ground || len(t.Args) == 0 {
		return d.build(t, shapes, Depth+1)
	}
	s, ok := d.constants[t]
	if !ok {
		s = d.build(t, nil, Depth+1)
		d.constants[t] = s
	}
	return s
}

// kindOf returns the shape of a term that shapes know by its kind alone, or None.
func kindOf(t *ir.Term) shape.Shape {
	switch t.Kind {
	case prolog.Hole:
		return shape.Ground
	case prolog.Integer:
		return shape.Integer
	case prolog.Float:
		return shape.Float
	case prolog.Rational:
		return shape.Number
	case prolog.String:
		return shape.String
	case prolog.Compound:
		if len(t.Args) == 0 {
			return shape.GroundCompound
		}
	}
	return shape.None
}

func (d *Domain) build(t *ir.Term, shapes []shape.Shape, depth int) shape.Shape {
	switch kind := kindOf(t); {
	case t.IsVar():
		return at(shapes, t.Var)
	case kind != shape.None:
		return kind
	case t.Dicts:
		return shape.Any
	case len(t.Args) > 0 && depth == 0, len(t.Args) > maxVars:
		return d.groundness(t, shapes)
	case t.Kind == prolog.Dict:
		values := shape.None
		for i := 2; i < len(t.Args); i += 2 {
			values = d.Shapes.Join(values, d.build(t.Args[i], shapes, depth-1))
		}
		return d.Shapes.Container(shape.Dict, d.build(t.Args[0], shapes, depth-1), values)
	case t.Is(prolog.Cons, 2), lang.Goal(t) == lang.Conjunction:
		return d.buildList(t, shapes, depth, shape.MaxCells)
	case t.IsQualifiedAtRunTime():
		if goal := d.build(t.Args[1], shapes, depth); t.Args[0].Name != "" && !d.mayBeQualified(goal) {
			return d.Shapes.Term(":", d.Shapes.Term(t.Args[0].Name), goal)
		}
		return d.Shapes.Term(":", shape.Ground, d.groundness(t, shapes))
	}
	start := len(d.stack)
	for _, arg := range t.Args {
		s := d.build(arg, shapes, depth-1)
		d.stack = append(d.stack, s)
	}
	s := d.Shapes.Term(t.Name, d.stack[start:]...)
	d.stack = d.stack[:start]
	return s
}

func (d *Domain) mayBeQualified(s shape.Shape) bool {
	_, may := d.Shapes.Arguments(nil, s, ":", 2)
	return may
}

func (d *Domain) groundness(t *ir.Term, shapes []shape.Shape) shape.Shape {
	var small [16]ir.Var
	if slices.ContainsFunc(t.Occurrences(small[:0]), func(v ir.Var) bool { return !d.Shapes.IsGround(at(shapes, v)) }) {
		return shape.Any
	}
	return shape.Ground
}

// buildList keeps so many cells of a list or a conjunction apart.
func (d *Domain) buildList(t *ir.Term, shapes []shape.Shape, depth, cells int) shape.Shape {
	switch {
	case !t.Is(prolog.Cons, 2) && lang.Goal(t) != lang.Conjunction:
		return d.build(t, shapes, depth)
	case cells == 0 && t.Name != prolog.Cons:
		return d.groundness(t, shapes)
	case cells > 0:
		return d.Shapes.Term(t.Name, d.build(t.Args[0], shapes, depth-1), d.buildList(t.Args[1], shapes, depth, cells-1))
	}
	element, rest := shape.None, t
	for ; rest.Is(prolog.Cons, 2); rest = rest.Args[1] {
		element = d.Shapes.Join(element, d.build(rest.Args[0], shapes, depth-1))
	}
	if more, proper := d.Shapes.Proper(d.build(rest, shapes, depth)); proper {
		return d.Shapes.List(d.Shapes.Join(element, more))
	}
	return d.groundness(t, shapes)
}

// narrowing adds to what is known of some variables.
type narrowing struct {
	*Domain
	shapes []shape.Shape
	// shared is set while the shapes are still those of a frame, and must be copied before a change.
	shared bool
	// changed has a bit for each variable that has narrowed, by its number modulo 64.
	changed uint64
}

func bit(v ir.Var) uint64 { return 1 << (v % 64) }

// term records that t has a shape, and reports whether it can.
func (n *narrowing) term(t *ir.Term, s shape.Shape) bool {
	for s != shape.Any && (s != shape.Ground || !t.Ground) {
		switch kind := kindOf(t); {
		case t.IsVar():
			return n.variable(t.Var, s)
		case s == shape.None:
			return false
		case t.Kind == prolog.Hole || t.Dicts || t.IsQualifiedAtRunTime():
			return true
		case kind != shape.None:
			return n.Shapes.Meet(s, kind) != shape.None
		case t.Kind == prolog.Dict:
			return n.dict(t, s)
		}
		start, fits := len(n.stack), false
		n.stack, fits = n.Shapes.Arguments(n.stack, s, t.Name, len(t.Args))
		last := len(t.Args) - 1
		for i := 0; fits && i < last; i++ {
			fits = n.term(t.Args[i], n.stack[start+i])
		}
		if fits && last >= 0 {
			t, s = t.Args[last], n.stack[start+last]
		}
		if n.stack = n.stack[:start]; !fits || last < 0 {
			return fits
		}
	}
	return true
}

func (n *narrowing) dict(t *ir.Term, s shape.Shape) bool {
	contents := n.Shapes.Contents(s, shape.Dict, 2)
	fits := n.term(t.Args[0], contents[0])
	for i := 2; fits && i < len(t.Args); i += 2 {
		fits = n.term(t.Args[i], contents[1])
	}
	return fits
}

func (n *narrowing) variable(v ir.Var, s shape.Shape) bool {
	if int(v) >= len(n.shapes) {
		return s != shape.None
	}
	old := n.shapes[v]
	if s == old {
		return true
	}
	s = n.Shapes.Meet(old, n.lasting(n.Shapes.Cut(s, Depth+1)))
	if s != old {
		if n.shared {
			n.shapes, n.shared = slices.Clone(n.shapes), false
		}
		n.shapes[v], n.changed = s, n.changed|bit(v)
	}
	return s != shape.None
}

// transfer records that t equals a term over other variables, which have the given shapes.
func (n *narrowing) transfer(t, other *ir.Term, shapes []shape.Shape) bool {
	for len(t.Args) > 0 && t.SameFunctor(other) && !t.IsQualifiedAtRunTime() && !other.IsQualifiedAtRunTime() && !t.Dicts && !other.Dicts {
		if t.Ground && other.Ground {
			return true
		}
		last := len(t.Args) - 1
		for i := range last {
			if !n.transfer(t.Args[i], other.Args[i], shapes) {
				return false
			}
		}
		t, other = t.Args[last], other.Args[last]
	}
	// Two terms of the text have been unified as they stand.
	return t.Ground && other.Ground || n.term(t, n.ShapeOf(other, shapes))
}
