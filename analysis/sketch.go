package analysis

import (
	"context"
	"slices"

	"shlin/analysis/internal/entries"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/analysis/settings"
	"shlin/prolog/project"
)

// Sketch returns a stand-in for the result of Analyze, for the clauses of one file, in about the time that its
// edits take. The clauses that the last run has not seen get their states from that run's calls and answers, and
// the others keep theirs. Before the first run the other files count as goals that cannot be followed.
// The result is nil where Analyze would be about as quick.
func (s *Session) Sketch(ctx context.Context, p *project.Program, set settings.Settings, f *project.File) (*Result, error) {
	return s.run(ctx, p, set, modesOf(set), func(u *use, ctx context.Context, s *solve.Solver, set *entries.Set) (*solve.Solution, *entries.Set) {
		return u.sketch(ctx, s, set, f)
	})
}

// A run is slow if it has taken so many visits, and is expected to be if the other files have so many literals.
const (
	slowVisits   = 5000
	slowLiterals = 10_000
)

// sketched is a solution that a sketch can start from.
type sketched struct {
	solution *solve.Solution
	entries  *entries.Set
	// path is that of the one file that it covers, if it is itself a sketch.
	path string
}

func (u *use) sketch(ctx context.Context, s *solve.Solver, set *entries.Set, f *project.File) (*solve.Solution, *entries.Set) {
	base := sketched{solution: u.solution, entries: u.entries}
	switch edits, ok := u.editsFor(s, set.Problem); {
	case ok && len(edits) == 0, u.solution != nil && u.solution.Visited < slowVisits:
		return nil, nil
	case u.solution != nil:
	case set.RuntimeGoals != solve.Traced:
		return nil, nil // only that leaves out callers
	case u.alone.path == f.Path:
		base = u.alone
	case literalsOutside(s.Linker, f) < slowLiterals:
		return nil, nil
	default:
		u.alone = sketchAlone(ctx, s, set, f)
		return u.alone.solution, u.alone.entries
	}
	all, added := extended(base.entries, set, f)
	sketch := s.Sketch(ctx, solve.Sketch{Base: base.solution, Problem: all.Problem, NewRoots: added, Own: s.Linker.PredicatesOf(f)})
	return sketch, all
}

func sketchAlone(ctx context.Context, s *solve.Solver, set *entries.Set, f *project.File) sketched {
	all := *set
	all.Roots = append(slices.Clip(all.Roots), solve.Root{})
	all.Entries = append(slices.Clip(all.Entries), report.Entry{Goal: "any goal", Reason: "the other files are still being analysed", Guessed: true})
	k := solve.Sketch{Problem: all.Problem, NewRoots: rootsIn(set, f), Own: s.Linker.PredicatesOf(f), Outside: len(set.Roots)}
	return sketched{s.Sketch(ctx, k), &all, f.Path}
}

func rootsIn(set *entries.Set, f *project.File) (indices []int) {
	for i, entry := range set.Entries {
		if entry.Place != nil && entry.Place.Path == f.Path {
			indices = append(indices, i)
		}
	}
	return indices
}

// extended returns the old entries, in their order, and then those of a file that are new, with the indices of those.
func extended(old, now *entries.Set, f *project.File) (all *entries.Set, added []int) {
	all = &entries.Set{Problem: old.Problem, Entries: slices.Clone(old.Entries), Diagnostics: now.Diagnostics}
	known := map[solve.Root]int{}
	for _, i := range rootsIn(old, f) {
		known[old.Roots[i]] = i
	}
	all.Roots = slices.Clip(all.Roots)
	for _, i := range rootsIn(now, f) {
		if at, ok := known[now.Roots[i]]; ok {
			all.Entries[at] = now.Entries[i] // it may have moved
		} else {
			added = append(added, len(all.Roots))
			all.Roots, all.Entries = append(all.Roots, now.Roots[i]), append(all.Entries, now.Entries[i])
		}
	}
	return all, added
}

func literalsOutside(l *link.Linker, f *project.File) (count int) {
	for file, codes := range l.Codes {
		for _, code := range codes {
			if file != f && code != nil {
				count += len(code.Points)
			}
		}
	}
	return count
}
