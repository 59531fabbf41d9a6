package check

import (
	"slices"
	"strconv"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var moduleHeader = &check{
	Check: report.Check{
		Code: "module-header", Severity: source.Error,
		Summary:     "A module header that is not the first term of its file",
		Explanation: "The directive raises an error, and the file is loaded without it. A file holds one module, and begins with its header.",
	},
	unit: (*textPass).checkHeader,
}

var declaration = &check{
	Check: report.Check{
		Code: "declaration", Severity: source.Error,
		Summary: "An export or a declaration that names no predicate, or one that it cannot apply to",
		Explanation: "A predicate is named as Name/Arity, and a nonterminal as Name//Arity. A declaration for a predicate " +
			"that has no clauses is a warning: often its arity is wrong.",
	},
	unit: (*textPass).checkIndicators, file: (*textPass).checkDeclared,
	cause: eachBy(sameDirective),
}

func isHeader(goal *prolog.Term) bool { return goal.Is("module", 2) || goal.Is("module", 3) }

// mayPrecedeHeader knows the directives that SWI-Prolog deals with as it reads.
func mayPrecedeHeader(u xref.Unit) bool {
	return u.Err != nil || u.Directive != nil &&
		slices.Contains([]string{"encoding", "expects_dialect", "if", "elif", "else", "endif"}, xref.Written(u.Directive).Name)
}

func (c *textPass) checkHeader() {
	d := c.unit.Directive
	if d == nil || !isHeader(d.Goal) || c.isConditional() || c.file.Dialect != prolog.SWI && c.file.Dialect != prolog.SICStus {
		return
	}
	at := c.unit.Place(d.Goal.Span)
	for u := range xref.Units(c.file) {
		switch {
		case u.Offset == d.Offset || u.Directive != nil && xref.Written(u.Directive).Is("if", 1) || c.expansion().mayTake(u):
			return
		case mayPrecedeHeader(u):
			continue
		case u.Directive != nil && isHeader(u.Directive.Goal):
			c.warn(at, "a file holds one module, and this is its second header").Related = []source.Step{
				{Place: u.Place(u.Directive.Goal.Span), Text: "the first header"},
			}
		default:
			move := source.Fix{Title: "Move the header to the top", Edits: []source.Edit{
				xref.InsertLine(c.file, u.Offset, d.Text), {Place: xref.PlaceOf(c.file, c.unit.Span())},
			}}
			c.warn(at, "the module header must be the first term of its file", move).Related = []source.Step{
				{Place: u.Place(u.Term.Span), Text: "this comes before it"},
			}
		}
		return
	}
}

// indicatorList returns the argument of a directive that lists predicate indicators, or nil.
func indicatorList(goal *prolog.Term) *prolog.Term {
	switch {
	case isHeader(goal), goal.Is("use_module", 2) && lang.IsList(goal.Args[1]):
		return goal.Args[1]
	case goal.Is("export", 1), goal.Is("dynamic", 1), goal.Is("discontiguous", 1), goal.Is("multifile", 1):
		return goal.Args[0]
	}
	return nil
}

func (c *textPass) checkIndicators() {
	d := c.unit.Directive
	if d == nil || c.file.Dialect == prolog.Ciao || c.isConditional() {
		return
	}
	if goal := d.Goal; goal.Name == "dynamic" && len(goal.Args) > 1 && lang.LooksLikeIndicator(goal.Args[1]) {
		c.warn(c.unit.Place(goal.Args[1].Span), "this is an argument of its own, and is not declared dynamic: put the predicates in a list",
			safe(c.enlist(goal.Args[0].Span.Start, goal.Args[len(goal.Args)-1].Span.End)))
	}
	if isHeader(d.Goal) && sortOf(d.Goal.Args[0])&^stdlib.Atoms != 0 && !c.expansion().names[d.Goal.Name] {
		c.warn(c.unit.Place(d.Goal.Args[0].Span), "the name of a module must be an atom")
	}
	list := indicatorList(d.Goal)
	if list == nil || c.expansion().names[d.Goal.Name] {
		return
	}
	if isHeader(d.Goal) && !lang.IsList(list) && list.Kind != prolog.Variable {
		c.warn(c.unit.Place(list.Span), "the exports must be a list", c.enlist(list.Span.Start, list.Span.End))
		return
	}
	c.checkItems(d.Goal.Name, d.Module, list)
}

func (c *textPass) enlist(start, end int32) source.Fix {
	return source.Fix{Title: "Put them in a list", Edits: []source.Edit{insertion(c.unit, start, "["), insertion(c.unit, end, "]")}}
}

func (c *textPass) checkItems(directive, module string, list *prolog.Term) {
	for module, item := range lang.Items(module, list) {
		i, ok := lang.AsIndicator(module, item)
		at := c.unit.Place(item.Span)
		switch {
		case item.Is("as", 2):
			c.checkItems(directive, module, item.Args[0])
		case ok && directive == "dynamic":
			if key := (project.Key{Module: i.Module, Name: i.Name.Name, Arity: i.Arity}); c.isProtected(key) && c.mayNotRedefine(key) {
				c.warn(at, c.written(item)+" is built in, and cannot be made dynamic: choose another name")
			}
		case ok, item.Is("op", 3), item.Kind == prolog.Variable, lang.Goal(item) == lang.Qualified:
		case c.program().Incomplete(module) && item.Kind == prolog.Compound:
		default:
			c.warn(at, c.written(item)+" is not a predicate indicator: write Name/Arity", c.indicatorFixes(module, item)...)
		}
	}
}

// indicatorFixes offers the indicator of a head, or of each predicate with a bare name.
func (c *textPass) indicatorFixes(module string, item *prolog.Term) (fixes []source.Fix) {
	offer := func(indicator string) {
		fixes = append(fixes, replacement("Change to "+indicator, c.unit.Place(item.Span), indicator))
	}
	if item.Kind == prolog.Compound && item.NameSpan.Start == item.Span.Start {
		offer(xref.Quote(item.Name) + "/" + strconv.Itoa(len(item.Args)))
	}
	for _, p := range c.program().Named(item.Name) {
		if item.Kind == prolog.Atom && p.Module == module && len(fixes) < maxChoices {
			offer(xref.Indicator(p.Name, p.Arity, xref.IsNonterminal(p)))
		}
	}
	if len(fixes) == 1 && item.Kind == prolog.Atom {
		fixes[0].Safe = true
	}
	return fixes
}

// checkDeclared reports a declaration that is for nothing, where the same name has clauses with another arity.
func (c *textPass) checkDeclared() {
	for _, m := range c.file.Mentions {
		if m.Kind != "table" && m.Kind != "meta_predicate" && m.Kind != "det" {
			continue
		}
		target := c.program().Resolve(m.Module, m.Name, m.Arity)
		if p := target.Predicate; target.Library != nil || p != nil && (len(p.Clauses) > 0 || p.Dynamic || p.Multifile || p.Generated) ||
			c.program().Incomplete(m.Module) || c.mayBeDefined(m.Key) {
			continue
		}
		for _, other := range c.program().Named(m.Name) {
			if other.Module == m.Module && len(other.Clauses) > 0 {
				d := c.warn(xref.PlaceOf(c.file, m.Span), "this "+m.Kind+" declaration is for "+xref.Indicator(m.Name, m.Arity, false)+
					", which has no clauses; did you mean "+indicatorOf(other.Clauses[0])+"?")
				d.Severity, d.Related = source.Warning, []source.Step{headStep(other.Clauses[0], "its clauses start here")}
				break
			}
		}
	}
}
