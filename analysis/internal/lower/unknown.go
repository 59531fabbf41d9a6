package lower

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/models"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

// Goals about which little is known. Each may bind its arguments in any way,
// and whatever it may call is analysed for any arguments.

// runTimeGoal lowers the call of a variable, by the word call or grammar.
func (b *builder) runTimeGoal(word string, v *ir.Term, extra []*ir.Term, at site) {
	if b.code.Source.Broken && !b.life.isKept(v.Var) {
		return // most likely the hole where the user is typing
	}
	b.effect(ir.NeedsBound, v)
	if v.Name == ir.Foreign {
		b.throwsAnything()
		b.effect(ir.Unknown, ir.Tuple(v, ir.Tuple(extra...)))
		return
	}
	b.dispatch(word, v, extra, at, func() {
		b.effect(ir.Calls, ir.Tuple(v, ir.Tuple(extra...)))
		if v.Name == "" {
			b.emit(&ir.Reach{Module: programModule(at.module)})
			return
		}
		b.throwsAnything()
		b.emit(&ir.Reach{Module: programModule(at.module), Name: v.Name, Arity: len(extra)})
	})
}

// dispatch lets a word take a variable by its shape. Otherwise lowers the case that the shape says too little.
func (b *builder) dispatch(word string, v *ir.Term, extra []*ir.Term, at site, otherwise func()) {
	if !b.Shapes {
		otherwise()
		return
	}
	args := append([]*ir.Term{ir.NewVar(v.Var)}, extra...)
	step := &ir.Dispatch{Word: word, Module: programModule(at.module), Qualifier: at.qualifier}
	step.Call = b.newCall(project.Key{Module: models.Module, Name: word, Arity: len(args)}, args, false)
	step.Otherwise = b.sequence(otherwise)
	b.life.touch(ir.Tuple(args...))
	b.emit(step)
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
	b.throwsAnything()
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
	b.throwsAnything()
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
