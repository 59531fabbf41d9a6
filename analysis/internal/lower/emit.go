package lower

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/domains"
)

// temp returns a new hidden variable.
func (b *builder) temp() *ir.Term {
	b.code.Vars++
	return ir.NewVar(ir.Var(b.code.Vars - 1))
}

func (b *builder) emit(step ir.Step) { b.steps = append(b.steps, step) }

// sequence returns the steps that lower emits.
func (b *builder) sequence(lower func()) []ir.Step {
	outer := b.steps
	b.steps = nil
	lower()
	steps := b.steps
	b.steps = outer
	return steps
}

// use records that the current step needs t's variables. The term may be nil.
func (b *builder) use(t *ir.Term) ir.Operand {
	if t == nil {
		return ir.Operand{Abstract: b.Domain.Structure(nil)}
	}
	b.life.touch(t)
	return ir.Operand{Term: t, Abstract: t.Abstract(b.Domain)}
}

func (b *builder) effect(action ir.Action, t *ir.Term) { b.effect2(action, t, nil) }

func (b *builder) effect2(action ir.Action, t, other *ir.Term) {
	b.emit(&ir.Effect{Action: action, Term: b.use(t), Other: b.use(other)})
}

// literal emits the steps of the goal t, with a point if t is in the source.
func (b *builder) literal(t *ir.Term, at site, lower func()) {
	outer := b.point
	step := &ir.Literal{Point: b.pointOf(t, at)}
	if step.Point == ir.NoPoint && b.life.inLiteral() {
		lower()
		return
	}
	if step.Point != ir.NoPoint {
		b.point = step.Point
	}
	b.life.open(&step.Dead, literalScope)
	b.life.touch(t)
	step.Body = b.sequence(lower)
	b.life.touch(t)
	b.life.close()
	b.point = outer
	b.emit(step)
}

var nothing = ir.Tuple()

// hidden emits steps that belong to no literal of the source.
func (b *builder) hidden(lower func()) { b.literal(nothing, site{}, lower) }

func (b *builder) pointOf(t *ir.Term, at site) int {
	if t.Node == 0 {
		return ir.NoPoint
	}
	point, ok := b.points[t.Node]
	if ok {
		if b.emitted != nil {
			b.emitted[point] = true
		}
		return point
	}
	if b.code.Generic != b.code {
		return ir.NoPoint
	}
	b.points[t.Node] = len(b.code.Points)
	b.code.Points = append(b.code.Points, ir.Point{Term: b.asWritten(t), Tried: at.tried, Caught: at.caught, Nested: b.point != ir.NoPoint})
	return len(b.code.Points) - 1
}

// asWritten returns the term of the source that t stands for. It differs once its dict accesses have been evaluated.
func (b *builder) asWritten(t *ir.Term) *ir.Term {
	for _, part := range []*ir.Term{b.code.Source.Guard, b.code.Source.Body} {
		if part != nil && part.Dicts {
			part.Walk(func(written *ir.Term) bool {
				if written.Node == t.Node {
					t = written
				}
				return written.Dicts && written.Node < t.Node
			})
		}
	}
	return t
}

// note tells the user about the current literal.
func (b *builder) note(text string) {
	if b.point != ir.NoPoint && b.code.Generic == b.code {
		if p := &b.code.Points[b.point]; !slices.Contains(p.Notes, text) {
			p.Notes = append(p.Notes, text)
		}
	}
}

// alternative is one branch of an Or. It may have no condition.
type alternative struct{ condition, then func() }

func (b *builder) or(alternatives ...alternative) {
	step := &ir.Or{}
	b.life.open(&step.Dead, constructScope)
	var learnt map[ir.Var][]*ir.Term
	for _, a := range alternatives {
		b.branch(func() {
			mark := b.known.mark()
			var branch ir.Branch
			if a.condition != nil {
				branch.If = append([]ir.Step{}, b.sequence(a.condition)...)
			}
			branch.Then = b.sequence(a.then)
			learnt = b.known.alsoSince(mark, learnt, step.Branches == nil)
			step.Branches = append(step.Branches, branch)
		})
	}
	for v, terms := range learnt {
		b.known.oneOf(v, terms)
	}
	b.life.close()
	b.emit(step)
}

// either is or without conditions.
func (b *builder) either(branches ...func()) {
	alternatives := make([]alternative, len(branches))
	for i, branch := range branches {
		alternatives[i].then = branch
	}
	b.or(alternatives...)
}

func (b *builder) undo(step *ir.Undo, lower func()) {
	b.life.open(&step.Dead, constructScope)
	b.branch(func() { step.Body = b.sequence(lower) })
	b.life.close()
	b.emit(step)
	for _, collect := range step.Collects {
		b.life.touchVar(collect.Into)
	}
}

// branch lowers code whose bindings do not hold after it.
func (b *builder) branch(lower func()) {
	mark := b.known.mark()
	b.life.open(nil, branchScope)
	lower()
	b.life.close()
	b.known.restore(mark)
}

// unify emits x = y, or with identical x == y.
func (b *builder) unify(x, y *ir.Term, identical bool) {
	u := &b.unifier
	u.Number = ir.InOneClause
	if b.known.differ(x, y) || !u.Unify(x, y) || u.Cyclic && b.FiniteTrees {
		b.effect(ir.Fail, nil)
		return
	}
	b.life.touch(x)
	b.life.touch(y)
	vars := b.Domain.Either(x.VarSet(b.Domain), y.VarSet(b.Domain))
	b.emit(&ir.Unify{X: x, Y: y, Vars: vars, Bindings: u.Bindings(b.Domain), Identical: identical})
	if !u.Cyclic {
		b.known.equal(x, y)
	}
}

// holds unifies t with a term that has run-time variables of from.
func (b *builder) holds(t *ir.Term, how domains.Holding, from *ir.Term) {
	b.unify(t, b.derived(how, from, nil), false)
	if step, ok := b.steps[len(b.steps)-1].(*ir.Unify); ok {
		step.Derived = true
	}
}

// signed emits the steps of a built-in with its signatures.
func (b *builder) signed(args []*ir.Term, signatures []ir.Signature, lower func()) {
	if !b.Shapes || signatures == nil {
		lower()
		return
	}
	all := ir.Tuple(args...)
	b.life.touch(all)
	step := &ir.Signed{Args: args, Vars: all.VarSet(b.Domain), Signatures: signatures, Body: b.sequence(lower)}
	b.life.touch(all)
	b.emit(step)
}

// derived returns a new variable that holds run-time variables of from, but none of except's.
func (b *builder) derived(how domains.Holding, from, except *ir.Term) *ir.Term {
	into := b.temp()
	b.emit(&ir.Derive{How: how, From: b.use(from), Except: b.use(except).Vars(), Into: into.Var})
	b.life.touch(into)
	return into
}

// copied returns a renamed copy of t, as copy_term/2 makes it.
func (b *builder) copied(t *ir.Term) *ir.Term {
	renamed, copies := b.renamed(t, nil)
	b.copyTo(copies)
	return renamed
}

// renamed returns t with a new variable for each that is not kept, and the moves from the old to the new.
func (b *builder) renamed(t *ir.Term, kept []ir.Var) (*ir.Term, []domains.Move) {
	var moves []domains.Move
	copies := map[ir.Var]ir.Var{}
	for _, v := range kept {
		copies[v] = v
	}
	return t.Detached(func(v ir.Var) ir.Var {
		if _, ok := copies[v]; !ok {
			copies[v] = b.temp().Var
			moves = append(moves, domains.Move{From: v, To: copies[v]})
		}
		return copies[v]
	}), moves
}

func (b *builder) copyTo(moves []domains.Move) {
	for _, m := range moves {
		b.life.touchVar(m.From)
		b.life.touchVar(m.To)
	}
	b.emit(&ir.Copy{Renaming: b.Domain.Renaming(moves)})
}
