// Package solve computes the goal-dependent fixpoint: one answer for each call
// pattern, where a pattern is a goal up to renaming with a state on its variables.
//
// Every run is the same top-down iteration from bottom, so its result, and
// every decision of the budget, depends on the program alone. What makes a run
// after an edit fast is the memo in trace.go, which only ever supplies what an
// evaluation would have returned.
package solve

import (
	"cmp"
	"context"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/product"
	"shlin/domains"
	"shlin/domains/shape"
)

// Solver holds what earlier runs computed.
type Solver struct {
	Linker *link.Linker
	// MaxPatterns is how many call patterns a goal may have before further ones are joined. Zero means any number.
	MaxPatterns int
	// Cuts lets a cut or a condition that cannot fail rule out the alternatives after it.
	Cuts   bool
	Shapes *shape.Store

	// domains are by the Key of the assignments that they allow for. Plain is the one for none.
	domains    map[string]*product.Domain
	plain      *product.Domain
	patterns   map[patternKey]*pattern
	cells      map[cell]*pattern
	hazardCell *pattern
	bodies     map[bodyKey]*trace
	// Evaluated counts the clause evaluations that the memo did not supply, and Visited all passages of a pattern through its clauses.
	Evaluated, Visited int
	runs               int
}

// New returns a solver that remembers nothing yet.
func New(l *link.Linker) *Solver {
	s := &Solver{
		Linker: l, Shapes: shape.NewStore(), domains: map[string]*product.Domain{}, hazardCell: &pattern{cell: &cell{}},
		patterns: map[patternKey]*pattern{}, cells: map[cell]*pattern{}, bodies: map[bodyKey]*trace{},
	}
	s.plain = product.New(l.Domain, s.Shapes, l.Shapes, nil)
	return s
}

// Size counts what the solver holds, in use or not.
func (s *Solver) Size() int { return len(s.patterns) + s.Evaluated }

// mode is how clauses are evaluated. The zero mode is the most precise.
type mode struct {
	effort domains.Effort
	// p allows for the program's assignments. It is nil if it makes none.
	p *product.Domain
}

// use returns the domain of a mode, ready for its operations.
func (s *Solver) use(m mode) *product.Domain {
	s.Linker.Domain.SetEffort(m.effort)
	return cmp.Or(m.p, s.plain)
}

type patternKey struct {
	goal *ir.Goal
	call product.State
	// mode is that of its evaluation. A call has the zero mode.
	mode mode
}

// pattern is a call pattern, and what is remembered of it between runs.
type pattern struct {
	patternKey
	// cell is set instead for a part of the store.
	cell *cell
	// base is the pattern with the same goal and sharing, and no shapes. It keeps what its variants have in common.
	base        *pattern
	ways        []way
	waysVersion int
	variants    variants
	// cost is that of the ways. charged is the last run that has paid it.
	cost, charged int

	// entries has an item for each link of the goal, as of version.
	entries []entry
	version int

	// callee is what stands for the pattern in the run with that number.
	callee Callee
	run    int
}

// Answer is the outcome of a call, over the goal's variables.
type Answer struct {
	State product.State
	// Mutated holds the variables whose terms may have been assigned to, even if the call failed.
	Mutated domains.Set
	// Global is set if it may have bound variables that it reached through a global variable.
	Global bool

	// hazards is the value of the cell of hazards.
	hazards ir.Hazards
}

var noAnswer = Answer{Mutated: domains.NoVars}

// Node is a call pattern in one run. It does not change after the run.
type Node struct {
	Goal   *ir.Goal
	Call   product.State
	Answer Answer
	Visits []Visit
	// Origin says how the pattern is first reached.
	Origin Origin
	// CoarseCall and CoarseAnswer are set where the budget may have cost precision.
	CoarseCall, CoarseAnswer bool

	pattern *pattern
	// predicate is nil for a cell.
	predicate *link.Predicate
	// evaluated is pattern, in the mode of the latest visit.
	evaluated               *pattern
	solving, stable, queued bool
	// speculative is set while only goals that are left out lead here. Then it writes nothing to the store.
	speculative bool
	// fixed is set for a node of a sketch that is never solved, and borrowed if it is only there for its answer.
	fixed, borrowed bool
	// passes counts its visits, and version is that of the predicate at the latest.
	passes, version int32
	// wasRead is set for a cell once some body has read it.
	wasRead bool
	// collected is the number of the last collection that has kept it.
	collected int32
	// index is its place in the solution.
	index int32
	// growths counts the changes to the answer's sharing, and widened is set if they were too many. The others count those to shapes.
	growths, answerGrowths, callGrowths int32
	widened                             bool
	// readers are the nodes that have used the answer since it last changed.
	readers []*Node
	callees []Callee
}

// Callee is the node that answers a call.
type Callee struct {
	*Node
	// Joined is set if the budget made it more general than the call.
	Joined bool

	asked *pattern
}

// Visit is the passage of a call pattern through one clause.
type Visit struct {
	Link    *link.Link
	Outcome *Outcome
	// Callees has an item for each of Outcome.Calls.
	Callees []Callee
	// CoarseFrom is the Node of the first literal whose result the budget may have coarsened, 0 for the head.
	CoarseFrom int32

	widened int
	// asked is Callees, after those of any passes that an assignment made void.
	asked []Callee
}

// run is one iteration to the fixpoint.
type run struct {
	*Solver
	p      *product.Domain
	d      *domains.Domain
	number int
	assigning
	// borrowing is nil but for a sketch.
	borrowing *borrowing
	nodes     []*Node
	// passages are kept for Patch.
	passages map[*link.Predicate][]passage
	// speculating is set while the run analyses what only goals that are left out can reach.
	speculating bool
	accounts    []account
	commonUsed  int

	cellNodes []*Node
	// collection counts the times that the solution has been collected, and disturbed is set once the latest is out of date.
	collection int32
	disturbed  bool
	budgets    []goalBudget
	cancelled  func() bool
	depth      int
	// deferred holds the nodes that were met too deep in the stack to solve there.
	deferred []*Node
	// waiting holds the nodes that have been put off.
	waiting []*Node
	slab    []Node
}

// assigning is the assignments that a run has met, and the domain that allows for them, if there are any.
type assigning struct {
	assignments product.Assignments
	blurring    *product.Domain
}

func (s *Solver) newRun(ctx context.Context) *run {
	s.runs++
	return &run{
		Solver: s, p: s.plain, d: s.Linker.Domain, number: s.runs, passages: map[*link.Predicate][]passage{},
		cancelled: func() bool { return ctx.Err() != nil },
	}
}

func (r *run) newNode(p *pattern) *Node {
	if len(r.slab) == 0 {
		r.slab = make([]Node, min(8+len(r.nodes)/4, 256))
	}
	n := &r.slab[0]
	r.slab = r.slab[1:]
	*n = Node{Goal: p.goal, Call: p.call, Answer: noAnswer, pattern: p, evaluated: p, speculative: r.speculating}
	if p.cell == nil {
		n.predicate, r.nodes = r.Linker.Predicate(p.goal), append(r.nodes, n)
	}
	return n
}
