package check

import (
	"slices"

	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/ir"
	"shlin/analysis/report"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

var unentered = &check{
	Check: report.Check{
		Code: "unentered", Severity: source.Hint,
		Summary:     "A clause that no call from the stated entries can enter",
		Explanation: "The program as it is started never uses the clause. It may be left over, or its head may be misspelt.",
	},
	solution: (*flowPass).unentered,
}

func (c *flowPass) unentered() {
	if c.stuck {
		return // what follows the failure is not reached either
	}
	// A predicate that a guessed entry reaches is there to be called in other ways too.
	stated := map[project.Key]bool{}
	for _, n := range c.Solution.Nodes {
		e := c.Entries.Entries[n.Origin.Root]
		only, seen := stated[n.Goal.Callee]
		stated[n.Goal.Callee] = (only || !seen) && c.mustSucceed(e, n)
	}
	for _, p := range c.Program.Predicates() {
		if !stated[p.Key] || p.Exported || p.Public || !c.isClosed(p) || isTable(p) {
			continue
		}
		for _, clause := range p.Clauses {
			if code := c.Code(clause); clause.File.Requested && code != nil && !slices.ContainsFunc(c.Visits(code), enters) {
				c.found = append(c.found, c.current.diagnostic(c.Place(clause, ir.NoPoint), "no call from the program's entries can enter this clause"))
			}
		}
	}
}

func enters(v describe.Visit) bool { return !v.Outcome.Entry.State.IsBottom() }

// isTable reports whether a predicate is only ground facts, of which a program seldom asks for all.
func isTable(p *project.Predicate) bool {
	return !slices.ContainsFunc(p.Clauses, func(clause *project.Clause) bool { return clause.Body != nil || hasVariable(clause.Head) })
}
