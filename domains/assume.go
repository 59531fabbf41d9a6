package domains

import "shlin/domains/internal/zdd"

// The operators for tests, which bind nothing and only rule substitutions out.

// consistent returns bottom if a variable is both free and ground.
func (d *Domain) consistent(s State) State {
	if s.IsBottom() || d.z.Without(s.free, d.z.Support(s.groups)) != NoVars {
		return State{}
	}
	return s
}

// keeping narrows s to some of its groups. Keeping s itself is always sound.
func (d *Domain) keeping(s State, groups func() zdd.Family) State {
	if s.groups <= zdd.Unit {
		return s
	}
	return d.orElse(
		func() State { return d.consistent(d.state(groups(), s.free)) },
		func() State { return s })
}

// AssumeGround keeps the substitutions in which the variables are ground.
func (d *Domain) AssumeGround(s State, vars Set) State {
	return d.keeping(s, func() zdd.Family { return d.z.Unrelated(s.groups, vars) })
}

// AssumeFree keeps the substitutions in which the variable x is unbound.
func (d *Domain) AssumeFree(s State, x Term) State {
	if d.IsGround(s, x.vars) {
		return State{}
	}
	s.free = d.z.Either(s.free, d.freeable(x.vars))
	return d.AssumeLinear(s, x)
}

// AssumeLinear keeps the substitutions in which t is linear.
func (d *Domain) AssumeLinear(s State, t Term) State {
	return d.keeping(s, func() zdd.Family {
		return d.z.Union(d.z.Unrelated(s.groups, t.vars), d.z.Once(s.groups, t.bag))
	})
}

// AssumeIndependent keeps the substitutions in which a and b share nothing.
func (d *Domain) AssumeIndependent(s State, a, b Set) State {
	return d.keeping(s, func() zdd.Family {
		return d.z.Union(d.z.Unrelated(s.groups, a), d.z.Unrelated(s.groups, b))
	})
}

// AssumeIdentical keeps the substitutions in which both sides of each binding are the same term.
func (d *Domain) AssumeIdentical(s State, bindings []Binding) State {
	z := d.z
	for _, b := range bindings {
		if d.IsFree(s, b.X) || d.IsFree(s, b.T) {
			if !b.T.isVariable {
				return State{}
			}
			s.free = z.Either(s.free, z.Either(b.X.vars, b.T.vars))
		}
		if s = d.consistent(d.keeping(s, func() zdd.Family {
			neither := z.Unrelated(s.groups, z.Either(b.X.vars, b.T.vars))
			return z.Union(neither, z.Related(z.Related(s.groups, b.X.vars), b.T.vars))
		})); s.IsBottom() {
			break
		}
	}
	return s
}
