package stdlib

import (
	"iter"
	"strings"
	"unicode/utf8"
)

// FormatArgument is what a directive of format/2 needs of an argument.
type FormatArgument uint8

// The kinds of argument.
const (
	AnyTerm FormatArgument = iota
	// AtomicTerm is an atom, a number or a string.
	AtomicTerm
	// IntegerValue is an integer, or in some systems an expression that has such a value.
	IntegerValue
	NumberValue
	// Text is a list of codes or characters, a string or an atom.
	Text
)

// FormatDirective is one ~… of a format.
type FormatDirective struct {
	Text      string
	Arguments []FormatArgument
	// Known is false if the directive is unfinished, or no system has it.
	Known bool
}

var formatLetters = []struct {
	letters   string
	arguments []FormatArgument
}{
	{"~nNt|+", nil},
	{"wpqki@", []FormatArgument{AnyTerm}},
	{"W", []FormatArgument{AnyTerm, AnyTerm}},
	{"a", []FormatArgument{AtomicTerm}},
	{"cdDIrR", []FormatArgument{IntegerValue}},
	{"eEfgGhH", []FormatArgument{NumberValue}},
	{"s", []FormatArgument{Text}},
}

// FormatDirectives yields the directives of a format in order.
func FormatDirectives(format string) iter.Seq[FormatDirective] {
	return func(yield func(FormatDirective) bool) {
		for start := strings.IndexByte(format, '~'); start >= 0; start = strings.IndexByte(format, '~') {
			d := readDirective(format[start:])
			if format = format[start+len(d.Text):]; !yield(d) {
				return
			}
		}
	}
}

func readDirective(text string) (d FormatDirective) {
	rest := text[1:]
	switch {
	case strings.HasPrefix(rest, "*"):
		d.Arguments, rest = []FormatArgument{IntegerValue}, rest[1:]
	case strings.HasPrefix(rest, "`"):
		_, width := utf8.DecodeRuneInString(rest[1:])
		rest = rest[1+width:]
	default:
		rest = strings.TrimLeft(rest, "0123456789")
	}
	rest = strings.TrimPrefix(rest, ":")
	letter, width := utf8.DecodeRuneInString(rest)
	d.Text = text[:len(text)-len(rest)+width]
	for _, row := range formatLetters {
		if strings.ContainsRune(row.letters, letter) {
			d.Arguments, d.Known = append(d.Arguments, row.arguments...), true
		}
	}
	return d
}
