package check

import (
	"sort"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// longestIndent bounds the work for each of many diagnostics on one line.
const longestIndent = 200

// silencer writes the fixes that insert silencing comments.
type silencer struct {
	file *project.File
	// multiline holds for each clause, once asked, the tokens that span lines.
	multiline map[*prolog.Clause][]prolog.Span
}

// fix puts a comment on a line of its own. The line of the diagnostic may begin inside
// quoted text or a comment, where none can go, and then it silences the clause or the file.
func (s silencer) fix(d source.Diagnostic) source.Fix {
	f := s.file
	fix := func(where string, edit source.Edit) source.Fix {
		return source.Fix{Title: "Ignore " + d.Code + " " + where, Edits: []source.Edit{edit}}
	}
	if start := lineStart(f, d.Place.Start); !s.continuesToken(start) {
		text := f.Text[start:min(len(f.Text), start+longestIndent)]
		indent := text[:len(text)-len(strings.TrimLeft(text, " \t"))]
		if !strings.HasPrefix(text, "#!") {
			return fix("on this line", xref.InsertLine(f, start, indent+"% shlin: ignore "+d.Code))
		}
	}
	if unit, ok := xref.UnitAt(f, d.Place.Start); ok && lineStart(f, unit.Offset) == unit.Offset {
		return fix("in this clause", xref.InsertLine(f, unit.Offset, "% shlin: ignore-clause "+d.Code))
	}
	return s.wholeFile(d)
}

func (s silencer) wholeFile(d source.Diagnostic) source.Fix {
	return source.Fix{Title: "Ignore " + d.Code + " in this file", Edits: []source.Edit{xref.AppendLine(s.file, "% shlin: ignore-file "+d.Code)}}
}

// continuesToken reports whether offset is inside a comment, or a token that began earlier.
func (s silencer) continuesToken(offset int) bool {
	f := s.file
	if comment, ok := xref.CommentAt(f, offset); ok && int(comment.Start) < offset {
		return true
	}
	unit, ok := xref.UnitAt(f, offset)
	if !ok || unit.Offset == offset {
		return false
	}
	spans, known := s.multiline[unit.Clause]
	if !known {
		for token := range prolog.Tokens(unit.Text, f.Syntax) {
			if strings.ContainsAny(unit.Text[token.Span.Start:token.Span.End], "\r\n") {
				spans = append(spans, unit.Absolute(token.Span))
			}
		}
		s.multiline[unit.Clause] = spans
	}
	i := sort.Search(len(spans), func(i int) bool { return int(spans[i].End) > offset })
	return i < len(spans) && int(spans[i].Start) < offset
}
