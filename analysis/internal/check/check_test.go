package check

import (
	"slices"
	"strings"
	"testing"

	"shlin/prolog/project/projecttest"
	"shlin/prolog/source"
)

func withCode(x *projecttest.Fixture, code string) []source.Diagnostic {
	return slices.DeleteFunc(Text(x.Program, x.File), func(d source.Diagnostic) bool { return d.Code != code })
}

func placesOf(diagnostics []source.Diagnostic) (places []source.Place) {
	for _, d := range diagnostics {
		places = append(places, d.Place)
	}
	return places
}

// expect checks that each program has the code at its marks and nowhere else.
func expect(t *testing.T, code string, programs map[string]string) {
	for name, program := range programs {
		t.Run(name, func(t *testing.T) {
			x := projecttest.New(t, program)
			x.Expect(t, placesOf(withCode(x, code)))
			if errors := withCode(x, "syntax"); len(errors) > 0 && !strings.Contains(name, "broken") {
				t.Errorf("the test's program cannot be read: %v", errors)
			}
		})
	}
}

func TestUndefined(t *testing.T) {
	expect(t, undefined.Code, map[string]string{
		"goal":             "p :- «q», ( «r»(1) -> true ; \\+ «s» ).",
		"defined later":    "p :- q.\nq.",
		"other arity":      "p :- «q»(1).\nq.",
		"built in":         "p(X) :- atom(X), append(X, X, _), !.",
		"directive":        ":- initialization(«start»).\n:- «go».",
		"closure":          "p(L) :- maplist(«q», L), maplist(r, L), call(r, 1), call(«r», 1, 2).\nr(_).",
		"own meta":         ":- meta_predicate m(2).\nm(_).\np :- m(«q»), m(succ).",
		"existential":      "p(L) :- setof(X, Y^«q»(X, Y), L).",
		"lambda":           "p(L) :- maplist([X]>>«q»(X), L), maplist([X]>>succ(X), L, _).",
		"data":             "p(X) :- X = q(1), r(s).\nr(_).",
		"grammar":          "p --> «q», [a], \"b\", {«r»}, !, \\+ s, call(s), [].\ns --> [].",
		"phrase":           "p(L) :- phrase((«q», s), L).\ns --> [].",
		"guard":            "p(X), «q»(X) => «r».",
		"dynamic":          ":- dynamic q/1.\np :- q(1).",
		"asserted":         "p :- q(1).\ninit :- assertz(q(1)).",
		"asserted body":    "init :- assertz((q :- «r»)).",
		"tested for":       "p :- current_predicate(q/0), q.\nr :- «s».",
		"caught":           "p :- catch(q, error(existence_error(_, _), _), true), catch(«r», _, true).",
		"unknown flag":     ":- set_prolog_flag(unknown, fail).\np :- q.",
		"run-time module":  "p(M) :- M:q.",
		"foreign module":   "p :- other:q, system:true.",
		"application hook": ":- module(m, [p/0]).\np :- user:q.",
		"missing file":     ":- use_module(absent).\np :- q.",
		"undecided branch": ":- if(predicate_property(q, defined)).\np :- q.\n:- endif.",
		"term expansion":   "term_expansion(colour(C), is_colour(C)).\ncolour(red).\np :- is_colour(_), «q».",
		"computed expansion": "term_expansion(T, C) :- make(T, C).\nmake((:- field(F)), C) :- atom_concat(get_, F, N), C =.. [N, _].\nmake(all, every).\n" +
			":- field(age).\np :- get_age(_), every, «get_size»(_).",
		"library directive":     ":- use_module(library(http/html_write), []).\n:- html_meta(p(html)).\n:- «rdf_meta»(p(r)).\np(_).",
		"conditional directive": ":- if(flag(a, 1, 1)).\n:- q.\n:- endif.\n:- «q».",
		"for Windows":           "p :- win_exec(a, b), dde_execute(a, b), «win_game».",
		"interface":             "p :- py_call(a), odbc_query(a, b), «python».",
		"graphical":             "p :- gtrace, «send»(a).",
		"export":                ":- module(m, [p/0, «q»/1, «r»//0]).\np.",
		"import":                ":- use_module(a).\np :- q, «r», a:r, a:«s».\n-- a.pl --\n:- module(a, [q/0]).\nq.\nr.",
		"defined by loader":     "p :- q.\n-- a.pl --\n:- ensure_loaded(main).\nq.",
		"test options":          ":- begin_tests(u).\ntest(a, [setup(«q»)]) :- p.\n:- end_tests(u).\np.",
		"broken callee":         "p :- q(1).\nq(X) :- foo(X, .\n",
	})
}

// SWI-Prolog reports exactly these clauses, as TestSingletonsAgreeWithSWI checks.
const singletons = `a1(«X»).
a2(_X, «_X»).
a3(__x, «__x»).
a4(_x, _x, _1, _1).
a5(«_x»).
a6(_X, __x, _1, _, _).
b1 :- ( p(«X») ; p(«X») ).
b2 :- ( p(X) ; p(X) ), p(X).
b3(X) :- ( p(X) ; p(X) ).
b4 :- ( p(X) -> p(X) ; p(«X») ).
b5 :- ( p(_X) ; p(_X) ).
b6 :- ( p(_X), p(«_X») ; true ).
b7 :- findall(1, (p(X) ; p(X)), _).
b8 :- ( p(X) ; p(X) ), ( p(X) ; p(X) ).
b9 :- ( ( p(«X») ; p(«X») ), p(1) ; p(X), p(X) ).
b10 :- ( ( p(X) ; p(X) ), p(X) ; p(«X») ).
b11 :- ( p(«X») | p(«X») ), p(«Y»).
b12 :- user:( p(«X») ; p(«X») ).
b13(_) => ( p(«X») ; p(«X») ).
b14(X) :- X = ( Y ; Y ).
n1 :- \+ p(«X»), p(X).
n2 :- p(X), \+ p(X).
n3 :- \+ (p(X), p(X)), p(X).
n4 :- \+ \+ p(«X»), p(X).
g1 --> ( [«X»] ; {p(«X»)} ).
g2(X) --> ( [X] ; {p(X)} ).
g3 --> { p(«X») ; p(«X») }.
:- atom(«X») -> true ; true.
:- ( X = 1 ; X = 2 ), _Y = _Y.
p(_).
`

func TestSingleton(t *testing.T) {
	expect(t, singleton.Code, map[string]string{
		"as in SWI-Prolog": singletons,
		"style_check":      "a(«X»).\n:- style_check(-singleton).\nb(X).\n:- style_check([+singleton]).\nc(«X»).",
		"other dialect":    ":- module(_, [p/2], [assertions]).\n:- entry p(In, Out) : ground(In).\np(_x, _Y) :- p(_Y, «Z»).",
		"broken":           "p(X) :- q(Y, .\n",
		"quasi-quotation":  ":- use_module(library(strings)).\np(S) :- S = {|string(Name)||hello {Name}|}.",
		"many variables":   "p(«First», " + strings.ReplaceAll("A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,U,V,W,X,Y,Z,", ",", "1,") + "«Last») :- q(A1,B1,C1,D1,E1,F1,G1,H1,I1,J1,K1,L1,M1,N1,O1,P1,Q1,R1,S1,T1,U1,V1,W1,X1,Y1,Z1).",
	})
}

func TestDiscontiguous(t *testing.T) {
	expect(t, discontiguous.Code, map[string]string{
		"apart":         "p(1).\nq.\n«p»(2).\np(3).\n«q».",
		"other arity":   "p(1).\np(1, 2).\n«p»(2).",
		"directive":     "p(1).\n:- true.\np(2).",
		"declared":      ":- discontiguous p/1.\np(1).\nq.\np(2).",
		"multifile":     ":- multifile p/1.\np(1).\nq.\np(2).",
		"dynamic":       ":- dynamic p/1.\np(1).\nq.\n«p»(2).",
		"style_check":   ":- style_check(-discontiguous).\np(1).\nq.\np(2).",
		"grammar":       "p --> [].\np(X, X).\np --> [a].",
		"tests":         ":- begin_tests(u).\ntest(a).\nhelper.\ntest(b).\n:- end_tests(u).",
		"broken":        "p(1).\np(2, :- .\np(3).",
		"expanded":      "term_expansion(fact(X), p(X)).\np(1).\nfact(2).\np(3).",
		"own rules":     ":- op(1200, xfx, ::=).\nterm_expansion(A, B) :- rew_term_expansion(A, B).\na ::= b.\np.\nc ::= d.",
		"at run time":   "declare :- discontiguous(p/1).\n:- declare.\np(1).\nq.\np(2).",
		"XPCE class":    ":- pce_begin_class(a, b).\nvariable(x).\np.\nvariable(y).\n:- pce_end_class.\nq.\nr.\n«q».",
		"CHR":           ":- use_module(library(chr)).\n:- chr_constraint a/0.\na <=> true.\np.\na, a <=> true.",
		"either branch": ":- if(flag(a, 1, 1)).\np.\nq.\n:- else.\np.\nq.\n:- endif.",
	})
}

func TestUnused(t *testing.T) {
	const header = ":- module(m, [p/0]).\n"
	expect(t, unused.Code, map[string]string{
		"uncalled":      header + "p :- q.\nq.\n«r».\nr.",
		"only itself":   header + "p.\n«r»(X) :- r(X).",
		"other arity":   header + "p :- q(1).\nq(_).\n«q»(_, _).",
		"no module":     "p.\nq.",
		"closure":       header + "p :- maplist(q, []).\nq(_).",
		"data":          header + "p :- G = q(1), call(G, 2).\nq(_, _).",
		"directive":     header + ":- initialization(q).\np.\nq.",
		"hook":          header + "p.\nattr_unify_hook(_, _).\nuser:portray(_).",
		"public":        header + ":- public q/0.\np.\nq.",
		"described":     header + ":- meta_predicate q(0).\np.\n%! q(:G)\n«q»(_).",
		"entry comment": header + "p.\n% shlin: entry q(+)\nq(_).",
		"lattice":       header + ":- table t(lattice(join/3)).\np :- t(_).\nt(1).\njoin(X, _, X).",
		"included":      header + ":- include(part).\nq.\n-- part.pl --\np :- q.",
		"handed over":   header + ":- use_module(library(latex2html/latex2html)).\n:- latex2html_module.\np.\ncmd(a, b).",
		"escape":        header + "p :- read(T), phrase(emit(T), _).\nemit(\\G) --> call(G).\nbold --> [].\n«q».",
		"no escape":     header + "p :- read(T), phrase(emit(T), _).\nemit(\\G) --> [G].\n«bold» --> [].",
		"called back":   header + ":- use_module(a).\np :- run(m).\nq.\n-- a.pl --\n:- module(a, [run/1]).\nrun(M) :- M:q.",
	})
}

func TestUnusedAmongNeighbours(t *testing.T) {
	x := projecttest.New(t, ":- module(m, []).\nnamed.\ninside.\nanywhere.\n«other».\n«bare».\n«short».\nclosure(_).")
	neighbour := projecttest.New(t, "p(M) :- m:named, m:(true, inside), M:anywhere, n:other, bare, m:short(1), call(m:closure, 1).")
	x.Expect(t, placesOf(Text(x.Program, x.File, x.File, neighbour.File)))
}

func TestHandedOverModuleMayBeDiscontiguous(t *testing.T) {
	const imports, clauses = ":- module(m, []).\n:- use_module(library(latex2html/latex2html)).\n", "env(a, b).\ncmd(a, b).\n"
	expect(t, discontiguous.Code, map[string]string{
		"handed over": imports + ":- latex2html_module.\n" + clauses + "env(c, d).",
		"kept":        imports + ":- tex_load_commands(a).\n" + clauses + "«env»(c, d).",
	})
}

func TestLambdaCapture(t *testing.T) {
	expect(t, lambdaCapture.Code, map[string]string{
		"from the head":    "p(T, L, M) :- maplist([X, Y]>>(Y = «T»-X), L, M).",
		"declared":         "p(T, L, M) :- maplist({T}/[X, Y]>>(Y = T-X), L, M).",
		"partly declared":  "p(T, U, L) :- maplist({T}/[X]>>(X = T-«U»), L).",
		"earlier goal":     "p(L) :- length(L, N), maplist([X]>>(X < «N»), L).",
		"same goal":        "p :- maplist([X]>>memberchk(X, «L»), L).",
		"parameter":        "p(X, L) :- maplist([«X»]>>atom(X), L).",
		"compiled":         ":- use_module([library(apply), library(yall)]).\np(X, T, L) :- maplist([X]>>(X = «T»), L).",
		"local":            "p(L) :- maplist([X]>>(succ(X, Y), Y > 1), L), maplist([X]>>(succ(Y, X), Y > 1), L).",
		"only later":       "p(L) :- maplist([X]>>(X = Y), L), Y = 1.",
		"other branch":     "p(L) :- ( L = [X], atom(X) ; maplist([X]>>atom(X), L) ).",
		"undone":           "p(L) :- forall(member(X, L), atom(X)), findall(Y, member(Y, L), _), maplist([X, Y]>>succ(X, Y), L, _).",
		"inside findall":   "p(L) :- findall(M, (member(X, L), maplist([Y]>>(Y = «X»), M)), _).",
		"nested":           "p(L) :- maplist([R]>>maplist([X]>>(X = «R»), R), L).",
		"without a list":   "p(T, U, L) :- maplist({T}/between(T, «U»), L).",
		"never compiled":   "p(T, L) :- F = [X]>>(X = T), maplist(F, L).",
		"shift and divide": "p(X, Y) :- Y is X >> 2 / X.",
	})
}

func TestMessagesAndFixes(t *testing.T) {
	for _, test := range []struct{ code, program, message, fixed string }{
		{undefined.Code, "p(L) :- legnth(L, 1).", "legnth/2 is not defined; did you mean length/2?", "p(L) :- length(L, 1)."},
		{undefined.Code, "p --> nuon.\nnoun --> [].", "nuon//0 is not defined; did you mean noun//0?", "p --> noun.\nnoun --> []."},
		{undefined.Code, "p :- step(1).\nstep(_, _).", "step/1 is not defined; did you mean step/2?", ""},
		{undefined.Code, "% About.\n\n% Reads.\np --> blanks.", "blanks//0 is not defined; import it from library(dcg/basics)",
			"% About.\n\n:- use_module(library(dcg/basics)).\n% Reads.\np --> blanks."},
		{undefined.Code, ":- module(m, [p//0]). % m\r\np --> blanks.", "blanks//0 is not defined; import it from library(dcg/basics)",
			":- module(m, [p//0]). % m\r\n:- use_module(library(dcg/basics)).\r\np --> blanks."},
		{undefined.Code, ":- use_module(lib/a, []).\np :- q.\n-- lib/a.pl --\n:- module(a, [q/0]).\nq.", "q/0 is not defined; import it from 'lib/a'",
			":- use_module(lib/a, []).\n:- use_module('lib/a').\np :- q.\n"},
		{undefined.Code, ":- use_module(a).\np :- q.\n-- a.pl --\n:- module(a, []).\nq.", "q/0 is not defined; module a has it, but does not export it", ""},
		{singleton.Code, "p(X).", "X is used only once", "p(_X)."},
		{singleton.Code, "p(X, _X).", "X is used only once", "p(_, _X)."},
		{singleton.Code, "p(Count) :- q(Count), q(Cuont).", "Cuont is used only once; did you mean Count?", "p(Count) :- q(Count), q(Count)."},
		{singleton.Code, "p(List) :- q(List, List0).", "List0 is used only once", "p(List) :- q(List, _List0)."},
		{singleton.Code, "p(_X, _X).", "_X is marked as used once, but is used again", "p(X, X)."},
		{discontiguous.Code, "%! p(-X)\n\np(1).\nq.\np(2).", "the clauses of p/1 are not together: q/0 comes between", ":- discontiguous p/1.\n%! p(-X)\n\np(1).\nq.\np(2)."},
		{unused.Code, ":- module(m, [p/0 % first\n]).\np.\nq --> [].", "q//0 is neither exported nor used", ":- module(m, [p/0, q//0 % first\n]).\np.\nq --> []."},
		{unused.Code, ":- module(m, []).\np.", "p/0 is neither exported nor used", ":- module(m, [p/0]).\np."},
		{lambdaCapture.Code, "p(T, L) :- maplist([X]>>(X = T), L).",
			"the lambda sees the value of T if it is interpreted, but a new variable if it is compiled; declare {T}/ to share", "p(T, L) :- maplist({T}/[X]>>(X = T), L)."},
		{lambdaCapture.Code, "p(T, U, V) :- call({T}/[]>>(T = U-V)).",
			"the lambda sees the values of U, V if it is interpreted, but new variables if it is compiled; declare {U, V}/ to share", "p(T, U, V) :- call({T, U, V}/[]>>(T = U-V))."},
	} {
		t.Run(test.message, func(t *testing.T) {
			x := projecttest.New(t, test.program)
			found := withCode(x, test.code)
			if len(found) != 1 || found[0].Message != test.message || (found[0].Fixes == nil) != (test.fixed == "") {
				t.Fatalf("got %+v", found)
			}
			if test.fixed == "" {
				return
			}
			fixed := x.Edited(found[0].Fixes[0].Edits)[x.File.Path]
			if fixed != test.fixed {
				t.Errorf("the fix gives %q, want %q", fixed, test.fixed)
			}
			x.Workspace.SetBuffer(x.File.Path, fixed)
			program, err := x.Workspace.Snapshot().Load(t.Context(), x.File.Path)
			if err != nil {
				t.Fatal(err)
			}
			for _, d := range Text(program, program.File(x.File.Path)) {
				if d.Code == test.code || d.Code == "syntax" {
					t.Errorf("after the fix: %s", d.Message)
				}
			}
		})
	}
}

func TestEditDistance(t *testing.T) {
	for _, test := range []struct {
		a, b string
		want int
	}{{"abc", "abc", 0}, {"abc", "abd", 1}, {"abc", "ac", 1}, {"abc", "bac", 1}, {"abcd", "badc", 2}, {"abc", "xyz", 3}, {"a", "abcdef", 3}} {
		if got := editDistance(test.a, test.b, 2); got != test.want {
			t.Errorf("%s to %s: got %d, want %d", test.a, test.b, got, test.want)
		}
	}
}

func TestLambdasAfterGoalsThatBindNothing(t *testing.T) {
	expect(t, lambdaCapture.Code, map[string]string{
		"template":      "p(Ys) :- bagof(X, q(X), Xs), maplist([X, Y]>>(Y = X), Xs, Ys).",
		"quantified":    "p(Ys) :- setof(A, X^q(A, X), As), maplist([X, Y]>>(Y = X), As, Ys).",
		"grouped":       "p(Ys) :- bagof(A, q(A, X), As), maplist([Y]>>(Y = «X»), As), q(Ys).",
		"not":           "p(Ns) :- not(q(N)), maplist([N]>>q(N), Ns).",
		"aggregate_all": "p(Ns) :- aggregate_all(count, N, q(N), _), maplist([N]>>q(N), Ns).",
	})
}
