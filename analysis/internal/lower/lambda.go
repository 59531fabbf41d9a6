package lower

import (
	"cmp"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/prolog/lang"
)

// lambda lowers library(yall)'s Free/[X1, …]>>Body.
//
// What becomes of a variable that is not declared free depends on how the lambda
// is run: interpreted it is copied, compiled it is fresh, and a system that does
// not copy shares it. The hints cover all three.
func (b *builder) lambda(l lang.Lambda[*ir.Term], at site) {
	free, params, body, args := cmp.Or(l.Free, nothing), l.List, l.Body, l.Args
	if !l.Known {
		b.effect(ir.Unknown, ir.Tuple(params, body, ir.Tuple(args...)))
		b.undo(&ir.Undo{}, func() { b.runTimeGoal("call", b.derived(holdsAll, body, nil), args, at) })
		return
	}
	renamed, moves := b.renamed(ir.Tuple(params, body), free.Occurrences(nil))
	inParams := params.Occurrences(nil)
	if len(moves) > 0 {
		b.either(
			func() {
				freeCopy, freeMoves := b.renamed(free, nil)
				b.copyTo(append(freeMoves, moves...))
				b.unify(free, freeCopy, false)
			},
			func() {},
			func() {
				for _, m := range moves {
					if !slices.Contains(inParams, m.From) {
						b.unify(ir.NewVar(m.To), ir.NewVar(m.From), false)
					}
				}
			})
	}
	formals, _ := renamed.Args[0].Elements()
	bound := min(len(formals), len(args))
	for i := range bound {
		b.unify(formals[i], args[i], false)
	}
	b.closure(renamed.Args[1], args[bound:], at)
}
