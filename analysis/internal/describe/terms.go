package describe

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/product"
	"shlin/domains/shape"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// PlaceOf returns where a term of a clause is. The place is empty if the analysis has made the term up.
func (v View) PlaceOf(c *project.Clause, t *ir.Term) source.Place {
	if t.Node == 0 || t.Passed {
		return source.Place{}
	}
	span := v.layout(c).spans[t.Node]
	return source.Place{Path: c.File.Path, Start: c.Offset + int(span.Start), End: c.Offset + int(span.End)}
}

// ShapeWith returns the shape of a term whose variables have the given shapes, which are the view's. Those that are not given have any.
func (v View) ShapeWith(t *ir.Term, shapes []shape.Shape) shape.Shape {
	return v.shapes.ShapeOf(t, shapes)
}

// Violation returns an argument that cannot have the shape which a signature requires, and that shape. It is -1 if there is none.
func (v View) Violation(s ir.Signature, args []*ir.Term, shapes []shape.Shape) (arg int, wanted shape.Shape) {
	var f product.Frame
	f.Shapes = shapes
	return v.shapes.Violation(f, s.Patterns, args)
}
