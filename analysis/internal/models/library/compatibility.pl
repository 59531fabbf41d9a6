% models: backcomp edinburgh quintus writef
% Older names, which other systems have as built-ins.

'C'(S0, X, S) := unify(S0, [X|S]).
concat_atom(L, A) := converts(L, A), makes_names.
concat_atom(_, --atom) :: holds.
concat_atom(L, Separator, A) := atomic_list_concat(L, Separator, A).
concat_atom(--list(atom), _, --atom) :: holds.
string_to_atom(S, A) := atom_string(A, S).
string_to_list(S, L) := string_codes(S, L).
sumlist(in, out) := true.
sumlist(-list, -number) :: holds.
sumlist(+list(integer), -integer) :: holds.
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
genarg(+N, +T, -'$'(argument(T, N))) :: holds.
concat(A, B, C) := atom_concat(A, B, C).
concat(--atom, --atom, --atom) :: holds.
sublist(G, L, In) := include(G, L, In).
proper_list(L) := is_list(L).
proper_list(-list) :: holds.
write_ln(_) := true.
displayq(_) := true.
sformat(out, F) := needs_ground(F).
sformat(out, F, Args) := format(F, Args).
hash_term(T, H) := term_hash(T, H).
fileerrors(out, _) := true.
no_style_check(Spec) := fresh(Spec).
skip_line := true.
skip_line(in) := true.

abs(X, Y) := evaluates(X, Y).
sqrt(X, Y) := evaluates(X, Y).
log(X, Y) := evaluates(X, Y).
log10(X, Y) := evaluates(X, Y).
sin(X, Y) := evaluates(X, Y).
cos(X, Y) := evaluates(X, Y).
tan(X, Y) := evaluates(X, Y).
asin(X, Y) := evaluates(X, Y).
acos(X, Y) := evaluates(X, Y).
atan(X, Y) := evaluates(X, Y).
floor(X, Y) := evaluates(X, Y).
atan2(X, Y, Z) := evaluates(X-Y, Z).
pow(X, Y, Z) := evaluates(X-Y, Z).

evaluates(X, Y) := needs_ground(X), gives(Y, number).

% These undo whatever they bind.
writef(_) := true.
writef(_, _) := hook(portray/1).
swritef(S, _) := gives(S, string).
swritef(S, _, _) := gives(S, string), hook(portray/1).
