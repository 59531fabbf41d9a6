package check

import (
	"fmt"
	"strings"
	"testing"

	"shlin/prolog/project/projecttest"
	"shlin/prolog/source"
)

// seen lists the errors, warnings and infos that the user gets, as code:severity.
func seen(x *projecttest.Fixture, found []source.Diagnostic) string {
	var list []string
	for _, d := range Filter(x.File, found, nil) {
		if d.Severity != source.Hint {
			list = append(list, fmt.Sprintf("%s:%s", d.Code, d.Severity))
		}
	}
	return strings.Join(list, " ")
}

// expectSeen holds both the command line's check and the editor's to the same list.
func expectSeen(t *testing.T, cases map[string][2]string) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			x := projecttest.New(t, c[0])
			inEditor, _ := new(TextMemory).Text(x.Program, x.File)
			for _, found := range [][]source.Diagnostic{Text(x.Program, x.File), inEditor} {
				if got := seen(x, found); got != c[1] {
					t.Errorf("got %q, want %q: %v", got, c[1], found)
				}
			}
		})
	}
}

func TestWhatTheWorkspaceSupplies(t *testing.T) {
	const (
		arrow  = ":- op(700, xfx, ~>).\n"
		module = ":- module(main, [p/0]).\n"
	)
	expectSeen(t, map[string][2]string{
		"two names of a neighbour":  {"p :- first, second(1).\n-- a.pl --\nfirst.\nsecond(_).", "undefined:info undefined:info"},
		"one name of a neighbour":   {"p :- first.\n-- a.pl --\nfirst.", "undefined:warning"},
		"one from another folder":   {"p :- first.\n-- lib/a.pl --\nfirst :- true.", "undefined:info"},
		"a module's names":          {"p :- first.\n-- lib/a.pl --\n:- module(a, [first/0]).\nfirst.", "undefined:warning"},
		"an ignored folder":         {"p :- first.\n-- .gitignore --\nlib\n-- lib/a.pl --\nfirst.", "undefined:warning"},
		"a slip in a fragment":      {"p :- first, finsh.\nfinish.\n-- lib/a.pl --\nfirst.", "undefined:info undefined:warning"},
		"a wrong arity":             {"p :- first(1).\nfirst.\n-- lib/a.pl --\nfirst(_).", "undefined:warning"},
		"loaded by a rule":          {"p :- first.\n-- a.pl --\nfirst.\nhelp :- consult(main).", "undefined:info"},
		"a fragment's operator":     {"a ~> b.\nc ~> d e.\n-- lib/a.pl --\n" + arrow, "load:info syntax:error"},
		"a forgotten operator":      {"a ~> b.\n-- a.pl --\n" + arrow, "syntax:error"},
		"an operator and a name":    {"a ~> b.\np :- first.\n-- a.pl --\n" + arrow + "first.", "load:info undefined:info"},
		"a module loaded by hand":   {module + "p :- a ~> b = _.\n-- start.pl --\n:- use_module(ops).\n-- ops.pl --\n:- module(ops, [op(200, xfx, ~>)]).", "load:info"},
		"no script has it":          {module + "p :- a ~> b = _.\n-- ops.pl --\n:- module(ops, [op(200, xfx, ~>)]).", "syntax:error"},
		"its own script lacks it":   {module + "p :- a ~> b.\n-- start.pl --\n:- use_module(main).\n-- other.pl --\n" + arrow, "syntax:error"},
		"defined by the script":     {module + "p :- log(1), log(1, 2, 3).\n-- start.pl --\n:- use_module(main).\nlog(_).", "undefined:info undefined:warning"},
		"imported by the script":    {module + "p :- log(1), hidden.\n-- start.pl --\n:- use_module([a, main]).\n-- a.pl --\n:- module(a, [log/1]).\nlog(_).\nhidden.", "undefined:info undefined:warning"},
		"by a script of no concern": {module + "p :- log(1).\n-- start.pl --\nlog(_).", "undefined:warning"},
		"run from a folder above":   {"\n-- part/t/a.pl --\n‸:- use_module([m, absent]).\n-- part/m.pl --\n:- module(m, []).", "load:warning"},
		"foreign code": {
			":- module(main, [native/1, finsh/0]).\nfinish.\n-- start.pl --\n:- use_foreign_library(foreign(x)).", "undefined:info undefined:warning",
		},
	})
}

func TestProgramsThatAreJoinedUnseen(t *testing.T) {
	const (
		part    = "p :- first.\n-- a.pl --\nfirst.\n-- start.pl --\n"
		library = "\n-- lib/a.pl --\n:- module(a, [first/0, second/0]).\nfirst.\nsecond.\n"
		script  = "-- start.pl --\n:- use_module(lib/a).\n"
		module  = ":- module(main, [p/0]).\n"
		info    = "undefined:info"
	)
	expectSeen(t, map[string][2]string{
		"a quoted head, a declaration": {"p :- 'a-b', seen(1).\n-- a.pl --\n:- dynamic seen/1.\n'a-b' :- true.", info + " " + info},
		"two names of a module":        {"p :- first, second." + library, info + " " + info},
		"tests by themselves":          {"\n-- sum_tests.plt --\n‸test(a) :- sum(1, 2, 3).", info},
		"named as text":                {part + "file('src/main.pl').", info},
		"loaded in a loop":             {part + ":- forall(member(F, [main, a]), consult(F)).", info},
		"loaded by a pattern":          {part + ":- expand_file_name('*.pl', Fs), maplist(consult, Fs).", info},
		"loaded by a list":             {part + "start :- [main], [a].", info},
		"loading by a list":            {"start :- [a], first.", ""},
		"a wrong neck":                 {"noun :- [cat], absent.", "undefined:warning"},
		"loading by maplist":           {":- maplist(consult, [a]).\np :- first, absent.\n-- a.pl --\nfirst.", "undefined:warning"},
		"a part with parts":            {":- [b].\np :- first, second.\n-- b.pl --\n-- lib/a.pl --\nfirst.\nsecond.", info + " " + info},
		"exercises":                    {"p :- first.\n-- a.pl --\nfirst.\n-- b.pl --\n-- c.pl --\n-- d.pl --", info},
		"not exercises":                {"p :- first.\n-- a.pl --\nfirst.\n-- b.pl --\n-- c.pl --\n-- d.pl --\n:- [c].", "undefined:warning"},
		"operators from afar":          {":- [b].\na ~> b.\n-- b.pl --\n-- lib/a.pl --\n:- op(200, xfx, ~>).", "load:info"},
		"a forgotten load":             {":- [b].\np :- first, second.\n-- b.pl --\n-- a.pl --\nfirst.\nsecond.", "undefined:warning undefined:warning"},
		"a module that counts on user": {module + "p :- first, second, absent." + library + script, info + " " + info + " undefined:warning"},
		"a forgotten import":           {module + "p :- first." + library + script, "undefined:warning"},
		"an operator for user":         {module + "p :- a ~> b = _.\n-- ops.pl --\n:- module(ops, []).\n:- op(200, xfx, user:(~>)).", "load:info"},
		"an example of a library":      {"a ~> b.\n-- lib/ops.pl --\n:- module(ops, [op(200, xfx, ~>)]).", "load:info"},
		"asserted by the script":       {module + "p :- rules(_).\n-- start.pl --\n:- use_module(main).\ngo :- assertz(rules(a)).", info},
		"foreign code from a rule":     {"init :- load_foreign_library(x).\np :- native(1).", ""},
		"registered by the host": {
			"p :- native(1), other(1), absent.\n-- c/a.c --\nPL_register_foreign(\"native\", 1, f, 0);\n-- b.cpp --\nPREDICATE(other, 1) {}",
			info + " " + info + " undefined:warning",
		},
		"a head for an export": {":- use_module(a).\np :- first(1).\n-- a.pl --\n:- module(a, [first(r)]).\nfirst(_).", ""},
		"a generated file":     {":- [table, absent, out/a].\n-- .gitignore --\ntable.pl\n/out/", "load:info load:warning load:info"},
		"an expanded header": {
			":- module(main, [p(r)]).\np(_).\n-- a.pl --\nuser:term_expansion((:- module(_, _)), []).", "declaration:info",
		},
		"an alias under a condition": {
			":- [lib/paths].\n:- use_module([app(lib/a), app(absent)])." + library +
				"-- lib/paths.pl --\nset :- prolog_load_context(directory, D), asserta(file_search_path(app, D)).\n:- set.", "load:warning",
		},
		"attached packs": {
			":- attach_packs(packs).\n:- use_module(library(a)).\np :- first, absent.\n-- packs/a/pack.pl --\n" +
				"-- packs/a/prolog/a.pl --\n:- module(a, [first/0]).\nfirst.", "undefined:warning",
		},
		"a style for one load": {"\n-- start.pl --\n:- style_check(-singleton), [a], style_check(+singleton).\n-- a.pl --\n‸p(X).", ""},
	})
}

func TestNameInAnotherLetterCase(t *testing.T) {
	x := projecttest.New(t, ":- include('View/Menu').\np :- show, absent.\n-- view/menu.pl --\nshow.")
	found := Text(x.Program, x.File)
	// A disk that ignores case finds the file as it is named.
	if got := seen(x, found); got != "undefined:warning" && (got != "load:warning undefined:warning" || !strings.Contains(found[0].Message, "letter case")) {
		t.Errorf("got %v", found)
	}
}

func TestArrowsOfTheProgramsOwn(t *testing.T) {
	const rules = "rain ==> wet.\np :- (_ ==> _)."
	expectSeen(t, map[string][2]string{
		"declared":         {":- op(1200, xfx, ==>).\n" + rules, ""},
		"imported":         {":- use_module(a).\n" + rules + "\n-- a.pl --\n:- module(a, [op(800, xfx, ==>)]).", ""},
		"exported":         {":- module(main, [(==>)/2, p/0]).\n" + rules, ""},
		"a grammar rule":   {"rain ==> wet.", "undefined:warning"},
		"in other systems": {":- op(800, xfx, =>).\nrain => wet.\np :- g_assign(a, 1), (_ => _).", ""},
	})
}

func TestClausesThatAreMadeOfData(t *testing.T) {
	expectSeen(t, map[string][2]string{
		"asserted":    {"set(O) :- assertz(O).\np :- set(depth(1)), depth(_), width(_).", "undefined:info undefined:warning"},
		"interpreted": {"prove(H) :- clause(H, _).\naskable(small(_)).\npet(X) :- small(X).", "undefined:info"},
		"mere data":   {"askable(small(_)).\npet(X) :- small(X).", "undefined:warning"},
		"read":        {"fill :- read(T), assertz(T).\np :- employee(_), shwo(1).\nshow(_).", "undefined:info undefined:warning"},
		"a functor":   {"p :- q(functor(given), L), maplist(assertz, L), given(_, _).\nq(_, []).", "undefined:info"},
		"built":       {"add(Name) :- T =.. [Name, a], assertz(T).\np :- person(_).", "undefined:info"},
		"a table":     {"fill :- csv_read_file(f, Rows), maplist(assertz, Rows).\np :- row(_).", "undefined:info"},
	})
}

func TestWhatAnExpansionSupplies(t *testing.T) {
	const wide = "p(L) :- maplist(q, L, _, _, _, _, _).\nq(_, _, _, _, _, _).\n"
	const capturing = "goal_expansion(match(T), match(T, Vs)) :- prolog_load_context(variable_names, Vs).\nmatch(_, _).\n"
	expectSeen(t, map[string][2]string{
		"a placeholder":      {"goal_expansion(say(X), print(X)).\nsay(_) :- not_used.\nother :- absent.", "undefined:warning"},
		"only some calls":    {"goal_expansion(say([]), true).\nsay(_) :- absent.", "undefined:warning"},
		"a compiled maplist": {":- use_module(library(clpfd), []).\n" + wide, ""},
		"a macro":            {":- use_module(library(macros)).\n#define(max, 9).\np(X) :- X < #max.\nq(X) :- X < max.", "arithmetic:error"},
		"a late library":     {"ok(1).\n:- use_module(library(absent)).\nt.\nok(2).", "load:info"},
		"an early library":   {":- use_module(library(absent)).\nok(1).\nt.\nok(2).", "load:info discontiguous:warning"},
		"a wide maplist":     {wide, "undefined:warning"},
		"captured variables": {capturing + "p :- match(\"$X\"), var(X), absent(X).\nq :- var(Y), print(Y).", "undefined:warning constant-test:warning"},
	})
}

func TestOtherSystemsAreNotJudgedAsSWI(t *testing.T) {
	expectSeen(t, map[string][2]string{
		"Quintus":           {"p(F) :- nofileerrors, append(\"rm \\\", F, _), not q(Alone).\nground(_).", "load:info singleton:warning"},
		"its own library":   {":- no_style_check(all).\n:- compile(library(table)).\np :- save(x).\n-- table.pl --\n:- op(700, xfx, is_in).", "load:info"},
		"another's library": {":- use_module(library(random)).\n:- [a].\np :- random_integer(1, 2, _), absent.\n-- a.pl --", "undefined:info undefined:warning"},
		"another's lists":   {":- use_module([library(lists), library(random)]).\np(M) :- transpose(M, _).", "undefined:info"},
		"a book's lists":    {":- use_module(library(lists)).\np(M) :- transpose(M, _).", "undefined:warning"},
		"another's solver":  {":- use_module(library(clpfd)).\np(L) :- minimum(_, L).", "undefined:info"},
		"a header for SWI":  {":- use_module(library(yall)).\n:- use_module(library(clpfd)).\np(L) :- minimum(_, L).", "undefined:warning"},
		"a part for GNU":    {":- [a].\np :- temporary_file(a, b, _), list([]).\n-- a.pl --", "undefined:info undefined:warning"},
		"Ciao's directive":  {":- data seen/1.\n:- any_declaration(x).\n:- comment(p(X), \"@var{X}\").\np(X) :- int(X), X = ` , absent.", "undefined:warning"},
	})
}

func TestOneReportForOneHabit(t *testing.T) {
	var unmarked strings.Builder
	for i := range careless {
		fmt.Fprintf(&unmarked, "p%d(X).\n", i)
	}
	expectSeen(t, map[string][2]string{
		"the variables of a clause": {"p :- q(A, B, C, D, Count, Cuont, Count).\nq(_, _, _, _, _, _, _).", "singleton:warning singleton:warning"},
		"prose":                     {"p.\n" + strings.Repeat("This is (not) Prolog.\nNor [is this.\n", unreadable), "syntax:error"},
		"a careless file":           {unmarked.String() + "q(Count, Cuont, Count).", "singleton:warning singleton:warning"},
		"one import":                {"p(L) :- phrase((blanks, digits(_), blank, eos), L).", "undefined:warning"},
		"one export list":           {":- module(main, [a(x), b(x), c(x), d(x)]).\na(_).", "declaration:error"},
		"an unknown alias":          {":- use_module([app(a), app(b), app(c), app(d), web(a)]).", "load:info load:info"},
	})
}

func TestCommentsThatMissTheirAim(t *testing.T) {
	expectSeen(t, map[string][2]string{
		"a misspelt name":      {"p(X). % shiln: ignore singleton", "singleton:warning comment:warning"},
		"a letter more":        {"p(X). % shlint: ignore singleton", "singleton:warning comment:warning"},
		"after other words":    {"p(X). % on purpose; shlin: ignore singleton", "singleton:warning comment:warning"},
		"a tag":                {"p(X). % @shlin ignore singleton", ""},
		"codes without commas": {"p(X) :- q. % shlin: ignore singleton undefined", "undefined:warning comment:info"},
		"a reason":             {"p(X). % shlin: ignore singleton unused for now", ""},
		"prose":                {"% signs: ignore the minus here\n% p(X). % shlin: ignore singleton\n% Write \"shlin: ignore\" there.\np.", ""},
	})
}
