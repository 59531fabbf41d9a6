package check

import (
	"slices"

	"shlin/prolog"
	"shlin/prolog/lang"
)

// isSequence reports whether t's two arguments are on one path, and hold goals if t is in a goal's place.
func isSequence(t *prolog.Term) bool {
	construct := lang.Goal(t)
	return construct == lang.Conjunction || construct == lang.Condition || construct == lang.Qualified || lang.FormOf(t) != lang.Fact
}

// pathPass sets preceded, or in reverse followed, in the occurrences of a rule.
type pathPass struct {
	*variables
	grammar, reverse bool
	// next is the occurrence that the pass comes to next.
	next int
}

func (p *pathPass) run(rule *prolog.Term) {
	p.backtrack(0)
	p.next = 0
	if p.reverse {
		p.next = len(p.occurrences) - 1
	}
	p.goal(rule, nil)
	p.backtrack(0)
}

// goal passes over t, which is inside the given \+ if that is not nil.
func (p *pathPass) goal(t, negation *prolog.Term) {
	switch construct := lang.InBody(t, p.grammar); {
	case isSequence(t) && p.reverse:
		p.goal(t.Args[1], negation)
		p.goal(t.Args[0], negation)
	case isSequence(t):
		p.goal(t.Args[0], negation)
		p.goal(t.Args[1], negation)
	case construct == lang.Disjunction:
		alternatives := lang.Alternatives(make([]*prolog.Term, 0, 8), t)
		if p.reverse {
			slices.Reverse(alternatives)
		}
		p.branch(alternatives, func(t *prolog.Term) { p.goal(t, negation) })
	case construct == lang.Negation:
		p.goal(t.Args[0], t)
	case construct == lang.Embedded && len(t.Args) == 1:
		p.goal(t.Args[0], negation)
	default:
		t.Walk(func(t *prolog.Term) bool {
			if isNamed(t) {
				p.step(negation)
			}
			return true
		})
	}
}

func (p *pathPass) step(negation *prolog.Term) {
	o := &p.occurrences[p.next]
	if p.reverse {
		o.followed = p.meet(o.variable)
		p.next--
		return
	}
	o.preceded, o.negation = p.meet(o.variable), negation
	p.next++
}
