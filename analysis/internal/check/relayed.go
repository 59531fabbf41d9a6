package check

import (
	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/entries"
	"shlin/analysis/internal/slip"
	"shlin/analysis/report"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// These are found on the way, by the reader and by the analysis. Their checks only pass them on.

var syntax = &check{
	Check: report.Check{
		Code: project.CodeSyntax, Severity: source.Error,
		Summary:     "Text that cannot be read as Prolog",
		Explanation: "The clause is not loaded. It gets no other report, and the rest of the file is read as usual.",
	},
	file: (*textPass).relaySyntax, certain: isUnreadable, cause: sameSyntax,
}

var load = &check{
	Check: report.Check{
		Code: project.CodeLoad, Severity: source.Warning,
		Summary: "A file that is missing, unreadable, included in itself or not Prolog",
		Explanation: "What the file would define is not known, so no predicate is called undefined where it might come from there. An " +
			"unknown library or a guessed encoding is only an info.",
	},
	file: (*textPass).relay, certain: always, cause: eachBy(sameSource),
}

var entry = &check{
	Check: report.Check{
		Code: entries.Code, Severity: source.Warning,
		Summary:     "An entry that cannot be understood, or whose predicate is not defined",
		Explanation: "The entry is left out, so the hints do not cover the calls that it was meant to describe.",
	},
	solution: (*flowPass).relay,
}

var internal = &check{
	Check: report.Check{
		Code: describe.CodeFault, Severity: source.Warning,
		Summary:     "A clause on which the analysis itself failed, and about which it claims nothing",
		Explanation: "This is a fault in shlin, not in the program. The clause is taken to do anything, and the other hints still hold.",
	},
	solution: (*flowPass).relay,
}

func (c *textPass) relay() { c.found = c.current.appendOwn(c.found, c.file.Diagnostics) }

// maxExplained bounds the errors of a file whose cause is sought, since that reads each clause several times.
const maxExplained = 100

func (c *textPass) relaySyntax() {
	first := len(c.found)
	c.relay()
	for i := first; i < min(len(c.found), first+maxExplained); i++ {
		c.found[i] = slip.Explain(c.file, c.found[i])
	}
}

func (c *flowPass) relay() { c.found = c.current.appendOwn(c.found, c.Diagnostics()) }

func (c *check) appendOwn(found, all []source.Diagnostic) []source.Diagnostic {
	for _, d := range all {
		if d.Code == c.Code {
			found = append(found, d)
		}
	}
	return found
}
