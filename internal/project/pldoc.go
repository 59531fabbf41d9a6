package project

import (
	"strconv"
	"strings"
	"unicode"
)

// docLine is a line of a comment without its comment mark, and the offset of that text.
type docLine struct {
	text   string
	offset int
}

// readDocs finds the PlDoc comments. Their mode lines are taken apart as text, because
// they need not be valid Prolog: the indicators and the types have a syntax of their own.
func (r *fileReader) readDocs() {
	text, done, inactive := r.file.Text, 0, r.file.Inactive
	for _, comment := range r.file.Comments {
		start := int(comment.Start)
		for len(inactive) > 0 && inactive[0].End <= comment.Start {
			inactive = inactive[1:]
		}
		if start < done || len(inactive) > 0 && inactive[0].Start <= comment.Start {
			continue
		}
		var heads, body []docLine
		switch atLineStart := start == 0 || text[start-1] == '\n' || text[start-1] == '\r'; {
		case atLineStart && isModeMark(text[start:]):
			heads, body, done = percentComment(text, start)
		case strings.HasPrefix(text[start:], "/**") && comment.End-comment.Start > 5:
			heads, body = blockComment(text[:comment.End-2], start+3)
		}
		r.document(heads, body)
	}
}

func isModeMark(s string) bool {
	return strings.HasPrefix(s, "%!") || strings.HasPrefix(s, "%% ") || strings.HasPrefix(s, "%%\t")
}

// nextLine returns the line at an offset, and the offset of the one after it.
func nextLine(text string, offset int) (string, int) {
	line, _, found := strings.Cut(text[offset:], "\n")
	next := offset + len(line)
	if found {
		next++
	}
	if i := strings.IndexByte(line, '\r'); i >= 0 && i < len(line)-1 {
		return line[:i], offset + i + 1
	}
	return strings.TrimSuffix(line, "\r"), next
}

func percentComment(text string, offset int) (heads, body []docLine, end int) {
	for strings.HasPrefix(text[offset:], "%") {
		line, next := nextLine(text, offset)
		switch {
		case isModeMark(line) && body == nil:
			heads = append(heads, docLine{line[2:], offset + 2})
		case strings.HasPrefix(line, "%!"):
			return heads, body, offset
		case isModeMark(line):
			body = append(body, docLine{line[2:], offset + 2})
		default:
			body = append(body, docLine{line[1:], offset + 1})
		}
		offset = next
	}
	return heads, body, offset
}

// blockComment takes the lines up to the first empty one as the heads.
func blockComment(text string, offset int) (heads, body []docLine) {
	for offset < len(text) {
		line, next := nextLine(text, offset)
		rest := line
		if trimmed := strings.TrimLeft(line, " \t"); trimmed == "*" || strings.HasPrefix(trimmed, "* ") {
			rest = trimmed[1:]
		}
		l := docLine{rest, offset + len(line) - len(rest)}
		if blank := strings.TrimSpace(rest) == ""; body != nil || blank && heads != nil {
			body = append(body, l)
		} else if !blank {
			heads = append(heads, l)
		}
		offset = next
	}
	return heads, body
}

// maxModeLines bounds the lines over which one mode may run.
const maxModeLines = 12

func (r *fileReader) document(heads, body []docLine) {
	var documented []*Predicate
	for len(heads) > 0 {
		line, n := heads[0].text, 1
		for ; n < min(len(heads), maxModeLines) && continues(line, heads[n].text); n++ {
			line += " " + heads[n].text
		}
		start := heads[0].offset + len(line) - len(strings.TrimLeft(line, " \t"))
		m, ok := parseModeLine(strings.TrimSpace(line))
		if !ok {
			break
		}
		key := Key{r.file.Module, m.name, m.arity}
		if m.module != "" {
			key.Module = m.module
		}
		p := r.predicate(key)
		documented = append(documented, p)
		if m.hasArgs {
			at := span(start, heads[n-1].offset+len(strings.TrimRight(heads[n-1].text, " \t")))
			p.Modes = append(p.Modes, Mode{Args: m.args, Det: m.det, File: r.file, Span: at})
		}
		if name := start + m.nameOffset; strings.HasPrefix(r.file.Text[min(name, len(r.file.Text)):], m.spelling) {
			r.file.Mentions = append(r.file.Mentions, Mention{Key: key, Kind: "doc", Span: span(name, name+len(m.spelling))})
		}
		heads = heads[n:]
	}
	if documented == nil {
		return
	}
	doc := docText(append(heads, body...))
	for _, p := range documented {
		if p.Doc == "" {
			p.Doc = doc
		}
	}
}

func continues(line, next string) bool {
	return strings.Count(line, "(") > strings.Count(line, ")") ||
		strings.HasSuffix(line, " is") || strings.HasPrefix(strings.TrimLeft(next, " \t"), "is ")
}

// docText joins lines, less the indentation that they have in common.
func docText(lines []docLine) string {
	margin, size := -1, 0
	for _, l := range lines {
		if width, rest := indentation(l.text); rest != "" && (margin < 0 || width < margin) {
			margin = width
		}
		size += len(l.text) + 1
	}
	var b strings.Builder
	b.Grow(size)
	for _, l := range lines {
		if width, rest := indentation(l.text); rest != "" {
			b.WriteString(strings.Repeat(" ", width-margin))
			b.WriteString(rest)
		}
		b.WriteByte('\n')
	}
	return strings.Trim(b.String(), "\n")
}

// indentation measures a line that follows a comment mark in the first column.
func indentation(line string) (width int, rest string) {
	width = 1
	for i := range len(line) {
		switch line[i] {
		case ' ':
			width++
		case '\t':
			width += 8 - width%8
		default:
			return width, strings.TrimRight(line[i:], " \t")
		}
	}
	return width, ""
}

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
	for _, mark := range modeIndicators {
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
