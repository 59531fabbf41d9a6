package check

import (
	"slices"

	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

// This file finds why a goal cannot succeed. It goes down to the mismatch that stops it,
// and then back up with the offending term, for as long as that comes from the caller.

// site is a literal under one call pattern.
type site struct {
	describe.Visit
	point int
	// known, if set, stands in for the solution's shapes of the variables.
	known *[]shape.Shape
}

func (c *flowPass) shapeAt(s site, t *ir.Term) shape.Shape {
	if s.known != nil {
		return c.ShapeWith(t, *s.known)
	}
	return c.ShapeAt(s.before(), t)
}

// shapeInAll returns the shape of a term before a literal, over all the patterns that reach it.
func (c *flowPass) shapeInAll(generic *ir.Code, point int, t *ir.Term) shape.Shape {
	all := shape.None
	for _, visit := range c.Visits(generic) {
		if s := (site{Visit: visit, point: point}); !s.before().State.IsBottom() {
			all = c.S.Join(all, c.shapeAt(s, t))
		}
	}
	return all
}

func (s site) goal() *ir.Term       { return s.Outcome.Code.Points[s.point].Term }
func (s site) before() solve.Record { return s.Outcome.Points[s.point].Before }
func (s site) fails() bool          { return s.Outcome.Points[s.point].After.State.IsBottom() }

// trouble is why a literal or a call cannot succeed.
type trouble struct {
	// mismatch is nil if the failure is deliberate, or another check's business.
	*mismatch
	// blamed is the literal that is to blame so far, and passed what it hands on towards the mismatch.
	blamed site
	passed []offender
	// settled is set once the offending term is known not to come from the caller, and written if it stands in the text.
	settled, written bool
	// screened is set if an earlier goal looks at the term, and so may keep it from the mismatch.
	screened bool
	// atOnce is set if nothing at all can fail on the way to the mismatch.
	atOnce bool
	// way leads from the blamed literal down to the mismatch.
	way []source.Step
}

// mustRaise tells an error from a mismatch at which the call may also just fail.
func (t *trouble) mustRaise() bool { return t.mismatch != nil && t.raises && !t.screened }

// These troubles get no report: one is meant, and the other is another check's business or beyond these.
var deliberate, elsewhere = &trouble{settled: true}, &trouble{settled: true}

// troubleAt returns why a literal that is reached cannot succeed. It is nil if it may succeed, or if no reason can be named.
func (c *flowPass) troubleAt(s site) *trouble {
	if m := c.typeMismatch(s); m != nil {
		return c.blame(s, trouble{mismatch: m}, m.offenders)
	}
	goal := s.goal()
	if call, callee := c.ownCall(s); call != nil {
		return c.troubleInCall(s, call, callee)
	}
	if !s.fails() {
		return nil
	}
	isHere := func(u solve.UnboundSite) bool { return u.Point == s.point }
	switch m := c.testMismatch(s); {
	case m != nil:
		return c.blame(s, trouble{mismatch: m}, m.offenders)
	case traitsOfGoal(goal).Has(stdlib.Leaves):
		return deliberate
	case slices.ContainsFunc(s.Outcome.Unbound, isHere) || len(c.callsAt(s.Outcome, s.point)) > 0:
		return elsewhere
	}
	return nil
}

func traitsOfGoal(t *ir.Term) stdlib.Traits {
	if !t.IsCallable() {
		return 0
	}
	return stdlib.TraitsOf(t.Name, len(t.Args))
}

// ownCall returns the call of one of the program's predicates that is all of a literal, or nil.
func (c *flowPass) ownCall(s site) (*ir.Call, *solve.Node) {
	if calls := c.callsAt(s.Outcome, s.point); len(calls) == 1 {
		if call := s.Outcome.Calls[calls[0]].Step; call.Goal.Callee.Name == s.goal().Name && c.Program.Predicate(call.Goal.Callee) != nil {
			return call, s.Callees[calls[0]].Node
		}
	}
	return nil, nil
}

func (c *flowPass) troubleInCall(s site, call *ir.Call, callee *solve.Node) *trouble {
	p := c.Program.Predicate(call.Goal.Callee)
	if !c.isClosed(p) || c.isFaulty(p) {
		return failing(s, elsewhere)
	}
	if m := c.wrapperMismatch(s, p); m != nil {
		return c.blame(s, trouble{mismatch: m, way: m.accepting}, m.offenders)
	}
	below := c.troubleOf(callee)
	if below != nil && below.settled {
		return below
	}
	// A test that turns the call away from one clause says less than the heads that turn it away from the others.
	if s.fails() && (below == nil || below.isSelection) {
		entered := map[*ir.Code]bool{}
		for _, visit := range callee.Visits {
			entered[visit.Link.Code.Generic] = entered[visit.Link.Code.Generic] || !visit.Outcome.Entry.State.IsBottom()
		}
		if m := c.headMismatch(s, call, entered, p); m != nil {
			return c.blame(s, trouble{mismatch: m, way: m.accepting}, m.offenders)
		}
	}
	if below == nil {
		return nil
	}
	lifted := *below
	if len(lifted.way) < maxChain {
		lifted.way = append([]source.Step{{Place: c.placeOf(below.blamed), Text: stepText(below)}}, below.way...)
	}
	return c.blame(s, lifted, c.lift(below, call))
}

func (c *flowPass) placeOf(s site) source.Place { return c.Place(c.Source(s.Link.Code), s.point) }

// dialectAt returns that of a literal's file.
func (c *flowPass) dialectAt(s site) prolog.Dialect {
	if clause := c.Source(s.Link.Code); clause != nil {
		return clause.File.Dialect
	}
	return prolog.SWI
}

func failing(s site, t *trouble) *trouble {
	if s.fails() {
		return t
	}
	return nil
}

func stepText(t *trouble) string {
	if t.blamed == t.site {
		return t.taker + " needs " + t.wanted + " here"
	}
	return "it is passed on here"
}

// isClosed reports whether the clauses in the text are all that a predicate has, and are run as they stand.
func (c *flowPass) isClosed(p *project.Predicate) bool {
	closed, known := c.closed[p]
	if !known {
		closed = len(p.Clauses) > 0 && !isClassicalNegation(p) && !p.Dynamic && !p.Multifile && !p.Generated && !p.Blocks && !c.Program.Incomplete(p.Module) &&
			!slices.ContainsFunc(p.Clauses, func(clause *project.Clause) bool { return clause.Conditional || clause.Err != nil })
		c.closed[p] = closed
	}
	return closed
}

// isClassicalNegation knows the clauses for -Goal of answer set programming, which Prolog does not run.
func isClassicalNegation(p *project.Predicate) bool { return p.Name == "-" }

// isFaulty reports whether a predicate's own text has the report that explains why calls of it fail.
func (c *flowPass) isFaulty(p *project.Predicate) bool {
	faulty, known := c.faulty[p]
	if !known {
		faulty = !p.Tabled && lacksBase(p.Clauses, isMeantToEnd) || tailSlips(p.Clauses) != nil || c.buildsSums(p)
		c.faulty[p] = faulty
	}
	return faulty
}

// maxDescent bounds the calls through which a failure is followed.
const maxDescent = 200

// troubleOf returns the best reason why a call cannot succeed. For a call that is being looked into it is nil.
func (c *flowPass) troubleOf(n *solve.Node) *trouble {
	best, known := c.troubles[n]
	if known || c.depth > maxDescent {
		return best
	}
	c.troubles[n], c.depth = nil, c.depth+1
	defer func() { c.depth-- }()
	rank := -1
	for i := range n.Visits {
		visit := describe.Visit{Visit: &n.Visits[i], Node: n}
		t, r := c.troubleIn(visit)
		// Shapes do not stop at arithmetic that must raise, so the clause's own end does not tell.
		if !visit.Outcome.Exit.State.IsBottom() && (t == nil || t.mismatch == nil || !t.raises) {
			return nil
		}
		if r > rank {
			best, rank = t, r
		}
	}
	c.troubles[n] = best
	return best
}

// troubleIn returns the best reason why a clause fails, and its rank.
func (c *flowPass) troubleIn(visit describe.Visit) (best *trouble, rank int) {
	clause, ends := c.Source(visit.Link.Code), !visit.Outcome.Exit.State.IsBottom()
	if rank = -1; clause == nil {
		return nil, rank
	}
	always := c.conjuncts(visit.Link.Code.Generic)
	for i, point := range visit.Outcome.Code.Points {
		s := site{Visit: visit, point: i}
		if s.before().State.IsBottom() || point.Caught || ends && !always[point.Term.Node] {
			continue
		}
		t := c.troubleAt(s)
		if t == nil {
			continue
		}
		selects := point.Tried && !traitsOfGoal(point.Term).Has(stdlib.Leaves) || t.mismatch != nil && c.isGuard(literal{Point: point, clause: clause})
		if r := t.rank(selects); r > rank {
			best, rank = t, r
		}
	}
	return best, rank
}

// rank prefers a deliberate failure, which clears the call, then an error, and last a goal that only chooses between clauses.
func (t *trouble) rank(selects bool) int {
	switch {
	case t.mismatch == nil && selects:
		return 0
	case t.mismatch == nil:
		return 6
	case t.raises:
		return 5
	case selects || t.isSelection:
		return 1
	case t.written:
		return 4
	case t.isStructural:
		return 3
	}
	return 2
}

// conjuncts returns the nodes of the goals that are on every path through a clause.
func (c *flowPass) conjuncts(code *ir.Code) map[int32]bool {
	nodes, known := c.spines[code]
	if !known && code.Source.Body != nil {
		nodes = map[int32]bool{}
		code.Source.Body.Walk(func(t *ir.Term) bool {
			construct := lang.InBody(t, code.Source.Form.IsGrammar())
			nodes[t.Node] = true
			return construct == lang.Conjunction || construct == lang.Embedded
		})
		c.spines[code] = nodes
	}
	return nodes
}
