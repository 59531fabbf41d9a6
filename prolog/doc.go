// Package prolog reads Prolog text into terms that know their place in it.
//
// A [Reader] yields the clauses of a text one by one, under a [Syntax] that
// holds a [Dialect], its operators and its flags. It never runs a directive. A
// clause with a syntax error comes back with the error and with as much of its
// term as could be made out, and reading goes on at the next clause.
package prolog
