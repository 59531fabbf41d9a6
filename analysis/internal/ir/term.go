// Package ir is the form in which the analysis sees a program: terms over
// numbered variables, and clause bodies as steps on abstract states. Nothing in
// it holds a position or a variable's name, so layout and renaming change nothing.
package ir

import (
	"encoding/binary"

	"shlin/domains"
	"shlin/prolog"
)

// Var is a variable's number in its clause or goal.
type Var = domains.Var

// Term is an immutable term.
//
// A Hole stands for some ground term that is not known, such as the module
// that qualifies a closure.
type Term struct {
	// Name of a variable says what it may call, if that is known: a predicate's name, or Foreign.
	Name string
	Args []*Term
	Var  Var
	// Node is the term's place in a pre-order walk of its source clause, from 1. A made-up term has 0.
	Node int32
	Kind prolog.Kind
	// Ground is set if it holds no variable, and Dicts if it holds a dict access.
	Ground, Dicts bool
	// Passed marks a closure that was put in the place of a variable.
	Passed bool
}

// Foreign is the Name of a variable that holds a closure from outside the program.
const Foreign = "$foreign"

// NewVar returns the variable v.
func NewVar(v Var) *Term { return &Term{Kind: prolog.Variable, Var: v} }

// New returns the atom or the compound with the given name and arguments.
func New(name string, args ...*Term) *Term {
	t := &Term{Kind: prolog.Compound, Name: name, Args: args}
	if len(args) == 0 {
		t.Kind = prolog.Atom
	}
	t.summarize()
	return t
}

func (t *Term) summarize() {
	t.Ground, t.Dicts = true, t.Is(prolog.DictAccess, 2)
	for _, arg := range t.Args {
		t.Ground, t.Dicts = t.Ground && arg.Ground, t.Dicts || arg.Dicts
	}
}

// Tuple returns a term that holds the given ones.
func Tuple(terms ...*Term) *Term { return New("$", terms...) }

// IsVar reports whether t is a variable.
func (t *Term) IsVar() bool { return t.Kind == prolog.Variable }

// IsCallable reports whether t is an atom or a compound.
func (t *Term) IsCallable() bool { return t.Kind == prolog.Atom || t.Kind == prolog.Compound }

// Is reports whether t is the atom or the compound name/arity.
func (t *Term) Is(name string, arity int) bool {
	return len(t.Args) == arity && t.Name == name && t.IsCallable()
}

// SameFunctor reports whether two terms that are not variables agree at the root.
func (t *Term) SameFunctor(u *Term) bool {
	return t.Kind == u.Kind && len(t.Args) == len(u.Args) && t.Name == u.Name
}

// Extended returns the callable t with more arguments.
func (t *Term) Extended(extra ...*Term) *Term {
	if len(extra) == 0 {
		return t
	}
	return New(t.Name, append(t.Args[:len(t.Args):len(t.Args)], extra...)...)
}

// Elements returns the items of a list, and whether it ends in [].
func (t *Term) Elements() (items []*Term, proper bool) {
	for ; t.Is(prolog.Cons, 2); t = t.Args[1] {
		items = append(items, t.Args[0])
	}
	return items, t.Is(prolog.Nil, 0)
}

// Walk visits t and, wherever visit returns true, the arguments.
func (t *Term) Walk(visit func(*Term) bool) {
	for visit(t) && len(t.Args) > 0 {
		last := len(t.Args) - 1
		for _, arg := range t.Args[:last] {
			arg.Walk(visit)
		}
		t = t.Args[last]
	}
}

// Occurrences appends each occurrence of a variable in t.
func (t *Term) Occurrences(vars []Var) []Var {
	for !t.Ground {
		if t.IsVar() {
			return append(vars, t.Var)
		}
		last := len(t.Args) - 1
		for _, arg := range t.Args[:last] {
			vars = arg.Occurrences(vars)
		}
		t = t.Args[last]
	}
	return vars
}

// Substitute replaces each variable by what with returns for it. It keeps the
// subterms that do not change.
func (t *Term) Substitute(with func(*Term) *Term) *Term {
	if t.Ground {
		return t
	}
	if t.IsVar() {
		return with(t)
	}
	return t.MapArgs(func(_ int, arg *Term) *Term { return arg.Substitute(with) })
}

// MapArgs returns t with each argument changed, or t itself if none does change.
func (t *Term) MapArgs(change func(int, *Term) *Term) *Term {
	changed := t
	for i, arg := range t.Args {
		if next := change(i, arg); next != arg {
			if changed == t {
				copied := *t
				copied.Args = append([]*Term(nil), t.Args...)
				changed = &copied
			}
			changed.Args[i] = next
		}
	}
	if changed != t {
		changed.summarize()
	}
	return changed
}

// Detached returns a copy of t that belongs to no source clause, with its variables renamed.
func (t *Term) Detached(rename func(Var) Var) *Term {
	if t.Ground && !t.IsCallable() {
		return t
	}
	copied := *t
	copied.Node, copied.Passed = 0, false
	if t.IsVar() {
		copied.Var = rename(t.Var)
	} else if len(t.Args) > 0 {
		copied.Args = make([]*Term, len(t.Args))
		for i, arg := range t.Args {
			copied.Args[i] = arg.Detached(rename)
		}
	}
	return &copied
}

// AppendKey appends bytes that are equal exactly for equal terms, once their variables are renamed.
func (t *Term) AppendKey(key []byte, rename func(Var) Var) []byte {
	t.Walk(func(t *Term) bool {
		key = AppendName(append(key, byte(t.Kind)), t.Name)
		if t.IsVar() {
			key = binary.AppendUvarint(key, uint64(rename(t.Var)))
		} else {
			key = binary.AppendUvarint(key, uint64(len(t.Args)))
		}
		return true
	})
	return key
}

// AppendName appends a string to a key, in a way that no other strings can imitate.
func AppendName(key []byte, name string) []byte {
	return append(binary.AppendUvarint(key, uint64(len(name))), name...)
}

// Same is the renaming that changes nothing.
func Same(v Var) Var { return v }

// Abstract returns what the domain needs to know of t.
func (t *Term) Abstract(d *domains.Domain) domains.Term {
	if t.IsVar() {
		return d.Variable(t.Var)
	}
	var small [16]Var
	return d.Structure(t.Occurrences(small[:0]))
}

// VarSet returns the variables of t.
func (t *Term) VarSet(d *domains.Domain) domains.Set {
	var small [16]Var
	return d.Set(t.Occurrences(small[:0])...)
}

// Parts lets package lang read the term.
func (t *Term) Parts() (kind prolog.Kind, name string, args []*Term) { return t.Kind, t.Name, t.Args }

// IsQualifiedAtRunTime tells the term Module:V that the system makes of a meta-argument. If V has a module of its own, that is V itself.
func (t *Term) IsQualifiedAtRunTime() bool { return t.Is(":", 2) && t.Args[0].Kind == prolog.Hole }
