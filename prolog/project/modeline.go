package project

import (
	"strconv"
	"strings"
	"unicode"

	"shlin/prolog/lang"
)

// modeLine is a head line of a PlDoc comment. It is taken apart as text, because it
// need not be valid Prolog: the indicators and the types have a syntax of their own.
type modeLine struct {
	module, name, det string
	// spelling is the name as it is written, at nameOffset in the line.
	spelling          string
	nameOffset, arity int
	args              []ModeArg
	hasArgs           bool
}

// parseModeLine reads [module:]name(Args)[//] [is Det][.], Arg op Arg [is Det], or name/Arity.
func parseModeLine(line string) (m modeLine, ok bool) {
	line = strings.TrimSuffix(line, ".")
	if i := strings.LastIndex(line, " is "); i > 0 {
		if det := strings.TrimSpace(line[i+4:]); det != "" && leadingName(det) == det {
			line, m.det = strings.TrimSpace(line[:i]), det
		}
	}
	line, grammar := strings.CutSuffix(line, "//")
	m.spelling = leadingName(line)
	if m.spelling != "" && strings.HasPrefix(line[len(m.spelling):], ":") {
		m.module, m.nameOffset = m.spelling, len(m.spelling)+1
		m.spelling = leadingName(line[m.nameOffset:])
	}
	if name, _, _ := strings.Cut(line, "("); m.spelling == "" && name != line && !strings.ContainsFunc(name, isNoSymbol) {
		m.spelling = name
	}
	switch rest := strings.TrimSpace(line[m.nameOffset+len(m.spelling):]); {
	case m.spelling == "":
		ok = m.parseInfix(line)
	case rest == "":
		ok = true
	case rest[0] == '/':
		m.name = strings.Trim(m.spelling, "'")
		arity, err := strconv.Atoi(strings.TrimLeft(rest, "/"))
		m.arity = arity + 2*strings.Count(rest, "//")
		return m, err == nil
	case rest[0] == '(' && rest[len(rest)-1] == ')':
		ok = m.parseArgs(rest[1 : len(rest)-1])
	}
	if grammar {
		m.args = append(m.args, ModeArg{Indicator: "?"}, ModeArg{Indicator: "?"})
	}
	m.name, m.arity, m.hasArgs = strings.Trim(m.spelling, "'"), len(m.args), true
	return m, ok
}

// leadingName returns the plain or quoted atom at the start of s.
func leadingName(s string) string {
	if rest, quoted := strings.CutPrefix(s, "'"); quoted {
		return s[:strings.IndexByte(rest, '\'')+2]
	}
	for i, c := range s {
		if i == 0 && (!unicode.IsLetter(c) || unicode.IsUpper(c)) || c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c) {
			return s[:i]
		}
	}
	return s
}

func (m *modeLine) parseInfix(line string) bool {
	words := strings.Fields(line)
	if len(words) != 3 {
		return false
	}
	m.spelling, m.nameOffset = words[1], len(words[0])+strings.Index(line[len(words[0]):], words[1])
	m.args = []ModeArg{parseModeArg(words[0]), parseModeArg(words[2])}
	return m.args[0].Indicator != "" && m.args[1].Indicator != ""
}

func (m *modeLine) parseArgs(list string) bool {
	depth, start := 0, 0
	m.args = make([]ModeArg, 0, strings.Count(list, ",")+1)
	for i := range len(list) {
		switch list[i] {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			if depth--; depth < 0 {
				return false
			}
		case ',':
			if depth == 0 {
				m.args, start = append(m.args, parseModeArg(list[start:i])), i+1
			}
		}
	}
	m.args = append(m.args, parseModeArg(list[start:]))
	return depth == 0
}

func parseModeArg(s string) (arg ModeArg) {
	s = strings.TrimSpace(s)
	for _, mark := range lang.ModeIndicators {
		if rest, ok := strings.CutPrefix(s, mark); ok {
			arg.Indicator, s = mark, rest
			break
		}
	}
	name, typ, _ := strings.Cut(s, ":")
	arg.Name, arg.Type = strings.TrimSpace(name), strings.TrimSpace(typ)
	// A mixed mode, such as +Key-Value with a second indicator or +/-X, promises nothing.
	if strings.ContainsAny(arg.Name, "+?@/") || strings.Contains(arg.Name, "--") || strings.HasPrefix(arg.Name, "-") {
		arg.Indicator = "?"
	}
	return arg
}

func isNoSymbol(c rune) bool { return unicode.IsSpace(c) || unicode.IsLetter(c) || unicode.IsDigit(c) }
