package check

import (
	"slices"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// This file knows the recursions that cannot end for a less plain reason than those in recursion.go.

// goalsOf returns the goals of a body that is a plain conjunction, or nil.
func goalsOf(clause *project.Clause) (goals []*prolog.Term) {
	if clause.Body == nil || clause.Form != lang.Rule || clause.Err != nil {
		return nil
	}
	body := clause.Body
	for ; lang.Goal(body) == lang.Conjunction; body = body.Args[1] {
		goals = append(goals, body.Args[0])
	}
	return append(goals, body)
}

func cuts(clause *project.Clause) (found bool) {
	if clause.Body != nil {
		lang.Literals(clause.Body, clause.Form.IsGrammar(), func(goal *prolog.Term, _ bool) { found = found || lang.Goal(goal) == lang.Cut })
	}
	return found
}

// looksUp reports whether a goal calls a predicate that is nothing but ground facts.
func (c *textPass) looksUp(clause *project.Clause, goal *prolog.Term) bool {
	p := c.program().Predicate(keyOf(clause, goal))
	return p != nil && calls(clause, goal, p.Key) && !p.Dynamic && len(p.Clauses) > 0 && isTable(p)
}

// closesRelation knows a symmetric or transitive rule that begins with its own call. Unlike a generator it builds no
// new term, so it runs out of answers, and then goes round for ever.
func (c *textPass) closesRelation(clause *project.Clause, run []*project.Clause) bool {
	goals := goalsOf(clause)
	if len(goals) == 0 || len(clause.Head.Args) < 2 || !calls(clause, goals[0], clause.Key) || !takesAll(clause.Head) || isIdentical(goals[0], clause.Head) {
		return false
	}
	return !slices.ContainsFunc(goals, func(goal *prolog.Term) bool {
		return slices.ContainsFunc(goal.Args, func(t *prolog.Term) bool { return t.Kind != prolog.Variable }) ||
			!calls(clause, goal, clause.Key) && !c.looksUp(clause, goal)
	}) && !slices.ContainsFunc(run, cuts)
}

// idleCall returns a recursive call that repeats the head of a clause, if nothing in the predicate can make its next round differ.
func idleCall(clause *project.Clause, run []*project.Clause) *prolog.Term {
	goals := goalsOf(clause)
	i := slices.IndexFunc(goals, func(goal *prolog.Term) bool { return isIdentical(goal, clause.Head) })
	if i < 1 || len(run) < 2 || len(clause.Head.Args) == 0 {
		return nil
	}
	for _, other := range run {
		if other.Body != nil && (other.Form != lang.Rule || slices.ContainsFunc(goalsOf(other), func(goal *prolog.Term) bool {
			return !calls(other, goal, other.Key) && lang.Goal(goal) != lang.Cut && !traitsOf(goal).Has(stdlib.Prints) && !onlyComputes(goal)
		})) {
			return nil
		}
	}
	// is/2 may bind a parameter, which makes the call another.
	for _, goal := range goals[:i] {
		if goal.Is("is", 2) && hasNamed(clause.Head, goal.Args[0].Name) {
			return nil
		}
	}
	return goals[i]
}

func hasNamed(t *prolog.Term, name string) (found bool) {
	t.Walk(func(t *prolog.Term) bool {
		found = found || isNamed(t) && t.Name == name
		return !found
	})
	return found
}

// onlyComputes reports whether a goal is arithmetic that has the same outcome each time.
func onlyComputes(goal *prolog.Term) bool {
	steady := traitsOf(goal).Has(arithmeticTraits)
	goal.Walk(func(t *prolog.Term) bool {
		steady = steady && t.Kind != prolog.Atom && t.Name != "random"
		return steady
	})
	return steady
}

func (c *textPass) checkEndless(clause *project.Clause, run []*project.Clause) {
	if c.closesRelation(clause, run) {
		c.reportLeftRecursion(run[0], clause, firstGoal(clause.Body), nil,
			indicatorOf(clause)+" calls itself before anything else, so a call that has no more answers never ends")
	} else if goal := idleCall(clause, run); goal != nil && c.runsAsWritten(c.program().Predicate(clause.Key)) &&
		len(c.program().Predicate(clause.Key).Clauses) == len(run) {
		c.warn(xref.OfClause(clause).Place(goal.Span), "this call has the same arguments as the head, so the recursion never ends")
	}
}

// hasNoEffect reports whether a clause only computes and looks facts up, so that there is no point in its running for ever.
func (c *textPass) hasNoEffect(clause *project.Clause) bool {
	goals := goalsOf(clause)
	return len(goals) > 1 && len(clause.Head.Args) > 0 && !slices.ContainsFunc(goals, func(goal *prolog.Term) bool {
		return !calls(clause, goal, clause.Key) && !onlyComputes(goal) && !c.looksUp(clause, goal)
	})
}

// partnerOf returns the goal to which a predicate's only clause hands the rest of the list, or the inside of the term, that it takes apart.
func partnerOf(clauses []*project.Clause) *prolog.Term {
	if len(clauses) != 1 || clauses[0].Body == nil || len(clauses[0].Head.Args) == 0 || len(clauses[0].Head.Args[0].Args) == 0 {
		return nil
	}
	clause, parts := clauses[0], clauses[0].Head.Args[0].Args
	for _, goal := range goalsOf(clause) {
		if lang.Goal(goal) == lang.Call && len(goal.Args) > 0 && isSameVariable(goal.Args[0], parts[len(parts)-1]) && !mayLeave(clause) {
			return goal
		}
	}
	return nil
}

// checkPartner knows two predicates that take turns at a term, as even and odd do, and have no base clause between them.
func (c *textPass) checkPartner(run []*project.Clause) {
	goal, first := partnerOf(run), run[0]
	if goal == nil {
		return
	}
	own, other := c.program().Predicate(first.Key), c.program().Predicate(keyOf(first, goal))
	if own == nil || other == nil || other == own || len(own.Clauses) != 1 {
		return
	}
	back := partnerOf(other.Clauses)
	if back == nil || !calls(other.Clauses[0], back, first.Key) || other.Clauses[0].File != c.file || other.Clauses[0].Offset < first.Offset ||
		!c.runsAsWritten(own) || !c.runsAsWritten(other) {
		return
	}
	d := c.warn(xref.OfClause(first).Place(first.Head.Span), indicatorOf(first)+" and "+indicatorOf(other.Clauses[0])+
		" always call each other, so neither succeeds: a clause that ends the recursion is missing")
	d.Related = []source.Step{headStep(other.Clauses[0], "this clause calls it back")}
}

// descendsUnbound reports a first clause that begins with its own call, where some call leaves unbound all that could stop it.
// That is how a grammar rule that builds a tree recurs on the left.
func (c *flowPass) descendsUnbound(l literal) bool {
	clause, code := l.clause, c.Code(l.clause)
	if l.Tried || l.Caught || !l.Term.SameFunctor(code.Source.Head) || clause.Form.IsGuarded() {
		return false
	}
	goal, p := firstGoal(clause.Body), c.Program.Predicate(clause.Key)
	if code.SourceOrder()[0] != l.index || !calls(clause, goal, clause.Key) || reenters(clause, goal) || p.Clauses[0] != clause || p.Tabled ||
		!c.isClosed(p) || mentions(c.Program, "auto_table") || mentions(c.Program, "freeze") || mentions(c.Program, "when") {
		return false
	}
	for _, visit := range l.visits {
		if _, callee := c.ownCall(site{Visit: visit, point: l.index}); callee == visit.Node && c.mustEnter(visit, nil) {
			c.report(l, c.callers(visit.Node), "%s calls itself before anything else, and some call leaves unbound the arguments that could stop it",
				indicatorOf(clause))
			return true
		}
	}
	return false
}
