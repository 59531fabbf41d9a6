package domains

import (
	"slices"

	"shlin/domains/internal/zdd"
)

// The optimal unification of ShLin², for one binding x = t.
//
// Write χx and χt for how often a group's run-time variable occurs in x and in
// t. In ShLin^ω, where counts are unbounded, n related groups give their sum as
// a result exactly when Σχx = Σχt ≥ n − 1 (Amato and Scozzari, "On the
// interaction between sharing and linearity", 2010). Reading "many" as any
// count, the solutions fall into the few shapes that optimal lists.

// binding is one equation and the groups that it relates. Neither side is ground.
type binding struct {
	z    *zdd.Store
	x, t Term
	// related is rx ∪ rt: the groups that meet x, and those that meet t.
	related, rx, rt zdd.Family
	// rules say that a free variable lies in one group only.
	rules  zdd.Rules
	finite bool
}

// plus is ⊕.
func (b *binding) plus(first zdd.Family, others ...zdd.Family) zdd.Family {
	for _, f := range others {
		first = b.z.Plus(first, f, b.rules)
	}
	return first
}

// plusStar is a ⊕ star of, without the cost of the closure when a has no group.
func (b *binding) plusStar(a, of zdd.Family) zdd.Family {
	if a == zdd.None {
		return a
	}
	return b.plus(a, b.z.Star(of, b.rules))
}

func (b *binding) union(families ...zdd.Family) zdd.Family {
	all := zdd.None
	for _, f := range families {
		all = b.z.Union(all, f)
	}
	return all
}

// orNot is a?: a with the empty group.
func orNot(z *zdd.Store, a zdd.Family) zdd.Family { return z.Union(a, zdd.Unit) }

func (b *binding) optimal() zdd.Family {
	z, sq := b.z, b.z.Square
	onceX, onceT := z.Once(b.rx, b.x.bag), z.Once(b.rt, b.t.bag)
	manyX, manyT := z.Diff(b.rx, onceX), z.Diff(b.rt, onceT)

	// Groups in x alone, in t alone and in both, by their counts: 1, or n for more.
	x1, xn := z.Unrelated(onceX, b.t.vars), z.Unrelated(manyX, b.t.vars)
	t1, tn := z.Unrelated(onceT, b.x.vars), z.Unrelated(manyT, b.x.vars)
	b11, b1n := z.Intersect(onceX, onceT), z.Intersect(onceX, manyT)
	bn1, bnn := z.Intersect(manyX, onceT), z.Intersect(manyX, manyT)
	// A count in t is finite when it comes from the term's own repeats, not from a "many".
	tFinite := z.LinearIn(tn, b.t.vars)
	tInfinite := z.Diff(tn, tFinite)

	// If both sides repeat something, any related group may join in.
	repeatsInBoth := z.Union(sq(bnn), b.plus(sq(manyX), sq(manyT)))
	repeatsInX := b.plus(z.Union(xn, b.plus(orNot(z, x1), sq(bn1))), sq(t1))
	repeatsInT := b.plus(z.Union(tInfinite, b.plus(orNot(z, z.Union(t1, tFinite)), sq(b1n))), sq(x1))
	paired := b.union(zdd.Unit, b.plus(t1, x1), b.expand(tFinite, x1))
	if !b.finite {
		// A group in both sides may close a cycle, which needs no partner for it.
		repeatsInX = b.union(repeatsInX, b.plus(sq(bn1), orNot(z, z.Union(x1, xn))), b.plus(sq(b11), xn))
		repeatsInT = b.union(repeatsInT, b.plus(sq(b1n), orNot(z, z.Union(t1, tn))), b.plus(sq(b11), tn))
		paired = z.Union(paired, b.plus(sq(b11), orNot(z, x1), orNot(z, t1)))
	}
	return b.union(
		b.plusStar(repeatsInBoth, b.related),
		b.plusStar(repeatsInX, onceT),
		b.plusStar(repeatsInT, onceX),
		b.plusStar(paired, b11),
	)
}

// expand adds to each group as many groups of by as it has occurrences in t.
func (b *binding) expand(groups, by zdd.Family) zdd.Family {
	if groups == zdd.None || by == zdd.None {
		return zdd.None
	}
	occurrences := b.z.Vars(b.t.vars)
	if b.t.occurrences != nil {
		occurrences = *b.t.occurrences
	}
	return b.z.Expand(groups, by, func(v Var) int {
		first, _ := slices.BinarySearch(occurrences, v)
		end, _ := slices.BinarySearch(occurrences, v+1)
		return end - first
	}, len(occurrences))
}

// free is the binding of a free x. Its one run-time variable is replaced by t,
// so each group of t takes in that one group of x, and no closure is needed.
func (b *binding) free(bothFree bool) zdd.Family {
	z := b.z
	inX, inT, inBoth := z.Diff(b.rx, b.rt), z.Diff(b.rt, b.rx), z.Intersect(b.rx, b.rt)
	once := z.Once(inT, b.t.bag)
	bound := z.Union(b.plus(inX, once), b.plus(z.Square(inX), z.Diff(inT, once)))
	if b.t.isVariable { // the two may be the same variable already
		bound = z.Union(bound, z.Once(inBoth, b.t.bag))
	}
	if !b.finite && !bothFree { // x may occur inside t
		bound = z.Union(bound, b.plus(z.Square(inBoth), inT))
	}
	return bound
}
