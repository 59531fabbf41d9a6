package project

import (
	"strconv"
	"sync"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

type operator = stdlib.Operator

// maxSyntaxes bounds the syntaxCache, which starts afresh when it is full.
const maxSyntaxes = 4096

// syntaxCache saves building the same operator tables at every Load.
type syntaxCache struct {
	mu      sync.Mutex
	bases   map[prolog.Dialect]*prolog.Syntax
	changes map[syntaxChange]*prolog.Syntax
}

type syntaxChange struct {
	from *prolog.Syntax
	op   operator
}

func (c *syntaxCache) base(d prolog.Dialect) *prolog.Syntax {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bases[d] == nil {
		if c.bases == nil {
			c.bases = map[prolog.Dialect]*prolog.Syntax{}
		}
		c.bases[d] = prolog.NewSyntax(d)
	}
	return c.bases[d]
}

func (c *syntaxCache) withOp(s *prolog.Syntax, op operator) (*prolog.Syntax, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if known := c.changes[syntaxChange{s, op}]; known != nil {
		return known, nil
	}
	next, err := s.WithOp(op.Priority, op.Kind, op.Name)
	if op == anyOperator {
		next, err = s.WithUnknownOperators(), nil
	}
	if err != nil {
		return s, err
	}
	if c.changes == nil || len(c.changes) >= maxSyntaxes {
		c.changes = map[syntaxChange]*prolog.Syntax{}
	}
	c.changes[syntaxChange{s, op}] = next
	return next, nil
}

// withOps leaves out invalid operators, which are reported where they are declared.
func (c *syntaxCache) withOps(s *prolog.Syntax, ops []operator) *prolog.Syntax {
	for _, op := range ops {
		s, _ = c.withOp(s, op)
	}
	return s
}

// declaredOperator is one name of an op/3 term. Its module is the qualifier, if there is one.
type declaredOperator struct {
	operator
	module string
}

// operatorsOf returns what op(Priority, Kind, Names) declares, or nothing if the text does not settle it.
func operatorsOf(t *prolog.Term) []declaredOperator {
	if !t.Is("op", 3) || t.Args[0].Kind != prolog.Integer || t.Args[1].Kind != prolog.Atom {
		return nil
	}
	priority, _ := strconv.Atoi(t.Args[0].Name)
	var ops []declaredOperator
	module, names := lang.Unqualified("", t.Args[2])
	items := []*prolog.Term{names}
	if names.Is(prolog.Cons, 2) {
		items, _ = names.Elements()
	}
	for _, item := range items {
		if module, name := lang.Unqualified(module, item); name.Kind == prolog.Atom {
			ops = append(ops, declaredOperator{operator{Priority: priority, Kind: t.Args[1].Name, Name: name.Name}, module})
		}
	}
	return ops
}

// operatorsAreGlobal tells the dialects in which op/3 reaches beyond the module.
func operatorsAreGlobal(d prolog.Dialect) bool {
	return d == prolog.SICStus || d == prolog.GNU || d == prolog.ISO || d == prolog.XSB || d == prolog.Quintus
}
