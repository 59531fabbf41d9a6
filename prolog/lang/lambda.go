package lang

import "shlin/prolog"

// Lambda is an anonymous predicate.
type Lambda[T any] struct {
	// Free holds the variables that are declared shared with the clause. It may be zero.
	Free T
	// List is the list of parameters of Parameters>>Body. It is zero in the other notations.
	List   T
	Params []T
	// Known is set unless only a run can tell the parameters.
	Known bool
	Body  T
	// Args are the arguments that are written after the lambda's own.
	Args []T
}

// AsLambda reads library(yall)'s Free/[X, …]>>Body and Free/Body, and library(lambda)'s \X^Body.
// Whether the name means that library's predicate is for the caller to know.
func AsLambda[T Term[T]](t T) (l Lambda[T], ok bool) {
	switch kind, name, args := t.Parts(); {
	case kind != prolog.Compound:
	case name == ">>" && len(args) >= 2:
		l.List, l.Body, l.Args = args[0], args[1], args[2:]
		if is(l.List, "/", 2) {
			l.Free, l.List = arg(l.List, 0), arg(l.List, 1)
		}
		rest := l.List
		for ; is(rest, prolog.Cons, 2); rest = arg(rest, 1) {
			l.Params = append(l.Params, arg(rest, 0))
		}
		l.Known = is(rest, prolog.Nil, 0)
		return l, true
	case name == "/" && len(args) >= 2:
		return Lambda[T]{Free: args[0], Known: true, Body: args[1], Args: args[2:]}, true
	case name == `\` && len(args) == 1 && is(args[0], "^", 2):
		for l.Body = args[0]; is(l.Body, "^", 2); l.Body = arg(l.Body, 1) {
			l.Params = append(l.Params, arg(l.Body, 0))
		}
		l.Known = true
		return l, true
	}
	return l, false
}

// Leftover returns how many arguments the body gets if the lambda is called with extra more.
func (l Lambda[T]) Leftover(extra int) int { return max(0, len(l.Args)+extra-len(l.Params)) }
