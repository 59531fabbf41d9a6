package check

import (
	"cmp"
	"slices"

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
	c := newTextPass(p, f)
	c.neighbours = neighbours
	return c.run()
}

func newTextPass(p *project.Program, f *project.File) *textPass {
	return &textPass{
		whole: p, file: f, checks: checks, style: styleAt(p, f, -1), reportedRuns: map[*prolog.Clause]bool{}, heldAsData: map[project.Key]bool{},
		uses: map[project.Key]int{}, namedElsewhere: map[project.Key]bool{}, order: clauseOrder{first: map[project.Key]*project.Clause{}},
	}
}

func (c *textPass) run() []source.Diagnostic {
	walker, visit := xref.NewWalker(c.whole), c.visit
	var sequences []*check
	for _, k := range checks {
		if k.sequence != nil {
			sequences = append(sequences, k)
		}
	}
	for c.unit = range xref.Units(c.file) {
		if d := c.unit.Directive; d != nil && d.Err == nil {
			c.style.follow(c.whole, d)
		}
		if !c.recall() {
			c.checkUnit(walker, visit)
		}
		for _, c.current = range sequences {
			if c.unit.Err == nil {
				c.current.sequence(c)
			}
		}
	}
	c.forgetRemoved()
	for _, c.current = range checks {
		if c.current.file != nil {
			c.current.file(c)
		}
	}
	slices.SortStableFunc(c.found, func(a, b source.Diagnostic) int { return cmp.Compare(a.Place.Start, b.Place.Start) })
	return excuse(c.whole, c.file, onlyCertain(c.whole, c.file, c.found))
}

// textPass makes one pass over a file.
type textPass struct {
	// whole is for the driver. Checks ask program, as memory.go explains.
	whole      *project.Program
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

	// records is nil unless a later pass may follow. That of the current unit is in the making.
	records                    map[*prolog.Clause]*record
	making                     record
	changes                    changes
	pass, checked, runsChecked int
	// clashFree is set once the file's imports are known to agree.
	clashFree bool
	// reportedRuns holds the first clause of each run with a report. If onlyRuns is set, the others need no look.
	reportedRuns, onlyRuns map[*prolog.Clause]bool

	// uses counts the references to each predicate from outside its own clauses, if the file is a module.
	uses      map[project.Key]int
	variables variables
	order     clauseOrder

	// These are filled as checks ask, and resume says which of them outlive an edit.
	suggestion, earlierSuggestions map[project.Key]*suggestion
	importEdits                    map[importFor]source.Edit
	namedElsewhere, asData         map[project.Key]bool
	heldAsData                     map[project.Key]bool
	atRunTime                      *runTime
	expander                       *expansion
	expansionInputs                map[string]bool
}

func (c *textPass) visit(r xref.Ref) {
	c.builtins.note(r)
	switch {
	case r.Role == xref.Head || r.Role == xref.Opaque:
	case r.Target.Predicate != nil:
		c.making.names = append(c.making.names, r.Target.Predicate.Key)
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

func (c *textPass) checkUnit(walker *xref.Walker, visit func(xref.Ref)) {
	defer c.remember(len(c.found))
	if c.unit.Rule != nil {
		c.checked++
	}
	c.making = record{context: c.context(), names: c.making.names[:0]}
	c.lambdas, c.missing, c.tested = c.lambdas[:0], c.missing[:0], c.tested[:0]
	c.builtins.reset()
	walker.Walk(c.unit, visit)
	// A clause that is still being typed has its syntax error, and needs no more.
	if c.unit.Err != nil {
		return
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
