package prolog

import (
	"unicode"
	"unicode/utf8"
)

// class is the part that a character can play in a token.
type class uint8

const (
	illegal class = iota
	layout
	symbol
	solo
	punctuation
	quote
	// The rest can continue a name.
	lower
	upper
	digit
	mark // an accent or a foreign digit, which cannot begin one
)

const symbolCharacters = `#$&*+-./:<=>?@\^~`

var asciiClasses = func() (classes [utf8.RuneSelf]class) {
	for c, members := range [...]string{
		layout:      " \t\n\r\v\f",
		symbol:      symbolCharacters,
		solo:        "!;",
		punctuation: "()[]{},|%",
		quote:       "'\"`",
		lower:       "abcdefghijklmnopqrstuvwxyz",
		upper:       "ABCDEFGHIJKLMNOPQRSTUVWXYZ_",
		digit:       "0123456789",
	} {
		for _, member := range members {
			classes[member] = class(c)
		}
	}
	return classes
}()

// classAt returns the class and the width of the character at i. The end of the text is layout of no width.
func classAt(text string, i int) (class, int) {
	if i < len(text) && text[i] < utf8.RuneSelf {
		return asciiClasses[text[i]], 1
	}
	return wideClassAt(text, i)
}

func wideClassAt(text string, i int) (class, int) {
	if i >= len(text) {
		return layout, 0
	}
	r, width := utf8.DecodeRuneInString(text[i:])
	switch {
	case width == 1:
		return illegal, 1
	case unicode.In(r, unicode.Lu, unicode.Other_Uppercase):
		return upper, width
	case unicode.In(r, unicode.L, unicode.Nl):
		return lower, width
	case unicode.In(r, unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc):
		return mark, width
	case unicode.IsSpace(r) || r == '\ufeff':
		return layout, width
	case unicode.In(r, unicode.S, unicode.P):
		return symbol, width
	case unicode.IsGraphic(r):
		return solo, width
	}
	return illegal, width
}

// byteAt returns 0 outside the text.
func byteAt(text string, i int) byte {
	if uint(i) < uint(len(text)) {
		return text[i]
	}
	return 0
}

func isDigit(c byte) bool   { return '0' <= c && c <= '9' }
func isNewline(c byte) bool { return c == '\n' || c == '\r' }

// digitValue is 36 or more for what is no digit in any base.
func digitValue(c byte) int {
	switch {
	case isDigit(c):
		return int(c - '0')
	case 'a' <= c|0x20 && c|0x20 <= 'z':
		return int(c|0x20-'a') + 10
	}
	return 36
}

func skipName(text string, i int) int {
	for {
		for i < len(text) && text[i] < utf8.RuneSelf && asciiClasses[text[i]] >= lower {
			i++
		}
		if byteAt(text, i) < utf8.RuneSelf {
			return i
		}
		c, width := wideClassAt(text, i)
		if c < lower {
			return i
		}
		i += width
	}
}

func skipSpace(text string, i int) int {
	for {
		c, width := classAt(text, i)
		if c != layout || width == 0 {
			return i
		}
		i += width
	}
}

func lineEnd(text string, i int) int {
	for i < len(text) && !isNewline(text[i]) {
		i++
	}
	return i
}

// endsClause reports whether a dot just before i is a full stop.
func endsClause(text string, i int) bool {
	c, _ := classAt(text, i)
	return c == layout || text[i] == '%'
}
