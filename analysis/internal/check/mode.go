package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

var mode = &check{
	Check: report.Check{
		Code: "mode", Severity: source.Warning,
		Summary: "A call that contradicts a declared mode",
		Explanation: "The call breaks every mode that its predicate declares, in PlDoc or in a mode or pred declaration, and the predicate " +
			"needs the value. If it does not, the declaration gets a hint instead.",
	},
	literal: (*flowPass).mode,
}

// mode reports a call that, under every pattern, contradicts each mode that its predicate declares.
func (c *flowPass) mode(l literal) bool {
	call := c.onlyCall(l)
	if call == nil || l.Caught || expectsError(l.clause) {
		return false
	}
	p := c.Program.Predicate(call.Goal.Callee)
	if p == nil || len(p.Modes) == 0 || p.Key == l.clause.Key {
		return false
	}
	message, needed := "", true
	for _, visit := range l.visits {
		calls := c.callsAt(visit.Outcome, l.index)
		if calls == nil || visit.Callees[calls[0]].Answer.State.IsBottom() { // one that only throws takes the culprit as it is
			return false
		}
		for _, mode := range p.Modes {
			broken := c.contradiction(l, visit, visit.Outcome.Calls[calls[0]].Step.Args, mode)
			if broken == "" {
				return false
			}
			message = cmp.Or(message, broken)
		}
		needed = needed && c.needsValue(visit.Callees[calls[0]].Node)
	}
	var declared []source.Step
	for _, mode := range p.Modes {
		place := source.Place{Path: mode.File.Path, Start: int(mode.Span.Start), End: int(mode.Span.End)}
		declared = append(declared, source.Step{Place: place, Text: "the mode is declared here"})
	}
	if needed {
		c.report(l, declared, "%s of %s", message, p.Key)
		return true
	}
	c.doubtDeclaration(declared[0].Place, fmt.Sprintf("%s of %s, which works all the same: the declared mode may be too strict", message, p.Key), l)
	return false
}

// needsValue reports whether a goal's unbound variables cause an instantiation error in some clause.
func (c *flowPass) needsValue(n *solve.Node) bool {
	for i := range n.Visits {
		visit := describe.Visit{Visit: &n.Visits[i], Node: n}
		for _, point := range troubled(visit.Outcome) {
			if slices.ContainsFunc(c.errorsAt(visit, point), func(e unboundError) bool { return c.passed(visit, e.vars) != nil }) {
				return true
			}
		}
	}
	return false
}

// doubtDeclaration gives a declaration one hint for all the calls that contradict it alike.
func (c *flowPass) doubtDeclaration(at source.Place, message string, l literal) {
	if f := c.Program.File(at.Path); !f.Requested {
		return
	}
	i := slices.IndexFunc(c.found, func(d source.Diagnostic) bool { return d.Place == at && d.Message == message })
	if i < 0 {
		i, c.found = len(c.found), append(c.found, c.current.diagnostic(at, message))
		c.found[i].Severity = source.Hint
	}
	c.found[i].Related = append(c.found[i].Related, source.Step{Place: c.Place(l.clause, l.index), Text: "it is called so here"})
}

// admitsVariable reports whether an input's type or name says that an unbound variable is a fit value.
func admitsVariable(arg project.ModeArg) bool {
	return slices.Contains([]string{"any", "term", "var"}, arg.Type) || strings.HasPrefix(arg.Name, "Var") || arg.Name == "Term"
}

// contradiction says how the arguments certainly break a mode, or returns "".
// It reads the mode as weakly as PlDoc does: + is not unbound, and - may be anything.
func (c *flowPass) contradiction(l literal, visit describe.Visit, args []*ir.Term, mode project.Mode) string {
	state := c.At(visit.Outcome.Points[l.index].Before, ir.Tuple(args...).VarSet(c.D))
	for i, arg := range args[:min(len(args), len(mode.Args), len(l.Term.Args))] {
		if l.Term.Args[i].Dicts {
			continue // its value is only known inside the literal
		}
		t, declared := arg.Abstract(c.D), mode.Args[i]
		holdsUnbound := c.D.Without(t.Vars(), state.Free()) != t.Vars()
		which := fmt.Sprintf("argument %d", i+1)
		if declared.Name != "" {
			which += " (" + declared.Indicator + declared.Name + ")"
		}
		switch {
		case declared.Indicator == "+" && c.D.IsFree(state, t) && !admitsVariable(declared):
			return "an unbound variable is passed for the input " + which
		case declared.Indicator == "++" && holdsUnbound:
			return "a term with an unbound variable is passed for the ground " + which
		case declared.Indicator == "--" && (!arg.IsVar() || c.D.IsGround(state, t.Vars())):
			return "a bound term is passed for the unbound " + which
		}
	}
	return ""
}
