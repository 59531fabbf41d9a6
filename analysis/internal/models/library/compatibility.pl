% models: backcomp edinburgh quintus
% Older names, which other systems have as built-ins.

'C'(S0, X, S) := unify(S0, [X|S]).
concat_atom(L, A) := converts(L, A), makes_names.
concat_atom(L, Separator, A) := atomic_list_concat(L, Separator, A).
string_to_atom(S, A) := atom_string(A, S).
string_to_list(S, L) := string_codes(S, L).
sumlist(in, out) := true.
checklist(G, L) := maplist(G, L).
flush := true.
display(_) := true.
display(in, _) := true.
debug := true.
nodebug := true.
otherwise := true.
simple(_) := true.
prolog_flag(K, V) := current_prolog_flag(K, V).
raise_exception(_) := fail.
on_exception(Ball, G, Recovery) := catch(G, Ball, Recovery).
genarg(N, T, A) := arg(N, T, A).
