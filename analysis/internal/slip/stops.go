package slip

import (
	"slices"
	"strings"

	"shlin/prolog"
)

// crampedFullStop knows clauses that have run together, as in a(1).a(2).
func (c *clause) crampedFullStop() bool {
	var changes []change
	for i, t := range c.tokens {
		// After a variable the dot may be a dict's.
		if t.kind == prolog.TokenAtom && t.depth == 0 && (t.text == "." || t.text == ".:-" || strings.HasPrefix(t.text, ".//") || t.text == ".#") &&
			(c.at(i-1).kind != prolog.TokenVariable || c.syntax.Dialect() != prolog.SWI || i+1 >= c.stuck) {
			changes = append(changes, change{prolog.Span{Start: t.Start + 1, End: t.Start + 1}, " "})
		}
	}
	if changes == nil || !c.mends(changes...) {
		return false
	}
	c.say(prolog.Span{Start: changes[0].Start - 1, End: changes[0].Start}, "a full stop ends a clause only if a space or a line break follows it")
	// What was read without an error may be a dict's function, or a name such as file.pl.
	c.offer("Put a space after the full stop", c.at(c.indexAt(changes[0].Start)-2).closes(), changes...)
	return true
}

// indexAt returns the first token that starts at an offset or after it.
func (c *clause) indexAt(offset int32) int {
	i, _ := slices.BinarySearchFunc(c.tokens, offset, func(t token, offset int32) int { return int(t.Start - offset) })
	return i
}

// commaForFullStop knows a clause that runs on into the next.
func (c *clause) commaForFullStop() bool {
	for _, commas := range [][]int{c.lastComma(), c.commaBeforeSecondHead(), c.commasBetweenFacts()} {
		changes := make([]change, len(commas))
		for i, comma := range commas {
			if changes[i] = (change{c.tokens[comma].Span, "."}); c.at(comma+1).Start == c.tokens[comma].End {
				changes[i].text += " "
			}
		}
		if len(changes) == 0 || !c.mends(changes...) {
			continue
		}
		mark := c.tokens[commas[0]].text
		c.say(changes[0].Span, "this `"+mark+"` joins the clause to what follows it: end the clause with a full stop")
		c.offer("Change "+mark+" to a full stop", guess, changes...)
		return true
	}
	return false
}

func (t token) joinsGoals() bool { return t.depth == 0 && (t.text == "," || t.text == ";") }

func (c *clause) lastComma() []int {
	if last := len(c.tokens) - 1; c.tokens[last].joinsGoals() {
		return []int{last}
	}
	return nil
}

func (c *clause) commaBeforeSecondHead() []int {
	comma, necks := -1, 0
	for i, t := range c.tokens {
		switch {
		case t.joinsGoals():
			comma = i
		case t.isNeck():
			// The => may be a misspelt comparison.
			if necks++; necks == 2 && comma >= 0 && (t.text != "=>" || c.endsLine(comma) && c.column(c.tokens[comma+1].Start) == c.column(0)) {
				return []int{comma}
			}
		}
	}
	return nil
}

// commasBetweenFacts finds those before the neck that are followed by a line as far left as the first, or by the same name.
func (c *clause) commasBetweenFacts() (commas []int) {
	for i, t := range c.tokens[:len(c.tokens)-1] {
		if t.isNeck() {
			break
		}
		if next := c.tokens[i+1]; t.joinsGoals() && (c.endsLine(i) && c.column(next.Start) == 1 || next.text == c.tokens[0].text) {
			commas = append(commas, i)
		}
	}
	return commas
}
