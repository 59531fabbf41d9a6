package ir

import (
	"cmp"
	"slices"

	"shlin/prolog"
)

// Converter numbers the variables and the nodes of one clause's terms, in order of appearance.
type Converter struct {
	// Names holds each variable's name. Each _ is a variable, and so is each hole of a broken clause.
	Names []string
	// Visit, if set, sees each source term with its Node number.
	Visit func(node int32, source *prolog.Term, converted *Term)

	nodes   int32
	numbers map[string]Var
	terms   []Term
	args    []*Term
}

const (
	slabSize = 32
	// fewNames is how many names a linear search finds faster than a map.
	fewNames = 24
)

// Reset starts a new clause.
func (c *Converter) Reset() { c.Names, c.nodes, c.numbers = c.Names[:0], 0, nil }

// Convert returns t over numbered variables. It maps nil to nil.
func (c *Converter) Convert(t *prolog.Term) *Term {
	if t == nil {
		return nil
	}
	if len(c.terms) == 0 {
		c.terms = make([]Term, slabSize)
	}
	out := &c.terms[0]
	c.terms = c.terms[1:]
	c.nodes++
	out.Node = c.nodes
	switch t.Kind {
	case prolog.Variable:
		out.Var = c.number(t.Name)
	case prolog.Hole:
		out.Var = c.number(prolog.Anonymous)
	default:
		out.Kind, out.Name, out.Args = t.Kind, t.Name, c.newArgs(len(t.Args))
		for i, arg := range t.Args {
			out.Args[i] = c.Convert(arg)
		}
		if t.Kind == prolog.Dict {
			sortPairs(out.Args[1:])
		}
		out.summarize()
	}
	if c.Visit != nil {
		c.Visit(out.Node, t, out)
	}
	return out
}

func (c *Converter) newArgs(n int) []*Term {
	if n == 0 {
		return nil
	}
	if len(c.args) < n {
		c.args = make([]*Term, max(n, slabSize))
	}
	args := c.args[:n:n]
	c.args = c.args[n:]
	return args
}

func (c *Converter) number(name string) Var {
	if name != prolog.Anonymous {
		if v, ok := c.numbers[name]; ok {
			return v
		}
		if i := slices.Index(c.Names[:min(len(c.Names), fewNames)], name); i >= 0 {
			return Var(i)
		}
		if len(c.Names) >= fewNames {
			if c.numbers == nil {
				c.numbers = map[string]Var{}
			}
			c.numbers[name] = Var(len(c.Names))
		}
	}
	c.Names = append(c.Names, name)
	return Var(len(c.Names) - 1)
}

// sortPairs orders a dict's keys and values by key, so that dicts unify as compounds do.
func sortPairs(flat []*Term) {
	pairs := make([][2]*Term, len(flat)/2)
	for i := range pairs {
		pairs[i] = [2]*Term(flat[2*i:])
	}
	slices.SortStableFunc(pairs, func(a, b [2]*Term) int {
		return cmp.Or(cmp.Compare(a[0].Kind, b[0].Kind), cmp.Compare(a[0].Name, b[0].Name))
	})
	for i, pair := range pairs {
		copy(flat[2*i:], pair[:])
	}
}
