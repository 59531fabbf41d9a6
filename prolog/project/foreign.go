package project

// Some files with Prolog's extension are in another language, or for a system that is known only in part.
// Each gets one note in place of many errors.

import (
	"fmt"
	"regexp"
	"slices"

	"shlin/prolog"
	"shlin/prolog/source"
)

// noteUnsupported tells the user what to expect of a file for such a system.
func (r *fileReader) noteUnsupported() {
	system := r.file.Dialect.Unsupported()
	if system == "" {
		return
	}
	r.incomplete = append(r.incomplete, r.file.Module)
	r.report(span(0, r.file.Lines.End(1)), source.Info, CodeLoad, fmt.Sprintf("this program seems to be for %s, whose built-ins, libraries and "+
		"own syntax are not supported: only certain mistakes are reported, and hints assume SWI-Prolog's built-ins, so they may be wrong", system))
}

// otherLanguage names the language of a file that has been read with errors, if it is not Prolog.
func (r *fileReader) otherLanguage() string {
	if r.loader.options.Dialect != "" || r.file.Dialect != prolog.SWI {
		return ""
	}
	if r.isProbLog() {
		return "ProbLog, which is not supported"
	}
	if len(r.file.Links) > 0 || r.syntax.IsOperator("not") || r.syntax.IsOperator("#") {
		return ""
	}
	var broken []string
	for _, c := range r.file.Clauses {
		if c.Err != nil {
			broken = append(broken, c.Text)
		}
	}
	for _, d := range r.file.Directives {
		if d.Err != nil {
			broken = append(broken, d.Text)
		}
	}
	switch {
	case len(broken) == 0:
		return ""
	case r.isAnswerSetProgram(broken):
		return "an answer set program, which is not supported"
	case slices.ContainsFunc(broken, sectionHeading.MatchString) && len(sectionHeading.FindAllString(r.file.Text, 2)) == 2:
		return "Turbo or Visual Prolog, which is not supported"
	case len(broken) == len(r.file.Clauses)+len(r.file.Directives) && len(buildVariable.FindAllString(r.file.Text, 3)) == 3:
		return "a build script"
	}
	return ""
}

var (
	sectionHeading = regexp.MustCompile(`(?im)^(domains|predicates|clauses|class predicates|implement \w+)[ \t]*\r?$`)
	probability    = regexp.MustCompile(`^(\d[\d./]*|t\([^)]*\)) *:: *\w`)
	// qmake's projects end in .pro, and a makefile may end in .prolog.
	buildVariable = regexp.MustCompile(`(?m)^[A-Z_]+ *[+?:]?= *[^\n]*[^\n.,\r]\r?$`)
	// One of these settles it: a solver's directive, a weak constraint, a choice rule, an aggregate.
	answerSetForm = regexp.MustCompile(`^#(const|show|minimi[sz]e|maximi[sz]e|program|include +"|include\(|external|defined|hide|domain|pred|abducible|heuristic)\b|` +
		`^:~|^\w+ *(<?= *)?\{|^\{[^}]*\} *(<?= *)?\w+ *(:-|\.)|#(count|sum|min|max) *\{`)
	// Any one of these may be a slip in Prolog: an interval in a fact, negation in a constraint or in a rule, inequality.
	answerSetHabits = []*regexp.Regexp{
		regexp.MustCompile(`^\w+\([^:]*\w *\.\. *\w[^:]*\)\.$`), regexp.MustCompile(`(?s)^:-.*(\bnot +[a-z]|!=)`), regexp.MustCompile(`(?s)^\w.*:-.*\bnot +[a-z]`),
	}
)

// isProbLog tells clauses with probabilities in a program that loads no library to give them a meaning.
func (r *fileReader) isProbLog() bool {
	return !r.syntax.HasUnknownOperators() && !r.syntax.IsOperator("::") &&
		slices.ContainsFunc(r.file.Clauses, func(c *Clause) bool { return c.Err != nil && probability.MatchString(c.Text) })
}

func (r *fileReader) isAnswerSetProgram(broken []string) bool {
	habits := 0
	for _, habit := range answerSetHabits {
		if slices.ContainsFunc(broken, habit.MatchString) {
			habits++
		}
	}
	if slices.ContainsFunc(r.file.Clauses, func(c *Clause) bool { return c.Head.Is(prolog.Braces, 1) }) {
		habits++
	}
	return habits > 1 || slices.ContainsFunc(broken, answerSetForm.MatchString)
}

// unread returns the reading of a file that is not Prolog: nothing but a note.
func (r *fileReader) unread(language string) *reading {
	f := r.file
	*f = File{
		Path: f.Path, Text: f.Text, Lines: f.Lines, Module: f.Module, IsModule: f.IsModule, Dialect: f.Dialect, Requested: f.Requested,
		Syntax: r.setting.syntax,
	}
	r.predicates, r.linkage = nil, linkage{}
	r.report(span(0, f.Lines.End(1)), source.Info, CodeLoad, "this file looks like "+language+", so it is not read as Prolog")
	return r.reading
}

// maxListed bounds the places that a note lists.
const maxListed = 50

// anyOperator stands, among those that a file exports or shares, for the operators of a library that cannot be seen.
var anyOperator = operator{Kind: "any"}

// doubtOperators notes that a module has got operators which cannot be seen.
func (r *fileReader) doubtOperators(module string) {
	if r.syntax.HasUnknownOperators() {
		return
	}
	if module == User || operatorsAreGlobal(r.file.Dialect) {
		r.ask(request{kind: shareOperator, operator: anyOperator})
	}
	r.setSyntax(r.loader.syntaxes.withOps(r.syntax, []operator{anyOperator}))
}

// excuse takes the place of a syntax error. The clause may define anything.
func (r *fileReader) excuse(at prolog.Span, message string) {
	if !slices.Contains(r.incomplete, r.module) {
		r.incomplete = append(r.incomplete, r.module)
	}
	r.excused = append(r.excused, source.Step{Place: source.Place{Path: r.file.Path, Start: int(at.Start), End: int(at.End)}, Text: message})
}

// noteUnreadClauses accounts in one note for the clauses that may need such operators.
func (r *fileReader) noteUnreadClauses() {
	if len(r.excused) == 0 {
		return
	}
	i := slices.IndexFunc(r.file.Diagnostics, func(d source.Diagnostic) bool {
		return d.Code == CodeLoad && d.Severity != source.Hint && (r.file.Dialect.Unsupported() != "" || slices.Contains(r.unseen, d.Place.Start))
	})
	count := "1 clause seems to need operators that are not known, and is not checked"
	if len(r.excused) > 1 {
		count = fmt.Sprintf("%d clauses seem to need operators that are not known, and are not checked", len(r.excused))
	}
	if i < 0 {
		i = len(r.file.Diagnostics)
		r.report(span(r.excused[0].Place.Start, r.excused[0].Place.End), source.Info, CodeLoad, "the program loads something that cannot be seen")
	}
	r.file.Diagnostics[i].Message += "; " + count
	r.file.Diagnostics[i].Related = r.excused[:min(len(r.excused), maxListed)]
}
