package lang

import (
	"slices"

	"shlin/prolog"
)

// ModeIndicators are PlDoc's, in the order in which they are tried on a text, the longest first.
var ModeIndicators = []string{"++", "--", "+", "-", "?", "@", ":", "!"}

// IsMode reports whether a name is a mode indicator.
func IsMode(name string) bool { return slices.Contains(ModeIndicators, name) }

// Assertion is a statement about the calls of a predicate: an entry, or a mode or pred declaration.
// In full it is Module:Head :: Types : Precondition => Postcondition + Properties is Det # Comment.
type Assertion struct {
	Module string
	// Head is a goal or a predicate indicator, or else nothing that makes sense.
	Head *prolog.Term
	Det  string

	preconditions []*prolog.Term
}

// AsAssertion reads an assertion that stands in a module. An atom before
// a colon is a module, unless isGoal says that it is a goal there.
func AsAssertion(module string, t *prolog.Term, isGoal func(module, name string) bool) Assertion {
	a := Assertion{Module: module}
	for t.Kind == prolog.Compound && len(t.Args) == 2 {
		left, right := t.Args[0], t.Args[1]
		switch {
		case t.Name == ":" && left.Kind == prolog.Atom && !isGoal(a.Module, left.Name):
			a.Module, left = left.Name, right
		case t.Name == ":", Goal(t) == Conjunction && left.Is(":", 2):
			a.preconditions = append(a.preconditions, right)
		case t.Name == "is" && right.Kind == prolog.Atom:
			a.Det = right.Name
		case t.Name != "=>" && t.Name != "::" && t.Name != "is" && !endsPrecondition(t):
			a.Head = t
			return a
		}
		t = left
	}
	a.Head = t
	return a
}

func endsPrecondition(t *prolog.Term) bool { return t.Is("+", 2) || t.Is("#", 2) }

// HasPrecondition reports whether the assertion says anything after a colon.
func (a Assertion) HasPrecondition() bool { return a.preconditions != nil }

// Claim is what a property says of its subjects.
type Claim uint8

// The claims.
const (
	// Unclear is a property, such as list, that says nothing of sharing.
	Unclear Claim = iota
	Ground
	Unbound
	// Fresh is unbound, and sharing with nothing.
	Fresh
	Linear
	// Independent has two subjects.
	Independent
	// Groups has a list of sharing groups for its subject.
	Groups
)

// claims holds the properties by ISO's and by Ciao's names.
var claims = map[string]Claim{
	"ground": Ground, "gnd": Ground, "atom": Ground, "atm": Ground, "atomic": Ground, "constant": Ground,
	"integer": Ground, "int": Ground, "nnegint": Ground, "number": Ground, "num": Ground, "float": Ground, "flt": Ground,
	"var": Unbound, "free": Unbound, "ivar": Fresh, "fresh": Fresh, "linear": Linear, "indep": Independent, "mshare": Groups,
}

// Property is one conjunct of a precondition.
type Property struct {
	Name  string
	Claim Claim
	// Subjects are its arguments. In a product such as ground * var it has none, and is about the head's argument Arg.
	Subjects []*prolog.Term
	Arg      int
}

// Properties returns the precondition's conjuncts, for a predicate of some arity.
func (a Assertion) Properties(arity int) (all []Property) {
	for _, precondition := range a.preconditions {
		for endsPrecondition(precondition) {
			precondition = precondition.Args[0]
		}
		for _, t := range Items("", precondition) {
			if t.Is("*", 2) || t.Kind == prolog.Atom {
				all = append(all, factors(t, arity)...)
			} else if t.IsCallable() {
				all = append(all, Property{Name: t.Name, Claim: claimOf(t.Name, len(t.Args)), Subjects: t.Args})
			}
		}
	}
	return all
}

func claimOf(name string, subjects int) Claim {
	if claim := claims[name]; subjects == 1 && claim != Independent || subjects == 2 && claim == Independent {
		return claim
	}
	return Unclear
}

// factors returns nothing unless the product has a factor for each argument.
func factors(product *prolog.Term, arity int) (all []Property) {
	var terms []*prolog.Term
	for ; product.Is("*", 2); product = product.Args[0] {
		terms = append(terms, product.Args[1])
	}
	if terms = append(terms, product); len(terms) != arity {
		return nil
	}
	for i, t := range terms {
		if t.IsCallable() {
			all = append(all, Property{Name: t.Name, Claim: claimOf(t.Name, len(t.Args)+1), Arg: arity - 1 - i})
		}
	}
	return all
}
