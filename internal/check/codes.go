package check

import (
	"shlin/internal/project"
	"shlin/internal/report"
)

// The codes of this package's checks.
const (
	codeUndefined     = "undefined"
	codeSingleton     = "singleton"
	codeDiscontiguous = "discontiguous"
	codeUnused        = "unused"
	codeLambdaCapture = "lambda-capture"
)

// Code describes one kind of diagnostic.
type Code struct {
	Name, Summary string
	// Severity is the usual one. Settings and the particular case may change it.
	Severity report.Severity
}

// Codes returns every kind of diagnostic that shlin reports, the analysis's too.
func Codes() []Code {
	return []Code{
		{project.CodeSyntax, "Text that cannot be read as Prolog", report.Error},
		{project.CodeLoad, "A file that is missing, unreadable, included in itself or not Prolog", report.Warning},
		{"entry", "An entry comment or declaration that cannot be understood", report.Warning},
		{"internal", "A clause on which the analysis itself failed, and about which it claims nothing", report.Warning},
		{"instantiation", "A call that is certain to meet an unbound variable where it needs a value", report.Error},
		{"never-succeeds", "A goal that matches no clause, or a test that cannot hold", report.Warning},
		{"cyclic", "A unification that builds a cyclic term if it succeeds", report.Warning},
		{"may-be-cyclic", "A unification that may build a cyclic term", report.Hint},
		{"mode", "A call that contradicts a declared mode", report.Warning},
		{codeUndefined, "A predicate that is called or exported, but neither defined nor imported", report.Warning},
		{codeSingleton, "A variable that is used only once, or is marked so and used again", report.Warning},
		{codeDiscontiguous, "A predicate whose clauses are not together", report.Warning},
		{codeUnused, "A predicate of a module that is neither exported nor used", report.Hint},
		{codeLambdaCapture, "A lambda whose variables are shared or not depending on whether it is compiled", report.Warning},
	}
}
