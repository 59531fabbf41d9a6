package zdd

// Sums of groups. No closure needs a fixpoint loop: splitting on the top
// variable says which summands may hold it, and the rest is a smaller sum.

// Rules keep a sum from using certain groups together.
type Rules Family

// NoRules allows every sum.
const NoRules = Rules(Unit)

// Exclusive returns the rules by which two different summands never both hold
// one of the variables. One group may still be added to itself.
func Exclusive(vars Set) Rules { return Rules(vars) }

// AtMostOnce adds to the rules that only sums that hold each of the variables
// at most once are wanted. Some others may be returned all the same.
func (s *Store) AtMostOnce(rules Rules, vars Set) Rules {
	if vars == Empty {
		return rules
	}
	k := keyOf(opRules, Family(rules), Family(vars), None)
	if f, ok := s.recall(k); ok {
		return Rules(f)
	}
	x, y := s.nodes[rules], s.nodes[vars]
	v := max(x.v, y.v)
	if x.v == v {
		rules = Rules(x.rest())
	}
	if y.v == v {
		vars = Set(y.rest())
	}
	return Rules(s.remember(k, s.link(v, y.v == v, Family(s.AtMostOnce(rules, vars)))))
}

// Plus returns a ⊕ b: every sum of one group of a and one of b, taken as two different summands.
func (s *Store) Plus(a, b Family, rules Rules) Family {
	if a > b {
		a, b = b, a
	}
	if a == None {
		return None
	}
	if a == Unit {
		return b
	}
	v := max(s.nodes[a].v, s.nodes[b].v)
	rules = Rules(s.from(Family(rules), v))
	k := keyOf(opPlus, a, b, Family(rules))
	if f, ok := s.recall(k); ok {
		return f
	}
	x, y := s.at(a, v), s.at(b, v)
	never := s.Plus(x.never, y.never, rules)
	once := s.Union(s.Plus(x.once, y.never, rules), s.Plus(x.never, y.once, rules))
	many := s.Union(s.Plus(x.many, y.never, rules), s.Plus(x.never, y.many, rules))
	if x.rest() != None && y.rest() != None && s.nodes[rules].v != v {
		many = s.Union(many, s.Plus(s.Union(x.once, x.many), s.Union(y.once, y.many), rules))
	}
	return s.remember(k, s.node(v, never, once, many))
}

// Sum returns every finite sum of groups of a, with repeats, the empty sum included.
func (s *Store) Sum(a Family, rules Rules) Family {
	if a <= Unit {
		return Unit
	}
	n := s.nodes[a]
	rules = Rules(s.from(Family(rules), n.v))
	k := keyOf(opSum, a, None, Family(rules))
	if f, ok := s.recall(k); ok {
		return f
	}
	never := s.Sum(n.never, rules)
	once := s.Plus(n.once, never, rules)
	many := None
	if rule := s.nodes[rules]; rule.v != n.v || rule.many == None {
		holders := s.Union(n.once, n.many)
		// The first summands make the count many: one alone, one twice, or two.
		first, others := s.Union(n.many, s.Square(holders)), never
		if rule.v != n.v {
			if n.once != None {
				first = s.Union(first, s.Plus(holders, holders, rules))
			}
			others = s.Sum(s.Union(n.never, holders), rules)
		}
		many = s.Plus(first, others, rules)
	}
	return s.remember(k, s.node(n.v, never, once, many))
}

// Star returns every finite sum of squared groups of a, the empty sum included.
func (s *Store) Star(a Family, rules Rules) Family { return s.Sum(s.Square(a), rules) }

// Expand returns the union of {g} ⊕ by^k over the groups g of a, where k adds
// up the weights of g's variables and is at most total. A group that holds a
// variable of non-zero weight many times is left out.
func (s *Store) Expand(a, by Family, weight func(Var) int, total int) Family {
	// Counts stop at many, so the powers soon repeat, and larger k need not be told apart.
	powers := []Family{Unit}
	for len(powers) <= total {
		next := s.Plus(powers[len(powers)-1], by, NoRules)
		if next == powers[len(powers)-1] {
			break
		}
		powers = append(powers, next)
	}
	done := map[Family][]Family{None: make([]Family, len(powers)), Unit: make([]Family, len(powers))}
	done[Unit][0] = Unit
	// split returns a family's groups by their k.
	var split func(Family) []Family
	split = func(a Family) []Family {
		classes, ok := done[a]
		if ok {
			return classes
		}
		n, classes := s.nodes[a], make([]Family, len(powers))
		w := weight(n.v)
		if w > 0 {
			n.many = None
		}
		for k, once := range split(n.once) {
			k = min(k+w, len(powers)-1)
			classes[k] = s.Union(classes[k], once)
		}
		never, many := split(n.never), split(n.many)
		for k := range classes {
			classes[k] = s.node(n.v, never[k], classes[k], many[k])
		}
		done[a] = classes
		return classes
	}
	sums := None
	for k, class := range split(a) {
		sums = s.Union(sums, s.Plus(class, powers[k], NoRules))
	}
	return sums
}
