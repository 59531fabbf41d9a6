package shape

import "slices"

// Covers reports whether general has all the terms of specific. It may miss that where no one part of general does.
func (s *Store) Covers(general, specific Shape) bool {
	switch {
	case general == specific || general == Any || specific == None:
		return true
	case specific == Any || general == None:
		return false
	case general == Ground || s.IsGround(general) && !s.IsGround(specific):
		return s.IsGround(specific)
	}
	covers, ok := s.covers[pair(general, specific)]
	if ok {
		return covers
	}
	if s.nodes[specific].isTree() {
		covers = s.coversTree(general, specific)
	} else if covers = s.partsCover(general, specific); len(s.supposed) > 0 {
		s.supposed = append(s.supposed, pair(general, specific))
	}
	s.covers[pair(general, specific)] = covers
	return covers
}

func (s *Store) partsCover(general, specific Shape) bool {
	g, p := s.nodes[general], s.nodes[specific]
	if g.isOpaque() || p.isOpaque() {
		return p.ground && g.Kinds == allKinds || g.Container.includes(p.Container) && s.allCover(g.Container.Args, p.Container.Args)
	}
	whole := g.Kinds&Compounds != 0
	if p.Kinds&^g.Kinds != 0 || p.List != None && !s.Covers(g.List, p.List) && !s.coversLists(g, p.List) {
		return false
	}
	for _, c := range p.Cases {
		own := g.find(c.Name, len(c.Args))
		switch {
		case own != nil && s.allCover(own.Args, c.Args):
		case len(c.Args) == 0 && (g.Kinds&Atoms != 0 || c.isNil() && g.List != None):
		case len(c.Args) > 0 && whole && s.allGround(c.Args):
		case c.isCons() && g.List != None && s.Covers(g.List, c.Args[0]) && s.Covers(s.List(g.List), c.Args[1]):
		default:
			return false
		}
	}
	return true
}

// coversLists reports whether the kinds and cases of g hold all lists of an element.
func (s *Store) coversLists(g node, element Shape) bool {
	if g.Kinds&Atoms == 0 && g.List == None && g.find(NilName, 0) == nil {
		return false
	}
	cons := g.find(ConsName, 2)
	return g.Kinds&Compounds != 0 && s.IsGround(element) || cons != nil && s.allCover(cons.Args, []Shape{element, s.List(element)})
}

func (s *Store) allCover(general, specific []Shape) bool {
	for i, a := range general {
		if !s.Covers(a, specific[i]) {
			return false
		}
	}
	return true
}

// Join returns a shape with the terms of both. It forgets which arguments go together, and the lengths of lists that differ.
func (s *Store) Join(a, b Shape) Shape {
	switch {
	case a == b || a == Any || b == None:
		return a
	case b == Any || a == None:
		return b
	}
	// The key keeps the order: which shape has the smaller number depends on history, and the result must not.
	joined, ok := s.joins[pair(a, b)]
	if !ok {
		joined = s.join(a, b)
		s.joins[pair(a, b)] = joined
	}
	return joined
}

func (s *Store) join(a, b Shape) Shape {
	p, q := s.nodes[a], s.nodes[b]
	switch {
	case s.Covers(a, b):
		return a
	case s.Covers(b, a):
		return b
	case p.Container.includes(q.Container):
		return s.Container(p.Container.Name, pairwise(p.Container.Args, q.Container.Args, s.Join)...)
	case q.Container.includes(p.Container):
		return s.join(b, a)
	case p.isOpaque():
		return s.Join(s.vague(a), b)
	case q.isOpaque():
		return s.Join(a, s.vague(b))
	case p.isTree() || q.isTree():
		return s.joinTrees(a, b)
	}
	list, cases := s.foldLists(s.Join(p.List, q.List), s.joinCases(p.Cases, q.Cases))
	return s.normal(p.Kinds|q.Kinds, list, cases)
}

// includes reports whether a container stands for all the structures that another does.
func (c Case) includes(other Case) bool {
	return c.Name != "" && c.Name == other.Name || c.Name == Options && other.Name == Dict
}

func (s *Store) joinCases(a, b []Case) []Case {
	cases := append(make([]Case, 0, len(a)+len(b)+1), a...)
	for _, c := range b {
		if i, found := slices.BinarySearchFunc(cases, c, compareCases); found {
			cases[i].Args = pairwise(cases[i].Args, c.Args, s.Join)
		} else {
			cases = slices.Insert(cases, i, c)
		}
	}
	return cases
}

// foldLists makes one list of the list, the cell and the [] among some parts. If the cell's tail may be no list, it makes one cell.
func (s *Store) foldLists(list Shape, cases []Case) (Shape, []Case) {
	i := slices.IndexFunc(cases, Case.isCons)
	if i < 0 || list == None && !slices.ContainsFunc(cases, Case.isNil) {
		return list, cases
	}
	if rest, proper := s.Proper(cases[i].Args[1]); proper {
		list = s.Join(list, s.Join(cases[i].Args[0], rest))
		return list, slices.Delete(cases, i, i+1)
	}
	if list != None {
		cases[i].Args = pairwise(cases[i].Args, []Shape{list, s.List(list)}, s.Join)
	}
	return None, withCase(cases, Case{Name: NilName})
}

func pairwise(a, b []Shape, combine func(a, b Shape) Shape) []Shape {
	combined := make([]Shape, len(a))
	for i := range a {
		combined[i] = combine(a[i], b[i])
	}
	return combined
}

// Meet returns a shape with the terms that are in both.
func (s *Store) Meet(a, b Shape) Shape {
	switch {
	case a == b || b == Any || a == None || b == Ground && s.IsGround(a):
		return a
	case a == Any || b == None:
		return b
	}
	met, ok := s.meets[pair(a, b)]
	if !ok {
		met = s.meet(a, b)
		s.meets[pair(a, b)] = met
	}
	return met
}

func (s *Store) meet(a, b Shape) Shape {
	p, q := s.nodes[a], s.nodes[b]
	switch {
	case s.Covers(b, a):
		return a
	case s.Covers(a, b):
		return b
	case p.isOpaque():
		return s.Container(p.Container.Name, pairwise(p.Container.Args, s.Contents(b, p.Container.Name, len(p.Container.Args)), s.Meet)...)
	case q.isOpaque():
		return s.meet(b, a)
	case p.isTree() && q.isTree():
		return a
	case p.isTree() && q.depth == 0:
		return s.Meet(s.opened(a), b)
	case q.isTree() && p.depth == 0:
		return s.Meet(a, s.opened(b))
	}
	list := None
	x, xFolded := s.foldedElements(p)
	y, yFolded := s.foldedElements(q)
	folded := xFolded && yFolded && (p.List != None || q.List != None)
	var cases []Case
	if folded {
		list, cases = s.Meet(x, y), []Case{{Name: NilName}}
	}
	for _, side := range []Shape{a, b} {
		functors, _ := s.Functors(side)
		for _, c := range functors {
			if folded && c.isCons() {
				continue
			}
			left, inA := s.Arguments(nil, a, c.Name, len(c.Args))
			if right, inB := s.Arguments(nil, b, c.Name, len(c.Args)); inA && inB {
				cases = withCase(cases, Case{c.Name, pairwise(left, right, s.Meet)})
			}
		}
	}
	return s.normal(p.Kinds&q.Kinds, list, cases)
}

// foldedElements returns the elements of a node's proper lists, if it has them of every length.
func (s *Store) foldedElements(n node) (Shape, bool) {
	if n.Kinds&Compounds == 0 {
		return n.List, n.List != None
	}
	return s.Join(n.List, Ground), n.List != None || n.find(ConsName, 2) == nil && (n.Kinds&Atoms != 0 || n.find(NilName, 0) != nil)
}
