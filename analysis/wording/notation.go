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
	// order has the variables of the groups, in the order in which they are written.
	order []string
	// shapes are written after the names in the lists, and after those in shaped, which are in no list.
	shapes map[string]string
	shaped []string
}

func (v view) notation() notation {
	return notation{approximate: v.approximate, groups: v.groups, linear: v.linear, free: v.free, ground: v.ground, order: v.open}
}

func (n notation) String() string { return n.cut(0) }

// cut writes the notation in at most width characters, or whole if width is not positive.
func (n notation) cut(width int) string {
	if text, ok := n.withShapes(width); ok {
		return text
	}
	head := n.head(n.informativeGroups())
	tail := labelled(labelled(labelled(nil, "linear", n.linear), "free", n.free), "ground", n.ground)
	if len(n.groups)+len(tail) == 0 {
		return ""
	}
	words := slices.Concat(head, tail)
	if width <= 0 || length(words) <= width {
		return strings.Join(words, " ")
	}
	// What became ground is news, and is kept if it takes no more than a third.
	ending := ""
	if ground := labelled(nil, "ground", n.ground); len(ground) > 0 && length(ground) < width/3 {
		ending = " " + strings.Join(ground, " ")
		tail, width = tail[:len(tail)-len(ground)], width-length(ground)-1
	}
	// A few of the groups would hide who may share. Merged ones tell that in less room.
	if length(head)+len([]rune(" …")) > width {
		head = n.head(merged(n.informativeGroups(), n.order))
	}
	return fit(slices.Concat(head, tail), width) + ending
}

// withShapes writes the whole notation with the shapes that are short, if they leave room for the rest.
func (n notation) withShapes(width int) (text string, ok bool) {
	if len(n.shapes) == 0 {
		return "", false
	}
	head := n.head(n.informativeGroups())
	for _, room := range shapeWidths {
		shaped := func(list []string) (words []string) {
			for _, name := range list {
				if shape, whole := abbreviated(n.shapes[name], room); shape != "" && whole {
					name += ":" + shape
				}
				words = append(words, name)
			}
			return words
		}
		words := slices.Concat(head, filter(shaped(n.shaped), func(word string) bool { return strings.Contains(word, ":") }))
		words = labelled(labelled(labelled(words, "linear", shaped(n.linear)), "free", n.free), "ground", shaped(n.ground))
		if len(words) > 0 && (width <= 0 || length(words) <= width) {
			return strings.Join(words, " "), true
		}
	}
	if len(n.groups)+len(n.linear)+len(n.free)+len(n.ground) > 0 || len(n.shaped) == 0 {
		return "", false
	}
	// Shapes are all the news, so a part of them is better than no hint.
	words := make([]string, len(n.shaped))
	for i, name := range n.shaped {
		shape, _ := abbreviated(n.shapes[name], shapeWidths[0])
		words[i] = name + ":" + shape
	}
	if width <= 0 || length(words) <= width {
		return strings.Join(words, " "), true
	}
	return fit(words, width), true
}

func (n notation) isEmpty() bool {
	return len(n.groups)+len(n.linear)+len(n.free)+len(n.ground)+len(n.shaped) == 0
}

// informativeGroups leaves out the group of a variable that shares with nothing,
// if a list names that variable: free X says all that {X} free X does.
func (n notation) informativeGroups() []group {
	listed, shared := setOf(n.linear, n.free), inSharing(n.groups)
	return filter(n.groups, func(g group) bool { return shared[g[0].name] || !listed[g[0].name] || g[0].repeats })
}

// head writes groups as words, those that tell of sharing before those of a variable on its own.
func (n notation) head(groups []group) []string {
	var first, last []string
	// Of ground variables alone, no budget could have told more.
	if n.approximate && len(n.groups) > 0 {
		first = append(first, coarse)
	}
	shared := inSharing(groups)
	for _, g := range groups {
		if shared[g[0].name] {
			first = append(first, g.String())
		} else {
			last = append(last, g.String())
		}
	}
	return append(first, last...)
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
		// Even the first group is too long. Half a name would be read as another variable.
		text := shorten(strings.Join(words, " "), width)
		if i := strings.LastIndex(text, " "); i > 0 && strings.HasSuffix(text, "…") {
			return text[:i] + " …"
		}
		return text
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
