package lower

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/domains"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// prepared evaluates the dict accesses in t's plain arguments, and qualifies its meta-arguments as the system does.
func (b *builder) prepared(t *ir.Term, meta []string, at site) *ir.Term {
	if meta == nil {
		return b.evaluateAccesses(t)
	}
	return t.MapArgs(func(i int, arg *ir.Term) *ir.Term {
		if lang.PassingOf(meta, i) == lang.AsData {
			return b.evaluateAccesses(arg)
		}
		if lang.PassingOf(meta, i) == lang.InModule || arg.Is(prolog.DictAccess, 2) {
			arg = b.evaluateAccesses(arg)
		}
		return qualified(b.known.value(arg), b.context(at).module)
	})
}

// qualified returns t under exactly one module.
func qualified(t *ir.Term, module string) *ir.Term {
	qualifier := ir.New(module)
	for t.Is(":", 2) {
		inner := t.Args[1]
		if m := t.Args[0]; m.Passed || m.Kind != prolog.Atom && m.Kind != prolog.Hole {
			return t
		}
		if t.Passed {
			inner = inPlaceOf(t, inner)
		}
		qualifier, t = t.Args[0], inner
	}
	if t.IsVar() || module == "" { // its value may bring a module of its own
		qualifier = &ir.Term{Kind: prolog.Hole, Name: qualifier.Name, Ground: true}
	}
	return ir.New(":", qualifier, t)
}

// wrapsClosure reports whether a closure that was passed in is now inside a larger argument.
func wrapsClosure(args []*ir.Term) (wraps bool) {
	for _, arg := range args {
		arg.Walk(func(t *ir.Term) bool {
			wraps = wraps || t != arg && t.Passed && !t.IsVar()
			return !t.Passed
		})
	}
	return wraps
}

// call emits a call to a predicate that has clauses.
func (b *builder) call(callee project.Key, args []*ir.Term, wraps bool) {
	step := b.newCall(callee, args, wraps)
	b.code.Calls = append(b.code.Calls, step)
	b.emit(step)
}

func (b *builder) newCall(callee project.Key, args []*ir.Term, wraps bool) *ir.Call {
	generation := 0
	if slices.ContainsFunc(args, func(arg *ir.Term) bool { return len(arg.Args) > 0 }) {
		generation = b.code.Generation
	}
	if wraps {
		generation++
	}
	goal, vars := b.Goal(callee, args, generation)
	in, back := make([]domains.Move, 0, 16), make([]domains.Move, 0, 16)
	for i, v := range vars {
		in, back = append(in, domains.Move{From: v, To: ir.Var(i)}), append(back, domains.Move{From: ir.Var(i), To: v})
		b.life.touchVar(v)
	}
	return &ir.Call{Goal: goal, In: b.Domain.Renaming(in), Back: b.Domain.Renaming(back), Args: args}
}
