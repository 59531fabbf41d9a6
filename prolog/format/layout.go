package format

import (
	"math"
	"slices"
	"strings"
)

// indent is the width of one level.
const indent = 4

// The most line ends in a row that are kept.
const (
	breaksBetweenClauses = 4
	breaksBetweenGoals   = 2
	breaksInTerms        = math.MaxInt
)

// layout gives each piece its new position, from the first to the last.
type layout struct {
	row
	reading *reading
	clauses []node
	// offset is that of the clause being laid out, from which the spans of its terms count.
	offset int
	// at is the column at which the last piece that was placed ends.
	at int
}

// newLayout splits the clauses between two offsets into tokens, but for those that start at a kept offset.
func newLayout(r *reading, start, end int, kept []int) *layout {
	l := &layout{row: row{text: r.Text}, reading: r}
	l.pieces = make([]piece, 0, (end-start)/4)
	comments := r.comments
	for _, c := range r.clauses {
		comments = l.addComments(comments)
		n := node{first: len(l.tokens)}
		if _, stays := slices.BinarySearch(kept, c.Offset); !stays && c.Err == nil && c.Offset >= start && endOf(c) <= end {
			n.Term = c.Term
			l.addTokens(c.Offset, c.Text, r.SyntaxAt(c.Offset))
		} else {
			l.add(verbatim, c.Offset, endOf(c))
		}
		n.last = len(l.tokens) - 1
		l.clauses = append(l.clauses, n)
	}
	l.addComments(comments)
	l.add(verbatim, l.nextText(), len(l.text)) // empty, unless the reader stops early, as at end_of_file
	return l
}

func (l *layout) file() {
	afterOneLiner := false
	for _, c := range l.clauses {
		oneLiner := !l.isBroken(c.first, c.last)
		l.beginClause(c.first, oneLiner && afterOneLiner)
		if afterOneLiner = oneLiner; c.Term != nil {
			l.offset = l.token(c.first).start
			l.clause(c)
		}
	}
	last := len(l.tokens) - 1
	l.beginClause(last, true)
	if end := l.token(last); end.text == "" {
		n := len(l.pieces) - 1
		end.new.breaks, end.new.column, end.keepsIndent = min(n, 1), 0, false
		end.keepsGap = isSpecial(end.gap) || n > 0 && l.pieces[n-1].kind == verbatim && !strings.HasSuffix(l.pieces[n-1].text, ".")
	}
}

// tooDeep returns the offsets of the clauses that have had a line moved right, beyond MaxIndent.
func (l *layout) tooDeep() (offsets []int) {
	for _, c := range l.clauses {
		if slices.ContainsFunc(l.tokens[c.first:c.last+1], func(k int) bool {
			t := &l.pieces[k]
			return t.new.breaks > 0 && t.new.column > max(MaxIndent, t.old.column)
		}) {
			offsets = append(offsets, l.token(c.first).start)
		}
	}
	return offsets
}

// beginClause places a clause's first token, and the comments above it. Short clauses may share a line.
func (l *layout) beginClause(i int, mayShareLine bool) {
	t := l.token(i)
	column := 0
	if t.kind == verbatim {
		column = t.old.column
	}
	comments := l.commentsBefore(i)
	for k := range comments {
		c := &comments[k]
		if l.isFirst(c) || c.old.breaks > 0 {
			otherwise := c.old.column
			if otherwise < t.old.column {
				otherwise = min(otherwise, column) // it was indented for the clause
			}
			l.putComment(i, k, l.breaksAbove(c), column, otherwise)
			c.keepsIndent = c.shift() == 0
		} else {
			l.trail(c)
		}
		c.keepsGap = isSpecial(c.gap) || c.old.breaks == 0 && i > 0 && l.token(i-1).kind == verbatim
	}
	switch {
	case isSpecial(t.gap), t.kind == verbatim && t.old.breaks == 0,
		l.isFirst(t) && strings.HasPrefix(t.text, "#"): // as the first byte it would make its line a script's header
		l.put(t, t.old.breaks, advance(l.at, t.gap))
		t.keepsGap = true
	case t.kind == verbatim:
		l.put(t, l.breaksAbove(t), column)
		t.keepsIndent = true
	case l.isFirst(t):
		l.put(t, 0, 0)
	case t.old.breaks == 0 && (mayShareLine || l.followsLeadingComment(i) || l.token(max(i, 1)-1).kind == verbatim):
		l.put(t, 0, l.at+t.old.width())
	default:
		l.put(t, max(1, l.breaksAbove(t)), 0)
	}
}

func (l *layout) isFirst(p *piece) bool { return p == &l.pieces[0] }

func (l *layout) breaksAbove(p *piece) int {
	if l.isFirst(p) {
		return 0
	}
	return min(p.old.breaks, breaksBetweenClauses)
}

// isSpecial reports whether a gap between clauses says something, as a page break or a byte order mark does.
func isSpecial(gap string) bool { return strings.ContainsAny(gap, "\f\ufeff") }

func (l *layout) put(p *piece, breaks, column int) {
	p.new = position{breaks, l.at, column}
	l.at = advance(column, p.text)
}

// newLine begins a line with a token. A comment above it goes to the same column
// if the author had it so, and otherwise to that of the goals around it.
func (l *layout) newLine(i, column, goals int) {
	t := l.token(i)
	l.placeComments(i, column, func(*piece) int { return goals }, breaksBetweenGoals)
	l.lead(t, i, column, breaksBetweenGoals)
}

func (l *layout) lead(t *piece, i, column, mostBreaks int) {
	if t.old.breaks == 0 && l.followsLeadingComment(i) {
		l.put(t, 0, l.at+t.old.width())
	} else {
		l.put(t, min(max(1, t.old.breaks), mostBreaks), column)
	}
}

// follow puts a token some spaces after the one before. If comments hold them apart, it begins a line at a column.
func (l *layout) follow(i, spaces, column int) {
	switch t := l.token(i); {
	case len(l.commentsBefore(i)) == 0:
		l.put(t, 0, l.at+spaces)
	case l.isBroken(i-1, i):
		l.newLine(i, column, column)
	default:
		l.keep(i, spaces)
	}
}

// keep leaves a token on its line, as far from the one before as it was, but by some spaces at least.
func (l *layout) keep(i, spaces int) {
	for k := l.tokens[i-1] + 1; k <= l.tokens[i]; k++ {
		p := &l.pieces[k]
		l.put(p, 0, l.at+max(spaces, p.old.width()))
		spaces = 0
	}
}

// isBroken reports whether a line ends in a gap between two tokens.
func (l *layout) isBroken(first, last int) bool {
	if l.token(first).line == l.token(last).line {
		return false
	}
	for k := l.tokens[first] + 1; k <= l.tokens[last]; k++ {
		if l.pieces[k].old.breaks > 0 {
			return true
		}
	}
	return false
}
