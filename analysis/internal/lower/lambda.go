package lower

import (
	"slices"

	"shlin/analysis/internal/ir"
)

// lambda lowers library(yall)'s Free/[X1, …]>>Body, called with args.
//
// What becomes of a variable that is not declared free depends on how the lambda
// is run: interpreted it is copied, compiled it is fresh, and a system that does
// not copy shares it. The hints cover all three.
func (b *builder) lambda(params, body *ir.Term, args []*ir.Term, at site) {
	free := nothing
	if params.Is("/", 2) {
		free, params = params.Args[0], params.Args[1]
	}
	if _, proper := params.Elements(); !proper {
		b.effect(ir.Unknown, ir.Tuple(params, body, ir.Tuple(args...)))
		b.undo(&ir.Undo{}, func() { b.runTimeGoal(b.derived(holdsAll, body, nil), args, at) })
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
