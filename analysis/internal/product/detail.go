package product

import (
	"shlin/analysis/internal/ir"
	"shlin/domains/shape"
)

// Detail is how much is kept of a shape that grows. Each value keeps less than the one before.
type Detail uint8

// The details.
const (
	Whole Detail = iota
	Shallow
	// Outlined and those after it keep little but which parts are ground.
	Outlined
	ShallowOutline
	Functors
	// FewFunctors keeps only the groundness of a part that has many.
	FewFunctors
)

var depths = [...]int{Whole: Depth, Shallow: Depth - 1, Outlined: Depth - 1, ShallowOutline: 2, Functors: 1, FewFunctors: 1}

// Coarsen returns a row that covers another, with less detail in the parts that have grown since an earlier row.
func (d *Domain) Coarsen(row, earlier shape.Row, detail Detail) shape.Row {
	coarsen := func(part shape.Shape, depth int) shape.Shape {
		if part = d.Shapes.Cut(part, min(depth, depths[detail])); detail == FewFunctors {
			part = d.Shapes.Sparse(part)
		}
		if detail >= Outlined {
			return d.Shapes.Outline(part)
		}
		return part
	}
	d.scratch = d.scratch[:0]
	for v, s := range d.Shapes.Shapes(row) {
		if was := at(d.Shapes.Shapes(earlier), ir.Var(v)); s != was {
			s = d.Shapes.WhereGrown(was, d.Shapes.Fold(s), Depth, coarsen)
		}
		d.scratch = append(d.scratch, s)
	}
	return d.Shapes.Row(d.scratch)
}
