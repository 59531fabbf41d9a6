package lower

import (
	"slices"
	"strconv"

	"shlin/analysis/internal/ir"
	"shlin/domains"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// The words in which models are written. docs/models.md says what each means.

const holdsAll = domains.HoldsAll

var (
	nullaryActions = wordsFor(ir.Fail, ir.MakesNames, ir.Pauses)
	unaryActions   = wordsFor(ir.Grounds, ir.NeedsBound, ir.NeedsGround, ir.IsGround, ir.IsVar, ir.IsNonvar, ir.IsLinear,
		ir.Unknown, ir.Resumed, ir.Suspends, ir.Constrains)
	binaryActions = wordsFor(ir.AreIndependent, ir.Equates, ir.Compares)
	holdings      = map[string]domains.Holding{
		"holds_all": domains.HoldsAll, "holds_some": domains.HoldsSome,
		"holds_each_once": domains.HoldsEachOnce, "holds_any": domains.HoldsAny,
	}
)

func wordsFor(actions ...ir.Action) map[string]ir.Action {
	words := map[string]ir.Action{}
	for _, action := range actions {
		words[ir.Words[action]] = action
	}
	return words
}

// word lowers t if it is a word of the vocabulary, and reports whether it is.
func (b *builder) word(t *ir.Term, at site) bool {
	switch args := t.Args; len(args) {
	case 0:
		action, ok := nullaryActions[t.Name]
		if ok {
			b.effect(action, nil)
		}
		return ok || t.Name == "true"
	case 1:
		return b.unaryWord(t.Name, args[0], at)
	case 2:
		return b.binaryWord(t.Name, args[0], args[1], at)
	case 3:
		return b.ternaryWord(t.Name, args[0], args[1], args[2], at)
	}
	return false
}

func (b *builder) unaryWord(name string, t *ir.Term, at site) bool {
	if action, ok := unaryActions[name]; ok {
		if action == ir.IsVar && !b.known.root(t).IsVar() {
			action = ir.Fail
		}
		b.effect(action, t)
		return true
	}
	switch name {
	case "fresh":
		b.holds(t, domains.HoldsSome, ir.Tuple(b.temp())) // it may be ground
	case "anything":
		b.unify(t, b.made(ir.Unknown), false)
	case "recalls":
		b.unify(t, b.made(ir.Recalls), false)
	case "undo":
		b.undo(&ir.Undo{}, func() { b.closure(t, nil, at.trying()) })
	case "catching":
		at.caught = true
		b.closure(t, nil, at)
	case "later":
		b.later(t, "0", at)
	case "asserts":
		b.assert(t, at)
	case "looks_up":
		b.lookUp(t, at)
	case "stored":
		b.fetchClause(t)
	case "stores_anything":
		b.storesAnything(spaceNamed(t))
	case "exactly":
		b.body(t, at)
	case "declares_dynamic":
		b.declareDynamic(t, at)
	case "mentions":
		b.callbacks(t, at.module)
	case "hook":
		if t.Is("any", 0) {
			b.emit(&ir.Reach{Name: ir.AnyHook})
			break
		}
		arity, _ := strconv.Atoi(t.Args[1].Name)
		b.emit(&ir.Reach{Name: t.Args[0].Name, Arity: arity, Exact: true})
	case "runs_goal_if":
		b.emit(&ir.Reach{IfText: t.Name})
	case "note":
		b.note(t.Name)
	case "untabled":
		module, goal := t.Args[0].Name, t.Args[1] // one qualifier only: the predicate itself may be :/2
		b.call(Untabled(project.Key{Module: module, Name: goal.Name, Arity: len(goal.Args)}), goal.Args, false)
	default:
		return false
	}
	return true
}

// Untabled returns the key under which a predicate with moded tabling keeps its own clauses.
func Untabled(k project.Key) project.Key {
	k.Name += "\x00untabled"
	return k
}

// made returns a new variable on which the action has been taken.
func (b *builder) made(action ir.Action) *ir.Term {
	v := b.temp()
	b.effect(action, v)
	return v
}

func (b *builder) binaryWord(name string, x, y *ir.Term, at site) bool {
	if how, ok := holdings[name]; ok {
		b.holds(y, how, x)
		return true
	}
	if action, ok := binaryActions[name]; ok {
		b.effect2(action, x, y)
		return true
	}
	switch name {
	case "unify":
		b.unify(x, y, false)
	case "identical":
		b.unify(x, y, true)
	case "copy":
		b.unify(y, b.copied(x), false)
	case "one_of":
		b.known.among(x, y)
	case "signature":
		args, _ := x.Elements()
		patterns, _ := y.Elements()
		b.signed(args, []ir.Signature{{Patterns: patterns}}, func() {})
	case "mutates":
		b.mutates(nil, x, y)
	case "later":
		b.later(x, y.Name, at)
	case "calls_name":
		b.callsName(x, y)
	case "calls_univ":
		b.callsUniv(x, y)
	case "calls_same":
		if goal, _ := b.stripped(y, at); goal.IsVar() {
			b.known.calls(x, goal.Name)
		}
	default:
		return false
	}
	return true
}

// mutates stores a value inside a target, at an argument that may be nil for any place.
func (b *builder) mutates(index, target, value *ir.Term) {
	b.note("Destructive assignment: the change is followed through this term's variables, but not through other names for it.")
	b.emit(&ir.Effect{Action: ir.Mutates, Term: b.use(target), Other: b.use(value), Index: index})
	b.known.assigned, b.code.Assigns = true, true
}

// callsName records that t has the given name, unless a goal of that name could run other goals, or have lasting effects.
func (b *builder) callsName(t, name *ir.Term) {
	if name = b.known.value(name); name.Kind == prolog.Atom && !xref.RunsGoals(name.Name) && !stdlib.TraitsNamed(name.Name).Has(ir.HazardousTraits) {
		b.known.calls(t, name.Name)
	}
}

// callsUniv records what t is after t =.. list.
func (b *builder) callsUniv(t, list *ir.Term) {
	items, proper := list.Elements()
	if len(items) == 0 {
		return
	}
	if name := b.known.value(items[0]); proper && name.Kind == prolog.Atom {
		b.known.equal(t, ir.New(name.Name, items[1:]...))
	} else {
		b.callsName(t, name)
	}
}

func (b *builder) ternaryWord(name string, x, y, z *ir.Term, at site) bool {
	switch name {
	case "solutions":
		list := b.temp()
		b.solutions(&ir.Undo{}, y, at, []*ir.Term{x}, []*ir.Term{list})
		b.unify(z, list, false)
	case "mutates":
		b.mutates(x, y, z)
	case "stores":
		b.store(spaceNamed(x), y, z)
	case "fetches":
		b.fetch(spaceNamed(x), y, z)
	case "grouped_solutions":
		b.groupedSolutions(x, y, z, at)
	case "grammar":
		b.phrase(x, y, z, at.inner())
	default:
		return false
	}
	return true
}

func spaceNamed(t *ir.Term) ir.Space { return ir.Space(slices.Index(ir.Spaces, t.Name)) }

// phrase lowers a grammar body that is passed as an argument.
func (b *builder) phrase(t, s0, s *ir.Term, at site) {
	t, at = unwrapped(t, at)
	b.expand(t, func() { b.grammar(t, s0, s, at) })
}
