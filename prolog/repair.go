package prolog

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file says what is wrong in a broken clause, and guesses what was meant.

// cite shows a short piece of the user's text in a message.
func cite(text string) string {
	const longest = 30
	cut := lineEnd(text[:min(len(text), longest)], 0)
	for cut > 0 && cut < len(text) && !utf8.RuneStart(text[cut]) {
		cut--
	}
	shown := text[:cut]
	if cut < len(text) {
		shown += "…"
	}
	if !utf8.ValidString(shown) || strings.ContainsFunc(shown, unicode.IsControl) {
		return strconv.Quote(shown)
	}
	return "`" + shown + "`"
}

func (p *parser) cite(at Span) string {
	if p.err != nil {
		return "" // the message will not be shown
	}
	return cite(p.src[at.Start:at.End])
}

// hole stands in the gap before the token.
func (p *parser) hole() operand {
	return plain(p.newTerm(Hole, "", Span{p.previous.End, p.previous.End}, Span{}))
}

func (p *parser) missingTerm(where place) operand {
	last := byteAt(p.src, int(p.previous.End)-1)
	switch {
	case p.previous.End == 0 && p.tok.typ == tEOF:
		p.fail(p.tok.Span, "a term is missing")
	case p.previous.End == 0:
		p.fail(p.tok.Span, "a clause cannot begin with %s", p.cite(p.tok.Span))
	case p.tok.typ == tEOF:
		p.fail(p.previous, "the clause is unfinished: a term must follow %s", p.cite(p.previous))
	case p.tok.typ == tEnd && last == ',' && where == inClause:
		p.fail(p.previous, "a goal is missing between this comma and the full stop")
	case p.tok.typ == tEnd:
		p.fail(p.tok.Span, "a term is missing between %s and the full stop", p.cite(p.previous))
	default:
		p.fail(p.tok.Span, "a term is missing between %s and %s", p.cite(p.previous), p.cite(p.tok.Span))
	}
	return p.hole()
}

// missingOperator handles a token that cannot follow the operand left, and reports whether the term goes on.
func (p *parser) missingOperator(left operand, where place, base int) bool {
	p.explainMissingOperator(left, where)
	if p.tok.typ == tBar {
		p.advance()
	}
	if where >= inArguments || p.halted {
		return false
	}
	gap := Span{p.previous.End, p.previous.End}
	if where == inClause && !p.hasNeck && p.beginsLine() && !strings.Contains(p.src[p.tok.Start:lineEnd(p.src, p.pos)], ":-") {
		p.pushInfix(left, operator{1200, 1199, 1199}, ":-", gap, base)
	} else {
		p.pushInfix(left, commaOperator, ",", gap, base)
	}
	return true
}

func (p *parser) explainMissingOperator(left operand, where place) {
	if p.err != nil {
		return
	}
	this, before := p.cite(p.tok.Span), p.cite(p.previous)
	first, _ := classAt(p.tok.text, 0)
	switch {
	case p.tok.typ == tOpenParen && left.Kind == Atom && p.previous == left.Span && !p.beginsLine():
		p.fail(Span{p.previous.Start, p.tok.End}, "no space is allowed between %s and the `(` of its arguments", before)
	case p.tok.typ == tName && p.tok.text == ".":
		p.fail(p.tok.Span, "a full stop must be followed by a space or a line break")
	case p.tok.typ == tName && first == symbol && misspeltOperators[p.tok.text] != "":
		p.fail(p.tok.Span, "%s is not an operator: Prolog writes `%s`", this, misspeltOperators[p.tok.text])
	case p.tok.typ == tName && p.tok.text == "!" && p.touches(&p.tok, '='):
		p.fail(Span{p.tok.Start, p.tok.End + 1}, "`!=` is not an operator: Prolog writes `\\=`, `\\==` or `=\\=`")
	case p.beginsLine() && where == inClause && !p.hasNeck:
		p.fail(p.previous, "`:-` or a full stop is missing after %s", before)
	case p.beginsLine() && where == inClause:
		p.fail(p.previous, "a comma or a full stop is missing after %s", before)
	case p.beginsLine() && where >= inArguments:
		p.fail(p.previous, "a comma or a closing bracket is missing after %s", before)
	case p.tok.typ == tBar || p.tok.typ == tName && first == symbol:
		p.fail(p.tok.Span, "%s is not an infix operator here: check its spelling, and the op/3 or import that declares it", this)
	case left.Kind == Atom && p.previous == left.Span && where == inClause && p.src[0] == ':':
		p.fail(p.previous, "%s is not a prefix operator here: put its argument in brackets, or import or declare the operator", before)
	default:
		p.fail(p.tok.Span, "a comma or an operator is missing between %s and %s", before, this)
	}
}

var misspeltOperators = map[string]string{
	"<=": "=<", "=>": ">=", "/=": `\=`, "<>": `\=`, "!=": `\=`, "~=": `\=`, `\\=`: `\=`, "=/=": `=\=`, `=\\=`: `=\=`, "/==": `\==`,
	"!==": `\==`, "===": "==", "&&": ",", "||": ";", "and": ",", "or": ";", "-:": ":-", ":--": ":-", ";-": ":-", "--->": "-->", "/+": `\+`,
	"not": `\+`, "..=": "=..", "@<=": "@=<", "@=>": "@>=", "#<=": "#=<", "#=>": "#>=",
}

// OperatorMeant returns the operator for which people write some text by a slip or by another language's habit, or "".
func OperatorMeant(text string) string { return misspeltOperators[text] }

func (p *parser) clash(outer, inner Span) {
	if inner.Start < outer.Start {
		outer, inner = inner, outer
	}
	if head := p.src[outer.Start:outer.End]; p.src[inner.Start:inner.End] == ":-" && head != ":-" && strings.TrimSpace(p.src[:inner.Start]) == head {
		p.fail(outer, "%s is a prefix operator, so as a head it needs brackets: write `(%s)`", p.cite(outer), head)
		return
	}
	if p.src[inner.Start:inner.End] == ":-" && p.hasNeck {
		p.fail(inner, "a second `:-` in one clause: is a full stop missing before this head?")
		return
	}
	p.fail(inner, "the priorities of %s and %s clash: add brackets", p.cite(outer), p.cite(inner))
}

// missingCloser handles a token other than the bracket that closes opener, and returns where the bracketed text ends.
func (p *parser) missingCloser(opener *token) int32 {
	wanted := ")]}"[opener.typ-tOpenParen]
	if p.tok.typ.closes() {
		p.fail(p.tok.Span, "`%c` is expected here to close `%s`, not `%s`", wanted, opener.text, p.tok.text)
		if p.open[p.tok.typ] == 0 && !p.halted {
			p.advance()
			return p.previous.End
		}
	}
	p.fail(opener.Span, "this bracket is never closed: `%c` is missing", wanted)
	p.missingClosers--
	return p.previous.End
}

// skipAfterTail passes what wrongly follows the tail of a list.
func (p *parser) skipAfterTail() {
	for p.tok.typ == tComma || p.tok.typ == tBar {
		p.fail(p.tok.Span, "`]` is expected here: only one term can follow the `|` of a list")
		p.advance()
		p.term(inList)
	}
}

// endsUnclosedHead reports whether the operator op, inside brackets, is the neck after a head that lacks a closer.
func (p *parser) endsUnclosedHead(op operator, where place) bool {
	return op.priority == 1200 && where != inClause && p.missingClosers > 0 && !p.hasNeck
}

func (p *parser) atNeck() bool {
	return p.tok.typ.isName() && p.endsUnclosedHead(p.syntax.lookup(p.tok.text)[infix], inArguments)
}

// widestIndent keeps the search for the start of a line short.
const widestIndent = 200

// beginsNextGoal reports whether the token's indentation puts it outside the
// unclosed brackets of the goal that begins at owner.
func (p *parser) beginsNextGoal(owner int32) bool {
	if p.missingClosers <= 0 || !p.hasNeck || !p.tok.typ.beginsTerm() || !p.beginsLine() {
		return false
	}
	before := p.src[max(0, owner-widestIndent):owner]
	line := strings.LastIndexAny(before, "\n\r") + 1
	ownerIndent := len(before[line:]) - len(strings.TrimLeft(before[line:], " \t(;->"))
	gap := p.src[p.previous.End:p.tok.Start]
	return line > 0 && len(gap)-strings.LastIndexAny(gap, "\n\r")-1 <= ownerIndent
}

// beginsLine reports whether a line break comes between the token and the one before.
func (p *parser) beginsLine() bool {
	from := max(p.previous.End, p.tok.Start-widestIndent)
	return from < p.tok.Start && strings.ContainsAny(p.src[from:p.tok.Start], "\n\r")
}
