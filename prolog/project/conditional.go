package project

import (
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

// truth is three-valued, and ordered so that min is conjunction and max is disjunction.
type truth int8

const (
	no truth = iota - 1
	maybe
	yes
)

func truthOf(b bool) truth {
	if b {
		return yes
	}
	return no
}

// branch is an open :- if.
type branch struct {
	opening prolog.Span // absolute
	// outer is whether the whole construct is compiled, earlier whether the condition
	// of a branch so far held, and included whether the current branch is compiled.
	outer, earlier, included truth
	// asksSystem is set if an undecided condition so far tests the Prolog system.
	asksSystem bool
	start      int
}

// inclusion says whether the current term is compiled, if the file is.
func (r *fileReader) inclusion() truth {
	if len(r.branches) == 0 {
		return yes
	}
	return r.branches[len(r.branches)-1].included
}

func (r *fileReader) conditional() bool {
	return r.setting.conditional || r.guarded || r.inclusion() == maybe
}

func (r *fileReader) mayBeForeign() bool {
	return r.inclusion() == maybe && r.branches[len(r.branches)-1].asksSystem
}

// conditionalDirective handles if, elif, else and endif, and reports whether the goal is one of them.
func (r *fileReader) conditionalDirective(goal *prolog.Term) bool {
	opens := goal.Is("if", 1)
	if !opens && !goal.Is("elif", 1) && !goal.Is("else", 0) && !goal.Is("endif", 0) {
		return false
	}
	if opens {
		r.branches = append(r.branches, branch{opening: r.place(goal.Span), outer: r.inclusion(), earlier: no, asksSystem: r.mayBeForeign()})
	} else if len(r.branches) == 0 {
		r.syntaxError(goal.Span, ":- "+goal.Name+" has no :- if before it")
		return true
	}
	b := &r.branches[len(r.branches)-1]
	if !opens {
		r.endBranch(b, r.current.Offset)
	}
	condition := yes
	if len(goal.Args) == 1 {
		condition = r.decide(goal.Args[0], 0)
		b.asksSystem = b.asksSystem || condition == maybe && asksSystem(goal.Args[0])
	}
	if b.outer != no {
		r.recordCondition(goal, b, condition)
	}
	b.included, b.earlier, b.start = min(b.outer, -b.earlier, condition), max(b.earlier, condition), r.currentEnd()
	if goal.Name == "endif" {
		r.branches = r.branches[:len(r.branches)-1]
	}
	return true
}

// recordCondition makes an undecided condition a goal, since it may call the program's predicates.
func (r *fileReader) recordCondition(goal *prolog.Term, b *branch, condition truth) {
	d := &Directive{Placed: r.current, File: r.file, Module: r.module, Goal: goal, Declaration: true}
	if condition == maybe && b.earlier != yes && !b.asksSystem {
		d.Goal, d.Declaration = goal.Args[0], false
	}
	r.file.Directives = append(r.file.Directives, d)
	if err := r.current.Err; err != nil {
		r.report(r.place(err.Span), source.Error, CodeSyntax, err.Message)
	}
}

func (r *fileReader) endBranch(b *branch, end int) {
	if b.included == no && b.outer != no {
		r.file.Inactive = append(r.file.Inactive, span(b.start, end))
	}
}

func (r *fileReader) closeBranches() {
	for i := range r.branches {
		r.endBranch(&r.branches[i], len(r.file.Text))
		r.report(r.branches[i].opening, source.Error, CodeSyntax, "this :- if has no :- endif")
	}
}

// maxGoalDepth bounds the nesting that is followed in a directive.
const maxGoalDepth = 200

// dialectFlags holds the value of the flag dialect in the systems that have it.
var dialectFlags = map[prolog.Dialect]string{prolog.SWI: "swi", prolog.SICStus: "sicstus", prolog.GNU: "gprolog", prolog.Ciao: "ciao"}

// decide says whether a condition holds, as far as the text and the dialect settle it.
func (r *fileReader) decide(goal *prolog.Term, depth int) truth {
	if !goal.IsCallable() || depth > maxGoalDepth {
		return maybe
	}
	arg := func(i int) truth { return r.decide(goal.Args[i], depth+1) }
	switch lang.Goal(goal) {
	case lang.Negation:
		return -arg(0)
	case lang.Conjunction, lang.Condition:
		return min(arg(0), arg(1))
	case lang.Disjunction:
		if left := goal.Args[0]; lang.Goal(left) == lang.Condition {
			test := r.decide(left.Args[0], depth+1)
			return max(min(test, r.decide(left.Args[1], depth+1)), min(-test, arg(1)))
		}
		return max(arg(0), arg(1))
	}
	switch (indicator{goal.Name, len(goal.Args)}) {
	case indicator{"true", 0}, indicator{"otherwise", 0}:
		return yes
	case indicator{"fail", 0}, indicator{"false", 0}:
		return no
	case indicator{"not", 1}:
		return -arg(0)
	case indicator{"once", 1}, indicator{"call", 1}:
		return arg(0)
	case indicator{"catch", 3}:
		// What is false here may be an exception on a system that lacks the flag.
		if tried := arg(0); tried == yes || tried == arg(2) {
			return tried
		}
	case indicator{"current_prolog_flag", 2}, indicator{"prolog_flag", 2}:
		return r.decideFlag(goal.Args[0], goal.Args[1])
	case indicator{"current_predicate", 1}:
		key, _, ok := parseIndicator(r.module, goal.Args[0])
		if ok && r.file.Dialect == prolog.SWI && stdlib.Find(stdlib.System, key.Name, key.Arity) != nil {
			return yes
		}
	}
	return maybe
}

func (r *fileReader) decideFlag(flag, value *prolog.Term) truth {
	system := dialectFlags[r.file.Dialect]
	if system == "" || !value.IsCallable() {
		return maybe
	}
	switch {
	case flag.Is("dialect", 0):
		return truthOf(value.Is(system, 0))
	case flag.Is("version_data", 0):
		if value.Name != system {
			return no
		}
		for _, part := range value.Args {
			if part.Kind != prolog.Variable {
				return maybe
			}
		}
		return yes
	}
	return maybe
}

func asksSystem(condition *prolog.Term) (found bool) {
	condition.Walk(func(t *prolog.Term) bool {
		found = found || hasTrait(t, stdlib.AsksSystem)
		return !found
	})
	return found
}
