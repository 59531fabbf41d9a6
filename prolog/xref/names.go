package xref

import (
	"strconv"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

// Quote returns a name as Prolog text.
func Quote(name string) string { return (&prolog.Term{Kind: prolog.Atom, Name: name}).String() }

// Indicator returns name/arity, or name//arity for a nonterminal, whose arity here includes its two lists.
func Indicator(name string, arity int, nonterminal bool) string {
	if nonterminal && arity >= 2 {
		return Quote(name) + "//" + strconv.Itoa(arity-2)
	}
	return Quote(name) + "/" + strconv.Itoa(arity)
}

// IsNonterminal reports whether a predicate is defined by grammar rules.
func IsNonterminal(p *project.Predicate) bool {
	return len(p.Clauses) > 0 && p.Clauses[0].Form.IsGrammar()
}

// Exists reports whether a name means any predicate.
func Exists(t project.Target) bool { return t.Predicate != nil || t.Library != nil }

// Import returns the edit that adds use_module(spec) after the imports that come before offset.
func Import(f *project.File, offset int, spec string) source.Edit {
	line := ":- use_module(" + spec + ")."
	at := -1
	for _, d := range f.Directives {
		if d.Offset+len(d.Text) > offset || Written(d).Is("if", 1) || d.Goal.Is("begin_tests", 1) || d.Goal.Is("begin_tests", 2) {
			break
		}
		if d.Err == nil && (IsImport(d) || d.Goal.Name == "module") {
			at = d.Offset + len(d.Text)
		}
	}
	if at < 0 {
		for u := range Units(f) {
			return InsertLine(f, StartWithComments(u), line)
		}
		return AppendLine(f, line)
	}
	// A comment that follows the directive on its line stays with it.
	number, _ := f.Lines.Position(at)
	if rest := strings.TrimSpace(f.Text[at:f.Lines.End(number)]); rest == "" || rest[0] == '%' {
		at = f.Lines.End(number)
	}
	return source.Edit{Place: source.Place{Path: f.Path, Start: at, End: at}, Text: lineEnd(f) + line}
}

// Written returns a directive's goal as it is in the text. Of an undecided :- if, Goal is just the condition.
func Written(d *project.Directive) *prolog.Term {
	if len(d.Term.Args) == 1 {
		return d.Term.Args[0]
	}
	return d.Goal
}

// IsImport reports whether a directive loads other files.
func IsImport(d *project.Directive) bool {
	return stdlib.TraitsOf(d.Goal.Name, len(d.Goal.Args)).Has(stdlib.Imports)
}

// StartWithComments returns the offset of a unit, or of the comment lines that belong to it:
// those directly above it, and a PlDoc comment that blank lines keep apart from it.
func StartWithComments(u Unit) int {
	f, start := u.File, u.Offset
	for {
		first, ok := commentsAbove(f, start)
		text := f.Text[first:]
		isDoc := strings.HasPrefix(text, "%!") || strings.HasPrefix(text, "%% ")
		if !ok || !isDoc && (start != u.Offset || blankLineBefore(f, start)) {
			return start
		}
		start = first
	}
}

// commentsAbove returns the start of the last run of whole-line comments before offset, if only layout is between.
func commentsAbove(f *project.File, offset int) (first int, ok bool) {
	for first = offset; !ok || !blankLineBefore(f, first); ok = true {
		comment, found := CommentAt(f, len(strings.TrimRight(f.Text[:first], " \t\r\n"))-1)
		if line, _ := f.Lines.Position(int(comment.Start)); !found || f.Lines.Start(line) != int(comment.Start) || f.Text[comment.Start] == '#' {
			break
		}
		first = int(comment.Start)
	}
	return first, ok
}

func blankLineBefore(f *project.File, offset int) bool {
	line, _ := f.Lines.Position(offset)
	return line > 1 && strings.TrimSpace(f.Text[f.Lines.Start(line-1):f.Lines.End(line-1)]) == ""
}
