package shape

const (
	// maxSize is the most nodes that a shape keeps when it is cut, counted as in a tree.
	maxSize = 120
	// MaxCells is the longest list whose elements a cut keeps apart.
	MaxCells = 6
)

// Cut returns a shape that covers a, and has at most so many nested functors, of which a tree counts as one. There are only finitely many such shapes
// over a program's functors. It cuts nearer the root if the shape would be large.
func (s *Store) Cut(a Shape, depth int) Shape {
	if n := &s.nodes[a]; int(n.depth) <= depth && n.size <= 2*MaxCells {
		return a
	}
	cut, ok := s.cuts[pair(a, Shape(depth))]
	if !ok {
		if cut = s.cut(a, depth, MaxCells); s.nodes[cut].size > maxSize && s.nodes[a].isTree() {
			cut = s.Cut(s.opened(a), depth)
		} else if s.nodes[cut].size > maxSize && depth > 1 {
			cut = s.Cut(a, depth-1)
		}
		s.cuts[pair(a, Shape(depth))] = cut
	}
	return cut
}

// cut keeps so many cells of a list apart.
func (s *Store) cut(a Shape, depth, cells int) Shape {
	n := s.nodes[a]
	switch element, proper := s.Proper(a); {
	case n.depth == 0:
		return a
	case depth > 0 && cells == 0 && proper:
		return s.List(s.Cut(element, depth-1))
	case depth == 0 || cells == 0:
		if !n.ground || n.isOpaque() {
			return s.vague(a)
		}
		return s.Join(GroundCompound, s.Meet(a, Atomic))
	case n.isTree():
		return s.mapLeaves(a, func(leaf Shape) Shape { return s.Cut(leaf, treeDepth) })
	}
	return s.rebuilt(mapParts(n.Parts, func(c Case, i int, arg Shape) Shape {
		if c.continuesAt(i) {
			return s.cut(arg, depth, cells-1)
		}
		return s.Cut(arg, depth-1)
	}))
}

func (s *Store) rebuilt(p Parts) Shape {
	if p.Container.Name != "" {
		return s.intern(p)
	}
	return s.normal(p.Kinds, p.List, p.Cases)
}

// Overwritten returns a shape that stays true when arguments are assigned to, at any depth. Assigned
// returns what may be put into an argument of a functor or a container: None, Ground or Any.
// Done remembers the results for one such function.
func (s *Store) Overwritten(a Shape, assigned func(name string, arity, arg int) Shape, done map[Shape]Shape) Shape {
	n := s.nodes[a]
	if n.depth == 0 {
		return a
	}
	if n.isTree() {
		return s.Overwritten(s.opened(a), assigned, done)
	}
	result, ok := done[a]
	if ok {
		return result
	}
	parts := mapParts(n.Parts, func(c Case, i int, arg Shape) Shape {
		return s.Join(s.Overwritten(arg, assigned, done), assigned(c.Name, len(c.Args), i))
	})
	if tail := assigned(ConsName, 2, 1); parts.List != None && tail != None {
		if !s.IsGround(parts.List) || tail == Any {
			tail = Any
		}
		parts.Cases = withCase(withCase(parts.Cases, Case{Name: NilName}), Case{ConsName, []Shape{parts.List, tail}})
		parts.List = None
	}
	result = s.rebuilt(parts)
	done[a] = result
	return result
}

// Root returns a shape that says what a does about a term's own functor, and nothing about its arguments.
func (s *Store) Root(a Shape) Shape {
	n := s.nodes[a]
	if a == Any || n.isOpaque() || n.Kinds&Compounds != 0 {
		return Any
	}
	cases, _ := s.Functors(a)
	return s.rebuilt(mapParts(Parts{Kinds: n.Kinds, List: None, Cases: cases}, func(Case, int, Shape) Shape { return Any }))
}

// WithoutKinds returns a shape less its atomic terms of some kinds. Any stays Any.
func (s *Store) WithoutKinds(a Shape, kinds Kinds) Shape {
	n := s.nodes[a]
	if a == Any || n.isOpaque() {
		return a
	}
	var cases []Case
	all, _ := s.Functors(a)
	for _, c := range all {
		if len(c.Args) > 0 || kinds&Atoms == 0 {
			cases = append(cases, c)
		}
	}
	return s.Meet(a, s.normal(n.Kinds&^kinds, None, cases))
}
