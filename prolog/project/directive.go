package project

import (
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

func (r *fileReader) directive(goal *prolog.Term) {
	if r.current.Err == nil {
		r.followDirective(goal)
	}
	d := &Directive{Placed: r.current, File: r.file, Module: r.module, Goal: goal}
	r.file.Directives = append(r.file.Directives, d)
	d.Declaration = r.interpret(r.module, goal, 0)
}

// interpret notes what a directive's goal declares and loads, and reports whether that is all it does.
func (r *fileReader) interpret(module string, goal *prolog.Term, depth int) (understood bool) {
	module, goal = lang.Unqualified(module, goal)
	if !goal.IsCallable() || depth > maxGoalDepth {
		return false
	}
	switch construct := lang.Goal(goal); {
	case construct == lang.Conjunction:
		understood = true
		for ; lang.Goal(goal) == lang.Conjunction; goal = goal.Args[1] {
			understood = r.interpret(module, goal.Args[0], depth+1) && understood
		}
		return r.interpret(module, goal, depth+1) && understood
	case construct.IsConnective() || hasTrait(goal, stdlib.Runs) || goal.Is("forall", 2):
		r.interpretGuarded(module, goal.Args, depth+1)
		return false
	}
	switch (indicator{goal.Name, len(goal.Args)}) {
	case indicator{"initialization", 1}, indicator{"initialization", 2}:
		return r.interpret(module, goal.Args[0], depth+1)
	case indicator{"module", 2}, indicator{"module", 3}:
		r.declareModule(goal)
	case indicator{"export", 1}:
		r.export(module, goal.Args[0])
	case indicator{"op", 3}:
		return r.declareOperators(module, goal)
	case indicator{"set_prolog_flag", 2}:
		return r.setFlag(goal.Args[0], goal.Args[1])
	case indicator{"expects_dialect", 1}:
		r.expectDialect(goal.Args[0])
	case indicator{"begin_tests", 1}, indicator{"begin_tests", 2}:
		r.beginTests(goal.Args[0].Name)
	case indicator{"end_tests", 1}:
		r.endTests()
	case indicator{"pce_begin_class", 2}, indicator{"pce_begin_class", 3}, indicator{"pce_extend_class", 1}:
		r.beginClass()
	case indicator{"pce_end_class", 0}, indicator{"pce_end_class", 1}:
		r.endClass()
	case indicator{"use_package", 1}:
		for _, item := range lang.Items("", goal.Args[0]) {
			r.usePackage(item)
		}
	default:
		if r.file.Dialect == prolog.Ciao && goal.Name == "class" { // it stands for a module header with the package of that name
			r.usePackage(&prolog.Term{Kind: prolog.Atom, Name: goal.Name})
			return true
		}
		if mapsLoad(goal) {
			return r.loadDirective(module, compound(goal.Args[0].Name, goal.Span, goal.Args[1]))
		}
		if hasTrait(goal, stdlib.Loads) || goal.Is(prolog.Cons, 2) {
			return r.loadDirective(module, goal)
		}
		return r.declare(module, goal) || r.declareGenerated(module, goal) || r.declareModes(module, goal) || hasTrait(goal, stdlib.Inert)
	}
	return true
}

func (r *fileReader) interpretGuarded(module string, goals []*prolog.Term, depth int) {
	outer := r.guarded
	r.guarded = true
	for _, goal := range goals {
		r.interpret(module, goal, depth)
	}
	r.guarded = outer
}

func (r *fileReader) setFlag(flag, value *prolog.Term) bool {
	if flag.Kind != prolog.Atom || value.Kind == prolog.Variable {
		return false
	}
	r.setSyntax(r.syntax.WithFlag(flag.Name, value.Name))
	return true
}

// isQueryOrAnswer tells the terms that Scryer Prolog passes over: a query, and the answers that are written after it.
func (r *fileReader) isQueryOrAnswer(t *prolog.Term) bool {
	if r.file.Dialect != prolog.Scryer && r.file.Dialect != prolog.Trealla {
		return false
	}
	_, column := r.file.Lines.Position(r.current.Offset)
	isAnswer := column > 1 || lang.Goal(t).IsConnective() || t.Is("=", 2) || t.Is("true", 0) || t.Is("false", 0)
	r.afterQuery = t.Is("?-", 1) || t.Is("?-", 2) || r.afterQuery && isAnswer && lang.FormOf(t) == lang.Fact && !t.Is(":-", 1)
	return r.afterQuery
}
