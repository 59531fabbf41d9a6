package project

import (
	"cmp"
	"slices"
)

func spansFiles(p *Predicate) bool {
	n := len(p.Clauses)
	return n > 1 && p.Clauses[0].File != p.Clauses[n-1].File
}

// waypoint is a request that leads to a file: the offset of its directive, and its rank among the requests.
type waypoint struct{ offset, step int }

// route returns the requests from a root down to a file.
func (p *Program) route(file *instance) []waypoint {
	var route []waypoint
	for ; file.parent >= 0; file = p.instances[file.parent] {
		route = append(route, waypoint{p.instances[file.parent].reading.steps[file.step].offset, file.step})
	}
	route = append(route, waypoint{step: file.step})
	slices.Reverse(route)
	return route
}

// sortClauses puts a loaded file's clauses where its directive stands.
func (p *Program) sortClauses(predicate *Predicate, files []int) {
	routes := make(map[*File][]waypoint, len(files))
	for _, i := range files {
		routes[p.Files[i]] = p.route(p.instances[i])
	}
	at := func(route []waypoint, i int, c *Clause) waypoint {
		if i < len(route) {
			return route[i]
		}
		return waypoint{offset: c.Offset}
	}
	slices.SortStableFunc(predicate.Clauses, func(a, b *Clause) int {
		if a.File == b.File {
			return cmp.Compare(a.Offset, b.Offset)
		}
		r, s, i := routes[a.File], routes[b.File], 0
		for i < len(r) && i < len(s) && r[i] == s[i] {
			i++
		}
		x, y := at(r, i, a), at(s, i, b)
		return cmp.Or(cmp.Compare(x.offset, y.offset), cmp.Compare(x.step, y.step))
	})
}
