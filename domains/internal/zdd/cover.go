package zdd

import (
	"cmp"
	"slices"
)

// A down-closed family is written for people as a short list of cubes. The
// method is Minato and Morreale's irredundant sum of products, with three counts.

// Member is one variable of a Cube.
type Member struct {
	Var Var
	// Optional means that it may be absent, and Repeats that it may be held many times.
	Optional, Repeats bool
}

// Cube stands for every group that its members allow.
type Cube []Member

// Cover returns cubes whose non-empty groups are exactly those of the
// down-closed family a. If that takes more than limit members, it returns
// fewer cubes, which cover more than a, and false.
func (s *Store) Cover(a Family, limit int) (cubes []Cube, exact bool) {
	c := coverer{s: s, spare: limit}
	c.cover(s.Diff(a, Unit), s.Union(a, Unit))
	if cubes, exact = c.cubes, c.spare >= 0; !exact {
		cubes = s.coarseCover(a, limit)
	}
	byVar := func(a, b Member) int { return cmp.Compare(a.Var, b.Var) }
	for _, cube := range cubes {
		if slices.SortFunc(cube, byVar); len(cube) == 1 {
			cube[0].Optional = false // it would only add the empty group
		}
	}
	slices.SortStableFunc(cubes, func(a, b Cube) int { return slices.CompareFunc(a, b, byVar) })
	return cubes, exact
}

type coverer struct {
	s *Store
	// spare is how many more members may be emitted.
	spare  int
	prefix Cube
	cubes  []Cube
}

// cover emits cubes that hold all of need and stay within room, and returns their groups.
func (c *coverer) cover(need, room Family) Family {
	s := c.s
	if need == None || c.spare < 0 {
		return need
	}
	if room == Unit {
		c.cubes, c.spare = append(c.cubes, slices.Clone(c.prefix)), c.spare-len(c.prefix)
		return Unit
	}
	r := s.nodes[room]
	n := s.at(need, r.v)
	if n.rest() == None {
		return c.cover(need, r.never)
	}
	with := func(optional, repeats bool, need, room Family) Family {
		c.prefix = append(c.prefix, Member{r.v, optional, repeats})
		covered := c.cover(need, room)
		c.prefix = c.prefix[:len(c.prefix)-1]
		return covered
	}
	// First the groups that no optional member can cover.
	many := with(false, true, s.Diff(n.many, r.never), r.many)
	once := s.Union(many, with(false, false, s.Diff(s.Diff(n.once, r.never), many), r.once))
	never := c.cover(s.Diff(n.never, r.once), r.never)
	// A member is optional only where that saves a cube: where a group is still needed with it and without.
	both := with(true, true, s.Intersect(s.Diff(n.never, never), s.Diff(n.many, many)), s.Intersect(r.never, r.many))
	many = s.Union(s.Union(many, both), with(false, true, s.Diff(s.Diff(n.many, many), both), r.many))
	never, once = s.Union(never, both), s.Union(once, many)
	both = with(true, false, s.Intersect(s.Diff(n.never, never), s.Diff(n.once, once)), s.Intersect(r.never, r.once))
	never, once = s.Union(never, both), s.Union(once, both)
	once = s.Union(once, with(false, false, s.Diff(n.once, once), r.once))
	never = s.Union(never, c.cover(s.Diff(n.never, never), r.never))
	return s.node(r.v, never, once, many)
}

// coarseCover merges the groups that have the same top variable and, once that has taken limit members, all the rest.
func (s *Store) coarseCover(a Family, limit int) (cubes []Cube) {
	merged := func(groups Family) (cube Cube) {
		nonlinear := s.Vars(s.Repeated(groups))
		for _, v := range s.Vars(s.Support(groups)) {
			_, repeats := slices.BinarySearch(nonlinear, v)
			cube = append(cube, Member{Var: v, Optional: true, Repeats: repeats})
		}
		return cube
	}
	for ; a > Unit && limit > 0; a = s.nodes[a].never {
		n := s.nodes[a]
		cube := append(merged(n.once), Member{Var: n.v, Repeats: n.many != None})
		cubes, limit = append(cubes, cube), limit-len(cube)
	}
	if a > Unit {
		cubes = append(cubes, merged(a))
	}
	return cubes
}
