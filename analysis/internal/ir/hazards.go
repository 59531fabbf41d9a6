package ir

// Hazards are the ways in which a program lets a term change away from the goal that is running.
// A run assumes none, which is the most precise. When it meets one, it starts again and allows for it everywhere.
type Hazards uint8

const (
	// Suspensions bind variables later, so no test shows that one will stay unbound.
	Suspensions Hazards = 1 << iota
	// Globals can be read by any goal that is not seen: a woken one, an asserted rule, a run-time goal.
	Globals
	// Assignments can be made by a run-time goal.
	Assignments
)

// HazardOfName holds the built-ins that bring a hazard if a run-time goal can name them.
var HazardOfName = map[string]Hazards{
	"freeze": Suspensions, "when": Suspensions, "put_attr": Suspensions,
	"b_getval": Suspensions | Globals, "nb_getval": Suspensions | Globals,
	"setarg": Assignments, "nb_setarg": Assignments,
}
