package check

import (
	"slices"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var redefined = &check{
	Check: report.Check{
		Code: "redefined", Severity: source.Error,
		Summary: "A clause for a built-in or a control construct that the system protects",
		Explanation: "The clause is refused when the file is loaded, and calls go to the built-in. Choose another name. " +
			"Which built-ins are protected depends on the dialect.",
	},
	unit:     (*textPass).checkRedefinition,
	explains: []*check{discontiguous, unused},
}

var missingNeck = &check{
	Check: report.Check{
		Code: "missing-neck", Severity: source.Error,
		Summary:     "A directive without its :-",
		Explanation: "Without :- a declaration is read as a fact. It is refused or has no effect.",
	},
	unit:     (*textPass).checkNeck,
	explains: []*check{redefined, discontiguous, unused},
}

// isPlainClause reports whether the unit is a clause that the system certainly gets to see as it is written.
func (c *textPass) isPlainClause() bool {
	clause := c.unit.Rule
	return clause != nil && xref.HasNamedHead(clause) && !clause.Conditional && !c.style.inClass && !c.handedOver &&
		(!clause.Form.IsGuarded() || clause.Form == lang.Guarded && c.file.Dialect == prolog.SWI) && !c.expansion().mayTake(c.unit)
}

func (c *textPass) checkRedefinition() {
	clause := c.unit.Rule
	if clause == nil {
		return
	}
	key, at := clause.Key, c.unit.Place(clause.Head.Span)
	switch construct := lang.Goal(clause.Head); {
	case construct.IsControl():
		// Some extensions of the language give such heads a meaning.
		if c.isPlainClause() && !c.mayBeRewritten(key.Name) && !c.expansion().takesAnything {
			c.warn(at, "a clause has one head, and cannot define the control construct "+key.Name+controlAdvice[construct])
		}
	case c.isProtected(key) && c.isPlainClause() && c.mayNotRedefine(key):
		c.warn(at, indicatorOf(clause)+" is built in, so this clause is refused: choose another name")
	}
}

var controlAdvice = map[lang.Construct]string{
	lang.Disjunction: ": write a clause for each alternative",
	lang.Condition:   ": a rule is written Head :- Body, and a grammar rule Head --> Body",
	lang.Negation:    ": what has no clause is false already",
}

// mayNotRedefine leaves out the systems' own sources, and the modules in which a built-in is only an import.
func (c *textPass) mayNotRedefine(k project.Key) bool {
	if c.file.Dialect == prolog.Scryer && c.file.IsModule {
		return false
	}
	return !strings.HasPrefix(k.Module, "$") && !slices.ContainsFunc([]string{"built_in", "built_in_fd", "redefine_system_predicate"}, c.mentionsAnywhere)
}

func (c *textPass) checkNeck() {
	clause := c.unit.Rule
	if clause == nil || clause.Body != nil || !traitsOf(clause.Head).Has(stdlib.Declares) || !c.isPlainClause() || !c.looksDeclared(clause) {
		return
	}
	fix := source.Fix{Title: "Add :-", Edits: []source.Edit{insertion(c.unit, 0, ":- ")}}
	// Running a goal, or changing the syntax, could alter a program that works without it.
	fix.Safe = c.isProtected(clause.Key) && traitsOf(clause.Head).Has(stdlib.TakesIndicators)
	c.warn(c.unit.Place(clause.Head.Span), "without :- this is a fact about "+indicatorOf(clause)+", and not a directive", fix)
}

// looksDeclared tells a directive from a fact of a predicate that merely has the same name, such as table(kitchen).
func (c *textPass) looksDeclared(clause *project.Clause) bool {
	if c.isProtected(clause.Key) {
		return c.mayNotRedefine(clause.Key) && (clause.Key.Name != "op" || clause.Head.Args[0].Kind == prolog.Integer)
	}
	switch first := clause.Head.Args[0]; clause.Key.Name {
	case "module":
		return clause == c.file.Clauses[0] && !c.file.IsModule && first.Kind == prolog.Atom && lang.IsList(clause.Head.Args[1]) &&
			len(c.program().Predicate(clause.Key).Clauses) == 1
	case "initialization":
		return first.Kind == prolog.Atom && c.program().Resolve(clause.Module, first.Name, 0).Predicate != nil
	case "use_module", "ensure_loaded":
		return first.Is("library", 1) || first.Kind == prolog.Atom
	default:
		for _, item := range lang.Items("", first) {
			i, ok := lang.AsIndicator(clause.Module, item)
			return ok && (c.program().Resolve(i.Module, i.Name.Name, i.Arity).Predicate != nil || clause.Key.Name == "dynamic")
		}
	}
	return false
}
