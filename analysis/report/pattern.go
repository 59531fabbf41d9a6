package report

import "shlin/prolog/source"

// Mode is what is known of one argument.
type Mode uint8

// The modes, from the least informative.
const (
	Any Mode = iota
	Linear
	Free
	Ground
)

// Arguments describes a goal's arguments at its call or at its success.
type Arguments struct {
	Modes []Mode
	// Shared lists the pairs of arguments that may share, counting from 0.
	Shared [][2]int
	// Types are PlDoc's names, such as list(atom), or "" where no more is known than the mode.
	// They cover all the patterns of the predicate, at their calls or at their successes.
	Types []string
}

// Pattern is one way in which a predicate is called.
type Pattern struct {
	// ID names the pattern for as long as the predicate is called this way, across edits too.
	ID   string
	Call Arguments
	// Success is nil if no such call succeeds.
	Success *Arguments
	// Caller is a literal that makes such a call. It is nil if only an entry does.
	Caller *source.Place
	// Entry is an entry that leads to the call.
	Entry Entry
}

// Entry is an assumption about how the program is called.
type Entry struct {
	// Goal is the call in the notation of --entry, such as qsort(+,-,?).
	Goal string
	// Reason says where it comes from, such as "exported" or "entry comment".
	Reason  string
	Guessed bool
	// Unaliased is set if its arguments without a mode are guessed to be linear and to share with no other.
	Unaliased bool
	// Place is nil for an entry from the settings.
	Place *source.Place
}

// Question asks where a property of one or two variables began.
type Question struct {
	Kind QuestionKind
	// Other is set for WhyShare only.
	Variable, Other string
}

// QuestionKind is the property that a Question is about.
type QuestionKind uint8

// The questions that the analysis can answer.
const (
	WhyShare QuestionKind = iota
	WhyNonlinear
	WhyNotGround
)
