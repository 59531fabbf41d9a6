package lsp

import (
	"sort"

	"go.lsp.dev/protocol"

	"shlin/analysis"
	"shlin/analysis/report"
	"shlin/analysis/settings"
	"shlin/lsp/internal/position"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// view is what is known of one version of a document. It never changes once a run has published it.
type view struct {
	doc       *document
	version   int32
	settings  settings.Settings
	program   *project.Program
	file      *project.File // nil if the text cannot be read as Prolog at all
	positions *position.Map

	result      *analysis.Result    // from the stage analyzed; nil if the analysis failed
	diagnostics []source.Diagnostic // from the stage checked
}

func (s *server) newView(r *run, p *project.Program) view {
	f := p.File(r.doc.path)
	return view{doc: r.doc, version: r.version, settings: r.settings, program: p, file: f, positions: s.positionsOf(f)}
}

// clausesIn returns the clauses that touch the text between two offsets.
func (v *view) clausesIn(start, end int) []*project.Clause {
	all := v.file.Clauses
	first := sort.Search(len(all), func(i int) bool { return all[i].Offset+len(all[i].Text) >= start })
	last := sort.Search(len(all), func(i int) bool { return all[i].Offset > end })
	return all[first:max(first, last)]
}

// predicateAt returns the first clause in this file of the predicate whose clause is at an offset, or nil.
func (v *view) predicateAt(offset int) *project.Clause {
	here := v.clausesIn(offset, offset)
	if len(here) == 0 || here[len(here)-1].Key.Name == "" {
		return nil
	}
	return v.firstClause(here[len(here)-1].Key)
}

func (v *view) firstClause(key project.Key) *project.Clause {
	for _, c := range v.file.Clauses {
		if c.Key == key {
			return c
		}
	}
	return nil
}

// states returns a clause's states under the call pattern that the user picked,
// or under all if none is picked or it has gone. It returns nil for a broken clause.
func (v *view) states(c *project.Clause, picked map[project.Key]string) *report.Clause {
	if id, ok := picked[c.Key]; ok {
		if states := v.result.ClauseFor(c, id); states != nil {
			return states
		}
	}
	return v.result.Clause(c)
}

// rangeOf converts a span that counts from the start of the file.
func (v *view) rangeOf(span prolog.Span) protocol.Range {
	return v.positions.Range(int(span.Start), int(span.End))
}
