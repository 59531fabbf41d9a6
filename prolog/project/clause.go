package project

import (
	"slices"

	"shlin/prolog"
	"shlin/prolog/lang"
)

// The predicates whose clauses stand for the rules of Constraint Handling Rules, and for XPCE's methods.
const (
	chrRule   = "chr rule"
	pceMethod = "pce method"
)

func (r *fileReader) clause(t *prolog.Term) {
	c := r.clauseSlab.next()
	c.Placed, c.File, c.Conditional = r.current, r.file, r.conditional()
	c.Module, t = lang.Unqualified(r.module, t)
	if r.usesCHR && (t.Is("constraints", 1) || t.Is("handler", 1) || t.Is("rules", 1) || t.Is("chr_type", 1)) {
		r.declareGenerated(c.Module, t) // the older declarations of CHR are written as facts
		return
	}
	r.file.Clauses = append(r.file.Clauses, c)

	calledFromOutside := r.usesCHR && c.splitCHR(t) || r.outsideClass != nil && c.splitMethod(t)
	if !calledFromOutside && r.isOwnArrow(t) {
		c.Form, c.Head = lang.Fact, t
	} else if !calledFromOutside {
		c.Form, c.Head, c.Guard, c.Body = lang.SplitClause(t)
		calledFromOutside = r.file.Dialect == prolog.SWI && c.expandDictFunction()
	}
	if r.hasFunctions {
		c.expandFunction()
	}
	module, head := lang.Unqualified(c.Module, c.Head)
	c.Head, c.Key.Module = head, module
	if !head.IsCallable() || head.Name == "" || lang.Goal(head) == lang.Conjunction || lang.Goal(head) == lang.Computed {
		if c.Err == nil && head.Name != "" {
			r.syntaxError(head.Span, badHead(head))
		}
		return
	}
	c.Key.Name, c.Key.Arity = head.Name, len(head.Args)
	if c.Form.IsGrammar() {
		c.Key.Arity += 2
	}
	p := r.predicate(c.Key)
	// Adjoining clauses, the usual case, are a piece of the file's own list.
	all, n := r.file.Clauses, len(p.Clauses)
	if start := len(all) - 1 - n; n == 0 || all[start] == p.Clauses[0] {
		p.Clauses = slices.Clip(all[start:])
	} else {
		p.Clauses = append(p.Clauses, c)
	}
	p.defined, p.Public = true, p.Public || calledFromOutside
	if c.Form == lang.Fact && c.Err == nil {
		r.noteSearchPath(module, head)
		r.noteForeignFact(module, head)
	} else if c.Form == lang.Rule && c.Err == nil && isSearchPathHook(c.Key) {
		r.pathRules = append(r.pathRules, c)
	}
}

// isOwnArrow tells a fact such as rain ==> wet. Only SWI-Prolog takes => for a neck, and ==> only of late,
// so that a program which declares or exports that one means something of its own.
func (r *fileReader) isOwnArrow(t *prolog.Term) bool {
	form := lang.FormOf(t)
	if !form.IsGuarded() || r.file.Dialect != prolog.SWI {
		return form.IsGuarded()
	}
	neck := []operator{{Priority: 1200, Kind: "xfx", Name: t.Name}}
	return form == lang.GuardedGrammar && (r.declaresArrow || !r.syntax.Equal(r.loader.syntaxes.withOps(r.syntax, neck)) ||
		slices.ContainsFunc(r.exports, func(k Key) bool { return k.Name == t.Name }))
}

func badHead(head *prolog.Term) string {
	if lang.Goal(head) == lang.Conjunction {
		return "a clause cannot define a conjunction: is a :- missing, or is there a full stop in place of a comma above?"
	}
	if head.Is(prolog.DictAccess, 2) {
		return "a full stop ends a clause only if a space or a line end follows it"
	}
	return "the head of a clause must be an atom or a compound term"
}

// splitCHR presents Heads <=> Guard | Body as 'chr rule'(Heads) :- Guard, Body,
// which is sound if it is called with anything.
func (c *Clause) splitCHR(t *prolog.Term) bool {
	r, ok := lang.AsCHRRule(t)
	if !ok {
		return false
	}
	c.Form, c.Head, c.Body = lang.Rule, compound(chrRule, r.Heads.Span, r.Heads), r.Body
	if r.Guard != nil {
		c.Body = compound(",", r.Rule.Args[1].Span, r.Guard, r.Body)
	}
	return true
}

// splitMethod presents Head :-> "Summary"::Body as 'pce method'(Head) :- Body.
func (c *Clause) splitMethod(t *prolog.Term) bool {
	if !t.Is(":->", 2) && !t.Is(":<-", 2) {
		return false
	}
	c.Form, c.Head, c.Body = lang.Rule, compound(pceMethod, t.Args[0].Span, t.Args[0]), withoutSummary(t.Args[1])
	return true
}

func withoutSummary(body *prolog.Term) *prolog.Term {
	switch {
	case body.Is("::", 2):
		return body.Args[1]
	case body.Is(",", 2) && body.Args[0].Is("::", 2):
		return compound(",", body.Span, body.Args[0].Args[1], body.Args[1])
	}
	return body
}

// expandDictFunction turns the head Dict.name(Args) := Value into name(Args, Dict, Value).
func (c *Clause) expandDictFunction() bool {
	if !c.Head.Is(":=", 2) || !c.Head.Args[0].Is(prolog.DictAccess, 2) {
		return false
	}
	dict, function := c.Head.Args[0].Args[0], c.Head.Args[0].Args[1]
	if !function.IsCallable() {
		return false
	}
	c.Head = compound(function.Name, c.Head.Span, append(slices.Clip(function.Args), dict, c.Head.Args[1])...)
	c.Head.NameSpan = function.NameSpan
	return true
}

// expandFunction turns Ciao's head name(Args) := Value into name(Args, Value). A choice or a condition binds less tightly than :=.
func (c *Clause) expandFunction() {
	first := c.Head
	for first.Is("|", 2) || first.Is("?", 2) {
		first = first.Args[0]
	}
	if !first.Is(":=", 2) || !first.Args[0].IsCallable() {
		return
	}
	function, result := first.Args[0], first.Args[1]
	if first != c.Head {
		result = c.Head
	}
	c.Head = compound(function.Name, c.Head.Span, append(slices.Clip(function.Args), result)...)
	c.Head.NameSpan = function.NameSpan
}

// compound makes a term whose name is not in the text.
func compound(name string, at prolog.Span, args ...*prolog.Term) *prolog.Term {
	return &prolog.Term{Kind: prolog.Compound, Name: name, Args: args, Span: at, NameSpan: prolog.Span{Start: at.Start, End: at.Start}}
}
