package check

import (
	"strings"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var unused = &check{
	Check: report.Check{
		Code: "unused", Severity: source.Hint,
		Summary:     "A predicate of a module that is neither exported nor used",
		Explanation: "Nothing that shlin can see calls it or names it. Export it or remove it.",
	},
	file:    (*textPass).checkUnused,
	certain: isLeftAlone,
}

// checkUnused reports the predicates of a module that nothing outside their own clauses names.
// In a file without a module, such a predicate is one for the user to call.
func (c *textPass) checkUnused() {
	if !c.file.IsModule || c.handedOver || c.mayHaveUnseenCallers() {
		return
	}
	inComments := map[*project.Predicate]bool{}
	xref.NewWalker(c.program()).Comments(c.file, func(r xref.Ref, _ prolog.Span) { inComments[r.Target.Predicate] = true })
	var candidates []*project.Predicate
	for key, first := range c.order.first {
		if c.uses[key] > 0 {
			continue
		}
		if p := c.program().Predicate(key); p != nil && !xref.IsForeign(first) && !inComments[p] && !isCalledFromOutside(p) {
			candidates = append(candidates, p)
		}
	}
	if len(candidates) == 0 {
		return
	}
	named := c.namedAsData(candidates)
	for _, p := range candidates {
		first := c.order.first[p.Key]
		if named[p.Key] || c.isNamedElsewhere(p) || c.mayBeCalledBack(p) || c.expansion().mayTake(xref.OfClause(first)) {
			continue
		}
		c.warn(xref.OfClause(first).Place(first.Head.NameSpan), indicatorOf(first)+" is neither exported nor used", c.exportFix(first)...)
	}
}

// mayHaveUnseenCallers tells a module whose export list is not understood, or into which a rule loads more.
func (c *textPass) mayHaveUnseenCallers() bool {
	for _, d := range c.file.Directives[:min(len(c.file.Directives), 3)] {
		if !isHeader(d.Goal) {
			continue
		}
		for _, item := range lang.Items("", d.Goal.Args[1]) {
			if d.Err != nil || item.Kind == prolog.Compound && !lang.LooksLikeIndicator(item) && !item.Is("op", 3) {
				return true
			}
		}
	}
	return runTimeByFile.Get(c.file, runTimeOf).loads
}

func isCalledFromOutside(p *project.Predicate) bool {
	return p.Exported || p.Public || p.Multifile || p.Dynamic || strings.HasPrefix(p.Name, "$") ||
		stdlib.IsHook(p.Module, p.Name, p.Arity) || p.Name == "main" && p.Arity <= 1
}

// namedAsData returns the candidates whose name the file has in a term that could become a call of them.
func (c *textPass) namedAsData(candidates []*project.Predicate) map[project.Key]bool {
	if c.asData == nil {
		c.asData = map[project.Key]bool{}
	}
	named := c.asData
	byName := make(map[string][]*project.Predicate, len(candidates))
	for _, p := range candidates {
		if _, known := named[p.Key]; !known {
			byName[p.Name], named[p.Key] = append(byName[p.Name], p), false
		}
	}
	if len(byName) == 0 {
		return named
	}
	walker := xref.NewWalker(c.program())
	for u := range xref.Units(c.file) {
		if u.Directive != nil && u.Directive.Declaration && traitsOf(u.Directive.Goal).Has(stdlib.Describes) {
			continue
		}
		var understood map[*prolog.Term]bool
		u.Term.Walk(func(t *prolog.Term) bool {
			if !t.IsCallable() || len(byName[t.Name]) == 0 || u.Rule != nil && t == u.Rule.Head {
				return true
			}
			if understood == nil {
				understood = map[*prolog.Term]bool{}
				walker.Walk(u, func(r xref.Ref) {
					if r.Role != xref.Opaque && xref.Exists(r.Target) {
						understood[r.Term] = true
					}
				})
			}
			for _, p := range byName[t.Name] {
				named[p.Key] = named[p.Key] || !understood[t] && len(t.Args) <= p.Arity
			}
			return true
		})
	}
	return named
}

// exportFix adds a predicate to the end of the module's export list.
func (c *textPass) exportFix(first *project.Clause) []source.Fix {
	if first.Module != c.file.Module || c.file.Syntax.IsOperator(first.Key.Name) || !isLetter(xref.Quote(first.Key.Name)[0]) {
		return nil
	}
	for _, d := range c.file.Directives[:min(len(c.file.Directives), 3)] {
		if d.Goal.Name != "module" || len(d.Goal.Args) < 2 || d.Err != nil {
			continue
		}
		name, list := indicatorOf(first), d.Goal.Args[1]
		text := ", " + name
		if list.Is(prolog.Nil, 0) {
			text = name
		} else if !list.Is(prolog.Cons, 2) {
			return nil
		}
		// The place is after the last export, not after a comment that follows it.
		at := d.Offset + int(list.Span.End) - 1
		for {
			at = len(strings.TrimRight(c.file.Text[:at], " \t\r\n"))
			comment, ok := xref.CommentAt(c.file, at-1)
			if !ok {
				return []source.Fix{replacement("Export "+name, source.Place{Path: c.file.Path, Start: at, End: at}, text)}
			}
			at = int(comment.Start)
		}
	}
	return nil
}
