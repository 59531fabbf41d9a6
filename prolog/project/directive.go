package project

import "shlin/prolog"

func (r *fileReader) directive(goal *prolog.Term) {
	r.paths = nil
	d := &Directive{Placed: r.current, File: r.file, Module: r.module, Goal: goal}
	r.file.Directives = append(r.file.Directives, d)
	d.Declaration = r.interpret(r.module, goal, 0)
}

// interpret notes what a directive's goal declares and loads, and reports whether that is all it does.
func (r *fileReader) interpret(module string, goal *prolog.Term, depth int) (understood bool) {
	module, goal = unqualify(module, goal)
	if !goal.IsCallable() || depth > maxGoalDepth {
		return false
	}
	name := indicator{goal.Name, len(goal.Args)}
	switch name {
	case indicator{",", 2}:
		understood = true
		for ; goal.Is(",", 2); goal = goal.Args[1] {
			understood = r.interpret(module, goal.Args[0], depth+1) && understood
		}
		return r.interpret(module, goal, depth+1) && understood
	case indicator{"initialization", 1}, indicator{"initialization", 2}:
		return r.interpret(module, goal.Args[0], depth+1)
	case indicator{";", 2}, indicator{"->", 2}, indicator{"*->", 2}:
		r.interpretGuarded(module, goal.Args, depth+1)
		return false
	case indicator{"catch", 3}, indicator{"ignore", 1}, indicator{"once", 1}, indicator{"forall", 2}:
		r.interpretGuarded(module, goal.Args, depth+1)
		return false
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
		for _, item := range items("", goal.Args[0]) {
			r.usePackage(item)
		}
	default:
		if loadPredicates[name] || goal.Is(prolog.Cons, 2) {
			return r.loadDirective(module, goal)
		}
		r.followPaths(module, goal)
		return r.declare(module, goal) || r.declareGenerated(module, goal) || r.declareModes(module, goal) || inertDirectives[name]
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

// inertDirectives call nothing of the program's, and say nothing that is needed here.
var inertDirectives = map[indicator]bool{
	{"encoding", 1}: true, {"style_check", 1}: true, {"license", 1}: true, {"license", 2}: true,
	{"set_module", 1}: true, {"predicate_options", 3}: true, {"create_prolog_flag", 3}: true,
	{"require", 1}: true, {"require_prolog_version", 2}: true, {"ensure_linked", 1}: true,
	{"built_in", 0}: true, {"built_in", 1}: true, {"char_conversion", 2}: true,
	{"chr_option", 2}: true, {"chr_type", 1}: true, {"chr_declaration", 1}: true, {"handler", 1}: true,
	{"doc", 2}: true, {"comment", 2}: true, {"calls", 1}: true, {"success", 1}: true, {"comp", 1}: true,
	{"prop", 1}: true, {"regtype", 1}: true, {"test", 1}: true, {"decl", 1}: true, {"modedef", 1}: true,
	{"calls", 2}: true, {"success", 2}: true, {"comp", 2}: true, {"prop", 2}: true, {"regtype", 2}: true,
	{"push_prolog_flag", 2}: true, {"pop_prolog_flag", 1}: true, {"is", 2}: true,
}
