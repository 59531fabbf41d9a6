package lower

import (
	"fmt"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/models"
	"shlin/prolog"
	"shlin/prolog/lang"
)

// modelGoal lowers a goal in the text of a model.
func (b *builder) modelGoal(t *ir.Term, at site) {
	if b.word(t, at) {
		return
	}
	model := b.Models.Resolve(at.module, t.Name, len(t.Args))
	if model == nil || !b.model(model, t, wrapsClosure(t.Args), at) {
		panic(fmt.Sprintf("a model calls %s, which has no model", indicator(t)))
	}
}

// model lowers a call of a modelled predicate, and reports whether the model covers it.
func (b *builder) model(m *models.Model, t *ir.Term, wraps bool, at site) bool {
	if m.Clauses != nil {
		b.call(m.Key, t.Args, wraps)
		return true
	}
	for _, macro := range m.Macros {
		values := make([]*ir.Term, macro.Vars)
		if !matchArguments(macro.Head.Args, t.Args, values) {
			continue
		}
		at.module, at.qualifier, at.direct = macro.Module, nil, false
		b.expand(t, func() {
			b.modes(macro.Head.Args, t.Args, "bound", ir.NeedsBound)
			b.modes(macro.Head.Args, t.Args, "in", ir.NeedsGround)
			b.body(b.instance(macro.Body, values), at)
			b.modes(macro.Head.Args, t.Args, "out", ir.Grounds)
			if !macro.Body.Is("exactly", 1) && !b.endsUnsure() {
				b.effect(ir.MayFail, nil)
			}
		})
		return true
	}
	return false
}

// endsUnsure reports whether the last step is one that may fail anyway.
func (b *builder) endsUnsure() bool {
	if len(b.steps) == 0 {
		return false
	}
	switch step := b.steps[len(b.steps)-1].(type) {
	case *ir.Unify:
		return true
	case *ir.Effect:
		return step.Action == ir.Grounds || step.Action == ir.NeedsGround || step.Action == ir.MayFail
	}
	return false
}

func isMode(t *ir.Term) bool { return t.Is("in", 0) || t.Is("out", 0) || t.Is("bound", 0) }

// modes applies an action to the arguments that the macro's head marks with a mode.
func (b *builder) modes(formals, args []*ir.Term, mode string, action ir.Action) {
	var marked []*ir.Term
	for i, formal := range formals {
		switch {
		case !formal.Is(mode, 0):
		case action == ir.NeedsBound:
			b.effect(action, args[i])
		default:
			marked = append(marked, args[i])
		}
	}
	if marked != nil {
		b.effect(action, ir.Tuple(marked...))
	}
}

func matchArguments(formals, args, values []*ir.Term) bool {
	for i, formal := range formals {
		if !isMode(formal) && !match(formal, args[i], values) {
			return false
		}
	}
	return true
}

// match reports whether the text of t is an instance of pattern, and fills in the pattern's variables.
func match(pattern, t *ir.Term, values []*ir.Term) bool {
	if pattern.IsVar() {
		values[pattern.Var] = t
		return true
	}
	if t.IsVar() || !pattern.SameFunctor(t) {
		return false
	}
	for i, arg := range pattern.Args {
		if !match(arg, t.Args[i], values) {
			return false
		}
	}
	return true
}

// instance returns a macro's text over the clause's variables. Those that the head does not bind are new.
func (b *builder) instance(t *ir.Term, values []*ir.Term) *ir.Term {
	if t.IsVar() {
		if values[t.Var] == nil {
			values[t.Var] = b.temp()
		}
		return values[t.Var]
	}
	if t.Is("static", 3) {
		if staticTest(t.Args[0], values) {
			return b.instance(t.Args[1], values)
		}
		return b.instance(t.Args[2], values)
	}
	if !t.IsCallable() {
		return t
	}
	args := make([]*ir.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = b.instance(arg, values)
	}
	return ir.New(t.Name, args...)
}

// staticTest decides a question about the text of an argument, which must be a variable of the macro's head.
func staticTest(test *ir.Term, values []*ir.Term) bool {
	subject := values[test.Args[0].Var]
	switch {
	case test.Is("=", 2):
		return match(test.Args[1], subject, values)
	case test.Is("var", 1):
		return subject.IsVar()
	case test.Is("ground", 1):
		return subject.Ground
	case test.Is("atomic", 1):
		return !subject.IsVar() && subject.Kind != prolog.Compound && len(subject.Args) == 0
	case test.Is("arity", 2):
		return subject.Kind == prolog.Compound && fmt.Sprint(len(subject.Args)) == test.Args[1].Name
	case test.Is("spells", 2):
		text := test.Args[1]
		if text.IsVar() {
			text = values[text.Var]
		}
		return spells(subject, text.Name)
	}
	panic(fmt.Sprintf("a model has the unknown static test %s", indicator(test)))
}

// spells reports whether t is an atom, a string or a list of codes or characters that holds the ASCII character.
func spells(t *ir.Term, character string) (found bool) {
	code := fmt.Sprint(character[0])
	t.Walk(func(t *ir.Term) bool {
		if t.Kind == prolog.Integer {
			found = found || t.Name == code
		} else if !t.IsVar() && !lang.IsList(t) {
			found = found || strings.Contains(t.Name, character)
		}
		return true
	})
	return found
}
