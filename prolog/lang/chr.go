package lang

import "shlin/prolog"

// CHRRule is a constraint handling rule. In full it is Name @ Heads <=> Guard | Body pragma Hints.
type CHRRule struct {
	// Rule is the term with the neck, <=> or ==>.
	Rule *prolog.Term
	// Guard may be nil.
	Heads, Guard, Body *prolog.Term
}

// AsCHRRule reads a clause as one. Whether its file uses CHR is for the caller to know.
func AsCHRRule(t *prolog.Term) (r CHRRule, ok bool) {
	if t.Is("@", 2) {
		t = t.Args[1]
	}
	if t.Is("pragma", 2) {
		t = t.Args[0]
	}
	if !t.Is("<=>", 2) && !t.Is("==>", 2) {
		return r, false
	}
	r = CHRRule{Rule: t, Heads: t.Args[0], Body: t.Args[1]}
	if r.Body.Is("|", 2) {
		r.Guard, r.Body = r.Body.Args[0], r.Body.Args[1]
	}
	return r, true
}
