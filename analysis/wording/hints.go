package wording

import (
	"cmp"
	"slices"
	"strings"

	"shlin/analysis"
	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/project"
)

// Hint is a text to show at an offset of the file.
type Hint struct {
	Offset int
	Text   string
	// Tooltip explains a mark or a vague clause, in plain text. It is empty for most hints.
	Tooltip string
	// Vague is set for the one hint of a clause that calls it so.
	Vague bool
}

const (
	unreachable   = "unreachable"
	neverSucceeds = "never succeeds"
)

// Draft is what a clause's own states have to say. It holds while the clause and its states do, wherever the clause moves.
type Draft struct {
	// hints are in source order. The first is the head's, even if it has nothing to say.
	hints []drafted
	width int
}

type drafted struct {
	// offset counts from the clause, and literal is -1 for the head.
	offset, literal int
	// text is the news, cut to the width, or else says that the run ends.
	text string
	news
}

// NewDraft words a clause's states. The style is "all", "changes" or "off". A hint has at most width characters, unless width is zero.
func NewDraft(c *project.Clause, r *report.Clause, style string, width int) Draft {
	if r == nil || c.Body == nil || style == "off" {
		return Draft{}
	}
	head := drafted{offset: afterHead(c), literal: -1}
	switch own := setOf(variablesOf(c.Head)); {
	case r.Entry == nil:
		head.text = unreachable
		return Draft{[]drafted{head}, width}
	case style == "changes":
		head.news = onEntry(r.Entry, own)
	default:
		head.notation = newView(r.Entry, own).notation()
	}
	hints := append([]drafted{head}, bodyHints(c, r, style)...)
	said := false
	for i := range hints {
		h := &hints[i]
		if said {
			h.news = h.onceVague()
		}
		if said = said || h.blurred != ""; h.text == "" {
			h.text = h.cut(width)
		}
	}
	return Draft{hints, width}
}

func bodyHints(c *project.Clause, r *report.Clause, style string) (hints []drafted) {
	negated := negationEnds(c)
	spelledOut := unifications(c)
	dead := false // the last hint said that the run does not get here
	for i, literal := range r.Literals {
		h := drafted{offset: afterLiteral(c.Text, int(literal.Span.End)), literal: i}
		switch {
		case literal.Before == nil:
			if !dead {
				h.text = unreachable
			}
			dead = true
		case negated[literal.Span.End]:
			// A hint after \+ p(X) would be read as what holds after the negation.
			dead = false
		case literal.After == nil:
			dead = !failsOnPurpose(c.Text[literal.Span.Start:literal.Span.End]) && !failsInside(r.Literals, i)
			if dead {
				h.text = neverSucceeds
			}
		case style == "changes":
			dead, h.news = false, changes(literal, spelledOut[literal.Span])
		default:
			dead, h.notation = false, everything(literal)
		}
		if h.text != "" || h.blurred != "" || !h.isEmpty() {
			hints = append(hints, h)
		}
	}
	// A literal precedes those inside it, but its hint follows theirs. Where
	// both end together, the outer one tells what holds there.
	slices.SortStableFunc(hints, func(a, b drafted) int { return cmp.Compare(a.offset, b.offset) })
	return slices.CompactFunc(hints, func(a, b drafted) bool { return a.offset == b.offset })
}

// Hints places the draft at its clause, and adds what depends on the rest of the
// program: the mark of an untraced clause, and the cause of a vague one.
func (d Draft) Hints(result *analysis.Result, p *project.Program, c *project.Clause) (hints []Hint) {
	plain := &hover{result: result, program: p, file: c.File}
	for _, h := range d.hints {
		var mark string
		var brief remark
		var tooltips []markup
		if h.literal < 0 && result != nil {
			if blame, untraced := result.Untraced(c); untraced {
				mark, tooltips = Untraced, append(tooltips, plain.blame(blame))
			}
		}
		if h.blurred != "" {
			if brief.cause = vague; result != nil {
				var whole markup
				brief, whole = plain.vagueness(c, h.literal, h.news)
				tooltips = append(tooltips, whole)
			}
		}
		if text := h.between(mark, brief, d.width); text != "" {
			hints = append(hints, Hint{c.Offset + h.offset, text, string(join(tooltips, "\n")), h.blurred != ""})
		}
	}
	return hints
}

// between writes a hint after a mark and before a remark, all within the width.
func (h drafted) between(mark string, r remark, width int) string {
	write := func(text, remark string) string {
		if text != "" && remark != "" {
			remark = "· " + remark
		}
		return strings.Join(filter([]string{mark, text, remark}, func(s string) bool { return s != "" }), " ")
	}
	if mark == "" && r.cause == "" {
		return h.text
	}
	if whole := write(h.text, r.cause+"; "+r.mend); r.mend != "" && (width <= 0 || len([]rune(whole)) <= width) {
		return whole
	}
	text := write(h.text, r.cause)
	over := len([]rune(text)) - width
	if width <= 0 || over <= 0 {
		return text
	}
	if !h.isEmpty() {
		// What is certain keeps a third of the room.
		text = write(h.cut(max(len([]rune(h.text))-over, width/3, 1)), r.cause)
	}
	return shorten(text, width)
}

// unifications returns the spans of a clause's literals whose text shows the shapes that they give.
func unifications(c *project.Clause) map[prolog.Span]bool {
	spans := map[prolog.Span]bool{}
	c.Term.Walk(func(t *prolog.Term) bool {
		if t.Is("=", 2) {
			spans[t.Span] = true
		}
		return true
	})
	return spans
}

// negationEnds returns the offsets at which a clause's negations end.
func negationEnds(c *project.Clause) map[int32]bool {
	if !strings.Contains(c.Text, `\+`) {
		return nil
	}
	ends := map[int32]bool{}
	c.Term.Walk(func(t *prolog.Term) bool {
		if t.Is(`\+`, 1) {
			ends[t.Span.End] = true
		}
		return true
	})
	return ends
}

// everything describes the variables that a literal touches.
func everything(literal report.Literal) notation {
	v := newView(literal.After, touched(literal))
	n := notation{approximate: v.approximate, groups: v.groups, ground: becameGround(literal), order: v.open}
	// One list is easier to take in than two, and a free variable is linear.
	if len(v.linear) == 0 {
		n.free = v.free
	} else {
		n.linear = filter(v.open, setOf(v.linear, v.free).has)
	}
	return n
}

func becameGround(literal report.Literal) []string {
	already := setOf(literal.Before.Ground)
	return filter(literal.After.Ground, func(name string) bool { return !already[name] })
}

// failsOnPurpose recognises the goals of which no reader expects a success.
func failsOnPurpose(goal string) bool {
	name, _, _ := strings.Cut(goal, "(")
	switch name {
	case "fail", "false", "throw", "halt", "abort":
		return true
	}
	return strings.HasSuffix(name, "_error")
}

// failsInside reports whether a goal inside literal i fails, and so has the hint that explains both.
func failsInside(literals []report.Literal, i int) bool {
	for _, inner := range literals[i+1:] {
		if inner.Span.Start >= literals[i].Span.End {
			break
		}
		if inner.Before != nil && inner.After == nil {
			return true
		}
	}
	return false
}

// afterHead returns the place of the head's hint: after the neck, if that comes next.
func afterHead(c *project.Clause) int {
	end := int(c.Head.Span.End)
	rest := strings.TrimLeft(c.Text[end:], " \t)")
	if neck := c.Form.Neck(); neck != "" && strings.HasPrefix(rest, neck) {
		return afterLiteral(c.Text, len(c.Text)-len(rest)+len(neck))
	}
	return afterLiteral(c.Text, end)
}

// afterLiteral moves a hint past the punctuation and cuts that end its line.
// Before more code it stays with its literal.
func afterLiteral(text string, end int) int {
	for at := end; ; {
		rest := strings.TrimLeft(text[at:], " \t")
		if rest == "" || strings.ContainsRune("\r\n%", rune(rest[0])) || strings.HasPrefix(rest, "/*") {
			return at
		}
		i := slices.IndexFunc(punctuation, func(p string) bool { return strings.HasPrefix(rest, p) })
		if i < 0 {
			return end
		}
		at = len(text) - len(rest) + len(punctuation[i])
	}
}

// punctuation leaves the state as it is. A closing bracket or a semicolon may not.
var punctuation = []string{",", ".", "!", "->", "*->", "=>", "}"}

// variablesOf returns the named variables of a term, in order of first occurrence.
func variablesOf(t *prolog.Term) []string {
	var list []string
	seen := names{prolog.Anonymous: true}
	t.Walk(func(t *prolog.Term) bool {
		if t.Kind == prolog.Variable && !seen[t.Name] {
			seen[t.Name] = true
			list = append(list, t.Name)
		}
		return true
	})
	return list
}
