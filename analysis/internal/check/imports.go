package check

import (
	"iter"
	"path/filepath"
	"slices"
	"sort"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var imports = &check{
	Check: report.Check{
		Code: "import", Severity: source.Error,
		Summary: "An import of what is not exported, of a name that is taken, or from a file that is no module",
		Explanation: "A name means one predicate in a module. List the imports that you need, or rename one with `as`. " +
			"A file without a module header is loaded with ensure_loaded/1.",
	},
	file: (*textPass).checkImports,
}

// importation is a use_module/1,2 that is certainly run.
type importation struct {
	xref.Unit
	link project.Link
	// file is nil for a library, and list if everything is imported.
	file *project.File
	list *prolog.Term
}

func (i importation) name() string {
	if i.file == nil {
		return "library(" + i.link.Library + ")"
	}
	return filepath.Base(i.file.Path)
}

func (c *textPass) importations() iter.Seq[importation] {
	return func(yield func(importation) bool) {
		var s style
		for _, d := range c.file.Directives {
			if s.apply(xref.Written(d)); d.Err != nil || s.conditions > 0 || !d.Goal.Is("use_module", 1) && !d.Goal.Is("use_module", 2) {
				continue
			}
			i, links := importation{Unit: xref.OfDirective(d)}, c.file.Links
			if len(d.Goal.Args) == 2 {
				i.list = d.Goal.Args[1]
			}
			for _, i.link = range links[sort.Search(len(links), func(n int) bool { return int(links[n].Span.Start) >= d.Offset }):] {
				if int(i.link.Span.Start) >= i.End() {
					break
				}
				if i.file = nil; i.link.Path != "" {
					i.file = c.program().File(i.link.Path)
				}
				// Only SWI-Prolog's libraries are known in full.
				if (i.file != nil || c.file.Dialect == prolog.SWI && stdlib.FindLibrary(i.link.Library) != nil) && !yield(i) {
					return
				}
			}
		}
	}
}

// supplier is the import that first gave a module a name.
type supplier struct {
	target project.Target
	from   *importation
}

func (c *textPass) checkImports() {
	var all []importation
	owners := map[string]*project.File{}
	if c.file.IsModule {
		owners[c.file.Module] = c.file
	}
	for i := range c.importations() {
		switch {
		case i.file == c.file:
		case i.file != nil && !i.file.IsModule:
			c.checkIsModule(i)
		case i.list == nil:
			all = append(all, i)
		case lang.IsList(i.list):
			all = append(all, i)
			for _, item := range lang.Items("", i.list) {
				c.checkListed(i, item)
			}
		case i.list.Is("except", 1) && c.file.Dialect == prolog.SWI:
			for _, item := range lang.Items("", i.list.Args[0]) {
				c.checkExported(i, item)
			}
		}
		if i.file != nil && i.file.IsModule {
			c.checkModuleName(i, owners)
		}
	}
	if c.file.Dialect != prolog.SWI || len(all) < 2 || c.clashFree {
		return
	}
	taken, before := map[project.Key]supplier{}, len(c.found)
	for i := range all {
		c.checkClashes(&all[i], taken)
	}
	c.clashFree = len(c.found) == before
}

func (c *textPass) checkIsModule(i importation) {
	if c.file.Dialect != prolog.SWI && c.file.Dialect != prolog.SICStus || len(i.file.Clauses) == 0 || c.expansion().names["module"] {
		return
	}
	// A library's name may have been found among the program's own files by chance.
	if i.Directive.Goal.Args[0].Is("library", 1) {
		return
	}
	// Its header may be broken, late or included, which is reported there if at all.
	for u := range xref.Units(i.file) {
		if u.Err != nil || u.Directive != nil && (u.Directive.Goal.Name == "module" || u.Directive.Goal.Name == "include") {
			return
		}
	}
	var fixes []source.Fix
	if goal := i.Directive.Goal; i.list == nil {
		fixes = append(fixes, replacement("Change to ensure_loaded", i.Place(goal.NameSpan), "ensure_loaded"))
	}
	c.warn(xref.PlaceOf(c.file, i.link.Span), i.name()+" has no module header, which use_module needs: add one, or use ensure_loaded/1", fixes...)
}

func (c *textPass) meaningIn(i *importation, name string, arity int) project.Target {
	if i.file == nil {
		return project.Target{Library: stdlib.Find(i.link.Library, name, arity)}
	}
	return c.program().Resolve(i.file.Module, name, arity)
}

// checkModuleName reports a second file for one module. Owners holds those that this file is, or has loaded.
func (c *textPass) checkModuleName(i importation, owners map[string]*project.File) {
	switch first := owners[i.file.Module]; {
	case first == nil:
		owners[i.file.Module] = i.file
	case first != i.file && c.file.Dialect == prolog.SWI:
		c.warn(xref.PlaceOf(c.file, i.link.Span), i.name()+" and "+filepath.Base(first.Path)+" are both the module "+xref.Quote(first.Module)+
			", so this one is not loaded: rename one")
	}
}

// checkExported reports an item of an import list that is not exported. For any other predicate it returns what the item names.
func (c *textPass) checkExported(i importation, item *prolog.Term) (listed lang.Indicator[*prolog.Term], exported bool) {
	if item.Is("as", 2) {
		item = item.Args[0]
	}
	listed, ok := lang.AsIndicator("", item)
	if !ok || listed.Module != "" {
		return listed, false
	}
	key := project.Key{Module: i.Module(), Name: listed.Name.Name, Arity: listed.Arity}
	advice, missing := c.lacksExport(i, key, c.meaningIn(&i, key.Name, key.Arity))
	if missing {
		c.warn(i.Place(item.Span), i.name()+" does not export "+xref.Indicator(key.Name, key.Arity, listed.Nonterminal)+advice).Severity = source.Warning
	}
	return listed, !missing
}

func (c *textPass) checkListed(i importation, item *prolog.Term) {
	listed, exported := c.checkExported(i, item)
	if !exported || item.Is("as", 2) {
		return
	}
	key, at := project.Key{Module: i.Module(), Name: listed.Name.Name, Arity: listed.Arity}, i.Place(item.Span)
	name, target := xref.Indicator(key.Name, key.Arity, listed.Nonterminal), c.meaningIn(&i, key.Name, key.Arity)
	own, theirs := c.program().Predicate(key), target.Predicate
	if c.file.Dialect != prolog.SWI || own == nil || own == theirs || len(own.Clauses) == 0 || own.Clauses[0].Conditional ||
		own.Multifile || own.Dynamic || !xref.Exists(target) || theirs != nil && (theirs.Multifile || theirs.Dynamic) {
		return
	}
	// The loader refuses whichever comes second.
	first := own.Clauses[0]
	other := headStep(first, "its own clause")
	if first.File == c.file && first.Offset > i.Offset {
		at, other = other.Place, source.Step{Place: at, Text: "the import"}
	}
	c.warn(at, name+" is imported by name, so this module cannot define it too").Related = []source.Step{other}
}

// lacksExport reports whether a module certainly does not export a predicate, and what may have been meant.
func (c *textPass) lacksExport(i importation, key project.Key, target project.Target) (advice string, missing bool) {
	if i.file != nil && (mayExportMore(i.file) || c.expansion().names["export"] ||
		slices.ContainsFunc(i.file.Mentions, func(m project.Mention) bool { return m.Kind == "export" && m.Name == key.Name && m.Arity == key.Arity })) {
		return "", false
	}
	if i.file == nil && target.Library != nil || target.Predicate != nil && target.Predicate.Exported {
		return "", false
	}
	for other := range c.exportsOf(&i) {
		if other.Name == key.Name || other.Arity == key.Arity && len(key.Name) > 3 && strings.HasPrefix(other.Name, key.Name[:1]) && editDistance(key.Name, other.Name, 1) <= 1 {
			advice = "; did you mean " + xref.Indicator(other.Name, other.Arity, false) + "?"
		}
	}
	if i.file != nil {
		return advice, true
	}
	// A later version of a library may export more, but hardly what another one has, or a near miss of its own.
	if providers := stdlib.Providers(key.Name, key.Arity); len(providers) > 0 && providers[0].Autoload {
		return "; library(" + providers[0].Library + ") does", true
	}
	return advice, advice != "" && stdlib.Default(key.Name, key.Arity) == nil
}

// mayExportMore reports whether a module may have exports that its lists do not show.
func mayExportMore(f *project.File) bool {
	names := vocabularies.Get(f, vocabularyOf)
	return names["reexport"] || names["include"] || f.Dialect == prolog.Ciao ||
		slices.ContainsFunc(f.Directives, func(d *project.Directive) bool { return d.Err != nil || names["export"] && !d.Declaration })
}

// exportsOf yields what the file or library lists as its exports, without the module.
func (c *textPass) exportsOf(i *importation) iter.Seq[project.Key] {
	return func(yield func(project.Key) bool) {
		if i.file == nil {
			for _, p := range stdlib.Exports(i.link.Library) {
				if !yield(project.Key{Name: p.Name, Arity: p.Arity}) {
					return
				}
			}
			return
		}
		for _, m := range i.file.Mentions {
			if m.Kind == "export" && !yield(project.Key{Name: m.Name, Arity: m.Arity}) {
				return
			}
		}
	}
}

// mayBeReexport reports whether two predicates of libraries may be one: the tables do not show every way of passing one on.
// The constraint solvers never do so.
func mayBeReexport(a, b project.Target) bool {
	return a.Library != nil && b.Library != nil && !strings.HasPrefix(a.Library.Library, "clp") && !strings.HasPrefix(b.Library.Library, "clp")
}

// checkClashes reports the first name that an import brings in although an earlier one has given it another meaning.
func (c *textPass) checkClashes(i *importation, taken map[project.Key]supplier) {
	reported := false
	bring := func(key project.Key, at source.Place) {
		key.Module = i.Module()
		target := c.meaningIn(i, key.Name, key.Arity)
		first, isTaken := taken[key]
		switch {
		case !xref.Exists(target) || target.Library != nil && target.Library.Library == stdlib.System:
		case !isTaken:
			taken[key] = supplier{target, i}
		case first.target != target && !reported && !mayBeReexport(first.target, target) && c.program().Predicate(key) == nil:
			reported = true
			d := c.warn(at, xref.Indicator(key.Name, key.Arity, false)+" is already imported from "+first.from.name()+
				", and cannot come from "+i.name()+" too: list the imports, or rename one with as")
			d.Related = []source.Step{{Place: xref.PlaceOf(c.file, first.from.link.Span), Text: "the first import"}}
		}
	}
	if i.list == nil {
		for key := range c.exportsOf(i) {
			bring(key, xref.PlaceOf(c.file, i.link.Span))
		}
		return
	}
	for _, item := range lang.Items("", i.list) {
		if listed, ok := lang.AsIndicator("", item); ok {
			bring(project.Key{Name: listed.Name.Name, Arity: listed.Arity}, i.Place(item.Span))
		}
	}
}
