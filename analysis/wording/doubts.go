package wording

import (
	"shlin/analysis/report"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// Untraced marks a clause whose hints leave out the calls of a goal that cannot be followed.
const Untraced = "†"

const vague = "vague"

// blame explains the mark of an untraced clause.
func (h *hover) blame(at *source.Place) markup {
	goal := markup("a run-time goal")
	if at != nil {
		goal = "the run-time goal at " + h.place(*at)
	}
	return Untraced + " Leaves out calls by " + goal + "; " + h.code("runtimeGoals = any") + " covers them."
}

// remark is what a hint says of a vague clause. The mend is left to the hover where there is no room.
type remark struct{ cause, mend string }

// vagueness gives the cause of a blurred state and what would mend it, for a hint and as sentences.
func (h *hover) vagueness(c *project.Clause, literal int, n news) (brief remark, whole markup) {
	cause := h.result.Cause(c, literal, n.blurred)
	label, at := "", markup("")
	if cause.Place != nil {
		label, at = " at "+h.placeLabel(*cause.Place), " at "+h.place(*cause.Place)
	}
	name, entry := h.code(cause.Predicate), h.code("% shlin: entry GOAL")
	const briefCheck = "test with ground/1"
	check := " If a term is ground there, say so with " + h.code("ground/1") + " or " + h.code("must_be/2") + "."
	switch cause.Kind {
	case report.OpenEntry:
		brief = remark{"any input to " + cause.Predicate, "state its modes"}
		whole = "the entry " + name + at + " allows terms with variables. State its modes in PlDoc, or with " + entry + "."
	case report.UnknownGoal:
		brief = remark{cause.Predicate + " is unknown", "define or import it"}
		whole = "nothing tells what " + name + at + " binds. Define or import it." + check
	case report.OpaqueGoal:
		brief = remark{cause.Predicate + " is not followed", briefCheck}
		whole = "shlin cannot follow all that " + name + at + " does." + check
	case report.RunTimeGoal:
		brief = remark{"run-time goal" + label, briefCheck}
		whole = "the goal" + at + " is not known before run time, and may bind its arguments in any way." + check
	case report.RunTimeCaller:
		brief = remark{"run-time caller" + label, "state an entry"}
		whole = "a goal" + at + " that is not known before run time may pass anything. State the call with " +
			entry + ", and leave " + h.code("runtimeGoals") + " at " + h.code("traced") + "."
	default:
		brief = remark{"open terms" + label, briefCheck}
		if whole = "terms with variables meet" + at + ", and any of their parts may unify." + check; n.approximate {
			whole += " Or raise " + h.code("maxPatterns") + " or " + h.code("maxNodes") + "."
		}
	}
	brief.cause = vague + ": " + brief.cause
	return brief, h.bold("Vague:") + " " + whole
}

func vagueUpTo(p point) *drafted {
	for _, hint := range NewDraft(p.clause, p.states, "changes", 0).hints {
		if hint.blurred != "" && hint.literal <= p.literal {
			return &hint
		}
	}
	return nil
}

// doubts explains why a clause is vague at a point, and its mark.
func (h *hover) doubts(p point) {
	if p.vague != nil {
		_, whole := h.vagueness(p.clause, p.vague.literal, p.vague.news)
		h.paragraph(whole)
	}
	if blame, untraced := h.result.Untraced(p.clause); untraced {
		h.paragraph(h.blame(blame))
	}
}
