package xref

import (
	"strconv"
	"strings"

	"shlin/prolog"
)

// special visits the arguments of the built-ins whose meta_predicate declaration
// does not say how they name predicates. It reports whether t is one of them.
func (w *Walker) special(t *prolog.Term, module string, extra int) bool {
	args, arity := t.Args, len(t.Args)+extra
	switch t.Name {
	case "call":
		w.goal(args[0], module, arity-1)
	case ">>":
		w.lambda(t, module, extra)
	case "catch", "catch_with_backtrace":
		if len(args) != 3 {
			return false
		}
		outer := w.caught
		w.caught = outer || catchesExistence(args[1])
		w.goal(args[0], module, 0)
		w.caught = outer
		w.goal(args[2], module, 0)
	case "apply":
		if len(args) != 2 {
			return false
		}
		more, tail := args[1].Elements()
		if !tail.Is(prolog.Nil, 0) {
			return false
		}
		w.goal(args[0], module, len(more))
	case "assert", "asserta", "assertz", "retractall":
		w.clause(args[0], module, Store)
	case "retract", "clause", "rule", "predicate_property", "nth_clause":
		w.clause(args[0], module, Inspect)
	case "dynamic", "thread_local", "multifile":
		w.indicators(args[0], module, Store)
	case "current_predicate", "abolish", "listing", "compile_predicates", "spy", "nospy", "export", "discontiguous", "table", "untable":
		if t.Is("current_predicate", 2) {
			w.clause(args[1], module, Inspect)
		}
		w.indicators(args[0], module, Inspect)
	case "format", "debug", "ansi_format":
		// Only ~@ calls an argument.
		return len(args) < 2 || !callsArgument(args[len(args)-2])
	case "thread_create", "thread_create_in_pool", "write_term":
		// Their options may hold goals.
		if last := args[len(args)-1]; last.Is(prolog.Cons, 2) {
			w.opaque(last)
		}
		return false
	case "use_module", "ensure_loaded", "consult", "op", "current_op":
	default:
		return false
	}
	return true
}

// lambda visits the body of Parameters>>Body, which gets the arguments that the parameters leave over.
func (w *Walker) lambda(t *prolog.Term, module string, extra int) {
	if len(t.Args) < 2 {
		return
	}
	parameters := t.Args[0]
	if parameters.Is("/", 2) {
		parameters = parameters.Args[1]
	}
	if items, tail := parameters.Elements(); tail.Is(prolog.Nil, 0) {
		w.goal(t.Args[1], module, max(0, len(t.Args)-2+extra-len(items)))
	} else {
		w.opaque(t.Args[1])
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
	if t, module = unqualified(t, module); !t.Is(":-", 2) {
		w.named(t, module, 0, role)
		return
	}
	head, headModule := unqualified(t.Args[0], module)
	w.named(head, headModule, 0, role)
	w.goal(t.Args[1], module, 0)
}

func isIndicator(t *prolog.Term) bool { return t.Is("/", 2) || t.Is("//", 2) }

// indicators visits Name/Arity, and lists and conjunctions of them.
func (w *Walker) indicators(t *prolog.Term, module string, role Role) {
	for t, module = unqualified(t, module); t.Is(",", 2) || t.Is(prolog.Cons, 2); t, module = unqualified(t.Args[1], module) {
		w.indicators(t.Args[0], module, role)
	}
	if !isIndicator(t) {
		w.opaque(t)
		return
	}
	name, module := unqualified(t.Args[0], module)
	_, arity, ok := SplitIndicator(t)
	if !ok {
		w.opaque(name)
		return
	}
	ref := w.ref(name, module, arity, role)
	ref.Nonterminal = t.Name == "//"
	w.visit(ref)
}

// SplitIndicator returns the name and the full arity of Name/Arity or Name//Arity.
func SplitIndicator(t *prolog.Term) (name *prolog.Term, arity int, ok bool) {
	if !isIndicator(t) || t.Args[1].Kind != prolog.Integer {
		return nil, 0, false
	}
	name, _ = unqualified(t.Args[0], "")
	arity, err := strconv.Atoi(t.Args[1].Name)
	ok = name.Kind == prolog.Atom && err == nil && arity >= 0
	if t.Name == "//" {
		arity += 2
	}
	return name, arity, ok
}
