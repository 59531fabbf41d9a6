package project

import (
	"strings"
	"testing"

	"shlin/prolog"
)

func TestRecognise(t *testing.T) {
	for want, texts := range map[prolog.Dialect][]string{
		prolog.GNU: {
			"p :- g_assign(n, 0).", "p(X) :- fd_element(1, [2], X).", "p(X, Y) :- X #=# Y.", "main :- argument_list(_).",
			":- include(part).\np :- forall(q(X), g_inc(X)).",
		},
		prolog.Scryer: {
			":- use_module(library(format)).", ":- use_module(library(lists)).\np(M) :- list_min([1], M).",
			":- use_module(library(reif)).\n:- use_module(library(dif)).",
			":- use_module(library(error)).\np(X) :- can_be(integer, X).", ":- non_counted_backtracking p/1.\np :- g_read(a, _).",
		},
		prolog.SICStus: {"p(L) :- domain(L, 1, 2), maximum(2, L).", "p(X) :- bb_get(k, X).", ":- block p(-).", "p(L) :- ( foreach(X, L) do q(X) )."},
		prolog.Ciao: {
			":- module(_, [p/0]).", ":- module(_, [p/0]).\n:- use_package(dcg).\n:- use_module(a).",
			":- data p/1.", "p :- assertz_fact(q).", ":- add_sentence_trans(t/2).",
		},
		prolog.Quintus: {"p :- nofileerrors, see(f).", ":- no_style_check(all).\np :- save(state)."},
		prolog.XSB:     {":- import append/3 from basics.", "p.\n:- auto_table.", "#!/usr/bin/env xsb\n"},
		prolog.ECLiPSe: {":- lib(fd).", ":- export p/1.\n:- local struct(a(b)).", ":- use_module(library(ic))."},
		prolog.YAP:     {":- use_module(library(readutil)).\n:- yap_flag(unknown, fail).", "p :- static_array(a, 3, int)."},
		prolog.Trealla: {":- use_module(library(dcgs)).\np(L) :- getlines(L).", ":- help(p(+atom), [])."},
		prolog.SWI: {
			"p. % g_assign(n, 0)", "p :- g_read(a, _).\ng_read(_, _).", ":- dynamic q/1.\np :- g_assign(n, 0).",
			"p(X) :- X #= 1, fd_dom(X, _).", ":- use_module(library(clpfd)).\np(X) :- fd_min(X, _).",
			":- consult(util).\np(T) :- cpu_time(T).", ":- use_module(library(lists)).\n:- use_module(util).\np(M) :- list_min([1], M).",
			"p(M) :- list_min([1], M).", ":- use_module(library(reif)).\np :- if_(a = b, true, true).",
			":- if(current_prolog_flag(dialect, yap)).\n:- yap_flag(a, b).\n:- endif.", ":- catch(yap_flag(a, b), _, true).",
			"start(yap) :- yap_flag(a, b).\nstart(swi) :- q(swi).", ":- use_module(library(lib)).\n:- lib(real).",
			":- module(_, []).\np(_{a: 1}).", ":- module(_, []).\n:- use_module(library(http/json)).", ":- module(_, []).\n:- use_module(a).",
			":- use_module(library(assertions)).", "p :- assertz_fact(q), A = _{}.\nq(_{a: 1}).\nr :- ( p *-> q ).",
			"p(L) :- domain(L, 1, 2).", ":- use_module(library(dif)).",
			"p :- save(game).", ":- no_style_check(all).\np :- unix(argv(_)).", "p :- q(save(a), unix(b)).",
			":- op(700, fx, data).\n:- data p.", ":- use_module(library(dialect/sicstus/block)).\n:- block p(-).",
			":- export(p/1).\n:- import(m:q/1).", ":- expects_dialect(yap).\n:- yap_flag(a, b).",
		},
	} {
		for _, text := range texts {
			if got := recognise(text + "\n"); got != want {
				t.Errorf("%q: got %s, want %s", text, got, want)
			}
		}
	}
}

func TestOneNoteStandsForWhatIsNotRead(t *testing.T) {
	for _, c := range []struct{ text, diagnostics, says string }{
		{"#const n = 3.\np(1..n).\nq(X) :- p(X), not r(X).", "main.pl:1:load:info", "answer set"},
		{"p(1..3).\n:- p(X), not q(X).", "main.pl:1:load:info", "answer set"},
		{"{ in(X) } :- node(X).\nout(X) :- node(X), not in(X).", "main.pl:1:load:info", "answer set"},
		{":- use_module(library(lists)).\n0.3::rain.\nquery(rain).", "main.pl:1:load:info", "ProbLog"},
		{"q(X) :- p(X), not r(X).", "main.pl:1:syntax:error", ""},
		{"domains\n  name = symbol\npredicates\n  likes(name)\nclauses\n  likes(a).", "main.pl:1:load:info", "Turbo"},
		{strings.Repeat("QT += core gui\n", 12), "main.pl:1:load:info", "build script"},
		{":- lib(ic).\np(X) :- X &= 1 or 2.\nq :- r(1 2).", "main.pl:1:load:info main.pl:3:syntax:error", "may be wrong; 1 clause"},
		{":- use_module(library(absent)).\na ~> b.\nc ~> d.\nq :- r(1) s(2).", "main.pl:1:load:info main.pl:4:syntax:error", "2 clauses"},
		{":- use_module(library(absent), [p/1]).\na ~> b.", "main.pl:1:load:info main.pl:2:syntax:error", "not installed"},
		{":- use_module(library(main_lib)).\n-- main_lib.pl\n:- use_module(library(main_lib)).\na ~> b.", "main_lib.pl:1:load:info", ""},
		{"a ~> b.\n:- use_module(library(absent)).", "main.pl:1:syntax:error main.pl:2:load:info", ""},
		{":- module(m, []).\n:- use_module(a).\na ~> b.\n-- a.pl\n:- module(a, []).\n:- reexport(library(absent)).", "main.pl:3:load:info a.pl:2:load:info", "1 clause"},
		{":- module(m, []).\n:- use_module(a).\na ~> b.\n-- a.pl\n:- module(a, []).\n:- use_module(library(absent)).", "main.pl:3:syntax:error a.pl:2:load:info", ""},
		{":- read(P), op(P, xfx, ~>).\na ~> b.", "main.pl:2:load:info", "1 clause"},
		{":- use_module(library(dcgs)).\n?- p(X).\n   X = 1, Y = 2\n;  false.\np.\na, b.", "main.pl:6:syntax:error", ""},
	} {
		tr := newTree(t, "-- main.pl\n"+c.text)
		p := tr.load(tr.workspace(), "main.pl")
		if tr.expect(c.text, diagnosticList(p), c.diagnostics); !t.Failed() && c.says != "" && !strings.Contains(p.Files[0].Diagnostics[0].Message, c.says) {
			t.Errorf("%q: the note says %q", c.text, p.Files[0].Diagnostics[0].Message)
		}
	}
}

func TestIncludedFileTellsTheSystem(t *testing.T) {
	tr := newTree(t, "-- main.pl\n:- include(a).\n-- other.pl\n:- dynamic q/1.\n:- include('b.pl').\n-- a.pl\n:- include(b).\n-- b.pl\np :- g_inc(n).")
	for name, want := range map[string]prolog.Dialect{"main.pl": prolog.GNU, "other.pl": prolog.SWI} {
		if got := tr.load(tr.workspace(), name).File(tr.path(name)).Dialect; got != want {
			t.Errorf("%s is for %s", name, got)
		}
	}
}

func TestImportedModuleTellsTheSystem(t *testing.T) {
	tr := newTree(t, "-- main.pl\n:- use_module(a).\n-- other.pl\n:- use_module(a).\n:- dynamic q/1.\n-- a.pl\n:- module(a, []).\n:- use_module(library(dcgs)).")
	for name, want := range map[string]prolog.Dialect{"main.pl": prolog.Scryer, "other.pl": prolog.SWI} {
		if got := tr.load(tr.workspace(), name).File(tr.path(name)).Dialect; got != want {
			t.Errorf("%s is for %s", name, got)
		}
	}
}

func TestWhoMayDefineABuiltIn(t *testing.T) {
	for header, own := range map[string]bool{
		":- module(m, [], [dcg]).": true, ":- module(m, []).\n:- use_module(library(dcgs)).": true, ":- module(m, []).": false,
	} {
		tr := newTree(t, "-- main.pl\n"+header+"\nclose --> \"}\".")
		if got := tr.load(tr.workspace(), "main.pl").Resolve("m", "close", 2).Predicate != nil; got != own {
			t.Errorf("%q: its own close//0 is called: %t", header, got)
		}
	}
}

func TestConsultedPartTellsTheSystem(t *testing.T) {
	tr := newTree(t, "-- main.pl\n:- [a, b].\n-- mixed.pl\n:- consult('a.pl').\n:- ensure_loaded(c).\n"+
		"-- a.pl\n:- use_module(library(timeout)).\n-- b.pl\np.\n-- c.pl\n:- use_module(library(yall)).")
	for name, want := range map[string]prolog.Dialect{"main.pl": prolog.SICStus, "mixed.pl": prolog.SWI} {
		if got := tr.load(tr.workspace(), name).File(tr.path(name)).Dialect; got != want {
			t.Errorf("%s is for %s", name, got)
		}
	}
}
