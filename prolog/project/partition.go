package project

import (
	"context"
	"slices"
)

// Partition splits paths into independent programs, so that two scripts that both define
// main/0 are not mixed. Each path, made absolute, is in one group; order is kept.
//
// A script, which is a file without a module that nothing else loads, has a group of its own
// with the files that it loads. Modules that load a common file are together, unless that would
// bring two modules of one name together. A non-module part of several groups is by itself, and
// its Load finds them all. A path that cannot be read is by itself too, and its Load says why.
func (s *Snapshot) Partition(ctx context.Context, paths []string) ([][]string, error) {
	paths = absoluteSet(paths)
	g := s.newView(ctx).newGraph()
	g.explore(paths, setOf(paths))
	owners := map[string][]*family{}
	for _, top := range g.tops(paths) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		g.addFamily(top, owners)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var groups [][]string
	index := map[*family]int{}
	for _, path := range paths {
		f := owners[path][0].root()
		inSeveral := slices.ContainsFunc(owners[path], func(other *family) bool { return other.root() != f })
		if _, err := g.open(path); err != nil || inSeveral && !g.isModule(path) {
			f = &family{}
		}
		if _, ok := index[f]; !ok {
			index[f] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[f]] = append(groups[index[f]], path)
	}
	return groups, nil
}

// family is a set of files that can be one program, in a union-find structure.
type family struct {
	mergedInto *family
	isScript   bool
	modules    map[string]string // name to path
}

func (f *family) root() *family {
	for f.mergedInto != nil {
		f = f.mergedInto
	}
	return f
}

// addFamily makes a family of all that top loads, and joins it to those that it overlaps.
func (g *graph) addFamily(top string, owners map[string][]*family) {
	f := &family{isScript: !g.isModule(top), modules: map[string]string{}}
	var overlapping []*family
	g.reach(top, map[string]bool{}, func(path string) {
		if g.isModule(path) {
			s, _ := g.open(path)
			f.modules[s.header().module] = path
		}
		for _, other := range owners[path] {
			if other = other.root(); !other.isScript && !slices.Contains(overlapping, other) {
				overlapping = append(overlapping, other)
			}
		}
		owners[path] = append(owners[path], f)
	})
	for _, other := range overlapping {
		f.join(other)
	}
}

func (f *family) join(other *family) {
	small, large := f.root(), other.root()
	if len(small.modules) > len(large.modules) {
		small, large = large, small
	}
	if small == large || small.isScript || large.isScript {
		return
	}
	for name, path := range small.modules {
		if known, ok := large.modules[name]; ok && known != path {
			return
		}
	}
	for name, path := range small.modules {
		large.modules[name] = path
	}
	small.mergedInto, small.modules = large, nil
}
