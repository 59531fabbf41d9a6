package project

import (
	"cmp"
	"context"
	"slices"
)

// Group is the given files of one program.
type Group struct {
	// Paths are a file that no other given one loads, and then the given ones that it loads.
	Paths []string
	// Files are what the first path reads them as. They are nil if it cannot be read, or is the only one given.
	Files []*File
}

// Partition splits paths, made absolute, into independent programs, so that two scripts that both define main/0
// are not mixed. A file that two programs load is in both groups. The groups are in the order of their first paths.
// A path that cannot be read is by itself, and its Load says why.
//
// Each program is read in the snapshot of its first path.
func Partition(ctx context.Context, paths []string, snapshotOf func(path string) *Snapshot) ([]Group, error) {
	paths = absoluteSet(paths)
	if len(paths) == 1 {
		return []Group{{Paths: paths}}, ctx.Err()
	}
	given, position := setOf(paths), map[string]int{}
	graphs := map[*Snapshot]*graph{}
	left := map[*graph][]string{}
	for i, path := range paths {
		s := snapshotOf(path)
		if graphs[s] == nil {
			graphs[s] = s.newView(ctx).newGraph()
		}
		position[path], left[graphs[s]] = i, append(left[graphs[s]], path)
	}
	var candidates []candidate
	for g, paths := range left {
		candidates = append(candidates, g.candidates(paths, given)...)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	byPosition := func(a, b Group) int { return cmp.Compare(position[a.Paths[0]], position[b.Paths[0]]) }
	// A file loads at least as much as any file that it loads, so the largest that is left is always a main file.
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Or(cmp.Compare(b.size, a.size), byPosition(a.Group, b.Group)) })
	var groups []Group
	taken := map[string]bool{}
	for _, c := range candidates {
		if !taken[c.Paths[0]] {
			groups = append(groups, c.Group)
			for _, path := range c.Paths {
				taken[path] = true
			}
		}
	}
	slices.SortFunc(groups, byPosition)
	return groups, nil
}

// candidate is a file that may be a main one. Its size counts all that it loads, given or not.
type candidate struct {
	Group
	size int
}

// candidates follows the files that seem to be loaded by no other, until every path has been met.
// Outlines alone do not settle it, as they only guess at the names under an alias.
func (g *graph) candidates(paths []string, given map[string]bool) (all []candidate) {
	g.explore(paths, given)
	met := map[string]bool{}
	for len(paths) > 0 && g.ctx.Err() == nil {
		tops := g.tops(paths)
		found := make([]candidate, len(tops))
		inParallel(g.ctx, len(tops), func(i int) { found[i] = g.follow(tops[i], given) })
		for _, c := range found {
			for _, path := range c.Paths {
				met[path] = true
			}
		}
		all, paths = append(all, found...), slices.DeleteFunc(paths, func(path string) bool { return met[path] })
	}
	return all
}

// follow finds what a file loads. Its program may hold more: the files that load it.
func (v *view) follow(main string, given map[string]bool) (c candidate) {
	l, err := v.loadAfresh([]string{main})
	if err != nil || v.ctx.Err() != nil {
		return candidate{Group: Group{Paths: []string{main}}}
	}
	unvisited := map[string]*File{}
	for _, file := range slices.Backward(l.instances()) {
		unvisited[file.source.path] = file.reading.file
	}
	queue := []*File{unvisited[main]}
	for delete(unvisited, main); len(queue) > 0; queue, c.size = queue[1:], c.size+1 {
		f := queue[0]
		if given[f.Path] {
			c.Paths, c.Files = append(c.Paths, f.Path), append(c.Files, f)
		}
		for _, link := range f.Links {
			if loaded := unvisited[link.Path]; loaded != nil {
				queue = append(queue, loaded)
				delete(unvisited, link.Path)
			}
		}
	}
	return c
}
