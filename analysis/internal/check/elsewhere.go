package check

import (
	"slices"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/xref"
)

// isNamedElsewhere reports whether another file may use a predicate: one of the program that is part of
// its module or names its module, or any that calls that name in its module or in one chosen at run time.
func (c *textPass) isNamedElsewhere(p *project.Predicate) bool {
	c.lookFar()
	named, known := c.namedElsewhere[p.Key]
	if !known {
		named = c.searchElsewhere(p)
		c.namedElsewhere[p.Key] = named
	}
	return named
}

func (c *textPass) searchElsewhere(p *project.Predicate) bool {
	mentions := func(f *project.File) bool {
		names := vocabularies.Get(f, vocabularyOf)
		return names[p.Name] && (f.Module == c.file.Module || names[p.Module])
	}
	calls := func(f *project.File) bool {
		names := qualifiedNames.Get(f, qualifiedNamesOf)
		// A closure lacks some of its arguments.
		for given := range p.Arity + 1 {
			if names[qualified{p.Module, p.Name, given}] || names[qualified{anyModule, p.Name, given}] {
				return true
			}
		}
		return false
	}
	return slices.ContainsFunc(c.program().Files, func(f *project.File) bool { return f != c.file && (mentions(f) || calls(f)) }) ||
		slices.ContainsFunc(c.neighbours, func(f *project.File) bool { return f.Path != c.file.Path && calls(f) })
}

var vocabularies summary[map[string]bool]

func vocabularyOf(f *project.File) map[string]bool {
	names := map[string]bool{}
	for u := range xref.Units(f) {
		addNames(names, u.Term)
	}
	return names
}

// qualified is a goal or a closure after a module and a colon.
type qualified struct {
	module, name string
	arguments    int
}

// anyModule stands for a module that only a run can tell.
const anyModule = ""

var qualifiedNames summary[map[qualified]bool]

func qualifiedNamesOf(f *project.File) map[qualified]bool {
	names := map[qualified]bool{}
	var add func(module string, t *prolog.Term)
	add = func(module string, t *prolog.Term) {
		for ; lang.Goal(t).IsConnective(); t = t.Args[1] {
			add(module, t.Args[0])
		}
		if t.IsCallable() {
			names[qualified{module, t.Name, len(t.Args)}] = true
		}
	}
	for u := range xref.Units(f) {
		u.Term.Walk(func(t *prolog.Term) bool {
			if t.Is(":", 2) && t.Args[0].Kind == prolog.Atom {
				add(t.Args[0].Name, t.Args[1])
			} else if t.Is(":", 2) {
				add(anyModule, t.Args[1])
			}
			return true
		})
	}
	return names
}

// mayBeCalledBack reports whether a predicate is a nonterminal in a file that interprets \Goal, as html//1 does.
// The terms that it is given then name the nonterminals, and they may be built anywhere.
func (c *textPass) mayBeCalledBack(p *project.Predicate) bool {
	c.lookFar()
	return xref.IsNonterminal(p) && interpreters.Get(c.file, interpretsEscapes)
}

var interpreters summary[bool]

func interpretsEscapes(f *project.File) (found bool) {
	for _, clause := range f.Clauses {
		for _, arg := range clause.Head.Args {
			if clause.Body == nil || !arg.Is(`\`, 1) || arg.Args[0].Kind != prolog.Variable {
				continue
			}
			clause.Body.Walk(func(t *prolog.Term) bool {
				found = found || (t.Name == "call" || t.Name == "phrase") && len(t.Args) > 0 &&
					t.Args[0].Kind == prolog.Variable && t.Args[0].Name == arg.Args[0].Name
				return !found
			})
		}
	}
	return found
}
