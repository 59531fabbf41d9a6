package ir

import "shlin/prolog/stdlib"

// Hazards are the ways in which a program lets a term change away from the goal that is running.
// A run assumes none, which is the most precise. Once it meets one, it allows for it everywhere.
type Hazards uint8

const (
	// Suspensions bind variables later, so no test shows that one will stay unbound.
	Suspensions Hazards = 1 << iota
	// Globals can be read by any goal that is not seen: a woken one, an asserted rule, a run-time goal.
	Globals
	// Assignments can be made by a run-time goal, as what it may call assigns to its arguments.
	Assignments
	// Resumptions are made by tabling and by shift/1, which go on inside a goal with bindings that an exception does not undo.
	Resumptions
)

// HazardousTraits are those that bring a hazard.
const HazardousTraits = stdlib.Suspends | stdlib.ReadsGlobal | stdlib.Assigns

// HazardsOf returns the hazards that a run-time goal brings if it can be a built-in with these traits.
func HazardsOf(traits stdlib.Traits) (h Hazards) {
	if traits.Has(stdlib.Suspends | stdlib.ReadsGlobal) {
		h |= Suspensions
	}
	if traits.Has(stdlib.ReadsGlobal) {
		h |= Globals
	}
	if traits.Has(stdlib.Assigns) {
		h |= Assignments
	}
	return h
}
