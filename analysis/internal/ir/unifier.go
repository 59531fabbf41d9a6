package ir

import (
	"slices"

	"shlin/domains"
	"shlin/prolog"
)

// Side tells the two terms of a unification apart, so that neither needs renaming.
type Side uint8

// The sides. In parameter passing the goal is on the left.
const (
	Left Side = iota
	Right
)

// Unifier unifies two terms syntactically, which turns one equation between
// terms into bindings of variables. The zero Unifier is ready, and can be used again.
type Unifier struct {
	// Number gives a variable of either side its number in the bindings.
	Number func(Side, Var) Var
	// Cyclic is set if the bindings have no finite solution.
	Cyclic bool
	// guessed is set if two terms were taken to match that may not.
	guessed bool

	bound []equation
	// index holds, by number, a variable's place in bound plus one.
	index []int32
	// assumed holds the pairs being unified through a binding, which ends the descent into a cycle.
	assumed map[[2]*Term]bool
	scratch []Var
}

type operand struct {
	*Term
	side Side
}

type equation struct {
	v     Var
	value operand
	mark  uint8
}

// someGround is what a variable becomes when it meets a Hole.
var someGround = &Term{Kind: prolog.Hole, Ground: true}

// Unify reports whether a and b can be unified as rational trees.
func (u *Unifier) Unify(a, b *Term) bool { return u.UnifyAll([]*Term{a}, []*Term{b}) }

// UnifyAll unifies two lists of the same length, item by item.
func (u *Unifier) UnifyAll(left, right []*Term) bool {
	for _, eq := range u.bound {
		u.index[eq.v] = 0
	}
	u.bound, u.assumed, u.Cyclic, u.guessed = u.bound[:0], nil, false, false
	for i := range left {
		if !u.unify(operand{left[i], Left}, operand{right[i], Right}) {
			return false
		}
	}
	for i := range u.bound {
		u.Cyclic = u.Cyclic || u.reachesItself(&u.bound[i])
	}
	return true
}

func (u *Unifier) lookup(v Var) *equation {
	if int(v) >= len(u.index) || u.index[v] == 0 {
		return nil
	}
	return &u.bound[u.index[v]-1]
}

func (u *Unifier) resolve(t operand) (value operand, followed bool) {
	for t.IsVar() {
		eq := u.lookup(u.Number(t.side, t.Var))
		if eq == nil {
			break
		}
		t, followed = eq.value, true
	}
	return t, followed
}

func (u *Unifier) bind(v, value operand) {
	number := u.Number(v.side, v.Var)
	if value.IsVar() && u.Number(value.side, value.Var) == number {
		return
	}
	if int(number) >= len(u.index) {
		u.index = append(u.index, make([]int32, number+16)...)
	}
	u.bound = append(u.bound, equation{v: number, value: value})
	u.index[number] = int32(len(u.bound))
}

func (u *Unifier) unify(a, b operand) bool {
	for {
		var viaA, viaB bool
		a, viaA = u.resolve(a)
		b, viaB = u.resolve(b)
		switch {
		case b.IsVar() && (b.side == Right || !a.IsVar()):
			u.bind(b, a)
			return true
		case a.IsVar():
			u.bind(a, b)
			return true
		case a.Kind == prolog.Hole:
			return u.ground(b)
		case b.Kind == prolog.Hole:
			return u.ground(a)
		case !a.SameFunctor(b.Term):
			return false
		case len(a.Args) == 0:
			u.guessed = u.guessed || a.Name == prolog.Nil // SWI-Prolog tells [] from '[]', and the reader does not
			return true
		case (viaA || viaB) && u.assume(a.Term, b.Term):
			return true
		}
		last := len(a.Args) - 1
		for i := range last {
			if !u.unify(operand{a.Args[i], a.side}, operand{b.Args[i], b.side}) {
				return false
			}
		}
		a.Term, b.Term = a.Args[last], b.Args[last]
	}
}

// assume records a pair, and reports whether it was recorded before.
func (u *Unifier) assume(a, b *Term) bool {
	if u.assumed[[2]*Term{a, b}] {
		return true
	}
	if u.assumed == nil {
		u.assumed = map[[2]*Term]bool{}
	}
	u.assumed[[2]*Term{a, b}] = true
	return false
}

// ground binds the unbound variables of t to unknown ground terms. It cannot fail.
func (u *Unifier) ground(t operand) bool {
	u.guessed = true
	t.Walk(func(sub *Term) bool {
		if sub.IsVar() {
			if value, _ := u.resolve(operand{sub, t.side}); value.IsVar() {
				u.bind(value, operand{Term: someGround})
			} else if !u.assume(value.Term, someGround) {
				u.ground(value)
			}
		}
		return !sub.Ground
	})
	return true
}

func (u *Unifier) reachesItself(eq *equation) (cyclic bool) {
	const open, done = 1, 2
	if eq.mark != 0 || eq.value.Ground {
		return eq.mark == open
	}
	eq.mark = open
	eq.value.Walk(func(t *Term) bool {
		if t.IsVar() {
			next := u.lookup(u.Number(eq.value.side, t.Var))
			cyclic = cyclic || next != nil && u.reachesItself(next)
		}
		return !t.Ground
	})
	eq.mark = done
	return cyclic
}

// Bindings returns the solution of the last unification.
func (u *Unifier) Bindings(d *domains.Domain) []domains.Binding {
	bindings := make([]domains.Binding, len(u.bound))
	for i, eq := range u.bound {
		u.scratch = eq.value.Occurrences(u.scratch[:0])
		for j, v := range u.scratch {
			u.scratch[j] = u.Number(eq.value.side, v)
		}
		bindings[i].X = d.Variable(eq.v)
		if eq.value.IsVar() {
			bindings[i].T = d.Variable(u.scratch[0])
		} else {
			bindings[i].T = d.Structure(u.scratch)
		}
	}
	return bindings
}

// BindsOnly reports whether the last unification is certain to succeed by binding only variables that are allowed.
func (u *Unifier) BindsOnly(allowed func(Var) bool) bool {
	return !u.guessed && !slices.ContainsFunc(u.bound, func(eq equation) bool { return !allowed(eq.v) })
}

// InOneClause is the Number of two terms that share their variables.
func InOneClause(_ Side, v Var) Var { return v }

// Clash reports, quickly, whether two lists of terms differ in a functor where neither has a variable.
func Clash(left, right []*Term) bool {
	for len(left) > 0 {
		a, b := left[0], right[0]
		left, right = left[1:], right[1:]
		if a.IsVar() || b.IsVar() || a.Kind == prolog.Hole || b.Kind == prolog.Hole {
			continue
		}
		if !a.SameFunctor(b) {
			return true
		}
		if len(left) == 0 {
			left, right = a.Args, b.Args
		} else if Clash(a.Args, b.Args) {
			return true
		}
	}
	return false
}
