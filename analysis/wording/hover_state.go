package wording

import (
	"maps"
	"slices"

	"shlin/analysis/report"
)

// literal describes the states around a body goal.
func (h *hover) literal(p point) {
	literal := p.states.Literals[p.literal]
	goal := h.code(p.goal())
	switch {
	case literal.Before == nil:
		h.paragraph(goal, " is unreachable: no run from the entries gets here.")
	case literal.After == nil:
		h.paragraph(goal, " never succeeds here: it fails, raises an exception or does not end.")
		h.states("Before", literal.Before, touched(literal))
	case len(literal.Vars) == 0:
		h.paragraph(goal, " has no named variable, so it changes no sharing.")
	default:
		focus := touched(literal)
		v := newView(literal.After, focus)
		h.paragraph("After ", goal, ": ", h.summary(v, literal.Vars), ".")
		h.states("Before", literal.Before, focus)
		h.line(h.bold("After:"), " ", h.state(literal.After, focus, stateWidth))
		h.inWords(v)
		h.byPattern(p, focus)
		h.explain(p, questions(v, literal.Vars))
	}
	for _, note := range literal.Notes {
		h.paragraph(h.text(note))
	}
}

// variable describes one variable at a point.
func (h *hover) variable(p point, name string) {
	before, after := p.around(p.states)
	where := markup("On entry")
	if p.literal >= 0 {
		where = "After " + h.code(p.goal())
	}
	state := after
	if after == nil && before != nil {
		where, state = "Before "+h.code(p.goal())+", which never succeeds", before
	}
	switch {
	case state == nil:
		h.paragraph(h.code(name), " has no value here: no run from the entries gets this far.")
	case !slices.Contains(state.Variables, name):
		h.paragraph(h.code(name), " is local to this goal, and nothing is known of it afterwards.")
	default:
		focus := sharers(state, []string{name})
		v := newView(state, focus)
		h.paragraph(where, ": ", h.code(name), " ", h.predication(v, name), ".")
		if p.literal >= 0 && after != nil && slices.Contains(before.Variables, name) {
			if was := h.predication(newView(before, sharers(before, []string{name})), name); was != h.predication(v, name) {
				h.paragraph("Before this goal it ", was, ".")
			}
		}
		if len(v.open) > 0 {
			h.states("Here", state, focus)
		}
		v.groups = filter(v.groups, func(g group) bool { return g.has(name) })
		h.inWords(v)
		h.byPattern(p, focus)
		if after != nil {
			h.explain(p, variableQuestions(v, name))
		}
	}
	h.entries(h.result.Patterns(p.clause.Key))
}

// head describes a predicate, and the state in which one of its clauses starts.
func (h *hover) head(p point) {
	if predicate := h.program.Predicate(p.clause.Key); predicate != nil {
		h.predicate(predicate)
		h.rule()
	}
	patterns := h.result.Patterns(p.clause.Key)
	if focus := setOf(variablesOf(p.clause.Head)); p.states.Entry != nil && len(focus) > 0 {
		h.states("On entry to this clause", p.states.Entry, focus)
		h.inWords(newView(p.states.Entry, focus))
	} else if p.states.Entry == nil && len(patterns) > 0 {
		h.paragraph("This clause is unreachable: none of these calls gets to it.")
	}
	h.entries(patterns)
}

func (h *hover) states(title markup, s *report.State, focus names) {
	h.paragraph(h.bold(title+":"), " ", h.state(s, focus, stateWidth))
}

// state writes the notation for the part of s that concerns focus.
func (h *hover) state(s *report.State, focus names, width int) markup {
	if s == nil {
		return unreachable
	}
	if text := newView(s, focus).notation().cut(width); text != "" {
		return h.code(text)
	}
	return "no named variable"
}

// summary says in one line what matters most about a literal's own variables.
func (h *hover) summary(v view, own []string) markup {
	parts := h.sharings(v, slices.Concat(own, v.open))
	if len(parts) == 0 && len(v.open) > 1 {
		parts = append(parts, h.names(v.open)+" share nothing")
	}
	add := func(list []string, one, many markup) {
		if len(list) == 1 {
			parts = append(parts, h.names(list)+one)
		} else if len(list) > 1 {
			parts = append(parts, h.names(list)+many)
		}
	}
	add(filter(v.repeating, setOf(own).has), " may hold a variable twice", " may each hold a variable twice")
	if len(v.open) == 1 {
		add(v.free, " is unbound", "")
		add(v.linear, " is linear", "")
	}
	add(v.ground, " is ground", " are ground")
	if len(parts) == 0 {
		return "nothing is known of its variables"
	}
	return join(parts, "; ")
}

// sharingsInSummary is how many statements of sharing fit in a summary.
const sharingsInSummary = 2

// sharings says with which others some variables may share, each pair once.
func (h *hover) sharings(v view, subjects []string) []markup {
	var parts []markup
	told := map[[2]string]bool{}
	tell := func(these, those []string) {
		for _, a := range these {
			for _, b := range those {
				told[[2]string{a, b}], told[[2]string{b, a}] = true, true
			}
		}
	}
	for _, name := range subjects {
		partners := filter(v.partners(name), func(other string) bool { return !told[[2]string{name, other}] })
		if len(partners) == 0 {
			continue
		}
		if len(parts) == sharingsInSummary {
			return append(parts, "others may too")
		}
		all := append([]string{name}, partners...)
		if slices.ContainsFunc(v.groups, func(g group) bool { return len(filter(all, g.has)) == len(all) }) {
			parts = append(parts, h.names(all)+" may share")
			tell(all, all)
		} else {
			parts = append(parts, h.code(name)+" may share with "+h.names(partners))
			tell(all[:1], partners)
		}
	}
	return parts
}

// predication says what a variable is, as the rest of a sentence about it.
func (h *hover) predication(v view, name string) markup {
	var text markup
	switch {
	case slices.Contains(v.free, name):
		text = "is unbound"
	case slices.Contains(v.linear, name):
		text = "is linear"
	case slices.Contains(v.repeating, name):
		text = "may hold a variable twice"
	default:
		return "is ground"
	}
	if partners := v.partners(name); len(partners) > 0 {
		return text + " and may share with " + h.names(partners)
	}
	return text + " and shares with no other variable in use"
}

// inWords explains a view to someone who has not met the notation.
func (h *hover) inWords(v view) {
	// Groups of one variable say little that the lists below do not.
	shared, explained := filter(v.groups, func(g group) bool { return len(g) > 1 }), names{}
	for i, g := range shared {
		if i == groupsInWords && len(shared) > i+1 {
			h.item(count(len(shared)-i, "more group"), " of this kind.")
			break
		}
		text := h.code(shorten(g.String(), patternWidth)) + ": " + h.groupInWords(g) + "."
		if i == 0 {
			text += " That is " + h.bold("sharing") + ": binding one can change another."
		}
		h.item(text)
		maps.Copy(explained, setOf(g.names(func(m member) bool { return m.repeats })))
	}
	var alone []string
	if sharing := inSharing(shared); len(v.open) > 1 {
		alone = filter(v.open, func(name string) bool { return !sharing[name] })
	}
	for _, kind := range []struct {
		list                    []string
		one, many, term, reason markup
	}{
		{alone, " is ", " are ", "independent", "no unbound variable in common with another in use"},
		{
			filter(v.repeating, func(name string) bool { return !explained[name] }),
			" may be ", " may be ", "non-linear", "the same unbound variable may occur twice inside",
		},
		{v.linear, " is ", " are ", "linear", "no unbound variable occurs twice inside"},
		{v.free, " is ", " are ", "free", "still unbound"},
		{v.ground, " is ", " are ", "ground", "no unbound variable is inside"},
	} {
		verb := kind.many
		if len(kind.list) == 1 {
			verb = kind.one
		}
		if len(kind.list) > 0 {
			h.item(h.names(kind.list), verb, h.bold(kind.term), ": ", kind.reason, ".")
		}
	}
	if v.approximate && len(v.open) > 0 {
		h.item(coarse, ": simplified to stay quick and short. It holds, but may allow more sharing than a full result.")
	}
}

func (h *hover) groupInWords(g group) markup {
	required := g.names(func(m member) bool { return !m.optional })
	optional := g.names(func(m member) bool { return m.optional })
	repeating := g.names(func(m member) bool { return m.repeats })
	text := markup("the same unbound variable may be inside ")
	switch {
	case len(required) == 0:
		text += "any or all of " + h.names(optional)
	case len(optional) == 0:
		text += h.names(required)
	case len(optional) == 1:
		text += h.names(required) + ", with or without " + h.names(optional)
	default:
		text += h.names(required) + ", with or without any of " + h.names(optional)
	}
	switch len(repeating) {
	case 0:
		return text
	case len(g):
		return text + ", even more than once"
	}
	return text + ", even more than once in " + h.names(repeating)
}

// byPattern gives the state for each call pattern, unless they all agree.
func (h *hover) byPattern(p point, focus names) {
	patterns := h.result.Patterns(p.clause.Key)
	if len(patterns) < 2 {
		return
	}
	// Describing a pattern costs a pass over the clause, so few are looked at.
	examined := patterns[:min(len(patterns), 2*patternsInHover)]
	var lines []markup
	outcomes, covered := map[markup]bool{}, 0
	for _, pattern := range examined {
		r := h.result.ClauseFor(p.clause, pattern.ID)
		if r == nil {
			continue
		}
		before, after := p.around(r)
		outcome := h.state(before, focus, patternWidth)
		if p.literal >= 0 && before != nil && after == nil {
			outcome += " → " + neverSucceeds
		} else if p.literal >= 0 && before != nil {
			outcome += " → " + h.state(after, focus, patternWidth)
		}
		outcomes[outcome] = true
		line := h.code(Call(p.clause.Key, pattern)) + ": " + outcome
		if !slices.Contains(lines, line) {
			if len(lines) == patternsInHover {
				continue
			}
			lines = append(lines, line)
		}
		covered++
	}
	if len(outcomes) < 2 && len(examined) == len(patterns) {
		return
	}
	h.paragraph(h.bold("For each way in which this clause is called:"))
	for _, line := range lines {
		h.item(line)
	}
	if covered < len(patterns) {
		h.item(count(len(patterns)-covered, "more call pattern"), ".")
	}
}
