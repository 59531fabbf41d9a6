package wording

import (
	"slices"

	"shlin/analysis/report"
)

// news is what a reader learns at one point of a clause.
type news struct {
	notation
	// blurred names a variable of a new group that allows any sharing. Then the groups are left out.
	blurred string
	// stale is set if a variable of the groups was not known to be linear before.
	stale bool
	// spelledOut is set if the literal's own text shows the shapes, so that they are news only if nothing else is.
	spelledOut bool
}

func (n news) cut(width int) string {
	bare := n.notation
	if bare.shapes, bare.shaped = nil, nil; n.spelledOut && !bare.isEmpty() {
		return bare.cut(width)
	}
	return n.notation.cut(width)
}

// onceVague keeps what is still worth saying after a clause has been called vague.
func (n news) onceVague() news {
	if n.blurred = ""; n.stale || slices.ContainsFunc(n.groups, isLoose) {
		n.groups = nil
	}
	return n
}

// isLoose reports whether a group leaves most of itself open.
func isLoose(g group) bool {
	return 2*len(g.names(func(m member) bool { return m.optional })) > len(g)
}

// blurredIn returns a variable of a group that says no more than that anything may share with anything, or "".
func blurredIn(groups []group) string {
	for _, g := range groups {
		if loose := g.names(func(m member) bool { return m.optional && m.repeats }); len(loose) > 1 {
			return loose[0]
		}
	}
	return ""
}

// onEntry describes the variables of a head.
func onEntry(s *report.State, own names) news {
	v := newView(s, own)
	n := news{notation: v.notation(), blurred: blurredIn(v.groups)}
	// Of a variable that is alone in its group and not linear, nothing is known.
	shared := inSharing(v.groups)
	n.groups = filter(v.groups, func(g group) bool { return shared[g[0].name] })
	if n.blurred != "" {
		n.groups, n.linear = nil, nil
	}
	n.addShapes(s, nil, filter(s.Variables, own.has))
	return n
}

// changes says what a literal made ground, linear or free, which shapes it narrowed,
// and gives all the groups among the variables that it made share or repeat.
func changes(literal report.Literal, spelledOut bool) news {
	if literal.Before == literal.After {
		return news{}
	}
	shown := touched(literal)
	for _, name := range untouchedSharers(literal, shown) {
		shown[name] = true
	}
	was, is := newView(literal.Before, shown), newView(literal.After, shown)
	n := news{notation: notation{approximate: is.approximate, ground: becameGround(literal), order: is.open}, spelledOut: spelledOut}

	grown, changed := filter(is.groups, func(g group) bool { return !allowed(g, was.groups) }), names{}
	for _, g := range grown {
		for _, m := range g {
			changed[m.name] = true
		}
	}
	if n.blurred = blurredIn(grown); n.blurred == "" && len(grown) > 0 {
		n.groups = restrict(bounded(literal.After), changed)
		n.blurred = blurredIn(n.groups)
		n.stale = slices.ContainsFunc(was.repeating, changed.has)
	}
	if n.blurred != "" {
		n.groups = nil
	}

	wasFree, wasLinear := setOf(was.free), setOf(was.linear)
	n.free = filter(is.free, func(name string) bool { return !wasFree[name] })
	// A group shows whether its variables are linear, and takes back that they were free.
	n.linear = filter(is.linear, func(name string) bool { return !wasLinear[name] && !changed[name] })
	n.addShapes(literal.After, literal.Before.Shapes, literal.Vars)
	return n
}

// untouchedSharers returns the variables that a literal made share without touching them, as an assignment to a global variable can.
func untouchedSharers(literal report.Literal, touched names) (joined []string) {
	earlier := bounded(literal.Before).Groups
	for _, g := range bounded(literal.After).Groups {
		isOld := func(e report.Group) bool { return slices.Equal(e.Vars, g.Vars) && slices.Equal(e.Optional, g.Optional) }
		if len(g.Vars)+len(g.Optional) < 2 || touched.meets(g) || slices.ContainsFunc(earlier, isOld) {
			continue
		}
		members := slices.Concat(g.Vars, g.Optional)
		for _, name := range members {
			if slices.Contains(joined, name) {
				continue
			}
			if known := sharers(literal.Before, []string{name}); slices.ContainsFunc(members, func(other string) bool {
				return !known[other] && slices.Contains(literal.Before.Variables, other)
			}) {
				joined = append(joined, name)
			}
		}
	}
	return joined
}

// addShapes adds the shapes of some variables, where they are not the known ones.
func (n *notation) addShapes(s *report.State, known map[string]string, variables []string) {
	if len(s.Shapes) == 0 {
		return
	}
	n.shapes = map[string]string{}
	listed, ground := setOf(n.linear, n.ground), setOf(s.Ground)
	for _, name := range variables {
		shape := s.Shapes[name]
		if shape == "" || shape == known[name] {
			continue
		}
		// Few readers want the least length of a list, unless that is all the news.
		if list, ok := nonEmptyList(shape); ok {
			if was, _ := nonEmptyList(known[name]); list != was && list != known[name] {
				shape = list
			}
		}
		if n.shapes[name] = plainShape(shape, ground[name]); !listed[name] {
			n.shaped = append(n.shaped, name)
		}
	}
}

// maxSplits bounds the cases into which allowed parts a group.
const maxSplits = 6

// allowed reports whether the earlier groups together stand for every group that g does. In doubt it says no.
func allowed(g group, earlier []group) bool { return allowedBy(g, earlier, maxSplits) }

func allowedBy(g group, earlier []group, splits int) bool {
	if len(g) == 0 || slices.ContainsFunc(earlier, func(e group) bool { return e.covers(g) }) {
		return true
	}
	i := slices.IndexFunc(g, func(m member) bool { return m.optional })
	if i < 0 || splits == 0 {
		return false
	}
	with := slices.Clone(g)
	with[i].optional = false
	return allowedBy(with, earlier, splits-1) && allowedBy(slices.Delete(slices.Clone(g), i, i+1), earlier, splits-1)
}
