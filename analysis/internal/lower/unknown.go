package lower

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/models"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

// Goals about which little is known. Each may bind its arguments in any way,
// and whatever it may call is analysed for any arguments.

// runTimeGoal lowers the call of a variable.
func (b *builder) runTimeGoal(v *ir.Term, extra []*ir.Term, at site) {
	if b.code.Source.Broken && !b.life.isKept(v.Var) {
		return // most likely the hole where the user is typing
	}
	b.effect(ir.NeedsBound, v)
	if v.Name == ir.Foreign {
		b.effect(ir.Unknown, ir.Tuple(v, ir.Tuple(extra...)))
		return
	}
	b.effect(ir.Calls, ir.Tuple(v, ir.Tuple(extra...)))
	if v.Name == "" {
		b.emit(&ir.Reach{Module: programModule(at.module)})
		return
	}
	b.emit(&ir.Reach{Module: programModule(at.module), Name: v.Name, Arity: len(extra)})
}

// programModule returns the module, or "any module" if it is one of the models'.
func programModule(module string) string {
	if models.IsModule(module) {
		return ""
	}
	return module
}

// anyModule lowers a goal whose module is only known at run time.
func (b *builder) anyModule(t *ir.Term, at site) {
	t = b.evaluateAccesses(t)
	b.reach(ir.Reach{Name: t.Name, Arity: len(t.Args), Exact: true})
	if m := b.meaning(project.User, t); m.Library.Exists() {
		b.undo(&ir.Undo{}, func() { b.library(t, m.Library, at) })
	}
	b.effect(ir.Calls, t)
	b.callbacks(ir.Tuple(t.Args...), "")
}

func (b *builder) reach(r ir.Reach) {
	b.code.Callbacks = append(b.code.Callbacks, r)
	b.emit(&r)
}

// callbacks lets every predicate that t names be called.
func (b *builder) callbacks(t *ir.Term, module string) {
	seen := map[ir.Reach]bool{}
	var visit func(t *ir.Term, module string)
	visit = func(t *ir.Term, module string) {
		t.Walk(func(t *ir.Term) bool {
			if t.Is(":", 2) {
				inner, at := b.stripped(t, site{})
				if !inner.Is(":", 2) {
					visit(inner, at.module)
				}
				return false
			}
			r := ir.Reach{Module: programModule(module), Name: t.Name, Arity: len(t.Args)}
			if t.IsCallable() && !lang.IsList(t) && t.Name != "$" && !seen[r] {
				seen[r] = true
				b.reach(r)
			}
			return true
		})
	}
	b.expand(t, func() { visit(t, module) })
}

// unmodelled lowers a library predicate of which only the declaration is known.
func (b *builder) unmodelled(t *ir.Term, callee ir.Callee, at site) {
	b.noteUnknown(t, "has no model")
	b.effect(ir.MakesNames, nil)
	b.emit(&ir.Reach{Name: ir.AnyHook})
	if stdlib.Delays(callee.Key.Module) {
		b.effect(ir.Suspends, t)
	} else {
		b.effect(ir.Unknown, t)
	}
	for i, spec := range callee.Specifiers() {
		switch passing, _ := lang.Specifier(spec); passing {
		case lang.AsData:
		case lang.InModule:
			b.callbacks(t.Args[i], at.module)
		default:
			b.undo(&ir.Undo{}, func() { b.later(t.Args[i], spec, at) })
		}
	}
}

// later calls a meta-argument as it may be at any later time, with any further arguments.
func (b *builder) later(closure *ir.Term, specifier string, at site) {
	at = at.trying()
	at.caught = true
	passing, count := lang.Specifier(specifier)
	extra := make([]*ir.Term, count)
	for i := range extra {
		extra[i] = b.temp()
	}
	changed := append([]*ir.Term{closure}, extra...)
	if goal, _ := unwrapped(closure, at); goal.Node != 0 && (count == 0 || passing == lang.AsGrammar) {
		// The hints inside it also show the clause's other variables, which will have moved on.
		for v := range b.code.Source.Vars {
			changed = append(changed, ir.NewVar(ir.Var(v)))
		}
	}
	b.effect(ir.Unknown, ir.Tuple(changed...))
	if passing == lang.AsGrammar {
		b.phrase(closure, extra[0], extra[1], at)
	} else {
		b.closure(closure, extra, at)
	}
}

// assert lowers the adding of a clause. Its body may run at any later time, on a copy.
func (b *builder) assert(clause *ir.Term, at site) {
	clause, at = b.stripped(clause, at)
	switch {
	case clause.IsVar():
		b.effect(ir.NeedsBound, clause)
		if clause.Name == "" {
			b.emit(&ir.Reach{Module: programModule(at.module)})
		}
	case lang.FormOf(clause) == lang.Rule, lang.FormOf(clause) == lang.Guarded:
		b.declareDynamic(clause.Args[0], at)
		b.undo(&ir.Undo{}, func() {
			renamed, _ := b.renamed(clause, nil)
			b.effect(ir.Unknown, renamed)

			b.later(renamed.Args[1], "0", at)
		})
	default:
		b.declareDynamic(clause, at)
	}
}

// declareDynamic opens the predicate of a head, or those of indicators.
func (b *builder) declareDynamic(t *ir.Term, at site) {
	switch t, at = b.stripped(t, at); {
	case lang.Goal(t) == lang.Conjunction, t.Is(prolog.Cons, 2):
		b.expand(t, func() { b.declareDynamic(t.Args[0], at); b.declareDynamic(t.Args[1], at) })
	case lang.LooksLikeIndicator(t):
		if i, ok := lang.AsIndicator(at.module, t); ok {
			at.module = i.Module
			b.declareDynamic(ir.New(i.Name.Name, slices.Repeat([]*ir.Term{nothing}, i.Arity)...), at)
		}
	case t.IsCallable():
		if m := b.meaning(at.module, t); m.Own.Exists() {
			b.code.Asserts = append(b.code.Asserts, m.Own.Key)
		} else if m.Library.Exists() && m.Library.Key.Module != stdlib.System {
			b.code.Shadows = append(b.code.Shadows, project.Key{Name: t.Name, Arity: len(t.Args)})
		}
	}
}
