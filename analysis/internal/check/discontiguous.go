package check

import (
	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

var discontiguous = &check{
	Check: report.Check{
		Code: "discontiguous", Severity: source.Warning,
		Summary: "A predicate whose clauses are not together",
		Explanation: "Some systems ignore the later clauses. Often a clause has the wrong name or number of arguments. If it is meant, " +
			"declare the predicate discontiguous.",
	},
	sequence: (*textPass).checkOrder,
	certain:  isLeftAlone, cause: sameTable,
}

// clauseOrder remembers where the file's predicates began.
type clauseOrder struct {
	previous *project.Clause
	first    map[project.Key]*project.Clause
	fixes    map[project.Key]source.Fix
}

func (c *textPass) checkOrder() {
	clause := c.unit.Rule
	// Of the branches of an :- if, only one is loaded. Tests and CHR rules become other clauses.
	if clause == nil || !xref.HasNamedHead(clause) || clause.Conditional || clause.Key.IsTest() || c.style.inClass {
		return
	}
	order, previous := &c.order, c.order.previous
	order.previous = clause
	if previous != nil && previous.Key == clause.Key {
		return
	}
	first := order.first[clause.Key]
	if first == nil {
		order.first[clause.Key] = clause
		return
	}
	p := c.program().Predicate(clause.Key)
	if !c.style.discontiguous || c.handedOver || p == nil || p.Discontiguous || p.Multifile ||
		c.runTime().discontiguous[project.Key{Name: p.Name, Arity: p.Arity}] ||
		c.expansion().mayTake(c.unit) || c.expansion().mayTake(xref.OfClause(previous)) {
		return
	}
	name := indicatorOf(clause)
	d := c.warn(xref.OfClause(clause).Place(clause.Head.NameSpan),
		"the clauses of "+name+" are not together: "+indicatorOf(previous)+" comes between", c.declareDiscontiguous(first))
	d.Related = []source.Step{{Place: xref.OfClause(first).Place(first.Head.NameSpan), Text: "the first clause of " + name}}
}

func indicatorOf(c *project.Clause) string {
	return xref.Indicator(c.Key.Name, c.Key.Arity, c.Form.IsGrammar())
}

func (c *textPass) declareDiscontiguous(first *project.Clause) source.Fix {
	fix, ok := c.order.fixes[first.Key]
	if ok {
		return fix
	}
	fix = source.Fix{
		Title: "Declare " + indicatorOf(first) + " discontiguous", Edits: []source.Edit{declarationAbove(first, "discontiguous")},
		Safe: c.file.Dialect == prolog.SWI, // other systems may have ignored the later clauses
	}
	if c.order.fixes == nil {
		c.order.fixes = map[project.Key]source.Fix{}
	}
	c.order.fixes[first.Key] = fix
	return fix
}

func isLetter(b byte) bool { return b >= 'a' && b <= 'z' || b >= 0x80 }
