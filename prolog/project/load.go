package project

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"shlin/prolog"
)

// Load returns the program made of these files and all that they load. A file that declares
// no module also brings in the files that load it, unless one of the paths does; so does a
// module that cannot be read without their operators or search paths.
//
// It fails if ctx is cancelled or one of the paths cannot be read. Every other fault is a diagnostic.
func (s *Snapshot) Load(ctx context.Context, paths ...string) (*Program, error) {
	paths = absoluteSet(paths)
	last, diskChanges := s.loads.recall(paths)
	next := last.afterEdit(ctx, s, diskChanges)
	if next == nil {
		if last == nil && len(paths) == 1 {
			s.newView(ctx).readAhead(paths[0]) // several paths are explored in parallel anyway
		}
		v := s.newView(ctx)
		var err error
		if next, err = v.loadAfresh(paths); err != nil {
			return nil, err
		}
		next.diskChanges, next.neighbours = diskChanges, s.newNeighbours()
		next.noteBuffers(v)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if last == nil {
		next.program = join(next.instances(), nil)
	} else if next.program = last.program.rejoin(next.instances()); next.program == nil {
		next.program = join(next.instances(), last.program)
	}
	next.program.neighbours.Store(next.neighbours)
	s.loads.remember(next)
	return next.program, nil
}

// loadAfresh looks at every file, though it reads again only those that have changed.
func (v *view) loadAfresh(paths []string) (*loaded, error) {
	requested := setOf(paths)
	g := v.newGraph()
	if len(paths) > 1 {
		g.explore(paths, requested)
	}
	for _, path := range paths {
		if _, err := v.open(path); err != nil {
			return nil, fmt.Errorf("cannot read %s: %w", path, err)
		}
	}
	var hosts []string
	for _, path := range g.tops(paths) {
		if !v.isModule(path) {
			hosts = append(hosts, g.climb(path, false)...)
		}
	}
	maps.Copy(requested, setOf(hosts))
	roots := slices.Concat(hosts, paths)
	l := &loaded{paths: paths, snapshot: v.Snapshot, checked: v.began, bare: g.load(roots, requested)}
	l.tops = indexesOf(g.tops(paths), l.bare)
	l.ancestries, l.buffers = map[string]ancestry{}, map[string]sighting{}
	if l.surroundings = g.surround(l); len(l.surroundings.files) > 0 {
		l.surrounded = g.load(slices.Concat(l.surroundings.files, roots), requested)
	}
	return l, nil
}

// indexesOf returns the first instance of each path that has one.
func indexesOf(paths []string, instances []*instance) (indexes []int) {
	first := make(map[string]int, len(instances))
	for i, file := range slices.Backward(instances) {
		first[file.source.path] = i
	}
	for _, path := range paths {
		if i, ok := first[path]; ok {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// load reads the roots, each after those among them that load it.
func (g *graph) load(roots []string, requested map[string]bool) []*instance {
	l := g.newLoader(requested)
	for _, path := range roots {
		l.spellings.first(g.view, path, true)
	}
	for _, path := range slices.Concat(g.tops(roots), roots) {
		if s, err := g.open(path); err == nil && g.ctx.Err() == nil {
			l.loadRoot(s)
		}
	}
	return l.instances
}

// surroundings are the loaders of those given modules that turned out to need them.
type surroundings struct {
	files []string
	// lacking are the modules whose loaders were looked at.
	lacking []string
}

// ancestry is the files that load a module, with their outlines.
type ancestry struct {
	files    []string
	outlines []*outline
}

// surround adds to l.ancestries those that it has to look for.
func (g *graph) surround(l *loaded) (s surroundings) {
	for _, i := range l.tops {
		path := l.bare[i].source.path
		if !lacksSomething(l.bare[i].reading) {
			continue
		}
		a, known := l.ancestries[path]
		if !known {
			a.files = g.climb(path, true)
			for _, loader := range a.files {
				a.outlines = append(a.outlines, g.outline(loader, false))
			}
			l.ancestries[path] = a
		}
		s.lacking = append(s.lacking, path)
		if slices.ContainsFunc(a.outlines, func(o *outline) bool { return g.helps(o, l.bare[i].reading) }) {
			s.files = append(s.files, a.files...)
		}
	}
	return s
}

// lacksSomething tells a module that may want an alias or an operator from its loaders.
func lacksSomething(r *reading) bool {
	return r != nil && r.file.IsModule &&
		(slices.ContainsFunc(r.steps, func(s step) bool { return s.answer.unknown }) || slices.ContainsFunc(r.file.Clauses, isBroken))
}

func isBroken(c *Clause) bool { return c.Err != nil }

// maxRetries bounds the broken clauses that are tried again under a loader's operators.
const maxRetries = 8

// helps reports whether a loader defines an alias that a module lacks, or operators that mend one of its clauses.
func (g *graph) helps(o *outline, module *reading) bool {
	for _, s := range module.steps {
		if s.answer.unknown && slices.Contains(o.aliases, s.spec.alias) {
			return true
		}
	}
	if len(o.shared) == 0 {
		return false
	}
	syntax, retries := g.syntaxes.withOps(module.file.Syntax, o.shared), 0
	for _, c := range module.file.Clauses {
		if isBroken(c) && retries < maxRetries {
			retries++
			if _, err := prolog.ParseTerm(c.Text, syntax); err == nil {
				return true
			}
		}
	}
	return false
}

func (v *view) isModule(path string) bool {
	s, err := v.open(path)
	return err == nil && s.header().module != ""
}

func setOf(paths []string) map[string]bool {
	set := make(map[string]bool, len(paths))
	for _, path := range paths {
		set[path] = true
	}
	return set
}
