package stdlib

// DefaultIn returns the predicate that a dialect calls without an import, or nil,
// and whether the dialect refuses a program's own definition of it.
func DefaultIn(_, name string, arity int) (p *Predicate, protected bool) {
	p = Default(name, arity)
	return p, p != nil && p.ISO
}

// LibraryIn returns a dialect's library(name), or nil.
func LibraryIn(_, _, name string) *Library { return FindLibrary(name) }
