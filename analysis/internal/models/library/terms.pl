% models: system
% Unification, comparison, type tests, and taking terms apart.

'='(A, B) := unify(A, B).
unify_with_occurs_check(A, B) := unify(A, B).
'=='(A, B) := identical(A, B).
'\\='(_, _) := true.
'\\=='(_, _) := true.
'@<'(_, _) := true.
'@>'(_, _) := true.
'@=<'(_, _) := true.
'@>='(_, _) := true.
compare(out, _, _) := true.

var(X) := is_var(X).
nonvar(X) := is_nonvar(X).
ground(X) := is_ground(X).
atom(X) := is_ground(X).
atomic(X) := is_ground(X).
number(X) := is_ground(X).
integer(X) := is_ground(X).
float(X) := is_ground(X).
compound(X) := is_nonvar(X).
callable(X) := is_nonvar(X).
is_list(X) := is_nonvar(X).

functor(T, Name, Arity) :=
    ( is_nonvar(T), grounds(Name-Arity) ; is_var(T), needs_ground(Name-Arity), fresh(T) ),
    calls_name(T, Name).
arg(out, T, A) := needs(T), holds_some(T, A).
'=..'(T, L) :=
    ( is_nonvar(T), holds_all(T, L) ; is_var(T), needs(L), holds_all(L, T) ),
    static(L = [Name|_], grounds(Name), true),
    calls_univ(T, L).
copy_term(T, C) := copy(T, C).
term_variables(T, Vs) := holds_each_once(T, Vs).
numbervars(out, in, out) := true.
length(L, out) := ( true ; fresh(L) ).
sort(L, S) := needs(L), holds_all(L, S).
msort(L, S) := needs(L), holds_all(L, S).
keysort(L, S) := needs(L), holds_all(L, S).
sort(in, in, L, S) := needs(L), holds_some(L, S).
setarg(in, T, V) := needs(T), mutates(T, V).
nb_setarg(in, T, V) := needs(T), copy(V, C), mutates(T, C).
dict_access(Dict, Key, V) := needs(Dict), unknown(Key), holds_any(Dict-Key, V).

is(out, in) := true.
'<'(in, in) := true.
'>'(in, in) := true.
'=<'(in, in) := true.
'>='(in, in) := true.
'=:='(in, in) := true.
'=\\='(in, in) := true.
succ(out, out) := true.
between(in, in, out) := true.
atom_codes(out, out) := makes_names.
atom_length(in, out) := true.
name(out, out) := makes_names.
number_codes(out, out) := true.

assert(C) := asserts(C).
asserta(C) := asserts(C).
assertz(C) := asserts(C).
retract(C) := needs(C), unknown(C), makes_names.
retractall(H) := needs(H), declares_dynamic(H).
b_setval(in, V) := suspends(V).
nb_setval(in, _) := true.
b_getval(in, V) := recalls(V).
nb_getval(in, V) := recalls(V).
write(_) := true.
nl := true.
statistics(in, out) := true.
