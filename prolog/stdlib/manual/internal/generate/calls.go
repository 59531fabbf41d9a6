package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// mostInAFile keeps a generated file from outvoting those that people wrote.
const mostInAFile = 20

type tally struct{ calls, inDirectives int }

// callLines lists the predicates from the most called. It averages the square roots of each folder's shares, which
// prefers what all programs call to what one calls often. A folder weighs as the square root of its calls.
func callLines(folders []string) (lines []string, err error) {
	shares, total := map[*stdlib.Predicate]float64{}, 0.0
	all := map[*stdlib.Predicate]tally{}
	for _, folder := range folders {
		counts, err := countCalls(folder)
		if err != nil {
			return nil, err
		}
		for p, n := range counts {
			shares[p] += math.Sqrt(float64(n.calls))
			all[p] = tally{all[p].calls + n.calls, all[p].inDirectives + n.inDirectives}
		}
	}
	for p, root := range shares {
		shares[p] = root * root
		total += shares[p]
	}
	for _, p := range slices.SortedFunc(maps.Keys(shares), func(a, b *stdlib.Predicate) int {
		return cmp.Or(cmp.Compare(shares[b], shares[a]), cmp.Compare(keyOf(a), keyOf(b)))
	}) {
		perCall := 1e6 * shares[p] / total / float64(all[p].calls)
		inClauses, inDirectives := float64(all[p].calls-all[p].inDirectives), float64(all[p].inDirectives)
		lines = append(lines, fmt.Sprintf("%s\t%.0f\t%.0f", keyOf(p), perCall*inClauses, perCall*inDirectives))
	}
	return lines, nil
}

func countCalls(folder string) (map[*stdlib.Predicate]tally, error) {
	counts := map[*stdlib.Predicate]tally{}
	err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || filepath.Ext(path) != ".pl" {
			return err
		}
		program, err := load(path)
		if err != nil {
			return err
		}
		inFile := map[*stdlib.Predicate]int{}
		count := func(p *stdlib.Predicate, u xref.Unit) {
			if p != nil && inFile[p] < mostInAFile && isPublic(p, path) {
				inFile[p]++
				n := counts[p]
				if n.calls++; u.Directive != nil {
					n.inDirectives++
				}
				counts[p] = n
			}
		}
		walker := xref.NewWalker(program)
		for u := range xref.Units(program.File(path)) {
			if u.Rule != nil && u.Rule.Key.Name == "test" {
				continue // tests have habits of their own, such as assertion/1
			}
			if d := u.Directive; d != nil && d.Declaration {
				count(program.Resolve(d.Module, d.Goal.Name, len(d.Goal.Args)).Library, u)
			}
			walker.Walk(u, func(r xref.Ref) {
				if r.Role == xref.Call {
					count(r.Target.Library, u)
				}
			})
		}
		return nil
	})
	return counts, err
}

// isPublic leaves out hooks, the system's own names, and the helpers that a package in a folder of its own calls.
func isPublic(p *stdlib.Predicate, caller string) bool {
	folder, _, inPackage := strings.Cut(p.Library, "/")
	isHelper := inPackage && strings.Contains(filepath.ToSlash(caller), "/library/"+folder+"/")
	return p.Name[0] != '$' && stdlib.Find(p.Library, p.Name, p.Arity) == p && !isHelper
}
