package prolog

import (
	"strings"
	"testing"
)

func TestSyntaxEqualityIgnoresHistory(t *testing.T) {
	swi := NewSyntax(SWI)
	ab := withOp(t, withOp(t, swi, 700, "xfx", "a"), 200, "fy", "b")
	ba := withOp(t, withOp(t, swi, 200, "fy", "b"), 700, "xfx", "a")
	undone := withOp(t, withOp(t, ab, 0, "yfx", "a"), 0, "fx", "b")
	codes := swi.WithFlag("double_quotes", "codes")
	if !ab.Equal(ba) || !undone.Equal(swi) || !codes.WithFlag("double_quotes", "string").Equal(swi) {
		t.Error("syntaxes that read alike differ")
	}
	if ab.Equal(swi) || ab.Equal(withOp(t, ab, 700, "xfy", "a")) || codes.Equal(swi) || NewSyntax(ISO).Equal(NewSyntax(SICStus)) {
		t.Error("syntaxes that read differently are equal")
	}
	if swi.IsOperator("a") || swi.WithFlag("optimise", "true") != swi || swi.WithFlag("double_quotes", "x") != swi {
		t.Error("the syntax changed")
	}
}

func TestWithOpRefuses(t *testing.T) {
	for _, test := range []struct {
		priority         int
		kind, name, want string
	}{
		{1201, "xfx", "a", "from 0 to 1200"},
		{200, "yfy", "a", "not yfy"},
		{200, "xfx", ",", "comma"},
		{200, "xfx", "|", "above 1000"},
	} {
		if _, err := NewSyntax(SWI).WithOp(test.priority, test.kind, test.name); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%v: got %v", test, err)
		}
	}
}

func TestDetectDialect(t *testing.T) {
	for text, want := range map[string]Dialect{
		"":                                           SWI,
		"% Works in SICStus and Ciao.\np.":           SWI,
		":- module(m, [p/1]).":                       SWI,
		":- module(m, [], [sicstus]).":               SWI,
		":- module(_, [p/1], [assertions]).":         Ciao,
		"% c\n:- use_package(fsyntax).":              Ciao,
		":- use_module(library(dcgs)).":              Scryer,
		":- use_module(library(avl)).":               SICStus,
		"p(X) :- fd_domain(X, 1, 9).":                GNU,
		"p. % not fd_domain":                         SWI,
		":- built_in(p/1).":                          GNU,
		"#!/usr/bin/env scryer-prolog\n":             Scryer,
		"#!/usr/bin/gprolog --consult-file\n":        GNU,
		"% -*- mode: prolog; prolog-system: iso -*-": ISO,
		":- use_module(library(avl)).\n:- use_module(library(dcg/basics)).": SWI,
		":- if(x).\n:- use_module(library(avl)).\n:- endif.":                SWI,
	} {
		if got := DetectDialect(text); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestLibraryIsSWI(t *testing.T) {
	for _, path := range swiLibrary(t) {
		if text := readFile(t, path); DetectDialect(text) != SWI || LooksLikePerl(text) {
			t.Errorf("%s: taken for %s or for Perl", path, DetectDialect(text))
		}
	}
}

func TestLooksLikePerl(t *testing.T) {
	for text, want := range map[string]bool{
		"#!/usr/bin/perl -w\n":                  true,
		"# Counts.\nuse strict;\nmy $n = 0;\n":  true,
		"package Stock;\nsub count {\n}\n1;\n":  true,
		"#!/usr/bin/env swipl\nmain.\n":         false,
		"script('\nuse strict;\nmy $n;\n').\n":  false,
		"% Makes Perl.\np :- a(\nuse strict;\n": false,
		"p :- half(":                            false,
	} {
		if got := LooksLikePerl(text); got != want {
			t.Errorf("%q: got %t", text, got)
		}
	}
}
