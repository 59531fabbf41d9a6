package describe

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/solve"
	"shlin/internal/project"
	"shlin/internal/report"
	"shlin/prolog"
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
	sources   []source
}

// source is all that a description takes from a visit.
type source struct {
	outcome    *solve.Outcome
	coarseFrom int32
}

func (v View) layout(c *project.Clause) *layout {
	l := v.clauses[c.Clause]
	if l != nil {
		return l
	}
	l = &layout{}
	converter := ir.Converter{Visit: func(node int32, source *prolog.Term, t *ir.Term) {
		l.spans = append(l.spans, make([]prolog.Span, max(0, int(node)+1-len(l.spans)))...)
		if l.spans[node] = source.Span; t.IsVar() {
			l.lastNode = append(l.lastNode, make([]int32, max(0, int(t.Var)+1-len(l.lastNode)))...)
			l.lastNode[t.Var] = node
		}
	}}
	link.Convert(&converter, c)
	l.names = converter.Names
	v.clauses[c.Clause] = l
	return l
}
