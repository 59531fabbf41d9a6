// Package check finds the mistakes that need no sharing analysis, and decides
// which diagnostics, whoever found them, the user sees.
package check

import (
	"cmp"
	"slices"
	"sync"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// Text returns the file's own diagnostics and those of the checks in this package, in the order of the text.
// Neighbours are files that the program need not hold, but whose calls module:goal count as uses.
func Text(p *project.Program, f *project.File, neighbours ...*project.File) []source.Diagnostic {
	c := checkers.Get().(*checker)
	defer c.recycle()
	c.program, c.file, c.neighbours, c.found = p, f, neighbours, append(c.found, f.Diagnostics...)
	c.style = style{singleton: true, discontiguous: true, undefined: true}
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
	slices.SortStableFunc(c.found, func(a, b source.Diagnostic) int { return cmp.Compare(a.Place.Start, b.Place.Start) })
	return append([]source.Diagnostic(nil), c.found...)
}

// checkers keeps the tables of finished passes, since a pass follows every keystroke.
var checkers = sync.Pool{New: func() any {
	return &checker{used: map[*project.Predicate]bool{}, order: clauseOrder{first: map[project.Key]*project.Clause{}}}
}}

// largestRecycled bounds the file whose tables are kept, so that small ones do not pay to clear large tables.
const largestRecycled = 1 << 20

// recycle keeps the checker's memory, and nothing that points into the program.
func (c *checker) recycle() {
	if len(c.file.Text) > largestRecycled {
		return
	}
	clear(c.used)
	clear(c.order.first)
	*c = checker{
		found: emptied(c.found), used: c.used, order: clauseOrder{first: c.order.first},
		variables: variables{list: emptied(c.variables.list), occurrences: emptied(c.variables.occurrences), onPath: c.variables.onPath[:0]},
	}
	checkers.Put(c)
}

func emptied[T any](list []T) []T {
	clear(list[:cap(list)])
	return list[:0]
}

// checker makes one pass over a file.
type checker struct {
	program    *project.Program
	file       *project.File
	neighbours []*project.File
	found      []source.Diagnostic
	style      style
	// handedOver is set once a directive has let a library work on the module: it may declare or call any predicate.
	handedOver bool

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
		if c.file.IsModule && (c.unit.Rule == nil || c.unit.Rule.Key != r.Target.Predicate.Key) {
			c.used[r.Target.Predicate] = true
		}
	case r.Target.Library != nil:
		if d := c.unit.Directive; d != nil && d.Goal == r.Term && isRegistration(r.Target.Library) {
			c.handedOver = true
		}
		if r.Target.Library.Library == "yall" && (r.Term.Is(">>", 2) || r.Term.Is("/", 2)) {
			c.lambdas = append(c.lambdas, r.Term)
		}
	case r.Role == xref.Call:
		c.missing = append(c.missing, r)
	default:
		c.tested = append(c.tested, r)
	}
}

// isRegistration knows the directive by which a plug-in gives its module to a library:
// it has no arguments, sees its caller's module, and is too special to be autoloaded.
func isRegistration(p *stdlib.Predicate) bool { return p.Arity == 0 && p.Transparent && !p.Autoload }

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

func (c *checker) warn(code string, at source.Place, message string, fixes ...source.Fix) *source.Diagnostic {
	c.found = append(c.found, source.Diagnostic{Place: at, Severity: source.Warning, Code: code, Message: message, Fixes: fixes})
	return &c.found[len(c.found)-1]
}

func replacement(title string, at source.Place, text string) source.Fix {
	return source.Fix{Title: title, Edits: []source.Edit{{Place: at, Text: text}}}
}
