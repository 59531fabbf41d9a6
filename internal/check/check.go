// Package check finds the mistakes that need no sharing analysis, and decides
// which diagnostics, whoever found them, the user sees.
package check

import (
	"cmp"
	"slices"

	"shlin/internal/project"
	"shlin/internal/report"
	"shlin/internal/xref"
	"shlin/prolog"
)

// Syntactic returns the file's own diagnostics and those of the checks in this package, in the order of the text.
func Syntactic(p *project.Program, f *project.File) []report.Diagnostic {
	c := checker{program: p, file: f, found: slices.Clone(f.Diagnostics), style: style{singleton: true, discontiguous: true, undefined: true}}
	if f.IsModule {
		c.used = map[*project.Predicate]bool{}
	}
	walker := xref.NewWalker(p)
	visit := c.visit
	for c.unit = range xref.Units(f) {
		c.lambdas, c.missing, c.tested = c.lambdas[:0], c.missing[:0], c.tested[:0]
		walker.Walk(c.unit, visit)
		// A clause that is still being typed has its syntax error, and needs no more.
		if c.unit.Err == nil {
			c.checkUnit()
		}
	}
	c.checkExports()
	c.checkUnused()
	slices.SortStableFunc(c.found, func(a, b report.Diagnostic) int { return cmp.Compare(a.Place.Start, b.Place.Start) })
	return c.found
}

// checker makes one pass over a file.
type checker struct {
	program *project.Program
	file    *project.File
	found   []report.Diagnostic
	style   style

	// unit is the clause or directive being checked. The slices after it hold some of its references.
	unit            xref.Unit
	lambdas         []*prolog.Term
	missing, tested []xref.Ref

	used       map[*project.Predicate]bool
	variables  variables
	order      clauseOrder
	suggestion map[project.Key]*suggestion
	atRunTime  *runTime
	expander   *expansion
}

func (c *checker) visit(r xref.Ref) {
	switch {
	case r.Role == xref.Head || r.Role == xref.Opaque:
	case r.Target.Predicate != nil:
		if c.used != nil && (c.unit.Rule == nil || c.unit.Rule.Key != r.Target.Predicate.Key) {
			c.used[r.Target.Predicate] = true
		}
	case r.Target.Library != nil:
		if r.Target.Library.Library == "yall" && (r.Term.Is(">>", 2) || r.Term.Is("/", 2)) {
			c.lambdas = append(c.lambdas, r.Term)
		}
	case r.Role == xref.Call:
		c.missing = append(c.missing, r)
	default:
		c.tested = append(c.tested, r)
	}
}

func (c *checker) checkUnit() {
	if d := c.unit.Directive; d != nil {
		c.style.apply(xref.Written(d))
	} else {
		c.checkOrder(c.unit.Rule)
	}
	if c.style.singleton {
		c.checkSingletons()
	}
	if len(c.missing) > 0 && c.style.undefined {
		c.checkUndefined()
	}
	if len(c.lambdas) > 0 {
		c.checkLambdas()
	}
}

func (c *checker) warn(code string, at report.Place, message string, fixes ...report.Fix) *report.Diagnostic {
	c.found = append(c.found, report.Diagnostic{Place: at, Severity: report.Warning, Code: code, Message: message, Fixes: fixes})
	return &c.found[len(c.found)-1]
}

func replacement(title string, at report.Place, text string) report.Fix {
	return report.Fix{Title: title, Edits: []report.Edit{{Place: at, Text: text}}}
}
