package solve

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/product"
	"shlin/domains"
	"shlin/domains/shape"
)

// Record is what is known at one point of a clause.
type Record = product.Record

// Outcome is one evaluation of a clause's body. It never changes.
type Outcome struct {
	Code  *ir.Code
	Entry Record
	// Points has an item for each of the code's points. An unreachable one has bottom.
	Points []struct{ Before, After Record }
	Exit   Record
	// Commits is set if a cut is reached before anything can fail.
	Commits bool

	Calls   []CallSite
	Reaches []ReachSite
	// Unbound lists where a variable is certainly unbound although a value is needed.
	Unbound []UnboundSite
	// Mistyped lists where a built-in is certain to raise an error for the shape of an argument.
	Mistyped []MistypedSite
	// Fault is the cause if the evaluation panicked. Then its states say nothing.
	Fault string

	mutated            domains.Set
	global, makesNames bool

	hazards     ir.Hazards
	assignments []product.Assignment
	writes      []write
	widened     int
	// cost is what the budget counts for its large states.
	cost       int
	coarseFrom int32
}

// CallSite is a call that the body makes.
type CallSite struct {
	Point int
	Step  *ir.Call
}

// ReachSite is a goal that calls predicates with unknown arguments.
type ReachSite struct {
	Point int
	Reach ir.Reach
}

// UnboundSite is a certain instantiation error.
type UnboundSite struct {
	Point int
	Var   ir.Var
}

// MistypedSite is an argument of a built-in that has no term in common with the shape that is required.
type MistypedSite struct {
	Point, Arg    int
	Term          *ir.Term
	Given, Wanted shape.Shape
}

// nodeOf returns a point's place in the order of the source, and 0 for no point.
func (o *Outcome) nodeOf(point int) int32 {
	if point == ir.NoPoint {
		return 0
	}
	return o.Code.Points[point].Term.Node
}
