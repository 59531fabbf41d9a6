package lang

import "shlin/prolog"

// Form is the way in which a clause is written.
type Form uint8

// The forms of clause.
const (
	Fact Form = iota
	Rule
	GrammarRule
	Guarded
	GuardedGrammar
)

var necks = [...]string{Rule: ":-", GrammarRule: "-->", Guarded: "=>", GuardedGrammar: "==>"}

// Neck returns the operator between head and body, which a fact lacks.
func (f Form) Neck() string { return necks[f] }

// IsGrammar reports whether the clause has two hidden lists.
func (f Form) IsGrammar() bool { return f == GrammarRule || f == GuardedGrammar }

// IsGuarded reports whether the head is matched, not unified, and the clause then commits.
func (f Form) IsGuarded() bool { return f == Guarded || f == GuardedGrammar }

// FormNamed returns the form of the clauses that have this functor.
func FormNamed(name string, arity int) Form {
	for form := Rule; arity == 2 && form <= GuardedGrammar; form++ {
		if necks[form] == name {
			return form
		}
	}
	return Fact
}

// FormOf returns the form of a term that is read as a clause.
func FormOf[T Term[T]](t T) Form {
	if kind, name, args := t.Parts(); kind == prolog.Compound {
		return FormNamed(name, len(args))
	}
	return Fact
}

// SplitClause takes a clause apart. The guard, which in a grammar rule is the pushback, and the body may be zero.
func SplitClause[T Term[T]](t T) (form Form, head, guard, body T) {
	if form = FormOf(t); form == Fact {
		return form, t, guard, body
	}
	head, body = arg(t, 0), arg(t, 1)
	if form != Rule && Goal(head) == Conjunction {
		head, guard = arg(head, 0), arg(head, 1)
	}
	return form, head, guard, body
}

// DirectiveGoal returns the goal of :- Goal or ?- Goal, or nil.
func DirectiveGoal(t *prolog.Term) *prolog.Term {
	if t.Is(":-", 1) || t.Is("?-", 1) {
		return t.Args[0]
	}
	return nil
}
