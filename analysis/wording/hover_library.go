package wording

import (
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
	"shlin/prolog/stdlib/manual"
	"shlin/prolog/xref"
)

// library gives a built-in or a library predicate's signatures, what it does, and where to read more.
func (h *hover) library(p *stdlib.Predicate) {
	entry := manual.In(h.file.Dialect, p)
	signatures := entry.Signatures()
	if len(signatures) == 0 {
		signatures = []string{Indicator(project.Key{Name: p.Name, Arity: p.Arity})}
	}
	h.paragraph(h.code(signatures[0]))
	for _, other := range signatures[1:min(len(signatures), patternsInHover)] {
		h.line(h.code(other))
	}
	if entry.Summary != "" {
		h.section(important, func() { h.paragraph(h.text(entry.Summary)) })
	}
	h.section(important, func() { h.paragraph(h.origin(entry)) })
	if h.libraryDoc != nil && h.file.Dialect == prolog.SWI {
		h.section(appended, func() { h.documentation(h.libraryDoc(p)) })
	}
}

// libraryAt returns the built-in or library predicate whose name is at an offset of the file, as a goal, a closure or an import.
func (h *hover) libraryAt(offset int) (found *stdlib.Predicate, name prolog.Span) {
	note := func(t project.Target, span prolog.Span) {
		if t.Predicate == nil && t.Library != nil && within(span, int32(offset)) {
			found, name = t.Library, span
		}
	}
	u, ok := xref.UnitAt(h.file, offset)
	if !ok {
		return nil, name
	}
	xref.NewWalker(h.program).Walk(u, func(r xref.Ref) { note(r.Target, u.Absolute(r.Term.NameSpan)) })
	if d := u.Directive; d != nil && d.Declaration {
		note(h.program.Resolve(d.Module, d.Goal.Name, len(d.Goal.Args)), u.Absolute(d.Goal.NameSpan))
		for _, m := range h.file.Mentions {
			if within(m.Span, int32(offset)) {
				note(h.program.Resolve(m.Module, m.Name, m.Arity), m.Span)
			}
		}
	}
	return found, name
}

func (h *hover) origin(entry manual.Entry) markup {
	origin := markup("Built in.")
	if entry.Library != stdlib.System {
		origin = "From " + h.code("library("+entry.Library+")") + "."
	}
	switch {
	case entry.Link == "":
		return origin
	case h.markdown:
		return origin + " " + h.link(entry.System+"'s manual", entry.Link)
	}
	return origin + " " + h.text(entry.System+"'s manual: "+entry.Link)
}
