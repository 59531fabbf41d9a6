package check

import (
	"sort"
	"strings"
	"unicode/utf8"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// builtinCalls collects a unit's calls of built-ins in which an error would be a mistake.
type builtinCalls struct {
	calls []builtinCall
	// shelter ends the text in which errors may be expected: the goal of a catch/3, or one given to the program's own predicate.
	shelter int32
	// paths is set once the unit's variables have been followed along its paths.
	paths bool
}

type builtinCall struct {
	*prolog.Term
	module string
	traits stdlib.Traits
	meta   []string
}

func (b *builtinCalls) reset() { *b = builtinCalls{calls: b.calls[:0]} }

func (b *builtinCalls) note(r xref.Ref) {
	switch {
	case r.Role != xref.Call || len(r.Term.Args) == 0 || r.Term.Span.Start < b.shelter:
	case r.Target.Predicate != nil || r.Target.Library == nil:
		b.shelter = r.Term.Span.End
	case len(r.Term.Args) == r.Key.Arity:
		traits := traitsOf(r.Term)
		if traits.Has(stdlib.Catches) {
			b.shelter = r.Term.Args[0].Span.End
		}
		b.calls = append(b.calls, builtinCall{r.Term, r.Key.Module, traits, r.Target.Library.Meta})
	}
}

// before returns the last call that ends before a goal, or nil.
func (b *builtinCalls) before(goal *prolog.Term) *prolog.Term {
	i := sort.Search(len(b.calls), func(i int) bool { return b.calls[i].Span.Start >= goal.Span.Start })
	for i--; i >= 0; i-- {
		if b.calls[i].Span.End <= goal.Span.Start {
			return b.calls[i].Term
		}
	}
	return nil
}

// unguardedCalls returns the unit's calls of built-ins, unless it may be meant to raise an error or be for another system.
func (c *textPass) unguardedCalls() []builtinCall {
	if len(c.builtins.calls) == 0 || c.isConditional() || c.unit.Rule != nil && expectsError(c.unit.Rule) {
		return nil
	}
	return c.builtins.calls
}

// isConditional reports whether the unit is under an :- if, and so may be for another system.
func (c *textPass) isConditional() bool {
	if c.unit.Rule != nil {
		return c.unit.Rule.Conditional
	}
	return c.style.conditions > 0
}

// mayBeRewritten reports whether something that the program loads or defines may give a name a meaning of its own.
func (c *textPass) mayBeRewritten(name string) bool {
	return c.program().Incomplete(c.unit.Module()) || c.expansion().names[name]
}

// mentionsAnywhere reports whether any file of the program has a name.
func (c *textPass) mentionsAnywhere(name string) bool { return mentions(c.program(), name) }

func mentions(p *project.Program, name string) bool {
	for _, f := range p.Files {
		if vocabularies.Get(f, vocabularyOf)[name] {
			return true
		}
	}
	return false
}

// written returns a term of the unit as it is in the text, for a message.
func (c *textPass) written(t *prolog.Term) string {
	return excerpt(c.unit.Text[t.Span.Start:t.Span.End])
}

// excerpt puts text on one line, and cuts it short.
func excerpt(text string) string {
	const longest = 40
	cut := min(len(text), 4*longest)
	short := strings.Join(strings.Fields(text[:cut]), " ")
	if cut == len(text) && utf8.RuneCountInString(short) <= longest {
		return short
	}
	runes := []rune(short)
	return string(runes[:min(len(runes), longest-1)]) + "…"
}

// isQuotedText reports whether a term of the unit comes from double or back quotes, whose meaning a flag decides.
func (c *textPass) isQuotedText(t *prolog.Term) bool {
	return strings.IndexAny(c.unit.Text[t.Span.Start:t.Span.End], "\"`") == 0 && t.NameSpan.Start <= t.Span.Start
}

func safe(fix source.Fix) source.Fix {
	fix.Safe = true
	return fix
}

func headStep(c *project.Clause, text string) source.Step {
	return source.Step{Place: xref.OfClause(c).Place(c.Head.Span), Text: text}
}
