package check

import (
	"strings"
	"testing"

	"shlin/prolog/project/projecttest"
)

func TestMisread(t *testing.T) {
	expect(t, misread.Code, map[string]string{
		"negation":              "p :- «\\+(p, p)», \\+ (p, p), \\+((p, p)), «not(p, p)».",
		"own not":               "not(_, _).\np :- not(p, p).",
		"arrow":                 "p(X) :- ( X «=>» 1 -> true ; fail ).",
		"dot":                   "p :- q(1)«.»q(2).\nq(D) :- D.goal.",
		"condition":             "p(A, C) :- q(F), A < 1 -> C = F ; C is «F».\np(A, C) :- q(F), ( A < 1 -> C = F ; C is F ).",
		"branches":              "p :- q(X), X > 1 ; «X» < 0.\np :- q(X), q(X) ; q(X), q(X).\np(X) :- q(X), X > 1 ; X < 0.",
		"run on":                "p :-\n    f(a)«,»\nf(b).\nf(c).",
		"flush left":            "p :-\nf(a),\nf(b).\nf(c).\nq :- f(a),\nf(b).\nr.",
		"cut short, and broken": "p(X) :-\n    write(X).\n    «nl».\nq(X) :-\n    write(X).\n    «write(X), nl».",
		"dot after a number":    "p(X) :- X > 1«.»p(2).\np(D) :- 1 < D.size.",
		"last branch":           "p(X, Y) :- X > 1 -> «Z» = a ; Z = b, Y = Z.\np(X, Y) :- ( X > 1 -> Z = a ; Z = b ), Y = Z.\np(X, Y) :- X > 1 -> Y = a ; Z = b, Y = Z.",
		"broken neck":           "p(X) «: -» q(X).\np(X) «: -» X > 1, q(X).\nm: -1.\nm:q(1).",
		"declaration":           ":- dynamic a/1«,»\nb(1).\n:- dynamic c/1,\nd/1.",
		"indented":              "p(X) :-\n    helper(X).\n    helper(1).\n    helper(2).",
	})
}

func TestConstantTest(t *testing.T) {
	expect(t, constantTest.Code, map[string]string{
		"new":      "p(A) :- «A \\== B», q(B), ( «var(C)» -> q(C) ; «nonvar(D)», q(D) ), «E \\= A», q(E), «A == f(_)».",
		"known":    "p(A, B) :- A \\== B, var(A), q(C), atom(C), A \\= f(_), A = D, D == f(A).",
		"branch":   "p :- ( q(X) ; true ), var(X), ( q(Y), q(Y) ; «var(Y)» ).",
		"constant": "p(T) :- «ground(t)», «atom(f(T))», «t == 1», ground(f(T)), on == off, atom([]), string(\"a\").",
		"same":     "p(X) :- «X \\= X», «X < X», X = X, X =\\= X.",
		"ordered":  "p(X) :- «X >= X», «X @> X», «1 > 2», 4 =:= 2 + 2.",
		"bounds": "p(X) :- X < 0, «X > 10».\np(X) :- 1 =< X, «X < 1».\np(X) :- X >= 1, X =< 1.\np(X) :- X > 0, X < 1.\n" +
			"p(X) :- \\+ X < 0, X > 10.\np(X) :- X < 0 ; X > 10.\np(X, Y) :- X < 0, Y > 10.",
		"functors":    "p(X) :- «f(X) == g(X)», «f(X, a) \\= f(X, b)», f(X) == f(a).",
		"later":       "p(X) :- freeze(X, nonvar(Y)), Y = 1.",
		"grammar":     "p --> var(X), {«var(Y)»}, [X, Y].",
		"tests":       ":- begin_tests(u).\ntest(a) :- var(_).\n:- end_tests(u).",
		"dict access": "p(D, A) :- A == D.get(_), atom(D.a).",
	})
}

func TestTemplate(t *testing.T) {
	expect(t, template.Code, map[string]string{
		"apart":   "p(L) :- findall(«A», q(B, B), L), q(A, _), setof(«C»-D, q(_, _), L), aggregate_all(max(«E»), q(F, F), L), q(C-D, E).",
		"shared":  "p(L) :- findall(A-B, q(A, _), L), bagof(C, D^q(C, D), L), q(B, _).",
		"count":   "p(L) :- findall(x, q(_, _), L), findall(_, q(_, _), L), aggregate_all(count, q(_, _), L).",
		"result":  "p(L) :- findall(«L», q(X, X), L).\np(L) :- findall(L, q(L, _), L).\np(L, G) :- findall(L, G, L).",
		"earlier": "p(T, G, L) :- findall(T, G, L), H = q(X, _), findall(X, H, L).",
	})
}

func TestShadowed(t *testing.T) {
	expect(t, shadowed.Code, map[string]string{
		"catch-all":    "p(_, L) :- !, L = 4.\n«p(a, 2)».\n«p(_, _)» :- true.",
		"narrower":     "p(_, none) :- !.\np(a, b).\n«p(b, none)».\nq(X, X) :- !.\nq(a, b).\nq(_, _).\n«q(f(Y), f(Y))».",
		"guarded":      "p(X) :- X > 0, !.\np(_).\nq(X), X > 0 => true.\nq(_) => true.\n«q(a)» => true.",
		"grammar":      "p --> !, [a], [b].\n«p» --> [b], [c].\n«p» --> [].\nq --> [a], !.\nq --> [].",
		"after output": "p(X) :- write(X), nl, !, q(X).\n«p(a)».\nq(X) :- print_it(X), !.\nq(a).",
		"switch":       "trace(_) :- !.\ntrace(X) :- print(X).",
		"dynamic":      ":- dynamic p/1.\np(_) :- !.\np(a).",
	})
}

func TestLeftRecursion(t *testing.T) {
	expect(t, leftRecursion.Code, map[string]string{
		"first":      "r(X, Y) :- «r(X, Z)», e(Z, Y).\nr(X, Y) :- e(X, Y).\nm(X, Y) :- «m(Y, X)».\nm(a, b).",
		"grammar":    "e(A + B) --> «e(A0)», [+], t(B), {A = A0}.\ne(T) --> t(T).",
		"other head": "r(a, b).\nr(c, Y) :- «r(c, Z)», e(Z, Y).",
		"circle":     "a(X) :- «b(X)», e(X, _).\na(1).\nb(X) :- a(X).",
		"smaller":    "n(s(X)) :- n(X).\nn(0).\nl([_|T], N) :- l(T, M), N is M + 1.\nl([], 0).",
		"generator":  "n(0).\nn(N) :- n(M), N is M + 1.",
		"tabled":     ":- table r/2.\nr(X, Y) :- r(X, Z), e(Z, Y).",
		"declared":   ":- coinductive(r/2).\nr(X, Y) :- r(X, Z), e(Z, Y).",
		"meant":      "loop :- loop.",
		"qualified":  ":- meta_predicate p(:).\np(_:_) :- !.\np(X) :- p([X]).",
	})
}

func TestNoBaseClause(t *testing.T) {
	expect(t, noBaseClause.Code, map[string]string{
		"list":     "«p([X|Xs])» :- ( X > 0 -> p(Xs) ; print(X), p(Xs) ).\nq([]).\nq([_|Xs]) :- q(Xs).",
		"number":   "«f(N, F)» :- N > 0, M is N - 1, f(M, G), F is N * G.\n«d(N)» :- N > 0, M is N - 1, d(M).",
		"grammar":  "«as» --> [a], as.",
		"branch":   "p([X|Xs]) :- ( X > 0 -> true ; p(Xs) ).",
		"for ever": "serve(S) :- step(S, T), serve(T).\ncount(N) :- print(N), M is N + 1, count(M).\nkeep(s(X)) :- print(X), keep(s(X)).",
		"leaves":   "p([X|Xs]) :- ( X == stop -> halt ; true ), p(Xs).",
		"apart":    ":- discontiguous p/1.\np([_|Xs]) :- p(Xs).\nq.\np([]).",
		"dynamic":  ":- dynamic p/1.\np([_|Xs]) :- p(Xs).",
	})
}

// Each program has one mistake, and its symptoms are not reported beside it.
func TestOneReportWithItsFix(t *testing.T) {
	for _, test := range []struct{ program, message, fixed string }{
		{"p(H, A) :- A is 2 * h, print(H).", "did you mean the variable H", "p(H, A) :- A is 2 * H, print(H)."},
		{"p(A) :- A is sqr(2).", "did you mean sqrt", "p(A) :- A is sqrt(2)."},
		{"p(A) :- A is [1, 2].", "is a list", "p(A) :- A = [1, 2]."},
		{"p(A) :- A =:= yes.", "write ==", "p(A) :- A == yes."},
		{"p(N, M) :- N + 1 is M.", "not evaluated", "p(N, M) :- N + 1 =:= M."},
		{"f(1).\np :- assertz(f(2)).", "not declared dynamic", ":- dynamic f/1.\nf(1).\np :- assertz(f(2))."},
		{"dynamic(f/1).", "without :-", ":- dynamic(f/1)."},
		{":- dynamic(f/1, g/1).", "in a list", ":- dynamic([f/1, g/1])."},
		{":- dynamic f.\nf(1).", "Name/Arity", ":- dynamic f/1.\nf(1)."},
		{"% About.\n:- dynamic f/1.\n:- module(m, []).\n", "first term", "% About.\n:- module(m, []).\n:- dynamic f/1.\n\n"},
		{":- use_module(a).\n-- a.pl --\np.", "no module header", ":- ensure_loaded(a).\n"},
		{"p :- \\+(p, p).", "space", "p :- \\+ (p, p)."},
		{"p(A, C) :- read(F), A < 1 -> C = F ; C = F.", "brackets", "p(A, C) :- read(F), ( A < 1 -> C = F ; C = F )."},
		{"p :-\n    print(a).\n    nl.", "write a comma", "p :-\n    print(a),\n    nl."},
		{"p(A) :- A \\= B, read(B).", "dif/2", "p(A) :- dif(A, B), read(B)."},
		{"p(L) :- findall(X, (read(Y), atom(Y)), L).", "not in the goal", "p(L) :- findall(Y, (read(Y), atom(Y)), L)."},
		{"r(X, Y) :- r(X, Z), succ(Z, Y).\nr(X, X).", "calls itself", ":- table r/2.\nr(X, Y) :- r(X, Z), succ(Z, Y).\nr(X, X)."},
	} {
		t.Run(test.message, func(t *testing.T) {
			x := projecttest.New(t, test.program)
			found := Filter(x.File, Text(x.Program, x.File), nil)
			if len(found) != 1 || !strings.Contains(found[0].Message, test.message) {
				t.Fatalf("got %+v", found)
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
			if left := Text(program, program.File(x.File.Path)); len(left) > 0 {
				t.Errorf("after the fix: %+v", left)
			}
		})
	}
}

func TestListTail(t *testing.T) {
	expect(t, listTail.Code, map[string]string{
		"comma":     "len([], 0).\nlen(«[_, T]», N) :- len(T, M), N is M + 1.",
		"output":    "app([], L, L).\napp([H|T], L, «[H, R]») :- app(T, L, R).",
		"wrapped":   "p([]).\np([_|T]) :- p(«[T]»).\nq([H|_]) :- q([H]).",
		"tagged":    "eval([not, X]) :- eval(X).\neval([]).",
		"tree":      "depth([L, R]) :- depth(L), depth(R).\ndepth([]).",
		"any terms": "inner([_, X]) :- inner(X).\ninner(X) :- atom(X).",
	})
}

func TestUnboundStep(t *testing.T) {
	expect(t, unboundStep.Code, map[string]string{
		"late":      "f(0).\nf(N) :- f(«M»), M is N - 1.",
		"swapped":   "f(0, 1).\nf(N, F) :- M is N - 1, f(«G», M), F is N * G.",
		"condition": "f(N) :- ( N < 1 -> true ; f(«M»), M is N - 1 ).",
		"output":    "f([], 0).\nf([_|T], N) :- f(T, M), N is M + 1, N > 0.",
		"branch":    "f(K, N) :- ( K = a, N > 0 ; f(a, M), N = M ).",
		"index":     "f(N, T) :- arg(N, T, _), f(«M», T), M is N - 1.\ng(N, T) :- arg(N, T, A), N > 1, g(_, A).",
		"two modes": "f(N) :- var(N), !.\nf(N) :- N > 0, f(_).",
	})
}

func TestRecursionsThatCannotEnd(t *testing.T) {
	expect(t, leftRecursion.Code, map[string]string{
		"symmetric":      "wed(a, b).\nwed(X, Y) :- «wed(Y, X)».",
		"transitive":     "e(a, b).\nr(X, Y) :- e(X, Y).\nr(X, Y) :- «r(X, Z)», e(Z, Y).",
		"cut":            "wed(a, b) :- !.\nwed(X, Y) :- wed(Y, X), !.",
		"no step":        "down(0).\ndown(N) :- N > 0, write(N), «down(N)».",
		"inline in Ciao": ":- module(_, [type/2], [assertions]).\ntype(X, Y) :- type(X, Y).",
		"waits":          "wait(T) :- get_time(N), N > T.\nwait(T) :- sleep(1), wait(T).",
	})
	expect(t, noBaseClause.Code, map[string]string{
		"in turns":           "«even(s(N))» :- odd(N).\nodd(s(N)) :- even(N).",
		"in turns, and ends": "even(0).\neven(s(N)) :- odd(N).\nodd(s(N)) :- even(N).",
		"up to a limit":      "«up(I, N)» :- I < N, write(I), J is I + 1, up(J, N).",
		"parses for ever":    "again(G) --> call(G), again(G).",
		"up for ever":        "up(I) :- write(I), J is I + 1, up(J).",
		"only looks up":      "e(a, b).\n«r(X, Y)» :- e(X, Z), r(Z, Y).",
	})
	expect(t, listTail.Code, map[string]string{
		"accumulator": "rev([], A, A).\nrev([H|T], A, R) :- rev(T, «[H, A]», R).",
		"tagged":      "wrap(0, A, A).\nwrap(s(N), A, R) :- wrap(N, [not, A], R).",
		"evaluated":   "sum([], 0).\nsum([_|T], S) :- sum(T, R), S is R + «T».",
	})
}
