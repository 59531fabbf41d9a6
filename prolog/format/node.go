package format

import (
	"sort"

	"shlin/prolog"
)

// node is a term and its tokens, with any brackets around it. A piece that is verbatim has no Term.
type node struct {
	*prolog.Term
	first, last int
}

// tokenAt returns the token that begins at an offset of the current clause.
func (l *layout) tokenAt(offset int32) int {
	return sort.Search(len(l.tokens), func(i int) bool { return l.token(i).start >= l.offset+int(offset) })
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

func (l *layout) hasBranches(n node) bool { return l.isInfix(n) && isBranching(n.Term) }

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

// descend goes down through infix operators to a subterm, or as near to it as they lead.
func (l *layout) descend(n node, to *prolog.Term) node {
	for n.Term != to && l.isInfix(n) {
		left, right := l.operands(n)
		if n = right; to.Span.Start < left.Span.End {
			n = left
		}
	}
	return n
}
