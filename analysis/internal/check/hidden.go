package check

import (
	"maps"
	"path"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// mayBeDefined reports whether a predicate without clauses or declarations may exist all the same.
func (c *textPass) mayBeDefined(k project.Key) bool {
	if strings.HasPrefix(k.Name, "$") || k.Name == "call" && k.Arity > 0 || stdlib.IsMultifile(k.Module, k.Name, k.Arity) || c.file.Dialect == prolog.SWI && (isGraphical(k) || isInterface(k.Name) || isForWindows(k.Name)) {
		return true
	}
	return c.runTime().exist[project.Key{Name: k.Name, Arity: k.Arity}] || c.expansionMayDefine(k.Name) || c.isExpandedMaplist(k)
}

// isExpandedMaplist tells a maplist with more lists than any library defines. Once library(apply_macros) is loaded,
// as it is by two of the solvers, it compiles those too.
func (c *textPass) isExpandedMaplist(k project.Key) bool {
	if k.Name != "maplist" || k.Arity < 2 || c.file.Dialect != prolog.SWI {
		return false
	}
	return slices.ContainsFunc(c.program().Files, func(f *project.File) bool {
		return slices.ContainsFunc(f.Links, func(l project.Link) bool {
			return slices.Contains([]string{"apply_macros", "clpfd", "clpb"}, path.Base(l.Library))
		})
	})
}

// isPlaceholder reports whether the unit is a clause that no call reaches, as goal expansion replaces every one.
func (c *textPass) isPlaceholder() bool {
	rule := c.unit.Rule
	if rule == nil || rule.Body == nil || len(rule.Body.Args) > 0 {
		return false
	}
	return c.program().ExpandsEveryCall(rule.Key)
}

// isForWindows knows the built-ins that SWI-Prolog has on that platform alone.
func isForWindows(name string) bool {
	switch name {
	case "win_exec", "win_shell", "win_folder", "win_registry_get_value", "win_add_dll_directory", "win_remove_dll_directory",
		"win_process_modules", "win_insert_menu", "win_insert_menu_item", "win_has_menu", "win_window_pos", "window_title":
		return true
	}
	return strings.HasPrefix(name, "dde_") || strings.HasSuffix(name, "_dde_conversation")
}

// isInterface knows the autoloaded packages for Python, Java and databases, which an installation may lack and the tables leave out.
func isInterface(name string) bool {
	prefix, _, ok := strings.Cut(name, "_")
	return ok && slices.Contains([]string{"py", "jpl", "odbc", "bdb"}, prefix)
}

// isGraphical knows the common predicates that SWI-Prolog autoloads if it has XPCE, which the tables leave out.
func isGraphical(k project.Key) bool {
	switch k.Name {
	case "gtrace", "gdebug", "gspy", "guitracer", "noguitracer", "gxref", "manpce", "emacs", "in_pce_thread", "send_list", "get_chain",
		"start_emacs", "prolog_ide", "send_super", "get_super", "send_class", "get_class", "chain_list", "portray_object", "show_profile":
		return true
	case "new":
		return k.Arity == 2
	case "send":
		return k.Arity >= 2
	case "get":
		return k.Arity >= 3
	}
	return strings.HasPrefix(k.Name, "pce_")
}

// runTime holds the predicates, without their modules, that goals may create or declare discontiguous.
type runTime struct {
	exist, discontiguous map[project.Key]bool
	// takesAnyHead is set if a goal asserts or looks up a clause that is a mere variable.
	// assertsInput is set if a clause that does so also reads terms, or makes one up from a name that it is handed.
	takesAnyHead, assertsInput bool
	// loads is set for a file that has a rule which loads another.
	loads bool
}

var runTimeByFile summary[*runTime]

func newRunTime() *runTime {
	return &runTime{exist: map[project.Key]bool{}, discontiguous: map[project.Key]bool{}}
}

func (c *textPass) runTime() *runTime {
	if c.lookFar(); c.atRunTime == nil {
		c.atRunTime = newRunTime()
		for _, f := range c.program().Files {
			own := runTimeByFile.Get(f, runTimeOf)
			maps.Copy(c.atRunTime.exist, own.exist)
			maps.Copy(c.atRunTime.discontiguous, own.discontiguous)
			c.atRunTime.takesAnyHead = c.atRunTime.takesAnyHead || own.takesAnyHead
			c.atRunTime.assertsInput = c.atRunTime.assertsInput || own.assertsInput
		}
	}
	return c.atRunTime
}

func runTimeOf(f *project.File) *runTime {
	r := newRunTime()
	for u := range xref.Units(f) {
		if u.Rule != nil && u.Rule.Body != nil || u.Directive != nil && !u.Directive.Declaration {
			asserts, reads := false, false
			u.Term.Walk(func(t *prolog.Term) bool {
				r.loads = r.loads || u.Rule != nil && traitsOf(t).Has(stdlib.Loads)
				asserts, reads = asserts || assertsAnyHead(t), reads || readsTerms(t) || t.Is("=..", 2) && t.Args[1].Is(prolog.Cons, 2) && t.Args[1].Args[0].Kind == prolog.Variable
				r.takesAnyHead = r.takesAnyHead || asserts || t.Is("clause", 2) && headOf(t.Args[0]).Kind == prolog.Variable
				return r.visit(t)
			})
			r.assertsInput = r.assertsInput || asserts && reads
		}
	}
	return r
}

func (r *runTime) visit(t *prolog.Term) bool {
	if len(t.Args) == 0 {
		return false
	}
	switch traits := traitsOf(t); {
	case traits.Has(stdlib.Creates) && traits.Has(stdlib.TakesIndicators):
		addIndicators(r.exist, t)
		return false
	case traits.Has(stdlib.Creates):
		head := headOf(t.Args[0])
		r.exist[project.Key{Name: head.Name, Arity: len(head.Args)}] = true
	case t.Name == "discontiguous":
		addIndicators(r.discontiguous, t)
		return false
	}
	return true
}

func assertsAnyHead(t *prolog.Term) bool {
	if t.Is("maplist", 2) && t.Args[0].Kind == prolog.Atom {
		return stdlib.TraitsOf(t.Args[0].Name, 1).Has(stdlib.Adds)
	}
	return len(t.Args) > 0 && traitsOf(t).Has(stdlib.Adds) && headOf(t.Args[0]).Kind == prolog.Variable
}

func readsTerms(t *prolog.Term) bool {
	return t.Kind == prolog.Compound && slices.Contains([]string{"read", "read_term", "read_clause", "read_file_to_terms", "csv_read_file", "csv_read_file_row"}, t.Name)
}

func addIndicators(set map[project.Key]bool, t *prolog.Term) {
	t.Walk(func(t *prolog.Term) bool {
		if i, ok := lang.AsIndicator("", t); ok {
			set[project.Key{Name: i.Name.Name, Arity: i.Arity}] = true
		}
		return true
	})
}

func headOf(clause *prolog.Term) *prolog.Term {
	switch {
	case lang.Goal(clause) == lang.Qualified:
		return headOf(clause.Args[1])
	case lang.FormOf(clause) == lang.Rule:
		return headOf(clause.Args[0])
	}
	return clause
}

// isDirectiveOfLoadedLibrary reports whether a directive belongs to a library that the file loads.
// Such a directive is often expanded, and then works although it is not imported.
func (c *textPass) isDirectiveOfLoadedLibrary(r xref.Ref) bool {
	if c.unit.Directive == nil || c.unit.Directive.Goal != r.Term {
		return false
	}
	for _, provider := range stdlib.Providers(r.Key.Name, r.Key.Arity) {
		for _, link := range c.file.Links {
			if strings.Contains(c.file.Text[link.Span.Start:link.Span.End], provider.Library) {
				return true
			}
		}
	}
	return false
}
