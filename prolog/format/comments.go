package format

import "slices"

// margin is the column from which a comment on a line of its own belongs with those that trail the code.
const margin = 32

func (l *layout) commentsBefore(i int) []piece {
	if i == 0 {
		return l.pieces[:l.tokens[0]]
	}
	return l.pieces[l.tokens[i-1]+1 : l.tokens[i]]
}

// followsLeadingComment reports whether one of the comments before a token begins a line.
func (l *layout) followsLeadingComment(i int) bool {
	comments := l.commentsBefore(i)
	return i == 0 && len(comments) > 0 || slices.ContainsFunc(comments, func(c piece) bool { return c.old.breaks > 0 })
}

// placeComments places those before a token that is to begin a line at a column.
// The function gives the column of one that the author did not align with the token.
func (l *layout) placeComments(i, column int, otherwise func(*piece) int, mostBreaks int) {
	comments := l.commentsBefore(i)
	for k := range comments {
		if c := &comments[k]; c.old.breaks == 0 {
			l.trail(c)
		} else if k == len(comments)-1 && l.token(i).old.breaks == 0 && !c.keepsPlace() {
			l.put(c, min(c.old.breaks, mostBreaks), column) // the token follows it
		} else {
			l.putComment(i, k, min(c.old.breaks, mostBreaks), column, otherwise(c))
		}
	}
}

// putComment begins a line with the comment k of those before the token i, which goes to a column.
func (l *layout) putComment(i, k, breaks, column, otherwise int) {
	c, t := &l.commentsBefore(i)[k], l.token(i)
	var previous piece
	if k > 0 {
		previous = l.commentsBefore(i)[k-1]
	}
	switch old := c.old.column; {
	case c.keepsPlace():
		column = old
	case old == t.old.column && t.old.breaks > 0:
	case old == 0: // code that is commented out
		column = 0
	case previous.aside && previous.old.column == old, old >= margin && old > max(t.old.column, column+indent):
		column, c.aside = old, true
	default:
		column = otherwise
	}
	l.put(c, breaks, column)
	c.keepsIndent = c.keepsPlace()
}

// trail leaves a comment on the line of what is before it.
func (l *layout) trail(c *piece) {
	l.put(c, 0, l.at+c.old.width())
	c.aside = true
}

// alignComments gives the comments at the ends of lines their old columns back.
// Those that the author aligned move together if the code has grown into one.
func (l *layout) alignComments() {
	var group []*piece
	for k := range len(l.pieces) - 1 {
		c, next := &l.pieces[k], &l.pieces[k+1]
		if !c.aside || next.new.breaks == 0 {
			continue
		}
		if n := len(group); n > 0 && (group[0].old.column != c.old.column || c.line-group[n-1].line > groupReach) {
			align(group)
			group = group[:0]
		}
		group = append(group, c)
	}
	align(group)
}

// groupReach is how many lines apart two comments may be for their one column to be no accident.
const groupReach = 3

func align(group []*piece) {
	if len(group) == 0 {
		return
	}
	column := group[0].old.column
	padded := false
	for _, c := range group {
		padded = padded || c.old.breaks > 0 || c.old.width() > 2 || c.gap == "\t" || c.old.width() != group[0].old.width()
		if c.new.breaks == 0 {
			column = max(column, c.new.after+1)
		}
	}
	for _, c := range group {
		if c.new.column = column; !padded {
			c.new.column = c.new.after + max(1, c.old.width())
		}
		c.keepsIndent = c.keepsIndent && c.shift() == 0
	}
}
