// Package lang is the one reading of Prolog's constructs: what is a goal, a
// grammar body, a clause, a lambda, a predicate indicator or a mode. Whatever
// walks a program asks here, so that all of shlin agrees on the language.
//
// It knows forms, not predicates: package stdlib has those.
package lang

import "shlin/prolog"

// Term is a syntax tree: the reader's, or one that was made from it.
type Term[T any] interface {
	comparable
	Parts() (kind prolog.Kind, name string, args []T)
}

// Construct is what a term is when it stands in a body.
type Construct uint8

// The constructs.
const (
	// Call is a call of a predicate, or of a nonterminal.
	Call Construct = iota
	// Computed is a variable or a dict access: only a run can tell what it calls.
	Computed
	// NoGoal is a number, a string and the like.
	NoGoal
	Cut
	// Qualified is Module:Goal.
	Qualified
	Negation
	Conjunction
	// Disjunction is written with a semicolon or a bar.
	Disjunction
	// Condition is If -> Then, or If *-> Then.
	Condition

	// Terminals is a list or a string in a grammar body.
	Terminals
	// Embedded is {Goal} in a grammar body, or {} with no goal.
	Embedded
)

// IsConnective reports whether the construct joins two bodies.
func (c Construct) IsConnective() bool { return c == Conjunction || c == Disjunction || c == Condition }

// IsControl reports whether all the construct's arguments are bodies.
func (c Construct) IsControl() bool { return c == Negation || c.IsConnective() }

// Named returns the construct that a goal with this name and arity is.
func Named(name string, arity int) Construct {
	switch {
	case arity == 0 && name == "!":
		return Cut
	case arity == 1 && name == `\+`:
		return Negation
	case arity != 2:
		return Call
	}
	switch name {
	case ",":
		return Conjunction
	case ";", "|":
		return Disjunction
	case "->", "*->":
		return Condition
	case ":":
		return Qualified
	case prolog.DictAccess:
		return Computed
	}
	return Call
}

// Goal classifies a term in the place of a goal.
func Goal[T Term[T]](t T) Construct {
	switch kind, name, args := t.Parts(); kind {
	case prolog.Atom, prolog.Compound:
		return Named(name, len(args))
	case prolog.Variable:
		return Computed
	}
	return NoGoal
}

// Grammar classifies a term in a grammar body.
func Grammar[T Term[T]](t T) Construct {
	switch kind, name, args := t.Parts(); {
	case kind == prolog.String || IsList(t):
		return Terminals
	case name == prolog.Braces && len(args) <= 1 && (kind == prolog.Atom || kind == prolog.Compound):
		return Embedded
	}
	return Goal(t)
}

// InBody classifies a term in the body of a grammar rule, or of any other.
func InBody[T Term[T]](t T, grammar bool) Construct {
	if grammar {
		return Grammar(t)
	}
	return Goal(t)
}

// Literals calls visit for each goal of a body that is no control construct, in the order of the text.
// It says whether the goal is one of a grammar body, which those in braces are not.
func Literals[T Term[T]](body T, grammar bool, visit func(t T, grammar bool)) {
	for {
		_, _, args := body.Parts()
		switch construct := InBody(body, grammar); {
		case construct.IsConnective():
			Literals(args[0], grammar, visit)
			body = args[1]
		case construct == Negation:
			body = args[0]
		case construct == Embedded && len(args) == 1:
			body, grammar = args[0], false
		default:
			visit(body, grammar)
			return
		}
	}
}

// Alternatives appends the branches of a chain of disjunctions. Any other goal is its only branch.
func Alternatives[T Term[T]](branches []T, t T) []T {
	for Goal(t) == Disjunction {
		_, _, args := t.Parts()
		branches, t = append(branches, args[0]), args[1]
	}
	return append(branches, t)
}

// IsList reports whether t is [] or a list cell.
func IsList[T Term[T]](t T) bool { return is(t, prolog.Cons, 2) || is(t, prolog.Nil, 0) }

func is[T Term[T]](t T, name string, arity int) bool {
	kind, own, args := t.Parts()
	return own == name && len(args) == arity && (kind == prolog.Atom || kind == prolog.Compound)
}

func arg[T Term[T]](t T, i int) T {
	_, _, args := t.Parts()
	return args[i]
}

// Unqualified takes Module: off the front of a term for as long as Module is an atom, and returns the innermost.
func Unqualified[T Term[T]](module string, t T) (string, T) {
	for Goal(t) == Qualified {
		kind, name, _ := arg(t, 0).Parts()
		if kind != prolog.Atom {
			break
		}
		module, t = name, arg(t, 1)
	}
	return module, t
}
