package check

import (
	"slices"
	"strconv"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// These checks look at the step that a recursive clause takes from its head to its call.

var listTail = &check{
	Check: report.Check{
		Code: "list-tail", Severity: source.Warning,
		Summary: "A recursion over a list that takes an element for the tail, or the tail for an element",
		Explanation: "[H, T] is a list of two elements, and [T] a list of one. The first element and the rest are written [H|T], " +
			"and the rest is passed on as T.",
	},
	file:     (*textPass).checkTails,
	explains: []*check{neverSucceeds, typeError, noBaseClause},
}

var unboundStep = &check{
	Check: report.Check{
		Code: "unbound-step", Severity: source.Warning,
		Summary: "A recursive call that leaves unbound an argument which its own clause computes with",
		Explanation: "The recursion cannot take a second step without an instantiation error. Compute the argument before the call, " +
			"or check the order of the arguments.",
	},
	unit:     (*textPass).checkSteps,
	explains: []*check{instantiation},
}

// ownCalls returns a clause's calls of its own predicate.
func ownCalls(clause *project.Clause) (found []*prolog.Term) {
	if clause.Body == nil || clause.Err != nil {
		return nil
	}
	lang.Literals(clause.Body, clause.Form.IsGrammar(), func(goal *prolog.Term, grammar bool) {
		if grammar == clause.Form.IsGrammar() && calls(clause, goal, clause.Key) {
			found = append(found, goal)
		}
	})
	return found
}

// tailSlip is a list in a clause that has a variable in the wrong place.
type tailSlip struct {
	clause         *project.Clause
	list, variable *prolog.Term
	kind           tailSlipKind
}

type tailSlipKind uint8

const (
	// commaForBar is [H, T] in the head, or [X, Seen] in a call that is to extend Seen.
	commaForBar tailSlipKind = iota
	// wrappedTail is [T] in the call.
	wrappedTail
	// evaluatedTail is T in an expression. Its list is that T.
	evaluatedTail
)

// tailSlips returns those of a predicate's clauses.
func tailSlips(clauses []*project.Clause) (slips []tailSlip) {
	var onlyLists map[int]bool
	takesOnlyLists := func(i int) bool {
		only, known := onlyLists[i]
		if !known {
			only = !slices.ContainsFunc(clauses, func(other *project.Clause) bool { return i >= len(other.Head.Args) || !lang.IsList(other.Head.Args[i]) })
			if onlyLists == nil {
				onlyLists = map[int]bool{}
			}
			onlyLists[i] = only
		}
		return only
	}
	for _, clause := range clauses {
		own := ownCalls(clause)
		for _, call := range own {
			slips = append(slips, accumulatorSlips(clause, call)...)
		}
		// With several calls it walks a tree, whose branches may well be elements.
		if len(own) != 1 {
			continue
		}
		call, walks := own[0], false
		for i, parameter := range clause.Head.Args {
			_, tail := parameter.Elements()
			walks = walks || tail != parameter && isSameVariable(tail, call.Args[i])
		}
		for i, parameter := range clause.Head.Args {
			elements, tail := parameter.Elements()
			switch passed := call.Args[i]; {
			case len(elements) > 0 && passed.Is(prolog.Cons, 2) && passed.Args[1].Is(prolog.Nil, 0) && isSameVariable(passed.Args[0], tail):
				slips = append(slips, tailSlip{clause, passed, tail, wrappedTail})
			// A list that begins with an atom is a node with a tag.
			case len(elements) > 1 && tail.Is(prolog.Nil, 0) && isSameVariable(elements[len(elements)-1], passed) &&
				!slices.ContainsFunc(elements, func(t *prolog.Term) bool { return t.Kind == prolog.Atom }) && (walks || takesOnlyLists(i)):
				slips = append(slips, tailSlip{clause, parameter, passed, commaForBar})
			case len(elements) > 0 && isSameVariable(tail, passed):
				if use := operandNamed(clause, tail.Name); use != nil {
					slips = append(slips, tailSlip{clause, use, use, evaluatedTail})
				}
			}
		}
	}
	return slips
}

// accumulatorSlips returns the arguments [X, Seen] of a recursive call that stand where the head has Seen.
func accumulatorSlips(clause *project.Clause, call *prolog.Term) (slips []tailSlip) {
	for i, passed := range call.Args {
		if !passed.Is(prolog.Cons, 2) {
			continue
		}
		if elements, tail := passed.Elements(); len(elements) == 2 && tail.Is(prolog.Nil, 0) && isSameVariable(elements[1], clause.Head.Args[i]) &&
			elements[0].Kind != prolog.Atom && !slices.ContainsFunc(call.Args, func(t *prolog.Term) bool { return t != passed && isSameVariable(t, elements[1]) }) {
			slips = append(slips, tailSlip{clause, passed, elements[1], commaForBar})
		}
	}
	return slips
}

// operandNamed returns a variable that one of a rule's own goals computes with, or nil.
func operandNamed(clause *project.Clause, name string) (found *prolog.Term) {
	for _, goal := range goalsOf(clause) {
		for _, expression := range expressionsOf(builtinCall{Term: goal, traits: traitsOf(goal)}) {
			expression.Walk(func(t *prolog.Term) bool {
				if found == nil && isNamed(t) && t.Name == name {
					found = t
				}
				return t.Kind == prolog.Compound && stdlib.IsFunction(t.Name, len(t.Args)) && !lang.IsList(t)
			})
		}
	}
	return found
}

func (c *textPass) checkTails() {
	for run := range c.runs() {
		for _, slip := range tailSlips(run) {
			u, name := xref.OfClause(slip.clause), slip.variable.Name
			at, text := u.Place(slip.list.Span), "`"+excerpt(u.Text[slip.list.Span.Start:slip.list.Span.End])+"`"
			switch elements, _ := slip.list.Elements(); {
			case !c.isAsWritten(slip.clause):
			case slip.kind == evaluatedTail:
				c.warn(at, name+" is the rest of the list, and not an element, so it has no value in arithmetic")
			case slip.kind == wrappedTail:
				c.warn(at, name+" is the rest of the list already, and "+text+" is a list of one element", replacement("Change to "+name, at, name))
			default:
				before, last := elements[len(elements)-2].Span, elements[len(elements)-1].Span
				var fixes []source.Fix
				if comma := before.End + int32(strings.LastIndexByte(u.Text[before.End:last.Start], ',')); comma >= before.End {
					fixes = append(fixes, replacement("Change the last comma to |", u.Place(prolog.Span{Start: comma, End: last.Start}), "|"))
				}
				c.warn(at, text+" has "+plural(len(elements), "element")+", but the recursion takes "+name+" for the rest of the list: write | before it", fixes...)
			}
		}
	}
}

func (c *textPass) checkSteps() {
	clause := c.unit.Rule
	if clause == nil || !slices.ContainsFunc(c.unguardedCalls(), func(call builtinCall) bool { return call.traits.Has(arithmeticTraits) }) {
		return
	}
	for _, call := range ownCalls(clause) {
		for i, passed := range call.Args {
			if use := c.neededValue(clause, clause.Head.Args[i], call); use != nil && c.isNew(passed) && c.takesOnlyValues(clause) {
				d := c.warn(c.unit.Place(passed.Span), passed.Name+" is unbound here, but this clause computes with argument "+strconv.Itoa(i+1)+
					" of "+indicatorOf(clause)+", so the recursion cannot go on")
				d.Related = []source.Step{{Place: c.unit.Place(use.Span), Text: "its value is needed here"}}
			}
		}
	}
}

// neededValue returns the first use of a parameter in the body, if that evaluates it whenever the call is made.
func (c *textPass) neededValue(clause *project.Clause, parameter, call *prolog.Term) *prolog.Term {
	if !isNamed(parameter) || clause.Guard != nil {
		return nil
	}
	for _, o := range c.occurrences() {
		if o.term.Name != parameter.Name || o.term == parameter {
			continue
		}
		if o.term.Span.Start >= clause.Body.Span.Start && c.isEvaluated(o.term) && onOnePath(clause.Body, o.term, call) {
			return o.term
		}
		// An index of arg/3 may be enumerated, but not by a clause that goes on to compute the next one from it.
		if !c.isIndex(o.term) || !c.isComputedAfter(call, parameter) {
			break
		}
	}
	return nil
}

func (c *textPass) isIndex(v *prolog.Term) bool {
	return slices.ContainsFunc(c.builtins.calls, func(call builtinCall) bool { return call.Is("arg", 3) && call.Args[0] == v })
}

// isComputedAfter reports whether is/2 gives one of a call's arguments a value from a parameter, but only after the call.
func (c *textPass) isComputedAfter(call, parameter *prolog.Term) bool {
	return slices.ContainsFunc(c.builtins.calls, func(later builtinCall) bool {
		return later.traits.Has(stdlib.Evaluates) && later.Span.Start >= call.Span.End &&
			slices.ContainsFunc(call.Args, func(arg *prolog.Term) bool { return isSameVariable(arg, later.Args[0]) }) &&
			slices.ContainsFunc(c.within(later.Args[1]), func(o occurrence) bool { return o.term.Name == parameter.Name })
	})
}

// onOnePath reports whether every path to a goal, or on from it, passes a term.
func onOnePath(body, t, goal *prolog.Term) bool {
	holds := func(outer, inner *prolog.Term) bool {
		return outer.Span.Start <= inner.Span.Start && inner.Span.End <= outer.Span.End
	}
	for lang.Goal(body).IsConnective() {
		side := body.Args[1]
		if holds(body.Args[0], t) {
			side = body.Args[0]
		}
		if lang.Goal(body) == lang.Disjunction && !holds(side, goal) {
			// The first test of a condition is made on the way to the else branch too.
			return side == body.Args[0] && lang.Goal(side) == lang.Condition && holds(firstGoal(side.Args[0]), t)
		}
		body = side
	}
	return true
}

// takesOnlyValues reports whether no clause of a predicate asks what it is given, as one would that allows for an unbound argument.
func (c *textPass) takesOnlyValues(clause *project.Clause) bool {
	p := c.program().Predicate(clause.Key)
	if p == nil || p.Blocks || len(p.Clauses) > maxCutters || !c.isAsWritten(clause) {
		return false
	}
	asks := false
	for _, other := range p.Clauses {
		other.Term.Walk(func(t *prolog.Term) bool {
			asks = asks || len(t.Args) == 1 && traitsOf(t).Has(stdlib.Tests)
			return !asks
		})
	}
	return !asks
}
