package zdd

import "slices"

// Set is a set of variables, stored as a family of one group. The zero Set is not valid: use Empty.
type Set Family

// Empty is the set of no variables.
const Empty = Set(Unit)

// Bag is a Set that also tells which of its variables occur more than once.
type Bag Family

// Set returns the set of the given variables, in any order and with repeats.
func (s *Store) Set(vars ...Var) Set {
	return Set(s.chain(vars, false))
}

// Bag returns the bag of the given occurrences, in any order.
func (s *Store) Bag(occurrences []Var) Bag {
	return Bag(s.chain(occurrences, true))
}

func (s *Store) chain(vars []Var, markRepeats bool) Family {
	if !slices.IsSorted(vars) {
		var small [16]Var
		sorted := append(small[:0], vars...)
		slices.Sort(sorted)
		return s.sortedChain(sorted, markRepeats)
	}
	return s.sortedChain(vars, markRepeats)
}

func (s *Store) sortedChain(vars []Var, markRepeats bool) Family {
	f := Unit
	for i, v := range vars {
		if i+1 == len(vars) || vars[i+1] != v {
			f = s.link(v, markRepeats && i > 0 && vars[i-1] == v, f)
		}
	}
	return f
}

// link puts v in front of a chain, on the many edge if it is marked.
func (s *Store) link(v Var, marked bool, rest Family) Family {
	if marked {
		return s.node(v, None, None, rest)
	}
	return s.node(v, None, rest, None)
}

// rest returns what follows the first variable of a chain.
func (n node) rest() Family { return n.once | n.many }

// from drops the variables of a chain that are above v.
func (s *Store) from(chain Family, v Var) Family {
	for s.nodes[chain].v > v {
		chain = s.nodes[chain].rest()
	}
	return chain
}

// Vars returns the variables of a set in increasing order.
func (s *Store) Vars(set Set) (vars []Var) {
	for n := s.nodes[set]; n.v != leaf; n = s.nodes[n.rest()] {
		vars = append(vars, n.v)
	}
	slices.Reverse(vars)
	return vars
}

// Has reports whether v is in the set.
func (s *Store) Has(set Set, v Var) bool {
	return s.nodes[s.from(Family(set), v)].v == v
}

// Either returns the union of two sets.
func (s *Store) Either(a, b Set) Set {
	if a == Empty || a == b {
		return b
	}
	if b == Empty {
		return a
	}
	k := keyOf(opSetUnion, Family(a), Family(b), None)
	if f, ok := s.recall(k); ok {
		return Set(f)
	}
	x, y := s.nodes[a], s.nodes[b]
	v := max(x.v, y.v)
	if x.v == v {
		a = Set(x.once)
	}
	if y.v == v {
		b = Set(y.once)
	}
	return Set(s.remember(k, s.link(v, false, Family(s.Either(a, b)))))
}

// Without returns the variables of a that are not in b.
func (s *Store) Without(a, b Set) Set {
	if a == Empty || a == b {
		return Empty
	}
	x := s.nodes[a]
	if b = Set(s.from(Family(b), x.v)); b == Empty {
		return a
	}
	k := keyOf(opSetDiff, Family(a), Family(b), None)
	if f, ok := s.recall(k); ok {
		return Set(f)
	}
	f := Family(s.Without(Set(x.once), b))
	if s.nodes[b].v != x.v {
		f = s.link(x.v, false, f)
	}
	return Set(s.remember(k, f))
}

// Both returns the intersection of two sets.
func (s *Store) Both(a, b Set) Set { return s.Without(a, s.Without(a, b)) }

// Support returns the variables that some group of a holds.
func (s *Store) Support(a Family) Set {
	if a <= Unit {
		return Empty
	}
	k := keyOf(opSupport, a, None, None)
	if f, ok := s.recall(k); ok {
		return Set(f)
	}
	n := s.nodes[a]
	below := s.Either(s.Support(n.never), s.Either(s.Support(n.once), s.Support(n.many)))
	return Set(s.remember(k, s.link(n.v, false, Family(below))))
}

// Repeated returns the variables that some group of a holds many times.
func (s *Store) Repeated(a Family) Set {
	if a <= Unit {
		return Empty
	}
	k := keyOf(opRepeated, a, None, None)
	if f, ok := s.recall(k); ok {
		return Set(f)
	}
	n := s.nodes[a]
	f := Family(s.Either(s.Repeated(n.never), s.Either(s.Repeated(n.once), s.Repeated(n.many))))
	if n.many != None {
		f = s.link(n.v, false, f)
	}
	return Set(s.remember(k, f))
}

// Singles returns the empty group and, for each variable, the group that holds just it, once.
func (s *Store) Singles(vars Set) Family {
	if vars == Empty {
		return Unit
	}
	n := s.nodes[vars]
	return s.node(n.v, s.Singles(Set(n.once)), Unit, None)
}

// Powerset returns every group over the variables. It takes one node a variable.
func (s *Store) Powerset(vars Set) Family {
	if vars == Empty {
		return Unit
	}
	n := s.nodes[vars]
	rest := s.Powerset(Set(n.once))
	return s.node(n.v, rest, rest, rest)
}

// SetSize counts the variables of a set.
func (s *Store) SetSize(vars Set) (size int) {
	for ; vars != Empty; vars = Set(s.nodes[vars].once) {
		size++
	}
	return size
}
