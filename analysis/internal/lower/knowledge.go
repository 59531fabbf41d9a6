package lower

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/xref"
)

// knowledge remembers what earlier literals of the clause say about variables
// that may be called later, as in G = p(X), call(G).
type knowledge struct {
	values map[ir.Var]*ir.Term
	trail  []ir.Var
	// assigned is set once the clause has assigned to some term. Then only functors stay known.
	assigned bool
}

func (k *knowledge) mark() int { return len(k.trail) }

func (k *knowledge) restore(mark int) {
	for _, v := range k.trail[mark:] {
		delete(k.values, v)
	}
	k.trail = k.trail[:mark]
}

func (k *knowledge) set(v ir.Var, value *ir.Term) {
	if k.values[v] != nil {
		return
	}
	if k.values == nil {
		k.values = map[ir.Var]*ir.Term{}
	}
	k.values[v] = value
	k.trail = append(k.trail, v)
}

// value returns the term that t is known to be, or t.
func (k *knowledge) value(t *ir.Term) *ir.Term {
	if !t.IsVar() || k.values[t.Var] == nil || lang.IsList(k.values[t.Var]) || k.values[t.Var].Name == choice {
		return t
	}
	if value := k.values[t.Var]; k.assigned && len(value.Args) > 0 {
		if xref.RunsGoals(value.Name) {
			return t
		}
		return inPlaceOf(t, &ir.Term{Kind: prolog.Variable, Var: t.Var, Name: value.Name})
	}
	return inPlaceOf(t, k.values[t.Var].Detached(ir.Same))
}

// root returns a term with t's functor, if that is known, and otherwise a variable.
func (k *knowledge) root(t *ir.Term) *ir.Term {
	if t.IsVar() && k.values[t.Var] != nil && k.values[t.Var].Name != choice {
		return k.values[t.Var]
	}
	return t
}

// differ reports whether x and y are known to have different functors.
func (k *knowledge) differ(x, y *ir.Term) bool {
	x, y = k.root(x), k.root(y)
	return !x.IsVar() && !y.IsVar() && x.Kind != prolog.Hole && y.Kind != prolog.Hole && !x.SameFunctor(y)
}

// equal records that x and y have been unified.
func (k *knowledge) equal(x, y *ir.Term) {
	k.learn(x, y)
	k.learn(y, x)
}

func (k *knowledge) learn(x, y *ir.Term) {
	if y.IsVar() && k.values[y.Var] != nil {
		y = k.values[y.Var]
	}
	switch {
	case y.IsVar() && y.Name == ir.Foreign:
		for _, v := range x.Occurrences(nil) {
			k.calls(ir.NewVar(v), ir.Foreign)
		}
	case x.IsVar() && y.IsVar():
		k.calls(x, y.Name)
	case x.IsVar() && y.Kind != prolog.Hole:
		k.set(x.Var, y)
	}
}

// calls records that t, if it is called, calls a predicate of that name.
func (k *knowledge) calls(t *ir.Term, name string) {
	if t.IsVar() && name != "" {
		k.set(t.Var, &ir.Term{Kind: prolog.Variable, Var: t.Var, Name: name})
	}
}

// choice is the name of a value that stands for one of its arguments.
const choice = "\x00one of"

const maxAlternatives = 64

func (k *knowledge) oneOf(v ir.Var, terms []*ir.Term) {
	if len(terms) > 0 && len(terms) <= maxAlternatives {
		k.set(v, ir.New(choice, terms...))
	}
}

// alternatives returns the terms that the variable v is known to be one of, or nil.
func (k *knowledge) alternatives(v *ir.Term) []*ir.Term {
	if value := k.values[v.Var]; value != nil && value.Name == choice && !k.assigned {
		return value.Args
	}
	return nil
}

// among records that x is a member of a list.
func (k *knowledge) among(x, list *ir.Term) {
	if items, proper := k.root(list).Elements(); x.IsVar() && proper {
		k.oneOf(x.Var, items)
	}
}

// alsoSince keeps, of what earlier branches found their variables to be, those that this branch has found too.
func (k *knowledge) alsoSince(mark int, earlier map[ir.Var][]*ir.Term, first bool) (both map[ir.Var][]*ir.Term) {
	for _, v := range k.trail[mark:] {
		terms := []*ir.Term{k.values[v]}
		if terms[0].Name == choice {
			terms = terms[0].Args
		}
		if terms[0].IsCallable() && (first || earlier[v] != nil) && len(earlier[v]) < maxAlternatives {
			if both == nil {
				both = map[ir.Var][]*ir.Term{}
			}
			both[v] = slices.Concat(earlier[v], terms)
		}
	}
	return both
}
