package source

import (
	"strings"
	"unicode"
)

// Printable makes the user's text safe to show as part of one line, on a terminal too.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if Steers(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// Steers reports whether a character acts on the text around it: a control
// character other than the tab, or one that reorders a stretch of text.
func Steers(r rune) bool {
	return r != '\t' && unicode.IsControl(r) || '\u202a' <= r && r <= '\u202e' || '\u2066' <= r && r <= '\u2069'
}
