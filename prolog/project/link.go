package project

import (
	"cmp"
	"slices"

	"shlin/prolog"
	"shlin/prolog/stdlib"
)

// linker joins the readings into a Program. A predicate that only one file
// speaks of is shared with that file's reading; any other is copied before it is changed.
type linker struct {
	*Program
	instances []*instance
	copied    map[*Predicate]bool
	// order has the first record of each predicate, which a copy may since have replaced.
	order []*Predicate

	exported  map[string][]indicator
	reexports map[string][]importation
	offers    map[string][]indicator
}

func link(instances []*instance) *Program {
	count := 0
	for _, file := range instances {
		count += len(file.reading.predicates)
	}
	l := &linker{
		Program: &Program{
			byPath: make(map[string]*File, len(instances)), byKey: make(map[Key]*Predicate, count),
			scopes: map[string]*scope{User: {name: User, declared: true, dialect: prolog.SWI}},
		},
		instances: instances, order: make([]*Predicate, 0, count), copied: map[*Predicate]bool{},
		exported: map[string][]indicator{}, reexports: map[string][]importation{}, offers: map[string][]indicator{},
	}
	l.user = l.scopes[User]
	if len(instances) > 0 {
		l.user.dialect = instances[0].setting.dialect
	}
	for _, file := range instances {
		l.addFile(file.reading)
	}
	for _, file := range instances {
		l.addExports(file.reading)
	}
	for _, file := range instances {
		for _, i := range file.reading.imports {
			l.addImport(i)
		}
	}
	l.finishPredicates()
	return l.Program
}

func (l *linker) scope(module string) *scope {
	s := l.scopes[module]
	if s == nil {
		s = &scope{name: module, parent: l.user, dialect: l.user.dialect}
		l.scopes[module] = s
	}
	return s
}

func (l *linker) addFile(r *reading) {
	l.Files = append(l.Files, r.file)
	if l.byPath[r.file.Path] == nil {
		l.byPath[r.file.Path] = r.file
	}
	if r.file.IsModule {
		s := l.scope(r.file.Module)
		s.declared, s.dialect = true, r.file.Dialect
	}
	for _, unit := range r.units {
		// Units of one name in several files may not make inheritance a cycle.
		if s, parent := l.scope(unit.module), l.scope(unit.parent); !parent.inherits(s) {
			s.declared, s.parent, s.dialect = true, parent, r.file.Dialect
		}
	}
	for _, module := range r.incomplete {
		l.scope(module).incomplete = true
	}
	for _, p := range r.predicates {
		if l.byKey[p.Key] == nil {
			l.byKey[p.Key] = p
			l.order = append(l.order, p)
		} else {
			l.own(p.Key).merge(p)
		}
	}
	for _, i := range r.imports {
		if i.reexport {
			l.reexports[i.into] = append(l.reexports[i.into], i)
		}
	}
}

// own returns a predicate that may be changed.
func (l *linker) own(key Key) *Predicate {
	p := l.byKey[key]
	if l.copied[p] {
		return p
	}
	own := &Predicate{Key: key}
	if p != nil {
		own.merge(p)
	} else {
		l.order = append(l.order, own)
	}
	l.byKey[key], l.copied[own] = own, true
	return own
}

func (p *Predicate) merge(q *Predicate) {
	p.Clauses, p.Modes = append(p.Clauses, q.Clauses...), append(p.Modes, q.Modes...)
	p.Dynamic, p.Multifile, p.Discontiguous = p.Dynamic || q.Dynamic, p.Multifile || q.Multifile, p.Discontiguous || q.Discontiguous
	p.Exported, p.Public, p.Transparent = p.Exported || q.Exported, p.Public || q.Public, p.Transparent || q.Transparent
	p.Generated, p.Blocks, p.Tabled = p.Generated || q.Generated, p.Blocks || q.Blocks, p.Tabled || q.Tabled
	p.defined, p.redefined = p.defined || q.defined, p.redefined || q.redefined
	p.Doc, p.Equivalent = cmp.Or(p.Doc, q.Doc), cmp.Or(p.Equivalent, q.Equivalent)
	if p.Meta == nil {
		p.Meta = q.Meta
	}
	if p.TableModes == nil {
		p.TableModes = q.TableModes
	}
}

func (l *linker) addExports(r *reading) {
	exports := r.exports
	if r.exportsAll {
		exports = nil
		for _, p := range l.order {
			if p.Module == r.file.Module {
				exports = append(exports, p.Key)
			}
		}
	}
	for _, key := range exports {
		l.exported[key.Module] = append(l.exported[key.Module], indicator{key.Name, key.Arity})
		p := l.byKey[key]
		if r.hasForeign && (p == nil || !p.defined) && !r.importsByName(key) {
			p = l.own(key)
			p.Generated, p.defined = true, true
		}
		if p != nil && !p.Exported {
			l.own(key).Exported = true
		}
	}
}

func (r *reading) importsByName(key Key) bool {
	return slices.ContainsFunc(r.imports, func(i importation) bool {
		return slices.ContainsFunc(i.filter.listed, func(n renaming) bool { return n.as == key.Name && n.arity == key.Arity })
	})
}

// offered returns the names that a module exports, its re-exports included.
func (l *linker) offered(module string) []indicator {
	if names, ok := l.offers[module]; ok {
		return names
	}
	names := slices.Clip(l.exported[module])
	l.offers[module] = names // for a cycle of re-exports
	if len(l.reexports[module]) == 0 {
		return names
	}
	seen := map[indicator]bool{}
	for _, i := range l.reexports[module] {
		for _, n := range l.imported(i) {
			if name := (indicator{n.as, n.arity}); !seen[name] {
				seen[name] = true
				names = append(names, name)
			}
		}
	}
	l.offers[module] = names
	return names
}

// imported returns the names that an import brings in.
func (l *linker) imported(i importation) []renaming {
	names := slices.DeleteFunc(slices.Clone(i.filter.listed), func(n renaming) bool { return n.as == "" })
	if i.filter.only {
		return names
	}
	add := func(name indicator) {
		if !i.filter.lists(name) {
			names = append(names, renaming{name, name.name})
		}
	}
	if i.isLibrary {
		for _, p := range stdlib.Exports(i.from) {
			add(indicator{p.Name, p.Arity})
		}
		return names
	}
	for _, name := range l.offered(i.from) {
		add(name)
	}
	return names
}

func (f importFilter) lists(name indicator) bool {
	return slices.ContainsFunc(f.listed, func(n renaming) bool { return n.indicator == name })
}

func (l *linker) addImport(i importation) {
	s := l.scope(i.into)
	if i.isLibrary && !i.filter.only {
		// A whole library is searched when a name is resolved, which is cheaper than listing it.
		s.libraries = append(s.libraries, i)
		i.filter.only = true
	}
	for _, n := range l.imported(i) {
		name := indicator{n.as, n.arity}
		if _, taken := s.imports[name]; taken || !i.isLibrary && i.from == i.into {
			continue
		}
		if s.imports == nil {
			s.imports = map[indicator]origin{}
		}
		s.imports[name] = origin{from: i.from, name: n.name, isLibrary: i.isLibrary}
	}
}

func (l *linker) finishPredicates() {
	var positions map[*File][]int
	l.predicates = l.order[:0] // filtered in place
	for _, first := range l.order {
		key, p := first.Key, l.byKey[first.Key]
		if !p.defined && !p.Tabled || len(p.Clauses) == 0 && l.isImportedDeclaration(p) {
			delete(l.byKey, key)
			continue
		}
		l.scope(key.Module)
		if n := len(p.Clauses); n > 1 && p.Clauses[0].File != p.Clauses[n-1].File {
			if positions == nil {
				positions = l.positions()
			}
			slices.SortStableFunc(p.Clauses, func(a, b *Clause) int { return compareLoadOrder(a, b, positions) })
		}
		if !p.Multifile && l.user.dialect == prolog.SWI && stdlib.IsMultifile(key.Module, key.Name, key.Arity) {
			p = l.own(key)
			p.Multifile = true
		}
		l.predicates = append(l.predicates, p)
	}
}

// isImportedDeclaration tells a dynamic declaration that repeats that of a predicate which the module imports.
func (l *linker) isImportedDeclaration(p *Predicate) bool {
	o, ok := l.scope(p.Module).imports[indicator{p.Name, p.Arity}]
	if !ok || o.isLibrary || !p.Dynamic || p.Generated || o.from == p.Module {
		return false
	}
	other := l.byKey[Key{o.from, o.name, p.Arity}]
	return other != nil && other.Dynamic
}

func (l *linker) positions() map[*File][]int {
	positions := make(map[*File][]int, len(l.instances))
	for _, file := range l.instances {
		positions[file.reading.file] = file.position
	}
	return positions
}

// compareLoadOrder puts an included file's clauses where its directive stands.
func compareLoadOrder(a, b *Clause, positions map[*File][]int) int {
	p, q := positions[a.File], positions[b.File]
	at := func(position []int, i int, c *Clause) int {
		if i < len(position) {
			return position[i]
		}
		return c.Offset
	}
	n := min(len(p), len(q))
	return cmp.Or(slices.Compare(p[:n], q[:n]), cmp.Compare(at(p, n, a), at(q, n, b)))
}
