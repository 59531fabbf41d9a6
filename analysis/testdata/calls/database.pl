:- dynamic stored/2.
stored(X, f(X, Y, Y)) :- true.
stored(X, Y) :- doubled(X, Y).
doubled(X, f(X, X)) :- true.
filled(Trie) :- trie_new(Trie), trie_insert(Trie, f(X, X), g(Y, Y)).

assert(stored(A, B)), stored(C, D).  asserta(stored(A, B)), stored(C, D).  assertz((stored(A, B) :- either(A, B))), stored(C, D).
assert(stored(A, B), R).  asserta(stored(A, B), R).  assertz(stored(A, B), R).
assertz(stored(X, X)) => retract(stored(A, B)).  assertz((stored(X, Y) :- doubled(X, Y))) => retract((stored(A, B) :- C)).
retractall(stored(A, B)).  fixed(abolish(none/1)).  fixed(abolish(none, 1)).
clause(stored(A, B), C).  clause(stored(A, B), C, R).  rule(stored(A, B), R).  nth_clause(stored(A, B), N, R).
assertz(stored(a, b), Ref) => clause_property(Ref, P).  assertz(stored(A, A), Ref) => instance(Ref, T).
assertz(stored(a, b), Ref) => erase(Ref).
recorda(k(A), f(B)).  recordz(k(A), f(B)).  recorda(k(A), f(B), R).  recordz(k(A), f(B), R).
recorda(k(a), f(B, B)) => recorded(k(A), V).  recorda(k(a), f(B, B)) => recorded(k(A), V, R).
flag(k(A), N, N + 1).  get_flag(k(A), N).  set_flag(k(A), 1).
trie_new(T).  filled(Trie) => trie_destroy(Trie).  trie_new(Trie) => trie_insert(Trie, f(A)).
trie_new(Trie) => trie_insert(Trie, f(A), g(B)).  filled(Trie) => trie_update(Trie, f(A), g(B)).
filled(Trie) => trie_lookup(Trie, f(A, A), V).  filled(Trie) => trie_delete(Trie, f(A, A), V).
filled(Trie) => trie_gen(Trie, K).  filled(Trie) => trie_gen(Trie, K, V).

b_setval(k, f(A, B)), b_getval(k, C).  Term = f(A, B) => nb_linkval(k, Term), nb_getval(k, C), nb_setval(k, 0).
nb_setval(k, f(A, B)), nb_getval(k, C), nb_getval(k, D).  nb_setval(k, A), nb_getval(k, C).
b_setval(k, f(A, B)) => b_getval(k, f(C, C)).  nb_setval(k, f(A, B)), nb_getval(k, D) => nb_getval(k, C).
b_setval(k, f(A, B)) => nb_current(k, C).  nb_delete(k).

current_prolog_flag(bounded, V).  set_prolog_flag(shlin_flag, a).  create_prolog_flag(shlin_term, f(a), [type(term)]).
create_prolog_flag(shlin_open, a, [type(term)]), set_prolog_flag(shlin_open, f(A, A)) => current_prolog_flag(shlin_open, V).
fixed(op(700, xfx, shlin_op)).  current_op(P, T, mod).  style_check(?(S)).  statistics(runtime, V).
garbage_collect.  garbage_collect_atoms.  garbage_collect_clauses.  trim_stacks.
prolog_current_frame(F).  prolog_current_choice(C).

current_predicate(stored/N).  current_predicate(N, stored(A, B)).  predicate_property(stored(A, B), P).
current_atom(A).  current_functor(f, N).  current_module(M).  context_module(M).  module_property(lists, P).
import_module(lists, M).  default_module(lists, M).  add_import_module(shlin_module, lists, end).
set_module(shlin_module:class(user)).  fixed(export(stored/2)).  fixed(import(lists:last/2)).
dynamic(one/1).  discontiguous(two/1).  multifile(three/1).  module_transparent(four/1).  meta_predicate(five(0)).
public(six/1).  thread_local(seven/1).  volatile(eight/1).  det(nine/1).

source_file(F).  source_file(lists:last(A, B), F).  source_file_property(F, module(lists)).
exists_source(library(lists)).  exists_source(library(lists), F).
expand_term((n(A) --> [A, B]), C).  expand_goal((f(A), g(B)), C).  dcg_translate_rule((n(A) --> [A, B]), C).
text_file(File) => fixed(consult(File)).  text_file(File) => fixed(ensure_loaded(File)).
fixed(use_module(library(lists))).  fixed(reexport(library(pairs))).  fixed(use_module(library(lists), [last/2])).
text_file(File) => fixed(load_files(File)).  text_file(File) => fixed(load_files(File, [silent(true)])).
text_file(File) => fixed([File]).  text_file(File) => unload_file(File).
