package xref

import (
	"strconv"

	"shlin/prolog"
	"shlin/prolog/project"
)

// deepestInference bounds the chain of predicates through which a closure is followed.
const deepestInference = 100

func mayBeClosure(t *prolog.Term) bool {
	return t.IsCallable() && t.Name != prolog.Cons && t.Name != prolog.Nil
}

// infer returns specifiers for the arguments that are a variable in every clause, and that one of them calls.
func (w *Walker) infer(p *project.Predicate) []string {
	meta, done := w.inferred[p]
	if done || w.depth == deepestInference {
		return meta
	}
	w.inferred[p] = nil
	inner := Walker{program: w.program, inferred: w.inferred, depth: w.depth + 1, recent: w.recent}
	for _, c := range p.Clauses {
		if c.Body == nil {
			continue
		}
		inner.Walk(OfClause(c), func(r Ref) {
			if r.Role != Opaque || r.Key.Arity < 0 || r.Term.Kind != prolog.Variable || r.Key.Module != c.Module {
				return
			}
			for i, arg := range c.Head.Args {
				if arg.Kind == prolog.Variable && arg.Name == r.Term.Name {
					if meta == nil {
						meta = make([]string, p.Arity)
					}
					meta[i] = strconv.Itoa(r.Key.Arity)
				}
			}
		})
	}
	for _, c := range p.Clauses {
		for i, arg := range c.Head.Args[:min(len(meta), len(c.Head.Args))] {
			if arg.Kind != prolog.Variable {
				meta[i] = ""
			}
		}
	}
	w.inferred[p] = meta
	return meta
}
