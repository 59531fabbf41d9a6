#!/usr/bin/env swipl
% The corners of SWI-Prolog's syntax. Tests compare each term with read_term/3.

numbers([0, 007, -0, 1 000 000, 1_000, 1_
         000, 0xff, 0xF_f, 0o17, 0b101, 36'z, 2'101, 123456789012345678901234567890, 0xFFFFFFFFFFFFFFFFFF]).
floats([1.0, 1.50, 0.1, -0.0, 1e10, 1E3, 1.0e-7, 2.5e+20, 1.0Inf, -1.0Inf, 1.5NaN]).
rationals([1r3, 2r4, 4r2, -1r2]).
codes([0'a, 0''', 0' , 0'\s, 0'\n, 0'\\, 0'\', 0'", 0'%, 0'., 0'é, -0'a, 0'\x41\]).
signs([+1, - 1, -(1), -(-(1)), -a, -1^2, - 1^2, a- -1, a-1, a -1, 1-1, -(a)*b, - (a)*b, - - a]).
quoted(['', 'it''s', 'a\
b', 'a\c
     b', 'two
lines', '\x41\\101\\e\s\0\\u00e9\U0001F600', "", "a""b", "it's", `ab`, ``, '/* % */']).
names([é, É, 日本, _日本, ñandú, ∀, →, a_B1, 'hello world', [], '[]', {}, '{}', ;, !, [ ], { }]).
brackets((a, b) = c, (a) + (b), ((a)), - (a), \+ (a, b), ((a :- b)) / 2).
lists([a|b], [a, b|[c]], [(a, b)|(c)], [-|a], [a :- b], [(a|b)]).
braces({a, b}, {}(a), {}(a, b), [](a), - {a}).
arguments(f(), f( ), f(a :- b, c), f(:- a), f(a|b), f(dynamic, -), ;(a, b), !(a), ','(a, b), '|'(a, b)).
operators_as_atoms(- = a, - * a, - mod a, * = *, a = -, a- (-), \+ mod, \+ (-), [-], - - -, dynamic - a).
operators((a = - , b), a:b:c, a^b^c, a-b-c, a=b, $a, $, (a, dynamic), (a *-> b ; c), (a | b), a=(b), a mod(b)).
:- dynamic mod/2, (table)/1, is/2.
dicts(_{}, _{a:1}, point{x: X, 1: "s", 'a b': a:b}, Tag{k: [X]}, 'a b'{k: Tag}).
access(X.a, X.a.b(1), _{a:1}.a, X.put(k, 1).k, X.Key, Key).
quasi({|string(X)||some 'text" % of /* any kind.
|}, X).
guarded(X), X > 0 => true.
grammar, [a] --> [b], {c}, "d", !.
comments(a /* one /* nested */ two */, b % three
        ).% four

:- op(200, xf, !), op(100, yf, ++), op(700, xfx, ===), op(200, xfx, ##), op(200, xf, ##), op(900, fy, not).
declared(3 !, a ++ ++, - a ++, a === b, a ## b, a ##, a ## = b, not not a, not(a), not (a, b)).
:- op(100, yf, []), op(100, yf, {}).
blocks(a[1], A[1, 2][A], f(x) {y}).
:- op(0, yf, []), op(0, yf, {}), op(0, xfx, ===).
removed(===, [=== , a]).

:- set_prolog_flag(double_quotes, codes).
text("aé", "").
:- set_prolog_flag(double_quotes, chars).
text("aé").
:- set_prolog_flag(double_quotes, atom).
text("aé").
:- set_prolog_flag(back_quotes, string).
text(`aé`).
:- set_prolog_flag(rational_syntax, natural).
natural(1/3, 2/4, 1 / 3).
:- set_prolog_flag(var_prefix, true).
prefixed(Atom, _variable, _).
:- set_prolog_flag(character_escapes, false).
raw('a\nb').

end_of_file.
This is not read (
