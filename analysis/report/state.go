// Package report holds what the analysis and the checks find, as plain data in
// the user's own names. It computes nothing.
package report

import "shlin/prolog"

// State describes a clause's named variables at one point. A nil State is unreachable.
type State struct {
	Variables []string `json:"variables"`
	Ground    []string `json:"ground"`
	Free      []string `json:"free"`
	// Linear leaves out the ground variables.
	Linear []string `json:"linear"`
	// Approximate is set if the budget coarsened the state, or if Groups is a
	// coarser cover because the exact list would be very long.
	Approximate bool    `json:"approximate"`
	Groups      []Group `json:"groups"`
	// Shapes holds the shape of each variable of which more is known than that it is ground.
	Shapes map[string]string `json:"shapes,omitempty"`
}

// Group stands for the sharing groups made of Vars and any subset of Optional.
type Group struct {
	Vars      []string `json:"vars"`
	Optional  []string `json:"optional"`
	Nonlinear []string `json:"nonlinear"`
}

// Clause holds the states of one clause. Its spans count from the clause's first byte.
type Clause struct {
	// Entry is the state after head unification.
	Entry *State
	// Literals are in source order. A literal such as findall/3 precedes those inside it.
	Literals []Literal
}

// Literal is one goal of a clause's body.
type Literal struct {
	Span prolog.Span
	// Nested is set for a goal inside the argument of another literal, such as findall/3.
	Nested bool
	// Vars are the named variables that occur in the literal.
	Vars          []string
	Before, After *State
	// Notes are sentences in plain text: what could not be modelled here, that a
	// unification needs no occurs check, that the next goal is independent.
	Notes []string
}

// Stats measures one run.
type Stats struct {
	AnalysisMS float64 `json:"analysis_ms"`
	// Widened counts the times that the budget lost precision.
	Widened int `json:"widened"`
	// Groups and Linear are the paper's measures. Only an exact run has them.
	Groups *float64 `json:"groups,omitempty"`
	Linear *int     `json:"linear,omitempty"`
	// Patterns counts the call patterns in the result.
	Patterns int `json:"patterns"`
	// Evaluated counts the clause evaluations that earlier runs did not supply.
	Evaluated int `json:"-"`
}
