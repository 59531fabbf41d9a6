package ir

import (
	"fmt"

	"shlin/domains"
)

// Step is one instruction of a lowered body.
//
// A variable enters the state, fresh, at the first step that uses it, and
// leaves with the Dead set of the step around its last use.
type Step interface{ fmt.Stringer }

// Operand is a term, with what the sharing domain needs to know of it.
type Operand struct {
	*Term
	Abstract domains.Term
}

// Vars returns the term's variables.
func (o Operand) Vars() domains.Set { return o.Abstract.Vars() }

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
	Template Operand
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

// Dispatch handles a goal or a clause that is a variable. It makes one call for each functor that the variable's shape lists.
type Dispatch struct {
	// Word is the word of the models' vocabulary that takes the term, such as call or asserts.
	Word string
	// Module is where the term's name resolves. If it is empty, Qualifier, which may be nil, holds it.
	Module    string
	Qualifier *Term
	// Call has the variable for its first argument. Each functor gives it another callee.
	Call *Call
	// Otherwise is for the terms that the shape does not list.
	Otherwise []Step
}

// Signed is a call of a built-in, with what its signatures say of shapes.
type Signed struct {
	Args       []*Term
	Vars       domains.Set
	Signatures []Signature
	Body       []Step
}

// Signature has a pattern for each argument of a built-in. docs/shapes.md explains them.
type Signature struct {
	Kind     SignatureKind
	Patterns []*Term
}

// SignatureKind is what a signature says.
type SignatureKind uint8

// The kinds of signature.
const (
	// Holds gives the shapes after a success.
	Holds SignatureKind = iota
	// Required gives the shapes outside which a call raises an error.
	Required
	// Succeeds gives the shapes with which a call cannot fail.
	Succeeds
)

// Space is a part of the store: what a program keeps outside its variables.
type Space uint8

// The spaces.
const (
	Clauses Space = iota
	GlobalVariables
	Records
	Exceptions
)

// Spaces names the spaces as models do.
var Spaces = []string{"clause", "global", "record", "ball"}

// Store adds a copy of some variables to what a key may hold. Renaming numbers them from 0.
type Store struct {
	Space Space
	// Key is nil if it may be any. For a clause it is the predicate's name.
	Key      *Term
	Renaming *domains.Renaming
}

// Fetch binds new variables to what a key may hold. Renaming leads to them from 0 and up.
type Fetch Store

// Unify solves X = Y, or with Identical only tests that it holds.
type Unify struct {
	X, Y *Term
	// Derived is set if Y only stands for some of the run-time variables, so that it says nothing of X's shape.
	Derived   bool
	Vars      domains.Set
	Bindings  []domains.Binding
	Identical bool
}

// Derive binds the new variable Into to a term made of the run-time variables of From, except those of Except.
type Derive struct {
	How    domains.Holding
	From   Operand
	Except domains.Set
	Into   Var
}

// Copy binds new variables to a renamed copy of others.
type Copy struct{ Renaming *domains.Renaming }

// Effect is an action on one or two terms.
type Effect struct {
	Action      Action
	Term, Other Operand
	// Index is the argument that Mutates changes, or nil.
	Index *Term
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
	// Resumed is Unknown in a run that has Resumptions, and nothing in any other.
	Resumed
	// Pauses brings Resumptions.
	Pauses
	// Calls is Unknown by a goal that is not known before run time, and may be any of the program's.
	Calls
	// Suspends leaves something behind that may bind Term in any way, at any later time.
	Suspends
	// Recalls is Suspends, and Term may also share with whatever was suspended before.
	Recalls
	// Mutates stores Other inside Term, destructively.
	Mutates
	// Constrains leaves something behind that may bind variables of Term to numbers, but never to each other.
	Constrains
	// Equates is the constraint Term #= Other, and Compares an inequality between them.
	Equates
	Compares
	// MakesNames may produce an atom that the program's text does not hold.
	MakesNames
)
