package project

import (
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// indicator names a predicate within a module.
type indicator struct {
	name  string
	arity int
}

// parseIndicator returns the key of Name/Arity or Name//Arity, and the name's term.
func parseIndicator(module string, t *prolog.Term) (Key, *prolog.Term, bool) {
	i, ok := lang.AsIndicator(module, t)
	if !ok {
		return Key{}, nil, false
	}
	return Key{i.Module, i.Name.Name, i.Arity}, i.Name, true
}

// hasTrait reports whether a goal is a built-in with one of the traits.
func hasTrait(goal *prolog.Term, some stdlib.Traits) bool {
	return goal.IsCallable() && stdlib.TraitsOf(goal.Name, len(goal.Args)).Has(some)
}

func isText(t *prolog.Term) bool { return t.Kind == prolog.Atom || t.Kind == prolog.String }

// option returns the argument of name(Value) in a list of options, or nil.
func option(options *prolog.Term, name string) *prolog.Term {
	for _, o := range lang.Items("", options) {
		if o.Is(name, 1) {
			return o.Args[0]
		}
	}
	return nil
}

func span(start, end int) prolog.Span { return prolog.Span{Start: int32(start), End: int32(end)} }
