package shape

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// term is a concrete term. A variable has neither a name nor a kind.
type term struct {
	kind Kinds
	name string
	args []term
}

func (t term) isGround() bool {
	return t.kind != 0 && !slices.ContainsFunc(t.args, func(arg term) bool { return !arg.isGround() })
}

// has is the meaning of a shape, written apart from the operators.
func has(s *Store, a Shape, t term) bool {
	p := s.Parts(a)
	if a == Any || t.isGround() && p.Kinds&t.kind != 0 {
		return true
	}
	rest := t
	for p.List != None && rest.name == ConsName && has(s, p.List, rest.args[0]) {
		rest = rest.args[1]
	}
	return p.List != None && rest.name == NilName || slices.ContainsFunc(p.Cases, func(c Case) bool {
		return c.Name == t.name && slices.EqualFunc(c.Args, t.args, func(a Shape, t term) bool { return has(s, a, t) })
	})
}

func randomTerm(r *rand.Rand, depth int) term {
	switch n := r.IntN(5 + 6*min(depth, 1)); n {
	case 0:
		return term{}
	case 1:
		return term{kind: Integers}
	case 2, 3, 4:
		return term{kind: Atoms, name: []string{"a", NilName, NilName}[n-2]}
	case 5:
		return term{Compounds, "f", []term{randomTerm(r, depth-1)}}
	case 6:
		return term{Compounds, "g", []term{randomTerm(r, depth-1), randomTerm(r, depth-1)}}
	case 7:
		return term{Compounds, ConsName, []term{randomTerm(r, depth-1), randomTerm(r, depth-1)}}
	}
	list := term{kind: Atoms, name: NilName}
	for range r.IntN(3) * r.IntN(6) {
		list = term{Compounds, ConsName, []term{randomTerm(r, depth/2), list}}
	}
	return list
}

// randomTree returns a term whose functors come back inside themselves, also through a list.
func randomTree(r *rand.Rand, depth int) term {
	switch r.IntN(1 + 4*min(depth, 1)) {
	case 0:
		return term{Compounds, "leaf", []term{{}, randomTerm(r, 0)}}
	case 1:
		return term{Compounds, "all", []term{{Compounds, ConsName, []term{randomTree(r, depth-1), {kind: Atoms, name: NilName}}}}}
	case 2:
		return term{Compounds, "g", []term{randomTree(r, depth-1), randomTree(r, depth-1)}}
	}
	return term{Compounds, "f", []term{randomTree(r, depth-1)}}
}

// around returns a random shape that has the term.
func around(s *Store, r *rand.Rand, t term) Shape {
	switch n := r.IntN(12); {
	case t.kind == 0 || n == 0:
		return Any
	case n == 1 && t.isGround():
		return Ground
	case n == 2:
		return s.Join(around(s, r, t), around(s, r, randomTerm(r, 1)))
	case t.kind == Integers:
		return Integer
	}
	args := make([]Shape, len(t.args))
	for i, arg := range t.args {
		args[i] = around(s, r, arg)
	}
	return s.Term(t.name, args...)
}

func instance(r *rand.Rand, t term) term {
	if t.kind == 0 {
		return randomTerm(r, 1)
	}
	t.args = slices.Clone(t.args)
	for i, arg := range t.args {
		t.args[i] = instance(r, arg)
	}
	return t
}

func TestOperatorsAgainstTheTermsThatShapesStandFor(t *testing.T) {
	s, r := NewStore(), rand.New(rand.NewPCG(1, 2))
	inBoth, covered, trees := 0, 0, 0
	for round := range 20_000 {
		x := randomTerm(r, 3)
		y := []term{x, instance(r, x), randomTerm(r, 3)}[round%3]
		a, b := around(s, r, x), around(s, r, y)
		if round%4 == 0 {
			x = randomTree(r, 3)
			y = []term{x, instance(r, x), randomTree(r, 3)}[round%3]
			a, b = s.Fold(s.Join(around(s, r, x), around(s, r, randomTree(r, 2)))), s.Fold(s.Join(around(s, r, y), around(s, r, randomTree(r, 1))))
		}
		join, meet, depth := s.Join(a, b), s.Meet(a, b), r.IntN(4)
		cut := s.Cut(join, depth)
		expect := func(holds bool, what string) {
			if !holds {
				t.Fatalf("round %d: %s, for %v and %v", round, what, x, y)
			}
		}
		expect(has(s, a, x) && has(s, a, instance(r, x)), "a shape is not closed under instantiation")
		expect(has(s, join, x) && has(s, join, y), "the join loses a term")
		expect(s.Covers(join, a) && s.Covers(join, b) && s.Join(join, a) == join, "the join is not seen to be an upper bound")
		expect(has(s, cut, x) && has(s, cut, y) && s.Covers(cut, join), "the cut loses a term")
		expect(int(s.nodes[cut].depth) <= depth, "the cut is too deep")
		expect(!s.IsGround(a) || x.isGround(), "a ground shape has a variable")
		expect(s.IsGround(meet) || !s.IsGround(a) && !s.IsGround(b), "the meet loses groundness")
		expect(s.IsGround(cut) == s.IsGround(join), "the cut loses groundness")
		expect(has(s, s.Outline(join), x) && s.Covers(s.Outline(join), join) && s.IsGround(s.Outline(a)) == s.IsGround(a), "the outline loses something")
		grown := s.WhereGrown(a, s.Fold(join), 3, func(part Shape, depth int) Shape { return s.Outline(s.Sparse(s.Cut(part, depth))) })
		expect(has(s, grown, x) && has(s, grown, y) && s.IsGround(grown) == s.IsGround(join), "coarsening what has grown loses something")
		expect(has(s, s.Fold(join), x) && has(s, s.Fold(join), y) && s.Covers(s.Fold(join), join), "folding loses a term")
		if s.nodes[a].isTree() || s.nodes[b].isTree() {
			trees++
		}
		expect(has(s, s.Root(a), x), "the root loses a term")
		expect(x.kind == Integers || has(s, s.WithoutKinds(a, Integers), x), "leaving out a kind loses another")
		if has(s, a, y) {
			inBoth++
			expect(has(s, meet, y), "the meet loses a term")
		}
		if s.Covers(a, b) {
			covered++
			expect(has(s, a, y), "a shape covers one with other terms")
		}
		if x.name != "" {
			args, ok := s.Arguments(nil, join, x.name, len(x.args))
			expect(ok && slices.EqualFunc(args, x.args, func(a Shape, t term) bool { return has(s, a, t) }), "an argument is lost")
		}
		for cell := x; cell.name == ConsName; cell = cell.args[1] {
			expect(has(s, s.Elements(join), cell.args[0]), "an element is lost")
		}
	}
	if inBoth < 5000 || covered < 2000 || trees < 1000 {
		t.Errorf("only %d terms in both shapes, %d shapes covered and %d trees", inBoth, covered, trees)
	}
}

func TestListsAndWidth(t *testing.T) {
	s := NewStore()
	binding := s.Term("-", Atom, Any)
	if got := s.Join(Nil, s.Term(ConsName, binding, Nil)); got != s.List(binding) {
		t.Errorf("[] or [atom-any] is %+v", s.Parts(got))
	}
	if got := s.Meet(s.List(binding), Ground); got != s.List(s.Term("-", Atom, Ground)) {
		t.Errorf("the ground lists are %+v", s.Parts(got))
	}
	if s.Meet(s.List(Any), Number) != None || s.Meet(s.Term("a"), s.Term("b")) != None {
		t.Error("shapes that have nothing in common meet")
	}
	many := None
	for letter := range maxWidth + 1 {
		many = s.Join(many, s.Term(string(rune('A'+letter))))
	}
	if many != Atom {
		t.Errorf("many atoms are %+v", s.Parts(many))
	}
}

func TestAssignmentCostsOneField(t *testing.T) {
	s := NewStore()
	second := func(name string, _, arg int) Shape {
		if name == "state" && arg == 1 {
			return Any
		}
		return None
	}
	got := s.Overwritten(s.List(s.Term("state", Atom, Integer)), second, map[Shape]Shape{})
	if got != s.List(s.Term("state", Atom, Any)) {
		t.Errorf("got %+v", s.Parts(s.Parts(got).List))
	}
}

func TestAShapeInsideItselfBecomesATree(t *testing.T) {
	s := NewStore()
	leaf := s.Term("leaf", Any, Integer)
	tree := s.Fold(s.Join(leaf, s.Term("not", s.Join(leaf, s.Term("not", leaf)))))
	deep := leaf
	for range 10 {
		deep = s.Term("not", deep)
	}
	if !s.Covers(tree, deep) || s.Covers(tree, s.Term("not", s.Term("not", s.Term("leaf", Any, Any)))) {
		t.Errorf("the tree is %+v", s.Parts(tree))
	}
	if s.Cut(tree, 1) != tree || s.Join(tree, deep) != tree {
		t.Error("the tree does not stand still")
	}
}

func TestOnlyWhatHasGrownIsCoarsened(t *testing.T) {
	s := NewStore()
	still := s.Term("point", Integer, Any)
	old, now := s.Term("state", still, s.Term("a")), s.Term("state", still, s.Join(s.Term("a"), Integer))
	if got := s.WhereGrown(old, now, 3, func(Shape, int) Shape { return Ground }); got != s.Term("state", still, Ground) {
		t.Errorf("got %+v", s.Parts(got))
	}
}
