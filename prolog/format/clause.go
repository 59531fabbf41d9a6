package format

import (
	"shlin/prolog"
	"shlin/prolog/lang"
)

// clause lays out all but the first token of a clause.
func (l *layout) clause(c node) {
	stop := c.last
	c.last--
	switch {
	case l.isPrefix(c) && lang.DirectiveGoal(c.Term) != nil:
		l.directive(c)
	case !l.rule(c):
		l.term(c.first, c.last, c.first, true)
	}
	spaces := 0
	if before := l.token(c.last); before.kind == prolog.TokenAtom && joinsFullStop(before.text) {
		spaces = 1
	}
	if t := l.token(stop); t.old.breaks == 0 && t.old.width() > 1 && !l.isBroken(c.first, stop) {
		spaces = t.old.width() // the last column of a table
	}
	l.follow(stop, spaces, indent)
}

// joinsFullStop reports whether an atom would take in a dot, as one of symbol characters does.
func joinsFullStop(atom string) bool {
	for t := range prolog.Tokens(atom+".", prolog.NewSyntax(prolog.SWI)) {
		return int(t.Span.End) != len(atom)
	}
	return false
}

func (l *layout) directive(c node) {
	body := node{c.Args[0], c.first + 1, c.last}
	switch {
	case !l.isBroken(c.first, c.last):
		l.keep(body.first, 1)
		l.inline(body)
	case l.isBroken(c.first, body.first):
		l.body(body)
	case l.isInfix(body) && isConnective(body.Term) || l.isBlock(body):
		l.keep(body.first, 1)
		l.branches(body, l.token(c.first).new.column, l.token(body.first).new.column)
	default:
		l.keep(body.first, 1)
		l.term(body.first, body.last, c.first, false)
	}
}

// rule lays out a clause with a neck, and reports whether it is one.
func (l *layout) rule(c node) bool {
	rule := c
	chr, isCHR := lang.AsCHRRule(c.Term)
	if isCHR = isCHR && l.reading.SyntaxAt(l.offset).IsOperator("chr_constraint"); isCHR {
		rule = l.descend(c, chr.Rule)
	}
	if !l.isInfix(rule) || isCHR && rule.Term != chr.Rule || !isCHR && lang.FormOf(rule.Term) == lang.Fact {
		return false
	}
	head, body := l.operands(rule)
	neck := head.last + 1
	l.term(c.first, head.last, c.first, true)
	if !l.isBroken(head.last, body.last) {
		l.keep(neck, 1)
		l.keep(body.first, 1)
		l.inline(body)
	} else {
		l.neck(c.first, neck)
		if chr.Guard != nil && isCHR && l.isInfix(body) { // its bar offers no choice, and so stands as the author put it
			var guard node
			guard, body = l.operands(body)
			l.body(guard)
			l.either(guard.last+1, indent)
		}
		l.body(body)
	}
	if pragma := rule.last + 1; pragma <= c.last {
		l.either(pragma, indent)
		l.term(pragma, c.last, pragma, false)
	}
	return true
}

// neck ends the head's line, unless the author set it apart from several lines of heads or guards.
func (l *layout) neck(head, neck int) {
	depth := 0
	for i := head; i < neck; i++ {
		t := l.token(i)
		if depth == 0 && i > head && t.old.breaks > 0 {
			l.either(neck, min(l.token(neck).old.column, indent))
			return
		}
		depth += t.depthChange()
	}
	l.follow(neck, 1, indent)
}

// either begins a line with a token if the author did, and otherwise puts it after a space.
func (l *layout) either(i, column int) {
	if l.isBroken(i-1, i) {
		l.newLine(i, column, indent)
	} else {
		l.keep(i, 1)
	}
}

// body begins a line. Branches without brackets stand as if they had them.
func (l *layout) body(n node) {
	column := indent
	if l.hasBranches(n) {
		column += indent
	}
	l.newLine(n.first, column, column)
	l.branches(n, indent, column)
}
