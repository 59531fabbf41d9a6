package check

import (
	"cmp"
	"slices"
	"sync"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// Text returns the diagnostics that need no analysis, in the order of the text.
// Neighbours are files that the program need not hold, but whose calls module:goal count as uses.
func Text(p *project.Program, f *project.File, neighbours ...*project.File) []source.Diagnostic {
	c := textPasses.Get().(*textPass)
	defer c.recycle()
	c.program, c.file, c.neighbours, c.checks = p, f, neighbours, checks
	c.style = styleAt(p, f, -1)
	walker := xref.NewWalker(p)
	visit := c.visit
	for c.unit = range xref.Units(f) {
		c.lambdas, c.missing, c.tested = c.lambdas[:0], c.missing[:0], c.tested[:0]
		c.builtins.reset()
		walker.Walk(c.unit, visit)
		// A clause that is still being typed has its syntax error, and needs no more.
		if c.unit.Err == nil {
			c.checkUnit()
		}
	}
	for _, c.current = range checks {
		if c.current.file != nil {
			c.current.file(c)
		}
	}
	slices.SortStableFunc(c.found, func(a, b source.Diagnostic) int { return cmp.Compare(a.Place.Start, b.Place.Start) })
	return onlyCertain(p, f, c.found)
}

// textPasses keeps the tables of finished passes, since a pass follows every keystroke.
var textPasses = sync.Pool{New: func() any {
	return &textPass{used: map[*project.Predicate]bool{}, order: clauseOrder{first: map[project.Key]*project.Clause{}}}
}}

// largestRecycled bounds the file whose tables are kept, so that small ones do not pay to clear large tables.
const largestRecycled = 1 << 20

// recycle keeps the textPass's memory, and nothing that points into the program.
func (c *textPass) recycle() {
	if len(c.file.Text) > largestRecycled {
		return
	}
	clear(c.used)
	clear(c.order.first)
	*c = textPass{
		found: emptied(c.found), used: c.used, order: clauseOrder{first: c.order.first},
		variables: variables{list: emptied(c.variables.list), occurrences: emptied(c.variables.occurrences), onPath: c.variables.onPath[:0]},
	}
	textPasses.Put(c)
}

func emptied[T any](list []T) []T {
	clear(list[:cap(list)])
	return list[:0]
}

// textPass makes one pass over a file.
type textPass struct {
	program    *project.Program
	file       *project.File
	neighbours []*project.File
	found      []source.Diagnostic
	style      style
	// checks are all that there are, and current is the one at work.
	checks  []*check
	current *check
	// handedOver is set once a directive has let a library work on the module: it may declare or call any predicate.
	handedOver bool

	// unit is the clause or directive being checked. The slices after it hold some of its references.
	unit            xref.Unit
	lambdas         []*prolog.Term
	missing, tested []xref.Ref
	builtins        builtinCalls

	used       map[*project.Predicate]bool
	variables  variables
	order      clauseOrder
	suggestion map[project.Key]*suggestion
	atRunTime  *runTime
	expander   *expansion
}

func (c *textPass) visit(r xref.Ref) {
	c.builtins.note(r)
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
		if lambda, ok := lang.AsLambda(r.Term); ok && len(lambda.Args) == 0 {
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

func (c *textPass) checkUnit() {
	if d := c.unit.Directive; d != nil {
		c.style.follow(c.program, d)
	}
	for _, c.current = range checks {
		if c.current.unit != nil {
			c.current.unit(c)
		}
	}
}

// warn reports for the current check. The result is valid until the next report.
func (c *textPass) warn(at source.Place, message string, fixes ...source.Fix) *source.Diagnostic {
	d := c.current.diagnostic(at, message)
	d.Fixes = fixes
	c.found = append(c.found, d)
	return &c.found[len(c.found)-1]
}

func replacement(title string, at source.Place, text string) source.Fix {
	return source.Fix{Title: title, Edits: []source.Edit{{Place: at, Text: text}}}
}

// traitsOf returns the traits of a goal, if it is the built-in of its name.
func traitsOf(goal *prolog.Term) stdlib.Traits {
	if !goal.IsCallable() {
		return 0
	}
	return stdlib.TraitsOf(goal.Name, len(goal.Args))
}
