// Package wording turns the results of the analysis into the text that users
// read: hints, hovers and inferred modes. It decides what is worth saying and
// how, and knows neither how a state is computed nor who displays the text.
package wording

import (
	"slices"
	"strings"
)

// coarse starts the text of a state that the budget coarsened.
const coarse = "≈"

// notation is a state as it is written in hints, before it is cut to a width.
type notation struct {
	approximate          bool
	groups               []group
	linear, free, ground []string
}

func (v view) notation() notation {
	return notation{v.approximate, v.groups, v.linear, v.free, v.ground}
}

func (n notation) String() string { return n.cut(0) }

// cut writes the notation in at most width characters, or whole if width is not
// positive.
func (n notation) cut(width int) string {
	var head, tail []string
	for _, g := range n.groups {
		head = append(head, g.String())
	}
	tail = labelled(tail, "linear", n.linear)
	tail = labelled(tail, "free", n.free)
	tail = labelled(tail, "ground", n.ground)
	if len(head)+len(tail) == 0 {
		return ""
	}
	if n.approximate {
		head = slices.Insert(head, 0, coarse)
	}
	words := slices.Concat(head, tail)
	if width <= 0 || length(words) <= width {
		return strings.Join(words, " ")
	}
	// What became ground is news, and is kept if it takes no more than a third.
	ground := labelled(nil, "ground", n.ground)
	if size := length(ground) + 1; len(ground) > 0 && size <= width/3 {
		return fit(words[:len(words)-len(ground)], width-size) + " " + strings.Join(ground, " ")
	}
	return fit(words, width)
}

// labelled appends a list as words, its label joined to the first so that no cut parts them.
func labelled(words []string, label string, list []string) []string {
	if len(list) == 0 {
		return words
	}
	return append(append(words, label+" "+list[0]), list[1:]...)
}

// length is the number of characters in words with spaces between them.
func length(words []string) int {
	n := len(words) - 1
	for _, word := range words {
		n += len([]rune(word))
	}
	return n
}

// fit keeps the first words and an ellipsis, in at most width characters.
func fit(words []string, width int) string {
	kept, used := 0, 1
	for ; kept < len(words); kept++ {
		if used += len([]rune(words[kept])) + 1; used > width {
			break
		}
	}
	if kept == 0 || kept == 1 && words[0] == coarse {
		return shorten(strings.Join(words, " "), width)
	}
	return strings.Join(words[:kept], " ") + " …"
}

// shorten cuts text to at most width characters, the last of them an ellipsis.
func shorten(text string, width int) string {
	if runes := []rune(text); len(runes) > width {
		return string(runes[:max(width-1, 0)]) + "…"
	}
	return text
}
