package project

import (
	"errors"
	"slices"

	"shlin/prolog"
	"shlin/prolog/lang"
)

// ErrSeveralGoals is for a text that should be one entry.
var ErrSeveralGoals = errors.New("it has several goals: state each as an entry of its own, or all as a query in a comment that starts with %?-")

// SplitEntries returns the entries that a term lists with commas. A comma also
// joins the properties after a colon, and the goals of one query, which share variables.
func SplitEntries(t *prolog.Term) []*prolog.Term {
	var entries, group []*prolog.Term
	for rest := t; rest != nil; {
		next := rest
		if rest = nil; next.Is(",", 2) {
			next, rest = next.Args[0], next.Args[1]
		}
		if len(group) > 0 && (isDescription(next) || !group[0].Is(":", 2) && !sharesVariable(group, next)) {
			entries, group = append(entries, conjunctionOf(group)), nil
		}
		group = append(group, next)
	}
	if entries == nil {
		return []*prolog.Term{t}
	}
	return append(entries, conjunctionOf(group))
}

// isDescription tells an entry that can be neither a property nor a goal to run.
func isDescription(t *prolog.Term) bool {
	if t.Is(":", 2) {
		return t.Args[0].Kind != prolog.Atom || isDescription(t.Args[1])
	}
	return t.Is("/", 2) || t.Is("//", 2) || slices.ContainsFunc(t.Args, func(arg *prolog.Term) bool {
		return lang.IsMode(arg.Name) && (arg.Kind == prolog.Atom || len(arg.Args) == 1 && arg.Args[0].Kind == prolog.Variable)
	})
}

func sharesVariable(terms []*prolog.Term, other *prolog.Term) (shares bool) {
	names := map[string]bool{}
	other.Walk(func(t *prolog.Term) bool {
		names[t.Name] = names[t.Name] || t.Kind == prolog.Variable && t.Name != prolog.Anonymous
		return true
	})
	for _, term := range terms {
		term.Walk(func(t *prolog.Term) bool {
			shares = shares || t.Kind == prolog.Variable && names[t.Name]
			return !shares
		})
	}
	return shares
}

func conjunctionOf(terms []*prolog.Term) *prolog.Term {
	all := terms[len(terms)-1]
	for _, t := range slices.Backward(terms[:len(terms)-1]) {
		all = &prolog.Term{Kind: prolog.Compound, Name: ",", Args: []*prolog.Term{t, all}, Span: prolog.Span{Start: t.Span.Start, End: all.Span.End}}
	}
	return all
}
