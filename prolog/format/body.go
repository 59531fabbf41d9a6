package format

import "shlin/prolog"

// Each of these lays out all but the first token of a node, which its caller has placed.

// branches begins a line with each ; and ->, at one column, and puts the goals at another.
func (l *layout) branches(n node, operators, goals int) {
	for i, branch := range l.split(n, isBranching, nil) {
		if i > 0 {
			l.newLine(branch.first-1, operators, goals, breaksBetweenGoals)
			l.pad(branch.first, goals)
		}
		l.conjunction(branch, goals)
	}
}

// pad puts the first goal after a bracket or an operator at its column, or else the comment that comes before it.
func (l *layout) pad(i, column int) {
	spaces := max(1, column-l.at)
	if comments, before := l.commentsBefore(i), l.token(i-1); len(comments) > 0 && l.isBroken(i-1, i) {
		l.newLine(i, column, column, breaksBetweenGoals)
		if c := &comments[0]; c.new.breaks == 0 && !c.isMultiline() && c.old.column < margin {
			c.new.column, c.aside = before.new.column+len(before.text)+spaces, false
		}
		return
	}
	l.follow(i, spaces, column)
}

// conjunction gives each goal a line.
func (l *layout) conjunction(n node, column int) {
	for i, goal := range l.split(n, isConjunction, nil) {
		if i > 0 {
			comma := goal.first - 1
			if l.follow(comma, 0, max(0, column-2)); l.token(comma).new.breaks > 0 {
				l.follow(goal.first, 1, column) // a comment keeps the comma from the goal before
			} else {
				l.newLine(goal.first, column, column, breaksBetweenGoals)
			}
		}
		l.goal(goal)
	}
}

func (l *layout) goal(n node) {
	switch {
	case !l.isBroken(n.first, n.last):
		l.inline(n)
	case l.isBlock(n):
		l.block(n)
	case l.isPrefix(n) && isNegation(n.Term):
		negated := node{n.Args[0], n.first + 1, n.last}
		l.follow(negated.first, 1, l.at+1)
		l.goal(negated)
	default:
		l.term(n.first, n.last, n.first, false)
	}
}

// block lays out goals in brackets or braces, over several lines.
func (l *layout) block(n node) {
	inner, bracket := l.inside(n), l.token(n.first).new.column
	goals := bracket + indent
	if first := l.token(inner.first).old; (!l.isInfix(inner) || !isBranching(inner.Term)) && first.column-l.token(n.first).old.column != indent {
		goals = bracket + len("( ") // no operator needs the room
	}
	l.pad(inner.first, goals)
	l.branches(inner, bracket, goals)
	l.newLine(n.last, bracket, goals, breaksBetweenGoals)
}

// inline puts spaces around the control constructs of one line. Wider gaps may be a table's, and stay.
func (l *layout) inline(n node) {
	switch {
	case l.isBlock(n):
		inner := l.inside(n)
		l.keep(inner.first, 0)
		l.inline(inner)
		l.keep(n.last, 0)
	case l.isPrefix(n) && isNegation(n.Term):
		l.keep(n.first+1, 1)
		l.inline(node{n.Args[0], n.first + 1, n.last})
	case l.isInfix(n) && isControl(n.Term):
		for i, goal := range l.split(n, isControl, nil) {
			if i > 0 {
				l.inlineOperator(goal.first - 1)
				l.keep(goal.first, 1)
			}
			l.inline(goal)
		}
	default:
		for i := n.first + 1; i <= n.last; i++ {
			l.keep(i, 0)
		}
	}
}

func (l *layout) inlineOperator(i int) {
	switch t := l.token(i); {
	case t.text != ",":
		l.keep(i, 1)
	case t.gap == " ":
		l.follow(i, 0, 0)
	default:
		l.keep(i, 0)
	}
}

// split appends the operands of a chain of infix operators, between each two of which is one token.
func (l *layout) split(n node, joins func(*prolog.Term) bool, parts []node) []node {
	for l.isInfix(n) && joins(n.Term) {
		var left node
		left, n = l.operands(n)
		parts = l.split(left, joins, parts)
	}
	return append(parts, n)
}

func (l *layout) operands(n node) (left, right node) {
	operator := l.tokenAt(n.NameSpan.Start)
	return node{n.Args[0], n.first, operator - 1}, node{n.Args[1], operator + 1, n.last}
}

func (l *layout) isBracketed(n node) bool { return l.token(n.first).start < l.offset+int(n.Span.Start) }

// isInfix tells a ; b from (a ; b) and from ;(a, b).
func (l *layout) isInfix(n node) bool {
	return n.Kind == prolog.Compound && len(n.Args) == 2 && n.NameSpan.Start > n.Span.Start && !l.isBracketed(n)
}

// isPrefix tells \+ a from \+(a).
func (l *layout) isPrefix(n node) bool {
	if n.Kind != prolog.Compound || len(n.Args) != 1 || n.NameSpan.Start != n.Span.Start || n.NameSpan.End == n.NameSpan.Start {
		return false
	}
	return !l.isBracketed(n) && l.text[l.offset+int(n.NameSpan.End)] != '('
}

// isBlock reports whether a node is in brackets or braces.
func (l *layout) isBlock(n node) bool {
	return l.isBracketed(n) || n.Is(prolog.Braces, 1) && l.token(n.first).text == "{" && n.NameSpan == prolog.Span{}
}

func (l *layout) inside(block node) node {
	if l.isBracketed(block) {
		return node{block.Term, block.first + 1, block.last - 1}
	}
	return node{block.Args[0], block.first + 1, block.last - 1}
}
