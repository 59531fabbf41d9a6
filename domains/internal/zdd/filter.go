package zdd

// Related returns the groups of a that hold one of the variables.
func (s *Store) Related(a Family, vars Set) Family {
	if a <= Unit {
		return None
	}
	n := s.nodes[a]
	if vars = Set(s.from(Family(vars), n.v)); vars == Empty {
		return None
	}
	k := keyOf(opRelated, a, Family(vars), None)
	if f, ok := s.recall(k); ok {
		return f
	}
	if s.nodes[vars].v != n.v {
		n.once, n.many = s.Related(n.once, vars), s.Related(n.many, vars)
	}
	return s.remember(k, s.node(n.v, s.Related(n.never, vars), n.once, n.many))
}

// Unrelated returns the groups of a that hold none of the variables.
func (s *Store) Unrelated(a Family, vars Set) Family {
	if a <= Unit {
		return a
	}
	n := s.nodes[a]
	if vars = Set(s.from(Family(vars), n.v)); vars == Empty {
		return a
	}
	if s.nodes[vars].v == n.v {
		return s.Unrelated(n.never, vars)
	}
	k := keyOf(opUnrelated, a, Family(vars), None)
	if f, ok := s.recall(k); ok {
		return f
	}
	return s.remember(k, s.node(n.v, s.Unrelated(n.never, vars), s.Unrelated(n.once, vars), s.Unrelated(n.many, vars)))
}

// Once returns the groups of a whose run-time variable occurs exactly once in
// a term with the given occurrences.
func (s *Store) Once(a Family, term Bag) Family {
	if a <= Unit {
		return None
	}
	n := s.nodes[a]
	if term = Bag(s.from(Family(term), n.v)); Family(term) == Unit {
		return None
	}
	k := keyOf(opOnce, a, Family(term), None)
	if f, ok := s.recall(k); ok {
		return f
	}
	once, many := None, None
	if t := s.nodes[term]; t.v != n.v {
		once, many = s.Once(n.once, term), s.Once(n.many, term)
	} else if t.once != None {
		once = s.Unrelated(n.once, Set(t.once)) // Unrelated reads a bag as it does a set
	}
	return s.remember(k, s.node(n.v, s.Once(n.never, term), once, many))
}

// LinearIn returns the groups of a that hold none of the variables many times.
func (s *Store) LinearIn(a Family, vars Set) Family {
	if a <= Unit {
		return a
	}
	n := s.nodes[a]
	if vars = Set(s.from(Family(vars), n.v)); vars == Empty {
		return a
	}
	k := keyOf(opLinearIn, a, Family(vars), None)
	if f, ok := s.recall(k); ok {
		return f
	}
	many := None
	if s.nodes[vars].v != n.v {
		many = s.LinearIn(n.many, vars)
	}
	return s.remember(k, s.node(n.v, s.LinearIn(n.never, vars), s.LinearIn(n.once, vars), many))
}

// Restrict returns the groups of a whose part on vars is a group of allowed,
// which is a family over vars.
func (s *Store) Restrict(a, allowed Family, vars Set) Family {
	if a == None || allowed == None {
		return None
	}
	n := s.nodes[a]
	for s.nodes[allowed].v > n.v {
		allowed = s.nodes[allowed].never
	}
	if a == Unit || allowed == None {
		return allowed
	}
	if allowed == Unit {
		return s.Unrelated(a, vars)
	}
	vars = Set(s.from(Family(vars), n.v))
	k := keyOf(opRestrict, a, allowed, Family(vars))
	if f, ok := s.recall(k); ok {
		return f
	}
	parts := node{n.v, allowed, allowed, allowed}
	if s.nodes[vars].v == n.v {
		parts = s.at(allowed, n.v)
	}
	return s.remember(k, s.node(n.v,
		s.Restrict(n.never, parts.never, vars), s.Restrict(n.once, parts.once, vars), s.Restrict(n.many, parts.many, vars)))
}
