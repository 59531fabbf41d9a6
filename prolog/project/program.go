package project

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"shlin/prolog"
	"shlin/prolog/stdlib"
)

// Program is a set of loaded files and their predicates. It never changes, and is safe for concurrent use.
type Program struct {
	// Files are in the order of first loading. A file that is loaded into two modules is there twice.
	Files []*File

	*layout
	// instances go with Files. Programs of one layout share an instance only if they were derived from one that had it.
	instances  []*instance
	predicates []*Predicate
	doubts     doubtCache
	// neighbours is renewed by a Load that looks at the disk again, even if that finds the same program.
	neighbours atomic.Pointer[Neighbours]
}

// layout is all that stays the same while edits change only what predicates say: where each
// file and predicate stands, and what each name means. The programs of such edits share it.
type layout struct {
	byPath     map[string]int
	byKey      map[Key]int
	composites map[Key]*composite
	scopes     map[string]*scope
	user       *scope

	byName  func() map[string][]int
	aliases func() map[string][]string
}

func newLayout(files, predicates int) *layout {
	l := &layout{
		byPath: make(map[string]int, files), byKey: make(map[Key]int, predicates), composites: map[Key]*composite{},
		user: &scope{name: User, declared: true, dialect: prolog.SWI},
	}
	l.scopes = map[string]*scope{User: l.user}
	l.byName, l.aliases = sync.OnceValue(l.indexNames), sync.OnceValue(l.findAliases)
	return l
}

// scope is the names that a module sees besides its own.
type scope struct {
	name string
	// parent is nil for user.
	parent  *scope
	dialect prolog.Dialect
	imports map[indicator]origin
	// libraries are imported whole, but for what their filters list.
	libraries []importation
	// declared tells a module of the program's from one that it merely names.
	declared, incomplete bool
}

// origin is where an imported predicate comes from, and its name there.
type origin struct {
	from, name string
	isLibrary  bool
}

func (s *scope) inherits(ancestor *scope) bool {
	for ; s != nil; s = s.parent {
		if s == ancestor {
			return true
		}
	}
	return false
}

// File returns the file at path, or nil.
func (p *Program) File(path string) *File {
	i, ok := p.byPath[path]
	if !ok {
		if i, ok = p.byPath[absolute(path)]; !ok {
			return nil
		}
	}
	return p.Files[i]
}

// Predicates returns the predicates that have clauses or are declared to exist,
// in the order of first mention. The slice must not be changed.
func (p *Program) Predicates() []*Predicate { return p.predicates }

// Predicate returns the predicate that a module itself defines, or nil.
func (p *Program) Predicate(key Key) *Predicate {
	if i, ok := p.byKey[key]; ok {
		return p.predicates[i]
	}
	return nil
}

// Named returns the predicates of a name, in any module and of any arity, in the order of Predicates.
func (p *Program) Named(name string) []*Predicate {
	var named []*Predicate
	for _, i := range p.byName()[name] {
		named = append(named, p.predicates[i])
	}
	return named
}

func (l *layout) indexNames() map[string][]int {
	byName := make(map[string][]int, len(l.byKey))
	for key, i := range l.byKey {
		byName[key.Name] = append(byName[key.Name], i)
	}
	for _, places := range byName {
		slices.Sort(places)
	}
	return byName
}

// Aliases maps each name that an import gives a predicate to the predicates' own names, in order.
// The map must not be changed.
func (p *Program) Aliases() map[string][]string { return p.aliases() }

func (l *layout) findAliases() map[string][]string {
	aliases := map[string][]string{}
	for _, s := range l.scopes {
		for imported, o := range s.imports {
			if imported.name != o.name {
				aliases[imported.name] = append(aliases[imported.name], o.name)
				slices.Sort(aliases[imported.name])
			}
		}
	}
	return aliases
}

// Incomplete reports whether a module may see predicates that are not known: from a missing
// file, an unknown library or foreign code, or because the module is not the program's.
func (p *Program) Incomplete(module string) bool {
	s := p.scopes[module]
	if s == nil {
		return true
	}
	for ; s != nil; s = s.parent {
		if s.incomplete || !s.declared {
			return true
		}
	}
	return false
}

// Resolve returns what a name means in a module: the module's own predicate, an imported
// one, one of user, a built-in or an autoloaded one, in that order. A built-in that the
// dialect does not let a program redefine comes first. It does not allocate.
func (p *Program) Resolve(module, name string, arity int) Target {
	s := p.scopes[module]
	dialect := cmp.Or(s, p.user).dialect
	standard, protected := stdlib.DefaultIn(string(dialect), name, arity)
	if protected && module != stdlib.System && (dialect != prolog.Scryer || module == User) {
		if own := p.Predicate(Key{module, name, arity}); own == nil || !own.redefined {
			return Target{Library: standard}
		}
	}
	if s == nil || !s.declared {
		if own := p.Predicate(Key{module, name, arity}); own != nil {
			return Target{Predicate: own}
		}
		if found := stdlib.InModule(module, name, arity); found != nil {
			return Target{Library: found}
		}
	}
	var t Target
	for s = cmp.Or(s, p.user); s != nil; s = s.parent {
		if p.search(s, name, arity, &t, 0) {
			return t
		}
	}
	if t.Library = standard; standard == nil && t.Predicate == nil {
		t.Library = stdlib.InModule(User, name, arity)
	}
	return t
}

// maxImportChain ends the search in a cycle of imports of a predicate that no module defines.
const maxImportChain = 100

// search looks in a module and its imports, and reports whether that settles the target.
// A predicate that conditional compilation may leave out does not settle it.
func (p *Program) search(s *scope, name string, arity int, t *Target, depth int) bool {
	if own := p.Predicate(Key{s.name, name, arity}); own != nil {
		t.Predicate = cmp.Or(t.Predicate, own)
		if !own.mayBeAbsent() {
			return true
		}
	}
	if o, ok := s.imports[indicator{name, arity}]; ok && depth < maxImportChain {
		if o.isLibrary {
			t.Library = stdlib.FindIn(string(s.dialect), o.from, o.name, arity)
		} else if from := p.scopes[o.from]; from != nil && p.search(from, o.name, arity, t, depth+1) {
			return true
		}
	}
	for _, i := range s.libraries {
		if t.Library == nil && !i.filter.lists(indicator{name, arity}) {
			t.Library = stdlib.FindIn(string(s.dialect), i.from, name, arity)
		}
	}
	return t.Library != nil
}

func (p *Predicate) mayBeAbsent() bool {
	n := len(p.Clauses)
	return n > 0 && !p.Dynamic && !slices.ContainsFunc(p.Clauses, func(c *Clause) bool { return !c.Conditional })
}

// Visible yields the names that a module defines, imports or inherits, each with what it means.
// The built-ins and autoloaded predicates that every module sees are left to stdlib.
func (p *Program) Visible(module string) iter.Seq2[Key, Target] {
	return func(yield func(Key, Target) bool) {
		names := map[indicator]bool{}
		for s := cmp.Or(p.scopes[module], p.user); s != nil; s = s.parent {
			for _, own := range p.predicates {
				if own.Module == s.name {
					names[indicator{own.Name, own.Arity}] = true
				}
			}
			for name := range s.imports {
				names[name] = true
			}
			for _, i := range s.libraries {
				for _, exported := range stdlib.ExportsIn(string(s.dialect), i.from) {
					names[indicator{exported.Name, exported.Arity}] = true
				}
			}
		}
		for _, n := range slices.SortedFunc(maps.Keys(names), func(a, b indicator) int {
			return cmp.Or(cmp.Compare(a.name, b.name), cmp.Compare(a.arity, b.arity))
		}) {
			if t := p.Resolve(module, n.name, n.arity); t != (Target{}) && !yield(Key{module, n.name, n.arity}, t) {
				return
			}
		}
	}
}
