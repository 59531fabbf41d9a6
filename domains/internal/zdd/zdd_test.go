package zdd

import (
	"errors"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// The kernel is held against plain sets of groups.

const width = 5

type (
	group [width]uint8
	plain map[group]bool
)

func (g group) plus(h group) group {
	for v := range g {
		g[v] = min(2, g[v]+h[v])
	}
	return g
}

func (g group) meets(vars []Var) bool {
	for _, v := range vars {
		if g[v] > 0 {
			return true
		}
	}
	return false
}

func (g group) only(v Var) (h group) {
	h[v] = g[v]
	return h
}

func allGroups() (all []group) {
	for code := range 243 {
		var g group
		for v := range g {
			g[v], code = uint8(code%3), code/3
		}
		all = append(all, g)
	}
	return all
}

var universe = allGroups()

func where(keep func(group) bool) plain {
	p := plain{}
	for _, g := range universe {
		if keep(g) {
			p[g] = true
		}
	}
	return p
}

func (p plain) some(holds func(group) bool) bool {
	for g := range p {
		if holds(g) {
			return true
		}
	}
	return false
}

func (p plain) mapped(change func(group) group) plain {
	q := plain{}
	for g := range p {
		q[change(g)] = true
	}
	return q
}

func (p plain) plus(q plain) plain {
	sums := plain{}
	for g := range p {
		maps.Copy(sums, q.mapped(g.plus))
	}
	return sums
}

func (p plain) sum() plain {
	sums := plain{{}: true}
	for size := 0; size != len(sums); {
		size = len(sums)
		maps.Copy(sums, sums.plus(p))
	}
	return sums
}

func below(g, h group, sameSupport bool) bool {
	for v := range g {
		if g[v] > h[v] || sameSupport && g[v] == 0 && h[v] > 0 {
			return false
		}
	}
	return true
}

func build(s *Store, p plain) Family {
	f := None
	for g := range p {
		var occurrences []Var
		for v, count := range g {
			for range count {
				occurrences = append(occurrences, Var(v))
			}
		}
		f = s.Union(f, Family(s.Bag(occurrences)))
	}
	return f
}

func randomFamily(r *rand.Rand) plain {
	p := plain{}
	for range r.IntN(7) {
		var g group
		for v := range g {
			g[v] = []uint8{0, 0, 0, 1, 1, 2}[r.IntN(6)]
		}
		p[g] = true
	}
	return p
}

func randomVars(r *rand.Rand) (vars []Var) {
	for range r.IntN(4) {
		vars = append(vars, Var(r.IntN(width)))
	}
	return vars
}

func TestOperationsEqualPlainSets(t *testing.T) {
	r, s := rand.New(rand.NewPCG(1, 1)), NewStore()
	for range 1500 {
		p, q, vars := randomFamily(r), randomFamily(r), randomVars(r)
		a, b, set := build(s, p), build(s, q), s.Set(vars...)
		check := func(name string, got Family, want plain) {
			t.Helper()
			if got != build(s, want) {
				t.Fatalf("%s of %v, %v, %v is not %v", name, p, q, vars, want)
			}
		}
		inVars := func(g group, keep bool) (h group) {
			for v := range g {
				if s.Has(set, Var(v)) == keep {
					h[v] = g[v]
				}
			}
			return h
		}
		on := func(g group) group { return inVars(g, true) }
		count := func(g group) (n int) {
			for _, v := range vars {
				n += int(g[v])
			}
			return n
		}
		check("Union", s.Union(a, b), where(func(g group) bool { return p[g] || q[g] }))
		check("Intersect", s.Intersect(a, b), where(func(g group) bool { return p[g] && q[g] }))
		check("Diff", s.Diff(a, b), where(func(g group) bool { return p[g] && !q[g] }))
		check("Plus", s.Plus(a, b, NoRules), p.plus(q))
		expanded := plain{}
		for g := range p {
			sums := plain{g: true}
			for range count(g) {
				sums = sums.plus(q)
			}
			if below(on(g), group{1, 1, 1, 1, 1}, false) {
				maps.Copy(expanded, sums)
			}
		}
		check("Expand", s.Expand(a, b, func(v Var) int { return count(group{1, 1, 1, 1, 1}.only(v)) }, len(vars)), expanded)
		check("Sum", s.Sum(a, NoRules), p.sum())
		square := p.mapped(func(g group) group { return g.plus(g) })
		check("Square", s.Square(a), square)
		check("Star", s.Star(a, NoRules), square.sum())
		down := where(func(g group) bool { return p.some(func(h group) bool { return below(g, h, true) }) })
		check("Down", s.Down(a), down)
		check("Subgroups", s.Subgroups(a), where(func(g group) bool { return p.some(func(h group) bool { return below(g, h, false) }) }))
		check("Related", s.Related(a, set), where(func(g group) bool { return p[g] && g.meets(vars) }))
		check("Unrelated", s.Unrelated(a, set), where(func(g group) bool { return p[g] && !g.meets(vars) }))
		check("Once", s.Once(a, s.Bag(vars)), where(func(g group) bool { return p[g] && count(g) == 1 }))
		check("LinearIn", s.LinearIn(a, set), where(func(g group) bool { return p[g] && below(on(g), group{1, 1, 1, 1, 1}, false) }))
		check("Forget", s.Forget(a, set), p.mapped(func(g group) group { return inVars(g, false) }))
		allowed := q.mapped(on)
		check("Restrict", s.Restrict(a, build(s, allowed), set), where(func(g group) bool { return p[g] && allowed[on(g)] }))
		check("Repeat", s.Repeat(s.Down(a), set), where(func(g group) bool {
			return down.some(func(h group) bool { return below(g, h.plus(on(h)), true) })
		}))
		check("Powerset", s.Powerset(set), where(func(g group) bool { return g == on(g) }))

		for v := range Var(width) {
			if s.Has(s.Support(a), v) != p.some(func(g group) bool { return g[v] > 0 }) ||
				s.Has(s.Repeated(a), v) != p.some(func(g group) bool { return g[v] > 1 }) {
				t.Fatalf("Support or Repeated of %v is wrong about %d", p, v)
			}
		}
		supports := where(func(g group) bool { return down[g] && g != group{} && below(g, group{1, 1, 1, 1, 1}, false) })
		if got := s.Count(s.Down(a)); got != float64(len(supports)) {
			t.Fatalf("Count of %v is %v, not %d", p, got, len(supports))
		}

		order := r.Perm(width)
		var moves []Move
		for _, v := range s.Vars(set) {
			moves = append(moves, Move{v, Var(order[v])})
		}
		check("Rename", s.Rename(a, s.Renaming(moves)), p.mapped(func(g group) (h group) {
			for _, m := range moves {
				h[m.To] = g[m.From]
			}
			return h
		}))
	}
}

func TestExclusiveSumsEqualTheirDefinition(t *testing.T) {
	r, s := rand.New(rand.NewPCG(2, 2)), NewStore()
	for range 1500 {
		p, vars := randomFamily(r), randomVars(r)
		// Each group stands for up to two run-time variables, and each of those is added once or twice.
		want := plain{{}: true}
		for g := range p {
			for range 2 {
				for h := range maps.Clone(want) {
					if !g.sharesAny(h, vars) {
						want[h.plus(g)], want[h.plus(g).plus(g)] = true, true
					}
				}
			}
		}
		rules := Exclusive(s.Set(vars...))
		if s.Sum(build(s, p), rules) != build(s, want) {
			t.Fatalf("the sums of %v exclusive on %v are not %v", p, vars, want)
		}
		once := s.Set(randomVars(r)...)
		if s.LinearIn(s.Sum(build(s, p), s.AtMostOnce(rules, once)), once) != s.LinearIn(build(s, want), once) {
			t.Fatalf("AtMostOnce changes the wanted sums of %v", p)
		}
	}
}

func (g group) sharesAny(h group, vars []Var) bool {
	for _, v := range vars {
		if g[v] > 0 && h[v] > 0 {
			return true
		}
	}
	return false
}

func TestCoverListsExactlyTheGroups(t *testing.T) {
	r, s := rand.New(rand.NewPCG(3, 3)), NewStore()
	groupsOf := func(cubes []Cube) Family {
		return build(s, where(func(g group) bool {
			for _, cube := range cubes {
				var least, most group
				for _, m := range cube {
					if least[m.Var], most[m.Var] = 1, 1; m.Optional {
						least[m.Var] = 0
					}
					if m.Repeats {
						most[m.Var] = 2
					}
				}
				if below(least, g, false) && below(g, most, false) {
					return true
				}
			}
			return g == group{}
		}))
	}
	for i := range 1000 {
		a := s.Union(Unit, build(s, randomFamily(r)))
		if i%2 == 0 {
			a = s.Sum(a, NoRules)
		}
		a = s.Down(a)
		if cubes, exact := s.Cover(a, 10_000); !exact || groupsOf(cubes) != a {
			t.Fatalf("%v is not an exact cover", cubes)
		}
		if cubes, exact := s.Cover(a, 1); s.Diff(a, groupsOf(cubes)) != None || exact && groupsOf(cubes) != a {
			t.Fatalf("%v leaves groups out", cubes)
		}
	}
}

// pairs returns the groups {i, n+i}, whose sums take 2^n nodes in this order.
func pairs(s *Store, n Var) (f Family) {
	for v := range n {
		f = s.Union(f, Family(s.Set(v, n+v)))
	}
	return f
}

func recovered(work func()) (r any) {
	defer func() { r = recover() }()
	work()
	return nil
}

func TestLimitStopsAnExplosionWhateverIsCached(t *testing.T) {
	warm := NewStore()
	warm.SetLimit(200)
	stopped := 0
	for n := Var(1); n <= 40; n++ {
		cold := NewStore()
		cold.SetLimit(200)
		want := recovered(func() { cold.Star(pairs(cold, n), NoRules) })
		for range 2 {
			if got := recovered(func() { warm.Star(pairs(warm, n), NoRules) }); got != want {
				t.Fatalf("%d pairs: a used store gives %v, and a new one %v", n, got, want)
			}
		}
		if want != nil {
			stopped++
		}
	}
	if stopped < 25 || stopped == 40 {
		t.Errorf("%d of 40 closures were stopped", stopped)
	}
}

func TestInterruptStopsALongOperation(t *testing.T) {
	s, cause := NewStore(), errors.New("stop")
	s.SetInterrupt(func() error { return cause })
	if got := recovered(func() { s.Star(pairs(s, 60), NoRules) }); got != (Interrupted{cause}) {
		t.Fatalf("got %v", got)
	}
}

func TestCoverHasNoNeedlessOptionalMember(t *testing.T) {
	s := NewStore()
	cubes, _ := s.Cover(s.Down(build(s, plain{{1, 2, 1}: true, {1, 1}: true})), 10)
	want := []Cube{{{Var: 0}, {Var: 1}}, {{Var: 0}, {Var: 1, Repeats: true}, {Var: 2}}}
	if !reflect.DeepEqual(cubes, want) {
		t.Errorf("got %v", cubes)
	}
}

func TestALargeStoreKeepsOneNodeForEachFamily(t *testing.T) {
	s := NewStore()
	build := func() (sets []Set) {
		for i := range Var(smallStore) {
			sets = append(sets, s.Set(i, i+1), s.Set(i, i+1, i+2), s.Set(i, i+1, i+3))
		}
		return sets
	}
	first, size := build(), s.Len()
	if again := build(); !slices.Equal(first, again) || s.Len() != size || size != 2+4*smallStore {
		t.Errorf("%d nodes became %d", size, s.Len())
	}
}
