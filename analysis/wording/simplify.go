package wording

import "slices"

// withoutRepetition drops an optional member where another group covers every case
// that has it, so that {X Y+ Z} {X Y Z?} reads {X Y+ Z} {X Y}.
func withoutRepetition(groups []group) []group {
	if len(groups) < 2 {
		return groups
	}
	for i := range groups {
		for j := len(groups[i]) - 1; j >= 0; j-- {
			if !groups[i][j].optional {
				continue
			}
			present := slices.Clone(groups[i])
			present[j].optional = false
			covers := func(other group) bool { return other.covers(present) }
			if slices.ContainsFunc(groups[:i], covers) || slices.ContainsFunc(groups[i+1:], covers) {
				groups[i] = slices.Delete(present, j, j+1)
			}
		}
		if len(groups[i]) == 1 {
			groups[i][0].optional = false
		}
	}
	return slices.DeleteFunc(groups, func(g group) bool { return len(g) == 0 })
}

// folded writes a group that has optional members, and the same group less a
// member, as one: {X+ Y*} {Y+} reads {X* Y*}. Plain groups are easier left apart.
func folded(groups []group) []group {
	for i := 0; i < len(groups) && len(groups) > 1; i++ {
		g := groups[i]
		if !slices.ContainsFunc(g, func(m member) bool { return m.optional }) {
			continue
		}
		for j := range g {
			rest := slices.Delete(slices.Clone(g), j, j+1)
			if len(rest) == 1 {
				rest[0].optional = false
			}
			if k := slices.IndexFunc(groups, func(other group) bool { return slices.Equal(other, rest) }); k >= 0 {
				g[j].optional = true
				groups, i = slices.Delete(groups, k, k+1), -1
				break
			}
		}
	}
	return groups
}

// inSharing returns the variables that are in a group with another.
func inSharing(groups []group) names {
	shared := names{}
	for _, g := range groups {
		for _, m := range g {
			if len(g) > 1 {
				shared[m.name] = true
			}
		}
	}
	return shared
}

// merged replaces groups that have a variable in common by one that covers them all.
func merged(groups []group, order []string) []group {
	var all []group
	for _, g := range groups {
		overlaps := func(other group) bool {
			return slices.ContainsFunc(other, func(m member) bool { return g.has(m.name) })
		}
		at := len(all)
		for i := slices.IndexFunc(all, overlaps); i >= 0; i = slices.IndexFunc(all, overlaps) {
			g, at = g.join(all[i], order), min(at, i)
			all = slices.Delete(all, i, i+1)
		}
		all = slices.Insert(all, at, g)
	}
	return all
}

// join returns the least group that covers both. The members of all three are in the given order.
func (g group) join(other group, order []string) group {
	var joined group
	for _, name := range order {
		m := member{name: name}
		found := false
		for _, rest := range []*group{&g, &other} {
			if len(*rest) == 0 || (*rest)[0].name != name {
				m.optional = true
				continue
			}
			first := (*rest)[0]
			m.optional, m.repeats = m.optional || first.optional, m.repeats || first.repeats
			*rest, found = (*rest)[1:], true
		}
		if found {
			joined = append(joined, m)
		}
	}
	return joined
}
