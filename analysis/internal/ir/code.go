package ir

import (
	"cmp"
	"slices"
	"strings"

	"shlin/domains"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// Clause is a clause before lowering.
type Clause struct {
	// Head is nil for a directive or an entry. Guard and Body may be nil.
	Head, Guard, Body *Term
	Form              lang.Form
	// Module is where the body's names resolve.
	Module string
	// Vars is the number of variables in the source.
	Vars int
	// Transparent is set if the goals that it passes on or calls run in its caller's module.
	Transparent bool
	// Broken is set if it has a syntax error, so that the rest of its body is missing.
	Broken bool
}

// Code is a lowered clause. Clauses that differ only in layout and in names of variables share one.
type Code struct {
	Source *Clause
	// Params are the head's arguments, with a grammar rule's two lists and a specialisation's extra variables.
	Params []*Term
	Body   []Step
	// Fresh holds the variables that exist from the start although the head does not bind them.
	Fresh domains.Set
	// Vars is the number of variables, the hidden ones included.
	Vars int
	// Generic is the code that this one specialises for some closures, or the code itself.
	Generic *Code
	// Points are the body's literals. A specialisation has those of its generic code.
	Points []Point
	// Generation is the Generation of the goal that it was specialised for.
	Generation int

	// Calls are its calls to predicates that have clauses.
	Calls []*Call

	// Callbacks are the closures that it hands to predicates without clauses.
	Callbacks []Reach
	// Asserts are the predicates that it adds clauses to, and Shadows the library's names that it does.
	Asserts, Shadows []project.Key
	// Stores are the names, in no module, of the predicates that it certainly can add a clause to.
	Stores []project.Key
	// Assigns is set if it assigns to a term destructively, and Writes if it puts one into the store.
	Assigns, Writes bool
	// Uses are the names that it looked up. It is out of date once one of them is stale.
	Uses []*Use
	// Incomplete marks a specialisation that must not be used: it hides a literal, whose hints would miss the call.
	Incomplete bool
	// Fault is the cause if lowering failed. Then it has no points, and its body stands for anything.
	Fault string
}

// Stale reports whether a name in the code has changed its meaning.
func (c *Code) Stale() bool {
	for _, use := range c.Uses {
		if use.Stale {
			return true
		}
	}
	return false
}

// SourceOrder returns the code's points in the order of the text.
func (c *Code) SourceOrder() []int {
	order := make([]int, len(c.Points))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(c.Points[a].Term.Node, c.Points[b].Term.Node) })
	return order
}

// Point is a body literal, before and after which states are recorded.
type Point struct {
	// Term is the literal. Its Node finds it in the source.
	Term *Term
	// Notes say what could not be modelled here.
	Notes []string
	// Tried is set where failure is expected: under negation, in a condition or a
	// disjunction, in a search for all solutions. Caught is set where errors are.
	Tried, Caught bool
	// Nested is set inside the argument of another literal.
	Nested bool
}

// IsUnification reports whether the literal is A = B.
func (p Point) IsUnification() bool { return p.Term.Is("=", 2) }

// Use is one lookup of a name.
type Use struct {
	Meaning Meaning
	Stale   bool
}

// Meaning is all that lowering knows of a name. With neither callee it is undefined.
type Meaning struct {
	// Own is a predicate of the program, and Library one of the system.
	Own, Library Callee
	// Grammar is set if all of Own's clauses are grammar rules.
	Grammar bool
	// Blocks is set if a call to Own may be delayed, and Transparent if it runs closures in its caller's module.
	Blocks, Transparent bool
	// Table is set if Own is dynamic and has nothing but facts, so that looking one up is like calling it.
	Table bool
	// Asserted is set for a name that has no callee, but that the program adds clauses to.
	Asserted bool
	// Replaced, if set, is why the call may run something else altogether.
	Replaced string
	// Caveat, if set, is why Own may succeed in any way.
	Caveat string
}

// Callee is a predicate with its meta-argument declaration.
type Callee struct {
	// Key has no Name if there is no such predicate. For a library its Module is the library.
	Key project.Key
	// Meta holds the specifiers between commas, which keeps a Callee comparable. It is empty if all arguments are data.
	Meta string
}

// NewCallee returns a predicate with its meta_predicate specifiers.
func NewCallee(key project.Key, specifiers []string) Callee {
	for i := range specifiers {
		if lang.PassingOf(specifiers, i) != lang.AsData {
			return Callee{key, strings.Join(specifiers, ",")}
		}
	}
	return Callee{Key: key}
}

// Specifiers returns the meta_predicate specifiers, or nil.
func (c Callee) Specifiers() []string {
	if c.Meta == "" {
		return nil
	}
	return strings.Split(c.Meta, ",")
}

// Exists reports whether there is such a predicate.
func (c Callee) Exists() bool { return c.Key.Name != "" }

// Goal is a call up to renaming: its variables are numbered by first occurrence. Equal goals are one *Goal.
type Goal struct {
	// ID counts goals in order of creation, so that a slice can hold data about them.
	ID     int
	Callee project.Key
	Args   []*Term
	Vars   int
	// Generation counts how often the closures in it were wrapped in larger ones, which must end.
	Generation int
}

// AnyHook is the Name of a Reach that stands for every predicate that the system or its libraries may call.
const AnyHook = "\x00hook"

// Reach names predicates that may be called with any arguments.
type Reach struct {
	// Module is where the name resolves. If it is empty, any module.
	Module string
	// Name is empty for a goal that is only known at run time.
	Name string
	// Arity is the least arity. With Exact it is the only one.
	Arity int
	Exact bool
	// Expanded stands for what the program's goal expansion may put in the place of that goal.
	Expanded bool
	// IfText, if set, must occur in some atom or string of the program for a run-time goal to count.
	IfText string
}
