package project

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
)

// outline is what a file shows of the load graph when it is read by itself.
type outline struct {
	loads []string
	// unresolved are the names under an alias that some other file must define.
	unresolved []string
	aliases    []string
	shared     []operator
	// requested is the guess under which it was read.
	requested bool
}

// outline reads a file by itself. As a rule that is also how the loader will find it,
// and then the work is not repeated; requested is the guess at File.Requested.
func (v *view) outline(path string, requested bool) *outline {
	o, _ := v.outlines.get(path, func() (*outline, error) {
		o := &outline{requested: requested}
		if s, err := v.open(path); err == nil {
			l := v.newLoader(map[string]bool{path: requested})
			l.shallow = true
			if r := l.loadRoot(s).reading; r != nil {
				o.add(r.steps)
				o.shared = l.shared
			}
		}
		return o, nil
	})
	return o
}

func (o *outline) add(steps []step) {
	for _, s := range steps {
		switch {
		case s.kind == addSearchPath:
			o.aliases = append(o.aliases, s.alias)
		case s.answer.path != "":
			o.loads = append(o.loads, s.answer.path)
		case s.answer.unknown:
			o.unresolved = append(o.unresolved, s.spec.path)
		}
	}
}

// mayLoad takes a name under an unknown alias for any path that ends in it.
func (o *outline) mayLoad(path string) bool {
	return slices.Contains(o.loads, path) || slices.ContainsFunc(o.unresolved, func(name string) bool {
		name = string(filepath.Separator) + filepath.FromSlash(name)
		return strings.HasSuffix(path, name) || strings.HasSuffix(strings.TrimSuffix(path, filepath.Ext(path)), name)
	})
}

// graph is the part of the load graph that has been looked at.
type graph struct {
	*view
	loads map[string][]string
}

func (v *view) newGraph() *graph { return &graph{view: v, loads: map[string][]string{}} }

// explore adds all that the paths load, reading the files in parallel.
func (g *graph) explore(paths []string, requested map[string]bool) {
	byStem := map[string][]string{}
	spellings := spellings{}
	for _, path := range paths {
		spellings.first(g.view, path, true)
		byStem[stem(path)] = append(byStem[stem(path)], path)
	}
	seen := setOf(paths)
	for frontier := paths; len(frontier) > 0 && g.ctx.Err() == nil; {
		inParallel(g.ctx, len(frontier), func(i int) {
			g.outline(frontier[i], requested[frontier[i]] || !g.isModule(frontier[i]))
		})
		var next []string
		for _, path := range frontier {
			if g.ctx.Err() != nil {
				return
			}
			o := g.outline(path, false)
			g.loads[path] = nil
			for _, name := range o.unresolved {
				for _, other := range byStem[stem(name)] {
					if o.mayLoad(other) {
						g.loads[path] = append(g.loads[path], other)
					}
				}
			}
			for _, loaded := range o.loads {
				loaded = spellings.first(g.view, loaded, requested[loaded])
				g.loads[path] = append(g.loads[path], loaded)
				if !seen[loaded] {
					seen[loaded] = true
					next = append(next, loaded)
				}
			}
		}
		frontier = next
	}
}

// readAhead reads in parallel the modules that a file loads, for the loader to find them done. It leaves
// other files, and stops at an operator that all modules share, as the loader would read those differently.
func (v *view) readAhead(path string) {
	seen, spellings := map[string]bool{path: true}, spellings{}
	spellings.first(v, path, true)
	for frontier := []string{path}; len(frontier) > 0; {
		outlines := make([]*outline, len(frontier))
		inParallel(v.ctx, len(frontier), func(i int) {
			if requested := frontier[i] == path; requested || v.isModule(frontier[i]) {
				outlines[i] = v.outline(frontier[i], requested)
			}
		})
		frontier = nil
		for _, o := range slices.DeleteFunc(outlines, func(o *outline) bool { return o == nil }) {
			if len(o.shared) > 0 {
				return
			}
			for _, loaded := range o.loads {
				if loaded = spellings.first(v, loaded, false); !seen[loaded] {
					seen[loaded], frontier = true, append(frontier, loaded)
				}
			}
		}
	}
}

// reach adds to seen all that path loads, itself included, and calls visit for each addition.
func (g *graph) reach(path string, seen map[string]bool, visit func(string)) {
	for stack := []string{path}; len(stack) > 0; {
		path, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if !seen[path] {
			seen[path] = true
			visit(path)
			stack = append(stack, g.loads[path]...)
		}
	}
}

// tops returns the fewest paths that load all the rest, in their order. Of a cycle it takes a module if there is one.
func (g *graph) tops(paths []string) []string {
	if len(g.loads) == 0 {
		return paths
	}
	var modules, others, starts []string
	for _, path := range paths {
		if g.isModule(path) {
			modules = append(modules, path)
		} else {
			others = append(others, path)
		}
	}
	seen := map[string]bool{}
	for _, path := range append(modules, others...) {
		if !seen[path] {
			starts = append(starts, path)
			g.reach(path, seen, func(string) {})
		}
	}
	// No start is reached from an earlier one, so the tops are those not reached from a later one.
	clear(seen)
	isTop := map[string]bool{}
	for _, path := range slices.Backward(starts) {
		isTop[path] = !seen[path]
		g.reach(path, seen, func(string) {})
	}
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return !isTop[path] })
}

// climb returns the files that load path, directly or not, sorted. Unless it is told
// to go all the way, it stops at modules, which need nothing from their own loaders.
func (g *graph) climb(path string, allTheWay bool) []string {
	seen := map[string]bool{path: true}
	var found []string
	for queue := []string{path}; len(queue) > 0 && g.ctx.Err() == nil; queue = queue[1:] {
		loaded := queue[0]
		candidates := g.mentioning(loaded)
		inParallel(g.ctx, len(candidates), func(i int) { g.outline(candidates[i], !allTheWay) })
		for _, loader := range candidates {
			if !g.mayLoad(loader, g.outline(loader, !allTheWay), loaded) {
				continue
			}
			g.loads[loader] = append(g.loads[loader], loaded)
			if seen[loader] {
				continue
			}
			seen[loader] = true
			found = append(found, loader)
			if allTheWay || !g.isModule(loader) {
				queue = append(queue, loader)
			}
		}
	}
	slices.Sort(found)
	return found
}

// Loaders returns the files under the roots or in path's own folder that load path, directly or not, sorted.
func (s *Snapshot) Loaders(ctx context.Context, path string) ([]string, error) {
	found := s.newView(ctx).newGraph().climb(absolute(path), true)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return found, nil
}
