package prolog

// Kind tells the sorts of term apart.
type Kind uint8

// The kinds of term.
const (
	Variable Kind = iota
	Atom
	Integer
	Rational
	Float
	String
	Compound
	// Dict is SWI-Prolog's Tag{k: v}. Its Args are the tag, then keys and values in turn.
	Dict
	// Hole stands for text that is missing or unreadable in a broken clause.
	Hole
)

// Names of the terms that have their own syntax. They are the same in every dialect.
const (
	Cons           = "[|]"
	Nil            = "[]"
	Braces         = "{}"
	Anonymous      = "_"
	DictAccess     = "$dot"             // Dict.Key, with the arguments Dict and Key
	QuasiQuotation = "$quasi_quotation" // {|Syntax||Text|}, with the arguments Syntax and Text
)

// Span is a half-open range of bytes. Inside a clause it counts from the
// clause's first byte, so that an edit above the clause leaves its terms valid.
type Span struct{ Start, End int32 }

// Term is a node of the syntax tree. It never changes once it is read.
type Term struct {
	Kind Kind
	// Name is a variable's name, an atom's or a string's text, a compound's
	// functor, or a number in a form that is equal for equal numbers.
	Name string
	Args []*Term
	// Span covers the term without the brackets around it.
	Span Span
	// NameSpan covers the token that spells Name. It is empty where none does, as in a list cell.
	NameSpan Span
}

// Is reports whether t is the atom or the compound name/arity.
func (t *Term) Is(name string, arity int) bool {
	return t.IsCallable() && len(t.Args) == arity && t.Name == name
}

// IsCallable reports whether t is an atom or a compound.
func (t *Term) IsCallable() bool { return t.Kind == Atom || t.Kind == Compound }

// Parts returns the term without its places.
func (t *Term) Parts() (kind Kind, name string, args []*Term) { return t.Kind, t.Name, t.Args }
