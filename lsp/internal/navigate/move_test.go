package navigate_test

import (
	"slices"
	"strings"
	"testing"

	"shlin/lsp/internal/navigate"
	"shlin/prolog/project"
	"shlin/prolog/project/projecttest"
)

func TestMoveFiles(t *testing.T) {
	const others = "\n-- a.pl --\n-- lib/b.pl --\n:- include(c).\n-- lib/c.pl --\n-- lib/d.inc --\n"
	const alias = "user:file_search_path(my, lib).\n"
	for _, c := range []struct{ before, from, to, after string }{
		{":- use_module(a, [p/1]).", "a.pl", "z.pl", ":- use_module(z, [p/1])."},
		{":- [a, 'a.pl', \"a\", './a', m:a, lib/b].", "a.pl", "x/z.pl", ":- [x/z, 'x/z.pl', \"x/z\", './x/z', m:x/z, lib/b]."},
		{":- consult(a).", "a.pl", "It's.pl", ":- consult('It''s')."},
		{":- consult(a).", "a.pl", "table.pl", ":- consult('table')."},
		{":- consult(a).", "a.pl", "a.pro", ":- consult('a.pro')."},
		{":- consult(a).", "a.pl", "z.v1.pl", ":- consult('z.v1')."},
		{":- include('lib/d.inc').", "lib/d.inc", "e.inc", ":- include('e.inc')."},
		{":- [lib/b, a, library(lists), missing].", "lib", "src/core", ":- [src/core/b, a, library(lists), missing]."},
		{":- [lib/b].", "li", "x", ":- [lib/b]."},
		{":- [a, lib/b, library(lists)].", "main.pl", "lib/main.pl", ":- ['../a', b, library(lists)]."},
		{":- [a, lib/b].", ".", "../elsewhere", ":- [a, lib/b]."},
		{alias + ":- [my(b)].", "lib/b.pl", "lib/x/z.pl", alias + ":- [my(x/z)]."},
		{alias + ":- [my(b)].", "lib/b.pl", "z.pl", alias + ":- [z]."},
		{alias + ":- [my(b)].", "main.pl", "x/main.pl", alias + ":- [my(b)]."},
		{":- module(m, [], [assertions]).\n:- use_module(a).", "a.pl", "x/a.pl", ":- module(m, [], [assertions]).\n:- use_module('x/a')."},
	} {
		x := projecttest.New(t, c.before+others)
		if got := moved(x, c.from, c.to)[x.Path("main.pl")]; got != c.after+"\n" {
			t.Errorf("moving %s to %s: got %q, want %q", c.from, c.to, got, c.after)
		}
	}
}

func moved(x *projecttest.Fixture, from, to string) map[string]string {
	files := map[string]*project.File{}
	for _, f := range x.Program.Files {
		files[f.Path] = f
	}
	return x.Edited(navigate.MoveFiles(files, []navigate.Move{{From: x.Path(from), To: x.Path(to)}}))
}

func TestMovedFileKeepsItsOwnLoads(t *testing.T) {
	x := projecttest.New(t, ":- [lib/b].\n-- lib/b.pl --\n:- include(c), [top].\n-- lib/c.pl --\n-- top.pl --\n")
	// The second name counts from the folder in which the program is run.
	if got, want := moved(x, "lib/b.pl", "x/y/b.pl")[x.Path("lib/b.pl")], ":- include('../../lib/c'), [top].\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSelections(t *testing.T) {
	for marked, want := range map[string][]string{
		"p :- a, (b ; c, f([1, ‸X, 2])), d.\np.\nq.": {
			"p :- a, (b ; c, f([1, X, 2])), d.\np.", "p :- a, (b ; c, f([1, X, 2])), d.", "p :- a, (b ; c, f([1, X, 2])), d",
			"a, (b ; c, f([1, X, 2])), d", "(b ; c, f([1, X, 2]))", "b ; c, f([1, X, 2])", "c, f([1, X, 2])", "f([1, X, 2])", "[1, X, 2]", "X",
		},
		":- fo‸o(1).\n":                      {":- foo(1).", ":- foo(1)", "foo(1)", "foo"},
		"p(1, % a ‸b\n 2).\n":                {"p(1, % a b\n 2).", "p(1, % a b\n 2)", "% a b"},
		":- if(false).\np(‸1).\n:- endif.\n": {"p(1).", "p(1)", "1"},
		"p.\n‸\nq.\n":                        nil,
	} {
		x := projecttest.New(t, marked)
		var got []string
		for _, span := range navigate.Selections(x.File, x.Cursor) {
			got = append(got, x.File.Text[span.Start:span.End])
		}
		if !slices.Equal(got, append([]string{strings.Replace(marked, "‸", "", 1)}, want...)) {
			t.Errorf("in %q: got %q", marked, got)
		}
	}
}
