package format

import (
	"strings"

	"shlin/prolog/source"
)

// edits returns the changes to the gaps between two offsets. Each is as small as can be.
func (l *layout) edits(path string, start, end int) []source.Edit {
	var edits []source.Edit
	replace := func(at int, old, new string) {
		if old == new {
			return
		}
		for old != "" && new != "" && old[0] == ' ' && new[0] == ' ' {
			at, old, new = at+1, old[1:], new[1:]
		}
		if at >= start && at+len(old) <= end {
			edits = append(edits, source.Edit{Place: source.Place{Path: path, Start: at, End: at + len(old)}, Text: new})
		}
	}
	lineEnd := "\n"
	if _, first, _ := cutLine(l.text); first != "" {
		lineEnd = first
	}
	for i := range l.pieces {
		p := &l.pieces[i]
		if p.keepsGap || p.new == p.old && p.old.breaks == 0 {
			continue
		}
		at, rest := p.start-len(p.gap), p.gap
		if p.new.breaks == 0 {
			replace(at, rest, strings.Repeat(" ", p.new.width()))
			continue
		}
		for n := range p.old.breaks {
			blanks, ending, after := cutLine(rest)
			if lineEnd = ending; n < p.new.breaks {
				replace(at, blanks, "")
			} else {
				replace(at, blanks+ending, "")
			}
			at, rest = p.start-len(after), after
		}
		if !p.keepsIndent {
			replace(at, rest, strings.Repeat(lineEnd, max(0, p.new.breaks-p.old.breaks))+strings.Repeat(" ", p.new.column))
		}
	}
	return edits
}

// cutLine splits a text around its first line end.
func cutLine(text string) (line, ending, rest string) {
	i := strings.IndexAny(text, "\r\n")
	if i < 0 {
		return text, "", ""
	}
	size := 1
	if strings.HasPrefix(text[i:], "\r\n") {
		size = 2
	}
	return text[:i], text[i : i+size], text[i+size:]
}
