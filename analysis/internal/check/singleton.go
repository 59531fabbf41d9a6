package check

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var singleton = &check{
	Check: report.Check{
		Code: "singleton", Severity: source.Warning,
		Summary:     "A variable that is used only once, or is marked so and used again",
		Explanation: "Such a variable is often a misspelling of another. If it is meant, start its name with an underscore.",
	},
	unit:    (*textPass).checkSingletons,
	certain: occursOnce, cause: sameHabit,
}

// intent is what a variable's name says about how often it is used.
type intent uint8

const (
	usedAgain intent = iota // X, and in SWI-Prolog _x
	usedOnce                // _X and __x in SWI-Prolog
	unsaid                  // _1, and any _Name in other systems
)

func intentOf(name string, dialect prolog.Dialect) intent {
	if name[0] != '_' {
		return usedAgain
	}
	switch second, _ := utf8.DecodeRuneInString(name[1:]); {
	case dialect != prolog.SWI:
		return unsaid
	case unicode.IsLower(second):
		return usedAgain
	case second == '_' || unicode.IsUpper(second):
		return usedOnce
	}
	return unsaid
}

func (c *textPass) checkSingletons() {
	if d := c.unit.Directive; !c.style.singleton || d != nil && traitsOf(d.Goal).Has(stdlib.Asserts) {
		return
	}
	v := &c.variables
	v.index(c.unit.Term)
	repeated := false
	for _, o := range v.occurrences {
		variable := &v.list[o.variable]
		if variable.count > 1 {
			repeated = true
		} else if !variable.quoted && intentOf(variable.name, c.file.Dialect) == usedAgain {
			c.singleton(o.term, " is used only once")
		}
	}
	if repeated && c.unit.Rule != nil && xref.HasNamedHead(c.unit.Rule) && c.needsPaths() {
		c.checkPaths()
	}
}

// needsPaths is a quick test that spares most clauses the passes over their paths.
func (c *textPass) needsPaths() bool {
	for _, variable := range c.variables.list {
		if variable.count > 1 && variable.name[0] == '_' {
			return true
		}
	}
	return c.unit.Rule.Body != nil && branches(c.unit.Term)
}

func branches(t *prolog.Term) bool {
	for ; isSequence(t); t = t.Args[1] {
		if branches(t.Args[0]) {
			return true
		}
	}
	construct := lang.Grammar(t)
	return construct.IsControl() || construct == lang.Embedded
}

// checkPaths reports the variables whose name is wrong for some path through the clause.
func (c *textPass) checkPaths() {
	v, grammar := &c.variables, c.unit.Rule.Form.IsGrammar()
	(&pathPass{variables: v, grammar: grammar}).run(c.unit.Term)
	(&pathPass{variables: v, grammar: grammar, reverse: true}).run(c.unit.Term)
	if !slices.ContainsFunc(v.occurrences, v.isSuspect) {
		return
	}
	groups := make([][]*occurrence, len(v.list))
	for i := range v.occurrences {
		o := &v.occurrences[i]
		groups[o.variable] = append(groups[o.variable], o)
	}
	for i, group := range groups {
		if len(group) == 1 || v.list[i].quoted {
			continue
		}
		switch intentOf(v.list[i].name, c.file.Dialect) {
		case usedAgain:
			c.checkAlone(group)
		case usedOnce:
			c.checkMarked(group)
		}
	}
}

// isSuspect is a quick test for the occurrences that checkAlone and checkMarked may report.
func (v *variables) isSuspect(o occurrence) bool {
	return v.list[o.variable].count > 1 && (o.term.Name[0] == '_' || !o.preceded && (!o.followed || o.negation != nil))
}

func (c *textPass) checkAlone(group []*occurrence) {
	for i, o := range group {
		switch {
		case o.preceded:
		case !o.followed:
			c.singleton(o.term, " is used only once in this branch")
		case o.negation != nil && group[i+1].term.Span.Start >= o.negation.Span.End:
			c.singleton(o.term, ` is used only once in this \+, which never binds it`)
		}
	}
}

func (c *textPass) checkMarked(group []*occurrence) {
	for _, o := range group {
		if !o.preceded {
			continue
		}
		name := o.term.Name
		d := c.warn(c.unit.Place(o.term.Span), name+" is marked as used once, but is used again")
		d.Related = []source.Step{{Place: c.unit.Place(group[0].term.Span), Text: "its first use"}}
		if plain := strings.TrimLeft(name, "_"); c.isFreeName(plain) {
			fix := source.Fix{Title: "Rename " + name + " to " + plain, Safe: true}
			for _, o := range group {
				if o.preceded || o.followed {
					fix.Edits = append(fix.Edits, source.Edit{Place: c.unit.Place(o.term.Span), Text: plain})
				}
			}
			d.Fixes = []source.Fix{fix}
		}
		return
	}
}

// isFreeName reports whether name can be a variable, and is not yet one of the clause's.
func (c *textPass) isFreeName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	_, taken := c.variables.find(name)
	return !taken && (first == '_' || unicode.IsUpper(first))
}

func (c *textPass) singleton(t *prolog.Term, complaint string) {
	at, marked := c.unit.Place(t.Span), "_"+t.Name
	if !c.isFreeName(marked) {
		marked = prolog.Anonymous
	}
	message, fixes := t.Name+complaint, []source.Fix{replacement("Rename "+t.Name+" to "+marked, at, marked)}
	if meant := c.variableLike(t.Name); meant != "" {
		message += "; did you mean " + meant + "?"
		fixes = []source.Fix{replacement("Change "+t.Name+" to "+meant, at, meant), fixes[0]}
	} else {
		fixes[0].Safe = true
	}
	c.warn(at, message, fixes...)
}

// variableLike returns the variable of the clause that name looks like a slip for, or "".
// Short names, and names that differ in a number or a plural s, are alike on purpose.
func (c *textPass) variableLike(name string) string {
	if len(name) < 4 || len(c.variables.list) > 4*fewVariables {
		return ""
	}
	const suffixes = "0123456789s"
	for _, other := range c.variables.list {
		if other.name[0] != '_' && strings.TrimRight(other.name, suffixes) != strings.TrimRight(name, suffixes) &&
			(strings.EqualFold(name, other.name) || name[0] == other.name[0] && editDistance(name, other.name, 1) <= 1) {
			return other.name
		}
	}
	return ""
}
