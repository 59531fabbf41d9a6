// Package check finds the mistakes in a program, and decides which diagnostics the user sees.
//
// A check is one value in the list below. It looks at the text alone, in one
// pass over a file, or at the flow: the analysis's solution. The settings, the
// manual's table and SARIF's rules all come from that list.
package check

import (
	"shlin/analysis/report"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// check is one kind of diagnostic, with the functions that find it. Any of them may be nil.
type check struct {
	report.Check
	// unit looks at a clause or a directive that has no syntax error, and file at the whole after them.
	// What unit finds is remembered across edits, on the terms set out in memory.go.
	unit, file func(*textPass)
	// sequence follows unit, and may keep what it saw of earlier ones. It runs on every unit after every edit, so it walks no term.
	sequence func(*textPass)
	// literal looks at a goal that some call reaches. It returns true if that leaves nothing for later checks to say.
	literal func(*flowPass, literal) bool
	// solution looks at the whole analysis.
	solution func(*flowPass)
	// certain says whether a report stands. Without it none does in a clause about which the project has a doubt.
	certain func(finding) bool
	// cause names the cause of each of a file's reports, or gives "", so that many of one cause are shown as one.
	cause func(*project.File, []source.Diagnostic) []string
	// explains are the checks whose reports at the same place would only describe a symptom.
	explains []*check
}

// checks are in the order in which they run.
var checks = []*check{
	syntax, load, entry, comment, internal,
	cyclic, mayBeCyclic, instantiation, typeError, neverSucceeds, mode, unentered,
	undefined, singleton, discontiguous, unused, lambdaCapture,
	misread, redefined, missingNeck, notCallable, mixedRules, moduleHeader, declaration, imports,
	arithmetic, format, static, constantTest, template, shadowed, leftRecursion, noBaseClause,
	listTail, unboundStep, equalsForIs,
}

// Descriptions returns every kind of diagnostic that shlin reports.
func Descriptions() []report.Check {
	all := make([]report.Check, len(checks))
	for i, c := range checks {
		all[i] = c.Check
	}
	return all
}

func (c *check) diagnostic(at source.Place, message string) source.Diagnostic {
	return source.Diagnostic{Place: at, Severity: c.Severity, Code: c.Code, Message: message}
}
