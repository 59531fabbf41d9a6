package project

import (
	"cmp"
	"strings"
	"testing"
)

// loadCase loads main.pl unless it names other files. Files and predicates are compared if they are given.
type loadCase struct {
	name, tree, load               string
	files, predicates, diagnostics string
	// calls holds pairs call=meaning; an undefined call has no meaning.
	calls string
}

var loadCases = []loadCase{
	{name: "import lists", tree: `
-- main.pl
:- use_module(a, [p/1, q/1 as r]).
:- use_module(b, except([s/0, t/0 as u])).
:- autoload(library(dcg/basics), [blanks//0]).
:- use_module(library(clpfd), except([label/1, sum/3 as total])).
-- a.pl
:- module(a, [p/1, q/1, o/0, ghost/0]).
p(1). q(1). o. hidden.
-- b.pl
:- module(b, [s/0, t/0, v//0]).
s. t. v --> [].`,
		files: "main.pl* a.pl b.pl",
		calls: `user:p/1=a:p user:r/1=a:q user:q/1= user:o/0= user:hidden/0= a:hidden/0=a:hidden a:ghost/0= user:s/0= user:t/0= user:u/0=b:t
			user:v/2=b:v b:p/1=a:p user:blanks/2=library(dcg/basics):blanks user:digits/3= user:label/1= user:total/3=library(clpfd):sum
			user:in/2=library(clpfd):in dcg_basics:digits/3=library(dcg/basics):digits user:portray/1=library(system):portray`},
	{name: "re-exports pass on predicates and operators, also in a cycle", tree: `
-- main.pl
:- module(main, []).
:- use_module(a).
x(a ===> b, X #= X).
-- a.pl
:- module(a, [own/0]).
:- reexport(b, except([p/0 as q])).
:- reexport(library(clpfd)).
own.
-- b.pl
:- module(b, [p/0, op(700, xfx, ===>), own/0]).
:- reexport(a, [own/0]).
p.`, calls: "main:q/0=b:p main:p/0= main:label/1=library(clpfd):label b:own/0=a:own user:label/1="},
	{name: "a module's operators stay inside it", tree: `
-- main.pl
:- op(200, xfy, of).
:- use_module(a).
:- use_module(b, [p/0]).
ok(a global b).
bad(a local b).
bad(a listed b).
-- a.pl
:- module(a, []).
:- op(700, xfx, [local, user:global]).
ok(a local b of c).
-- b.pl
:- module(b, [p/0, op(700, xfx, listed)]).
p.`, diagnostics: "main.pl:5:syntax:error main.pl:6:syntax:error"},
	{name: "what may be overridden", tree: `
-- main.pl
append(_, _, _). writeln(_). atom_length(_, _).
:- redefine_system_predicate(write(_)).
write(_).
:- use_module(lists).
-- lists.pl
:- module(lists, [last/2]).
:- use_module(library(error)).
last(_, _).`,
		calls: `user:append/3=user:append user:writeln/1=user:writeln user:atom_length/2=library(system):atom_length user:write/1=user:write
			lists:last/2=lists:last user:last/2=lists:last lists:must_be/2=library(error):must_be user:member/2=library(lists):member`},
	{name: "declarations", tree: `
-- main.pl
:- dynamic a/0, (b/1, [c//0]), m:d/1, m:(e/0, f/0).
:- dynamic([g/0], [multifile(true)]).
:- dynamic (h/0, i/0) as incremental.
:- thread_local j/0.
:- table k/1 as dynamic, path(_, lattice(join/3)), plain(_).
:- meta_predicate l(2, ?, //), never(0).
l(_, _, _).
m:n :- true.
m:(o :- true).
:- use_module(library(persistency)).
:- persistent s(x:atom).`,
		predicates: "a/0,dynamic b/1,dynamic c/2,dynamic m:d/1,dynamic m:e/0,dynamic m:f/0,dynamic g/0,dynamic,multifile h/0,dynamic i/0,dynamic " +
			"j/0,dynamic k/1,dynamic,tabled path/2,tabled,moded plain/1,tabled l/3,meta(2?//) m:n/0 m:o/0 s/1,dynamic,generated " +
			"assert_s/1,generated asserta_s/1,generated retract_s/1,generated retractall_s/1,generated"},
	{name: "parts, cycles and missing files", tree: `
-- main.pl
:- module(m, [p/0]).
:- [a, sub/b].
:- include(main).
:- load_files(missing, []).
:- use_module(library(some_pack)).
:- catch(consult(optional), _, true).
-- a.pl
:- ensure_loaded('sub/b.pl').
p.
-- sub/b.pl
:- ensure_loaded('../a').
q.`, files: "main.pl* a.pl* b.pl*", predicates: "m:p/0,exported m:q/0",
		diagnostics: "main.pl:3:load:warning main.pl:4:load:warning main.pl:5:load:info"},
	{name: "a part opened alone finds its loaders", load: "sub/deep/part.pl", tree: `
-- main.pl
:- module(m, []).
:- op(700, xfx, is_a).
:- ensure_loaded(sub/middle).
-- sub/middle.pl
:- consult([ % not this one.
             deep/part]).
-- sub/deep/part.pl
p(a is_a b).
-- commented.pl
/*
:- consult(sub/deep/part).
*/
-- client.pl
:- use_module(main).`, files: "main.pl* middle.pl* part.pl*", predicates: "m:p/1"},
	{name: "a module opened alone borrows what it lacks", load: "lib/a.pl lib/b.pl", tree: `
-- load.pl
:- prolog_load_context(directory, D), atom_concat(D, '/util', U), asserta(user:file_search_path(util, U)).
:- use_module(library(clpfd)).
:- use_module([lib/a, lib/b]).
-- lib/a.pl
:- module(a, []).
:- use_module(util(u)).
-- lib/b.pl
:- module(b, []).
p(X) :- X #= 1.
-- util/u.pl
:- module(u, [u/0]).
u.`, files: "load.pl a.pl* u.pl b.pl*", calls: "a:u/0=u:u"},
	{name: "search paths", tree: `
-- main.pl
user:file_search_path(top, sub).
user:file_search_path(loop, loop(x)).
user:file_search_path(library, top(own)).
:- use_module([library(lists), setting(s), library(in_pack), library(apply)]).
:- use_module(loop(y)).
-- sub/own/lists.pl
:- module(lists, [append/3]).
append(_, _, _).
-- configured/s.pl
:- module(s, []).
-- prolog/in_pack.pl
:- module(in_pack, []).
-- apply.pl
:- module(apply, []).`, files: "main.pl* lists.pl s.pl in_pack.pl", calls: "user:append/3=lists:append", diagnostics: "main.pl:5:load:info"},
	{name: "conditional compilation", tree: `
-- main.pl
:- if(current_prolog_flag(dialect, yap)).
a :- not this # syntax.
:- if(true). b. :- else. c. :- endif.
:- elif(\+ fail).
d.
:- else.
e.
:- endif.
:- if(\+ current_predicate(last/2)).
last(_, _).
f :- other # syntax.
:- else.
g.
:- endif.
:- if(debugging).
h :- a typo.
:- endif.
:- endif.
end_of_file.
i j k.`, predicates: "d/0 last/2 f/0 g/0 h/0", calls: "user:last/2=user:last|library(lists):last user:g/0=user:g",
		diagnostics: "main.pl:11:load:hint main.pl:16:syntax:error main.pl:18:syntax:error"},
	{name: "test units", load: "main.plt", tree: `
-- main.pl
:- module(m, []).
private.
-- main.plt
:- begin_tests(u).
test(a) :- private.
:- end_tests(u).
after.`, calls: "plunit_u:private/0=m:private plunit_u:test/1=plunit_u:test m:test/1= m:after/0=m:after"},
	{name: "one file in two modules", tree: `
-- main.pl
:- module(m, []).
:- use_module(n).
:- include(common).
-- n.pl
:- module(n, []).
:- include(common).
-- common.pl
p.`, predicates: "n:p/0 m:p/0"},
	{name: "rules that are not clauses", tree: `
-- main.pl
:- use_module(library(chr)).
:- chr_constraint leq(?, ?).
name @ leq(X, Y) \ leq(X, Y) <=> ground(X) | true.
M.twice() := R :- R is 2 * M.x.
3 :- true.`, predicates: "leq/2,generated,blocks chr rule/1,public twice/2,public", diagnostics: "main.pl:5:syntax:error"},
	{name: "foreign code and blocks", tree: `
-- main.pl
:- module(m, [native/1]).
:- expects_dialect(sicstus).
:- use_foreign_library(foreign(m)).
:- block p(-).
p(_).`, predicates: "m:p/1,blocks m:native/1,exported,generated"},
	{name: "a loaded file expects the dialect of its loader", tree: `
-- main.pl
:- expects_dialect(sicstus4).
:- ensure_loaded(part).
-- part.pl
:- use_module(library(timeout)).
p :- time_out(true, 1, _).`, calls: "user:time_out/3=library(dialect/sicstus/timeout):time_out"},
	{name: "Scryer's libraries", tree: `
-- main.pl
:- use_module(library(clpz)).
:- use_module(library(reif)).
p(X) :- #X #= 1.`, calls: "user:#=/2=library(clpfd):#="},
}

func TestLoad(t *testing.T) {
	for _, c := range loadCases {
		t.Run(c.name, func(t *testing.T) {
			tr := newTree(t, c.tree)
			p := tr.load(tr.workspace(), cmp.Or(c.load, "main.pl"))
			tr.expect("diagnostics", diagnosticList(p), c.diagnostics)
			if c.files != "" {
				tr.expect("files", fileList(p), c.files)
			}
			if c.predicates != "" {
				tr.expect("predicates", predicateList(p), c.predicates)
			}
			for _, pair := range strings.Fields(c.calls) {
				name, rest, _ := strings.Cut(pair, "/")
				arity, want, _ := strings.Cut(rest, "=")
				call := name + "/" + arity
				tr.expect(call, meaning(p, call), want)
			}
		})
	}
}

func TestIncludedClausesKeepTheirPlace(t *testing.T) {
	tr := newTree(t, "-- main.pl\np(1).\n:- include(a).\np(5).\n-- a.pl\np(2).\n:- include(b).\np(4).\n-- b.pl\np(3).")
	got := ""
	for _, c := range tr.load(tr.workspace(), "main.pl").Predicate(Key{User, "p", 1}).Clauses {
		got += c.Head.Args[0].Name
	}
	tr.expect("order", got, "12345")
}

func TestFlagsReachPartsButNotModules(t *testing.T) {
	tr := newTree(t, `-- main.pl
:- set_prolog_flag(double_quotes, atom).
:- [part, m].
-- part.pl
p("a").
-- m.pl
:- module(m, []).
p("a").`)
	p := tr.load(tr.workspace(), "main.pl")
	tr.expect("in the part", p.File(tr.path("part.pl")).Clauses[0].Head.String(), "p(a)")
	tr.expect("in the module", p.File(tr.path("m.pl")).Clauses[0].Head.String(), `p("a")`)
}

func TestIncomplete(t *testing.T) {
	for text, want := range map[string]bool{
		":- use_module(library(lists)).": false, ":- use_module(library(some_pack)).": true, ":- consult(missing).": true,
		"go :- consult(data).": true, "go. % consult(data)": false, ":- getenv(a, F), consult(F).": true,
	} {
		tr := newTree(t, "-- main.pl\n"+text)
		if got := tr.load(tr.workspace(), "main.pl").Incomplete(User); got != want {
			t.Errorf("%s: incomplete is %v", text, got)
		}
	}
}
