:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).
:- use_module(library(utf8)).

blank([32, A|B], R).  blanks([32, 32, A], R).  blanks_to_nl([32, 10, A], R).  blanks_to_nl([32], R).  white([32, A], R).
whites([32, A], R).  nonblank(C, [97, A], R).  nonblanks(L, [97, 32, A], R).  digit(D, [49, A], R).  digits(L, [49, 32, A], R).
xdigit(D, [49, A], R).  xdigits(L, [49, 32, A], R).  integer(N, [49, 32, A], R).  integer(12, L, R).
xinteger(N, [49, 32, A], R).  float(N, [49, 32, A], R).  float(1.5, L, R).  number(N, [49, 32, A], R).  number(1, L, R).
alpha_to_lower(C, [65, A], R).  prolog_var_name(N, [65, 32, A], R).  atom(a, L, R).  atom(f(A), L, R).  eol([10, A], R).  eol([], R).
eos(L, R).  remainder(X, [A, B], R).  string(L, [A, B], R).  string_without(`,`, L, [97, 44, A], R).
string_without([], L, [A, B], R).  utf8_codes(L, [97, 98], R).  utf8_codes([97, 233], L, R).
optional(token(A), [B], L, R).  optional([a], token(A), [B, B|L], R).  sequence(token, [A, B], L, R).
sequence(token, X, [A, B, C], R).  sequence(token, [s], [A, B], L, R).  sequence(token, [S], X, [A, B, C, D, E], R).
sequence([O], token, [s], [C], [A, B], L, R).
