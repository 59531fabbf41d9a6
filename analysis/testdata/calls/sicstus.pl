% SWI-Prolog emulates these.
:- use_module(library(dialect/sicstus4), [if/3, bb_put/2, bb_get/2, bb_delete/2, bb_update/3, create_mutable/2, get_mutable/2,
                                          update_mutable/2, read_line/1, read_line/2, nonmember/2, statistics/2, prolog_flag/3]).
:- use_module(library(dialect/sicstus4/lists)).
:- use_module(library(dialect/sicstus4/between)).
:- use_module(library(dialect/sicstus4/samsort)).
:- use_module(library(dialect/sicstus4/ordsets)).
:- use_module(library(dialect/sicstus/timeout)).

if(either(A, B), equal(B, C), fail).  nonmember(f(A), [g(B)]).  statistics(runtime, [T, U]).  fixed(prolog_flag(gc, O, true)).
bb_put(k, f(A, B)), bb_get(k, C), bb_get(k, D).  bb_put(k, f(A, a)) => bb_get(k, V).  passed(m:k, Key), bb_put(Key, a), bb_put(k, 1) => bb_get(m:k, V).
bb_put(k, f(A, A)) => bb_delete(k, V).  bb_put(k, 1) => bb_update(k, O, f(A)), bb_get(k, V).
create_mutable(f(A), M).  create_mutable(f(A), Cell) => get_mutable(V, Cell).
create_mutable(a, Cell) => update_mutable(f(A), Cell), get_mutable(V, Cell).
from_input => read_line(L).  reading(In) => read_line(In, L).  reading_nothing(In) => read_line(In, L).

keys_and_values([A-B, c-1], K, V).  rev([A, b], L).  cons(A, [B], L).  head([A, B], X).  tail([A, B], L).  last(F, X, [A, b]).
prefix([A, b], P).  prefix_length([A, b], P, N).  suffix([A, b], S).  append_length(X, Y, [A, b], N).  append_length([a], [1], L, N).
sublist([A, b], P, X, Y, Z).  subseq0([A, b], S).  scanlist(paired, [A, B], S, R).  scanlist(triple, [A, B], L, S, R).
numlist(2, L).  samsort([b, A], L).  samkeysort([b-A, a-1], L).  ord_member(f(B), [A, f(B)]).  ord_nonmember(a, [A]).
time_out(either(A, B), 10000, R).
