package analysis

import (
	"fmt"
	"io"
	"slices"

	"shlin/analysis/internal/describe"
	"shlin/analysis/report"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// Result is the outcome of one run. It is safe for concurrent use, stays valid
// while its session goes on, and describes only what it is asked for.
// Callers must not change what it returns.
type Result struct {
	described *describe.Result
	stats     report.Stats
	exact     bool
}

func read[T any](r *Result, get func(describe.View) T) (value T) {
	r.described.Read(func(v describe.View) { value = get(v) })
	return value
}

// Clause returns a clause's states, joined over its call patterns, or nil for a
// broken clause. Runs of one session return the same pointer while nothing in it changes.
func (r *Result) Clause(c *project.Clause) *report.Clause {
	return read(r, func(v describe.View) *report.Clause { return v.Clause(c) })
}

// ClauseFor returns a clause's states under one call pattern, or nil if its predicate has no such pattern.
func (r *Result) ClauseFor(c *project.Clause, patternID string) *report.Clause {
	return read(r, func(v describe.View) *report.Clause { return v.ClauseFor(c, patternID) })
}

// Untraced reports whether a clause's states leave out the calls of a goal that
// cannot be followed. If so, blame is the place of one such goal, or nil if it has none.
func (r *Result) Untraced(c *project.Clause) (blame *source.Place, untraced bool) {
	r.described.Read(func(v describe.View) { blame, untraced = v.Untraced(c) })
	return blame, untraced
}

// WriteSteps writes the steps that a clause is lowered to. They are for debugging, and their form may change.
func (r *Result) WriteSteps(w io.Writer, c *project.Clause) error {
	_, err := fmt.Fprintln(w, read(r, func(v describe.View) any { return v.Code(c) }))
	return err
}

// Patterns returns the ways in which a predicate is called.
func (r *Result) Patterns(key project.Key) []report.Pattern {
	return read(r, func(v describe.View) []report.Pattern { return v.Patterns(key) })
}

// Explain says where a property of the state after a literal began. Literal -1 is the head.
func (r *Result) Explain(c *project.Clause, literal int, q report.Question) []source.Step {
	return read(r, func(v describe.View) []source.Step { return v.Explain(c, literal, q) })
}

// Cause says why a variable may be any term after a literal. Literal -1 is the head.
func (r *Result) Cause(c *project.Clause, literal int, variable string) report.Cause {
	return read(r, func(v describe.View) report.Cause { return v.Cause(c, literal, variable) })
}

// Entries returns the entries in force.
func (r *Result) Entries() (entries []report.Entry) {
	for i, entry := range r.described.Entries.Entries {
		if _, unneeded := slices.BinarySearch(r.described.Solution.Unneeded, i); !unneeded {
			entries = append(entries, entry)
		}
	}
	return entries
}

// Diagnostics returns the entries that cannot be used, and the clauses on which the analysis itself failed.
func (r *Result) Diagnostics() []source.Diagnostic { return read(r, describe.View.Diagnostics) }

// Stats returns the run's measures.
func (r *Result) Stats() report.Stats {
	stats := r.stats
	if r.exact {
		r.described.Read(func(v describe.View) {
			groups, linear := v.Measures()
			stats.Groups, stats.Linear = &groups, &linear
		})
	}
	return stats
}
