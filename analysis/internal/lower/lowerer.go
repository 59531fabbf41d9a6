// Package lower turns clauses into steps on abstract states. It expands control
// constructs, grammar rules, closures and the macros of built-ins, and works
// out where each variable dies. It does not evaluate anything.
package lower

import (
	"shlin/analysis/internal/fault"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/models"
	"shlin/domains"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// Lowerer lowers the clauses of one program, as it changes over time.
type Lowerer struct {
	Domain *domains.Domain
	Models *models.Library
	// Resolve returns the meaning of a name in a module of the program.
	Resolve func(project.Key) *ir.Use
	// KeepAll keeps every variable of a clause in the state at every point.
	KeepAll     bool
	FiniteTrees bool
	// Shapes emits the steps that only shapes and the store need.
	Shapes bool

	goals     map[string]*ir.Goal
	key       []byte
	numbering ir.Numbering
	unifier   ir.Unifier

	// These serve the clause being lowered. They are here to be used again for the next.
	life liveness
	// points maps a literal's Node to its place in the code's Points.
	points map[int32]int
}

// Goals returns the number of different goals so far.
func (l *Lowerer) Goals() int { return len(l.goals) }

// Goal returns the one Goal for a call, and the call's variables in the
// goal's order. The slice is valid until the next use of l.
func (l *Lowerer) Goal(callee project.Key, args []*ir.Term, generation int) (*ir.Goal, []ir.Var) {
	l.numbering.Reset()
	key := ir.AppendName(ir.AppendName(l.key[:0], callee.Module), callee.Name)
	for _, arg := range args {
		key = arg.AppendKey(key, l.numbering.Of)
	}
	key = append(key, byte(generation))
	l.key = key
	goal := l.goals[string(l.key)]
	if goal == nil {
		goal = &ir.Goal{ID: len(l.goals), Callee: callee, Vars: len(l.numbering.Vars), Generation: generation}
		goal.Args = make([]*ir.Term, len(args))
		for i, arg := range args {
			goal.Args[i] = arg.Detached(l.numbering.Of)
		}
		if l.goals == nil {
			l.goals = map[string]*ir.Goal{}
		}
		l.goals[string(l.key)] = goal
	}
	return goal, l.numbering.Vars
}

// builder lowers one clause.
type builder struct {
	*Lowerer
	code *ir.Code
	// steps is the sequence under construction.
	steps []ir.Step
	// known maps a variable to the term that it certainly equals, or to a variable that says what it calls.
	known knowledge
	// emitted holds the points that a specialisation has steps for.
	emitted map[int]bool
	// point is the literal being lowered.
	point int
	// nesting counts the macros and closures being expanded, and expansions all since it was last zero.
	nesting, expansions int
}

// site is where a goal stands.
type site struct {
	// module is where its name resolves. If it is empty, that is only known at run time.
	module string
	// qualifier is the variable that holds the module then, if there is one.
	qualifier *ir.Term
	// direct is set in the clause's own conjunction, where a cut commits to the clause.
	direct        bool
	tried, caught bool
}

func (s site) inner() site {
	s.direct = false
	return s
}

func (s site) trying() site {
	s.direct, s.tried = false, true
	return s
}

// Lower returns the code of a clause.
func (l *Lowerer) Lower(c *ir.Clause) *ir.Code {
	code := &ir.Code{Source: c, Vars: c.Vars}
	code.Generic = code
	return l.build(code, c.Guard, c.Body, nil)
}

// Closure is a term that a goal passes for a variable of the head.
type Closure struct {
	Var ir.Var
	// Term is over the specialisation's extra variables, numbered from 0.
	Term *ir.Term
}

// Specialise returns generic's code for calls that pass the given closures. It
// has extra parameters, one for each variable of the closures.
func (l *Lowerer) Specialise(generic *ir.Code, closures []Closure, extra, generation int) *ir.Code {
	c := generic.Source
	code := &ir.Code{Source: c, Vars: c.Vars + extra, Generic: generic, Points: generic.Points, Generation: generation}
	passed := map[ir.Var]*ir.Term{}
	for _, closure := range closures {
		passed[closure.Var] = closure.Term.Detached(func(v ir.Var) ir.Var { return v + ir.Var(c.Vars) })
	}
	substitute := func(t *ir.Term) *ir.Term {
		if t == nil {
			return nil
		}
		return t.Substitute(func(v *ir.Term) *ir.Term { return inPlaceOf(v, passed[v.Var]) })
	}
	params := make([]*ir.Term, extra)
	for i := range params {
		params[i] = ir.NewVar(ir.Var(c.Vars + i))
	}
	return l.build(code, substitute(c.Guard), substitute(c.Body), params)
}

// inPlaceOf returns value, marked as standing where the variable v does, or v if there is no value.
func inPlaceOf(v, value *ir.Term) *ir.Term {
	if value == nil {
		return v
	}
	placed := *value
	placed.Node, placed.Passed = v.Node, true
	return &placed
}

func (l *Lowerer) build(code *ir.Code, guard, body *ir.Term, extraParams []*ir.Term) *ir.Code {
	c := code.Source
	code.Fresh = domains.NoVars
	if c.Head != nil {
		code.Params = c.Head.Args
	}
	if c.Form == lang.Fact && !c.Broken && (c.Head == nil || !c.Head.Dicts) {
		code.Params = append(code.Params[:len(code.Params):len(code.Params)], extraParams...)
		return code
	}
	b := &builder{Lowerer: l, code: code, point: ir.NoPoint}
	b.life.start()
	if len(b.points) > 64 || b.points == nil {
		b.points = map[int32]int{} // clearing a large map would cost its size for every clause
	}
	clear(b.points)
	if code.Generic != code {
		b.emitted = map[int]bool{}
		for i, p := range code.Points {
			b.points[p.Term.Node] = i
		}
	}
	lists := b.head(extraParams)
	b.guarded(func() { b.clause(guard, body, lists) })
	code.Incomplete = code.Generic != code && (code.Fault != "" || len(b.emitted) < len(code.Generic.Points))
	return code
}

// guarded runs lower. If that panics, the clause gets a body that may do anything, and the rest of the program goes on.
func (b *builder) guarded(lower func()) {
	code := b.code
	defer func() {
		if r := recover(); r != nil {
			if domains.IsInterrupt(r) {
				panic(r)
			}
			code.Fault, code.Points, code.Calls = fault.Recovered(r), nil, nil
			code.Body = []ir.Step{
				&ir.Effect{Action: ir.Unknown, Term: b.use(ir.Tuple(code.Params...)), Other: b.use(nil)},
				&ir.Reach{Module: code.Source.Module},
			}
		}
	}()
	lower()
	code.Body = b.steps
	b.life.finish(b.Domain)
}

// head completes the parameters, and returns a grammar rule's two lists.
func (b *builder) head(extraParams []*ir.Term) (lists []*ir.Term) {
	code, c := b.code, b.code.Source
	if c.Form.IsGrammar() {
		lists = []*ir.Term{b.temp(), b.temp()}
	}
	var accesses []access
	if c.Head != nil && c.Head.Dicts {
		code.Params = c.Head.MapArgs(func(_ int, arg *ir.Term) *ir.Term { return b.withoutAccesses(arg, &accesses) }).Args
	}
	code.Params = append(append(code.Params[:len(code.Params):len(code.Params)], lists...), extraParams...)
	for _, param := range code.Params {
		var small [16]ir.Var
		b.life.keep(param.Occurrences(small[:0]))
	}
	if b.KeepAll {
		all := make([]ir.Var, c.Vars)
		for v := range all {
			all[v] = ir.Var(v)
		}
		b.life.keep(all)
		code.Fresh = b.Domain.Without(b.Domain.Set(all...), ir.Tuple(code.Params...).VarSet(b.Domain))
	}
	for _, a := range accesses {
		// It is evaluated somewhere in the body.
		b.hidden(func() { b.effect(ir.Unknown, ir.Tuple(a.dict, a.key, a.value)) })
	}
	return lists
}

func (b *builder) clause(guard, body *ir.Term, lists []*ir.Term) {
	c := b.code.Source
	at := site{module: c.Module, direct: true}
	if c.Broken {
		b.broken(body, lists, at)
		return
	}
	switch c.Form {
	case lang.GrammarRule:
		b.grammarRule(guard, body, lists[0], lists[1], at)
	case lang.Guarded, lang.GuardedGrammar:
		if guard != nil && c.Form == lang.GuardedGrammar && lang.IsList(guard) {
			b.effect(ir.Cut, nil)
			b.grammarRule(guard, body, lists[0], lists[1], at)
			return
		}
		if guard != nil && c.Form == lang.GuardedGrammar {
			rest := b.temp()
			b.grammar(guard, lists[0], rest, at.trying())
			lists = []*ir.Term{rest, lists[1]}
		} else if guard != nil {
			b.body(guard, at.trying())
		}
		b.effect(ir.Cut, nil)
		b.rest(body, lists, at)
	default:
		b.rest(body, nil, at)
	}
}

func (b *builder) rest(body *ir.Term, lists []*ir.Term, at site) {
	if body != nil && lists != nil {
		b.grammar(body, lists[0], lists[1], at)
	} else if body != nil {
		b.body(body, at)
	}
}

// broken lowers a half-typed clause. What is there of the body still makes its
// calls, and the clause may succeed in any way, so its callers stay alive.
func (b *builder) broken(body *ir.Term, lists []*ir.Term, at site) {
	if body != nil {
		b.undo(&ir.Undo{}, func() { b.rest(body, lists, at.trying()) })
	}
	b.hidden(func() { b.effect(ir.Unknown, ir.Tuple(b.code.Params...)) })
}
