package check

import (
	"cmp"
	"slices"

	"shlin/internal/project"
	"shlin/internal/report"
	"shlin/internal/settings"
	"shlin/prolog"
)

// Filter returns a file's diagnostics as the user wants to see them: in the order of the text,
// with the severities of the settings, and without those that are off or silenced by a comment.
// Each gains a fix that inserts such a comment. The argument is not changed.
func Filter(f *project.File, diagnostics []report.Diagnostic, s settings.Settings) []report.Diagnostic {
	if len(diagnostics) == 0 {
		return nil
	}
	silenced, silencer := readSilences(f), silencer{f, map[*prolog.Clause][]prolog.Span{}}
	kept := make([]report.Diagnostic, 0, len(diagnostics))
	for _, d := range diagnostics {
		severity, local := s.Severity[d.Code], d.Place.Path == f.Path
		if severity == settings.Off || local && silenced.covers(d.Code, d.Place.Start) {
			continue
		}
		if severity != "" {
			d.Severity = report.Severity(severity)
		}
		// Hiding a syntax error is never the obvious thing to do: the clause stays unread.
		if local && d.Code != project.CodeSyntax {
			d.Fixes = append(slices.Clip(d.Fixes), silencer.fix(d))
		}
		kept = append(kept, d)
	}
	slices.SortStableFunc(kept, func(a, b report.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Place.Path, b.Place.Path), cmp.Compare(a.Place.Start, b.Place.Start))
	})
	return kept
}
