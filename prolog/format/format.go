// Package format lays Prolog text out in the style of SWI-Prolog's library.
//
// A text is a row of pieces, its tokens and comments, and only the white space between them changes.
// The terms say which tokens are necks and control constructs. Those decide the lines; a goal moves as a whole.
package format

import (
	"errors"
	"fmt"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// MaxIndent is the column beyond which no line is moved. Indentation grows with the square of a clause's depth.
const MaxIndent = 1000

// Result is what formatting does to a text.
type Result struct {
	// Edits are in the order of the text.
	Edits []source.Edit
	// TooDeep holds the offsets of the clauses that stay as they are because of MaxIndent.
	TooDeep []int
}

// File formats a file. A clause with a syntax error gets no edit.
// It fails, and returns none at all, if the result would not read as the same terms and comments.
func File(f *project.File) (Result, error) { return Range(f, 0, len(f.Text)) }

// Range is File for the lines between two offsets, and the whole of each clause that reaches into them.
func Range(f *project.File, start, end int) (Result, error) {
	if prolog.LooksLikePerl(f.Text) {
		return Result{}, errors.New("it looks like Perl, not Prolog")
	}
	r := read(f)
	return r.format(r.widen(start, end))
}

// reading is a file's text as clauses and comments. Unlike the File, it has the clauses that are not compiled.
type reading struct {
	*project.File
	clauses  []prolog.Placed
	comments []prolog.Span
}

func read(f *project.File) *reading {
	r := &reading{File: f}
	reader := prolog.NewReader(f.Text, f.SyntaxAt(0))
	for c, more := reader.Next(); more; c, more = reader.Next() {
		r.clauses = append(r.clauses, c)
		reader.SetSyntax(f.SyntaxAt(endOf(c)))
	}
	r.comments = reader.Comments()
	return r
}

func endOf(c prolog.Placed) int { return c.Offset + len(c.Text) }

func (r *reading) format(start, end int) (Result, error) {
	l := newLayout(r, start, end, nil)
	l.file()
	tooDeep := l.tooDeep()
	if len(tooDeep) > 0 {
		l = newLayout(r, start, end, tooDeep)
		l.file()
	}
	if l.alignComments(); l.outgrows(prolog.MaxFileSize) {
		return Result{}, fmt.Errorf("its indentation would take it over the limit of %d MiB, so nothing is changed", prolog.MaxFileSize>>20)
	}
	edits := l.edits(source.Place{Path: r.Path, Start: start, End: end})
	if err := r.verify(edits); err != nil {
		return Result{}, err
	}
	return Result{edits, tooDeep}, nil
}

// widen takes in whole lines and whole clauses. A range that ends where a line begins does not reach into that line.
func (r *reading) widen(start, end int) (int, int) {
	if end == start || end != r.lineStart(end) {
		end = r.lineEnd(end)
	}
	start = r.lineStart(start)
	for _, c := range r.clauses {
		if c.Offset < end && endOf(c) > start {
			start, end = min(start, r.lineStart(c.Offset)), max(end, r.lineEnd(endOf(c)))
		}
	}
	return start, end
}

func (r *reading) lineStart(offset int) int {
	line, _ := r.Lines.Position(offset)
	return r.Lines.Start(line)
}

func (r *reading) lineEnd(offset int) int {
	line, _ := r.Lines.Position(offset)
	return r.Lines.End(line)
}
