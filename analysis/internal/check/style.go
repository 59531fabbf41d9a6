package check

import (
	"shlin/prolog"
	"shlin/prolog/lang"
)

// style says which checks the file's directives have left on.
type style struct {
	singleton, discontiguous, undefined bool
	// conditions counts the :- if that are open.
	conditions int
	// inClass is set in an XPCE class, whose terms are expanded into other clauses.
	inClass bool
}

// apply follows style_check/1, and the flags that other systems have for it.
func (s *style) apply(goal *prolog.Term) {
	for ; lang.Goal(goal) == lang.Conjunction; goal = goal.Args[1] {
		s.apply(goal.Args[0])
	}
	switch {
	case goal.Is("if", 1):
		s.conditions++
	case goal.Is("endif", 0):
		s.conditions--
	case goal.Name == "pce_begin_class" || goal.Name == "pce_extend_class" || goal.Name == "pce_end_class":
		s.inClass = goal.Name != "pce_end_class"
	case goal.Is("style_check", 1):
		options, last := goal.Args[0].Elements()
		for _, option := range append(options, last) {
			if option.Is("+", 1) || option.Is("-", 1) {
				s.set(option.Args[0].Name, option.Name == "+")
			}
		}
	case goal.Is("set_prolog_flag", 2):
		value := goal.Args[1].Name
		s.set(goal.Args[0].Name, value != "off" && value != "false" && value != "fail")
	}
}

func (s *style) set(name string, on bool) {
	switch name {
	case "singleton", "single_var_warnings", "singleton_warning":
		s.singleton = on
	case "discontiguous", "discontiguous_warnings":
		s.discontiguous = on
	case "unknown":
		s.undefined = on
	}
}
