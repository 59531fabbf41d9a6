package prolog

import "strings"

// This file finds where a broken clause ends. Its full stop may be missing or
// inside an unclosed quote, so a clause that begins in column 0 ends it too.

// isHeadLine reports whether text begins like a clause, and unlike prose.
func isHeadLine(text string) bool {
	if strings.HasPrefix(text, ":-") {
		return true
	}
	switch c, _ := classAt(text, 0); {
	case c == symbol:
		return byteAt(strings.TrimLeft(text, symbolCharacters), 0) == '('
	case byteAt(text, 0) == '\'':
		n := strings.IndexAny(text[1:], "'\n\r")
		return n > 0 && strings.HasPrefix(text[1+n:], "'(")
	case c != lower:
		return false
	}
	end := skipName(text, 0)
	if byteAt(text, end) == ':' && skipName(text, end+1) > end+1 {
		end = skipName(text, end+1)
	}
	rest := strings.TrimLeft(text[end:], " \t")
	return byteAt(text, end) == '(' || byteAt(text, end) == '.' && endsClause(text, end+1) ||
		strings.HasPrefix(rest, ":-") || strings.HasPrefix(rest, "-->") || strings.HasPrefix(rest, "=>")
}

// nextHeadLine returns the end of the last line, from i on, before one that begins like a clause.
func nextHeadLine(text string, i int) int {
	for i = lineEnd(text, i); i < len(text) && !isHeadLine(text[i+1:]); {
		i = lineEnd(text, i+1)
	}
	return len(strings.TrimRight(text[:i], " \t\r\n"))
}

// extent is the survey of a broken clause.
type extent struct {
	end            int
	missingClosers int
	reach          int // how much text was looked at
}

// surveyor walks over the tokens of a broken clause.
type surveyor struct {
	lexer
	errorAt   int32 // where a normal reading failed
	last      token
	depth     int
	hasNeck   bool
	flushLeft bool // the clause itself has goals in column 0
}

func surveyBrokenClause(text string, syntax *Syntax, errorAt int32) extent {
	s := surveyor{lexer: lexer{src: text, syntax: syntax, recovering: true}, errorAt: errorAt}
	for s.scan(); s.tok.typ != tEOF && (s.last.End == 0 || !s.atNextClause()); s.scan() {
		s.last = s.tok
		switch {
		case s.tok.typ.opens():
			s.depth++
		case s.tok.typ.closes():
			s.depth = max(0, s.depth-1)
		case isNeck(&s.tok):
			s.hasNeck = true
		}
		if s.tok.typ == tEnd && !s.atStrayFullStop() {
			break
		}
	}
	return extent{int(s.last.End), s.depth, max(s.reach, s.pos)}
}

func isNeck(t *token) bool {
	return t.typ == tName && (t.text == ":-" || t.text == "-->" || t.text == "=>" || t.text == "==>")
}

// atStrayFullStop reports whether what follows the full stop can only belong to the same clause.
func (s *surveyor) atStrayFullStop() bool {
	return s.depth > 0 && strings.IndexByte(",)]}", byteAt(s.src, skipSpace(s.src, s.pos))) >= 0
}

func (s *surveyor) atNextClause() bool {
	if s.last.typ == tUnclosedBlock {
		return true
	}
	if !s.tok.typ.beginsTerm() || !isNewline(s.src[s.tok.Start-1]) {
		return false
	}
	afterBlankLine := hasBlankLine(s.src[s.last.End:s.tok.Start])
	if s.tok.text == ":-" || s.tok.text == "?-" {
		return s.hasNeck || s.depth > 0 || afterBlankLine || s.errorAt < s.tok.Start
	}
	first, _ := classAt(s.src, int(s.tok.Start))
	follower := s.afterHead()
	switch {
	case isNeck(&follower):
		return true
	case !s.tok.typ.isName(), first != lower && !s.touches(&s.tok, '('):
		return false
	case s.depth == 0 && s.endsOperand() && s.syntax.lookup(s.tok.text)[infix].priority == 0:
		return !s.flushLeft || follower.typ != tComma
	case s.flushLeft:
		return false
	case afterBlankLine, follower.typ == tEnd && (s.depth > 0 || s.errorAt < s.tok.Start):
		return true
	}
	s.flushLeft = follower.typ == tComma
	return false
}

// endsOperand reports whether the clause could have ended with the last token.
func (s *surveyor) endsOperand() bool {
	if s.last.typ == tName {
		return !s.syntax.IsOperator(s.last.text)
	}
	return s.last.typ != tComma && s.last.typ != tBar
}

func hasBlankLine(gap string) bool {
	lines := max(strings.Count(gap, "\n"), strings.Count(gap, "\r"))
	return lines > 1
}

// afterHead looks at the lines of the clause that may begin with s.tok. It returns
// the neck if there is one, or else the token after a plain head, or else one of type tEOF.
func (s *surveyor) afterHead() (follower token) {
	const longestHead = 2000 // tokens
	ahead := s.lexer
	defer func() { s.reach = max(s.reach, ahead.reach, ahead.pos) }()
	depth, qualified := 0, false
	if s.tok.typ.opens() {
		depth++
	}
	for range longestHead {
		ahead.scan()
		t := &ahead.tok
		switch {
		case t.typ == tEOF, t.typ.beginsTerm() && !isNeck(t) && isNewline(s.src[t.Start-1]):
			return follower
		case depth == 0 && isNeck(t):
			return *t
		case t.typ.opens():
			depth++
		case t.typ.closes() && depth > 0:
			depth--
		case t.typ != tEnd && depth > 0:
		case t.text == ":" || qualified:
			qualified = !qualified
		case follower.typ == tEOF:
			follower = *t
		}
		if t.typ == tEnd {
			break
		}
	}
	return follower
}
