package project

// Not every program is joined by directives: a makefile, a computed load or the user at the top level may do it.
// The rest of the workspace then tells whether what a file lacks is a mistake. It is looked at only when a check asks.

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// Neighbours answers questions about the files around a program, as they were when it was first asked.
// It is safe for concurrent use.
type Neighbours struct {
	view       func() *view
	loaders    memo[[]string]
	sharers    memo[[]string]
	hosts      memo[map[indicator]string]
	imports    memo[map[indicator]string]
	registered memo[map[string]string]
}

// Neighbours returns the workspace around the program.
func (p *Program) Neighbours() *Neighbours { return p.neighbours.Load() }

func (s *Snapshot) newNeighbours() *Neighbours {
	return &Neighbours{view: sync.OnceValue(func() *view { return s.newView(context.Background()) })}
}

// find returns the other files of a file's workspace that seem to fit, those of its own folder first.
func (n *Neighbours) find(path string, fits func(glance) bool) (found []string) {
	v := n.view()
	roots := v.options.rootsOf(path)
	underRoots, _ := v.rootFolders.get("", func() ([]*folder, error) { return v.foldersUnderRoots(), nil })
	for i, f := range append([]*folder{v.ownFolder(filepath.Dir(path))}, underRoots...) {
		if len(f.files) == 0 || i > 0 && (filepath.Dir(f.files[0].path) == filepath.Dir(path) ||
			!slices.ContainsFunc(roots, func(root string) bool {
				return strings.HasPrefix(f.files[0].path, root) && isWithin(root, f.files[0].path)
			})) {
			continue
		}
		for _, file := range f.files {
			if file.path != path && file.glance != nil && fits(file.glance()) && !f.inner.leavesOut(file.path, false) {
				found = append(found, file.path)
			}
		}
	}
	return found
}

// Defining returns another file without a module that seems to have a clause of a name, or "".
func (n *Neighbours) Defining(f *File, name string) string {
	found := n.find(f.Path, func(g glance) bool {
		_, has := slices.BinarySearch(g.heads, name)
		return has && !g.isModule
	})
	return cmp.Or(found...)
}

// Housing returns a module in another folder that seems to have a clause of a name, or "".
func (n *Neighbours) Housing(f *File, name string) string {
	found := n.find(f.Path, func(g glance) bool {
		_, has := slices.BinarySearch(g.heads, name)
		return has && g.isModule
	})
	if len(found) == 0 || filepath.Dir(found[0]) == filepath.Dir(f.Path) {
		return ""
	}
	return found[0]
}

// Expanding returns another file whose term expansion seems to take the directives of a name, or "".
func (n *Neighbours) Expanding(f *File, directive string) string {
	return cmp.Or(n.find(f.Path, func(g glance) bool { return slices.Contains(g.expanded, directive) })...)
}

// Ignore reports whether a .gitignore names a missing file, which is then made or fetched by a build.
func (n *Neighbours) Ignore(f *File, missing Link) bool {
	v := n.view()
	for _, root := range v.options.rootsOf(f.Path) {
		for _, path := range missing.Sought() {
			if isWithin(root, path) && (isIgnored(root, path) || isIgnored(root, path+".pl")) {
				return true
			}
		}
	}
	return false
}

// LoadAtRunTime reports whether a goal in another file seems to load a file.
func (n *Neighbours) LoadAtRunTime(f *File) bool {
	return n.find(f.Path, func(g glance) bool { return g.loadsAny || slices.Contains(g.loads, stem(f.Path)) }) != nil
}

// manyFiles is the size from which a folder shows a habit.
const manyFiles = 5

// AreLoose reports whether a file's folder has many, and none of them loads another: their user consults them by hand.
func (n *Neighbours) AreLoose(f *File) bool {
	v := n.view()
	files := v.ownFolder(filepath.Dir(f.Path)).files
	return len(files) >= manyFiles && !slices.ContainsFunc(files, func(file indexedFile) bool {
		return file.loads != "" && len(v.outline(file.path, true).loads) > 0
	})
}

// LoadForeignCode reports whether another file does so. Such code can define predicates in any module.
func (n *Neighbours) LoadForeignCode(f *File) bool {
	return n.find(f.Path, func(g glance) bool { return g.loadsForeign }) != nil
}

// Loaders returns the files whose directives load a file, directly or not, sorted.
func (n *Neighbours) Loaders(f *File) []string { return n.loadersOf(f.Path) }

func (n *Neighbours) loadersOf(path string) []string {
	found, _ := n.loaders.get(path, func() ([]string, error) { return n.view().newGraph().climb(path, true), nil })
	return found
}

// maxSharers bounds the files whose operators are tried on one clause.
const maxSharers = 8

// Mending returns another file that gives the module user operators with which a broken clause can be read, or "".
func (n *Neighbours) Mending(f *File, broken prolog.Placed) string {
	syntax := f.SyntaxAt(broken.Offset)
	if !syntax.WithUnknownOperators().MayLackOperators(broken.Text) {
		return ""
	}
	var names []string
	for token := range prolog.Tokens(broken.Text, syntax) {
		// The name to blame is at the error, or just before it.
		if names = append(names, broken.Text[token.Span.Start:token.Span.End]); token.Span.End > broken.Err.Span.Start {
			break
		}
	}
	v := n.view()
	for _, name := range names[max(0, len(names)-2):] {
		for _, path := range n.sharersOf(f.Path, name) {
			if _, err := prolog.ParseTerm(broken.Text, v.syntaxes.withOps(syntax, v.outline(path, true).shared)); err == nil {
				return path
			}
		}
	}
	if f.IsModule || len(f.Links) > 0 {
		return ""
	}
	// An example that imports nothing at all is for a session in which the project's library is loaded.
	for _, name := range names[max(0, len(names)-2):] {
		modules := n.find(f.Path, func(g glance) bool { return g.isModule && strings.Contains(g.operators, name) })
		for _, path := range modules[:min(len(modules), maxSharers)] {
			if s, err := v.open(path); err == nil && filepath.Dir(path) != filepath.Dir(f.Path) {
				if _, err := prolog.ParseTerm(broken.Text, v.syntaxes.withOps(syntax, s.header().operators)); err == nil {
					return path
				}
			}
		}
	}
	return ""
}

// sharersOf returns files without a module that declare an operator, or import it from a module that does.
func (n *Neighbours) sharersOf(path, name string) []string {
	found, _ := n.sharers.get(path+soughtSeparator+name, func() (sharers []string, _ error) {
		if strings.ContainsAny(name, `()[]{},|"`) {
			return nil, nil
		}
		v := n.view()
		for _, declarer := range n.find(path, func(g glance) bool { return strings.Contains(g.operators, name) }) {
			candidates := []string{declarer}
			if v.isModule(declarer) {
				candidates = append(slices.Clip(v.mentioning(declarer)), declarer) // it may declare it in user
			}
			// The file's own loaders come first, as they say the most.
			for _, other := range slices.Concat(n.loadersOf(path), candidates) {
				if len(sharers) < maxSharers && !slices.Contains(sharers, other) && other != path && (other == declarer || !v.isModule(other)) &&
					slices.ContainsFunc(v.outline(other, true).shared, func(op operator) bool { return op.Name == name }) {
					sharers = append(sharers, other)
				}
			}
		}
		return sharers, nil
	})
	return found
}

// Supplying returns a file that loads a module, directly or not, and puts a predicate into user, from which the module inherits it; or "".
func (n *Neighbours) Supplying(f *File, name string, arity int) string {
	supplies, _ := n.hosts.get(f.Path, func() (map[indicator]string, error) {
		v, supplies := n.view(), map[indicator]string{}
		for _, host := range n.loadersOf(f.Path) {
			if !v.isModule(host) {
				for _, name := range v.offeredBy(host, map[string]bool{}, true) {
					supplies[name] = host
				}
			}
		}
		return supplies, nil
	})
	return supplies[indicator{name, arity}]
}

// maxScripts bounds the files whose imports are looked at: those of the own folder, then the nearest to the root.
const maxScripts = 48

// Importing returns any file without a module that imports a predicate into user, or "".
func (n *Neighbours) Importing(f *File, name string, arity int) string {
	v := n.view()
	supplies, _ := n.imports.get(filepath.Dir(f.Path), func() (map[indicator]string, error) {
		supplies, seen := map[indicator]string{}, map[string]bool{}
		scripts := n.find(f.Path, func(g glance) bool { return g.imports && !g.isModule })
		for _, script := range scripts[:min(len(scripts), maxScripts)] {
			for _, name := range v.offeredBy(script, seen, false) {
				supplies[name] = cmp.Or(supplies[name], script)
			}
		}
		return supplies, nil
	})
	return supplies[indicator{name, arity}]
}

// assertedBy returns the predicates to which a file's goals add clauses in their own module.
func assertedBy(f *File) (names []indicator) {
	visit := func(t *prolog.Term) bool {
		if hasTrait(t, stdlib.Adds) {
			_, head, _, _ := lang.SplitClause(t.Args[0])
			names = append(names, indicator{head.Name, len(head.Args)})
		}
		return true
	}
	for _, c := range f.Clauses {
		c.Term.Walk(visit)
	}
	for _, d := range f.Directives {
		d.Term.Walk(visit)
	}
	return names
}

// offeredBy returns the predicates that a file gives to the module that loads it. Those that it defines in user are optional.
func (v *view) offeredBy(path string, seen map[string]bool, defined bool) (names []indicator) {
	s, err := v.open(path)
	if err != nil || seen[path] {
		return nil
	}
	seen[path] = true
	l := v.newLoader(map[string]bool{path: !v.isModule(path)})
	l.shallow = true
	r := l.loadRoot(s).reading
	for _, key := range r.exports {
		names = append(names, indicator{key.Name, key.Arity})
	}
	for _, p := range r.predicates {
		if defined && p.Module == User && p.exists() {
			names = append(names, indicator{p.Name, p.Arity})
		}
	}
	if defined && !r.file.IsModule {
		names = append(names, assertedBy(r.file)...)
	}
	for _, step := range r.steps {
		switch {
		case step.module != User && !step.reexport:
		case step.filter.only:
			for _, listed := range step.filter.listed {
				names = append(names, indicator{listed.as, listed.arity})
			}
		case step.answer.library != "":
			for _, p := range stdlib.ExportsIn(string(r.file.Dialect), step.answer.library) {
				names = append(names, indicator{p.Name, p.Arity})
			}
		case step.answer.path != "":
			names = append(names, v.offeredBy(step.answer.path, seen, defined)...)
		}
	}
	return names
}
