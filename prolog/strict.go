package prolog

import "strings"

// This file refuses, in the dialect ISO, what every real system lets pass.

// opensQuotedAtom reports whether the quote after a 0 begins an atom, since no character follows that has a code.
func opensQuotedAtom(text string) bool {
	return strings.HasPrefix(text, "''") && byteAt(text, 2) != '\'' || strings.HasPrefix(text, `'\`) && isNewline(byteAt(text, 2))
}

func (l *lexer) checkQuotedCharacter(i int) {
	if l.syntax.strict && (l.src[i] < ' ' || l.src[i] == 0x7F) {
		l.complain(i, i+1, "ISO Prolog allows no tab or other control character in quotes: write an escape sequence such as `\\t`")
	}
}

// extraEscapes are the letters that follow a backslash in some system, but not in the standard.
const extraEscapes = "cdesuU"

func (l *lexer) checkEscape(start int) {
	if l.syntax.strict && strings.IndexByte(extraEscapes, byteAt(l.src, start+1)) >= 0 {
		l.complain(start, start+2, "ISO Prolog has no escape sequence "+cite(l.src[start:start+2])+": write the code, as in `\\x1B\\`")
	}
}

// checkOperand refuses an operator that stands bare as the operand of another.
func (p *parser) checkOperand(arg operand) {
	if p.syntax.strict && arg.Kind == Atom && arg.outer == arg.Span && p.syntax.IsOperator(arg.Name) {
		p.fail(arg.Span, "in ISO Prolog the operator %s needs brackets around it to be an operand", p.cite(arg.Span))
	}
}
