package wording

import (
	"slices"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog/project"
)

const docLines = 12

// predicate gives a predicate's inferred modes and its call patterns.
func (h *hover) predicate(p *project.Predicate) {
	patterns := h.result.Patterns(p.Key)
	signatures := distinct(patterns, func(pattern report.Pattern) string { return signature(p.Key, pattern) })
	if len(signatures) > 1 {
		h.paragraph(h.modes(p), ", from ", count(len(signatures), "call pattern"))
	} else {
		h.paragraph(h.modes(p))
	}
	claim := important
	for _, text := range signatures[:min(len(signatures), patternsInHover)] {
		i := slices.IndexFunc(patterns, func(pattern report.Pattern) bool { return signature(p.Key, pattern) == text })
		h.section(claim, func() { h.item(h.code(shorten(text, stateWidth)), h.caller(patterns[i])) })
		claim = extra
	}
}

// called is what the hover of a goal says of its predicate. That of a head has the call patterns.
func (h *hover) called(p *project.Predicate) {
	h.section(important, func() {
		h.rule()
		h.paragraph(h.modes(p))
	})
	h.comment(p)
}

// comment shows what the author wrote of a predicate.
func (h *hover) comment(p *project.Predicate) {
	h.section(authors, func() {
		h.declared(p.Modes)
		h.documentation(p.Doc)
	})
}

func (h *hover) modes(p *project.Predicate) markup {
	patterns := h.result.Patterns(p.Key)
	if len(patterns) == 0 {
		return h.code(Indicator(p.Key)) + ": no entry leads to a call of it."
	}
	return h.code(modes(p.Key, len(p.Clauses) > 0 && p.Clauses[0].Form.IsGrammar(), patterns))
}

// declared shows the mode lines, which are the heading of a PlDoc comment.
func (h *hover) declared(modes []project.Mode) {
	for i, m := range modes[:min(len(modes), patternsInHover)] {
		var words []string
		for line := range strings.Lines(m.File.Text[m.Span.Start:m.Span.End]) {
			words = append(words, strings.Fields(strings.TrimLeft(line, "%! \t"))...)
		}
		if text := h.code(shorten(strings.Join(words, " "), 2*patternWidth)); i == 0 {
			h.paragraph(text)
		} else {
			h.line(text)
		}
	}
}

func (h *hover) caller(p report.Pattern) markup {
	if p.Caller == nil {
		return ""
	}
	return ", called at " + h.place(*p.Caller)
}

// documentation shows a comment line by line. Of its markup only `code` and blocks of code are honoured.
func (h *hover) documentation(doc string) {
	fresh, write := true, h.prose
	fence := ""
	for i, line := range strings.Split(strings.TrimSpace(doc), "\n") {
		line = strings.TrimSpace(line)
		switch {
		case i == docLines:
			h.paragraph("…")
			return
		case fence == "" && (line == "==" || strings.HasPrefix(line, "```") && strings.Count(line, "`") == 3):
			fence, write, line = line[:min(len(line), 3)], h.code, ""
		case line == "":
		case line == fence:
			fence, write, line = "", h.prose, ""
		case fresh:
			h.paragraph(write(line))
		default:
			h.line(write(line))
		}
		fresh = line == ""
	}
}

func (h *hover) prose(line string) markup {
	parts := strings.Split(line, "`")
	if !h.markdown || len(parts)%2 == 0 || strings.Contains(line, "``") {
		return h.text(line)
	}
	var text markup
	for i, part := range parts {
		if i%2 == 1 {
			text += h.code(part)
		} else {
			text += h.text(part)
		}
	}
	return text
}

// entries names the assumptions that the hover rests on.
func (h *hover) entries(patterns []report.Pattern) {
	var list []markup
	seen := map[string]bool{}
	for _, p := range patterns {
		e := p.Entry
		if seen[Entry(e)] {
			continue
		}
		seen[Entry(e)] = true
		origin := h.text(Origin(e))
		if e.Place != nil {
			origin += ", " + h.place(*e.Place)
		}
		text := h.code(shorten(e.Goal, entryWidth)) + " (" + origin + ")"
		if len(list) == 0 || h.width("Assumes the entries "+join(list, "")+text) <= pageWidth {
			list = append(list, text)
		}
	}
	if more := len(seen) - len(list); more > 0 {
		list[len(list)-1] += " and " + count(more, "other")
	}
	switch len(seen) {
	case 0:
		h.paragraph("To analyse this code, state how it is called in a comment: ", h.code("% shlin: entry GOAL"), ".")
	case 1:
		h.paragraph("Assumes the entry ", list[0], ".")
	default:
		h.paragraph("Assumes the entries ", join(list, "; "), ".")
	}
}
