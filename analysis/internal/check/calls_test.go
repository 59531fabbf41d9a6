package check

import "testing"

func TestArithmetic(t *testing.T) {
	expect(t, arithmetic.Code, map[string]string{
		"atom":            "p(X, Y) :- Y is 2 * (X + «height»), X < «limit», Y is pi * e + random_float.",
		"list":            "p(X) :- X is «[1, 2]» + 1, X is «[]», X is [X] + \"a\", X > «\"ab\"».",
		"codes":           ":- set_prolog_flag(double_quotes, codes).\np(X) :- X is \"a\", X is «\"ab\"».",
		"function":        "p(X) :- X is sqrt(«square(X)»), X is «max(1, 2, 3)», X is roundtoward(1/3, to_zero).",
		"left side":       "p(N) :- «index» is N, «N + 1» is N, 1 is N mod 2.",
		"dict":            "p(D) :- D.a is D.b + 1.",
		"nested":          "p(L) :- findall(X, X is «a», L), maplist([Y]>>(Y > «b»), L).\nq --> {1 < «c»}.",
		"caught":          "p :- catch(_ is a, _, _ is «b»).",
		"own meta":        ":- meta_predicate raises(0).\nraises(G) :- catch(G, _, true).\np :- raises(_ is a), _ is «b».",
		"expected":        ":- begin_tests(u).\ntest(a, [error(_)]) :- _ is a.\ntest(b) :- _ is «a».\n:- end_tests(u).",
		"own function":    ":- arithmetic_function(twice/1).\ntwice(X, Y) :- Y is 2 * X.\np(X) :- X is twice(2).",
		"expanded":        "goal_expansion(limit, 10).\np(X) :- X is limit, X is «other».",
		"unknown library": ":- use_module(library(absent)).\np(X) :- X is f(2).",
		"other system":    ":- if(current_prolog_flag(bounded, true)).\np(X) :- X is f(2).\n:- endif.",
		"data":            "p(X is a).\nq(G) :- G = (_ is a).",
	})
}

func TestFormat(t *testing.T) {
	expect(t, format.Code, map[string]string{
		"count":     "p(A) :- format(\"~w ~w~n\", «[A]»), format('~w', «[A, A]»), format(«\"~w\"»), format(user_error, \"~a\", «[]»), debug(t, '~p', «[]»).",
		"fitting":   "p(A) :- format(\"~*c~`*t~20|~~~N\", [A, 0'-]), format(\"~W ~i~2f ~:d\", [A, [], A, 1 + 2, 1]), format(\"~w\", done), format(\"~n\").",
		"not shown": "p(A, M) :- format(\"~w ~w\", A), format(\"~w ~w\", [1|A]), format(A, [1]), debug(t, \"~w ~w\", M:A).",
		"kinds":     "p(A) :- format(\"~d ~a\", [«1.5», A]), format(\"~a\", [«f(A)»]), format(\"~2f\", [«high»]), format(\"~s\", [«1»]), format(\"~s~a\", [\"s\", 1]).",
		"directive": "p :- format(«\"~z\"»), format(«\"100 ~\"», []).",
		"own":       ":- format_predicate(0'z, z(_, _)).\nz(_, _).\np :- format(\"~z\", [a]).",
		"stream":    "p :- format(user_error, «\"hello\"»).",
		"codes":     ":- set_prolog_flag(double_quotes, codes).\np :- format(\"~s\", «\"ab\"»), format(\"~s~n\", [\"ab\"]).",
		"redefined": "format(_, _).\np :- format(\"~w\", []).",
	})
}

func TestStringsForLists(t *testing.T) {
	expect(t, typeError.Code, map[string]string{
		"strings": "p(X) :- member(X, «\"ab\"»), reverse(«\"ab\"», X), member(\"a\", X), member(X, `ab`).",
		"codes":   ":- set_prolog_flag(double_quotes, codes).\np(X) :- member(X, \"ab\").",
	})
}

func TestStatic(t *testing.T) {
	expect(t, static.Code, map[string]string{
		"static":      "f(1).\np :- assertz(«f(2)»), retract(«f(_)»), retractall(«f(_)»), asserta((«f(X)» :- p, X)), assertz(g(1)), assertz(f(1, 2)).",
		"dynamic":     ":- dynamic f/1.\nf(1).\np :- assertz(f(2)).",
		"built in":    "p :- assertz(«length(a, b)»), assertz(append(a, b, c)).",
		"at run time": "f(1).\np :- dynamic(f/1), assertz(f(2)).",
		"computed":    "f(1).\np(I) :- abolish(I), assertz(f(2)).",
		"declarer":    "state(_).\n:- state(f/1).\nf(1).\np :- assertz(f(2)).",
		"hook":        "portray(a).\np :- assertz(portray(b)).",
		"imported":    ":- use_module(a).\np :- assertz(«f(2)»), assertz(g(2)), assertz(a:«g(2)»).\n-- a.pl --\n:- module(a, [f/1]).\nf(1).\ng(1).",
		"inherited":   ":- module(m, []).\nuser:f(1).\np :- assertz(f(2)).",
		"caught":      "f(1).\np :- catch(retract(f(_)), _, true).",
	})
}

func TestArgumentsThatAreWrittenWrong(t *testing.T) {
	expect(t, arithmetic.Code, map[string]string{
		"zero":     "p(X, Y) :- Y is «X / 0», Y is 1 + «X mod 0», Y is X / 0.5.",
		"infinite": ":- set_prolog_flag(float_zero_div, infinity).\np(Y) :- Y is 1.0 / 0.",
		"float":    "p(X, Y) :- Y is «X // 2.0», Y is X / 2.0.",
	})
	expect(t, static.Code, map[string]string{
		"if missing": "limit(3).\np :- ( current_predicate(limit/1) -> true ; assertz(limit(5)) ).\nq :- current_predicate(p/0), assertz(«limit(5)»).",
	})
	expect(t, format.Code, map[string]string{
		"no list": "p(X, Y) :- format(«\"~w ~w\"», X, Y), format(user_error, X, Y).",
	})
	expect(t, notCallable.Code, map[string]string{
		"closure": "p(L) :- maplist(«3», L), call(«1», L), maplist(p, L).",
		"clause":  "p :- assertz(«3»), retract(«\"a\"»), assertz(a).",
	})
}
