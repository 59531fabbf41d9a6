package analysis

import (
	"shlin/analysis/internal/check"
	"shlin/analysis/report"
	"shlin/analysis/settings"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// Checks describes every kind of diagnostic that shlin reports.
func Checks() []report.Check { return check.Descriptions() }

// CheckText returns the diagnostics of a file that need no analysis, in the order of the text.
// Neighbours are files that the program need not hold, but whose calls module:goal count as uses.
func CheckText(p *project.Program, f *project.File, neighbours ...*project.File) []source.Diagnostic {
	return check.Text(p, f, neighbours...)
}

// CheckReading returns only what went wrong in reading a file, less what the program's term expansion may put right.
func CheckReading(p *project.Program, f *project.File) []source.Diagnostic {
	return check.Reading(p, f)
}

// TextSession is CheckText for the versions of one file: it checks again only the clauses that an edit concerns.
// The zero value is ready for concurrent use.
type TextSession struct{ memory check.TextMemory }

// Check returns what CheckText does.
func (s *TextSession) Check(p *project.Program, f *project.File) []source.Diagnostic {
	found, _ := s.memory.Text(p, f)
	return found
}

// Filter returns a file's diagnostics as the user wants to see them: in the order of the text,
// with the severities of the settings, and without those that are off or silenced by a comment.
// Each gains a fix that inserts such a comment. The argument is not changed.
func Filter(f *project.File, diagnostics []source.Diagnostic, s settings.Settings) []source.Diagnostic {
	return check.Filter(f, diagnostics, s.Severity)
}

// NearMiss returns the program's own predicates that an undefined name may have been meant for, as text, or "".
func NearMiss(p *project.Program, r xref.Ref) string { return check.NearMiss(p, r) }
