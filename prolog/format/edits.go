package format

import (
	"cmp"
	"strings"

	"shlin/prolog/source"
)

// editor turns the new positions of pieces into edits of their gaps, each as small as can be.
type editor struct {
	within source.Place
	edits  []source.Edit
	// lineEnd is the kind that was last seen, for new lines.
	lineEnd string
	// touched is set once the current line has changed. Its tabs then become spaces.
	touched bool
}

func (l *layout) edits(within source.Place) []source.Edit {
	_, first, _ := cutLine(l.text)
	e := editor{within: within, lineEnd: cmp.Or(first, "\n")}
	for i := range l.pieces {
		switch p := &l.pieces[i]; {
		case p.keepsGap:
			e.touched = false
		case p.new.breaks > 0:
			e.beginLine(p, i > 0 && l.pieces[i-1].kind == verbatim)
		case p.new != p.old || e.touched:
			e.replace(p.start-len(p.gap), p.gap, strings.Repeat(" ", p.new.width()))
		}
	}
	return e.edits
}

// outgrows reports whether the new text would be longer than some bytes, without building it.
func (l *layout) outgrows(limit int) bool {
	size := len(l.text)
	for i := range l.pieces {
		if p := &l.pieces[i]; p.new.breaks > 0 && !p.keepsGap && !p.keepsIndent {
			size += p.new.breaks + p.new.column - len(p.gap)
		}
	}
	return size > limit
}

// beginLine keeps the line ends that a gap has, of whatever kind, as far as they are wanted.
func (e *editor) beginLine(p *piece, afterVerbatim bool) {
	rest := p.gap
	for n := range p.old.breaks {
		at := p.start - len(rest)
		var blanks string
		if blanks, e.lineEnd, rest = cutLine(rest); n >= p.new.breaks {
			e.replace(at, blanks+e.lineEnd, "")
		} else if n > 0 || !afterVerbatim {
			e.replace(at, blanks, "")
		}
	}
	if e.touched = false; !p.keepsIndent {
		e.replace(p.start-len(rest), rest, strings.Repeat(e.lineEnd, max(0, p.new.breaks-p.old.breaks))+strings.Repeat(" ", p.new.column))
	}
}

func (e *editor) replace(at int, old, text string) {
	if old == text {
		return
	}
	for old != "" && text != "" && old[0] == ' ' && text[0] == ' ' {
		at, old, text = at+1, old[1:], text[1:]
	}
	if e.touched = true; at >= e.within.Start && at+len(old) <= e.within.End {
		e.edits = append(e.edits, source.Edit{Place: source.Place{Path: e.within.Path, Start: at, End: at + len(old)}, Text: text})
	}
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
