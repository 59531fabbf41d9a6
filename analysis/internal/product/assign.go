package product

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"shlin/analysis/internal/ir"
	"shlin/domains"
	"shlin/domains/shape"
	"shlin/prolog"
)

// Destructive assignment is the one thing that can make a true shape false, and
// it may do so through any alias. So a field that the program assigns to is
// blurred in every shape, wherever its functor occurs.

// Assignment is a field that may be assigned to.
type Assignment struct {
	// Name is empty for every functor, and Arg is 0 for every argument.
	Name       string
	Arity, Arg int
	// Value is shape.Ground or shape.Any.
	Value shape.Shape
}

// Assignments is a sorted set.
type Assignments []Assignment

// AnyAssignment may change all that is inside a term.
var AnyAssignment = Assignment{Value: shape.Any}

func (a Assignment) reaches(name string, arity, arg int) bool {
	return (a.Name == "" || a.Name == name && a.Arity == arity) && (a.Arg == 0 || a.Arg == arg)
}

// With returns the set with one more assignment, or the set itself if it allows for that one.
func (set Assignments) With(a Assignment) Assignments {
	for _, known := range set {
		if known.reaches(a.Name, a.Arity, a.Arg) && (known.Value == shape.Any || a.Value == shape.Ground) {
			return set
		}
	}
	set = append(slices.Clip(set), a)
	slices.SortFunc(set, func(a, b Assignment) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), a.Arity-b.Arity, a.Arg-b.Arg, int(a.Value-b.Value))
	})
	return set
}

// Key is equal for equal sets.
func (set Assignments) Key() (key string) {
	for _, a := range set {
		key += fmt.Sprintf("%q%d,%d,%d", a.Name, a.Arity, a.Arg, a.Value)
	}
	return key
}

// AssignsVariables reports whether the program may put a variable into a term that was ground.
func (d *Domain) AssignsVariables() bool {
	return slices.ContainsFunc(d.assignments, func(a Assignment) bool { return a.Value == shape.Any })
}

// lasting returns a shape that the program's assignments cannot make false.
func (d *Domain) lasting(s shape.Shape) shape.Shape {
	if d.assignments == nil {
		return s
	}
	return d.Shapes.Overwritten(s, func(name string, arity, arg int) shape.Shape {
		value := shape.None
		for _, a := range d.assignments {
			if _, isContainer := containers[name]; a.reaches(name, arity, arg+1) || isContainer && a.reaches(name, arity, a.Arg) {
				value = d.Shapes.Join(value, a.Value)
			}
		}
		return value
	}, d.overwritten)
}

// Assigning returns the fields that storing a value in an argument of a target may change. The index may be nil.
func (d *Domain) Assigning(f Frame, index, target, value *ir.Term) []Assignment {
	if !d.tracksShapes {
		return nil
	}
	a := AnyAssignment
	if d.Sharing.IsGround(f.State, value.VarSet(d.Sharing)) {
		a.Value = shape.Ground
	}
	if index != nil && index.Kind == prolog.Integer {
		a.Arg, _ = strconv.Atoi(index.Name)
	}
	s := d.ShapeOf(target, f.Shapes)
	cases, complete := d.Shapes.Functors(d.Shapes.WithoutKinds(s, shape.Atoms))
	if container := d.Shapes.Parts(s).Container; container.Name == shape.Dict {
		cases, complete = []shape.Case{container}, true
	}
	// Without an index the place may be anywhere inside the target.
	if !complete || index == nil && d.Shapes.Parts(s).Container.Name != shape.Dict {
		return []Assignment{a}
	}
	all := make([]Assignment, len(cases))
	for i, c := range cases {
		all[i] = Assignment{c.Name, len(c.Args), a.Arg, a.Value}
	}
	return all
}

// Clobber is destructive assignment inside some variables: of them, and of those that share with them, only the functor stays known.
func (d *Domain) Clobber(f Frame, vars domains.Set) Frame {
	if vars = d.Sharing.Both(vars, f.Known); vars == domains.NoVars || f.IsBottom() {
		return f
	}
	touched := d.Sharing.Either(vars, d.Sharing.SharingWith(f.State, vars))
	f.State, f.grounded, f.equations = d.Sharing.Clobber(f.State, vars), d.Sharing.Without(f.grounded, touched), nil
	if f.Shapes != nil {
		f.Shapes = slices.Clone(f.Shapes)
		for _, v := range d.Sharing.Vars(touched) {
			f.Shapes[v] = d.Shapes.Root(f.Shapes[v])
		}
	}
	return f
}
