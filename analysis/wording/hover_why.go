package wording

import (
	"cmp"
	"slices"

	"shlin/analysis/report"
	"shlin/prolog/source"
)

// questions lists the sharing and the non-linearity of a literal. The hovers of its variables have the rest.
func questions(v view, own []string) (list []report.Question) {
	for _, name := range own {
		list = append(list, filter(variableQuestions(v, name), func(q report.Question) bool { return q.Kind != report.WhyNotGround })...)
	}
	slices.SortStableFunc(list, func(a, b report.Question) int { return cmp.Compare(b.Kind, a.Kind) })
	return list
}

// variableQuestions lists what may be asked of a variable, the most surprising first.
func variableQuestions(v view, name string) (list []report.Question) {
	if slices.Contains(v.repeating, name) {
		list = append(list, report.Question{Kind: report.WhyNonlinear, Variable: name})
	}
	if partners := v.partners(name); len(partners) > 0 {
		list = append(list, report.Question{Kind: report.WhyShare, Variable: name, Other: partners[0]})
	}
	if slices.Contains(v.open, name) && !slices.Contains(v.free, name) {
		list = append(list, report.Question{Kind: report.WhyNotGround, Variable: name})
	}
	return list
}

// explain answers up to a number of questions with the places where each property began.
func (h *hover) explain(p point, list []report.Question, most int) {
	if p.vague != nil {
		return // the cause of that is the answer
	}
	var told []source.Step
	claim := explaining
	for _, q := range list[:min(len(list), most)] {
		steps := slices.Compact(h.result.Explain(p.clause, p.literal, q)) // a recursion repeats its steps
		// Two properties that came the same way need one answer.
		if slices.EqualFunc(steps, told, func(a, b source.Step) bool { return a.Place == b.Place }) {
			continue
		}
		if told = steps; len(steps) > 0 {
			h.section(claim, func() { h.answer(p, q, steps) })
			claim = extra
		}
	}
}

func (h *hover) answer(p point, q report.Question, steps []source.Step) {
	if len(steps) == 1 && q.Kind != report.WhyNotGround && p.isAt(steps[0].Place) {
		h.paragraph(h.bold(h.question(q)), " It begins with this goal, ", h.place(steps[0].Place), ".")
		return
	}
	h.paragraph(h.bold(h.question(q)))
	// The last step is the origin, which is the answer where there is no room for the way there.
	way, origin := steps[:len(steps)-1], steps[len(steps)-1]
	h.section(useful, func() {
		shown := len(way)
		if shown > stepsInHover {
			shown = stepsInHover - 1
		}
		for _, step := range way[:shown] {
			h.step(step)
		}
		if shown < len(way) {
			h.item("… ", count(len(way)-shown, "more step"), " …")
		}
	})
	h.step(origin)
}

func (h *hover) step(s source.Step) {
	if s.Place.Path == "" {
		h.item(h.text(s.Text))
	} else {
		h.item(h.place(s.Place), ": ", h.text(s.Text))
	}
}

func (h *hover) question(q report.Question) markup {
	switch q.Kind {
	case report.WhyShare:
		return "Why may " + h.code(q.Variable) + " and " + h.code(q.Other) + " share?"
	case report.WhyNonlinear:
		return "Why may " + h.code(q.Variable) + " hold a variable twice?"
	}
	return "Why is " + h.code(q.Variable) + " not known to be ground?"
}
