package prolog

// Elements returns the elements of the list t and what follows them: the atom [] if it is a proper list.
// A term that is no list cell has no elements, and is its own tail.
func (t *Term) Elements() (items []*Term, tail *Term) {
	for ; t.Is(Cons, 2); t = t.Args[1] {
		items = append(items, t.Args[0])
	}
	return items, t
}

// Walk visits t and its subterms in pre-order. It skips the arguments of a term for which visit returns false.
func (t *Term) Walk(visit func(*Term) bool) {
	// The last argument is a loop, so that long lists and bodies take no stack.
	for visit(t) && len(t.Args) > 0 {
		last := len(t.Args) - 1
		for _, arg := range t.Args[:last] {
			arg.Walk(visit)
		}
		t = t.Args[last]
	}
}
