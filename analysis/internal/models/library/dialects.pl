% models: system dialect/sicstus dialect/sicstus4 iso_ext
% Built-ins of GNU Prolog, SICStus Prolog and Scryer Prolog that SWI-Prolog lacks, or only emulates.

if(C, Then, Else) := ( call(C), call(Then) ; call(Else) ).
call_det(G, out) := call(G).
countall(G, out) := undo(G).
countall(_, -integer) :: holds.
for(out, in, in) := true.
for(-integer, _, _) :: holds.
list(L) := is_nonvar(L).
list(-list) :: holds.
partial_list(_) := true.
list_or_partial_list(_) := true.
nonmember(_, _) := true.
nth(out, L, X) := memberchk(X, L).
nth(-integer, +elements(E), -E) :: holds.
suffix(S, L) := append(_, S, L).
suffix(-list(E), +list(E)) :: holds.
sublist(S, L) := completes(L), holds_some(L, S).
sublist(-list(E), +list(E)) :: holds.
number_atom(out, out) := makes_names.
number_atom(-number, -atom) :: holds.
lower_upper(out, out) := makes_names.
new_atom(out) := makes_names.
write_to_atom(out, _) := makes_names.
writeq_to_atom(out, _) := makes_names.
format_to_atom(out, F, Args) := format(F, Args), makes_names.
read_from_atom(in, T) := reads(T).
read_line(out) := true.
read_line(-(list(integer) ; end_of_file)) :: holds.
read_line(in, out) := true.
read_line(_, -(list(integer) ; end_of_file)) :: holds.
argument_list(out) := makes_names.
argument_list(-list(atom)) :: holds.
argument_value(in, out) := makes_names.
cpu_time(out) := true.
cpu_time(-number) :: holds.
real_time(out) := true.
real_time(-number) :: holds.
user_time(out) := true.
user_time(-number) :: holds.

% The new variable makes all names for a mutable term share, so that an update reaches them.
create_mutable(V, M) := holds_all(V-_, M).
get_mutable(V, M) := fresh(M), holds_some(M, V).
update_mutable(V, M) := fresh(M), mutates(M, V).

% Only SICStus Prolog copies a value that is read.
bb_put(K, V) := writes_board(K, V).
bb_b_put(K, V) := bb_put(K, V), ( is_ground(V) -> true ; recalls(V) ).
bb_get(K, V) := reads_board(K, V).
bb_delete(K, V) := bb_get(K, V).
bb_update(K, Old, New) := bb_get(K, Old), bb_put(K, New).

% A key may come with a module. One that only gets it at run time counts as any key.
writes_board(_:K, V) := writes_board(K, V).
writes_board(K, V) := ( gives(K, atomic), stores(global, K, V) ; signature([K], [-(any:any)]), stores(global, _, V) ).

reads_board(_:K, V) := reads_board(K, V).
reads_board(K, V) := ( gives(K, atomic), fetches(global, K, V) ; signature([K], [-(any:any)]), fetches(global, _, V) ).

% A variable starts as 0. An array and its elements share a name, so a read may get any part of what was written.
g_assign(K, V) := needs(K), stores(global, K, V).
g_assignb(K, V) := g_assign(K, V).
g_link(K, V) := g_assign(K, V), suspends(V).
g_read(K, V) := needs(K), ( unify(V, 0) ; fetches(global, K, Stored), holds_any(Stored, V) ).
g_array_size(bound, out) := true.
g_inc(K) := g_assign(K, 0).
g_inc(K, N) := g_inc(K), gives(N, integer).
g_dec(K) := g_inc(K).
g_dec(K, N) := g_inc(K, N).

'#='(A, B) := equates(A, B).
'#\\='(A, B) := static(var(A), static(var(B), constrains(A-B), orders_values(A, B)), orders_values(A, B)).
'#<'(A, B) := orders_values(A, B).
'#>'(A, B) := orders_values(A, B).
'#=<'(A, B) := orders_values(A, B).
'#>='(A, B) := orders_values(A, B).
'#=#'(A, B) := equates(A, B).
'#\\=#'(A, B) := '#\\='(A, B).
'#<#'(A, B) := orders_values(A, B).
'#>#'(A, B) := orders_values(A, B).
'#=<#'(A, B) := orders_values(A, B).
'#>=#'(A, B) := orders_values(A, B).
'#<=>'(A, B) := orders_values(A, B).
'#\\<=>'(A, B) := orders_values(A, B).
'#==>'(A, B) := orders_values(A, B).
'#\\==>'(A, B) := orders_values(A, B).
'#/\\'(A, B) := orders_values(A, B).
'#\\/'(A, B) := orders_values(A, B).
'##'(A, B) := orders_values(A, B).
'#\\'(A) := orders_values(A, 0).
fd_domain(Xs, in) := constrains(Xs).
fd_domain(Xs, in, in) := constrains(Xs).
fd_domain_bool(Xs) := constrains(Xs).
fd_all_different(Xs) := constrains(Xs).
fd_element(I, in, X) := constrains(I-X).
fd_element_var(I, Xs, X) := suspends(I-Xs-X).
fd_relation(in, Xs) := constrains(Xs).
fd_prime(X) := constrains(X).
fd_not_prime(X) := constrains(X).
fd_atmost(in, Xs, in) := constrains(Xs).
fd_atleast(in, Xs, in) := constrains(Xs).
fd_exactly(in, Xs, in) := constrains(Xs).
fd_cardinality(Cs, N) := orders_values(Cs, N).
fd_at_least_one(Cs) := orders_values(Cs, 0).
fd_at_most_one(Cs) := orders_values(Cs, 0).
fd_only_one(Cs) := orders_values(Cs, 0).
fd_min(_, out) := true.
fd_max(_, out) := true.
fd_size(_, out) := true.
fd_dom(_, out) := true.
fd_max_integer(out) := true.
fd_set_vector_max(in) := true.
fd_labeling(Xs) := gives(Xs, (integer ; list(integer))).
fd_labeling(Xs, Options) := fd_labeling(Xs), fresh(Options).
fd_labelingff(Xs) := fd_labeling(Xs).
fd_minimize(G, X) := constrains(X), call(G).
fd_maximize(G, X) := fd_minimize(G, X).
