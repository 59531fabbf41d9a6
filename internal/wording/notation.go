// Package wording turns the results of the analysis into the text that users
// read: hints, hovers and inferred modes. It decides what is worth saying and
// how, and knows neither how a state is computed nor who displays the text.
package wording

import (
	"slices"
	"strings"

	"shlin/internal/report"
)

// coarse starts the text of a state that the budget coarsened.
const coarse = "≈"

// names is a set of variables.
type names map[string]bool

func setOf(lists ...[]string) names {
	set := names{}
	for _, list := range lists {
		for _, name := range list {
			set[name] = true
		}
	}
	return set
}

func (s names) has(name string) bool { return s[name] }

func (s names) meets(g report.Group) bool {
	return slices.ContainsFunc(g.Vars, s.has) || slices.ContainsFunc(g.Optional, s.has)
}

func filter[T any](list []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range list {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// member is one variable of a group.
type member struct {
	name              string
	optional, repeats bool
}

func (m member) String() string {
	switch {
	case m.optional && m.repeats:
		return m.name + "*"
	case m.optional:
		return m.name + "?"
	case m.repeats:
		return m.name + "+"
	}
	return m.name
}

// group lists its members in the order of the state's variables.
type group []member

func (g group) String() string {
	members := make([]string, len(g))
	for i, m := range g {
		members[i] = m.String()
	}
	return "{" + strings.Join(members, " ") + "}"
}

func (g group) names(keep func(member) bool) []string {
	var list []string
	for _, m := range g {
		if keep(m) {
			list = append(list, m.name)
		}
	}
	return list
}

func (g group) has(name string) bool {
	return slices.ContainsFunc(g, func(m member) bool { return m.name == name })
}

// view is the part of a state that concerns some variables: the groups that
// meet them, and the properties of every variable in those groups.
type view struct {
	groups []group
	// Each variable is in one of these lists, the one that says most about it.
	ground, free, linear, repeating []string
	// open are the variables that are not ground.
	open        []string
	approximate bool
}

func newView(s *report.State, focus []string) view {
	wanted, shown := setOf(focus), names{}
	rank := make(map[string]int, len(s.Variables))
	for i, name := range s.Variables {
		rank[name] = i
	}
	v := view{approximate: s.Approximate, ground: filter(s.Ground, wanted.has)}
	for _, g := range s.Groups {
		if !wanted.meets(g) {
			continue
		}
		members := membersOf(g)
		slices.SortFunc(members, func(a, b member) int { return rank[a.name] - rank[b.name] })
		v.groups = append(v.groups, members)
		for _, m := range members {
			shown[m.name] = true
		}
	}
	slices.SortStableFunc(v.groups, func(a, b group) int {
		return slices.CompareFunc(a, b, func(a, b member) int { return rank[a.name] - rank[b.name] })
	})
	v.open = filter(s.Variables, shown.has)
	free, linear := setOf(s.Free), setOf(s.Linear)
	for _, name := range v.open {
		switch {
		case free[name]:
			v.free = append(v.free, name)
		case linear[name]:
			v.linear = append(v.linear, name)
		default:
			v.repeating = append(v.repeating, name)
		}
	}
	return v
}

func membersOf(g report.Group) group {
	repeats := setOf(g.Nonlinear)
	members := make(group, 0, len(g.Vars)+len(g.Optional))
	for _, name := range g.Vars {
		members = append(members, member{name: name, repeats: repeats[name]})
	}
	for _, name := range g.Optional {
		members = append(members, member{name: name, optional: true, repeats: repeats[name]})
	}
	return members
}

// partners returns the variables that may share with name.
func (v view) partners(name string) []string {
	found := names{}
	for _, g := range v.groups {
		if g.has(name) {
			for _, m := range g {
				found[m.name] = m.name != name
			}
		}
	}
	return filter(v.open, found.has)
}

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
