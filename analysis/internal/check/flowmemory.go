package check

import (
	"slices"

	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/solve"
	"shlin/prolog"
	"shlin/prolog/project"
)

// FlowMemory spares Flow the clauses in which it has found nothing, for as long as the solution stays the same.
// One with a finding is checked again, since the places that it names may have moved. The zero FlowMemory is ready.
type FlowMemory struct {
	// Checked counts the clauses that were not spared.
	Checked int

	solution *solve.Solution
	versions link.Versions
	checks   []*check
	clean    map[checkedClause]bool
}

type checkedClause struct {
	text *prolog.Clause
	key  project.Key
}

func (m *FlowMemory) keepFor(result *describe.Result, checks []*check) {
	if m.solution != result.Solution || m.versions != result.Versions || !slices.Equal(m.checks, checks) {
		m.solution, m.versions, m.checks, m.clean = result.Solution, result.Versions, checks, map[checkedClause]bool{}
	}
}
