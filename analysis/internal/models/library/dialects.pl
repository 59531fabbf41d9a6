% models: system
% Built-ins of GNU Prolog and SICStus Prolog that SWI-Prolog lacks.

if(C, Then, Else) := ( call(C), call(Then) ; call(Else) ).
call_det(G, out) := call(G).
countall(G, out) := undo(G).
for(out, in, in) := true.
list(L) := is_nonvar(L).
partial_list(_) := true.
list_or_partial_list(_) := true.
nonmember(_, _) := true.
nth(out, L, X) := memberchk(X, L).
suffix(S, L) := append(_, S, L).
sublist(S, L) := completes(L), holds_some(L, S).
number_atom(out, out) := makes_names.
lower_upper(out, out) := makes_names.
new_atom(out) := makes_names.
write_to_atom(out, _) := makes_names.
writeq_to_atom(out, _) := makes_names.
format_to_atom(out, F, Args) := format(F, Args), makes_names.
read_from_atom(in, T) := reads(T).
read_line(out) := true.
read_line(in, out) := true.
argument_list(out) := makes_names.
argument_value(in, out) := makes_names.
cpu_time(out) := true.
real_time(out) := true.
user_time(out) := true.

% The new variable makes all names for a mutable term share, so that an update reaches them.
create_mutable(V, M) := holds_all(V-_, M).
get_mutable(V, M) := needs(M), holds_some(M, V).
update_mutable(V, M) := needs(M), mutates(M, V).
bb_put(K, V) := needs(K), stores(record, K, V).
bb_get(K, V) := needs(K), fetches(record, K, V).
g_assign(bound, _) := true.
g_assignb(bound, _) := true.
g_link(bound, V) := suspends(V).
g_read(bound, V) := recalls(V).

'#='(A, B) := suspends(A-B).
'#\\='(A, B) := suspends(A-B).
'#<'(A, B) := suspends(A-B).
'#>'(A, B) := suspends(A-B).
'#=<'(A, B) := suspends(A-B).
'#>='(A, B) := suspends(A-B).
'#=#'(A, B) := suspends(A-B).
'#\\=#'(A, B) := suspends(A-B).
'#<#'(A, B) := suspends(A-B).
'#>#'(A, B) := suspends(A-B).
'#=<#'(A, B) := suspends(A-B).
'#>=#'(A, B) := suspends(A-B).
'#<=>'(A, B) := suspends(A-B).
'#==>'(A, B) := suspends(A-B).
'#/\\'(A, B) := suspends(A-B).
'#\\/'(A, B) := suspends(A-B).
'#\\'(A) := suspends(A).
fd_domain(Xs, in) := suspends(Xs).
fd_domain(Xs, in, in) := suspends(Xs).
fd_domain_bool(Xs) := suspends(Xs).
fd_all_different(Xs) := suspends(Xs).
fd_element(I, in, X) := suspends(I-X).
fd_labeling(out) := true.
fd_labelingff(out) := true.
