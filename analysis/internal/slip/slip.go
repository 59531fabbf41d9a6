// Package slip names the cause of a syntax error, and offers the mend.
//
// The reader can only say where it got stuck. Each slip here knows one thing that people
// type by mistake. Unless it is plain to see, it counts only if mending it makes the clause readable.
package slip

import (
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// slips are in the order in which they are tried. Each reports whether it has settled the matter.
var slips = []func(*clause) bool{
	(*clause).foreignComment, (*clause).foreignCharacter,
	(*clause).crampedFullStop, (*clause).commaForFullStop,
	(*clause).missingLibrary, (*clause).misspeltOperator, (*clause).keywords, (*clause).spacedArguments,
	(*clause).punctuation,
}

// longestClause bounds the text that is read again and again.
const longestClause = 16 << 10

// Explain returns a syntax error of a file in better words and with fixes, if it knows the slip.
func Explain(f *project.File, d source.Diagnostic) source.Diagnostic {
	u, ok := xref.UnitAt(f, min(d.Place.Start+1, d.Place.End))
	if !ok || len(u.Text) > longestClause || u.Err == nil && (u.Rule == nil || u.Rule.Key.Name != "") {
		return d
	}
	c := &clause{Unit: u, syntax: f.SyntaxAt(u.Offset), diagnostic: d}
	c.split()
	for _, slip := range slips {
		if len(c.tokens) == 0 || slip(c) {
			break
		}
	}
	return c.diagnostic
}

// clause is one that cannot be read, and its report.
type clause struct {
	xref.Unit
	syntax     *prolog.Syntax
	diagnostic source.Diagnostic
	tokens     []token
	// stuck is the token at which the error starts.
	stuck int
}

type token struct {
	prolog.Span
	kind prolog.TokenKind
	text string
	// depth counts the brackets around it.
	depth int
}

func (t token) opens() bool {
	return t.text == "(" || t.text == "[" || t.text == "{"
}
func (t token) closes() bool {
	return t.text == ")" || t.text == "]" || t.text == "}"
}
func (t token) isNeck() bool { return t.depth == 0 && lang.FormNamed(t.text, 2) != lang.Fact }

func (c *clause) split() {
	depth, errorAt := 0, int32(c.diagnostic.Place.Start-c.Offset)
	for read := range prolog.Tokens(c.Text, c.syntax) {
		t := token{Span: read.Span, kind: read.Kind, text: c.Text[read.Span.Start:read.Span.End]}
		// A # at the start of the text is taken for a script's first line.
		if t.kind == prolog.TokenComment && t.text[0] != '#' {
			continue
		}
		if t.closes() {
			depth = max(0, depth-1)
		}
		if t.depth = depth; t.opens() {
			depth++
		}
		if t.Start <= errorAt {
			c.stuck = len(c.tokens)
		}
		c.tokens = append(c.tokens, t)
	}
}

// at returns a token, or a zero one outside the clause.
func (c *clause) at(i int) token {
	if i < 0 || i >= len(c.tokens) {
		return token{kind: prolog.TokenInvalid}
	}
	return c.tokens[i]
}

// endsLine reports whether a line break follows a token, or nothing does.
func (c *clause) endsLine(i int) bool {
	return i == len(c.tokens)-1 || strings.ContainsAny(c.Text[c.tokens[i].End:c.tokens[i+1].Start], "\n\r")
}

func (c *clause) column(offset int32) int {
	_, column := c.File.Lines.Position(c.Offset + int(offset))
	return column
}

// change replaces a span of the clause.
type change struct {
	prolog.Span
	text string
}

func after(t token, text string) change { return change{prolog.Span{Start: t.End, End: t.End}, text} }

// mends reports whether the text is well-formed clauses after some changes.
func (c *clause) mends(changes ...change) bool {
	edits := make([]source.Edit, len(changes))
	for i, ch := range changes {
		edits[i] = source.Edit{Place: source.Place{Start: int(ch.Start), End: int(ch.End)}, Text: ch.text}
	}
	text, err := source.Apply(c.Text, edits)
	return err == nil && isReadable(text, c.syntax)
}

func isReadable(text string, syntax *prolog.Syntax) bool {
	reader := prolog.NewReader(" "+text, syntax)
	for read, more := reader.Next(); more; read, more = reader.Next() {
		_, head, _, _ := lang.SplitClause(read.Term)
		if _, head = lang.Unqualified("", head); read.Err != nil || lang.Goal(head) != lang.Call {
			return false
		}
	}
	return true
}

func (c *clause) say(at prolog.Span, message string) {
	c.diagnostic.Place, c.diagnostic.Message = c.Place(at), message
}

// How sure a fix is.
const (
	certain = true
	guess   = false
)

func (c *clause) offer(title string, safe bool, changes ...change) {
	fix := source.Fix{Title: title, Safe: safe}
	for _, ch := range changes {
		fix.Edits = append(fix.Edits, source.Edit{Place: c.Place(ch.Span), Text: ch.text})
	}
	c.diagnostic.Fixes = append(slices.Clip(c.diagnostic.Fixes), fix)
}
