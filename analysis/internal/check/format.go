package check

import (
	"fmt"
	"strconv"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

var format = &check{
	Check: report.Check{
		Code: "format-arguments", Severity: source.Error,
		Summary:     "A format that does not fit its arguments",
		Explanation: "The call raises an error. Each directive such as ~w takes one argument from the list, and ~d, ~f and ~a only some kinds.",
	},
	unit: (*textPass).checkFormats,
}

func (c *textPass) checkFormats() {
	for _, call := range c.unguardedCalls() {
		if n := len(call.Args); call.traits.Has(stdlib.Formats) {
			if !c.checkOutput(call) {
				c.checkFormat(call, call.Args[n-2], call.Args[n-1])
			}
		} else if call.Is("format", 1) {
			c.checkFormat(call, call.Args[0], &prolog.Term{Kind: prolog.Atom, Name: prolog.Nil, Span: call.Args[0].Span})
		}
	}
}

// checkOutput reports format("~w ~w", X, Y), where the format is taken for the stream.
func (c *textPass) checkOutput(call builtinCall) bool {
	if !call.Is("format", 3) || c.expansion().names[call.Name] {
		return false
	}
	text, ok := c.formatText(call.Args[0])
	if ok = ok && strings.Contains(text, "~"); ok {
		c.warn(c.unit.Place(call.Args[0].Span), "format/3 takes this for its stream: the arguments of a format go in one list",
			c.enlist(call.Args[1].Span.Start, call.Args[2].Span.End))
	}
	return ok
}

// formatText returns the text of an atom, a string, or a list that was written in quotes.
func (c *textPass) formatText(t *prolog.Term) (string, bool) {
	if !lang.IsList(t) {
		return t.Name, t.Kind == prolog.Atom || t.Kind == prolog.String
	}
	var text strings.Builder
	characters, _ := t.Elements()
	for _, character := range characters {
		if code, err := strconv.Atoi(character.Name); character.Kind == prolog.Integer && err == nil {
			text.WriteRune(rune(code))
		} else {
			text.WriteString(character.Name)
		}
	}
	return text.String(), c.isQuotedText(t)
}

// formatArguments returns the arguments, if the text shows them all. What is no list is the only one.
func formatArguments(t *prolog.Term) ([]*prolog.Term, bool) {
	if lang.IsList(t) {
		arguments, tail := t.Elements()
		return arguments, tail.Is(prolog.Nil, 0)
	}
	return []*prolog.Term{t}, lang.Goal(t) != lang.Computed && lang.Goal(t) != lang.Qualified
}

func (c *textPass) checkFormat(call builtinCall, layout, list *prolog.Term) {
	text, ok := c.formatText(layout)
	// GNU Prolog also takes the directives of C's printf.
	if !ok || c.file.Dialect == prolog.GNU && strings.Contains(text, "%") || strings.Contains(text, "~%") {
		return
	}
	arguments, counted := formatArguments(list)
	needed, complaint, culprit := 0, "", layout
	for d := range stdlib.FormatDirectives(text) {
		if !d.Known {
			if c.file.Dialect == prolog.SWI && !c.mentionsAnywhere("format_predicate") && !c.mayBeRewritten(call.Name) {
				c.warn(c.unit.Place(layout.Span), strconv.Quote(d.Text)+" is not a directive of format/2; write ~~ for a tilde")
			}
			return
		}
		for _, kind := range d.Arguments {
			if needed < len(arguments) && complaint == "" && counted {
				if wanted := c.misfit(kind, arguments[needed]); wanted != "" {
					culprit = arguments[needed]
					complaint = d.Text + " needs " + wanted + ", which " + c.written(culprit) + " is not; ~w writes any term"
				}
			}
			needed++
		}
	}
	if counted && needed != len(arguments) {
		complaint, culprit = c.miscount(call, list, needed, len(arguments)), list
	}
	if complaint != "" && !c.expansion().names[call.Name] {
		c.warn(c.unit.Place(culprit.Span), complaint)
	}
}

func (c *textPass) miscount(call builtinCall, list *prolog.Term, needed, given int) string {
	message := fmt.Sprintf("the format takes %s, but is given %d", plural(needed, "argument"), given)
	switch {
	case call.Is("format", 1):
	case call.Is("format", 2) && needed == 0 && (list.Kind == prolog.String || list.Kind == prolog.Atom || c.isQuotedText(list)):
		return message + "; to name a stream, call format/3"
	case c.isQuotedText(list) && lang.IsList(list):
		return message + ": text in quotes is a list here, so put it in brackets"
	}
	return message
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// misfit returns what a directive needs, if the argument is certainly something else.
func (c *textPass) misfit(kind stdlib.FormatArgument, t *prolog.Term) string {
	isNumber := sortOf(t)&stdlib.Numbers != 0
	isStructure := t.Kind == prolog.Compound && lang.Goal(t) != lang.Computed && t.Name != prolog.QuasiQuotation
	switch {
	case kind == stdlib.AtomicTerm && isStructure && !c.isQuotedText(t) && !c.mayBeRewritten(t.Name):
		return "an atom"
	case kind == stdlib.IntegerValue && (t.Kind == prolog.Float || valueless(t) != nil && !c.mayHaveValue(t)):
		return "an integer"
	case kind == stdlib.NumberValue && valueless(t) != nil && !c.mayHaveValue(t):
		return "a number"
	case kind == stdlib.Text && (isNumber || isStructure && !lang.IsList(t) && !c.mayBeRewritten(t.Name)):
		return "text"
	}
	return ""
}

// sortOf returns the sort of a term as it is written, which for a variable is none.
func sortOf(t *prolog.Term) stdlib.Sorts {
	if lang.Goal(t) == lang.Computed || t.Name == prolog.QuasiQuotation {
		return 0
	}
	return sortsByKind[t.Kind]
}

var sortsByKind = [prolog.Hole + 1]stdlib.Sorts{
	prolog.Atom: stdlib.Atoms, prolog.Integer: stdlib.Integers, prolog.Rational: stdlib.Fractions, prolog.Float: stdlib.Floats,
	prolog.String: stdlib.Strings, prolog.Compound: stdlib.Compounds,
}
