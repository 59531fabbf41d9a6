package output

import (
	"bufio"
	"fmt"
	"iter"
	"strings"

	"github.com/rivo/uniseg"

	"shlin/internal/batch"
	"shlin/internal/project"
	"shlin/internal/wording"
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
	next := 0
	for start, line := range lines(f.Text) {
		end := start + len(line)
		for ; next < len(f.Clauses) && f.Clauses[next].Offset < end; next++ {
			if c := f.Clauses[next]; c.Body != nil {
				hints = append(hints, wording.Hints(c, a.Result.Clause(c), a.Settings.HintStyle, a.Settings.HintWidth)...)
			}
		}
		n := 0
		for n < len(hints) && hints[n].Offset <= end {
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
		code.WriteString(line[done:at])
		if strings.TrimSpace(line[at:]) == "" {
			return row{OneLine(code.String()), hint.Text}
		}
		code.WriteString(" «" + hint.Text + "»")
		done = at
	}
	return row{code: OneLine(code.String() + line[done:])}
}

func writeRows(out *bufio.Writer, rows []row) {
	column := firstHintColumn
	for _, r := range rows {
		if r.hint != "" && width(r.code)+hintGap <= lastHintColumn {
			column = max(column, width(r.code)+hintGap)
		}
	}
	for _, r := range rows {
		fmt.Fprint(out, r.code)
		if r.hint != "" {
			fmt.Fprint(out, strings.Repeat(" ", max(column-width(r.code), hintGap))+"«"+r.hint+"»")
		}
		fmt.Fprintln(out)
	}
}

// width is the number of columns that a line takes on a terminal.
func width(line string) int {
	columns := 0
	for i, part := range strings.Split(line, "\t") {
		if i > 0 {
			columns += tabWidth - columns%tabWidth
		}
		columns += uniseg.StringWidth(part)
	}
	return columns
}
