package wording

import (
	"cmp"
	"slices"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/project"
)

// Hint is a text to show at an offset of the file.
type Hint struct {
	Offset int
	Text   string
}

const (
	unreachable   = "unreachable"
	neverSucceeds = "never succeeds"
)

// Hints returns a clause's hints in source order. The style is "all", "changes"
// or "off". A hint has at most width characters, unless width is zero.
func Hints(c *project.Clause, r *report.Clause, style string, width int) []Hint {
	if r == nil || c.Body == nil || style == "off" {
		return nil
	}
	neck := c.Offset + afterHead(c)
	if r.Entry == nil {
		return []Hint{{neck, unreachable}}
	}
	var hints []Hint
	add := func(offset int, text string) {
		if text != "" {
			hints = append(hints, Hint{offset, text})
		}
	}
	add(neck, newView(r.Entry, setOf(variablesOf(c.Head))).notation().cut(width))

	negated := negationEnds(c)
	dead := false // the last hint said that the run does not get here
	for i, literal := range r.Literals {
		text := ""
		switch {
		case literal.Before == nil:
			if !dead {
				text = unreachable
			}
			dead = true
		case negated[literal.Span.End]:
			// A hint after \+ p(X) would be read as what holds after the negation.
			dead = false
		case literal.After == nil:
			dead = !failsOnPurpose(c.Text[literal.Span.Start:literal.Span.End]) && !failsInside(r.Literals, i)
			if dead {
				text = neverSucceeds
			}
		case style == "changes":
			dead, text = false, changes(literal).cut(width)
		default:
			dead, text = false, everything(literal).cut(width)
		}
		add(c.Offset+afterLiteral(c.Text, int(literal.Span.End)), text)
	}
	// A literal precedes those inside it, but its hint follows theirs. Where
	// both end together, the outer one tells what holds there.
	slices.SortStableFunc(hints, func(a, b Hint) int { return cmp.Compare(a.Offset, b.Offset) })
	return slices.CompactFunc(hints, func(a, b Hint) bool { return a.Offset == b.Offset })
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

// changes gives what became ground, and the groups if that does not explain how they changed.
func changes(literal report.Literal) notation {
	before, after := bounded(literal.Before), bounded(literal.After)
	n := notation{approximate: after.Approximate, ground: becameGround(literal), order: after.Variables}
	shown, grounded, known := touched(literal), setOf(n.ground), setOf(before.Variables)
	// The states are compared on what both describe, as if the goal had only grounded.
	common := setOf(filter(after.Variables, func(name string) bool {
		return shown[name] && !grounded[name] && known[name]
	}))
	expected := &report.State{Variables: after.Variables}
	expected.Groups = filter(before.Groups, func(g report.Group) bool { return !slices.ContainsFunc(g.Vars, grounded.has) })
	if was, is := restrict(expected, common), restrict(after, common); !slices.EqualFunc(was, is, slices.Equal) {
		n.groups = restrict(after, shown)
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
