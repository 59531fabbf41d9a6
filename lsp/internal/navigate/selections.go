package navigate

import (
	"cmp"
	"slices"

	"shlin/prolog"
	"shlin/prolog/project"
)

// maxSelections bounds the steps, since clients decode them by recursion.
const maxSelections = 100

// Selections returns the spans through which a selection at an offset grows, from the whole file inwards:
// the predicate, the clause, each term and pair of brackets, and the token or comment.
func Selections(f *project.File, offset int) []prolog.Span {
	s := selector{offset: int32(offset)}
	for _, comment := range f.Comments {
		s.add(0, comment)
	}
	s.addPredicate(f)
	for _, c := range placedAround(f, offset) {
		if s.add(c.Offset, prolog.Span{End: int32(len(c.Text))}) {
			s.addTerms(c)
			s.addTokens(c, f.SyntaxAt(c.Offset))
		}
	}
	slices.SortStableFunc(s.spans, func(a, b prolog.Span) int { return cmp.Compare(b.End-b.Start, a.End-a.Start) })
	chain := []prolog.Span{{End: int32(len(f.Text))}}
	for _, span := range s.spans {
		if outer := chain[len(chain)-1]; span != outer && outer.Start <= span.Start && span.End <= outer.End {
			chain = append(chain, span)
		}
	}
	return slices.Delete(chain, 1, max(1, len(chain)-maxSelections))
}

// selector gathers the spans that touch an offset.
type selector struct {
	offset int32
	spans  []prolog.Span
}

func (s *selector) add(base int, span prolog.Span) bool {
	span = prolog.Span{Start: span.Start + int32(base), End: span.End + int32(base)}
	touches := span.Start <= s.offset && s.offset <= span.End && span.Start < span.End
	if touches {
		s.spans = append(s.spans, span)
	}
	return touches
}

// placedAround returns the clauses and directives among which is the one at an offset.
func placedAround(f *project.File, offset int) (all []prolog.Placed) {
	for _, left := range f.Inactive {
		if int(left.Start) < offset && offset < int(left.End) {
			reader := prolog.NewReader(textAt(f, left), f.SyntaxAt(offset))
			for c, more := reader.Next(); more; c, more = reader.Next() {
				all = append(all, prolog.Placed{Clause: c.Clause, Offset: c.Offset + int(left.Start)})
			}
			return all
		}
	}
	for _, c := range f.Clauses {
		all = append(all, c.Placed)
	}
	for _, d := range f.Directives {
		all = append(all, d.Placed)
	}
	return all
}

// addPredicate adds a run of clauses of one predicate.
func (s *selector) addPredicate(f *project.File) {
	start := 0
	for i, c := range f.Clauses {
		if i == 0 || c.Key != f.Clauses[i-1].Key {
			start = c.Offset
		}
		if i == len(f.Clauses)-1 || c.Key != f.Clauses[i+1].Key {
			s.add(0, prolog.Span{Start: int32(start), End: int32(c.Offset + len(c.Text))})
		}
	}
}

// addTerms takes a list, or a chain of goals, as one step and not as one for each of its tails.
func (s *selector) addTerms(c prolog.Placed) {
	var tail *prolog.Term
	c.Term.Walk(func(t *prolog.Term) bool {
		if t != tail && !s.add(c.Offset, t.Span) {
			return false
		}
		if len(t.Args) == 2 && t.Args[1].Is(t.Name, 2) && t.Args[1].Span.End == t.Span.End &&
			s.offset > int32(c.Offset)+t.Args[0].Span.End {
			tail = t.Args[1]
		}
		return true
	})
}

// addTokens adds the word at the offset, and the brackets that group terms.
func (s *selector) addTokens(c prolog.Placed, syntax *prolog.Syntax) {
	var open []int32 // negative for those around arguments
	var before prolog.Token
	for t := range prolog.Tokens(c.Text, syntax) {
		switch text := c.Text[t.Span.Start:t.Span.End]; {
		case text == "(" && before.Span.End == t.Span.Start && before.Kind == prolog.TokenAtom && t.Span.Start > 0:
			open = append(open, -1)
		case text == "(":
			open = append(open, t.Span.Start)
		case text == ")" && len(open) > 0:
			if start := open[len(open)-1]; start >= 0 {
				s.add(c.Offset, prolog.Span{Start: start, End: t.Span.End})
			}
			open = open[:len(open)-1]
		case t.Kind != prolog.TokenPunctuation && t.Kind != prolog.TokenFullStop:
			s.add(c.Offset, t.Span)
		}
		before = t
	}
}
