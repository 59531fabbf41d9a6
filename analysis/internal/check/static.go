package check

import (
	"slices"

	"shlin/analysis/report"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var static = &check{
	Check: report.Check{
		Code: "static", Severity: source.Error,
		Summary:     "An assert or a retract on a predicate that is not dynamic",
		Explanation: "A predicate that has clauses in a file is static, and changing it raises a permission error. Declare it dynamic.",
	},
	unit: (*textPass).checkStatic, literal: (*flowPass).changesStatic,
}

func (c *textPass) checkStatic() {
	for _, call := range c.unguardedCalls() {
		if !call.traits.Has(stdlib.Adds | stdlib.Removes) {
			continue
		}
		module, head := lang.Unqualified(call.module, call.Args[0])
		if lang.FormOf(head) == lang.Rule {
			module, head = lang.Unqualified(module, head.Args[0])
		}
		if module == "" || lang.Goal(head) != lang.Call || lang.FormOf(head) != lang.Fact {
			continue
		}
		key, at := project.Key{Module: module, Name: head.Name, Arity: len(head.Args)}, c.unit.Place(head.Span)
		name := xref.Indicator(key.Name, key.Arity, false)
		switch p := c.program().Resolve(module, key.Name, key.Arity).Predicate; {
		case p == nil && c.isProtected(key):
			c.warn(at, name+" is built in, so "+call.Name+" raises a permission error")
		// A predicate that a module merely inherits is not changed: the module gets one of its own.
		case p != nil && (p.Module == module || p.Exported) && c.isStatic(p) && !asksWhetherDefined(c.unit.Term, p):
			d := c.warn(at, isNotDynamic(name, call.Name), declareDynamic(p.Clauses[0]))
			d.Related = []source.Step{headStep(p.Clauses[0], "its first clause")}
		}
	}
}

// staticMismatch returns the error of an assert or a retract whose variable is bound to a fact of a static predicate, or nil.
func (c *flowPass) staticMismatch(s site) *mismatch {
	fact, clause := s.goal().Args[0], s.Link.Code.Source
	heads, complete := c.S.Functors(c.shapeAt(s, fact))
	if !fact.IsVar() || !complete || len(heads) != 1 || clause.Transparent {
		return nil
	}
	p := c.Program.Predicate(project.Key{Module: clause.Module, Name: heads[0].Name, Arity: len(heads[0].Args)})
	if p == nil || len(p.Clauses) == 0 || !(&textPass{whole: c.Program, file: p.Clauses[0].File}).isStatic(p) {
		return nil
	}
	m := c.refusal(s, offender{fact, 0, shape.Any}, "a dynamic predicate")
	m.static = p
	return m
}

func (c *flowPass) changesStatic(l literal) bool {
	t := c.errorAt(l)
	if t == nil || t.static == nil || asksWhetherDefined(l.clause.Term, t.static) {
		return false
	}
	first := t.static.Clauses[0]
	c.report(l, append(slices.Clip(t.way), headStep(first, "its first clause")), "%s", isNotDynamic(indicatorOf(first), t.goal().Name))
	c.found[len(c.found)-1].Fixes = []source.Fix{declareDynamic(first)}
	return true
}

// asksWhetherDefined knows the clause that supplies a predicate only if the program has not.
func asksWhetherDefined(clause *prolog.Term, p *project.Predicate) (asks bool) {
	clause.Walk(func(t *prolog.Term) bool {
		if traitsOf(t).Has(stdlib.AsksSystem) {
			names := map[string]bool{}
			addNames(names, t)
			asks = asks || names[p.Name]
		}
		return !asks
	})
	return asks
}

func isNotDynamic(name, builtin string) string {
	return name + " has clauses in a file and is not declared dynamic, so " + builtin + " raises a permission error"
}

// isProtected reports whether the file's system refuses a program's own clauses for a predicate.
func (c *textPass) isProtected(k project.Key) bool {
	_, protected := stdlib.DefaultIn(string(c.file.Dialect), k.Name, k.Arity)
	return protected && k.Module != stdlib.System && c.program().Resolve(k.Module, k.Name, k.Arity).Predicate == nil
}

// isStatic reports whether a predicate's clauses in the text are certainly all that it ever has.
func (c *textPass) isStatic(p *project.Predicate) bool {
	if len(p.Clauses) == 0 || p.Dynamic || p.Multifile || p.Generated || p.Clauses[0].Conditional ||
		stdlib.IsHook(p.Module, p.Name, p.Arity) || c.program().Incomplete(p.Module) || c.expansion().mayTake(xref.OfClause(p.Clauses[0])) {
		return false
	}
	return !slices.ContainsFunc(c.program().Files, func(f *project.File) bool {
		u := unlockedByFile.Get(f, unlockedIn)
		return u.any || u.names[p.Name]
	})
}

// unlocked are the predicates that a file's goals may make dynamic.
type unlocked struct {
	names map[string]bool
	any   bool
}

var unlockedByFile summary[unlocked]

func unlockedIn(f *project.File) unlocked {
	found := unlocked{names: map[string]bool{}}
	for u := range xref.Units(f) {
		if u.Rule != nil && u.Rule.Body == nil || u.Directive != nil && u.Directive.Declaration {
			continue
		}
		u.Term.Walk(func(t *prolog.Term) bool {
			if traitsOf(t).Has(stdlib.Unlocks) {
				addNames(found.names, t)
				found.any = found.any || t.Name == "unload_file" || hasVariable(t.Args[0])
			}
			return true
		})
		// A directive of the program's own, such as :- state(count/1), may declare what it names.
		if u.Directive != nil {
			u.Term.Walk(func(t *prolog.Term) bool {
				if i, ok := lang.AsIndicator("", t); ok {
					found.names[i.Name.Name] = true
				}
				return true
			})
		}
	}
	return found
}

func hasVariable(t *prolog.Term) (found bool) {
	t.Walk(func(t *prolog.Term) bool {
		found = found || t.Kind == prolog.Variable
		return !found
	})
	return found
}

func declareDynamic(first *project.Clause) source.Fix {
	return source.Fix{Title: "Declare " + indicatorOf(first) + " dynamic", Edits: []source.Edit{declarationAbove(first, "dynamic")}}
}

// declarationAbove returns the edit that declares a property of a predicate before its first clause.
func declarationAbove(first *project.Clause, property string) source.Edit {
	f, name := first.File, indicatorOf(first)
	if quoted := xref.Quote(first.Key.Name); f.Syntax.IsOperator(first.Key.Name) || !isLetter(quoted[0]) && quoted[0] != '\'' {
		name = "(" + quoted + ")" + name[len(quoted):]
	}
	if xref.IsForeign(first) {
		name = xref.Quote(first.Key.Module) + ":" + name
	}
	line := ":- " + property + "(" + name + ")."
	if f.Dialect == prolog.SWI {
		line = ":- " + property + " " + name + "."
	}
	return xref.InsertLine(f, xref.StartWithComments(xref.OfClause(first)), line)
}
