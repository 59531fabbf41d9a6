// Package shape is a domain of term structure. A shape is a set of terms that is
// closed under instantiation: there is none for "unbound". So a shape stays true
// whatever an alias binds later, and needs no sharing information to be sound.
//
// docs/shapes.md describes the lattice and its limits.
package shape

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
)

// Shape is a set of terms. Shapes of one Store are built alike exactly when they are ==.
type Shape int32

// The shapes that every Store has. The zero Shape is Any.
const (
	Any Shape = iota
	None
	Ground
	Atomic
	Atom
	Number
	Integer
	Float
	String
	GroundCompound
	Nil

	// self and selves stand for a tree, and for its lists, in the tree's pattern.
	self
	selves
)

// Kinds are whole classes of ground terms.
type Kinds uint8

// The kinds. Atoms include [], Floats all numbers but integers, and Blobs the handles of streams and the like.
const (
	Atoms Kinds = 1 << iota
	Integers
	Floats
	Strings
	Blobs
	Compounds

	allKinds = Compounds<<1 - 1
)

// The functors of lists.
const (
	ConsName = "[|]"
	NilName  = "[]"
)

// Dict and Options are containers of a tag and values. Options stands for dicts and for lists of options, so it covers Dict.
const (
	Dict    = "dict"
	Options = "options"
)

// Case is the terms with one functor whose arguments have given shapes. An atom has no arguments.
type Case struct {
	Name string
	Args []Shape
}

func compareCases(a, b Case) int {
	return cmp.Or(len(a.Args)-len(b.Args), strings.Compare(a.Name, b.Name))
}

func (c Case) isNil() bool  { return len(c.Args) == 0 && c.Name == NilName }
func (c Case) isCons() bool { return len(c.Args) == 2 && c.Name == ConsName }

// continuesAt reports whether an argument is the rest of a sequence, and so no deeper than the case itself.
func (c Case) continuesAt(arg int) bool {
	return arg == 1 && len(c.Args) == 2 && (c.Name == ConsName || c.Name == ",")
}

// Parts is what a shape other than Any is made of. Callers must not change it.
type Parts struct {
	Kinds Kinds
	// List is the shape of the elements if every proper list of them is in the shape, and otherwise None.
	List Shape
	// Cases are sorted by arity and name, so that nothing depends on the order in which shapes were built.
	Cases []Case
	// Container, if it has a name, is all of the shape: a library's structure, known only by what it holds.
	Container Case
}

type node struct {
	Parts
	ground bool
	// depth counts nested functors, and size the nodes as in a tree, up to a limit.
	depth, size int32
	// pattern is set for a tree.
	pattern Shape
}

// Store builds and combines shapes. It is not safe for concurrent use.
type Store struct {
	nodes  []node
	byKey  map[string]Shape
	key    []byte
	meets  map[uint64]Shape
	joins  map[uint64]Shape
	covers map[uint64]bool
	cuts   map[uint64]Shape
	// trees are by their patterns.
	trees map[Shape]Shape
	// supposed are the entries of covers that rest on a tree's being covered, while that is being decided.
	supposed []uint64
	rows
}

// NewStore returns a store with the predefined shapes.
func NewStore() *Store {
	s := &Store{
		nodes: append(make([]node, 0, 64), node{Parts: Parts{List: None}}), byKey: map[string]Shape{},
		meets: map[uint64]Shape{}, joins: map[uint64]Shape{}, covers: map[uint64]bool{}, cuts: map[uint64]Shape{}, trees: map[Shape]Shape{},
	}
	for _, kinds := range []Kinds{0, allKinds, allKinds &^ Compounds, Atoms, Integers | Floats, Integers, Floats, Strings, Compounds} {
		s.intern(Parts{Kinds: kinds, List: None})
	}
	s.Term(NilName)
	s.Container("self", Any)
	s.Container("selves", Any)
	return s
}

// Size counts what the store holds, which only grows.
func (s *Store) Size() int { return len(s.nodes) + len(s.joins) + len(s.meets) + len(s.all) }

func pair(a, b Shape) uint64 { return uint64(a)<<32 | uint64(uint32(b)) }

// Parts returns what a shape is made of. Any has no parts, like None.
func (s *Store) Parts(a Shape) *Parts { return &s.nodes[a].Parts }

// IsGround reports whether all the shape's terms are ground.
func (s *Store) IsGround(a Shape) bool { return s.nodes[a].ground }

// Term returns the terms with a functor and arguments of the given shapes.
func (s *Store) Term(name string, args ...Shape) Shape {
	if slices.Contains(args, None) {
		return None
	}
	return s.intern(Parts{List: None, Cases: []Case{{name, args}}})
}

// List returns the proper lists of some elements.
func (s *Store) List(element Shape) Shape {
	if element == None {
		return Nil
	}
	return s.intern(Parts{List: element})
}

// Container returns a library's structure that holds terms of the given shapes. It is ground if they
// are: one that has variables of its own needs an argument Any for them. If one is None, it is empty.
func (s *Store) Container(name string, contents ...Shape) Shape {
	return s.intern(Parts{List: None, Container: Case{name, contents}})
}

// maxWidth is the most atoms, and the most other functors, that a shape tells apart.
const maxWidth = 32

// normal returns the shape with these parts, less those that others cover. It may reuse the cases, which are sorted.
func (s *Store) normal(kinds Kinds, list Shape, cases []Case) Shape {
	cases = slices.DeleteFunc(cases, func(c Case) bool { return slices.Contains(c.Args, None) })
	atoms := 0
	for atoms < len(cases) && len(cases[atoms].Args) == 0 {
		atoms++
	}
	if atoms > maxWidth {
		kinds |= Atoms
	}
	if len(cases)-atoms > maxWidth {
		kinds |= Compounds
	}
	if list != None && s.IsGround(list) && kinds&Compounds != 0 {
		list, cases = None, withCase(cases, Case{Name: NilName})
	}
	open := 0
	cases = slices.DeleteFunc(cases, func(c Case) bool {
		if len(c.Args) == 0 {
			return kinds&Atoms != 0 || list != None && c.isNil()
		}
		if s.allGround(c.Args) {
			return kinds&Compounds != 0
		}
		open++
		return false
	})
	if open > maxWidth {
		return Any
	}
	return s.intern(Parts{Kinds: kinds, List: list, Cases: cases})
}

func (s *Store) allGround(shapes []Shape) bool {
	for _, a := range shapes {
		if !s.nodes[a].ground {
			return false
		}
	}
	return true
}

// withCase inserts a case, unless its functor is there.
func withCase(cases []Case, c Case) []Case {
	if i, found := slices.BinarySearchFunc(cases, c, compareCases); !found {
		return slices.Insert(cases, i, c)
	}
	return cases
}

func appendCase(key []byte, c Case) []byte {
	key = append(binary.AppendUvarint(key, uint64(len(c.Name))), c.Name...)
	return appendShapes(binary.AppendUvarint(key, uint64(len(c.Args))), c.Args)
}

func appendShapes(key []byte, shapes []Shape) []byte {
	for _, a := range shapes {
		key = binary.LittleEndian.AppendUint32(key, uint32(a))
	}
	return key
}

// keyOf returns a key that is valid until the next use of the store.
func (s *Store) keyOf(p Parts) []byte {
	s.key = appendCase(binary.AppendUvarint(append(s.key[:0], byte(p.Kinds)), uint64(p.List)), p.Container)
	for _, c := range p.Cases {
		s.key = appendCase(s.key, c)
	}
	return s.key
}

// intern copies what it keeps, so that callers can build parts on their stack.
func (s *Store) intern(p Parts) Shape {
	if known, ok := s.byKey[string(s.keyOf(p))]; ok {
		return known
	}
	n := node{Parts: Parts{Kinds: p.Kinds, List: p.List}, ground: true, size: 1}
	hold := func(c Case) Case {
		const maxSize = 1 << 20
		for i, arg := range c.Args {
			inner := &s.nodes[arg]
			depth := inner.depth + 1
			if c.continuesAt(i) {
				depth--
			}
			n.ground, n.depth, n.size = n.ground && inner.ground, max(n.depth, depth), min(n.size+inner.size, maxSize)
		}
		return Case{strings.Clone(c.Name), append([]Shape(nil), c.Args...)}
	}
	if n.Container = hold(p.Container); p.List != None {
		hold(Case{Args: []Shape{p.List}})
	}
	n.Cases = make([]Case, len(p.Cases))
	for i, c := range p.Cases {
		n.Cases[i] = hold(c)
	}
	s.nodes = append(s.nodes, n)
	s.byKey[string(s.key)] = Shape(len(s.nodes) - 1)
	return Shape(len(s.nodes) - 1)
}
