package lang

import (
	"iter"
	"strconv"

	"shlin/prolog"
)

// maxArity bounds a declared arity, from which slices are sized.
const maxArity = 1 << 16

// Indicator is Name/Arity or Name//Arity.
type Indicator[T any] struct {
	// Name is the atom in the text.
	Name   T
	Module string
	// Arity includes a nonterminal's two lists.
	Arity       int
	Nonterminal bool
}

// LooksLikeIndicator reports whether t has the functor of one, whatever its arguments are.
func LooksLikeIndicator[T Term[T]](t T) bool { return is(t, "/", 2) || is(t, "//", 2) }

// AsIndicator reads a predicate indicator that stands in a module. The whole or its name may be qualified.
func AsIndicator[T Term[T]](module string, t T) (i Indicator[T], ok bool) {
	if module, t = Unqualified(module, t); !LooksLikeIndicator(t) {
		return i, false
	}
	i.Module, i.Name = Unqualified(module, arg(t, 0))
	nameKind, _, _ := i.Name.Parts()
	arityKind, digits, _ := arg(t, 1).Parts()
	arity, err := strconv.Atoi(digits)
	if nameKind != prolog.Atom || arityKind != prolog.Integer || err != nil || arity < 0 || arity > maxArity {
		return i, false
	}
	if i.Arity, i.Nonterminal = arity, is(t, "//", 2); i.Nonterminal {
		i.Arity += 2
	}
	return i, true
}

// Items yields the members of nested lists and conjunctions, as declarations
// take them, each with the module that qualifies it.
func Items[T Term[T]](module string, t T) iter.Seq2[string, T] {
	type item struct {
		module string
		term   T
	}
	return func(yield func(string, T) bool) {
		for stack := []item{{module, t}}; len(stack) > 0; {
			top := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			switch module, t := Unqualified(top.module, top.term); {
			case Goal(t) == Conjunction || is(t, prolog.Cons, 2):
				stack = append(stack, item{module, arg(t, 1)}, item{module, arg(t, 0)})
			case !is(t, prolog.Nil, 0) && !yield(module, t):
				return
			}
		}
	}
}
