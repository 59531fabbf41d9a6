package xref

import (
	"strings"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// special visits the arguments of the built-ins whose meta_predicate declaration
// does not say how they name predicates. It reports whether t is one of them.
func (w *Walker) special(t *prolog.Term, module string, extra int) bool {
	args := t.Args
	traits, role := stdlib.TraitsOf(t.Name, len(args)+extra), Inspect
	if traits.Has(stdlib.Creates) {
		role = Store
	}
	switch lambda, isLambda := lang.AsLambda(t); {
	case isLambda:
		w.lambda(lambda, module, extra)
	case t.Name == "call":
		w.goal(args[0], module, len(args)+extra-1)
	case t.Is("apply", 2):
		more, tail := args[1].Elements()
		if !tail.Is(prolog.Nil, 0) {
			return false
		}
		w.goal(args[0], module, len(more))
	case traits.Has(stdlib.Catches) && extra == 0:
		outer := w.caught
		w.caught = outer || catchesExistence(args[1])
		w.goal(args[0], module, 0)
		w.caught = outer
		w.goal(args[2], module, 0)
	case traits.Has(stdlib.Adds | stdlib.Removes | stdlib.Inspects):
		w.clause(args[0], module, role)
	case traits.Has(stdlib.TakesIndicators):
		if t.Is("current_predicate", 2) {
			w.clause(args[1], module, role)
		}
		w.indicators(args[0], module, role)
	case traits.Has(stdlib.Formats):
		// Only ~@ calls an argument.
		return len(args) < 2 || !callsArgument(args[len(args)-2])
	case traits.Has(stdlib.OptionGoals):
		if last := args[len(args)-1]; last.Is(prolog.Cons, 2) {
			w.opaque(last)
		}
		return false
	default:
		return traits.Has(stdlib.CallsNothing)
	}
	return true
}

func (w *Walker) lambda(l lang.Lambda[*prolog.Term], module string, extra int) {
	if l.Known {
		w.goal(l.Body, module, l.Leftover(extra))
	} else {
		w.opaque(l.Body)
	}
}

// catchesExistence reports whether a catcher names existence errors. A catch-all does not: it hides slips too.
func catchesExistence(catcher *prolog.Term) bool {
	return catcher.Is("error", 2) && catcher.Args[0].Is("existence_error", 2) &&
		(catcher.Args[0].Args[0].Kind == prolog.Variable || catcher.Args[0].Args[0].Name == "procedure")
}

func callsArgument(format *prolog.Term) bool {
	return (format.Kind == prolog.Atom || format.Kind == prolog.String) && strings.Contains(format.Name, "~@")
}

// clause visits a term that the database takes as a clause.
func (w *Walker) clause(t *prolog.Term, module string, role Role) {
	if t, module = unqualified(t, module); lang.FormOf(t) != lang.Rule {
		w.named(t, module, 0, role)
		return
	}
	head, headModule := unqualified(t.Args[0], module)
	w.named(head, headModule, 0, role)
	w.goal(t.Args[1], module, 0)
}

// indicators visits Name/Arity, and lists and conjunctions of them.
func (w *Walker) indicators(list *prolog.Term, module string, role Role) {
	for module, t := range lang.Items(module, list) {
		t, module = unqualified(t, module)
		if i, ok := lang.AsIndicator(module, t); ok {
			ref := w.ref(i.Name, i.Module, i.Arity, role)
			ref.Nonterminal = i.Nonterminal
			w.visit(ref)
		} else if lang.LooksLikeIndicator(t) {
			name, _ := unqualified(t.Args[0], module)
			w.opaque(name)
		} else {
			w.opaque(t)
		}
	}
}
