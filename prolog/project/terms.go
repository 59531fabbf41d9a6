package project

import (
	"iter"
	"strconv"

	"shlin/prolog"
)

// maxArity bounds a declared arity, from which slices are sized.
const maxArity = 1 << 16

// indicator names a predicate within a module.
type indicator struct {
	name  string
	arity int
}

// unqualify takes Module: off the front of a term, as often as it is there.
func unqualify(module string, t *prolog.Term) (string, *prolog.Term) {
	for t.Is(":", 2) && t.Args[0].Kind == prolog.Atom {
		module, t = t.Args[0].Name, t.Args[1]
	}
	return module, t
}

// items yields the members of nested lists and conjunctions, each with the module that qualifies it.
func items(module string, t *prolog.Term) iter.Seq2[string, *prolog.Term] {
	type item struct {
		module string
		term   *prolog.Term
	}
	return func(yield func(string, *prolog.Term) bool) {
		for stack := []item{{module, t}}; len(stack) > 0; {
			top := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			switch module, t := unqualify(top.module, top.term); {
			case t.Is(",", 2) || t.Is(prolog.Cons, 2):
				stack = append(stack, item{module, t.Args[1]}, item{module, t.Args[0]})
			case !t.Is(prolog.Nil, 0) && !yield(module, t):
				return
			}
		}
	}
}

// parseIndicator reads Name/Arity or Name//Arity, and also returns the name's term.
func parseIndicator(module string, t *prolog.Term) (Key, *prolog.Term, bool) {
	module, t = unqualify(module, t)
	if !t.Is("/", 2) && !t.Is("//", 2) || t.Args[1].Kind != prolog.Integer {
		return Key{}, nil, false
	}
	module, name := unqualify(module, t.Args[0])
	arity, err := strconv.Atoi(t.Args[1].Name)
	if name.Kind != prolog.Atom || err != nil || arity < 0 || arity > maxArity {
		return Key{}, nil, false
	}
	if t.Name == "//" {
		arity += 2
	}
	return Key{module, name.Name, arity}, name, true
}

func isText(t *prolog.Term) bool { return t.Kind == prolog.Atom || t.Kind == prolog.String }

// directiveGoal returns the goal of :- Goal or ?- Goal, or nil.
func directiveGoal(t *prolog.Term) *prolog.Term {
	if t.Is(":-", 1) || t.Is("?-", 1) {
		return t.Args[0]
	}
	return nil
}

// option returns the argument of name(Value) in a list of options, or nil.
func option(options *prolog.Term, name string) *prolog.Term {
	for _, o := range items("", options) {
		if o.Is(name, 1) {
			return o.Args[0]
		}
	}
	return nil
}

func span(start, end int) prolog.Span { return prolog.Span{Start: int32(start), End: int32(end)} }
