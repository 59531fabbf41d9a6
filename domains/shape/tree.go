package shape

import "slices"

// A tree is a shape that holds itself, such as that of formulas with variables in their leaves.
// Its node is a cycle in the store, so its parts read like any others. Only an operation that
// would go round the cycle must know: it works on a pattern, in which two placeholders stand
// for the tree and for its lists. A tree is never ground, and has no list cell among its cases.

// treeDepth is how many nested functors a tree keeps in its other arguments.
const treeDepth = 3

func (n *node) isTree() bool { return n.pattern != Any }

// tied returns the tree that a pattern's placeholders stand for.
func (s *Store) tied(pattern Shape) Shape {
	if tree, ok := s.trees[pattern]; ok {
		return tree
	}
	if pattern == Any || s.replaced(pattern, Any) == pattern {
		return pattern
	}
	p, tree := s.nodes[pattern], Shape(len(s.nodes))
	s.nodes = append(s.nodes, node{pattern: pattern, depth: 1, size: p.size})
	parts := s.filled(p.Parts, tree)
	s.nodes[tree].Parts, s.trees[pattern], s.byKey[string(s.keyOf(parts))] = parts, tree, tree
	return tree
}

func (s *Store) filled(pattern Parts, with Shape) Parts {
	return mapParts(pattern, func(_ Case, _ int, arg Shape) Shape {
		switch arg {
		case self:
			return with
		case selves:
			return s.List(with)
		}
		return arg
	})
}

// replaced returns a pattern with a shape for its placeholders.
func (s *Store) replaced(pattern, with Shape) Shape {
	return s.rebuilt(s.filled(s.nodes[pattern].Parts, with))
}

// opened returns a shape that covers a tree, and says nothing about its subtrees.
func (s *Store) opened(tree Shape) Shape { return s.replaced(s.nodes[tree].pattern, Any) }

// mapLeaves changes the arguments of a tree that are not the tree.
func (s *Store) mapLeaves(tree Shape, change func(Shape) Shape) Shape {
	return s.tied(s.rebuilt(mapParts(s.nodes[s.nodes[tree].pattern].Parts, func(_ Case, _ int, arg Shape) Shape {
		if arg == self || arg == selves {
			return arg
		}
		return change(arg)
	})))
}

// Fold returns a shape that covers a. Where alternatives come back inside themselves, it takes them to do so at every depth.
func (s *Store) Fold(a Shape) Shape {
	const folded = -2 // a depth that no cut has
	n := s.nodes[a]
	if n.ground || n.depth < 2 {
		return a
	}
	result, ok := s.cuts[pair(a, folded)]
	if !ok {
		// A tree needs a way to end, and one functor within itself is more often a pair within a pair.
		if result = a; len(n.Cases) > 1 || n.Kinds != 0 {
			result = s.merged(a)
		}
		if !s.nodes[result].isTree() {
			result = s.rebuilt(mapParts(n.Parts, func(_ Case, _ int, arg Shape) Shape { return s.Fold(arg) }))
		}
		s.cuts[pair(a, folded)] = result
	}
	return result
}

// place is an argument of a functor.
type place struct {
	name       string
	arity, arg int
}

// merging gathers shapes into one tree.
type merging struct {
	*Store
	members []Shape
	// recursive has a placeholder for each place where the tree holds itself, or Any if other terms stand there too.
	recursive map[place]Shape
}

// canMerge reports whether a shape's alternatives can be those of a tree.
func (s *Store) canMerge(a Shape) bool {
	n := &s.nodes[a]
	return a != Any && !n.isOpaque() && n.find(ConsName, 2) == nil
}

// merged returns one shape for some, and for those inside them that have a functor in common with them. It is Any if there is none.
func (s *Store) merged(shapes ...Shape) Shape {
	m := merging{Store: s, recursive: map[place]Shape{}}
	for _, a := range shapes {
		if !m.add(a) {
			return Any
		}
	}
	for known := -1; known != len(m.members)+len(m.recursive); {
		known = len(m.members) + len(m.recursive)
		for i := 0; i < len(m.members); i++ {
			mapParts(s.nodes[m.members[i]].Parts, m.consider)
		}
	}
	all := Parts{List: None}
	for _, member := range m.members {
		p := mapParts(s.nodes[member].Parts, func(c Case, i int, arg Shape) Shape {
			if placeholder, ok := m.recursive[place{c.Name, len(c.Args), i}]; ok {
				return placeholder
			}
			return arg
		})
		all = Parts{Kinds: all.Kinds | p.Kinds, List: s.Join(all.List, p.List), Cases: s.joinCases(all.Cases, p.Cases)}
	}
	return s.tied(s.rebuilt(all))
}

// add takes in a shape, and reports whether it can.
func (m *merging) add(a Shape) bool {
	if element, proper := m.Proper(a); proper && a != None {
		a = m.List(element)
	}
	if !m.canMerge(a) {
		if !m.IsGround(a) {
			return false
		}
		a = Ground
	}
	if !slices.Contains(m.members, a) {
		m.members = append(m.members, a)
	}
	return true
}

func (m *merging) consider(c Case, i int, arg Shape) Shape {
	at := place{c.Name, len(c.Args), i}
	element, proper := m.Proper(arg)
	placeholder, known := m.recursive[at]
	switch {
	case known:
	case m.resembles(arg):
		placeholder = self
	case proper && !c.isCons() && m.resembles(element):
		placeholder = selves
	default:
		return arg
	}
	if placeholder == self && !m.add(arg) || placeholder == selves && (!proper || !m.add(element)) {
		placeholder = Any
	}
	m.recursive[at] = placeholder
	return arg
}

// resembles reports whether a shape is open, and is a member or has a functor in common with one.
func (m *merging) resembles(a Shape) bool {
	if m.IsGround(a) || !m.canMerge(a) {
		return false
	}
	return slices.ContainsFunc(m.members, func(member Shape) bool {
		return member == a || slices.ContainsFunc(m.nodes[a].Cases, func(c Case) bool {
			return len(c.Args) > 0 && m.nodes[member].find(c.Name, len(c.Args)) != nil
		})
	})
}

// joinTrees is Join where one is a tree.
func (s *Store) joinTrees(a, b Shape) Shape {
	if merged := s.merged(a, b); merged != Any {
		return merged
	}
	if s.nodes[a].isTree() {
		return s.Join(s.opened(a), b)
	}
	return s.Join(a, s.opened(b))
}

// coversTree is Covers for a specific tree. It supposes the answer yes while it goes round the cycle.
func (s *Store) coversTree(general, tree Shape) bool {
	start := len(s.supposed)
	s.supposed, s.covers[pair(general, tree)] = append(s.supposed, pair(general, tree)), true
	covers := s.partsCover(general, tree)
	if !covers {
		for _, key := range s.supposed[start:] {
			delete(s.covers, key)
		}
	}
	if !covers || start == 0 {
		s.supposed = s.supposed[:start]
	}
	return covers
}
