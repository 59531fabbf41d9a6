package check

import (
	"slices"

	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

var cyclic = &check{
	Check: report.Check{
		Code: "cyclic", Severity: source.Warning,
		Summary: "A unification that builds a cyclic term if it succeeds",
		Explanation: "A variable is bound to a term that holds it. Most programs loop on such a term. Usually two different variables were " +
			"meant.",
	},
	literal: (*flowPass).cyclic,
}

var mayBeCyclic = &check{
	Check: report.Check{
		Code: "may-be-cyclic", Severity: source.Hint, Optional: true,
		Summary: "A unification that may build a cyclic term",
		Explanation: "The analysis cannot show that the occurs check is needless here. Use unify_with_occurs_check/2 if a cycle must not " +
			"arise.",
	},
	literal: (*flowPass).mayBeCyclic,
}

func (c *flowPass) cyclic(l literal) bool {
	if l.Tried {
		return false
	}
	if !l.IsUnification() && (!l.succeeds || c.appendsToItself(l) || c.cyclicHead(l)) {
		return l.succeeds
	}
	if earlier := c.closesCycle(l); earlier != nil {
		what := "unification succeeds it builds a cyclic term: with the earlier ones"
		if !l.IsUnification() {
			what = "call succeeds it builds a cyclic term: with the unifications on its way"
		}
		c.report(l, earlier, "if this %s, it binds a variable to a term that holds it", what)
		return true
	}
	if !l.IsUnification() {
		return false
	}
	for _, visit := range l.visits {
		if _, certain := c.Cycles(l.Term, visit.Outcome.Points[l.index].Before); !certain {
			return false
		}
	}
	c.report(l, nil, "if this unification succeeds it builds a cyclic term: a variable is bound to a term that holds it")
	return true
}

// maxEquations bounds the earlier unifications that are solved together with each.
const maxEquations = 16

// longestClause bounds the literals of a clause in which each is held against those before it.
const longestClause = 256

// equations are unifications over the variables of a clause, and of the one clause that one of its calls can enter.
type equations struct {
	// Terms of the caller are on the left, and those of the callee on the right.
	left, right []*ir.Term
	// spare is a variable of neither, through which two terms of one side are unified.
	spare  ir.Var
	called bool
}

func (e *equations) inCaller(a, b *ir.Term) {
	e.left, e.right, e.spare = append(e.left, a, b), append(e.right, ir.NewVar(e.spare), ir.NewVar(e.spare)), e.spare+1
}

func (e *equations) inCallee(a, b *ir.Term) {
	e.left, e.right, e.spare = append(e.left, ir.NewVar(e.spare), ir.NewVar(e.spare)), append(e.right, a, b), e.spare+1
}

func (e *equations) areCyclic() bool {
	u := ir.Unifier{Number: func(side ir.Side, v ir.Var) ir.Var { return 2*v + ir.Var(side) }}
	return u.UnifyAll(e.left, e.right) && u.Cyclic
}

// equate adds what a goal unifies, and reports whether that is anything.
func (c *flowPass) equate(e *equations, clause *project.Clause, goal *ir.Term) bool {
	if goal.Dicts || !goal.IsCallable() || len(e.left) > 2*maxEquations {
		return false
	}
	if goal.Is("=", 2) {
		e.inCaller(goal.Args[0], goal.Args[1])
		return true
	}
	p := c.Program.Resolve(clause.Module, goal.Name, len(goal.Args)).Predicate
	if e.called || goal.Ground || clause.Form.IsGrammar() || p == nil || len(p.Clauses) != 1 || p.Meta != nil || !c.isClosed(p) {
		return false
	}
	code := c.Code(p.Clauses[0])
	if code == nil || code.Source.Form.IsGrammar() || code.Source.Form.IsGuarded() || code.Source.Head.Dicts || len(code.Points) > maxEquations || code.Vars > longestClause {
		return false
	}
	e.left, e.right, e.called = append(e.left, goal.Args...), append(e.right, code.Params...), true
	for _, point := range code.Points {
		if point.IsUnification() && !point.Term.Dicts && c.conjuncts(code)[point.Term.Node] {
			e.inCallee(point.Term.Args[0], point.Term.Args[1])
		}
	}
	return true
}

// closesCycle returns the unifications on the way to a literal, or in it, if only with them it has no finite solution.
func (c *flowPass) closesCycle(l literal) (earlier []source.Step) {
	code := c.Code(l.clause)
	own := equations{spare: ir.Var(max(code.Vars, longestClause))}
	if len(code.Points) > longestClause || !c.equate(&own, l.clause, l.Term) {
		return nil
	}
	if own.areCyclic() {
		if l.IsUnification() {
			return nil
		}
		return []source.Step{headStep(c.Program.Resolve(l.clause.Module, l.Term.Name, len(l.Term.Args)).Predicate.Clauses[0], "the clause that it enters")}
	}
	before := equations{spare: own.spare, called: own.called}
	var nodes []int32
	for _, goal := range goalsBefore(code.Source, l.Term) {
		if c.equate(&before, l.clause, goal) {
			nodes = append(nodes, goal.Node)
		}
	}
	all := equations{left: slices.Concat(before.left, own.left), right: slices.Concat(before.right, own.right)}
	if nodes == nil || !all.areCyclic() || before.areCyclic() {
		return nil
	}
	for i, point := range code.Points {
		if slices.Contains(nodes, point.Term.Node) {
			earlier = append(earlier, source.Step{Place: c.Place(l.clause, i), Text: "an earlier unification"})
		}
	}
	return earlier
}

func (c *flowPass) mayBeCyclic(l literal) bool {
	if l.IsUnification() && !l.Tried && slices.ContainsFunc(l.visits, func(visit describe.Visit) bool {
		may, _ := c.Cycles(l.Term, visit.Outcome.Points[l.index].Before)
		return may
	}) {
		c.report(l, nil, "this unification may build a cyclic term")
	}
	return false
}

// cyclicHead reports a call that builds a cyclic term with the head of each clause that it can enter.
func (c *flowPass) cyclicHead(l literal) bool {
	for _, visit := range l.visits {
		calls := c.callsAt(visit.Outcome, l.index)
		if len(calls) != 1 {
			return false
		}
		callee := visit.Callees[calls[0]]
		p := c.Program.Predicate(callee.Goal.Callee)
		if p == nil || p.Name != l.Term.Name || p.Dynamic || p.Multifile || len(callee.Visits) == 0 ||
			slices.ContainsFunc(callee.Visits, func(v solve.Visit) bool { return !v.Link.Cyclic }) {
			return false
		}
	}
	c.report(l, nil, "if this call succeeds it builds a cyclic term: the head of %s binds a variable to a term that holds it", goalName(l.Term))
	return true
}

// extended returns the argument of append/3 that is also its result although the other is no empty list, or -1.
func (c *flowPass) extended(l literal) int {
	if l.Term.Is("append", 3) && c.isBuiltin(site{Visit: l.visits[0], point: l.index}) {
		for i, list := range l.Term.Args[:2] {
			if isVariable(list, l.Term.Args[2]) && l.Term.Args[1-i].Is(prolog.Cons, 2) {
				return i
			}
		}
	}
	return -1
}

func (c *flowPass) appendsToItself(l literal) bool {
	if c.extended(l) != 1 {
		return false
	}
	c.report(l, nil, "if this call succeeds it builds a cyclic list, since %s is its own tail: use a new variable for the result", c.quote(l.clause, l.Term.Args[2]))
	return true
}
