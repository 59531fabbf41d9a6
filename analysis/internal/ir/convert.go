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

	nodes   int32
	numbers map[string]Var
	terms   []Term
	args    []*Term
	spine   []*Term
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
	// It loops down the last argument, since lists and conjunctions can be very long.
	start := len(c.spine)
	for root := c.root(t); ; {
		if c.spine = append(c.spine, root); len(t.Args) == 0 {
			break
		}
		last := len(t.Args) - 1
		for i, arg := range t.Args[:last] {
			root.Args[i] = c.Convert(arg)
		}
		t = t.Args[last]
		root.Args[last] = c.root(t)
		root = root.Args[last]
	}
	for _, out := range slices.Backward(c.spine[start:]) {
		if out.Kind == prolog.Dict {
			sortPairs(out.Args[1:])
		}
		if !out.IsVar() {
			out.summarize()
		}
	}
	converted := c.spine[start]
	c.spine = c.spine[:start]
	return converted
}

// root converts t without its arguments.
func (c *Converter) root(t *prolog.Term) *Term {
	if len(c.terms) == 0 {
		c.terms = make([]Term, slabSize)
	}
	out := &c.terms[0]
	c.terms = c.terms[1:]
	if out.Node, out.Var = c.next(t); out.Var == NotVar {
		out.Var, out.Kind, out.Name, out.Args = 0, t.Kind, t.Name, c.newArgs(len(t.Args))
	}
	return out
}

// NotVar is the number of a term that is no variable.
const NotVar = -1

func (c *Converter) next(t *prolog.Term) (node int32, v Var) {
	switch c.nodes++; t.Kind {
	case prolog.Variable:
		return c.nodes, c.number(t.Name)
	case prolog.Hole:
		return c.nodes, c.number(prolog.Anonymous)
	}
	return c.nodes, NotVar
}

// Survey visits the subterms of t, which may be nil, with the numbers that Convert gives them. It builds nothing.
func (c *Converter) Survey(t *prolog.Term, visit func(t *prolog.Term, node int32, v Var)) {
	if t != nil {
		t.Walk(func(t *prolog.Term) bool {
			node, v := c.next(t)
			visit(t, node, v)
			return true
		})
	}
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
