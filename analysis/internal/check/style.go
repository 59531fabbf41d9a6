package check

import (
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// style says which checks the file's directives have left on.
type style struct {
	singleton, discontiguous, undefined bool
	// conditions counts the :- if that are open.
	conditions int
	// inClass is set in an XPCE class, whose terms are expanded into other clauses.
	inClass bool
}

// styleAt returns the style in force at an offset of a file. A file begins with that of the directive that loads it.
func styleAt(p *project.Program, f *project.File, offset int) style {
	s := style{singleton: true, discontiguous: true, undefined: true}
	if loader, at := p.LoadedBy(f); loader != nil {
		outer := styleAt(p, loader, at-1)
		if u, ok := xref.UnitAt(loader, at); ok && u.Directive != nil {
			outer.applyUpToLoad(u.Directive.Goal)
		}
		s.singleton, s.discontiguous, s.undefined = outer.singleton, outer.discontiguous, outer.undefined
	}
	for _, d := range f.Directives {
		if d.Offset <= offset && d.Err == nil {
			s.follow(p, d)
		}
	}
	return s
}

// follow applies a directive. An included file is part of the text, and other systems keep their flags beyond a file's end.
func (s *style) follow(p *project.Program, d *project.Directive) {
	s.apply(xref.Written(d))
	if !d.Goal.Is("include", 1) && (d.File.Dialect == prolog.SWI || !traitsOf(d.Goal).Has(stdlib.Loads)) {
		return
	}
	for _, link := range d.File.Links {
		if int(link.Span.Start) < d.Offset || int(link.Span.End) > d.Offset+len(d.Text) || link.Path == "" {
			continue
		}
		if part := p.File(link.Path); part != nil {
			for _, inner := range part.Directives {
				s.apply(xref.Written(inner))
			}
		}
	}
}

// applyUpToLoad follows the goals that a directive runs before it loads a file.
func (s *style) applyUpToLoad(goal *prolog.Term) {
	for ; lang.Goal(goal) == lang.Conjunction && !traitsOf(goal.Args[0]).Has(stdlib.Loads) && !lang.IsList(goal.Args[0]); goal = goal.Args[1] {
		s.apply(goal.Args[0])
	}
}

// apply follows style_check/1, and the flags that other systems have for it.
func (s *style) apply(goal *prolog.Term) {
	for ; lang.Goal(goal) == lang.Conjunction; goal = goal.Args[1] {
		s.apply(goal.Args[0])
	}
	switch _, goal = lang.Unqualified("", goal); {
	case goal.Is("unknown", 2):
		s.set("unknown", !goal.Args[1].Is("fail", 0))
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
				for _, name := range lang.Items("", option.Args[0]) {
					s.set(name.Name, option.Name == "+")
				}
			} else if option.Kind == prolog.Atom { // as Quintus Prolog writes it
				s.set(option.Name, true)
			}
		}
	case goal.Is("no_style_check", 1):
		for _, option := range lang.Items("", goal.Args[0]) {
			s.set(option.Name, false)
		}
	case goal.Is("set_prolog_flag", 2) || goal.Is("prolog_flag", 3) || goal.Is("yap_flag", 2):
		value := goal.Args[len(goal.Args)-1].Name
		s.set(goal.Args[0].Name, value != "off" && value != "false" && value != "fail")
	}
}

func (s *style) set(name string, on bool) {
	switch name {
	case "all":
		s.singleton, s.discontiguous = on, on
	case "singleton", "single_var", "single_var_warnings", "singleton_warning":
		s.singleton = on
	case "discontiguous", "discontiguous_warnings":
		s.discontiguous = on
	case "unknown":
		s.undefined = on
	}
}
