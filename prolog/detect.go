package prolog

import (
	"iter"
	"slices"
	"strings"
)

// sniffed is how much of a text the guesses look at. Headers come first, and the guesses run on every edit.
const sniffed = 8 << 10

// DetectDialect guesses the dialect from the start of a text: its #! line, an
// editor's mode line, and directives that only one system has. The fallback is SWI.
func DetectDialect(text string) Dialect {
	if d := HeaderDialect(text); d != "" {
		return d
	}
	if usesGNUSolver(text[:min(len(text), sniffed)]) {
		return GNU
	}
	return SWI
}

// HeaderDialect returns the dialect that a text's first line or leading directives point to, or "".
func HeaderDialect(text string) (guess Dialect) {
	text = text[:min(len(text), sniffed)]
	if d := declaredDialect(text[:lineEnd(text, 0)]); d != "" {
		return d
	}
	for directive := range leadingDirectives(text) {
		if directive.Is("if", 1) {
			break // what follows may be meant for another system
		}
		switch d := directiveDialect(directive); {
		case d == SWI, d == Ciao:
			return d
		case guess == "":
			guess = d
		}
	}
	return guess
}

// usesGNUSolver recognises GNU Prolog's constraints, which need no directive and so leave no other sign.
func usesGNUSolver(text string) bool {
	if !strings.Contains(text, "fd_") || strings.Contains(text, "use_module") {
		return false
	}
	for token := range Tokens(text, NewSyntax(GNU)) {
		switch text[token.Span.Start:token.Span.End] {
		case "fd_domain", "fd_labeling", "fd_all_different":
			return true
		}
	}
	return false
}

var dialectWords = []struct {
	word    string
	dialect Dialect
}{
	{"swi", SWI}, {"scryer", Scryer}, {"sicstus", SICStus}, {"gprolog", GNU}, {"gnu", GNU}, {"ciao", Ciao}, {"iso", ISO},
	{"xsb", XSB}, {"yap", YAP}, {"eclipse", ECLiPSe}, {"tpl", Trealla}, {"trealla", Trealla},
}

// declaredDialect reads a #! line, or Emacs's "-*- mode: ciao -*-" or "-*- prolog-system: gnu -*-".
func declaredDialect(line string) Dialect {
	var names []string
	if strings.HasPrefix(line, "#!") {
		for field := range strings.FieldsSeq(line) {
			names = append(names, field[strings.LastIndexByte(field, '/')+1:])
		}
	} else if _, variables, ok := strings.Cut(line, "-*-"); ok {
		for variable := range strings.SplitSeq(strings.ToLower(variables), ";") {
			key, value, _ := strings.Cut(variable, ":")
			if key = strings.TrimSpace(key); key == "mode" || key == "prolog-system" {
				names = append(names, strings.TrimSpace(value))
			}
		}
	}
	for _, name := range names {
		for _, w := range dialectWords {
			if strings.HasPrefix(name, w.word) {
				return w.dialect
			}
		}
	}
	return ""
}

// leadingDirectives yields the goals of the directives before the first clause.
func leadingDirectives(text string) iter.Seq[*Term] {
	return func(yield func(*Term) bool) {
		r := NewReader(text, NewSyntax(SWI))
		for c, ok := r.Next(); ok && strings.HasPrefix(c.Text, ":-"); c, ok = r.Next() {
			if c.Term.Is(":-", 1) && !yield(c.Term.Args[0]) {
				return
			}
		}
	}
}

// libraryDialects lists libraries that only one of the systems has.
var libraryDialects = map[string]Dialect{
	"apply": SWI, "yall": SWI, "option": SWI, "readutil": SWI, "strings": SWI, "solution_sequences": SWI,
	"dcg": SWI, "main": SWI, "record": SWI, "lib": SWI,
	"dcgs": Scryer, "iso_ext": Scryer, "clpz": Scryer, "si": Scryer,
	"avl": SICStus, "samsort": SICStus, "file_systems": SICStus, "logarr": SICStus, "trees": SICStus,
	"types": SICStus, "fdbg": SICStus, "mutdict": SICStus, "lmdb": SICStus, "timeout": SICStus,
	"aggregates": Ciao, "hiordlib": Ciao, "iso_misc": Ciao, "dynamic": Ciao,
}

// directiveDialect returns the one dialect that a directive points to, or "".
func directiveDialect(goal *Term) Dialect {
	switch {
	case goal.Is("module", 3):
		// SWI-Prolog's third argument names dialects to emulate, and Ciao's names packages.
		third, _ := goal.Args[2].Elements()
		if slices.ContainsFunc(third, isEmulatedDialect) {
			return SWI
		}
		return Ciao
	case goal.Is("module", 2) && (goal.Args[0].Kind == Variable || goal.Args[1].Kind == Variable),
		goal.Is("use_package", 1), goal.Is("package", 1):
		return Ciao
	case goal.Is("expects_dialect", 1), goal.Is("autoload", 1), goal.Is("autoload", 2), goal.Is("encoding", 1):
		return SWI
	case goal.Is("built_in", 1), goal.Is("built_in_fd", 1), goal.Is("ensure_linked", 1):
		return GNU
	case goal.Is("use_module", 1), goal.Is("use_module", 2):
		return sourceDialect(goal.Args[0])
	}
	return ""
}

func isEmulatedDialect(t *Term) bool {
	return slices.Contains([]string{"swi", "sicstus", "sicstus4", "yap", "xsb", "hprolog", "bim", "ifprolog"}, t.Name)
}

func sourceDialect(source *Term) Dialect {
	if source.Is("engine", 1) {
		return Ciao
	}
	if !source.Is("library", 1) {
		return ""
	}
	name := source.Args[0]
	for name.Is("/", 2) {
		name = name.Args[0]
	}
	return libraryDialects[name.Name]
}

// perlOpenings begin lines of Perl, and no Prolog clause.
var perlOpenings = []string{
	"use strict", "use warnings", "use v5", "use 5.", "use lib ", "use utf8", "use Carp", "use File::", "use Getopt::",
	"my $", "my @", "my %", "my (", "our $", "our @", "our %", "=head1", "=pod", "BEGIN {",
}

// LooksLikePerl reports whether text, which shares the extension .pl, is more probably Perl.
func LooksLikePerl(text string) bool {
	text = text[:min(len(text), sniffed)]
	if first := text[:lineEnd(text, 0)]; strings.HasPrefix(first, "#!") {
		if strings.Contains(first, "perl") {
			return true
		}
		text = text[len(first):]
	}
	// Prolog may quote Perl in a comment or a string, but not before its own first comment or clause.
	start := text[skipSpace(text, 0):]
	if strings.HasPrefix(start, "%") || strings.HasPrefix(start, "/*") || strings.HasPrefix(start, ":-") {
		return false
	}
	if c, ok := NewReader(start, NewSyntax(SWI)).Next(); !ok || c.Err == nil {
		return false
	}
	return slices.ContainsFunc(strings.Split(start, "\n"), isPerlLine)
}

func isPerlLine(line string) bool {
	line = strings.TrimSpace(line)
	return slices.ContainsFunc(perlOpenings, func(opening string) bool { return strings.HasPrefix(line, opening) }) ||
		strings.HasPrefix(line, "sub ") && strings.HasSuffix(line, "{") ||
		strings.HasSuffix(line, ";") && (strings.HasPrefix(line, "package ") || strings.HasPrefix(line, `print "`)) ||
		line == "1;" || strings.HasPrefix(line, "return <<")
}
