package ir

import "shlin/domains"

// Step is one instruction of a lowered body.
//
// A variable enters the state, fresh, at the first step that uses it, and
// leaves with the Dead set of the step around its last use.
type Step interface{ step() }

// NoPoint is the Point of a Literal that has no place in the source.
const NoPoint = -1

// Literal is the steps of one goal.
type Literal struct {
	Point int
	Body  []Step
	Dead  domains.Set
}

// Or joins alternatives.
type Or struct {
	Branches []Branch
	Dead     domains.Set
}

// Branch is one alternative. If its condition cannot fail, the later ones are not tried.
type Branch struct {
	// If is nil in a plain disjunction.
	If, Then []Step
}

// Undo runs Body and undoes its bindings, as negation and findall/3 do.
type Undo struct {
	Body []Step
	// Negation fails if Body cannot; NeedsSolution fails if Body cannot succeed.
	Negation, NeedsSolution bool
	Collects                []Collect
	Dead                    domains.Set
}

// Collect binds Into to a list of copies of Template, one for each solution.
type Collect struct {
	Template domains.Term
	Into     Var
}

// Call calls a predicate that has clauses.
type Call struct {
	Goal *Goal
	// In renames the caller's variables to the goal's, and Back the other way.
	In, Back *domains.Renaming
	// Args are the goal's arguments, over the caller's variables.
	Args []*Term
}

// Unify solves bindings, or with Identical only tests that they hold.
type Unify struct {
	Vars      domains.Set
	Bindings  []domains.Binding
	Identical bool
}

// Derive binds the new variable Into to a term made of the run-time variables of From, except those of Except.
type Derive struct {
	How    domains.Holding
	From   domains.Term
	Except domains.Set
	Into   Var
}

// Copy binds new variables to a renamed copy of others.
type Copy struct{ Renaming *domains.Renaming }

// Effect is an action on one or two terms.
type Effect struct {
	Action      Action
	Term, Other domains.Term
}

// Action is what an Effect does.
type Action uint8

// The actions.
const (
	// Fail never succeeds.
	Fail Action = iota
	// MayFail binds nothing.
	MayFail
	// Cut commits to the clause.
	Cut
	// Grounds binds Term to a ground term.
	Grounds
	// NeedsBound raises an instantiation error if Term is a variable, and NeedsGround if it holds one.
	NeedsBound
	NeedsGround
	// IsGround, IsVar, IsNonvar, IsLinear and AreIndependent are tests.
	IsGround
	IsVar
	IsNonvar
	IsLinear
	AreIndependent
	// Unknown may bind Term in any way.
	Unknown
	// Calls is Unknown by a goal that is not known before run time, and may be any of the program's.
	Calls
	// Suspends leaves something behind that may bind Term in any way, at any later time.
	Suspends
	// Recalls is Suspends, and Term may also share with whatever was suspended before.
	Recalls
	// Mutates stores Other inside Term, destructively.
	Mutates
	// MakesNames may produce an atom that the program's text does not hold.
	MakesNames
)

func (*Literal) step() {}
func (*Or) step()      {}
func (*Undo) step()    {}
func (*Call) step()    {}
func (*Unify) step()   {}
func (*Derive) step()  {}
func (*Copy) step()    {}
func (*Effect) step()  {}
func (*Reach) step()   {}
