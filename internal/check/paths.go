package check

import (
	"slices"

	"shlin/prolog"
)

// isSequence reports whether t's two arguments are on one path, and hold goals if t is in a goal's place.
func isSequence(t *prolog.Term) bool {
	if len(t.Args) != 2 || t.Kind != prolog.Compound {
		return false
	}
	switch t.Name {
	case ",", "->", "*->", ":", ":-", "-->", "=>", "==>":
		return true
	}
	return false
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
	switch {
	case isSequence(t):
		for _, part := range p.ordered(operands(t, isSequence)) {
			p.goal(part, negation)
		}
	case isDisjunction(t):
		p.branch(p.ordered(operands(t, isDisjunction)), func(t *prolog.Term) { p.goal(t, negation) })
	case t.Is(`\+`, 1):
		p.goal(t.Args[0], t)
	case p.grammar && t.Is(prolog.Braces, 1):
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

func (p *pathPass) ordered(terms []*prolog.Term) []*prolog.Term {
	if p.reverse {
		slices.Reverse(terms)
	}
	return terms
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
