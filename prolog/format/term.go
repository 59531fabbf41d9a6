package format

import "strings"

// term lays out all but the first of the tokens of a goal, a head or a fact. It keeps their lines and the gaps in
// them. The later lines move with the first if the author arranged them, and are otherwise indented by their brackets.
//
// They hang from the token anchor. If flush is set, those outside all brackets may also stand right below it.
func (l *layout) term(first, last, anchor int, flush bool) {
	if !l.isBroken(first, last) {
		l.asWritten(first, last)
		return
	}
	shift, arranged := l.arrangement(first, last, anchor, flush)
	n := newNesting(l.token(anchor).new.column)
	n.pass(l.token(first), l.token(first).new)
	for i := first + 1; i <= last; i++ {
		t := l.token(i)
		if !l.isBroken(i-1, i) {
			l.keep(i, 0)
			if i == first+1 && anchor != first && t.gap != "" { // the operands of :- dynamic a/1, b/2
				n.open[0].items = t.new.column
			}
			n.pass(t, t.new)
			continue
		}
		start := l.lineStart(i)
		column := max(0, start.old.column+shift)
		comment := func(c *piece) int { return max(0, c.old.column+shift) }
		if !arranged {
			if column = n.column(t); flush && len(n.open) == 1 && start.old.column <= l.token(anchor).old.column {
				column = l.token(anchor).new.column
			}
			comment = func(*piece) int { return n.column(&piece{}) }
		}
		l.placeComments(i, column, comment, breaksInTerms)
		l.lead(t, i, column, breaksInTerms)
		n.pass(t, position{breaks: 1, column: t.new.column})
	}
}

// asWritten keeps the gaps between some tokens of one line.
func (l *layout) asWritten(first, last int) {
	for i := first + 1; i <= last; i++ {
		l.keep(i, 0)
	}
}

// lineStart returns a token that follows a line end, or the comment that comes before it on its line.
func (l *layout) lineStart(i int) *piece {
	k := l.tokens[i]
	for l.pieces[k].old.breaks == 0 {
		k--
	}
	return &l.pieces[k]
}

// arrangement reports whether the later lines of a term keep their places, and by how much they all move.
//
// They move with the first line if the second is aligned with a word or a bracket of it. Lines that merely hang
// below it stay only if it does. A tab tells nothing of where a line was meant to be, unless that is aligned too.
func (l *layout) arrangement(first, last, anchor int, flush bool) (shift int, arranged bool) {
	stops := map[int]bool{}
	isSecond, follows, depth := true, false, l.token(first).depthChange()
	for i := first + 1; i <= last; i++ {
		before, t := l.token(i-1), l.token(i)
		if l.isBroken(i-1, i) && !l.lineStart(i).keepsPlace() {
			start := l.lineStart(i)
			offset := start.old.column - l.token(anchor).old.column
			aligned := !before.opens() && (stops[start.old.column] || offset == 0)
			if offset < 0 || offset == 0 && !t.closes() && (!flush || depth > 0) ||
				!aligned && strings.Contains(lastLine(start.gap), "\t") {
				return 0, false
			}
			follows, isSecond = follows || isSecond && aligned, false
		}
		if t.gap != "" || t.opens() || before.opens() {
			stops[t.old.column] = true
		}
		depth += t.depthChange()
	}
	if follows {
		return l.token(first).shift(), true
	}
	return 0, l.token(anchor).shift() == 0
}

func lastLine(text string) string { return text[strings.LastIndexAny(text, "\r\n")+1:] }

// farthest is how far right of its line's start a bracket may be for later lines to be aligned with it.
const farthest = 40

// nesting follows the brackets that are open, to say where a line belongs.
type nesting struct {
	open []level // the first stands for the term as a whole
	line int     // the column at which the current line begins
	// opened is set right after an opening bracket.
	opened bool
}

// level holds the columns for what is inside a pair of brackets: of the items, and of the closer.
type level struct{ items, closer int }

func newNesting(column int) *nesting {
	return &nesting{open: []level{{column + indent, column + indent}}, line: column}
}

func (n *nesting) innermost() *level { return &n.open[len(n.open)-1] }

// pass takes note of a token at a position.
func (n *nesting) pass(t *piece, at position) {
	if at.breaks > 0 {
		n.line = at.column
	} else if n.opened && at.column-n.line <= farthest {
		*n.innermost() = level{at.column, at.after - 1}
	}
	if n.opened = t.opens(); n.opened {
		n.open = append(n.open, level{n.line + indent, n.line})
	} else if t.closes() && len(n.open) > 1 {
		n.open = n.open[:len(n.open)-1]
	}
}

// column returns where a token goes that begins a line.
func (n *nesting) column(t *piece) int {
	if t.closes() || t.text == "," || isBranchOperator(t.text) {
		return n.innermost().closer
	}
	return n.innermost().items
}
