package project

import "testing"

func TestComputedSearchPaths(t *testing.T) {
	const here = "prolog_load_context(directory, D)"
	for name, setup := range map[string]string{
		"rule":            "user:file_search_path(app, P) :- " + here + ", atom_concat(D, '/../src/parts', P).",
		"later helper":    "file_search_path(app, P) :- home(D), format(atom(P), '~w/src/parts', [D]).\nhome(H) :- source_file(home(_), F), relative_file_name(H, F, '..').",
		"asserted fact":   ":- " + here + ", asserta(home(D)).\nfile_search_path(app, P) :- home(D), absolute_file_name('../src/parts', P, [relative_to(D)]).",
		"called":          "add(A, S) :- " + here + ", file_directory_name(D, U), directory_file_path(U, S, P), assertz(file_search_path(A, P)).\n:- add(app, 'src/parts').",
		"alias on alias":  "file_search_path(top, '../src').\nadd :- file_search_path(top, T), directory_file_path(T, parts, P), asserta(file_search_path(app, P)).\n:- add.",
		"table":           "dir(x, y).\ndir(app, parts).\nfile_search_path(top, '../src').\n:- forall(dir(A, S), assertz(file_search_path(A, top(S)))).",
		"recursion":       "add([]).\nadd([A-P|T]) :- assertz(file_search_path(A, P)), add(T).\n:- add([x-y, app-'../src/parts']).",
		"environment":     "add :- ( getenv('APP', P) -> true ; P = '../src/parts' ), asserta(file_search_path(app, P)).\n:- initialization(add, now).",
		"for its loader":  "add :- asserta(file_search_path(app, '../src/parts')).",
		"after a runaway": "loop(X) :- loop(f(X)).\nsame(X, X).\n:- loop(a) ; same(X, f(X)), assertz(X).\nfile_search_path(app, '../src/parts').",
	} {
		tr := newTree(t, "-- main.pl\n:- ensure_loaded(config/paths).\n:- use_module(app(a)).\n-- src/parts/a.pl\n:- module(a, []).\n-- config/paths.pl\n"+setup)
		tr.expect(name, fileList(tr.load(tr.workspace(), "main.pl")), "main.pl* paths.pl* a.pl")
	}
}

func TestComputedOperators(t *testing.T) {
	for setup, want := range map[string]string{
		"ops :- op(700, xfx, ~>).\n:- ops.":                    "",
		":- forall(member(N, [<~, ~>]), op(700, xfx, N)).":     "",
		":- maplist(op(700, xfx), [<~, ~>]).":                  "",
		"ops :- op(700, xfx, ~>).\n:- true.":                   "main.pl:3:syntax:error",
		"ops :- op(700, xfx, ~>).\n:- initialization(ops).":    "main.pl:3:syntax:error",
		"ops :- op(700, xfx, <~), op(7000, xfx, ~>).\n:- ops.": "main.pl:3:syntax:error",
		"load(F) :- consult(F).\n:- load(somewhere).":          "main.pl:3:load:info",
	} {
		tr := newTree(t, "-- main.pl\n"+setup+"\na ~> b.")
		tr.expect(setup, diagnosticList(tr.load(tr.workspace(), "main.pl")), want)
	}
}

func TestInstalledPackIsRead(t *testing.T) {
	packs := newTree(t, "-- arrows/pack.pl\nname(arrows).\n-- arrows/prolog/arrows.pl\n:- module(arrows, [p/0, op(700, xfx, ~>)]).\np.")
	t.Setenv("SWIPL_PACK_PATH", packs.root)
	tr := newTree(t, "-- main.pl\n:- use_module(library(arrows)).\na ~> b.")
	p := tr.load(tr.workspace(), "main.pl")
	tr.expect("diagnostics", diagnosticList(p), "")
	if tr.expect("p/0", meaning(p, "user:p/0"), "arrows:p"); p.Incomplete(User) {
		t.Error("the importer is taken for incomplete")
	}
}

func TestUndefinedAliasIsAFolderOfItsName(t *testing.T) {
	tr := newTree(t, "-- src/web/main.pl\n:- use_module(core(a)).\n:- use_module(core(b)).\n-- src/core/a.pl\n:- module(a, []).")
	p := tr.load(tr.workspace(), "src/web/main.pl")
	tr.expect("files", fileList(p), "main.pl* a.pl")
	tr.expect("diagnostics", diagnosticList(p), "main.pl:2:load:info")
}
