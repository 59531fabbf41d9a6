package check

import (
	"slices"
	"sync"
	"unicode/utf8"

	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/models"
	"shlin/analysis/internal/solve"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

// The solver joins the shapes that pass through one call, and the elements of a list, so a wrong term can hide behind
// a right one. This file follows one argument by itself down the solution's calls, models such as maplist/3 included.

// maxFollowed bounds the clauses that are tried for one argument.
const maxFollowed = 200

// follower follows one term. A site's known shapes are those that the term alone gives to variables.
type follower struct {
	*flowPass
	left int
	// open are the calls being looked into. To meet one again is no way to succeed.
	open []followedCall
}

type followedCall struct {
	node  *solve.Node
	given []shape.Shape
}

// follow returns why one of the terms that a literal's own clause makes cannot pass through its call, or nil.
func (c *flowPass) follow(s site) *trouble {
	calls := c.callsAt(s.Outcome, s.point)
	if len(calls) != 1 || s.before().Shapes == nil || len(s.Outcome.Code.Points) > longestClause {
		return nil
	}
	call := s.Outcome.Calls[calls[0]].Step
	writtenShapes := sync.OnceValue(func() []shape.Shape { return c.writtenShapes(s) })
	sources := sync.OnceValue(func() sources { return c.sources(s) })
	for i, arg := range call.Args {
		place := slices.IndexFunc(s.goal().Args, func(t *ir.Term) bool { return t.Node == arg.Node })
		own := c.ShapeAt(s.before(), arg)
		if place < 0 || !isTelling(own) {
			continue
		}
		o := offender{arg, place, shape.Any}
		if written := c.ShapeWith(arg, writtenShapes()); isTelling(written) {
			own, o.wanted = written, shape.None
		} else if len(sources().of(arg)) > 0 {
			continue
		}
		given := make([]shape.Shape, len(call.Args))
		given[i] = own
		f := follower{flowPass: c, left: maxFollowed}
		c.longStrings = hasOnlyLongStrings(arg)
		t, fails := f.call(s, call, given)
		if c.longStrings = false; fails && t != nil && needs(s.Outcome.Code.Body, s.point, call) && !c.assigns() {
			return c.blame(s, *t, []offender{o})
		}
	}
	return nil
}

// hasOnlyLongStrings reports whether a term shows all its strings, and none is a single character, which arithmetic takes for its code.
func hasOnlyLongStrings(t *ir.Term) bool {
	long := t.Ground
	t.Walk(func(t *ir.Term) bool {
		long = long && t.Kind != prolog.Hole && (t.Kind != prolog.String || utf8.RuneCountInString(t.Name) != 1)
		return long
	})
	return long
}

func isTelling(s shape.Shape) bool { return s != shape.Any && s != shape.Ground }

// assigns reports whether the program may change a term in place, so that it need not keep the shape that it was made with.
func (c *flowPass) assigns() bool {
	return slices.ContainsFunc(c.Solution.Nodes, func(n *solve.Node) bool {
		return slices.ContainsFunc(n.Visits, func(v solve.Visit) bool { return v.Link.Code.Assigns })
	})
}

// needs reports whether the literal at a point cannot succeed unless a call does.
func needs(steps []ir.Step, point int, call *ir.Call) bool {
	return slices.ContainsFunc(steps, func(step ir.Step) bool {
		switch step := step.(type) {
		case *ir.Literal:
			return step.Point == point && makes(step.Body, call) || needs(step.Body, point, call)
		case *ir.Signed:
			return needs(step.Body, point, call)
		case *ir.Undo:
			return needs(step.Body, point, call)
		case *ir.Or:
			return slices.ContainsFunc(step.Branches, func(b ir.Branch) bool { return needs(b.If, point, call) || needs(b.Then, point, call) })
		}
		return false
	})
}

func makes(steps []ir.Step, call *ir.Call) bool {
	return slices.ContainsFunc(steps, func(step ir.Step) bool {
		signed, ok := step.(*ir.Signed)
		return step == call || ok && makes(signed.Body, call)
	})
}

// call reports whether no clause can answer a call whose arguments have the given shapes. The reason may be nil.
func (f *follower) call(s site, call *ir.Call, given []shape.Shape) (best *trouble, fails bool) {
	index := slices.IndexFunc(s.Outcome.Calls, func(made solve.CallSite) bool { return made.Step == call })
	p := f.Program.Predicate(call.Goal.Callee)
	if index < 0 || p == nil && !models.IsModule(call.Goal.Callee.Module) || p != nil && (p.Tabled || !f.isClosed(p) || f.isFaulty(p)) {
		return nil, false
	}
	n := s.Callees[index].Node
	if slices.ContainsFunc(f.open, func(o followedCall) bool { return o.node == n && slices.Equal(o.given, given) }) {
		return nil, true
	}
	f.open = append(f.open, followedCall{n, given})
	defer func() { f.open = f.open[:len(f.open)-1] }()
	entered := map[*ir.Code]bool{}
	for i := range n.Visits {
		visit := describe.Visit{Visit: &n.Visits[i], Node: n}
		if f.left--; f.left < 0 {
			return nil, false
		}
		known, ok := f.enter(visit, given)
		if !ok {
			continue
		}
		entered[visit.Link.Code.Generic] = true
		t, fails := f.steps(site{visit, ir.NoPoint, &known}, visit.Outcome.Code.Body)
		if !fails {
			return nil, false
		}
		if t == nil {
			continue
		}
		// An error that is certain keeps the later clauses from being tried.
		if t.atOnce = t.atOnce && len(entered) == 1 && f.mustEnter(visit, given); t.atOnce && t.raises {
			return t, true
		}
		best = better(best, t)
	}
	if p != nil && (best == nil || best.isSelection) {
		if m := f.headMismatch(s, call, entered, p); m != nil {
			return &trouble{mismatch: m, way: m.accepting}, true
		}
	}
	return best, true
}

func better(a, b *trouble) *trouble {
	if a == nil || b != nil && b.rank(false) > a.rank(false) {
		return b
	}
	return a
}

// enter returns what a clause's head gives its variables, and whether it may match.
func (f *follower) enter(visit describe.Visit, given []shape.Shape) ([]shape.Shape, bool) {
	if !enters(visit) {
		return nil, false
	}
	code := visit.Link.Code
	known := make([]shape.Shape, code.Vars)
	for i, s := range given {
		// A clause that is specialised for a closure takes only that closure's variables.
		if (code == code.Generic || visit.Link.Args[i] == visit.Node.Goal.Args[i]) && !f.narrow(known, code.Params[i], s) {
			return nil, false
		}
	}
	return known, true
}

// narrow notes that a term has a shape, and reports whether it can.
func (f *follower) narrow(known []shape.Shape, t *ir.Term, s shape.Shape) bool {
	switch {
	case !isTelling(s) || t.Dicts:
		return true
	case t.IsVar():
		known[t.Var] = f.S.Meet(known[t.Var], s)
		return known[t.Var] != shape.None
	case f.S.Meet(f.ShapeWith(t, nil), s) == shape.None:
		return false
	case t.Ground || t.IsQualifiedAtRunTime():
		return true
	}
	parts, ok := f.S.Arguments(nil, s, t.Name, len(t.Args))
	return !ok || slices.EqualFunc(t.Args, parts, func(arg *ir.Term, part shape.Shape) bool { return f.narrow(known, arg, part) })
}

// holds reports whether a term has a part of the one being followed.
func (s site) holds(t *ir.Term) bool {
	return !t.Ground && slices.ContainsFunc(t.Occurrences(nil), func(v ir.Var) bool { return (*s.known)[v] != shape.Any })
}

// steps reports whether one of a sequence must fail or raise, and why.
func (f *follower) steps(s site, steps []ir.Step) (t *trouble, fails bool) {
	for _, step := range steps {
		switch step := step.(type) {
		case *ir.Literal:
			t, fails = f.literal(s, step)
		case *ir.Signed:
			if t, refused := f.violation(s, step); refused {
				return t, t != nil
			}
			t, fails = f.steps(s, step.Body)
		case *ir.Unify:
			t, fails = nil, !f.unify(s, step)
		case *ir.Call:
			t, fails = f.passOn(s, step)
		case *ir.Or:
			t, fails = f.branches(s, step)
		case *ir.Undo:
			t, _ = f.steps(s.apart(), step.Body)
			fails = t != nil && t.raises && t.atOnce
		}
		if fails {
			return t, true
		}
	}
	return nil, false
}

// apart returns a site whose knowledge can be narrowed on its own.
func (s site) apart() site {
	known := slices.Clone(*s.known)
	return site{s.Visit, s.point, &known}
}

// branches reports whether all alternatives fail, or the first raises before another can be tried.
func (f *follower) branches(s site, or *ir.Or) (best *trouble, fails bool) {
	for i, branch := range or.Branches {
		t, fails := f.steps(s.apart(), slices.Concat(branch.If, branch.Then))
		if !fails {
			return nil, false
		}
		if t != nil {
			if t.atOnce = t.atOnce && i == 0; t.atOnce && t.raises {
				return t, true
			}
		}
		best = better(best, t)
	}
	return best, len(or.Branches) > 0
}

func (f *follower) literal(s site, step *ir.Literal) (*trouble, bool) {
	if step.Point != ir.NoPoint {
		s.point = step.Point
	}
	if step.Point != ir.NoPoint && f.isWritten(s) && s.holds(s.goal()) && !s.before().State.IsBottom() {
		if m := f.typeMismatch(s); m != nil {
			return f.stopAt(s, m)
		}
		if m := f.testMismatch(s); m != nil && !isNegated(s.goal()) {
			return f.stopAt(s, m)
		}
	}
	return f.steps(s, step.Body)
}

// isWritten tells a literal of the program from one of a model.
func (f *follower) isWritten(s site) bool {
	return s.point != ir.NoPoint && f.Source(s.Link.Code) != nil
}

// violation reports whether a built-in refuses an argument. In a model's clause, that built-in is the program's closure.
func (f *follower) violation(s site, step *ir.Signed) (t *trouble, refused bool) {
	for _, signature := range step.Signatures {
		if signature.Kind != ir.Required {
			continue
		}
		i, wanted := f.Violation(signature, step.Args, *s.known)
		if i < 0 {
			continue
		}
		o := offender{step.Args[i], i, wanted}
		if f.isWritten(s) {
			t, _ = f.stopAt(s, f.refusal(s, o, f.inWords(wanted)))
		} else if s.holds(o.term) {
			t = &trouble{mismatch: &mismatch{
				site: s, offenders: []offender{o}, given: f.shapeAt(s, o.term), taker: "the closure", wanted: f.inWords(wanted), raises: true, isStructural: true,
			}}
		}
		return t, true
	}
	return nil, false
}

// stopAt ends the search at a mismatch. One that the clause has whatever it is given is not the followed term's.
func (f *follower) stopAt(s site, m *mismatch) (*trouble, bool) {
	if o := m.offenders[0]; s.Outcome.Code.Points[s.point].Caught || o.wanted != shape.Any && f.S.Meet(f.ShapeWith(o.term, nil), o.wanted) == shape.None && !m.isSelection ||
		!slices.ContainsFunc(m.offenders, func(o offender) bool { return s.holds(o.term) }) {
		return nil, false
	}
	return &trouble{
		mismatch: m, screened: f.isScreened(s, m.offenders[0].term), atOnce: isFirst(s),
		way: []source.Step{{Place: f.placeOf(s), Text: m.taker + " needs " + m.wanted + " here"}},
	}, true
}

// isFirst reports whether no goal before a literal can fail.
func isFirst(s site) bool {
	return !slices.ContainsFunc(s.Outcome.Code.Points, func(p ir.Point) bool {
		return p.Term.Node < s.goal().Node && !contains(p.Term, s.goal()) && !traitsOfGoal(p.Term).Has(stdlib.Prints)
	})
}

// unify passes what is known of either side to the other, and reports whether they may match.
func (f *follower) unify(s site, step *ir.Unify) bool {
	for _, sides := range [][2]*ir.Term{{step.X, step.Y}, {step.Y, step.X}} {
		if from := sides[0]; !step.Derived && from.IsVar() && !f.narrow(*s.known, sides[1], (*s.known)[from.Var]) {
			return false
		}
	}
	return true
}

func (f *follower) passOn(s site, call *ir.Call) (*trouble, bool) {
	given, without := make([]shape.Shape, len(call.Args)), make([]shape.Shape, len(call.Args))
	for i, arg := range call.Args {
		if s.holds(arg) {
			given[i], without[i] = f.ShapeWith(arg, *s.known), f.ShapeWith(arg, nil)
		}
	}
	if !slices.ContainsFunc(given, isTelling) {
		return nil, false
	}
	t, fails := f.call(s, call, given)
	if t == nil {
		return nil, fails
	}
	if slices.ContainsFunc(without, isTelling) {
		if _, anyway := f.call(s, call, without); anyway {
			return nil, false
		}
	}
	if s.point != ir.NoPoint {
		t.atOnce = t.atOnce && isFirst(s)
		t.screened = t.screened || f.isWritten(s) && slices.ContainsFunc(call.Args, func(arg *ir.Term) bool { return s.holds(arg) && f.isScreened(s, arg) })
	}
	if f.isWritten(s) && len(t.way) < maxChain {
		t.way = append([]source.Step{{Place: f.placeOf(s), Text: "it is passed on here"}}, t.way...)
	}
	return t, true
}
