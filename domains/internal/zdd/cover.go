package zdd

import "slices"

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
// down-closed family a. If that takes more than limit cubes, it returns one
// cube a variable, which cover more than a, and false.
func (s *Store) Cover(a Family, limit int) (cubes []Cube, exact bool) {
	c := coverer{s: s, limit: limit}
	c.cover(s.Diff(a, Unit), s.Union(a, Unit))
	if len(c.cubes) > limit {
		return s.coarseCover(a), false
	}
	for _, cube := range c.cubes {
		if len(cube) == 1 {
			cube[0].Optional = false // it would only add the empty group
		}
	}
	return c.cubes, true
}

type coverer struct {
	s      *Store
	limit  int
	prefix Cube
	cubes  []Cube
}

// cover emits cubes that hold all of need and stay within room, and returns their groups.
func (c *coverer) cover(need, room Family) Family {
	s := c.s
	if need == None || len(c.cubes) > c.limit {
		return need
	}
	if room == Unit {
		c.cubes = append(c.cubes, slices.Clone(c.prefix))
		return Unit
	}
	r := s.nodes[room]
	n := s.at(need, r.v)
	with := func(optional, repeats bool, need, room Family) Family {
		c.prefix = append(c.prefix, Member{r.v, optional, repeats})
		covered := c.cover(need, room)
		c.prefix = c.prefix[:len(c.prefix)-1]
		return covered
	}
	// First what only one kind of member can cover, then the rest with optional members.
	many := with(false, true, s.Diff(n.many, r.never), r.many)
	once := s.Union(many, with(false, false, s.Diff(s.Diff(n.once, r.never), many), r.once))
	anyCount := with(true, true, s.Diff(n.many, many), s.Intersect(r.never, r.many))
	never := c.cover(s.Diff(n.never, r.once), r.never)
	left := s.Diff(s.Union(s.Diff(n.never, never), s.Diff(n.once, once)), anyCount)
	optional := s.Union(anyCount, with(true, false, left, s.Intersect(r.never, r.once)))
	return s.node(r.v, s.Union(never, optional), s.Union(once, optional), s.Union(many, anyCount))
}

// coarseCover merges the groups that have the same least variable.
func (s *Store) coarseCover(a Family) []Cube {
	var cubes []Cube
	for n := s.nodes[a]; n.v != leaf; n = s.nodes[n.never] {
		cube := Cube{{Var: n.v, Repeats: n.many != None}}
		repeated := s.Repeated(n.once)
		for v := range s.Vars(s.Support(n.once)) {
			cube = append(cube, Member{v, s.Unrelated(n.once, s.Set(v)) != None, s.Has(repeated, v)})
		}
		cubes = append(cubes, cube)
	}
	return cubes
}
