package format

import (
	"slices"
	"sort"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// Typed returns the edits that follow a key which left the cursor at an offset. A full stop formats the clause
// that it ends. A new line does so too, and is indented for what comes next, even in a clause that is half written.
func Typed(f *project.File, key string, offset int) ([]source.Edit, error) {
	if key != "." && key != "\n" || prolog.LooksLikePerl(f.Text) {
		return nil, nil
	}
	r := read(f)
	if key == "." {
		return r.formatEndingIn(offset, offset)
	}
	line := r.lineStart(offset)
	if line == 0 {
		return nil, nil
	}
	above := len(strings.TrimSuffix(strings.TrimSuffix(f.Text[:line], "\n"), "\r"))
	edits, err := r.formatEndingIn(r.lineStart(above), above)
	if column, ok := r.indentation(line); ok && err == nil {
		blanks := len(f.Text[line:]) - len(strings.TrimLeft(f.Text[line:], " \t"))
		if wanted := strings.Repeat(" ", column); wanted != f.Text[line:line+blanks] {
			edits = append(edits, source.Edit{Place: source.Place{Path: f.Path, Start: line, End: line + blanks}, Text: wanted})
		}
	}
	return edits, err
}

// clauseBefore returns the last clause that begins before an offset.
func (r *reading) clauseBefore(offset int) (c prolog.Placed, ok bool) {
	later := sort.Search(len(r.clauses), func(i int) bool { return r.clauses[i].Offset >= offset })
	if later == 0 {
		return c, false
	}
	return r.clauses[later-1], true
}

// formatEndingIn formats the clause whose full stop is between two offsets, and nothing after that.
func (r *reading) formatEndingIn(start, end int) ([]source.Edit, error) {
	c, ok := r.clauseBefore(end)
	if !ok || c.Err != nil || endOf(c) < start || endOf(c) > end {
		return nil, nil
	}
	result, err := r.format(r.lineStart(c.Offset), endOf(c))
	return slices.DeleteFunc(result.Edits, func(e source.Edit) bool { return e.Place.Start == endOf(c) }), err
}

// indentation returns the column for the line at an offset, by the lines above it as they are.
// It has none inside a comment or quotes.
func (r *reading) indentation(line int) (column int, ok bool) {
	if slices.ContainsFunc(r.comments, func(c prolog.Span) bool { return int(c.Start) < line && line < int(c.End) }) {
		return 0, false
	}
	c, ok := r.clauseBefore(line)
	if !ok {
		return 0, true
	}
	syntax, start := r.SyntaxAt(c.Offset), r.lineStart(c.Offset)
	text := row{text: r.Text, end: c.Offset, column: advance(0, r.Text[start:c.Offset])}
	text.addTokens(c.Offset, r.Text[c.Offset:max(endOf(c), r.lineEnd(line))], syntax)
	above := sort.Search(len(text.tokens), func(i int) bool { return text.token(i).start >= line })
	if above == 0 {
		return 0, false
	}
	last := text.token(above - 1)
	if last.start+len(last.text) > line {
		return 0, false
	} else if last.kind == prolog.TokenFullStop {
		return 0, true
	}
	next := &piece{}
	if above < len(text.tokens) && text.token(above).start < r.lineEnd(line) {
		next = text.token(above)
	}
	n := text.nestingAfter(above)
	if expectsTerm := last.opens() || last.text == "," || syntax.IsOperator(last.text); !expectsTerm && next.text == "" {
		return n.innermost().closer, true // for the -> or ; or bracket that must come
	}
	return n.column(next), true
}

// nestingAfter passes the first tokens of a clause. Outside all brackets a goal goes below the one before it.
func (r *row) nestingAfter(tokens int) *nesting {
	n := newNesting(0)
	isDirective := isNeck(r.token(0).text)
	beginsLine := false // of the token before
	for i := range tokens {
		t := r.token(i)
		if i > 0 && len(n.open) == 1 {
			switch before := r.token(i - 1).text; {
			case isNeck(t.text):
				n.open[0].items = indent
			case isDirective && (i == 1 || i == 2 && t.gap != ""),
				t.old.breaks > 0 && t.old.column > 0 && (before == "," || isNeck(before)),
				beginsLine && isBranchOperator(before):
				n.open[0].items = t.old.column
			}
		}
		n.pass(t, t.old)
		beginsLine = t.old.breaks > 0
	}
	return n
}
