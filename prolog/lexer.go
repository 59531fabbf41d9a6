package prolog

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

type tokenType uint8

const (
	tEOF tokenType = iota
	tEnd           // the full stop
	tCloseParen
	tCloseList
	tCloseCurly
	tComma
	tBar
	// The rest can begin a term.
	tOpenParen
	tOpenList
	tOpenCurly
	tName
	tQuotedName
	tVariable
	tInteger
	tRational
	tFloat
	tDoubleQuoted
	tBackQuoted
	tOpenQuasi     // {|
	tQuasiText     // ||Text|}
	tUnclosedBlock // a comment or quasi-quotation, taken to end before the next clause
	tInvalid
)

func (t tokenType) beginsTerm() bool { return t >= tOpenParen }
func (t tokenType) opens() bool      { return tOpenParen <= t && t <= tOpenCurly }
func (t tokenType) closes() bool     { return tCloseParen <= t && t <= tCloseCurly }
func (t tokenType) isName() bool     { return t == tName || t == tQuotedName }
func (t tokenType) isNumber() bool   { return tInteger <= t && t <= tFloat }
func (t tokenType) closer() tokenType {
	return t - tOpenParen + tCloseParen
}

type token struct {
	typ tokenType
	Span
	text    string // the value: quotes and escapes resolved, a number in canonical form
	problem *SyntaxError
}

// lexer splits text into tokens. A copy of one looks ahead without disturbing it.
type lexer struct {
	src    string
	syntax *Syntax
	pos    int
	tok    token
	// comments, if not nil, collects the comments that are passed, shifted by base.
	comments *[]Span
	base     int32
	// recovering is set in a clause known to be broken, where text that runs
	// over the start of a clause more probably lacks its closing quote.
	recovering bool
	// unclosed is set after a quote or comment without an end, so that the search is not repeated.
	unclosed bool
	reach    int // how far such searches went
	quasi    int // quasi-quotations whose text is yet to come
}

func span(start, end int) Span { return Span{int32(start), int32(end)} }

func (l *lexer) emit(typ tokenType, end int, text string) {
	l.tok.typ, l.tok.Span, l.tok.text = typ, span(l.pos, end), text
	l.pos = end
}

func (l *lexer) emitSource(typ tokenType, end int) { l.emit(typ, end, l.src[l.pos:end]) }

// complain attaches a problem to the token being read, unless it has one.
func (l *lexer) complain(start, end int, message string) {
	if l.tok.problem == nil {
		l.tok.problem = &SyntaxError{span(start, min(end, len(l.src))), message}
	}
}

// scan reads the next token into l.tok.
func (l *lexer) scan() {
	l.tok.problem = nil
	l.skipLayout()
	c, width := classAt(l.src, l.pos)
	switch c {
	case layout:
		l.emit(tEOF, l.pos, "")
	case lower:
		l.scanName()
	case upper:
		end := skipName(l.src, l.pos)
		if l.syntax.varPrefix && l.src[l.pos] != '_' || l.syntax.variableFunctors && byteAt(l.src, end) == '(' {
			l.emitSource(tName, end)
		} else {
			l.emitSource(tVariable, end)
		}
	case digit:
		l.scanNumber()
	case punctuation:
		l.scanPunctuation()
	case symbol:
		l.scanSymbols()
	case solo:
		l.emitSource(tName, l.pos+width)
	case quote:
		if l.isSymbolQuote(l.pos) {
			l.scanSymbols()
		} else {
			l.scanQuoted()
		}
	default:
		if r, _ := utf8.DecodeRuneInString(l.src[l.pos:]); r == utf8.RuneError {
			l.complain(l.pos, l.pos+width, "this byte is not valid UTF-8")
		} else {
			l.complain(l.pos, l.pos+width, fmt.Sprintf("the character %U is not allowed outside quotes", r))
		}
		l.emit(tInvalid, l.pos+width, "")
	}
}

// skipLayout stops at a token, or at a comment that is never closed.
func (l *lexer) skipLayout() {
	for l.pos < len(l.src) {
		switch c := l.src[l.pos]; {
		case c == ' ' || c == '\n' || c == '\t':
			l.pos++
		case c == '%':
			l.skipComment(lineEnd(l.src, l.pos))
		case c == '/' && byteAt(l.src, l.pos+1) == '*':
			end := l.blockCommentEnd()
			if end < 0 {
				return
			}
			l.skipComment(end)
		case ' ' < c && c < utf8.RuneSelf:
			return
		default:
			class, width := classAt(l.src, l.pos)
			if class != layout {
				return
			}
			l.pos += width
		}
	}
}

// skipShebang passes the #! line of a script. SWI-Prolog asks only for the #.
func (l *lexer) skipShebang() {
	if strings.HasPrefix(l.src, "#!") || l.syntax.swi && strings.HasPrefix(l.src, "#") {
		l.skipComment(lineEnd(l.src, 0))
	}
}

func (l *lexer) skipComment(end int) {
	if l.comments != nil {
		*l.comments = append(*l.comments, Span{l.base + int32(l.pos), l.base + int32(end)})
	}
	l.pos = end
}

// blockCommentEnd is negative if the comment is never closed.
func (l *lexer) blockCommentEnd() int {
	depth := 1
	for i := l.pos + 2; ; {
		n := strings.IndexByte(l.src[i:], '/')
		if n < 0 {
			l.reach = len(l.src)
			return -1
		}
		i += n + 1
		if i-2 >= l.pos+2 && l.src[i-2] == '*' {
			if depth--; depth == 0 {
				return i
			}
		}
		if l.syntax.swi && byteAt(l.src, i) == '*' {
			depth++
		}
	}
}

func (l *lexer) scanName() {
	end := skipName(l.src, l.pos)
	for l.syntax.dotInAtom && byteAt(l.src, end) == '.' && skipName(l.src, end+1) > end+1 {
		end = skipName(l.src, end+1)
	}
	l.emitSource(tName, end)
}

func (l *lexer) isSymbolQuote(i int) bool {
	return l.syntax.backQuotes == asSymbol && byteAt(l.src, i) == '`'
}

func (l *lexer) scanSymbols() {
	switch rest := l.src[l.pos:]; {
	case rest[0] == '.' && endsClause(rest, 1):
		l.emitSource(tEnd, l.pos+1)
		return
	case strings.HasPrefix(rest, "/*"):
		message := "this comment is never closed: `*/` is missing"
		if l.syntax.swi && strings.Contains(rest[2:], "*/") {
			message += " (comments nest in SWI-Prolog, so each `/*` inside needs its own)"
		}
		l.scanUnclosedBlock(message)
		return
	}
	end := l.pos
	for {
		c, width := classAt(l.src, end)
		if c != symbol && !l.isSymbolQuote(end) {
			break
		}
		end += width
	}
	l.emitSource(tName, end)
}

// scanUnclosedBlock gives up the text from a two-character opener to the next clause.
func (l *lexer) scanUnclosedBlock(message string) {
	l.complain(l.pos, l.pos+2, message)
	l.reach = len(l.src)
	l.emit(tUnclosedBlock, nextHeadLine(l.src, l.pos), "")
}

var punctuationTypes = [utf8.RuneSelf]tokenType{
	'(': tOpenParen, '[': tOpenList, '{': tOpenCurly,
	')': tCloseParen, ']': tCloseList, '}': tCloseCurly,
	',': tComma, '|': tBar,
}

func (l *lexer) scanPunctuation() {
	c := l.src[l.pos]
	barFollows := l.syntax.swi && byteAt(l.src, l.pos+1) == '|'
	switch {
	case barFollows && c == '{':
		l.quasi++
		l.emitSource(tOpenQuasi, l.pos+2)
	case barFollows && c == '|' && l.quasi > 0:
		l.quasi--
		text, _, closed := strings.Cut(l.src[l.pos+2:], "|}")
		if closed {
			l.emit(tQuasiText, l.pos+len(text)+4, text)
		} else {
			l.scanUnclosedBlock("this quasi-quotation is never closed: `|}` is missing")
		}
	default:
		l.emitSource(punctuationTypes[c], l.pos+1)
	}
}

// peek returns the token after l.tok.
func (l *lexer) peek() token {
	ahead := *l
	ahead.comments = nil
	ahead.scan()
	l.reach = max(ahead.reach, ahead.pos)
	return ahead.tok
}

// touches reports whether the character c follows t with no layout between.
func (l *lexer) touches(t *token, c byte) bool { return byteAt(l.src, int(t.End)) == c }
