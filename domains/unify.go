package domains

import (
	"slices"

	"shlin/domains/internal/zdd"
)

// Term is all that the operators need to know of a term.
type Term struct {
	vars Set
	bag  zdd.Bag
	// occurrences is sorted. It is kept only if some variable repeats.
	occurrences *[]Var
	isVariable  bool
}

// Variable returns the term that is the variable v.
func (d *Domain) Variable(v Var) Term {
	vars := d.z.Set(v)
	return Term{vars: vars, bag: zdd.Bag(vars), isVariable: true}
}

// Structure returns a term that is not a variable, with the given occurrences of variables.
func (d *Domain) Structure(occurrences []Var) Term {
	t := Term{vars: d.z.Set(occurrences...), bag: d.z.Bag(occurrences)}
	if t.bag != zdd.Bag(t.vars) {
		sorted := slices.Clone(occurrences)
		slices.Sort(sorted)
		t.occurrences = &sorted
	}
	return t
}

// Vars returns the term's variables.
func (t Term) Vars() Set { return t.vars }

// IsVariable reports whether the term is a variable.
func (t Term) IsVariable() bool { return t.isVariable }

// Binding is the equation X = T, where X is a variable.
type Binding struct{ X, T Term }

// Unify solves the bindings in s. The variables in fresh are new, and s must not mention them.
func (d *Domain) Unify(s State, fresh Set, bindings []Binding) State {
	if s.IsBottom() {
		return s
	}
	if len(bindings) > manyBindings && d.config.MaxNodes > 0 {
		return d.unifyMany(s, fresh, bindings)
	}
	return d.bounded(s, fresh, func() State { return d.unify(s, fresh, bindings) })
}

func (d *Domain) unify(s State, fresh Set, bindings []Binding) State {
	s = d.withFresh(s, fresh)
	// Bindings with a ground side go first: they only remove groups, so the others have fewer to combine.
	var small [16]*Binding
	pending := small[:0]
	for i := range bindings {
		pending = append(pending, &bindings[i])
	}
	for len(pending) > 0 {
		open := d.z.Support(s.groups)
		grounded, waiting := NoVars, pending[:0]
		for _, b := range pending {
			if d.z.Without(b.X.vars, open) == b.X.vars || d.z.Without(b.T.vars, open) == b.T.vars {
				grounded = d.z.Either(grounded, d.z.Either(b.X.vars, b.T.vars))
			} else {
				waiting = append(waiting, b)
			}
		}
		if pending = waiting; grounded != NoVars {
			s = d.ground(s, grounded)
			continue
		}
		if d.effort == Least && len(pending) > 0 && d.skimps(open) {
			vars := NoVars
			for _, b := range pending {
				vars = d.z.Either(vars, d.z.Either(b.X.vars, b.T.vars))
			}
			return d.blurred(s, vars)
		}
		for _, b := range pending {
			s = d.bindOne(s, b)
		}
		break
	}
	return d.consistent(d.state(s.groups, s.free))
}

func (d *Domain) bindOne(s State, eq *Binding) State {
	z := d.z
	x, t := eq.X, eq.T
	if !d.IsFree(s, x) && d.IsFree(s, t) {
		x, t = t, x
	}
	both := z.Either(x.vars, t.vars)
	b := &d.binding
	*b = binding{z: z, x: x, t: t, rules: zdd.Exclusive(s.free), finite: d.config.FiniteTrees}
	related, widened := d.affordable(s.groups, both)
	b.related, b.rx, b.rt = related, z.Related(related, x.vars), z.Related(related, t.vars)
	if b.rx == zdd.None || b.rt == zdd.None {
		return d.ground(s, both)
	}
	var bound zdd.Family
	free := s.free
	switch {
	case widened: // every sum is there already
		bound = z.Intersect(b.rx, b.rt)
		free = z.Without(free, z.Support(related))
	case d.IsFree(s, t):
		bound = b.free(true)
	case d.IsFree(s, x):
		bound = b.free(false)
		free = z.Without(free, z.Support(b.rx))
	default:
		bound = d.bind(b)
		free = z.Without(free, z.Support(b.related))
	}
	groups := z.Union(z.Unrelated(s.groups, both), z.Down(bound))
	if d.kind == (sharing{}) {
		// Closing only after the last binding is what lets Sharing use the linearity of fresh variables.
		return State{z.LinearIn(groups, free), free}
	}
	return d.state(groups, free)
}

// affordableQuestion is the size of state above which a question gets the cautious answer, budget or not.
const affordableQuestion = 50

// MayBeCyclic reports whether solving the bindings in s may build a cyclic
// term. If not, the occurs check is needless. Certain reports that it does
// build one whenever it succeeds.
func (d *Domain) MayBeCyclic(s State, bindings []Binding) (may, certain bool) {
	z := d.z
	for i, b := range bindings {
		if s.IsBottom() {
			break
		}
		rx, rt := z.Related(s.groups, b.X.vars), z.Related(s.groups, b.T.vars)
		switch {
		case rx == zdd.None || rt == zdd.None || d.IsFree(s, b.X) && d.IsFree(s, b.T):
		case z.Intersect(rx, rt) != zdd.None:
			may = true
			// A free variable has one group. If each candidate lies in the other side, so does the variable.
			if d.IsFree(s, b.X) && z.Diff(rx, rt) == zdd.None && d.holdsAnother(s, b.T, b.X) ||
				d.IsFree(s, b.T) && z.Diff(rt, rx) == zdd.None && d.holdsAnother(s, b.X, b.T) {
				return true, true
			}
		case z.Once(rx, b.X.bag) != rx && z.Once(rt, b.T.bag) != rt:
			may = true
		}
		if i+1 < len(bindings) {
			if z.Exceeds(s.groups, affordableQuestion) {
				return true, false
			}
			s = d.Unify(s, NoVars, bindings[i:i+1])
		}
	}
	return may, false
}

// holdsAnother reports whether t is certainly more than the variable x: a structure, or a term that holds a second variable.
func (d *Domain) holdsAnother(s State, t, x Term) bool {
	elsewhere := d.z.Union(d.z.Unrelated(s.groups, t.vars), d.z.Related(s.groups, x.vars))
	return !t.isVariable || d.z.Without(s.free, d.z.Support(elsewhere)) != NoVars
}
