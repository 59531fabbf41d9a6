package check

import (
	"strings"

	"shlin/prolog"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// library(yall) copies a lambda just before each call, so the copy has the values that its
// variables have by then. Compiled, the lambda is a clause of its own, and sees none of them.
// The two differ for just the variables that may be bound at the call and are not declared free.

// capturePass follows a clause's paths, on which a variable is met once it may be bound.
type capturePass struct {
	*checker
	isLambda map[*prolog.Term]bool
}

func (c *checker) checkLambdas() {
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
	switch {
	case isDisjunction(t):
		p.variables.branch(appendAlternatives(nil, t), p.goal)
	case t.Is(`\+`, 1) || t.Is("forall", 2):
		p.undone(t.Args...)
	case t.Is("findall", 3) || t.Is("findall", 4) || t.Is("aggregate_all", 3):
		p.undone(t.Args[1])
		p.call(t.Args[2:]...)
	case t.Is("catch", 3) || t.Is("setup_call_cleanup", 3) || t.Is("call_cleanup", 2) || t.Is("once", 1) ||
		t.Is("ignore", 1) || t.Is(prolog.Braces, 1) || t.Is(":-", 1):
		for _, arg := range t.Args {
			p.goal(arg)
		}
	default:
		p.call(t)
	}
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
	var free, parameters *prolog.Term
	switch head := t.Args[0]; {
	case t.Name == "/":
		free = head
	case head.Is("/", 2):
		free, parameters = head.Args[0], head.Args[1]
	default:
		parameters = head
	}
	if t.Args[1].Kind == prolog.Variable || parameters != nil && !isProperList(parameters) {
		p.call(t.Args...) // never compiled
		return
	}
	known := map[string]bool{}
	p.captures(free, known)
	if shadowing := p.captures(parameters, known); len(shadowing) > 0 {
		p.warn(codeLambdaCapture, p.unit.Place(shadowing[0].Span), "the parameter "+shadowing[0].Name+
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

func isProperList(t *prolog.Term) bool {
	_, tail := t.Elements()
	return tail.Is(prolog.Nil, 0)
}

// captures returns the variables of t that may be bound and are not yet known, and makes all of them known.
func (p capturePass) captures(t *prolog.Term, known map[string]bool) (captured []*prolog.Term) {
	if t == nil {
		return nil
	}
	t.Walk(func(t *prolog.Term) bool {
		if p.isLambda[t] && t.Is(">>", 2) && !t.Args[0].Is("/", 2) {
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
	d := p.warn(codeLambdaCapture, p.unit.Place(captured[0].Span), message+"; declare {"+list+"}/ to share")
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
