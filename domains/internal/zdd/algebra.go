package zdd

// Union returns a ∪ b.
func (s *Store) Union(a, b Family) Family {
	if a > b {
		a, b = b, a
	}
	if a == None || a == b {
		return b
	}
	k := keyOf(opUnion, a, b, None)
	if f, ok := s.recall(k); ok {
		return f
	}
	x, y := s.nodes[a], s.nodes[b]
	switch {
	case x.v > y.v:
		return s.remember(k, s.node(x.v, s.Union(x.never, b), x.once, x.many))
	case y.v > x.v:
		return s.remember(k, s.node(y.v, s.Union(a, y.never), y.once, y.many))
	}
	return s.remember(k, s.node(x.v, s.Union(x.never, y.never), s.Union(x.once, y.once), s.Union(x.many, y.many)))
}

// Intersect returns a ∩ b.
func (s *Store) Intersect(a, b Family) Family {
	if a > b {
		a, b = b, a
	}
	if a == None || a == b {
		return a
	}
	x, y := s.nodes[a], s.nodes[b]
	switch {
	case x.v > y.v:
		return s.Intersect(x.never, b)
	case y.v > x.v:
		return s.Intersect(a, y.never)
	}
	k := keyOf(opIntersect, a, b, None)
	if f, ok := s.recall(k); ok {
		return f
	}
	return s.remember(k, s.node(x.v, s.Intersect(x.never, y.never), s.Intersect(x.once, y.once), s.Intersect(x.many, y.many)))
}

// Diff returns a \ b.
func (s *Store) Diff(a, b Family) Family {
	if a == None || a == b {
		return None
	}
	if b == None {
		return a
	}
	x := s.nodes[a]
	if y := s.nodes[b]; y.v > x.v {
		return s.Diff(a, y.never)
	}
	k := keyOf(opDiff, a, b, None)
	if f, ok := s.recall(k); ok {
		return f
	}
	y := s.at(b, x.v)
	return s.remember(k, s.node(x.v, s.Diff(x.never, y.never), s.Diff(x.once, y.once), s.Diff(x.many, y.many)))
}

// Square returns each group added to itself, so that it holds its variables many times.
func (s *Store) Square(a Family) Family {
	if a <= Unit {
		return a
	}
	k := keyOf(opSquare, a, None, None)
	if f, ok := s.recall(k); ok {
		return f
	}
	n := s.nodes[a]
	return s.remember(k, s.node(n.v, s.Square(n.never), None, s.Square(s.Union(n.once, n.many))))
}

// Down returns ↓a: with a group that holds a variable many times, also the one that holds it once.
func (s *Store) Down(a Family) Family {
	if a <= Unit {
		return a
	}
	k := keyOf(opDown, a, None, None)
	if f, ok := s.recall(k); ok {
		return f
	}
	n := s.nodes[a]
	many := s.Down(n.many)
	return s.remember(k, s.node(n.v, s.Down(n.never), s.Union(s.Down(n.once), many), many))
}

// Subgroups returns the groups that some group of a bounds in every count.
func (s *Store) Subgroups(a Family) Family {
	if a <= Unit {
		return a
	}
	k := keyOf(opSubgroups, a, None, None)
	if f, ok := s.recall(k); ok {
		return f
	}
	n := s.nodes[a]
	many := s.Subgroups(n.many)
	once := s.Union(s.Subgroups(n.once), many)
	return s.remember(k, s.node(n.v, s.Union(s.Subgroups(n.never), once), once, many))
}

// Repeat lets every group of the down-closed family a hold those of its
// variables that are in vars any number of times.
func (s *Store) Repeat(a Family, vars Set) Family {
	if a <= Unit {
		return a
	}
	n := s.nodes[a]
	if vars = Set(s.from(Family(vars), n.v)); vars == Empty {
		return a
	}
	k := keyOf(opRepeat, a, Family(vars), None)
	if f, ok := s.recall(k); ok {
		return f
	}
	once := s.Repeat(n.once, vars)
	many := once
	if s.nodes[vars].v != n.v {
		many = s.Repeat(n.many, vars)
	}
	return s.remember(k, s.node(n.v, s.Repeat(n.never, vars), once, many))
}

// Count returns the number of different non-empty sets of variables among the
// groups of the down-closed family a.
func (s *Store) Count(a Family) float64 {
	counts := map[Family]float64{None: 0, Unit: 1}
	var paths func(Family) float64
	paths = func(f Family) float64 {
		count, ok := counts[f]
		if !ok {
			count = paths(s.nodes[f].never) + paths(s.nodes[f].once)
			counts[f] = count
		}
		return count
	}
	return paths(s.Diff(a, Unit))
}
