package wording

import (
	"cmp"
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
		h.section(useful, func() { h.states("Before", literal.Before, focus) })
		h.line(h.bold("After:"), " ", h.state(literal.After, focus, stateWidth))
		h.shapes(literal.After, literal.Vars)
		h.explain(p, questions(v, literal.Vars), 1)
	}
	for i, note := range literal.Notes {
		write := h.line
		if i == 0 {
			write = h.paragraph
		}
		h.section(explaining, func() { write(h.text(note)) })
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
	var asked []report.Question
	switch {
	case state == nil:
		h.paragraph(h.code(name), " has no value here: no run from the entries gets this far.")
	case !slices.Contains(state.Variables, name):
		h.paragraph(h.code(name), " is local to this goal, and nothing is known of it afterwards.")
	default:
		focus := sharers(state, []string{name})
		v, now := newView(state, focus), h.inWords(state, name)
		h.paragraph(h.code(name), ": ", now)
		if p.literal < 0 || after == nil || !slices.Contains(before.Variables, name) {
			h.paragraph(where, ".")
		} else if was := h.inWords(before, name); was != now {
			h.paragraph(where, ". Before it: ", was, ".")
		} else {
			h.paragraph(where, ", and before it.")
		}
		if len(v.open) > 1 {
			h.line(h.bold("Groups:"), " ", h.state(state, focus, stateWidth))
		}
		asked = variableQuestions(v, name)
	}
	h.doubts(p)
	h.byPattern(p, name)
	if after != nil {
		h.explain(p, asked, questionsInHover)
	}
	h.entries(h.result.Patterns(p.clause.Key))
}

// head describes a predicate, and the state in which one of its clauses starts.
func (h *hover) head(p point) {
	predicate := h.program.Predicate(p.clause.Key)
	if predicate != nil {
		h.predicate(predicate)
		h.rule()
	}
	if own := variablesOf(p.clause.Head); p.states.Entry != nil && len(own) > 0 {
		h.states("On entry to this clause", p.states.Entry, setOf(own))
		h.shapes(p.states.Entry, own)
	} else if p.states.Entry == nil && len(h.result.Patterns(p.clause.Key)) > 0 {
		h.paragraph("This clause is unreachable: none of these calls gets to it.")
	}
	h.footer(p)
	if predicate != nil {
		h.comment(predicate)
	}
}

// footer says what the hover of a point rests on.
func (h *hover) footer(p point) {
	h.doubts(p)
	h.entries(h.result.Patterns(p.clause.Key))
}

// shapes lists those of some variables on one line.
func (h *hover) shapes(s *report.State, variables []string) {
	var parts []markup
	for _, name := range variables {
		if shape := s.Shapes[name]; shape != "" && len(parts) < shapesInHover {
			shape, _ = abbreviated(plainShape(shape, slices.Contains(s.Ground, name)), goalWidth)
			parts = append(parts, h.code(name+":"+shape))
		}
	}
	if len(parts) > 0 {
		h.section(useful, func() { h.line(h.bold("Shapes:"), " ", join(parts, ", ")) })
	}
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
	// Where anything may share with anything, a long list of those that may repeat a variable tells no more.
	if repeating := filter(v.repeating, setOf(own).has); len(repeating) <= 2 || blurredIn(v.groups) == "" {
		add(repeating, " may hold a variable twice", " may each hold a variable twice")
	}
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

// inWords says what a variable is: its shape, what is inside it, and with which others it may share.
func (h *hover) inWords(s *report.State, name string) markup {
	v := newView(s, sharers(s, []string{name}))
	shape := h.shapeInWords(s.Shapes[name])
	if shape != "" {
		shape += ", "
	}
	var text markup
	switch {
	case slices.Contains(v.free, name):
		text = "unbound"
	case slices.Contains(v.linear, name):
		text = cmp.Or(shape, "any term, ") + "linear"
	case slices.Contains(v.repeating, name):
		text = cmp.Or(shape, "any term, ") + "may hold a variable twice"
	default:
		return shape + "ground"
	}
	if partners := v.partners(name); len(partners) > 0 {
		return text + "; may share with " + h.names(partners)
	}
	return text + "; shares with no other variable in use"
}

// shapeInWords reads a list as "list of", and leaves other shapes in their notation.
func (h *hover) shapeInWords(shape string) markup {
	if list, ok := nonEmptyList(shape); ok {
		return "non-empty " + h.shapeInWords(list)
	}
	element, isList := elementOf(shape)
	switch {
	case !isList:
		return h.code(shape)
	case element == "any" || element == "ground":
		return "list"
	}
	return "list of " + h.shapeInWords(element)
}

// byPattern says what a variable is under each call pattern, unless they all agree.
func (h *hover) byPattern(p point, name string) {
	patterns := h.result.Patterns(p.clause.Key)
	if len(patterns) < 2 {
		return
	}
	// Describing a pattern costs a pass over the clause, so few are looked at.
	var lines, outcomes []markup
	for _, pattern := range patterns[:min(len(patterns), 2*patternsInHover)] {
		r := h.result.ClauseFor(p.clause, pattern.ID)
		if r == nil {
			continue
		}
		before, after := p.around(r)
		var outcome markup
		switch {
		case before == nil:
			continue
		case after == nil:
			outcome = "the goal " + neverSucceeds
		case slices.Contains(after.Variables, name):
			outcome = h.inWords(after, name)
		}
		if outcome != "" && !slices.Contains(outcomes, outcome) {
			outcomes = append(outcomes, outcome)
			lines = append(lines, h.code(shorten(Call(p.clause.Key, pattern), patternWidth))+": "+outcome)
		}
	}
	if len(lines) < 2 {
		return
	}
	h.section(extra, func() {
		h.paragraph(h.bold("It depends on the call, for example:"))
		h.item(lines[0])
		h.item(lines[1])
		for _, line := range lines[2:min(len(lines), patternsInHover)] {
			h.section(extra, func() { h.item(line) })
		}
	})
}
