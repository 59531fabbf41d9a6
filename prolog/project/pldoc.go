package project

import (
	"cmp"
	"slices"
	"strings"
)

// docLine is a line of a comment without its comment mark, and the offset of that text.
type docLine struct {
	text   string
	offset int
}

// docComment is a parsed PlDoc comment. Its offsets count from its start, so that it outlives edits elsewhere.
type docComment struct {
	source, text string
	heads        []docHead
}

type docHead struct {
	modeLine
	start, end int
}

// docLookahead is how many of the older comments are tried for one that is the same.
const docLookahead = 4

// readDocs finds the PlDoc comments, and parses those that are not among the older ones.
func (r *fileReader) readDocs(older []*docComment) {
	text, end, inactive := r.file.Text, 0, r.file.Inactive
	r.docs, r.file.Mentions = make([]*docComment, 0, len(older)), slices.Grow(r.file.Mentions, len(older))
	for _, comment := range r.file.Comments {
		start := int(comment.Start)
		for len(inactive) > 0 && inactive[0].End <= comment.Start {
			inactive = inactive[1:]
		}
		switch {
		case start < end || len(inactive) > 0 && inactive[0].Start <= comment.Start:
			continue
		case isModeMark(text[start:]) && (start == 0 || text[start-1] == '\n' || text[start-1] == '\r'):
			end = percentCommentEnd(text, start)
		case strings.HasPrefix(text[start:], "/**") && comment.End-comment.Start > 5:
			end = int(comment.End)
		default:
			continue
		}
		var doc *docComment
		if i := slices.IndexFunc(older[:min(len(older), docLookahead)], func(d *docComment) bool { return d.source == text[start:end] }); i >= 0 {
			doc, older = older[i], older[i+1:]
		} else {
			// The copy lets go of this version of the file.
			doc = parseDoc(strings.Clone(text[start:end]))
		}
		r.docs = append(r.docs, doc)
		r.document(doc, start)
	}
}

func (r *fileReader) document(doc *docComment, offset int) {
	for _, head := range doc.heads {
		p := r.predicate(Key{cmp.Or(head.module, r.file.Module), head.name, head.arity})
		p.Doc = cmp.Or(p.Doc, doc.text)
		if head.hasArgs {
			p.Modes = append(p.Modes, Mode{Args: head.args, Det: head.det, File: r.file, Span: span(offset+head.start, offset+head.end)})
		}
		if name := head.start + head.nameOffset; strings.HasPrefix(doc.source[min(name, head.end):], head.spelling) {
			at := span(offset+name, offset+name+len(head.spelling))
			r.file.Mentions = append(r.file.Mentions, Mention{Key: p.Key, Kind: "doc", Span: at})
		}
	}
}

func isModeMark(s string) bool {
	return strings.HasPrefix(s, "%!") || strings.HasPrefix(s, "%% ") || strings.HasPrefix(s, "%%\t")
}

// nextLine returns the line at an offset, and the offset of the one after it.
func nextLine(text string, offset int) (string, int) {
	end := offset
	for end < len(text) && text[end] != '\n' && text[end] != '\r' {
		end++
	}
	if strings.HasPrefix(text[end:], "\r\n") {
		return text[offset:end], end + 2
	}
	return text[offset:end], min(end+1, len(text))
}

// percentCommentEnd finds the first line that is no comment, or that begins the next PlDoc comment.
func percentCommentEnd(text string, offset int) int {
	for inBody := false; strings.HasPrefix(text[offset:], "%"); {
		line, next := nextLine(text, offset)
		if inBody && strings.HasPrefix(line, "%!") {
			break
		}
		inBody, offset = inBody || !isModeMark(line), next
	}
	return offset
}

func percentComment(text string) (heads, body []docLine) {
	for offset := 0; offset < len(text); {
		line, next := nextLine(text, offset)
		switch {
		case !isModeMark(line):
			body = append(body, docLine{line[1:], offset + 1})
		case body == nil:
			heads = append(heads, docLine{line[2:], offset + 2})
		default:
			body = append(body, docLine{line[2:], offset + 2})
		}
		offset = next
	}
	return heads, body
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

func parseDoc(source string) *docComment {
	doc := &docComment{source: source}
	var heads, body []docLine
	if source[0] == '%' {
		heads, body = percentComment(source)
	} else {
		heads, body = blockComment(strings.TrimSuffix(source, "*/"), len("/**"))
	}
	for len(heads) > 0 {
		line, n := heads[0].text, 1
		for ; n < min(len(heads), maxModeLines) && continues(line, heads[n].text); n++ {
			line += " " + heads[n].text
		}
		m, ok := parseModeLine(strings.TrimSpace(line))
		if !ok {
			break
		}
		first, last := heads[0], heads[n-1]
		doc.heads = append(doc.heads, docHead{
			modeLine: m,
			start:    first.offset + len(first.text) - len(strings.TrimLeft(first.text, " \t")),
			end:      last.offset + len(strings.TrimRight(last.text, " \t")),
		})
		heads = heads[n:]
	}
	if doc.heads != nil {
		doc.text = docText(append(heads, body...))
	}
	return doc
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
