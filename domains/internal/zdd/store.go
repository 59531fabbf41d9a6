// Package zdd represents families of sharing groups as ternary zero-suppressed
// decision diagrams. It knows sums, closures and projections of families, and
// nothing of unification or of Prolog.
//
// A group gives each variable a count: never, once or many. A node splits a
// family by the count of its greatest variable. Nodes are hash-consed, so equal
// families have equal indexes, and a variable that no group holds has no node.
package zdd

import "slices"

// Var is a program variable. Greater variables are nearer to the root: a clause
// meets its variables in increasing order, and most steps touch the latest.
type Var = int32

// Family is a set of groups, named by its root in a Store.
type Family uint32

const (
	// None has no group at all.
	None Family = 0
	// Unit has the empty group alone.
	Unit Family = 1
)

// leaf is the variable of None and Unit. It is below every real one.
const leaf Var = -1

type node struct {
	v                 Var
	never, once, many Family
}

// Store holds nodes. It only grows, and is not safe for concurrent use.
type Store struct {
	nodes []node
	// heirs holds for each node from smallStore on the first one that has it for its newest child, or None. Most nodes
	// of a large store are found there, in memory that has just been used, while each probe of its index waits for memory.
	heirs []Family
	// slots is the open-addressed index of the others, kept at most half full. Above a node's
	// index a slot holds some bits of its hash, which spares most probes a look at the node.
	slots   []uint32
	indexed int
	cache   []cached
	// misses counts the results computed since the cache last grew.
	misses int
	guard  guard

	renamings map[string]*Renaming
}

const (
	tagMask      = 1<<32 - maxNodes
	initialSlots = 1 << 9
	smallStore   = 1 << 16
)

// NewStore returns an empty store.
func NewStore() *Store {
	s := &Store{
		nodes:     make([]node, 2, initialSlots/2),
		slots:     make([]uint32, initialSlots),
		cache:     make([]cached, initialSlots),
		renamings: map[string]*Renaming{},
	}
	s.nodes[None] = node{v: leaf}
	s.nodes[Unit] = node{v: leaf, never: Unit}
	return s
}

// Len returns the number of nodes.
func (s *Store) Len() int { return len(s.nodes) }

func mix(a, b, c, d uint32) uint32 {
	h := (uint64(a)<<32|uint64(b))*0x9E3779B97F4A7C15 + (uint64(c)<<32|uint64(d))*0xC2B2AE3D27D4EB4F
	h ^= h >> 32
	return uint32((h * 0xD6E8FEB86659FD93) >> 32)
}

func (n node) hash() uint32 {
	return mix(uint32(n.v), uint32(n.never), uint32(n.once), uint32(n.many))
}

// node returns the family with the given parts, whose variables are all below v.
func (s *Store) node(v Var, never, once, many Family) Family {
	if once|many == None {
		return never
	}
	n := node{v, never, once, many}
	if i := int(n.newestChild()) - smallStore; i >= 0 {
		if heir := s.heirs[i]; heir == None {
			heir = s.add(n)
			s.heirs[i] = heir
			return heir
		} else if s.nodes[heir] == n {
			return heir
		}
	}
	mask := uint32(len(s.slots) - 1)
	hash := n.hash()
	i := hash & mask
	for ; s.slots[i] != 0; i = (i + 1) & mask {
		if f := s.slots[i] ^ hash&tagMask; f < maxNodes && s.nodes[f] == n {
			return Family(f)
		}
	}
	f := s.add(n)
	s.slots[i] = uint32(f) | hash&tagMask
	if s.indexed++; 2*s.indexed >= len(s.slots) {
		s.grow()
	}
	return f
}

func (n node) newestChild() Family { return max(n.never, n.once, n.many) }

func (s *Store) add(n node) Family {
	s.admit(n)
	if more := len(s.nodes); more == cap(s.nodes) {
		if more < smallStore {
			more *= 7 // each copy touches new memory, and spare room does not
		}
		s.nodes = slices.Grow(s.nodes, more)
	}
	if s.nodes = append(s.nodes, n); len(s.nodes) > smallStore {
		s.heirs = append(slices.Grow(s.heirs, cap(s.nodes)-len(s.nodes)), None)
	}
	return Family(len(s.nodes) - 1)
}

func (s *Store) grow() {
	s.slots = make([]uint32, 2*len(s.slots))
	mask := uint32(len(s.slots) - 1)
	for f := 2; f < len(s.nodes); f++ {
		if i := int(s.nodes[f].newestChild()) - smallStore; i >= 0 && s.heirs[i] == Family(f) {
			continue
		}
		hash := s.nodes[f].hash()
		i := hash & mask
		for s.slots[i] != 0 {
			i = (i + 1) & mask
		}
		s.slots[i] = uint32(f) | hash&tagMask
	}
}

// at splits a on v, which must not be below a's top variable.
func (s *Store) at(a Family, v Var) node {
	if n := s.nodes[a]; n.v == v {
		return n
	}
	return node{v: v, never: a}
}

// View is a store's nodes at one moment. It stays readable, from any
// goroutine, while the store goes on growing.
type View struct{ nodes []node }

// View returns the families built so far.
func (s *Store) View() View { return View{s.nodes} }

// Import copies a family of another store. Copied remembers the nodes of that
// store that are already here.
func (s *Store) Import(from View, a Family, copied map[Family]Family) Family {
	if a <= Unit {
		return a
	}
	f, ok := copied[a]
	if !ok {
		n := from.nodes[a]
		f = s.node(n.v, s.Import(from, n.never, copied), s.Import(from, n.once, copied), s.Import(from, n.many, copied))
		copied[a] = f
	}
	return f
}
