package wording

import (
	"maps"
	"slices"
	"strings"

	"shlin/analysis/report"
)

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

// covers reports whether g stands for every group that other does.
func (g group) covers(other group) bool {
	i := 0
	for _, m := range g {
		if i < len(other) && other[i].name == m.name {
			if other[i].optional && !m.optional || other[i].repeats && !m.repeats {
				return false
			}
			i++
		} else if !m.optional {
			return false
		}
	}
	return i == len(other)
}

// view is a state restricted to some variables. Two of them that are in no
// group together share nothing.
type view struct {
	groups []group
	// Each variable is in one of these lists, the one that says most about it.
	ground, free, linear, repeating []string
	// open are the variables that are not ground.
	open        []string
	approximate bool
}

// maxMembers bounds the cost of wording one state. It is far more than anyone reads.
const maxMembers = 2000

// bounded returns s, or if its groups are huge, a state in which one group covers them all.
func bounded(s *report.State) *report.State {
	members := 0
	for _, g := range s.Groups {
		members += len(g.Vars) + len(g.Optional)
	}
	// Without sharing there is one member a variable, which is cheap at any size.
	if members <= max(maxMembers, len(s.Variables)) {
		return s
	}
	ground, linear := setOf(s.Ground), setOf(s.Linear, s.Free)
	open := filter(s.Variables, func(name string) bool { return !ground[name] })
	cover := *s
	cover.Approximate = true
	cover.Groups = []report.Group{{Optional: open, Nonlinear: filter(open, func(name string) bool { return !linear[name] })}}
	return &cover
}

// sharers returns some variables and all that may share with them.
func sharers(s *report.State, own []string) names {
	mine, all := setOf(own), setOf(own)
	for _, g := range bounded(s).Groups {
		if mine.meets(g) {
			for _, name := range slices.Concat(g.Vars, g.Optional) {
				all[name] = true
			}
		}
	}
	return all
}

// touched returns a literal's variables and those that share with them before or after it: all that it can change.
func touched(literal report.Literal) names {
	all := sharers(literal.Before, literal.Vars)
	if literal.After != nil {
		maps.Copy(all, sharers(literal.After, literal.Vars))
	}
	return all
}

// restrict returns the groups of a state with only the shown variables, in the order of those.
func restrict(s *report.State, shown names) []group {
	rank := make(map[string]int, len(s.Variables))
	for i, name := range s.Variables {
		rank[name] = i
	}
	byRank := func(a, b member) int { return rank[a.name] - rank[b.name] }
	var groups []group
	for _, g := range filter(s.Groups, shown.meets) {
		members := group(filter(membersOf(g), func(m member) bool { return shown[m.name] }))
		slices.SortFunc(members, byRank)
		if len(members) == 1 {
			members[0].optional = false
		}
		if !slices.ContainsFunc(groups, func(earlier group) bool { return earlier.covers(members) }) {
			groups = append(slices.DeleteFunc(groups, members.covers), members)
		}
	}
	groups = folded(withoutRepetition(groups))
	slices.SortStableFunc(groups, func(a, b group) int { return slices.CompareFunc(a, b, byRank) })
	return groups
}

func newView(s *report.State, shown names) view {
	s = bounded(s)
	v := view{groups: restrict(s, shown), ground: filter(s.Ground, shown.has), approximate: s.Approximate}
	ground := setOf(v.ground)
	v.open = filter(s.Variables, func(name string) bool { return shown[name] && !ground[name] })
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
