package projecttest

import (
	"fmt"
	"strings"
)

// Module returns a clean module of about n clauses, in the style of ordinary code.
func Module(n int) string {
	var text strings.Builder
	text.WriteString(":- module(m, [step0/3]).\n")
	for i := range n / 2 {
		fmt.Fprintf(&text, `%% Walks the list.
step%[1]d([], State, State).
step%[1]d([Item|Items], State0, State) :-
    (   memberchk(Item, State0)
    ->  State1 = State0
    ;   step%[2]d(Item, [Item|State0], State1)
    ),
    step%[1]d(Items, State1, State).
`, i, (i+1)%(n/2))
	}
	return text.String()
}

// Shape is a way for a program to grow.
type Shape struct {
	Name string
	Text func(n int) string
}

func repeat(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

// Shapes are the programs on which a quadratic step would show. Each has a cursor on a predicate.
var Shapes = []Shape{
	{"facts", func(n int) string { return "‸f(a, b).\n" + repeat(n, "f(%d, %d).\n") }},
	{"chain", func(n int) string { return ":- module(m, []).\n‸" + repeat(n, "p%d(X) :- p%d(X).\n") }},
	{"list", func(n int) string {
		return "‸p([" + repeat(n, "%d,%d,%[1]d,%[1]d,%[1]d,%[1]d,%[1]d,%[1]d,%[1]d,%[1]d,") + "0])."
	}},
	{"body", func(n int) string { return "‸p(X0, _) :- " + repeat(n, "p(X%d, X%d), ") + "(true ; true)." }},
	{"branches", func(n int) string { return "‸p(_) :- " + repeat(n, "p(X%d), p(X%d) ; ") + "true." }},
	{"mistakes", func(n int) string { return ":- module(m, []).\n‸" + repeat(n/2, "a(X) :- undefined%d.\nunused%d.\n") }},
	{"lambdas", func(n int) string { return "‸p(T) :- " + repeat(n/2, "call([]>>p(T-%d-%d)), ") + "true." }},
	{"comments", func(n int) string { return repeat(n, "%% shlin: ignore singleton %d %d, see p/1\n") + "‸p(X)." }},
}
