package solve

import (
	"context"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/domains"
	"shlin/prolog/project"
)

// Problem is how a program is assumed to be used.
type Problem struct {
	Roots []Root
	// Filled are the dynamic predicates to which others may add any clause.
	Filled []project.Key
	// OpenStore lets others write anything to the store.
	OpenStore    bool
	RuntimeGoals RuntimeGoals
	// RequestedOnly spares Traced the clauses of other files that nothing is seen to call.
	RequestedOnly bool
}

// Equal reports whether two problems are the same.
func (p Problem) Equal(q Problem) bool {
	return slices.Equal(p.Roots, q.Roots) && slices.Equal(p.Filled, q.Filled) &&
		p.OpenStore == q.OpenStore && p.RuntimeGoals == q.RuntimeGoals && p.RequestedOnly == q.RequestedOnly
}

// RuntimeGoals is what a goal that cannot be followed is taken to call.
type RuntimeGoals uint8

// The assumptions.
const (
	// AnyPredicate is whatever it can name.
	AnyPredicate RuntimeGoals = iota
	// NamedOnly is the predicates that the program names as data.
	NamedOnly
	// Traced is only those that nothing else calls.
	Traced
)

// Root is a call that the program is assumed to get.
type Root struct {
	Goal *ir.Goal
	Call domains.State
	// Open is set if its arguments may hold any term, and so the name of any predicate.
	Open bool
	// Fallback, if set, is a predicate of which the text shows no caller. The root is left out if the run finds one.
	Fallback *link.Predicate
}

// Solution is the fixpoint: the call patterns that the roots lead to.
type Solution struct {
	// Nodes are in breadth-first order from each root in turn.
	Nodes []*Node
	// Visited counts the passages that the run took.
	Visited int
	// Widened counts the times that the budget lost precision.
	Widened int
	// Unneeded holds the indices of the roots that are left out.
	Unneeded []int
	// Faulty are the visits on which the analysis itself failed.
	Faulty []Origin

	// untraced holds, by a predicate's ID, a run-time goal whose calls its hints leave out.
	untraced []*Origin
	// unreached holds the same for the predicates that have no node.
	unreached map[project.Key]*Origin
	byName    func() map[string][]*Node

	passages map[*link.Predicate][]passage
	// slack is what those predicates have left of their shares of cost.
	slack map[*link.Predicate]int
	cells []*Node
	assigning
	// under is the base of a sketch.
	under *Solution
}

// Named returns the nodes of the predicates with a name, in any module, the speculative ones last. It is safe for concurrent use.
func (s *Solution) Named(name string) []*Node {
	nodes := s.byName()[name]
	if s.under == nil {
		return nodes
	}
	nodes = slices.Concat(s.under.Named(name), nodes)
	isSpeculative := func(n *Node) bool { return n.Origin.Speculative }
	return append(slices.DeleteFunc(slices.Clone(nodes), isSpeculative), slices.DeleteFunc(nodes, func(n *Node) bool { return !isSpeculative(n) })...)
}

func (s *Solution) indexNames() map[string][]*Node {
	byName := make(map[string][]*Node, len(s.Nodes)/2)
	for _, n := range s.Nodes {
		if key, own := link.Declared(n.Goal.Callee); own {
			byName[key.Name] = append(byName[key.Name], n)
		}
	}
	return byName
}

// Untraced returns a run-time goal whose calls a predicate's hints leave out, or nil.
func (s *Solution) Untraced(key project.Key) *Origin {
	for _, n := range s.Named(key.Name) {
		if declared, _ := link.Declared(n.Goal.Callee); declared == key && n.predicate.ID < len(s.untraced) {
			return s.untraced[n.predicate.ID]
		}
	}
	return s.unreached[key]
}

// Origin is the first way in which a node is reached.
type Origin struct {
	// Root is the index of the root that leads to it.
	Root int
	// Caller is nil for a root. Otherwise the call is made at Point of the caller's Visit.
	Caller *Node
	Visit  *Visit
	Point  int
	// Call is the place of that call among those of the visit, unless RunTime is set.
	Call int
	// RunTime is set if the goal there is only known at run time.
	RunTime bool
	// Speculative is set if only goals that Traced leaves out lead here.
	Speculative bool

	// visit is the place of Visit among the caller's.
	visit int
}

// Solve returns the fixpoint for the linker's program. It must run inside the domain's Interruptible.
func (s *Solver) Solve(ctx context.Context, problem Problem) *Solution {
	before := s.Visited
	solution := s.newRun(ctx).solveAll(problem)
	solution.Visited = s.Visited - before
	return solution
}

// calls yields the nodes that answer the calls of n's visits.
func (n *Node) calls(yield func(*Node) bool) {
	for i := range n.Visits {
		for _, callee := range n.Visits[i].Callees {
			if !yield(callee.Node) {
				return
			}
		}
	}
}
