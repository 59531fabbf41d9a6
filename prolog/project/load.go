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
	v := s.newView(ctx)
	paths = absoluteSet(paths)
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
	l := g.load(roots, requested)
	if surroundings := g.surroundings(l, paths); len(surroundings) > 0 {
		l = g.load(slices.Concat(surroundings, roots), requested)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return link(l.instances), nil
}

// load reads the roots, each after those among them that load it.
func (g *graph) load(roots []string, requested map[string]bool) *loader {
	l := g.newLoader(requested)
	for _, path := range roots {
		l.spellings.first(g.view, path, true)
	}
	for _, path := range slices.Concat(g.tops(roots), roots) {
		if s, err := g.open(path); err == nil && g.ctx.Err() == nil {
			l.loadRoot(s)
		}
	}
	return l
}

// surroundings returns the loaders of those modules among paths that turned out to need them.
func (g *graph) surroundings(l *loader, paths []string) []string {
	var needed []string
	for _, path := range g.tops(paths) {
		file := l.byPath[path]
		if file == nil || file.reading == nil || !file.reading.file.IsModule {
			continue
		}
		lacksAlias := slices.ContainsFunc(file.reading.steps, func(s step) bool { return s.answer.unknown })
		if !lacksAlias && !slices.ContainsFunc(file.reading.file.Clauses, isBroken) {
			continue
		}
		loaders := g.climb(path, true)
		if slices.ContainsFunc(loaders, func(loader string) bool { return g.helps(loader, file.reading) }) {
			needed = append(needed, loaders...)
		}
	}
	return needed
}

func isBroken(c *Clause) bool { return c.Err != nil }

// maxRetries bounds the broken clauses that are tried again under a loader's operators.
const maxRetries = 8

// helps reports whether a loader defines an alias that a module lacks, or operators that mend one of its clauses.
func (g *graph) helps(loader string, module *reading) bool {
	o := g.outline(loader, false)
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
