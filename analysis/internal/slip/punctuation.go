package slip

import (
	"unicode"
	"unicode/utf8"

	"shlin/prolog"
)

// maxGuesses bounds the fixes for an error that several small changes would mend.
const maxGuesses = 2

type mend struct {
	title string
	change
}

// punctuation leaves the reader's words, which are right for a mark too many or too few, and adds the fixes.
func (c *clause) punctuation() bool {
	if c.Err == nil {
		return false
	}
	for _, m := range append(c.bracketMends(), c.markMends()...) {
		if len(c.diagnostic.Fixes) < maxGuesses && c.mends(m.change) {
			c.offer(m.title, guess, m.change)
		}
	}
	return c.diagnostic.Fixes != nil
}

func (c *clause) markMends() []mend {
	t, before, next := c.tokens[c.stuck], c.at(c.stuck-1), c.at(c.stuck+1)
	comma := mend{"Remove the comma", change{Span: t.Span}}
	switch {
	case t.text == ",":
		return []mend{comma}
	case t.closes() && before.text == ",":
		comma.Span = before.Span
		return []mend{comma}
	case t.kind == prolog.TokenVariable && next.text == "(" && next.Start == t.End:
		r, width := utf8.DecodeRuneInString(t.text)
		name := string(unicode.ToLower(r)) + t.text[width:]
		return []mend{{"Change to " + name, change{t.Span, name}}}
	case c.stuck == len(c.tokens)-1:
		return []mend{{"Add a full stop", after(t, ".")}}
	case c.endsLine(c.stuck):
		return []mend{{"Add a comma", after(t, ",")}, {"Add :-", after(t, " :-")}, {"Add a full stop", after(t, ".")}}
	case c.stuck > 0:
		return []mend{{"Add a comma", after(before, ",")}}
	}
	return nil
}

func closerOf(opener token) string {
	return map[string]string{"(": ")", "[": "]", "{": "}"}[opener.text]
}

func (c *clause) bracketMends() []mend {
	t := c.tokens[c.stuck]
	switch {
	case t.opens():
		// Arguments most often end with their line, and a bracketed goal with its clause.
		end := len(c.tokens) - 1
		if before := c.at(c.stuck - 1); before.End == t.Start && before.kind == prolog.TokenAtom {
			for end = c.stuck; !c.endsLine(end) && c.tokens[end].text != ":-"; {
				end++
			}
		}
		if last := c.tokens[end]; last.kind == prolog.TokenFullStop || last.text == "," || last.text == ":-" {
			end--
		}
		return []mend{{"Add " + closerOf(t), after(c.tokens[end], closerOf(t))}}
	case t.closes():
		for i := c.stuck - 1; i >= 0; i-- {
			if opener := c.tokens[i]; opener.opens() && opener.depth == t.depth && closerOf(opener) != t.text && c.at(c.stuck-1).text != "," {
				closer := closerOf(opener)
				return []mend{{"Add " + closer, after(c.tokens[c.stuck-1], closer)}, {"Change " + t.text + " to " + closer, change{t.Span, closer}}}
			}
		}
		return []mend{{"Remove the " + t.text, change{Span: t.Span}}}
	}
	return nil
}
