package link

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/prolog"
)

// indexThreshold is the number of clauses from which an index pays. Without one,
// many different calls of a large table take quadratic time.
const indexThreshold = 64

// argumentIndex finds clauses by the functor of one argument.
type argumentIndex struct {
	byName map[string][]int32
	// general are the clauses with a variable there.
	general []int32
}

// candidates returns, in order, the clauses that the goal's first bound argument does not rule out.
func (p *Predicate) candidates(goal *ir.Goal) []*ir.Code {
	arg := slices.IndexFunc(goal.Args, func(t *ir.Term) bool { return !t.IsVar() && t.Kind != prolog.Hole })
	if len(p.Clauses) < indexThreshold || arg < 0 {
		return p.Clauses
	}
	index := p.indexes[arg]
	if index == nil {
		index = &argumentIndex{byName: map[string][]int32{}}
		for i, code := range p.Clauses {
			if param := code.Params[arg]; param.IsVar() {
				index.general = append(index.general, int32(i))
			} else {
				index.byName[param.Name] = append(index.byName[param.Name], int32(i))
			}
		}
		if p.indexes == nil {
			p.indexes = map[int]*argumentIndex{}
		}
		p.indexes[arg] = index
	}
	places := slices.Concat(index.byName[goal.Args[arg].Name], index.general)
	slices.Sort(places)
	clauses := make([]*ir.Code, len(places))
	for i, place := range places {
		clauses[i] = p.Clauses[place]
	}
	return clauses
}
