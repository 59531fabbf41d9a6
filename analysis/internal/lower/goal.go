package lower

import (
	"fmt"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/models"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// These bound the nesting of macros and closures, and their number within one
// literal. A term that is known to hold itself could make either endless.
const (
	maxNesting    = 200
	maxExpansions = 10_000
)

// expand runs lower, unless too much is being expanded: then t is a goal that is only known at run time.
func (b *builder) expand(t *ir.Term, lower func()) {
	if b.nesting == 0 {
		b.expansions = 0
	}
	b.nesting++
	if b.expansions++; b.nesting <= maxNesting && b.expansions <= maxExpansions {
		lower()
	} else {
		b.effect(ir.Unknown, ir.Tuple(t, ir.Tuple(b.code.Params...)))
		b.emit(&ir.Reach{Module: b.code.Source.Module})
	}
	b.nesting--
}

// stripped returns what t is known to be, without its module qualifiers, and where that resolves.
func (b *builder) stripped(t *ir.Term, at site) (*ir.Term, site) {
	for range maxNesting {
		if t = b.known.value(t); !t.Is(":", 2) {
			break
		}
		module := b.known.value(t.Args[0])
		if at.module, at.qualifier, at.direct = module.Name, nil, false; module.Kind != prolog.Atom && module.Kind != prolog.Hole {
			at.module, at.qualifier = "", module
		}
		t = t.Args[1]
	}
	if t.Passed {
		opened := *t
		opened.Passed, opened.Node, at.direct = false, 0, false
		return &opened, at
	}
	return t, at
}

// goal lowers the inside of a literal.
func (b *builder) goal(t *ir.Term, at site) {
	if t.IsVar() || t.Passed {
		at = b.context(at)
	}
	t, at = b.stripped(t, at)
	switch construct := lang.Goal(t); {
	case construct == lang.Computed:
		b.variableGoal(b.evaluateAccesses(t), nil, at)
	case construct == lang.NoGoal:
		b.effect(ir.Fail, nil)
	case construct.IsControl():
		b.expand(t, func() { b.body(t, at.inner()) })
	case construct == lang.Cut:
		if at.direct {
			b.effect(ir.Cut, nil)
		}
	case t.Name == "call" && len(t.Args) > 0 && !b.meaning(at.module, t).Own.Exists():
		b.closure(t.Args[0], t.Args[1:], b.context(at))
	case t.Is("^", 2) && !b.meaning(at.module, t).Own.Exists():
		b.closure(t.Args[1], nil, at) // the goal of bagof/3, if that is only known at run time
	case models.IsModule(at.module):
		b.modelGoal(t, at)
	case at.module == "":
		b.anyModule(t, at)
	default:
		b.named(t, at)
	}
}

// context returns where the goals that are passed on or called from here resolve.
func (b *builder) context(at site) site {
	if c := b.code.Source; c.Transparent && at.module == c.Module {
		at.module = ""
	}
	return at
}

// closure lowers call(t, extra...).
func (b *builder) closure(t *ir.Term, extra []*ir.Term, at site) {
	at = at.inner()
	if len(extra) == 0 {
		t, at = unwrapped(t, at)
		b.expand(t, func() { b.body(t, at) })
		return
	}
	switch t, at = b.stripped(t, at); {
	case lang.Goal(t) == lang.Computed:
		b.variableGoal(b.evaluateAccesses(t), extra, at)
	case t.IsCallable():
		b.expand(t, func() { b.goal(t.Extended(extra...), at) })
	default:
		b.effect(ir.Fail, nil)
	}
}

// variableGoal lowers the call of a variable, which may be known to be one of a few terms.
func (b *builder) variableGoal(v *ir.Term, extra []*ir.Term, at site) {
	var branches []func()
	for _, t := range b.known.alternatives(v) {
		branches = append(branches, func() { b.closure(t.Detached(ir.Same), extra, at) })
	}
	if branches == nil {
		b.runTimeGoal("call", v, extra, at)
	} else {
		b.either(branches...)
	}
}

// unwrapped removes a qualifier that is not in the source, from a goal that may be.
func unwrapped(t *ir.Term, at site) (*ir.Term, site) {
	if t.Node == 0 && !t.Passed && t.Is(":", 2) && (t.Args[0].Kind == prolog.Atom || t.Args[0].Kind == prolog.Hole) {
		at.module, at.qualifier, t = t.Args[0].Name, nil, t.Args[1]
	}
	return t, at
}

func (b *builder) meaning(module string, t *ir.Term) ir.Meaning {
	if module == "" || models.IsModule(module) {
		return ir.Meaning{}
	}
	use := b.Resolve(project.Key{Module: module, Name: t.Name, Arity: len(t.Args)})
	b.code.Uses = append(b.code.Uses, use)
	return use.Meaning
}

func (b *builder) named(t *ir.Term, at site) {
	m := b.meaning(at.module, t)
	if m.Caveat != "" {
		b.noteUnknown(t, m.Caveat)
	}
	if m.Replaced == "" {
		b.resolved(t, m, at)
		return
	}
	b.noteUnknown(t, m.Replaced)
	b.emit(&ir.Reach{Name: t.Name, Arity: len(t.Args), Expanded: true})
	b.either(func() { b.resolved(t, m, at) }, func() { b.effect(ir.Unknown, t) })
}

func (b *builder) noteUnknown(t *ir.Term, why string) {
	b.note(fmt.Sprintf("%s %s, so it is assumed to bind its arguments in any way.", indicator(t), why))
}

func (b *builder) resolved(t *ir.Term, m ir.Meaning, at site) {
	switch {
	case m.Own.Exists() && m.Library.Exists():
		b.either(func() { b.own(t, m, at) }, func() { b.library(t, m.Library, at) })
	case m.Own.Exists():
		b.own(t, m, at)
	case m.Library.Exists():
		b.library(t, m.Library, at)
	case m.Asserted:
		b.fetchClause(b.evaluateAccesses(t))
	default:
		t = b.evaluateAccesses(t)
		b.throwsAnything()
		b.noteUnknown(t, "is not defined here")
		b.emit(&ir.Reach{Name: t.Name, Arity: len(t.Args), Exact: true}) // it may be imported at run time
		b.emit(&ir.Reach{Name: "exception", Arity: 3, Exact: true})
		b.effect(ir.Unknown, t)
		b.callbacks(ir.Tuple(t.Args...), at.module)
	}
}

func indicator(t *ir.Term) string { return fmt.Sprintf("%s/%d", t.Name, len(t.Args)) }

func (b *builder) own(t *ir.Term, m ir.Meaning, at site) {
	if m.Transparent && m.Own.Meta == "" {
		b.callbacks(ir.Tuple(t.Args...), at.module)
	}
	wraps := wrapsClosure(t.Args)
	t = b.prepared(t, m.Own.Specifiers(), at)
	if m.Blocks {
		b.effect(ir.Suspends, t)
		b.emit(&ir.Reach{Name: ir.AnyHook}) // a constraint of CHR fires rules
		b.undo(&ir.Undo{}, func() { b.call(m.Own.Key, t.Args, wraps) })
		return
	}
	b.call(m.Own.Key, t.Args, wraps)
}

func (b *builder) library(t *ir.Term, callee ir.Callee, at site) {
	if lambda, ok := lang.AsLambda(t); ok && lambda.List != nil {
		b.lambda(lambda, at)
		return
	}
	if callee.Key == (project.Key{Module: "main", Name: "main"}) {
		// It calls main/1 in its caller's module, which no model can name.
		b.named(ir.New("main", b.made(ir.Grounds)), at.inner())
	}
	if t.Is("@", 2) {
		b.closure(t.Args[0], nil, site{tried: at.tried, caught: at.caught})
		return
	}
	model := b.Models.Find(callee.Key.Module, callee.Key.Name, callee.Key.Arity)
	wraps := wrapsClosure(t.Args)
	t = b.prepared(t, callee.Specifiers(), at)
	if model == nil {
		b.unmodelled(t, callee, at)
		return
	}
	b.signed(t.Args, model.Signatures, func() {
		if !b.model(model, t, wraps, at) {
			b.unmodelled(t, callee, at)
		}
	})
}
