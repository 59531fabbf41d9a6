package output

import (
	"bufio"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"shlin/analysis/settings"
	"shlin/analysis/wording"
	"shlin/cmd/internal/batch"
	"shlin/prolog/project"
)

const (
	tabWidth = 8
	// Hints at the ends of a clause's lines start in one column, between these two.
	firstHintColumn, lastHintColumn = 28, 52
	hintGap                         = 2
)

// row is a line of source with the hints inside it, and the hint that ends it.
type row struct{ code, hint string }

// writeHinted writes a file's source with its hints between guillemets.
func writeHinted(out *bufio.Writer, a *batch.Analyzed, f *project.File) {
	var hints []wording.Hint
	var paragraph []row
	next, vague := 0, false
	for start, line := range lines(f.Text) {
		end := start + len(line)
		for ; next < len(f.Clauses) && f.Clauses[next].Offset < end; next++ {
			if c := f.Clauses[next]; c.Body != nil {
				draft := wording.NewDraft(c, a.Result.Clause(c), a.Settings.HintStyle, a.Settings.HintWidth)
				hints = append(hints, draft.Hints(a.Result, a.Program.Program, c)...)
			}
		}
		n := 0
		for n < len(hints) && hints[n].Offset <= end {
			vague = vague || hints[n].Vague
			n++
		}
		paragraph = append(paragraph, splice(line, start, hints[:n]))
		// Aligning goes on across clauses, up to an empty line.
		if hints = hints[n:]; strings.TrimSpace(line) == "" {
			writeRows(out, paragraph)
			paragraph = paragraph[:0]
		}
	}
	writeRows(out, paragraph)
	if vague {
		fmt.Fprint(out, vagueNote)
	}
	explainMark(out, a, f)
}

const vagueNote = `
% vague: from there on, the clause's variables may share in ways that only --hint-style all shows.
%   It helps to state the modes of entries, to define what is unknown, and to test ground terms with ground/1.
`

// explainMark ends a file that has untraced clauses with what their mark means, and the goals to blame.
func explainMark(out *bufio.Writer, a *batch.Analyzed, f *project.File) {
	marked := false
	var places []string
	for _, c := range f.Clauses {
		blame, untraced := a.Result.Untraced(c)
		if !untraced || c.Body == nil || c.Err != nil || a.Settings.HintStyle == settings.Off {
			continue
		}
		if marked = true; blame == nil || a.File(blame.Path) == nil {
			continue
		}
		line, _ := a.File(blame.Path).Lines.Position(blame.Start)
		if place := fmt.Sprintf("%s:%d", a.Name(blame.Path), line); !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	if !marked {
		return
	}
	fmt.Fprintf(out, "\n%% %s The clause's hints leave out calls by goals that are not known before run time.\n", wording.Untraced)
	fmt.Fprint(out, "%   To cover those too, use --runtime-goals any.\n")
	for _, place := range places {
		fmt.Fprintf(out, "%%   One such goal is at %s.\n", OneLine(place))
	}
}

// lines yields each line's offset and its text without the line end, which is LF, CRLF or CR.
func lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for start := 0; start < len(text); {
			length := strings.IndexAny(text[start:], "\r\n")
			if length < 0 {
				length = len(text) - start
			}
			if !yield(start, text[start:start+length]) {
				return
			}
			if start += length; strings.HasPrefix(text[start:], "\r\n") {
				start++
			}
			start++
		}
	}
}

func splice(line string, start int, hints []wording.Hint) row {
	var code strings.Builder
	done := 0
	for _, hint := range hints {
		at := hint.Offset - start
		if strings.TrimSpace(line[at:]) == "" {
			return row{OneLine(code.String() + line[done:at]), hint.Text}
		}
		code.WriteString(line[done:at] + " «" + hint.Text + "»")
		done = at
	}
	return row{code: OneLine(code.String() + line[done:])}
}

func writeRows(out *bufio.Writer, rows []row) {
	column := firstHintColumn
	for _, r := range rows {
		if r.hint == "" {
			continue
		}
		if end := width(r.code) + hintGap; end <= lastHintColumn {
			column = max(column, end)
		}
	}
	for _, r := range rows {
		_, _ = out.WriteString(r.code) // out keeps its error for Flush
		if r.hint != "" {
			fmt.Fprintf(out, "%*s«%s»", max(column-width(r.code), hintGap), "", OneLine(r.hint))
		}
		_ = out.WriteByte('\n')
	}
}

// width is the number of columns that a line takes on a terminal.
func width(line string) int {
	columns, first := 0, true
	for part := range strings.SplitSeq(line, "\t") {
		if !first {
			columns += tabWidth - columns%tabWidth
		}
		if first = false; utf8.RuneCountInString(part) == len(part) {
			columns += len(part)
		} else {
			columns += uniseg.StringWidth(part)
		}
	}
	return columns
}
