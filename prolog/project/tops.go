package project

import (
	"context"
	"slices"
)

// Tops returns what Loaders does, and the fewest of those files and path itself that load all the rest, sorted.
// Files with the same tops are parts of one program.
func (s *Snapshot) Tops(ctx context.Context, path string) (tops, loaders []string, err error) {
	path = absolute(path)
	g := s.newView(ctx).newGraph()
	loaders = g.climb(path, true)
	all := append([]string{path}, loaders...)
	slices.Sort(all)
	return g.tops(all), loaders, ctx.Err()
}
