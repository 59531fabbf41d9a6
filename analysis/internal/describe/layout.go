package describe

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/project"
)

// layout is what lowering leaves out of a clause: positions and names.
type layout struct {
	names []string
	// spans is indexed by Node, and lastNode by variable.
	spans    []prolog.Span
	lastNode []int32

	// described is the latest description, made from code and sources.
	described *report.Clause
	code      *ir.Code
	sources   []contribution
}

// contribution is all that a description takes from a visit.
type contribution struct {
	outcome    *solve.Outcome
	coarseFrom int32
}

func (v View) layout(c *project.Clause) *layout {
	l := v.clauses[c.Clause]
	if l != nil {
		return l
	}
	l = &layout{spans: []prolog.Span{{}}}
	var converter ir.Converter
	for _, part := range []*prolog.Term{c.Head, c.Guard, c.Body} {
		converter.Survey(part, func(t *prolog.Term, node int32, v ir.Var) {
			if l.spans = append(l.spans, t.Span); int(v) == len(l.lastNode) {
				l.lastNode = append(l.lastNode, node)
			} else if v != ir.NotVar {
				l.lastNode[v] = node
			}
		})
	}
	l.names = converter.Names
	v.clauses[c.Clause] = l
	return l
}
