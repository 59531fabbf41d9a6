package check

import (
	"slices"
	"sort"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/xref"
)

// silences holds for each code the ranges in which it is silenced, sorted and apart.
type silences map[string][]prolog.Span

func readSilences(f *project.File) silences {
	s := silences{}
	var code []int32
	for _, p := range f.Pragmas {
		if p.Codes == nil {
			continue
		}
		if code == nil {
			code = codeAfterComments(f)
		}
		reach := reachOf(f, p.Kind, f.Comments[p.Comment], int(code[p.Comment]))
		for _, name := range p.Codes {
			s[name] = append(s[name], reach)
		}
	}
	for name, spans := range s {
		s[name] = merged(spans)
	}
	return s
}

// codeAfterComments returns for each comment the offset of the first text after it that is no comment.
func codeAfterComments(f *project.File) []int32 {
	code := make([]int32, len(f.Comments))
	for i, comment := range slices.Backward(f.Comments) {
		code[i] = int32(len(f.Text) - len(strings.TrimLeft(f.Text[comment.End:], " \t\r\n")))
		if i+1 < len(code) && code[i] == f.Comments[i+1].Start {
			code[i] = code[i+1]
		}
	}
	return code
}

// reachOf returns the text that a comment silences. One that follows code is about that code. One on a
// line of its own is about the next code, and the comments on the way there, such as an entry comment.
func reachOf(f *project.File, scope project.PragmaKind, comment prolog.Span, nextCode int) prolog.Span {
	if scope == project.IgnoreFile {
		return prolog.Span{End: int32(len(f.Text)) + 1}
	}
	start, about := lineStart(f, int(comment.Start)), nextCode
	if before := strings.TrimRight(f.Text[start:comment.Start], " \t"); before != "" {
		about = start + len(before) - 1
	}
	if unit, ok := xref.UnitAt(f, about); ok && scope == project.IgnoreClause {
		return prolog.Span{Start: min(int32(unit.Offset), comment.Start), End: int32(unit.End())}
	}
	line, _ := f.Lines.Position(about)
	return prolog.Span{Start: int32(start), End: int32(f.Lines.End(line)) + 1}
}

func merged(spans []prolog.Span) []prolog.Span {
	slices.SortFunc(spans, func(a, b prolog.Span) int { return int(a.Start - b.Start) })
	kept := spans[:1]
	for _, span := range spans[1:] {
		if last := &kept[len(kept)-1]; span.Start <= last.End {
			last.End = max(last.End, span.End)
		} else {
			kept = append(kept, span)
		}
	}
	return kept
}

func (s silences) covers(code string, offset int) bool {
	spans := s[code]
	i := sort.Search(len(spans), func(i int) bool { return int(spans[i].End) > offset })
	return i < len(spans) && int(spans[i].Start) <= offset
}

func lineStart(f *project.File, offset int) int {
	line, _ := f.Lines.Position(offset)
	return f.Lines.Start(line)
}
