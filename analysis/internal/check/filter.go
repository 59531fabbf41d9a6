package check

import (
	"cmp"
	"slices"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// Off is the severity that hides a diagnostic.
const Off = "off"

// Filter returns a file's diagnostics as the user wants to see them: in the order of the text,
// with the severities of the settings, and without those that are off or silenced by a comment.
// Many of one cause become one. Each gains a fix that inserts such a comment. The argument is not changed.
func Filter(f *project.File, diagnostics []source.Diagnostic, severities map[string]string) []source.Diagnostic {
	if len(diagnostics) == 0 {
		return nil
	}
	silenced, silencer := readSilences(f), silencer{f, map[*prolog.Clause][]prolog.Span{}}
	kept := make([]source.Diagnostic, 0, len(diagnostics))
	causes := findCauses(diagnostics)
	for _, d := range diagnostics {
		severity, local := severities[d.Code], d.Place.Path == f.Path
		if severity == Off || causes.explain(d) || local && silenced.covers(d.Code, d.Place.Start) {
			continue
		}
		if severity != "" {
			d.Severity = source.Severity(severity)
		}
		kept = append(kept, d)
	}
	slices.SortStableFunc(kept, func(a, b source.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Place.Path, b.Place.Path), cmp.Compare(a.Place.Start, b.Place.Start))
	})
	kept, standsForMany := fold(f, kept)
	for i, d := range kept {
		switch {
		case d.Place.Path != f.Path:
		case d.Code == project.CodeSyntax: // hiding one is never the obvious thing to do: the clause stays unread
		case standsForMany[i]:
			kept[i].Fixes = append(slices.Clip(d.Fixes), silencer.wholeFile(d))
		default:
			kept[i].Fixes = append(slices.Clip(d.Fixes), silencer.fix(d))
		}
	}
	return kept
}
