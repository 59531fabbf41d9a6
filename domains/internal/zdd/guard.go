package zdd

import "errors"

// Operations recurse deeply, so the two things that stop one midway, cancellation
// and a diagram that is too large, are panics. Neither leaves anything half
// done: nodes and cached results are stored only when they are complete.

// ErrTooLarge is the value of the panic of an operation that passes the store's limit.
var ErrTooLarge = errors.New("the sharing diagram is too large")

// Interrupted is the value of the panic of a cancelled operation.
type Interrupted struct{ Cause error }

type guard struct {
	cancelled func() error

	limit int
	// shapes holds a hash of each node that depends on its family alone, not on its index.
	shapes []uint32

	visit     uint32
	nodeMarks []uint32
	varMarks  []uint32
	pending   []Family
}

const (
	sampleRate = 32
	// A diagram needs some nodes for each variable, which do not count towards a limit,
	// up to a number of variables that bounds the cost of measuring.
	nodesPerVariable = 2
	maxCredited      = 1 << 11
)

// SetInterrupt makes long operations poll cancelled, and panic with Interrupted on its error.
func (s *Store) SetInterrupt(cancelled func() error) { s.guard.cancelled = cancelled }

// SetLimit makes operations panic with ErrTooLarge soon after they build a
// family that Exceeds limit. It must be called on an empty store.
//
// Whether an operation panics depends on its operands alone, not on what is
// cached: the nodes to measure are picked by their shape, and one that is too
// large is never stored, so no cached result can have been built from it.
func (s *Store) SetLimit(limit int) {
	s.guard.limit = limit
	s.guard.shapes = []uint32{0, 1}
}

// Poll panics with Interrupted if the work has been cancelled.
func (s *Store) Poll() {
	if s.guard.cancelled != nil {
		if err := s.guard.cancelled(); err != nil {
			panic(Interrupted{err})
		}
	}
}

// admit checks a new node against the limits.
func (s *Store) admit(n node) {
	if len(s.nodes) == maxNodes {
		panic(ErrTooLarge)
	}
	g := &s.guard
	if g.limit == 0 {
		return
	}
	shape := mix(uint32(n.v), g.shapes[n.never], g.shapes[n.once], g.shapes[n.many])
	if shape%sampleRate == 0 && n.forks() && s.excess(n, g.limit) > g.limit {
		panic(ErrTooLarge)
	}
	g.shapes = append(g.shapes, shape)
}

// forks reports whether n has two different inner children. Chains never do, so they are always admitted.
func (n node) forks() bool {
	top := n.newestChild()
	other := func(f Family) bool { return f > Unit && f != top }
	return other(n.never) || other(n.once) || other(n.many)
}

// Exceeds reports whether a has more than limit nodes beyond the few that each
// of its variables needs anyway.
func (s *Store) Exceeds(a Family, limit int) bool { return s.Excess(a, limit) > limit }

// Excess counts those nodes, and may stop once they are more than limit.
func (s *Store) Excess(a Family, limit int) int {
	if a <= Unit {
		return 0
	}
	return s.excess(s.nodes[a], limit)
}

func (s *Store) excess(root node, limit int) int {
	g := &s.guard
	if g.visit++; g.visit == 0 {
		g.visit, g.nodeMarks, g.varMarks = 1, nil, nil
	}
	g.nodeMarks = extend(g.nodeMarks, len(s.nodes))
	g.pending = append(g.pending[:0], root.never, root.once, root.many)
	excess, credited := 0, 0
	for len(g.pending) > 0 && excess <= limit {
		f := g.pending[len(g.pending)-1]
		g.pending = g.pending[:len(g.pending)-1]
		if f <= Unit || g.nodeMarks[f] == g.visit {
			continue
		}
		g.nodeMarks[f] = g.visit
		n := s.nodes[f]
		excess++
		if g.varMarks = extend(g.varMarks, int(n.v)+1); g.varMarks[n.v] != g.visit && credited < maxCredited {
			credited++
			g.varMarks[n.v] = g.visit
			excess -= nodesPerVariable
		}
		g.pending = append(g.pending, n.never, n.once, n.many)
	}
	return excess
}

func extend(marks []uint32, length int) []uint32 {
	if len(marks) >= length {
		return marks
	}
	return append(marks, make([]uint32, length)...)
}
