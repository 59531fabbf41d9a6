package report

import "shlin/prolog/source"

// Cause says why a state allows its variables to share in any way.
type Cause struct {
	Kind CauseKind
	// Predicate is the name and arity of the entry or of the unknown goal.
	Predicate string
	// Place is the entry, the goal, or the furthest point to which the loss can be traced. It may be nil.
	Place *source.Place
}

// CauseKind is a way in which the analysis comes to know little.
type CauseKind uint8

// The causes.
const (
	// OpenTerms are terms with variables that the program itself unifies.
	OpenTerms CauseKind = iota
	// OpenEntry is an entry with an argument that may be any term.
	OpenEntry
	// UnknownGoal calls a predicate that is not defined.
	UnknownGoal
	// OpaqueGoal calls one whose clauses or model do not tell all that it does.
	OpaqueGoal
	// RunTimeGoal is a goal that is not known before run time, and RunTimeCaller one that may call the clause.
	RunTimeGoal
	RunTimeCaller
)
