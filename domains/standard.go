package domains

import "shlin/domains/internal/zdd"

// The standard unification operators of the literature, for one binding x = t.

// cross is ⊕ for operands that may hold the very same group, to which the rules of freeness do not apply.
func (b *binding) cross(a, c zdd.Family) zdd.Family { return b.z.Plus(a, c, zdd.NoRules) }

// closure is every non-empty sum of squared groups.
func (b *binding) closure(a zdd.Family) zdd.Family {
	return b.z.Diff(b.z.Star(a, b.rules), zdd.Unit)
}

func (b *binding) independent() bool { return b.z.Intersect(b.rx, b.rt) == zdd.None }

func (b *binding) linear() (x, t bool) {
	return b.z.Once(b.rx, b.x.bag) == b.rx, b.z.Once(b.rt, b.t.bag) == b.rt
}

// jacobsLangen is the operator of Sharing.
func (b *binding) jacobsLangen() zdd.Family { return b.cross(b.closure(b.rx), b.closure(b.rt)) }

// king is the operator of ShLin².
func (b *binding) king() zdd.Family {
	oneSided := func(linearSide, other zdd.Family, term Term) zdd.Family {
		once := b.z.Once(other, term.bag)
		bound := b.plus(linearSide, once)
		if repeating := b.z.Diff(other, once); repeating != zdd.None {
			bound = b.z.Union(bound, b.plus(b.closure(linearSide), repeating))
		}
		return bound
	}
	switch xLinear, tLinear := b.linear(); {
	case xLinear && b.independent():
		return oneSided(b.rx, b.rt, b.t)
	case tLinear && b.independent():
		return oneSided(b.rt, b.rx, b.x)
	}
	return b.jacobsLangen()
}

// hansWinkler is the operator of ShLin: a side needs no closure if the other is linear and independent of it.
func (b *binding) hansWinkler() zdd.Family {
	if b.independent() {
		return b.withoutIndependence()
	}
	return b.withLinearity(b.jacobsLangen())
}

// withoutIndependence is the operator of ShLin that does not ask for independence (Howe and King).
func (b *binding) withoutIndependence() zdd.Family {
	var bound zdd.Family
	switch xLinear, tLinear := b.linear(); {
	case xLinear && tLinear:
		bound = b.cross(b.cross(b.rx, b.rt), b.z.Star(b.z.Intersect(b.rx, b.rt), b.rules))
	case tLinear:
		bound = b.cross(b.rx, b.closure(b.rt))
	case xLinear:
		bound = b.cross(b.closure(b.rx), b.rt)
	default:
		bound = b.jacobsLangen()
	}
	return b.withLinearity(bound)
}

// withLinearity keeps the supports of the groups, and decides linearity by the standard rule.
func (b *binding) withLinearity(bound zdd.Family) zdd.Family {
	z := b.z
	var lost Set
	switch xLinear, tLinear := b.linear(); {
	case xLinear && tLinear:
		lost = z.Both(z.Support(b.rx), z.Support(b.rt))
	case xLinear:
		lost = z.Support(b.rx)
	case tLinear:
		lost = z.Support(b.rt)
	default:
		lost = z.Support(b.related)
	}
	return withNonlinear(z, bound, z.Either(lost, z.Repeated(b.related)))
}

// withNonlinear returns the ShLin family with the supports of groups, and exactly the given variables non-linear.
func withNonlinear(z *zdd.Store, groups zdd.Family, nonlinear Set) zdd.Family {
	return z.Repeat(z.LinearIn(z.Down(groups), z.Support(groups)), nonlinear)
}
