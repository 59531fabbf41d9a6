package shape

import "slices"

// What makes a shape that keeps growing stand still sooner than a cut does.

// fewFunctors is how many compound alternatives are worth keeping when all else is given up. They are often the tags of a record.
const fewFunctors = 2

// isSparse reports whether a shape has only atomic terms and a few functors, and no list.
func (n *node) isSparse() bool {
	most := len(n.Cases) - fewFunctors - 1 // atoms come first
	return (most < 0 || len(n.Cases[most].Args) == 0) &&
		n.Kinds&Compounds == 0 && n.List == None && n.find(ConsName, 2) == nil && !n.isTree() && !n.isOpaque()
}

// Sparse returns a shape if it has few functors, and otherwise only whether it is ground.
func (s *Store) Sparse(a Shape) Shape {
	if s.nodes[a].isSparse() {
		return a
	}
	return s.vague(a)
}

// Outline returns a shape that covers a, and keeps little but which of its parts are ground.
// What is ground keeps its kinds, whether it is a list, and its functors if they are few.
func (s *Store) Outline(a Shape) Shape {
	const outlined = -1 // a depth that no cut has
	if a <= Nil {
		return a
	}
	outline, ok := s.cuts[pair(a, outlined)]
	if !ok {
		outline = s.outline(a)
		s.cuts[pair(a, outlined)] = outline
	}
	return outline
}

func (s *Store) outline(a Shape) Shape {
	n := s.nodes[a]
	switch element, proper := s.Proper(a); {
	case proper && n.ground:
		return s.List(s.Outline(s.Cut(element, 0)))
	case proper:
		return s.List(s.Outline(element))
	case n.ground && !n.isSparse():
		return Ground
	case n.isTree():
		return s.mapLeaves(a, s.Outline)
	}
	parts := mapParts(n.Parts, func(_ Case, _ int, arg Shape) Shape {
		if n.ground {
			return Ground
		}
		return s.Outline(arg)
	})
	for _, c := range parts.Cases {
		if len(c.Args) > 0 && s.allGround(c.Args) && !n.isSparse() {
			parts.Kinds = allKinds
		} else if len(c.Args) == 0 && (!c.isNil() || n.ground) {
			parts.Kinds |= Atoms
		}
	}
	return s.rebuilt(parts)
}

// WhereGrown returns a shape that covers a, which has grown from old. As far down as the two have the same
// functors it keeps them, and it lets coarsen replace each part that has gained some, at the depth that is left.
func (s *Store) WhereGrown(old, a Shape, depth int, coarsen func(part Shape, depth int) Shape) Shape {
	was, now := s.nodes[old], s.nodes[a]
	switch {
	case a == old:
		return a
	case depth == 0 || old == Any || a == Any || was.isTree() || now.isTree() || !was.hasFunctorsOf(&now):
		return coarsen(a, depth)
	}
	var earlier []Shape
	mapParts(was.Parts, func(_ Case, _ int, arg Shape) Shape {
		earlier = append(earlier, arg)
		return arg
	})
	return s.rebuilt(mapParts(now.Parts, func(_ Case, _ int, arg Shape) Shape {
		arg, earlier = s.WhereGrown(earlier[0], arg, depth-1, coarsen), earlier[1:]
		return arg
	}))
}

func (n *node) hasFunctorsOf(other *node) bool {
	return n.Kinds == other.Kinds && (n.List == None) == (other.List == None) &&
		(!n.isOpaque() && !other.isOpaque() || other.Container.includes(n.Container)) &&
		slices.EqualFunc(n.Cases, other.Cases, func(a, b Case) bool { return compareCases(a, b) == 0 })
}
