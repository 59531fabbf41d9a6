package check

import (
	"slices"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var lambdaCapture = &check{
	Check: report.Check{
		Code: "lambda-capture", Severity: source.Warning,
		Summary: "A lambda whose variables are shared or not depending on whether it is compiled",
		Explanation: "library(yall) gives an interpreted lambda the values of the variables of its clause, and a compiled one new variables. " +
			"Declare them with {X}/ to share them either way.",
	},
	unit: (*textPass).checkLambdas,
}

// library(yall) copies a lambda just before each call, so the copy has the values that its
// variables have by then. Compiled, the lambda is a clause of its own, and sees none of them.
// The two differ for just the variables that may be bound at the call and are not declared free.

// capturePass follows a clause's paths, on which a variable is met once it may be bound.
type capturePass struct {
	*textPass
	isLambda map[*prolog.Term]bool
}

func (c *textPass) checkLambdas() {
	if len(c.lambdas) == 0 {
		return
	}
	p := capturePass{c, make(map[*prolog.Term]bool, len(c.lambdas))}
	for _, lambda := range c.lambdas {
		p.isLambda[lambda] = true
	}
	c.variables.index(c.unit.Term)
	p.goal(c.unit.Term)
	c.variables.backtrack(0)
}

func (p capturePass) goal(t *prolog.Term) {
	for ; isSequence(t); t = t.Args[1] {
		p.goal(t.Args[0])
	}
	switch construct, traits := lang.Grammar(t), traitsOf(t); {
	case construct == lang.Disjunction:
		p.variables.branch(lang.Alternatives(nil, t), p.goal)
	case traits.Has(stdlib.Collects):
		p.collector(t, traits)
	case construct == lang.Negation || traits.Has(stdlib.Undoes):
		p.undone(t.Args...)
	case traits.Has(stdlib.Runs) || construct == lang.Embedded || lang.DirectiveGoal(t) != nil:
		for _, arg := range t.Args {
			p.goal(arg)
		}
	default:
		p.call(t)
	}
}

// collector follows findall/3 and its kin. Those that group the solutions
// bind the goal's variables, except for the template's and those before a ^.
func (p capturePass) collector(t *prolog.Term, traits stdlib.Traits) {
	at, meta := 0, stdlib.Default(t.Name, len(t.Args)).Meta
	for !lang.PassingOf(meta, at).IsCalled() {
		at++
	}
	goal, local := t.Args[at], map[string]bool{}
	for _, template := range t.Args[:at] {
		p.captures(template, local)
	}
	for ; goal.Is("^", 2); goal = goal.Args[1] {
		p.captures(goal.Args[0], local)
	}
	p.undone(goal)
	goal.Walk(func(t *prolog.Term) bool {
		if !traits.Has(stdlib.Undoes) && isNamed(t) && !local[t.Name] {
			p.variables.meet(p.variables.number(t.Name))
		}
		return !p.isLambda[t]
	})
	p.call(t.Args[at+1:]...)
}

// undone follows goals whose bindings do not outlast them.
func (p capturePass) undone(goals ...*prolog.Term) {
	start := len(p.variables.onPath)
	for _, goal := range goals {
		p.goal(goal)
	}
	p.variables.backtrack(start)
}

// call follows a goal that may bind any of its variables before it calls the lambdas among its arguments.
func (p capturePass) call(terms ...*prolog.Term) {
	var lambdas []*prolog.Term
	for _, t := range terms {
		t.Walk(func(t *prolog.Term) bool {
			if p.isLambda[t] {
				lambdas = append(lambdas, t)
				return false
			}
			if isNamed(t) {
				p.variables.meet(p.variables.number(t.Name))
			}
			return true
		})
	}
	for _, lambda := range lambdas {
		p.lambda(lambda)
	}
}

func (p capturePass) lambda(t *prolog.Term) {
	l, _ := lang.AsLambda(t)
	free, parameters := l.Free, l.List
	if l.Body.Kind == prolog.Variable || !l.Known {
		p.call(t.Args...) // never compiled
		return
	}
	known := map[string]bool{}
	p.captures(free, known)
	if shadowing := p.captures(parameters, known); len(shadowing) > 0 && !p.compilesLambdas() {
		p.warn(p.unit.Place(shadowing[0].Span), "the parameter "+shadowing[0].Name+
			" is also a variable of the clause: it has that value if the lambda is interpreted, but is new if it is compiled")
	}
	if captured := p.captures(t.Args[1], known); len(captured) > 0 {
		p.reportCapture(t, free, captured)
	}
	p.undone(t.Args...)
	if free != nil {
		p.call(free)
	}
}

// compilesLambdas reports whether the file sees to it that they are. A parameter is then new, as it is meant to be.
func (c *textPass) compilesLambdas() bool {
	return slices.ContainsFunc(c.file.Links, func(l project.Link) bool { return l.Library == "yall" }) &&
		slices.ContainsFunc(c.file.Links, func(l project.Link) bool { return l.Library == "apply" || l.Library == "apply_macros" })
}

// captures returns the variables of t that may be bound and are not yet known, and makes all of them known.
func (p capturePass) captures(t *prolog.Term, known map[string]bool) (captured []*prolog.Term) {
	if t == nil {
		return nil
	}
	t.Walk(func(t *prolog.Term) bool {
		if inner, _ := lang.AsLambda(t); p.isLambda[t] && inner.Free == nil {
			return false // it reports all its own variables
		}
		if isNamed(t) && !known[t.Name] {
			known[t.Name] = true
			if p.variables.list[p.variables.number(t.Name)].met {
				captured = append(captured, t)
			}
		}
		return true
	})
	return captured
}

func (p capturePass) reportCapture(lambda, free *prolog.Term, captured []*prolog.Term) {
	names := make([]string, len(captured))
	for i, t := range captured {
		names[i] = t.Name
	}
	list := strings.Join(names, ", ")
	message := "the lambda sees the value of " + list + " if it is interpreted, but a new variable if it is compiled"
	if len(names) > 1 {
		message = "the lambda sees the values of " + list + " if it is interpreted, but new variables if it is compiled"
	}
	d := p.warn(p.unit.Place(captured[0].Span), message+"; declare {"+list+"}/ to share")
	var edit source.Edit
	switch {
	case free == nil:
		edit = insertion(p.unit, lambda.Span.Start, "{"+list+"}/")
	case free.Is(prolog.Braces, 1):
		edit = insertion(p.unit, free.Span.End-1, ", "+list)
	case free.Is(prolog.Braces, 0):
		edit = insertion(p.unit, free.Span.End-1, list)
	default:
		return
	}
	d.Fixes = []source.Fix{{Title: "Share " + list + " with the lambda", Edits: []source.Edit{edit}}}
}

func insertion(u xref.Unit, at int32, text string) source.Edit {
	return source.Edit{Place: u.Place(prolog.Span{Start: at, End: at}), Text: text}
}
