package wording

import (
	"fmt"
	"strings"
	"unicode"
)

// markup is text that is ready for the page: Markdown with the user's text
// escaped, or plain text. Only the methods of page and constants make it.
type markup string

// page collects a hover's paragraphs and lists.
type page struct {
	markdown bool
	blocks   []block
	sections []*section
	// open is the section that is being written.
	open *section
}

type block struct {
	kind    blockKind
	text    markup
	section *section
}

type blockKind int

const (
	paragraphBlock blockKind = iota
	lineBlock
	itemBlock
	ruleBlock
)

// String writes what fits on a screen.
func (p *page) String() string {
	var out strings.Builder
	inList := false
	for i, b := range p.fitting() {
		switch {
		case i == 0:
		case b.kind == lineBlock && p.markdown:
			out.WriteString("  \n")
		case b.kind == lineBlock, b.kind == itemBlock && (inList || !p.markdown):
			out.WriteString("\n")
		default:
			out.WriteString("\n\n")
		}
		if inList = b.kind == itemBlock; inList {
			out.WriteString("- ")
		}
		out.WriteString(string(b.text))
	}
	return out.String()
}

func (p *page) paragraph(parts ...markup) { p.add(paragraphBlock, parts...) }

// line continues a paragraph on a new line.
func (p *page) line(parts ...markup) { p.add(lineBlock, parts...) }

func (p *page) item(parts ...markup) { p.add(itemBlock, parts...) }

func (p *page) rule() {
	if p.markdown {
		p.add(ruleBlock, "---")
	}
}

func (p *page) add(kind blockKind, parts ...markup) {
	p.blocks = append(p.blocks, block{kind, join(parts, ""), p.open})
}

// text makes any string show as itself, on one line.
func (p *page) text(s string) markup {
	s = printable(s)
	if !p.markdown {
		return markup(s)
	}
	var b strings.Builder
	for i, r := range s {
		// These begin a list, a heading or a rule only at the start of a line.
		leading := strings.ContainsRune("-+=#.)", r) && strings.Trim(s[:min(i, 12)], " 0123456789") == ""
		if leading || strings.ContainsRune("\\`*_[]<>&|~$", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return markup(b.String())
}

func (p *page) code(s string) markup {
	s = printable(s)
	if !p.markdown || s == "" {
		return markup(s)
	}
	fence := "`"
	for strings.Contains(s, fence) {
		fence += "`"
	}
	if len(fence) > 1 {
		s = " " + s + " "
	}
	return markup(fence + s + fence)
}

func (p *page) bold(m markup) markup {
	if !p.markdown {
		return m
	}
	return "**" + m + "**"
}

var linkEscapes = strings.NewReplacer("(", "%28", ")", "%29", " ", "%20", "<", "%3C", ">", "%3E", `\`, "%5C")

func (p *page) link(label, target string) markup {
	if !p.markdown || target == "" {
		return p.text(label)
	}
	return "[" + p.text(label) + "](" + markup(linkEscapes.Replace(printable(target))) + ")"
}

// namesInSentence is how many variables a sentence lists before it counts the rest.
const namesInSentence = 6

// names lists variables as in a sentence: X, Y and Z.
func (p *page) names(list []string) markup {
	var parts []markup
	for i, name := range list {
		if i == namesInSentence-1 && len(list) > namesInSentence {
			parts = append(parts, count(len(list)-i, "other"))
			break
		}
		parts = append(parts, p.code(name))
	}
	if n := len(parts) - 1; n > 0 {
		return join(parts[:n], ", ") + " and " + parts[n]
	}
	return join(parts, "")
}

func join(parts []markup, separator markup) markup {
	var all markup
	for i, part := range parts {
		if i > 0 {
			all += separator
		}
		all += part
	}
	return all
}

func count(n int, noun markup) markup {
	if n != 1 {
		noun += "s"
	}
	return markup(fmt.Sprintf("%d %s", n, noun))
}

// printable replaces line ends and other control characters by spaces.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}
