package wording

import (
	"regexp"
	"strings"
)

// shapeWidths are the lengths to which a hint cuts its shapes, until it fits.
var shapeWidths = []int{24, 12}

var (
	listOfAny    = regexp.MustCompile(`(^|[^\pL\pN_])list\(any\)`)
	listOfGround = regexp.MustCompile(`(^|[^\pL\pN_])list\(ground\)`)
	// cells matches a list with a least length, and captures its first elements, the rest, and the elements of that.
	cells = regexp.MustCompile(`^\[(.+)\|(list\((.+)\))\]$`)
	atoms = regexp.MustCompile(`^\p{Ll}[\pL\pN_]*(\|\p{Ll}[\pL\pN_]*)+$`)
	kinds = regexp.MustCompile(`(^|\|)(atomic|number|integer|float|string|compound)(\||$)`)
)

// plainShape leaves out the elements of lists, if no more is known of them than whether the variable is ground.
func plainShape(shape string, ground bool) string {
	if shape == "list" {
		return "'list'"
	}
	if strings.Contains(shape, "'") || !strings.Contains(shape, "list(") {
		return shape
	}
	if ground {
		return listOfGround.ReplaceAllString(shape, "${1}list")
	}
	return listOfAny.ReplaceAllString(shape, "${1}list")
}

// nonEmptyList returns list(E) for a shape such as [E, E|list(E)].
func nonEmptyList(shape string) (list string, ok bool) {
	m := cells.FindStringSubmatch(shape)
	if m == nil || strings.ReplaceAll(m[1]+", ", m[3]+", ", "") != "" {
		return "", false
	}
	return m[2], true
}

// abbreviated shortens a shape to about a width. An ellipsis stands for what is
// inside brackets, or if the result is not whole, for more alternatives.
func abbreviated(shape string, width int) (short string, whole bool) {
	if len([]rune(shape)) > width && atoms.MatchString(shape) && !kinds.MatchString(shape) {
		return "atom", true
	}
	for depth := 2; depth >= 0 && len([]rune(shape)) > width; depth-- {
		var outer strings.Builder
		eachRune(shape, func(_ int, r rune, nesting int, opens bool) {
			if nesting <= depth {
				outer.WriteRune(r)
			}
			if nesting == depth && opens {
				outer.WriteRune('…')
			}
		})
		shape = outer.String()
	}
	if len([]rune(shape)) <= width {
		return shape, true
	}
	end := 0
	eachRune(shape, func(at int, r rune, nesting int, _ bool) {
		if r == '|' && nesting == 0 && (end == 0 || at+2 <= width) && strings.Count(shape[:at], "'")%2 == 0 {
			end = at
		}
	})
	if end == 0 {
		return shape, false
	}
	return shape[:end] + "|…", false
}

// eachRune visits a shape's characters with the number of brackets around each. Those in quotes do not count.
func eachRune(shape string, visit func(at int, r rune, nesting int, opens bool)) {
	nesting, quoted, escaped := 0, false, false
	for at, r := range shape {
		opens := false
		switch {
		case escaped:
			escaped = false
		case r == '\'':
			quoted = !quoted
		case quoted:
			escaped = r == '\\'
		case strings.HasPrefix(shape[at:], "[]") || r == ']' && at > 0 && shape[at-1] == '[':
		case r == '(' || r == '[':
			opens = true
		case r == ')' || r == ']':
			nesting--
		}
		if visit(at, r, nesting, opens); opens {
			nesting++
		}
	}
}

// elementOf returns E if the whole of a shape is list(E).
func elementOf(shape string) (element string, ok bool) {
	element, ok = strings.CutPrefix(shape, "list(")
	eachRune(shape, func(at int, _ rune, nesting int, _ bool) {
		ok = ok && (nesting > 0 || at < len("list(") || at == len(shape)-1)
		ok = ok && (nesting != 1 || shape[at] != ',')
	})
	return strings.TrimSuffix(element, ")"), ok
}
