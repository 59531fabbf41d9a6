package check

import (
	"slices"
	"strconv"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var misread = &check{
	Check: report.Check{
		Code: "misread", Severity: source.Warning,
		Summary: "Text that is valid Prolog, but is not read as it was meant",
		Explanation: "A bracket or a space is missing, or a comma and a full stop have changed places. " +
			"The message names the slip, and a quick fix mends it.",
	},
	unit: (*textPass).checkReading, file: (*textPass).checkStops,
	explains: []*check{syntax, undefined, singleton, discontiguous, instantiation, redefined, unused, constantTest, neverSucceeds, declaration},
}

func (c *textPass) checkReading() {
	for _, r := range c.missing {
		if !c.isConditional() && len(r.Term.Args) > 1 {
			c.checkMissingGoal(r)
		}
	}
	if clause := c.unit.Rule; clause != nil && clause.Body != nil && xref.HasNamedHead(clause) {
		lang.Literals(clause.Body, clause.Form.IsGrammar(), c.checkDot)
		c.checkBrackets(clause)
		c.checkLastBranch(clause)
	}
	if d := c.unit.Directive; d != nil {
		c.checkRunOnDeclaration(d.Goal)
	}
	c.checkSpacedNeck()
}

// checkSpacedNeck knows Head : - Body, which is read as a term with a module.
func (c *textPass) checkSpacedNeck() {
	t := c.unit.Term
	if c.unit.Rule == nil || c.unit.Rule.Body != nil {
		return
	}
	for len(t.Args) == 2 && t.Name != ":" && t.Args[0].Span.Start == t.Span.Start {
		t = t.Args[0]
	}
	if !t.Is(":", 2) || t.Args[0].Kind != prolog.Compound {
		return
	}
	if rest := strings.TrimLeft(c.unit.Text[t.NameSpan.End:], " \t"); strings.HasPrefix(rest, "-") {
		neck := c.unit.Place(prolog.Span{Start: t.NameSpan.Start, End: int32(len(c.unit.Text) - len(rest) + 1)})
		d := c.warn(neck, "no space is allowed inside :-, so this is not read as a rule", replacement("Remove the space", neck, ":-"))
		d.Related = []source.Step{{Place: c.unit.Place(c.unit.Term.Span), Text: "read as a fact"}}
	}
}

// checkRunOnDeclaration knows :- dynamic a/1, that has swallowed the fact after it.
func (c *textPass) checkRunOnDeclaration(goal *prolog.Term) {
	list := indicatorList(goal)
	if list == nil || lang.Goal(list) != lang.Conjunction {
		return
	}
	for lang.Goal(list.Args[1]) == lang.Conjunction {
		list = list.Args[1]
	}
	if last := list.Args[1]; last.Kind == prolog.Compound && last.NameSpan.Start == last.Span.Start && c.isFlushLeft(c.unit.Offset+int(last.Span.Start)) {
		comma := c.unit.Place(list.NameSpan)
		d := c.warn(comma, "this comma joins the next line to the declaration: end it with a full stop", replacement("Change the comma to a full stop", comma, "."))
		d.Related = []source.Step{{Place: c.unit.Place(last.Span), Text: "read as a part of it"}}
	}
}

// checkMissingGoal knows the undefined goals that come from a slip in the syntax.
func (c *textPass) checkMissingGoal(r xref.Ref) {
	t, name := r.Term, c.unit.Place(r.Term.NameSpan)
	switch {
	case t.Name == `\+` || t.Name == "not" || t.Name == "once" || t.Name == "ignore":
		if c.mayBeDefined(r.Key) || t.Name != `\+` && c.mayBeRewritten(t.Name) {
			return
		}
		message := t.Name + " is given " + strconv.Itoa(len(t.Args)) + " arguments here, but takes one goal: "
		if t.Name == `\+` {
			c.warn(c.unit.Place(t.Span), message+"put a space before the bracket to negate a conjunction",
				safe(source.Fix{Title: "Put a space before the bracket", Edits: []source.Edit{insertion(c.unit, t.NameSpan.End, " ")}}))
			return
		}
		c.warn(c.unit.Place(t.Span), message+"a conjunction needs brackets of its own", safe(c.bracket(t.NameSpan.End, t.Span.End, "")))
	case t.Is("=>", 2) && !c.mayBeRewritten(t.Name) && !c.mayBeDefined(r.Key):
		c.warn(name, "=> is not a comparison: Prolog writes >=", replacement("Change => to >=", name, ">="))
	}
}

func (c *textPass) bracket(start, end int32, padding string) source.Fix {
	return source.Fix{Title: "Add brackets", Edits: []source.Edit{insertion(c.unit, start, "("+padding), insertion(c.unit, end, padding+")")}}
}

// checkDot knows p :- a.b(1) and p :- X > 1.b(1), in which SWI-Prolog takes the dot for a dict's.
func (c *textPass) checkDot(goal *prolog.Term, _ bool) {
	whole := goal
	for len(goal.Args) == 2 && !goal.Is(prolog.DictAccess, 2) && goal.Args[1].Span.End == whole.Span.End {
		goal = goal.Args[1]
	}
	if !goal.Is(prolog.DictAccess, 2) || c.mayBeRewritten(goal.Name) {
		return
	}
	if before := goal.Args[0]; sortOf(before)&stdlib.Numbers == 0 && (goal != whole || lang.Goal(before) != lang.Call && lang.Goal(before) != lang.Cut) {
		return
	}
	c.warn(c.unit.Place(goal.NameSpan), "a full stop ends a clause only if a space or a line break follows it",
		source.Fix{Title: "Put a space after the full stop", Edits: []source.Edit{insertion(c.unit, goal.NameSpan.End, " ")}})
}

// checkBrackets knows a body A, Test -> Then ; Else whose else branch wants what A binds.
func (c *textPass) checkBrackets(clause *project.Clause) {
	body := clause.Body
	if lang.Goal(body) != lang.Disjunction || clause.Form.IsGrammar() || c.unit.Term.Span.End != body.Span.End {
		return
	}
	before, cause := body.Args[0], "everything before ; is the first branch"
	if lang.Goal(before) == lang.Condition {
		before, cause = before.Args[0], "everything before -> is the condition"
	}
	test := before
	for lang.Goal(test) == lang.Conjunction {
		test = test.Args[1]
	}
	if test == before {
		return
	}
	bound := map[string]*prolog.Term{}
	for _, o := range c.occurrences() {
		switch at := o.term.Span; {
		case at.End <= test.Span.Start:
			if at.Start >= before.Span.Start && bound[o.term.Name] == nil {
				bound[o.term.Name] = o.term
			}
		case at.Start >= body.Args[1].Span.Start && !o.preceded && bound[o.term.Name] != nil && o.term.Name[0] != '_' && (!o.followed || c.isEvaluated(o.term)):
			var fixes []source.Fix
			if gap := strings.TrimRight(c.unit.Text[:test.Span.Start], " \t\r\n"); strings.HasSuffix(gap, ",") && test.Span.End == before.Span.End {
				fixes = append(fixes, c.bracket(test.Span.Start, body.Span.End, " "))
			}
			d := c.warn(c.unit.Place(at), o.term.Name+" is unbound in this branch: without brackets, "+cause+", and its bindings are undone", fixes...)
			d.Related = []source.Step{{Place: c.unit.Place(bound[o.term.Name].Span), Text: "it is bound here"}}
			return
		}
	}
}

// checkLastBranch knows a body Test -> X = a ; X = b, use(X), whose last goals were meant for both branches.
func (c *textPass) checkLastBranch(clause *project.Clause) {
	body := clause.Body
	if lang.Goal(body) != lang.Disjunction || clause.Form.IsGrammar() || c.unit.Term.Span.End != body.Span.End ||
		lang.Goal(body.Args[0]) != lang.Condition || lang.Goal(body.Args[1]) != lang.Conjunction {
		return
	}
	otherwise, rest := body.Args[1].Args[0], body.Args[1].Args[1]
	for _, o := range c.within(body.Args[0].Args[1]) {
		if name := o.term.Name; !o.preceded && !o.followed && name[0] != '_' && hasNamed(otherwise, name) && hasNamed(rest, name) {
			c.warn(c.unit.Place(o.term.Span), "nothing uses this "+name+": without brackets, everything after ; is the else branch",
				c.bracket(body.Span.Start, otherwise.Span.End, " "))
			return
		}
	}
}

// isEvaluated reports whether an occurrence of a variable is in an arithmetic expression.
func (c *textPass) isEvaluated(v *prolog.Term) bool {
	return slices.ContainsFunc(c.builtins.calls, func(call builtinCall) bool {
		return slices.ContainsFunc(expressionsOf(call), func(e *prolog.Term) bool { return e.Span.Start <= v.Span.Start && v.Span.End <= e.Span.End })
	})
}

// checkStops reports where the layout and the punctuation disagree about the end of a rule.
func (c *textPass) checkStops() {
	for i, rule := range c.file.Clauses {
		if rule.Body == nil || rule.Err != nil || !xref.HasNamedHead(rule) {
			continue
		}
		var next *project.Clause
		if i+1 < len(c.file.Clauses) && c.file.Clauses[i+1].Err == nil {
			next = c.file.Clauses[i+1]
		}
		c.checkRunOn(rule, next)
		if next != nil && next.Body == nil {
			c.checkCutShort(rule, next)
		}
	}
}

// indentation returns the layout before an offset on its line, and whether there is nothing else.
func (c *textPass) indentation(offset int) (string, bool) {
	start := len(strings.TrimRight(c.file.Text[:offset], " \t"))
	return c.file.Text[start:offset], start == 0 || c.file.Text[start-1] == '\n' || c.file.Text[start-1] == '\r'
}

func (c *textPass) isFlushLeft(offset int) bool {
	indent, first := c.indentation(offset)
	return first && indent == ""
}

// checkRunOn knows a rule that has swallowed the fact after it: its last goal alone is flush left, and stands with its like.
func (c *textPass) checkRunOn(rule, next *project.Clause) {
	var previous *prolog.Term
	last := rule.Body
	for ; lang.Goal(last) == lang.Conjunction; last = last.Args[1] {
		if previous = last; c.isFlushLeft(rule.Offset + int(last.Span.Start)) {
			return
		}
	}
	if previous == nil || !c.isFlushLeft(rule.Offset+int(last.Span.Start)) || lang.Goal(last) != lang.Call || rule.Form != lang.Rule {
		return
	}
	target := c.program().Resolve(rule.Module, last.Name, len(last.Args))
	if xref.Exists(target) && (next == nil || next.Key == rule.Key || next.Key.Name != last.Name || hasVariable(last)) {
		return
	}
	comma := xref.OfClause(rule).Place(previous.NameSpan)
	d := c.warn(comma, "this comma makes the next line a goal of the rule, though it is laid out as a clause: end the rule with a full stop",
		replacement("Change the comma to a full stop", comma, "."))
	d.Related = []source.Step{{Place: xref.OfClause(rule).Place(last.Span), Text: "read as a goal"}}
}

// checkCutShort knows goals that a full stop has cut off from their rule, and that are still indented as its body.
func (c *textPass) checkCutShort(rule, rest *project.Clause) {
	indent, first := c.indentation(rest.Offset)
	if !first || indent == "" || rest.Key == rule.Key || !c.isFlushLeft(rule.Offset) {
		return
	}
	stop := xref.OfClause(rule).Place(prolog.Span{Start: int32(len(rule.Text) - 1), End: int32(len(rule.Text))})
	line, _ := c.file.Lines.Position(stop.Start)
	restLine, _ := c.file.Lines.Position(rest.Offset)
	lastLine := c.file.Text[c.file.Lines.Start(line):stop.Start]
	if restLine != line+1 || !strings.HasPrefix(lastLine, indent) || !c.isStray(rest) {
		return
	}
	d := c.warn(xref.OfClause(rest).Place(rest.Head.Span), "this is read as a clause of its own, since a full stop ends the rule above: write a comma there",
		replacement("Change the full stop to a comma", stop, ","))
	d.Related = []source.Step{{Place: stop, Text: "the rule ends here"}}
}

// isStray reports whether a fact makes no sense as one: it is refused, or stands apart from its predicate's rules.
func (c *textPass) isStray(fact *project.Clause) bool {
	p := c.program().Predicate(fact.Key)
	return p == nil || c.isProtected(fact.Key) || stdlib.Default(p.Name, p.Arity) != nil && len(p.Clauses) == 1 ||
		hasVariable(fact.Head) && len(p.Clauses) > 1 && !p.Discontiguous && !p.Multifile && !c.isNextTo(fact, p)
}

// isNextTo reports whether the clause after a fact is of the same predicate.
func (c *textPass) isNextTo(fact *project.Clause, p *project.Predicate) bool {
	for u := range xref.UnitsFrom(c.file, xref.OfClause(fact).End()+1) {
		return u.Rule != nil && u.Rule.Key == p.Key
	}
	return false
}
