package check

import (
	"slices"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var leftRecursion = &check{
	Check: report.Check{
		Code: "left-recursion", Severity: source.Warning,
		Summary: "A clause that calls itself before anything else can happen, or with nothing changed",
		Explanation: "The call enters the same clause again with nothing smaller, until the stack overflows. " +
			"Put another goal first, or table the predicate.",
	},
	file: (*textPass).checkLeftRecursion, literal: (*flowPass).descendsUnbound,
	explains: []*check{noBaseClause, neverSucceeds},
}

var noBaseClause = &check{
	Check: report.Check{
		Code: "no-base-clause", Severity: source.Warning,
		Summary: "A recursion that is meant to end, but has no clause that ends it",
		Explanation: "Every clause calls the predicate again, so no call can succeed. Add a clause for the empty list, for 0, " +
			"or for whatever the recursion runs down to.",
	},
	file: (*textPass).checkBaseClauses,
}

// calls reports whether a goal of a clause's body is a plain call of a predicate.
func calls(clause *project.Clause, goal *prolog.Term, key project.Key) bool {
	return lang.InBody(goal, clause.Form.IsGrammar()) == lang.Call && goal.Name == key.Name && keyOf(clause, goal) == key
}

func keyOf(clause *project.Clause, goal *prolog.Term) project.Key {
	return project.Key{Module: clause.Module, Name: goal.Name, Arity: len(goal.Args) + clause.Key.Arity - len(clause.Head.Args)}
}

// runsAsWritten reports whether the system runs a predicate depth first, and with just the clauses in the text.
func (c *textPass) runsAsWritten(p *project.Predicate) bool {
	return p != nil && !p.Tabled && !p.Blocks && c.program().Resolve(p.Module, p.Name, p.Arity).Predicate == p && c.isStatic(p) &&
		!slices.ContainsFunc(p.Clauses, func(clause *project.Clause) bool { return !c.isAsWritten(clause) }) && !c.mentionsAnywhere("auto_table")
}

// maxOpeners bounds the clauses of a predicate that are looked at for left recursion, and the calls that are followed from each.
const maxOpeners = 8

func (c *textPass) checkLeftRecursion() {
	for run := range c.runs() {
		for i, clause := range run[:min(len(run), maxOpeners)] {
			if clause.Body == nil || clause.Guard != nil {
				continue
			}
			goal := firstGoal(clause.Body)
			if calls(clause, goal, clause.Key) && reenters(clause, goal) &&
				!slices.ContainsFunc(run[:i], func(earlier *project.Clause) bool { return !differ(earlier.Head, goal) }) {
				c.reportLeftRecursion(run[0], clause, goal, nil, indicatorOf(clause)+" calls itself before anything else, and so enters this clause again without end")
				continue
			}
			if c.checkEndless(clause, run); i == 0 {
				c.checkCircle(clause)
			}
		}
	}
}

// reenters reports whether a call that matches the head makes the first goal match it too.
func reenters(clause *project.Clause, goal *prolog.Term) bool {
	if takesAll(clause.Head) {
		return true
	}
	uses := map[string]int{}
	for _, t := range []*prolog.Term{clause.Head, goal} {
		t.Walk(func(t *prolog.Term) bool {
			if isNamed(t) {
				uses[t.Name]++
			}
			return true
		})
	}
	return !clause.Form.IsGuarded() && slices.EqualFunc(goal.Args, clause.Head.Args, func(arg, parameter *prolog.Term) bool {
		return arg.Kind == prolog.Variable && uses[arg.Name] <= 1 || isIdentical(arg, parameter)
	})
}

// differ reports whether two terms certainly cannot be unified.
func differ(a, b *prolog.Term) bool {
	if sortOf(a) == 0 || sortOf(b) == 0 {
		return false
	}
	return a.Kind != b.Kind || a.Name != b.Name || !slices.EqualFunc(a.Args, b.Args, func(a, b *prolog.Term) bool { return !differ(a, b) })
}

// checkCircle follows first goals through first clauses that take every call. A circle is reported at its first clause in the file.
func (c *textPass) checkCircle(start *project.Clause) {
	var way []source.Step
	for clause := start; clause.Body != nil && clause.Guard == nil && takesAll(clause.Head) && len(way) < maxOpeners; {
		goal := firstGoal(clause.Body)
		p := c.program().Predicate(keyOf(clause, goal))
		if p == nil || len(p.Clauses) == 0 || !calls(clause, goal, p.Key) || p.Clauses[0].File != c.file || p.Clauses[0].Offset < start.Offset {
			return
		}
		if way = append(way, source.Step{Place: xref.OfClause(clause).Place(goal.Span), Text: "the first goal of " + indicatorOf(clause)}); p.Clauses[0] == start {
			c.reportLeftRecursion(start, start, firstGoal(start.Body), way[1:],
				"this goal leads back to "+indicatorOf(start)+" before anything else happens, and so never returns")
			return
		}
		if clause = p.Clauses[0]; p.Tabled || p.Dynamic || p.Blocks || p.Multifile || clause.Conditional || clause.Err != nil {
			return
		}
	}
}

// isIdleLoop knows loop :- loop, which is meant to run for ever: its one goal takes nothing from the head.
func isIdleLoop(clause *project.Clause) bool {
	return lang.Goal(clause.Body) == lang.Call && !slices.ContainsFunc(clause.Body.Args, func(arg *prolog.Term) bool {
		return arg.Kind != prolog.Variable || slices.ContainsFunc(clause.Head.Args, func(parameter *prolog.Term) bool { return isSameVariable(arg, parameter) })
	})
}

func (c *textPass) reportLeftRecursion(first, clause *project.Clause, goal *prolog.Term, way []source.Step, message string) {
	p := c.program().Predicate(clause.Key)
	// A meta-argument is qualified on the way in, so it may match an earlier head after all.
	if isIdleLoop(clause) || !c.runsAsWritten(p) || p.Clauses[0] != first || clause != first && p.Meta != nil {
		return
	}
	// So Ciao's own modules give a definition to what its compiler puts inline.
	if c.file.Dialect == prolog.Ciao && isIdentical(clause.Head, clause.Body) {
		return
	}
	var fixes []source.Fix
	if c.file.Dialect == prolog.SWI {
		fixes = append(fixes, source.Fix{Title: "Table " + indicatorOf(first), Edits: []source.Edit{declarationAbove(first, "table")}})
	}
	c.warn(xref.OfClause(clause).Place(goal.Span), message, fixes...).Related = way
}

func (c *textPass) checkBaseClauses() {
	for run := range c.runs() {
		first := run[0]
		if !lacksBase(run, func(clause *project.Clause) bool { return isMeantToEnd(clause) || c.hasNoEffect(clause) }) {
			c.checkPartner(run)
			continue
		}
		if p := c.program().Predicate(first.Key); c.runsAsWritten(p) && len(p.Clauses) == len(run) {
			d := c.warn(xref.OfClause(first).Place(first.Head.Span),
				"every clause of "+indicatorOf(first)+" calls it again, so it never succeeds: a clause "+missingCase(run)+" is missing")
			for _, clause := range run[1:min(len(run), maxChain)] {
				d.Related = append(d.Related, headStep(clause, "this clause recurses too"))
			}
		}
	}
}

func lacksBase(clauses []*project.Clause, isMeantToEnd func(*project.Clause) bool) bool {
	return !slices.ContainsFunc(clauses, func(clause *project.Clause) bool { return clause.Body == nil || !alwaysRecurses(clause, clause.Body) }) &&
		slices.ContainsFunc(clauses, isMeantToEnd) && !slices.ContainsFunc(clauses, mayLeave)
}

func alwaysRecurses(clause *project.Clause, body *prolog.Term) bool {
	for ; lang.Goal(body).IsConnective(); body = body.Args[1] {
		// A disjunction needs both sides to recurse, and a sequence either.
		if either, recurses := lang.Goal(body) != lang.Disjunction, alwaysRecurses(clause, body.Args[0]); recurses == either {
			return either
		}
	}
	return calls(clause, body, clause.Key)
}

// isMeantToEnd tells a recursion from a loop that is to run for ever: it takes its input apart, counts down or up to a limit,
// or has work left after the call.
func isMeantToEnd(clause *project.Clause) (meant bool) {
	smaller, limited, recursed := map[string]bool{}, map[string]bool{}, false
	for _, arg := range clause.Head.Args {
		for _, part := range arg.Args {
			part.Walk(func(t *prolog.Term) bool {
				smaller[t.Name] = isNamed(t)
				return true
			})
		}
	}
	branches := false
	clause.Body.Walk(func(t *prolog.Term) bool {
		branches = branches || lang.Goal(t) == lang.Disjunction
		return lang.Goal(t).IsConnective()
	})
	lang.Literals(clause.Body, clause.Form.IsGrammar(), func(goal *prolog.Term, grammar bool) {
		switch {
		case calls(clause, goal, clause.Key):
			recursed = true
			for i, arg := range goal.Args {
				meant = meant || isNamed(arg) && smaller[arg.Name] && !isIdentical(arg, clause.Head.Args[i])
			}
		case recursed && !branches && lang.Goal(goal) != lang.Cut, grammar && !recursed && goal.Name != "call":
			meant = true
		case goal.Is("is", 2) && goal.Args[1].Is("-", 2) && isNamed(goal.Args[0]):
			smaller[goal.Args[0].Name] = true
		case goal.Is("is", 2) && goal.Args[1].Is("+", 2) && isNamed(goal.Args[0]) && limited[goal.Args[1].Args[0].Name]:
			smaller[goal.Args[0].Name] = true
		case !branches && (goal.Is("<", 2) || goal.Is("=<", 2)) && isNamed(goal.Args[0]):
			limited[goal.Args[0].Name] = true
		}
	})
	return meant
}

// mayLeave reports whether a clause has a way out other than success.
func mayLeave(clause *project.Clause) (found bool) {
	clause.Body.Walk(func(t *prolog.Term) bool {
		found = found || traitsOf(t).Has(stdlib.Leaves)
		return !found
	})
	return found
}

func missingCase(run []*project.Clause) string {
	for i := range run[0].Head.Args {
		if !slices.ContainsFunc(run, func(clause *project.Clause) bool {
			return i >= len(clause.Head.Args) || !clause.Head.Args[i].Is(prolog.Cons, 2)
		}) {
			return "for [], or another that ends the recursion,"
		}
	}
	return "that ends the recursion"
}
