package check

import (
	"shlin/analysis/report"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// The codes of this package's checks.
const (
	codeUndefined     = "undefined"
	codeSingleton     = "singleton"
	codeDiscontiguous = "discontiguous"
	codeUnused        = "unused"
	codeLambdaCapture = "lambda-capture"
)

// Descriptions returns every kind of diagnostic that shlin reports, the analysis's too.
func Descriptions() []report.Check {
	return []report.Check{
		{Code: project.CodeSyntax, Summary: "Text that cannot be read as Prolog", Severity: source.Error},
		{Code: project.CodeLoad, Summary: "A file that is missing, unreadable, included in itself or not Prolog", Severity: source.Warning},
		{Code: "entry", Summary: "An entry comment or declaration that cannot be understood", Severity: source.Warning},
		{Code: "internal", Summary: "A clause on which the analysis itself failed, and about which it claims nothing", Severity: source.Warning},
		{Code: "instantiation", Summary: "A call that is certain to meet an unbound variable where it needs a value", Severity: source.Error},
		{Code: "never-succeeds", Summary: "A goal that matches no clause, or a test that cannot hold", Severity: source.Warning},
		{Code: "cyclic", Summary: "A unification that builds a cyclic term if it succeeds", Severity: source.Warning},
		{Code: "may-be-cyclic", Summary: "A unification that may build a cyclic term", Severity: source.Hint},
		{Code: "mode", Summary: "A call that contradicts a declared mode", Severity: source.Warning},
		{Code: codeUndefined, Summary: "A predicate that is called or exported, but neither defined nor imported", Severity: source.Warning},
		{Code: codeSingleton, Summary: "A variable that is used only once, or is marked so and used again", Severity: source.Warning},
		{Code: codeDiscontiguous, Summary: "A predicate whose clauses are not together", Severity: source.Warning},
		{Code: codeUnused, Summary: "A predicate of a module that is neither exported nor used", Severity: source.Hint},
		{Code: codeLambdaCapture, Summary: "A lambda whose variables are shared or not depending on whether it is compiled", Severity: source.Warning},
	}
}
