package navigate

import (
	"cmp"
	"slices"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/xref"
)

// TokenKind tells the sorts of token apart.
type TokenKind uint8

// The kinds of token. What an editor's grammar knows by itself, such as a number, has none.
const (
	VariableToken TokenKind = iota
	PredicateToken
)

// Token is a named variable, or a name that means a predicate.
type Token struct {
	Span prolog.Span
	Kind TokenKind
	// Clause is nil in a directive.
	Clause *project.Clause
	// These describe a predicate. Definition is set in a clause's head.
	Definition, Library, Dynamic, Undefined bool
}

// Tokens returns in order the tokens of the clauses and directives that overlap a range.
func Tokens(p *project.Program, f *project.File, start, end int) []Token {
	var tokens []Token
	var clause *project.Clause
	add := func(o occurrence) {
		// Cuts and operators are left to the grammar.
		if o.Role != xref.Opaque && o.span.Start < o.span.End && (isWord(o.Key.Name) || f.Text[o.span.Start] == '\'') {
			tokens = append(tokens, predicateToken(p, o, clause))
		}
	}
	s := newSearch(p)
	covered := prolog.Span{Start: int32(len(f.Text))}
	for u := range xref.UnitsFrom(f, start+1) {
		if u.Offset >= end {
			break
		}
		clause, covered = u.Rule, prolog.Span{Start: min(covered.Start, int32(u.Offset)), End: int32(u.End())}
		s.inUnit(u, add)
		u.Term.Walk(func(t *prolog.Term) bool {
			if t.Kind == prolog.Variable && t.Name != prolog.Anonymous && t.Span.Start < t.Span.End {
				tokens = append(tokens, Token{Span: u.Absolute(t.Span), Kind: VariableToken, Clause: clause})
			}
			return true
		})
	}
	clause = nil
	for _, m := range f.Mentions {
		if covered.Start <= m.Span.Start && m.Span.End <= covered.End && !xref.InComment(f, int(m.Span.Start)) {
			add(s.mention(f, m))
		}
	}
	slices.SortStableFunc(tokens, func(a, b Token) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return slices.CompactFunc(tokens, func(a, b Token) bool { return a.Span.Start == b.Span.Start })
}

func predicateToken(p *project.Program, o occurrence, clause *project.Clause) Token {
	own := o.Target.Predicate
	return Token{
		Span: o.span, Kind: PredicateToken, Clause: clause,
		Definition: o.Role == xref.Head,
		Library:    own == nil && o.Target.Library != nil,
		Dynamic:    own != nil && own.Dynamic,
		Undefined:  o.Role == xref.Call && !xref.Exists(o.Target) && o.Key.Module != "" && !p.Incomplete(o.Key.Module),
	}
}
