package xref

import (
	"shlin/prolog"
	"shlin/prolog/project"
)

// Comments visits the references in a file's entry comments and example queries, each with the span of its name in the file.
func (w *Walker) Comments(f *project.File, visit func(Ref, prolog.Span)) {
	for _, p := range f.Pragmas {
		if p.Goal == nil {
			continue
		}
		w.visit = func(r Ref) {
			if r.Role != Opaque {
				visit(r, prolog.Span{Start: p.Offset + r.Term.NameSpan.Start, End: p.Offset + r.Term.NameSpan.End})
			}
		}
		if p.Kind == project.EntryPragma {
			w.entry(p.Goal, f.Module)
		} else {
			w.goal(p.Goal, f.Module, 0)
		}
	}
}
