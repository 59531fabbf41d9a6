% models: system
% The database, global variables, flags, modules and loading. What is stored in the database is a copy.

assert(C) := asserts(C).
asserta(C) := asserts(C).
assertz(C) := asserts(C).
assert(C, out) := asserts(C).
asserta(C, out) := asserts(C).
assertz(C, out) := asserts(C).
retract(_:(H :- B)) := reads(H-B).
retract(M:C) := needs(C), unknown(M), looks_up(M:C).
retractall(M:H) := needs(H), declares_dynamic(M:H).
abolish(in) := true.
abolish(in, in) := true.
clause(H, B) := looks_up(H), reads(H-B).
clause(H, B, out) := clause(H, B).
rule(H, R) := reads(H-R).
nth_clause(H, N, out) := ( is_var(N), grounds(N) ; is_nonvar(N) ), fresh(H), makes_names.
clause_property(in, out) := makes_names.
instance(in, T) := reads(T).
erase(in) := true.
recorda(K, V) := needs(K), stores(record, K, V).
recordz(K, V) := recorda(K, V).
recorda(K, V, out) := recorda(K, V).
recordz(K, V, out) := recorda(K, V).
recorded(K, V) := fresh(K), fetches(record, K, V).
recorded(K, V, out) := recorded(K, V).
flag(bound, Old, New) := grounds(Old), needs_ground(New).
flag(_, -(number ; atom), _) :: holds.
get_flag(bound, out) := true.
get_flag(_, -(number ; atom)) :: holds.
set_flag(bound, in) := true.
trie_new(out) := true.
trie_destroy(in) := true.
trie_insert(in, _) := true.
trie_insert(in, _, _) := true.
trie_update(in, _, _) := true.
trie_lookup(in, _, V) := anything(V).
trie_delete(in, _, V) := anything(V).
trie_gen(in, K) := anything(K).
trie_gen(in, K, V) := anything(K), anything(V).

% Reading a global variable makes no copy, so two readers share.
% An earlier reader that got an unbound value may see the new one.
b_setval(K, V) := nb_setval(K, V), ( is_ground(V) -> true ; recalls(V) ).
nb_linkval(K, V) := nb_setval(K, V), suspends(V).
nb_setval(K, V) := needs_ground(K), stores(global, K, V).
b_getval(K, V) := needs_ground(K), fetches(global, K, V), hook(exception/3).
nb_getval(K, V) := b_getval(K, V).
nb_current(K, V) := ( is_ground(K) -> fetches(global, K, V) ; finds_names(K), recalls(V) ).
nb_delete(in) := true.

% A program's own flag may hold any term.
current_prolog_flag(argv, Args) := gives(Args, list(atomic)), makes_names.
current_prolog_flag(bounded, out) := true.
current_prolog_flag(cpu_count, out) := true.
current_prolog_flag(dialect, out) := true.
current_prolog_flag(double_quotes, out) := true.
current_prolog_flag(max_integer, out) := true.
current_prolog_flag(max_tagged_integer, out) := true.
current_prolog_flag(min_integer, out) := true.
current_prolog_flag(version, out) := true.
current_prolog_flag(K, V) := grounds(K), reads(V).
set_prolog_flag(in, _) := true.
create_prolog_flag(in, _, bound) := true.
op(in, in, in) := true.
current_op(out, out, Name) := finds_names(Name).
current_op(-integer, -atom, _) :: holds.
style_check(Spec) := fresh(Spec).
statistics(in, out) := true.
garbage_collect := true.
garbage_collect_atoms := true.
garbage_collect_clauses := true.
trim_stacks := true.
prolog_current_frame(out) := true.
prolog_current_choice(out) := true.

current_predicate(PI) := finds_names(PI).
current_predicate(out, H) := fresh(H), makes_names.
predicate_property(H, out) := fresh(H), makes_names.
current_atom(out) := makes_names.
current_functor(out, out) := makes_names.
current_module(M) := finds_names(M).
context_module(out) := true.
module_property(out, out) := makes_names.
import_module(in, out) := true.
default_module(in, out) := true.
add_import_module(in, in, in) := true.
set_module(in) := true.
export(bound) := true.
import(bound) := true.
dynamic(Spec) := declares_dynamic(Spec).
discontiguous(_) := true.
multifile(_) := true.
module_transparent(_) := true.
meta_predicate(_) := true.
public(_) := true.
thread_local(_) := true.
volatile(_) := true.
det(_) := true.

source_file(out) := makes_names.
source_file(H, out) := fresh(H), makes_names.
source_file_property(out, P) := reads(P).
source_location(out, out) := makes_names.
exists_source(in) := hook(file_search_path/2).
exists_source(in, out) := hook(file_search_path/2), makes_names.
prolog_load_context(term, T) := recalls(T), makes_names.
prolog_load_context(variable_names, T) := recalls(T), makes_names.
prolog_load_context(K, V) := grounds(K), static(atomic(K), grounds(V), recalls(V)), makes_names.
expand_term(T, X) := reads(T-X), hook(any).
expand_goal(G, X) := reads(G-X), hook(any).
dcg_translate_rule(R, C) := unknown(R-C).
compile_aux_clauses(_) := any_goal, stores_anything(clause).
use_foreign_library(in) := true.
consult(F) := loads(F).
ensure_loaded(F) := loads(F).
use_module(F) := loads(F).
use_module(F, _) := loads(F).
reexport(F) := loads(F).
load_files(F) := loads(F).
load_files(F, Options) := loads(F), unknown(Options).
'[|]'(F, Fs) := loads(F-Fs), fresh(Fs).
unload_file(in) := true.

loads(_:library(_)) := hook(any).
loads(_) :=
    hook(any), makes_names, any_goal, stores_anything(clause),
    note('A file that is loaded at run time may call any predicate. The hints assume that it redefines none.').
