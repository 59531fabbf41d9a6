package check

import (
	"strings"

	"shlin/internal/project"
	"shlin/internal/xref"
	"shlin/prolog"
)

// hiddenDefinitions is what a program may define other than by clauses and declarations.
type hiddenDefinitions struct {
	files []*fileSummary
	// modules are those that the program's files declare.
	modules map[string]bool
}

// fileSummary is what other files' checks need of a file. It does not depend on the rest of the program.
type fileSummary struct {
	// stored are the predicates that it asserts or declares at run time, in any module.
	stored map[project.Key]bool
	// expansion holds the names in its term_expansion and goal_expansion clauses.
	expansion map[string]bool
	// expanded holds the terms that its term_expansion clauses take.
	expanded map[project.Key]bool
}

var summaries xref.Memo[project.File, *fileSummary]

func (c *checker) hiddenDefinitions() *hiddenDefinitions {
	if c.hidden == nil {
		c.hidden = &hiddenDefinitions{modules: map[string]bool{}}
		for _, f := range c.program.Files {
			if f.IsModule {
				c.hidden.modules[f.Module] = true
			}
			if s := summaries.Get(f, summarize); len(s.stored)+len(s.expansion) > 0 {
				c.hidden.files = append(c.hidden.files, s)
			}
		}
	}
	return c.hidden
}

func anyModule(name string, arity int) project.Key { return project.Key{Name: name, Arity: arity} }

func (h *hiddenDefinitions) mayDefine(k project.Key) bool {
	for _, f := range h.files {
		if f.stored[anyModule(k.Name, k.Arity)] || f.expansion[k.Name] {
			return true
		}
	}
	return false
}

// isExpanded reports whether the program's term expansion may turn a clause into something else.
func (c *checker) isExpanded(clause *project.Clause) bool {
	for _, f := range c.hiddenDefinitions().files {
		if f.expanded[anyModule(clause.Term.Name, len(clause.Term.Args))] {
			return true
		}
	}
	return false
}

func summarize(f *project.File) *fileSummary {
	s := &fileSummary{stored: map[project.Key]bool{}, expansion: map[string]bool{}, expanded: map[project.Key]bool{}}
	for u := range xref.Units(f) {
		if u.Rule != nil && (u.Rule.Key.Name == "term_expansion" || u.Rule.Key.Name == "goal_expansion") && len(u.Rule.Head.Args) > 0 {
			s.addExpansion(u.Rule)
		}
		if strings.Contains(u.Text, "assert") || strings.Contains(u.Text, "retractall") || strings.Contains(u.Text, "dynamic") {
			u.Term.Walk(s.addStored)
		}
	}
	return s
}

func (s *fileSummary) addExpansion(c *project.Clause) {
	if taken := c.Head.Args[0]; c.Key.Name == "term_expansion" && taken.IsCallable() {
		s.expanded[anyModule(taken.Name, len(taken.Args))] = true
	}
	c.Term.Walk(func(t *prolog.Term) bool {
		if t.IsCallable() {
			s.expansion[t.Name] = true
		}
		return true
	})
}

func (s *fileSummary) addStored(t *prolog.Term) bool {
	if t.Kind != prolog.Compound {
		return true
	}
	switch t.Name {
	case "assert", "asserta", "assertz", "retractall":
		head := t.Args[0]
		for head.Is(":", 2) || head.Is(":-", 2) {
			if head.Name == ":" {
				head = head.Args[1]
			} else {
				head = head.Args[0]
			}
		}
		s.stored[anyModule(head.Name, len(head.Args))] = true
	case "dynamic":
		t.Walk(func(t *prolog.Term) bool {
			if name, arity, ok := xref.SplitIndicator(t); ok {
				s.stored[anyModule(name.Name, arity)] = true
			}
			return true
		})
		return false
	}
	return true
}
