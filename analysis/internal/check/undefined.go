package check

import (
	"cmp"
	"slices"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var undefined = &check{
	Check: report.Check{
		Code: "undefined", Severity: source.Warning,
		Summary:     "A predicate that is called or exported, but neither defined nor imported",
		Explanation: "The call raises an existence error. Check the spelling and the number of arguments, or import the predicate.",
	},
	unit: (*textPass).checkUndefined, file: (*textPass).checkExports,
	certain: isSurelyUndefined, cause: sameLack,
}

const importIt = "import it from "

// checkUndefined reports the unit's calls that nothing can answer.
func (c *textPass) checkUndefined() {
	if len(c.missing) == 0 || !c.style.undefined {
		return
	}
	// The directives of Ciao are declarations, to which any package may add.
	if d := c.unit.Directive; d != nil && c.file.Dialect == prolog.Ciao && d.Goal.Name != "initialization" {
		return
	}
	// Conditional code may be meant for another system.
	if c.unit.Rule != nil && c.unit.Rule.Conditional || c.unit.Rule == nil && c.style.conditions > 0 {
		return
	}
	tested := map[project.Key]bool{}
	for _, r := range c.tested {
		tested[r.Key] = true
	}
	for _, r := range c.missing {
		if r.Caught || tested[r.Key] || !c.seesAllOf(r.Key.Module) || c.mayBeDefined(r.Key) || c.isDirectiveOfLoadedLibrary(r) || c.isPlaceholder() {
			continue
		}
		name := xref.Indicator(r.Key.Name, r.Key.Arity, r.Nonterminal)
		if r.Key.Module != c.unit.Module() {
			name = xref.Quote(r.Key.Module) + ":" + name
		}
		at := c.unit.Place(r.Term.NameSpan)
		if at.Start == at.End {
			at = c.unit.Place(r.Term.Span)
		}
		if d := c.reportUndefined(r, at, name+" is not defined"); r.Key.Module != c.unit.Module() {
			c.noteIfForeign(r.Key, d)
		} else if why := cmp.Or(c.whyInherited(r.Key), c.whyData(r.Key), c.whyOtherSystem(r.Key), c.whyRegistered(r.Key)); why != "" {
			soften(d, why)
		}
	}
}

// checkExports reports the exports that the module does not have.
func (c *textPass) checkExports() {
	for _, m := range c.file.Mentions {
		if m.Kind == "export" && !xref.Exists(c.program().Resolve(m.Module, m.Name, m.Arity)) &&
			!c.program().Incomplete(m.Module) && !c.mayBeDefined(m.Key) {
			nonterminal := strings.HasPrefix(strings.TrimLeft(c.file.Text[m.Span.End:], " )"), "//")
			d := c.reportUndefined(xref.Ref{Key: m.Key, Role: xref.Inspect, Nonterminal: nonterminal}, xref.PlaceOf(c.file, m.Span),
				xref.Indicator(m.Name, m.Arity, nonterminal)+" is exported, but not defined")
			c.noteIfForeign(m.Key, d)
		}
	}
}

// seesAllOf reports whether the program shows all that a module defines and imports.
// What a library calls in user, or in a module that it does not load, is for the application to supply.
func (c *textPass) seesAllOf(module string) bool {
	return module != "" && !c.program().Incomplete(module) && (module != project.User || c.file.Module == project.User)
}

func (c *textPass) reportUndefined(r xref.Ref, at source.Place, message string) *source.Diagnostic {
	s := c.suggest(r.Key)
	var fixes []source.Fix
	if r.Role == xref.Call && r.Key.Module == c.unit.Module() {
		for _, spec := range s.imports {
			fixes = append(fixes, source.Fix{Title: "Import " + spec, Edits: []source.Edit{c.importEdit(at.Start, importFor{r.Key, spec})}})
		}
	}
	switch {
	case len(fixes) > 0:
		message += "; " + importIt + s.imports[0]
	case s.private != "":
		message += "; module " + xref.Quote(s.private) + " has it, but does not export it"
	case len(s.arities)+len(s.names) > 0:
		message += "; did you mean " + s.similar(r) + "?"
	}
	// An operator cannot just change its name.
	if r.Term == nil || r.Term.NameSpan.Start == r.Term.Span.Start && !c.file.Syntax.IsOperator(r.Key.Name) {
		for _, name := range s.names {
			fixes = append(fixes, replacement("Change to "+xref.Quote(name), at, xref.Quote(name)))
		}
	}
	return c.warn(at, message, fixes...)
}

// whyInherited excuses a name that a module gets through user, once its application has loaded it.
func (c *textPass) whyInherited(k project.Key) string {
	if c.file.Module == project.User || c.file.Dialect != prolog.SWI {
		return ""
	}
	if host := c.program().Neighbours().Supplying(c.file, k.Name, k.Arity); host != "" {
		return throughUser(c.file, host)
	}
	return ""
}

func (c *textPass) whyRegistered(k project.Key) string {
	if source := c.program().Neighbours().Registering(c.file, k.Name); source != "" {
		return nameFrom(c.file, source) + " registers a foreign predicate of this name"
	}
	return ""
}

// whyData excuses a name that the program also holds as data, if it asserts or interprets terms that it is handed.
func (c *textPass) whyData(k project.Key) string {
	s := c.suggest(k)
	if !c.runTime().takesAnyHead || len(s.imports) > 0 || s.private != "" || k.Arity == 0 {
		return ""
	}
	if c.runTime().assertsInput && len(s.arities)+len(s.names) == 0 {
		return "it may be among the terms that the program reads or builds, and asserts"
	}
	held, known := c.heldAsData[k]
	if !known && len(c.heldAsData) < maxSuggested {
		held = slices.ContainsFunc(c.program().Files, func(f *project.File) bool { return c.holdsAsData(f, k) })
		c.heldAsData[k] = held
	}
	if held {
		return "the program also has it as data, which it may assert or interpret"
	}
	return ""
}

func (c *textPass) holdsAsData(f *project.File, k project.Key) (found bool) {
	if !strings.Contains(f.Text, k.Name) {
		return false
	}
	walker := xref.NewWalker(c.program())
	for u := range xref.Units(f) {
		if !strings.Contains(u.Text, k.Name) || u.Directive != nil && u.Directive.Declaration {
			continue
		}
		named := map[*prolog.Term]bool{}
		walker.Walk(u, func(r xref.Ref) { named[r.Term] = named[r.Term] || r.Role != xref.Opaque })
		u.Term.Walk(func(t *prolog.Term) bool {
			found = found || (t.Is(k.Name, k.Arity) || t.Is(k.Name, 0)) && !named[t]
			return !found
		})
		if found {
			return true
		}
	}
	return false
}

// whyOtherSystem excuses a name that another system has under the same imports, if nothing says that the program is for SWI-Prolog.
func (c *textPass) whyOtherSystem(k project.Key) string {
	if c.file.Dialect != prolog.SWI {
		return ""
	}
	var libraries []string
	own := slices.DeleteFunc(slices.Clone(c.program().Files), func(f *project.File) bool { return f.Module != c.file.Module })
	for _, f := range own {
		for _, l := range f.Links {
			if l.Library != "" {
				libraries = append(libraries, l.Library)
			}
		}
	}
	system := stdlib.OtherSystemWith(libraries, k.Name, k.Arity)
	if system == "" || libraries == nil && c.file.Module != project.User ||
		slices.ContainsFunc(own, func(f *project.File) bool { return prolog.HeaderDialect(f.Text) != "" }) {
		return ""
	}
	return system + " has it: set the dialect if the program is for that"
}

// noteIfForeign softens the report on a name that foreign code may have put into a module, unless it is nearly a defined one.
func (c *textPass) noteIfForeign(k project.Key, d *source.Diagnostic) {
	if s := c.suggest(k); len(s.arities)+len(s.names) == 0 && s.private == "" && c.program().Neighbours().LoadForeignCode(c.file) {
		soften(d, "it may be in the project's foreign code")
	}
}
