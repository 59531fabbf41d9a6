package prolog

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

func quotedType(mark byte) tokenType {
	switch mark {
	case '"':
		return tDoubleQuoted
	case '`':
		return tBackQuoted
	}
	return tQuotedName
}

// scanQuoted reads text in any of the three quotes. Without escapes, its value is a part of the source.
func (l *lexer) scanQuoted() {
	mark := l.src[l.pos]
	var value []byte
	copied := l.pos + 1 // what comes before is in value
	multiline := false
	i := copied
scanning:
	for i < len(l.src) {
		switch c := l.src[i]; {
		case c == mark && byteAt(l.src, i+1) == mark:
			value = append(value, l.src[copied:i+1]...)
			i += 2
			copied = i
		case c == mark:
			if next, _ := classAt(l.src, i+1); l.recovering && multiline && next >= lower {
				break scanning // this quote opens other text
			}
			text := l.src[copied:i]
			if value != nil {
				text = string(append(value, text...))
			}
			l.emit(quotedType(mark), i+1, text)
			return
		case c == '\\' && l.hasEscapes(mark):
			value = append(value, l.src[copied:i]...)
			var code rune
			if code, i = l.escape(i); code >= 0 {
				value = appendCode(value, code)
			}
			copied = i
		case isNewline(c):
			if !l.syntax.multilineQuotes || l.unclosed || l.recovering && isHeadLine(l.src[i+1:]) {
				break scanning
			}
			if c == '\r' && byteAt(l.src, i+1) == '\n' {
				value = append(value, l.src[copied:i]...)
				copied = i + 1
			}
			multiline = true
			i++
		default:
			l.checkQuotedCharacter(i)
			i++
		}
	}
	l.reach = max(l.reach, i)
	l.scanUnclosedQuote()
}

func (l *lexer) hasEscapes(mark byte) bool {
	s := l.syntax
	return !s.rawQuotes && (mark != '`' || s.backQuotes != asRawAtom) && (mark != '"' || s.doubleQuotes != asRawAtom)
}

// scanUnclosedQuote takes the rest of the line, but for the punctuation that seems to end a goal.
func (l *lexer) scanUnclosedQuote() {
	mark := l.src[l.pos]
	text := strings.TrimRight(l.src[l.pos+1:lineEnd(l.src, l.pos)], " \t")
	text = strings.TrimRight(strings.TrimSuffix(text, "."), ")], ")
	end := l.pos + 1 + len(text)
	l.unclosed = true
	l.tok.problem = nil
	l.complain(l.pos, end, fmt.Sprintf("this quoted text is never closed: the closing %c is missing", mark))
	l.emit(quotedType(mark), end, text)
}

// appendCode keeps a surrogate apart from the others, where UTF-8 would replace them all by one character.
func appendCode(text []byte, code rune) []byte {
	if utf8.ValidRune(code) {
		return utf8.AppendRune(text, code)
	}
	return append(text, 0xE0|byte(code>>12), 0x80|byte(code>>6)&0x3F, 0x80|byte(code)&0x3F)
}

// decodeCode is the inverse of appendCode.
func decodeCode(text string) (code rune, width int) {
	if len(text) >= 3 && text[0] == 0xED && text[1]&0xE0 == 0xA0 && text[2]&0xC0 == 0x80 {
		return 0xD000 | rune(text[1]&0x3F)<<6 | rune(text[2]&0x3F), 3
	}
	return utf8.DecodeRuneInString(text)
}

const (
	escapeLetters = "abefnrstv\\'\"`"
	escapeValues  = "\a\b\x1b\f\n\r \t\v\\'\"`"
	noCode        = -1
)

// escape reads the escape sequence whose backslash is at start.
func (l *lexer) escape(start int) (code rune, end int) {
	c := byteAt(l.src, start+1)
	end = start + 2
	l.checkEscape(start)
	if i := strings.IndexByte(escapeLetters, c); i >= 0 {
		return rune(escapeValues[i]), end
	}
	switch {
	case end > len(l.src):
		return noCode, len(l.src)
	case c == 'c':
		return noCode, skipSpace(l.src, end)
	case isNewline(c):
		if c == '\r' && byteAt(l.src, end) == '\n' {
			end++
		}
		for l.syntax.swi && (byteAt(l.src, end) == ' ' || byteAt(l.src, end) == '\t') {
			end++
		}
		return noCode, end
	case c == 'x':
		return l.numericEscape(start, end, 16, 0)
	case c == 'u':
		return l.numericEscape(start, end, 16, 4)
	case c == 'U':
		return l.numericEscape(start, end, 16, 8)
	case digitValue(c) < 8:
		return l.numericEscape(start, start+1, 8, 0)
	case c == 'd' && !l.syntax.swi:
		return 0x7F, end
	case c == '^' && l.syntax.dialect == Ciao && '?' <= byteAt(l.src, end) && l.src[end] <= 'z':
		return unicode.ToUpper(rune(l.src[end])) ^ 0x40, end + 1
	}
	code, width := utf8.DecodeRuneInString(l.src[start+1:])
	end = start + 1 + width
	if l.syntax.dialect != Ciao { // which takes the character for itself
		l.complain(start, end, fmt.Sprintf("unknown escape sequence %s: write `\\\\` for a backslash", cite(l.src[start:end])))
	}
	return code, end
}

// numericEscape reads exactly count digits, or if count is 0 any number of them and a closing backslash.
func (l *lexer) numericEscape(start, digits, base, count int) (rune, int) {
	code, end := 0, digits
	for digitValue(byteAt(l.src, end)) < base && (count == 0 || end < digits+count) {
		code = min(code*base+digitValue(l.src[end]), unicode.MaxRune+1)
		end++
	}
	switch {
	case end < digits+count:
		l.complain(start, end, fmt.Sprintf("%s needs %d hexadecimal digits", cite(l.src[start:digits]), count))
	case end == digits:
		l.complain(start, end, "`\\x` needs hexadecimal digits")
	case code > unicode.MaxRune:
		l.complain(start, end, "this character code is beyond Unicode")
		code = unicode.ReplacementChar
	}
	if count == 0 && byteAt(l.src, end) == '\\' {
		end++
	} else if l.syntax.strict {
		l.complain(start, end, "ISO Prolog needs a `\\` after the digits of an escape sequence")
	}
	return rune(code), end
}
