package prolog

import (
	"iter"
	"strings"
)

// TokenKind tells the sorts of token apart.
type TokenKind uint8

// The kinds of token.
const (
	TokenAtom TokenKind = iota // quoted or not, operators too
	TokenVariable
	TokenNumber // without its sign
	TokenString // text in double or back quotes, or of a quasi-quotation
	TokenPunctuation
	TokenFullStop
	TokenComment
	TokenInvalid
)

// Token is a piece of text as an editor sees it. Its Span counts from the start of the text given to Tokens.
type Token struct {
	Kind TokenKind
	Span Span
}

var tokenKinds = [...]TokenKind{
	tEnd:       TokenFullStop,
	tOpenParen: TokenPunctuation, tOpenList: TokenPunctuation, tOpenCurly: TokenPunctuation,
	tCloseParen: TokenPunctuation, tCloseList: TokenPunctuation, tCloseCurly: TokenPunctuation,
	tComma: TokenPunctuation, tBar: TokenPunctuation, tOpenQuasi: TokenPunctuation,
	tName: TokenAtom, tQuotedName: TokenAtom,
	tVariable: TokenVariable,
	tInteger:  TokenNumber, tRational: TokenNumber, tFloat: TokenNumber,
	tDoubleQuoted: TokenString, tBackQuoted: TokenString, tQuasiText: TokenString,
	tUnclosedBlock: TokenComment,
	tInvalid:       TokenInvalid,
}

// Tokens yields the tokens and comments of text in order. It never fails: an
// unclosed quote ends with its line, and an unclosed comment before the next clause.
func Tokens(text string, s *Syntax) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		var comments []Span
		l := lexer{src: text[:min(len(text), MaxFileSize)], syntax: s, comments: &comments}
		if strings.HasPrefix(text, "#!") { // a bare # may begin a clause, which is often all of the text
			l.skipShebang()
		}
		for wasted := 0; wasted <= wasteLimit(text); {
			l.scanCarefully()
			for _, comment := range comments {
				if !yield(Token{TokenComment, comment}) {
					return
				}
			}
			if l.tok.typ == tEOF || !yield(Token{tokenKinds[l.tok.typ], l.tok.Span}) {
				return
			}
			wasted += max(0, l.reach-l.pos)
			comments, l.reach = comments[:0], 0
		}
	}
}

// scanCarefully scans a token without knowing whether its clause is broken. Quoted
// text that runs into a word cannot be right, and so is read again as in a broken clause.
func (l *lexer) scanCarefully() {
	l.scan()
	switch l.tok.typ {
	case tEnd:
		l.unclosed, l.quasi = false, 0
	case tQuotedName, tDoubleQuoted, tBackQuoted:
		if next, _ := classAt(l.src, l.pos); next >= lower {
			l.reach, l.pos, l.recovering = max(l.reach, l.pos), int(l.tok.Start), true
			l.scan()
			l.recovering = false
		}
	}
}
