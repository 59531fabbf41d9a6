package stdlib

import (
	"cmp"
	"maps"
	"slices"
)

// BuiltinsOf returns the built-ins that are listed for a dialect other than SWI-Prolog's, by name.
func BuiltinsOf(dialect string) []*Predicate {
	return slices.SortedFunc(maps.Values(dialects()[dialect].builtins), func(a, b *Predicate) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Arity, b.Arity))
	})
}
