package project

import (
	"cmp"
	"reflect"
	"slices"

	"shlin/prolog"
	"shlin/prolog/stdlib"
)

// joiner joins the readings into a Program, and resolves the imports of its modules. A predicate that
// only one file speaks of is shared with that file's reading; any other is copied before it is changed.
type joiner struct {
	*Program
	// firstFile holds the file that first speaks of each of the predicates, or -1.
	firstFile []int

	exported  map[string][]indicator
	reexports map[string][]importation
	offers    map[string][]indicator
}

// composite is the recipe of a predicate that is not simply one file's record.
type composite struct {
	// files are the indexes of those that have a record of it.
	files []int
	// added holds the properties that come from elsewhere.
	added Predicate
}

// join takes from an older program, which may be nil, the imports if they must be the same.
func join(instances []*instance, older *Program) *Program {
	count := 0
	for _, file := range instances {
		count += len(file.reading.predicates)
	}
	j := &joiner{
		Program:   &Program{layout: newLayout(len(instances), count), instances: instances, predicates: make([]*Predicate, 0, count)},
		firstFile: make([]int, 0, count),
		exported:  map[string][]indicator{}, reexports: map[string][]importation{}, offers: map[string][]indicator{},
	}
	if len(instances) > 0 {
		j.user.dialect = instances[0].setting.dialect
	}
	for _, file := range instances {
		j.addFile(file.reading)
	}
	for _, file := range instances {
		j.addExports(file.reading)
	}
	sameImports := older != nil && slices.EqualFunc(instances, older.instances, importsAlike)
	for _, file := range instances {
		for _, i := range file.reading.imports {
			if s := j.scope(i.into); sameImports {
				s.imports, s.libraries = older.scopes[i.into].imports, older.scopes[i.into].libraries
			} else {
				j.addImport(i)
			}
		}
	}
	j.spreadIncompleteness()
	j.finishPredicates()
	return j.Program
}

func importsAlike(a, b *instance) bool {
	return !a.reading.exportsAll && a.reading.linksLike(b.reading)
}

func (r *reading) linksLike(other *reading) bool {
	return r == other || reflect.DeepEqual(&r.linkage, &other.linkage)
}

func (j *joiner) scope(module string) *scope {
	s := j.scopes[module]
	if s == nil {
		s = &scope{name: module, parent: j.user, dialect: j.user.dialect}
		j.scopes[module] = s
	}
	return s
}

func (j *joiner) addFile(r *reading) {
	index := len(j.Files)
	j.Files = append(j.Files, r.file)
	if _, known := j.byPath[r.file.Path]; !known {
		j.byPath[r.file.Path] = index
	}
	if r.file.IsModule {
		s := j.scope(r.file.Module)
		s.declared, s.dialect = true, r.file.Dialect
	}
	for _, unit := range r.units {
		// Units of one name in several files may not make inheritance a cycle.
		if s, parent := j.scope(unit.module), j.scope(unit.parent); !parent.inherits(s) {
			s.declared, s.parent, s.dialect = true, parent, r.file.Dialect
		}
	}
	for _, module := range r.incomplete {
		j.scope(module).incomplete = true
	}
	for _, p := range r.predicates {
		if j.Predicate(p.Key) == nil {
			j.addPredicate(p, index)
			continue
		}
		own, recipe := j.own(p.Key)
		own.merge(p)
		recipe.files = append(recipe.files, index)
	}
	for _, i := range r.imports {
		if i.reexport {
			j.reexports[i.into] = append(j.reexports[i.into], i)
		}
	}
}

func (j *joiner) addPredicate(p *Predicate, file int) {
	j.byKey[p.Key] = len(j.predicates)
	j.predicates, j.firstFile = append(j.predicates, p), append(j.firstFile, file)
}

// own returns a predicate that may be changed, and its recipe.
func (j *joiner) own(key Key) (*Predicate, *composite) {
	if j.Predicate(key) == nil {
		j.addPredicate(&Predicate{Key: key}, -1)
	}
	i, recipe := j.byKey[key], j.composites[key]
	if recipe == nil {
		own := &Predicate{Key: key}
		own.merge(j.predicates[i])
		recipe = &composite{}
		if first := j.firstFile[i]; first >= 0 {
			recipe.files = []int{first}
		}
		j.predicates[i], j.composites[key] = own, recipe
	}
	return j.predicates[i], recipe
}

func (j *joiner) addProperties(key Key, properties *Predicate) {
	own, recipe := j.own(key)
	own.merge(properties)
	recipe.added.merge(properties)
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

func (j *joiner) addExports(r *reading) {
	exports := r.exports
	if r.exportsAll {
		exports = nil
		for _, p := range j.predicates {
			if p.Module == r.file.Module && p.exists() {
				exports = append(exports, p.Key)
			}
		}
	}
	for _, key := range exports {
		j.exported[key.Module] = append(j.exported[key.Module], indicator{key.Name, key.Arity})
		switch p := j.Predicate(key); {
		case r.hasForeign && (p == nil || !p.defined) && !r.importsByName(key):
			j.addProperties(key, &Predicate{Generated: true, defined: true, Exported: true})
		case p != nil && !p.Exported:
			j.addProperties(key, &Predicate{Exported: true})
		}
	}
}

func (r *reading) importsByName(key Key) bool {
	return slices.ContainsFunc(r.imports, func(i importation) bool {
		return slices.ContainsFunc(i.filter.listed, func(n renaming) bool { return n.as == key.Name && n.arity == key.Arity })
	})
}

// offered returns the names that a module exports, its re-exports included.
func (j *joiner) offered(module string) []indicator {
	if names, ok := j.offers[module]; ok {
		return names
	}
	names := slices.Clip(j.exported[module])
	j.offers[module] = names // for a cycle of re-exports
	if len(j.reexports[module]) == 0 {
		return names
	}
	seen := map[indicator]bool{}
	for _, i := range j.reexports[module] {
		for _, n := range j.imported(i) {
			if name := (indicator{n.as, n.arity}); !seen[name] {
				seen[name] = true
				names = append(names, name)
			}
		}
	}
	j.offers[module] = names
	return names
}

// imported returns the names that an import brings in.
func (j *joiner) imported(i importation) []renaming {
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
		for _, p := range stdlib.ExportsIn(string(j.scope(i.into).dialect), i.from) {
			add(indicator{p.Name, p.Arity})
		}
		return names
	}
	for _, name := range j.offered(i.from) {
		add(name)
	}
	return names
}

func (f importFilter) lists(name indicator) bool {
	return slices.ContainsFunc(f.listed, func(n renaming) bool { return n.indicator == name })
}

func (j *joiner) addImport(i importation) {
	s := j.scope(i.into)
	if i.isLibrary && !i.filter.only {
		// A whole library is searched when a name is resolved, which is cheaper than listing it.
		s.libraries = append(s.libraries, i)
		i.filter.only = true
	}
	for _, n := range j.imported(i) {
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

// spreadIncompleteness marks the modules that import all of one which re-exports something unseen.
func (j *joiner) spreadIncompleteness() {
	var vague []string
	for _, file := range j.instances {
		vague = append(vague, file.reading.exportsUnseen...)
	}
	for i := 0; i < len(vague); i++ {
		for _, file := range j.instances {
			for _, imported := range file.reading.imports {
				if imported.from != vague[i] || imported.isLibrary {
					continue
				}
				j.scope(imported.into).incomplete = true
				if imported.reexport && !slices.Contains(vague, imported.into) {
					vague = append(vague, imported.into)
				}
			}
		}
	}
}

// exists tells a predicate from one that is only described.
func (p *Predicate) exists() bool { return p.defined || p.Tabled }

func (j *joiner) finishPredicates() {
	kept := make([]*Predicate, 0, len(j.predicates))
	for i, p := range j.predicates {
		key := p.Key
		if !p.exists() || len(p.Clauses) == 0 && j.isImportedDeclaration(p) {
			delete(j.byKey, key)
			delete(j.composites, key)
			continue
		}
		j.scope(key.Module)
		if !p.Multifile && j.user.dialect == prolog.SWI && stdlib.IsMultifile(key.Module, key.Name, key.Arity) {
			j.addProperties(key, &Predicate{Multifile: true})
		}
		if p = j.predicates[i]; spansFiles(p) {
			j.sortClauses(p, j.composites[key].files)
		}
		kept = append(kept, p)
	}
	if len(kept) < len(j.predicates) {
		for i, p := range kept {
			j.byKey[p.Key] = i
		}
	}
	j.predicates = kept
}

// isImportedDeclaration tells a dynamic declaration that repeats that of a predicate which the module imports.
func (j *joiner) isImportedDeclaration(p *Predicate) bool {
	o, ok := j.scope(p.Module).imports[indicator{p.Name, p.Arity}]
	if !ok || o.isLibrary || !p.Dynamic || p.Generated || o.from == p.Module {
		return false
	}
	other := j.Predicate(Key{o.from, o.name, p.Arity})
	return other != nil && other.Dynamic
}
