package slip

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"shlin/prolog"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// likeliestLibraries come first among those that export an operator.
var likeliestLibraries = []string{"clpz", "clpfd", "clpb", "chr", "record", "persistency", "tabling", "atts"}

var librariesByOperator = sync.OnceValue(func() map[string][]string {
	byOperator := map[string][]string{}
	for _, l := range stdlib.Libraries() {
		for _, op := range l.Operators {
			// A short symbol is as likely to be another system's, or the program's own.
			if len(op.Name) > 2 && !strings.HasPrefix(l.Name, "dialect") {
				byOperator[op.Name] = append(byOperator[op.Name], l.Name)
			}
		}
	}
	return byOperator
})

// missingLibrary knows an operator of a library that the file does not load.
func (c *clause) missingLibrary() bool {
	dialect := c.syntax.Dialect()
	if dialect == prolog.ISO || dialect == prolog.GNU {
		return false
	}
	for i := c.stuck - 1; i <= c.stuck+1; i++ {
		t := c.at(i)
		if t.kind != prolog.TokenAtom || len(t.text) < 2 || c.syntax.IsOperator(t.text) {
			continue
		}
		names := likeliestLibraries
		if dialect == prolog.SWI {
			names = slices.Concat(names[1:], librariesByOperator()[t.text])
		}
		for _, name := range names {
			if l, _ := stdlib.LibraryIn(string(dialect), "", name); l != nil && c.isMendedBy(l, t.text) {
				spec := "library(" + name + ")"
				c.say(t.Span, "`"+t.text+"` is an operator of "+spec+", which this file has not loaded")
				c.diagnostic.Fixes = []source.Fix{{Title: "Import " + spec, Edits: []source.Edit{xref.Import(c.File, c.Offset, spec)}}}
				return true
			}
		}
	}
	return false
}

func (c *clause) isMendedBy(l *stdlib.Library, operator string) bool {
	if !slices.ContainsFunc(l.Operators, func(op stdlib.Operator) bool { return op.Name == operator }) {
		return false
	}
	syntax := c.syntax
	for _, op := range l.Operators {
		next, _ := syntax.WithOp(op.Priority, op.Kind, op.Name)
		syntax = cmp.Or(next, syntax)
	}
	_, err := prolog.ParseTerm(c.Text, syntax)
	return err == nil
}

// misspeltOperator knows the operators of other languages, and Prolog's own back to front.
func (c *clause) misspeltOperator() bool {
	if c.syntax.Dialect() == prolog.Ciao { // its packages define several of them
		return false
	}
	var changes []change
	first, hasNeck := -1, false
	for i := 0; i < len(c.tokens); i++ {
		t := c.tokens[i]
		// Some are two tokens to Prolog.
		if next := c.at(i + 1); next.Start == t.End && prolog.OperatorMeant(t.text+next.text) != "" {
			t.End, t.text, i = next.End, t.text+next.text, i+1
		}
		meant := prolog.OperatorMeant(t.text)
		isArrow := t.text == "=>" && hasNeck && c.at(i+1).kind != prolog.TokenString
		if hasNeck = hasNeck || t.isNeck(); meant == "" || c.syntax.IsOperator(t.text) && !isArrow || !c.standsAsOperator(i) {
			continue
		}
		if changes = append(changes, change{t.Span, meant}); first < 0 {
			first = i
		}
	}
	if first < 0 || first > c.stuck+1 || !c.mends(changes...) {
		return false
	}
	written, meant := c.Text[changes[0].Start:changes[0].End], changes[0].text
	message := "`" + written + "` is not an operator: Prolog writes `" + meant + "`"
	switch {
	case written == "=>":
		message = "`=>` is not a comparison: Prolog writes `>=`"
	case meant == `\=`:
		message += ", `\\==` or `=\\=`"
	}
	c.say(changes[0].Span, message)
	// The other spellings leave a choice, or may be operators that the file has failed to declare.
	onlyOrder := !slices.ContainsFunc(changes, func(ch change) bool { return ch.text != "=<" && ch.text != ">=" })
	c.offer("Change "+written+" to "+meant, onlyOrder && c.at(first+1).kind == prolog.TokenNumber, changes...)
	return true
}

// standsAsOperator reports whether an operand follows a token, rather than its arguments or its end.
func (c *clause) standsAsOperator(i int) bool {
	t, next := c.tokens[i], c.at(i+1)
	isWord := 'a' <= t.text[0] && t.text[0] <= 'z'
	return next.kind != prolog.TokenFullStop && (next.kind != prolog.TokenPunctuation || next.opens() && (next.Start > t.End || !isWord))
}

// keywords knows if … then … else.
func (c *clause) keywords() bool {
	has := func(word string) int { return slices.IndexFunc(c.tokens, func(t token) bool { return t.text == word }) }
	if i := has("if"); i > 0 && i <= c.stuck+1 && has("then") > i && !c.syntax.IsOperator("then") {
		c.say(c.tokens[i].Span, "Prolog has no `if` and `then`: write `( Condition -> Then ; Else )`, with the brackets")
		return true
	}
	return false
}

// spacedArguments knows write (X).
func (c *clause) spacedArguments() bool {
	var changes []change
	for i, t := range c.tokens {
		if next := c.at(i + 1); t.kind == prolog.TokenAtom && next.text == "(" && next.Start > t.End && t.text != "!" &&
			!c.syntax.IsOperator(t.text) && strings.Trim(c.Text[t.End:next.Start], " \t") == "" {
			changes = append(changes, change{Span: prolog.Span{Start: t.End, End: next.Start}})
		}
	}
	if changes == nil {
		return false
	}
	name := c.at(c.indexAt(changes[0].Start) - 1)
	if !c.mends(changes...) {
		if changes = changes[:1]; name != c.tokens[c.stuck] {
			return false
		}
	}
	c.say(prolog.Span{Start: name.Start, End: changes[0].End + 1}, "no space is allowed between `"+name.text+"` and the `(` of its arguments")
	c.offer("Remove the space", certain, changes...)
	return true
}
