% models: system
% Unification, comparison, type tests, arithmetic, and taking terms apart.

'='(A, B) := unify(A, B).
unify_with_occurs_check(A, B) := unify(A, B).
'=='(A, B) := identical(A, B).
same_term(A, B) := identical(A, B).
'\\='(_, _) := true.
'\\=='(_, _) := true.
'@<'(_, _) := true.
'@>'(_, _) := true.
'@=<'(_, _) := true.
'@>='(_, _) := true.
'=@='(_, _) := true.
'\\=@='(_, _) := true.
'?='(_, _) := true.
compare(out, _, _) := true.
compare(-((<) ; (=) ; (>)), _, _) :: holds.
subsumes_term(_, _) := true.
unifiable(A, B, Bindings) := holds_any(A-B, Bindings).

var(X) := exactly(is_var(X)).
nonvar(X) := exactly(is_nonvar(X)).
ground(X) := exactly(is_ground(X)).
atom(X) := is_ground(X).

atom(-atom) :: holds.
atomic(X) := is_ground(X).
atomic(-atomic) :: holds.
atomic(+atomic) :: succeeds.
number(X) := is_ground(X).
number(-number) :: holds.
number(+number) :: succeeds.
integer(X) := is_ground(X).
integer(-integer) :: holds.
integer(+integer) :: succeeds.
float(X) := is_ground(X).
float(-float) :: holds.
rational(X) := is_ground(X).
rational(X, out, out) := is_ground(X).
string(X) := is_ground(X).
string(-string) :: holds.
string(+string) :: succeeds.
blob(X, out) := is_ground(X).
compound(X) := is_nonvar(X), signature([X, X], [+T, -'$'(not_atomic(T))]).
callable(X) := is_nonvar(X).
is_list(X) := is_nonvar(X).
is_list(-list) :: holds.
cyclic_term(X) := is_nonvar(X).
acyclic_term(_) := true.
is_most_general_term(X) := is_nonvar(X).

functor(T, Name, Arity) :=
    ( is_nonvar(T), grounds(Name-Arity) ; is_var(T), needs_ground(Name-Arity), fresh(T) ),
    calls_name(T, Name).
functor(T, Name, Arity, out) := functor(T, Name, Arity).
functor(_, -atomic, -integer) :: holds.
functor(+T, -'$'(name(T)), _) :: holds.
functor(--'$'(skeleton(Name, Arity)), +Name, +Arity) :: holds.
compound_name_arity(T, Name, Arity) := functor(T, Name, Arity).
arg(out, T, A) := needs(T), holds_some(T, A).
arg(-integer, _, _) :: holds.
arg(+N, +T, -'$'(argument(T, N))) :: holds.
'=..'(T, [Name|Args]) := compound_name_arguments(T, Name, Args).
'=..'(T, L) := ( is_nonvar(T), holds_all(T, L) ; is_var(T), needs(L), holds_all(L, T) ).
'=..'(_, -[atomic|list]) :: holds.
'=..'(+T, -['$'(name(T))|'$'(arguments(T))]) :: holds.
'=..'(--'$'(composed(Name, Args)), +[Name|Args]) :: holds.
compound_name_arguments(T, Name, Args) :=
    (   is_nonvar(T), grounds(Name), holds_all(T, Args)
    ;   is_var(T), needs_ground(Name), needs(Args), holds_all(Args, T)
    ),
    calls_univ(T, [Name|Args]).
compound_name_arguments(_, -atomic, -list) :: holds.
compound_name_arguments(+T, -'$'(name(T)), -'$'(arguments(T))) :: holds.
strip_module(T, out, Plain) := holds_all(T, Plain), calls_same(Plain, T).

copy_term(T, C) := copy(T, C), calls_same(C, T).
copy_term_nat(T, C) := copy_term(T, C).
duplicate_term(T, C) := copy_term(T, C).
term_variables(T, Vs) := holds_each_once(T, Vs).
term_variables(T, Vs, Tail) := holds_each_once(T, Front), holds_all(Front-Tail, Vs).
term_variables(_, -list) :: holds.
term_singletons(T, Vs) := holds_each_once(T, All), holds_some(All, Vs).
nonground(T, V) := holds_some(T, First), is_var(First), unify(First, V).
numbervars(out, in, out) := true.
numbervars(T, in, out, Options) :=
    needs(Options), static(ground(Options), static(spells(Options, skip), fresh(T), grounds(T)), fresh(T)).
var_number(T, N) := is_nonvar(T), holds_all(T, N).
term_hash(T, H) := ( is_ground(T) -> grounds(H) ; fresh(H) ).
variant_hash(_, out) := true.
variant_sha1(_, out) := makes_names.
setarg(N, T, V) := needs_ground(N), needs(T), mutates(N, T, V).
nb_linkarg(N, T, V) := setarg(N, T, V).
nb_setarg(N, T, V) := needs_ground(N), stores_copy(N, T, V).

% A value that is itself a variable is not copied.
stores_copy(N, T, V) := needs(T), ( is_var(V), mutates(N, T, V) ; is_nonvar(V), copy(V, C), mutates(N, T, C) ).

length(L, out) := completes(L).
length(-list, -integer) :: holds.
length(+list, +integer) :: required.
memberchk(X, L) := completes(L), holds_some(L, X), one_of(X, L).
memberchk(-E, +elements(E)) :: holds.
% What == removes has the same variables as what stays.
sort(L, S) := needs(L), holds_all(L, S).
msort(L, S) := needs(L), holds_all(L, S).
msort(-list, _) :: holds.
msort(+list(E), -list(E)) :: holds.
msort(+list, _) :: required.
keysort(L, S) := needs(L), holds_all(L, S).
keysort(-list(any-any), _) :: holds.
keysort(+list(E), -list(E)) :: holds.
sort(0, in, L, S) := sort(L, S).
sort(in, @=<, L, S) := sort(L, S).
sort(in, @>=, L, S) := sort(L, S).
sort(in, in, L, S) := needs(L), holds_some(L, S).
sort(-list, _) :: holds.
sort(+list(E), -list(E)) :: holds.
sort(_, _, -list, _) :: holds.
sort(_, _, +list(E), -list(E)) :: holds.

is(out, in) := true.
is(-number, _) :: holds.
'<'(in, in) := true.
'>'(in, in) := true.
'=<'(in, in) := true.
'>='(in, in) := true.
'=:='(in, in) := true.
'=\\='(in, in) := true.
succ(A, B) := needs_either(A, B), grounds(A-B).
succ(-integer, -integer) :: holds.
plus(out, out, out) := true.
plus(-number, -number, -number) :: holds.
between(in, in, out) := true.
between(-integer, _, -integer) :: holds.
divmod(in, in, out, out) := true.
nth_integer_root_and_remainder(in, in, out, out) := true.
float_class(in, out) := true.
set_random(in) := true.
current_arithmetic_function(F) := fresh(F), makes_names.

% Dict.Key. A key that is only known at run time may be a function, and those count as hooks.
dict_access(D, get(K), V) := dict_value(K, D, V).
dict_access(D, get(K, Default), V) := needs(D), ( get_dict(K, D, V) ; unify(Default, V) ).
dict_access(D, put(New), V) := put_dict(New, D, V).
dict_access(D, put(K, X), V) := static(atomic(K), put_dict(K, D, X, V), put_dict(K, D, X-_, V)).
dict_access(D, K, V) :=
    static(atomic(K), dict_value(K, D, V),
           ( needs(D), ( is_var(K), get_dict(K, D, V) ; is_nonvar(K), unknown(D-K-V), mentions(K), hook(any) ) )).
dict_value(K, D, V) := get_dict(K, D, V), signature([D, V], [+dict(_, E), -E]).
'.'(D, K, V) := dict_access(D, K, V).
is_dict(D) := is_nonvar(D).
is_dict(D, Tag) := is_nonvar(D), holds_some(D, Tag).
get_dict(out, D, V) := needs(D), holds_some(D, V).
% Versions differ on which of the last two is the new value, and which the new dict.
get_dict(out, D, V, A, B) := needs(D), holds_all(D, V-Rest), ( holds_all(Rest-A, B) ; holds_all(Rest-B, A) ).
get_dict(-atomic, +dict(_, V), -V) :: holds.
put_dict(New, D, D1) := needs(New), needs(D), holds_some(New-D, D1).
put_dict(in, D, V, D1) := needs(D), holds_some(D, Rest), holds_all(Rest-V, D1).
put_dict(_, +dict(Tag, V), +V, -dict(Tag, V)) :: holds.
del_dict(out, D, V, D1) := needs(D), holds_all(D, V-D1).
dict_pairs(D, Tag, Pairs) := ( is_nonvar(D), holds_all(D, Tag-Pairs) ; is_var(D), dict_create(D, Tag, Pairs) ).
dict_create(D, Tag, Pairs) := needs(Pairs), holds_some(Pairs, Values), holds_all(Tag-Values, D).
':<'(Part, D) := needs(Part), needs(D), holds_some(D, Part).
'>:<'(A, B) := needs(A), needs(B), holds_some(A, X), holds_some(B, Y), unify(X, Y).
select_dict(Part, D, Rest) := needs(Part), needs(D), holds_all(D-_, Part-Rest).
b_set_dict(in, D, V) := needs(D), mutates(D, V).
nb_link_dict(in, D, V) := needs(D), mutates(D, V).
nb_set_dict(in, D, V) := stores_copy(any, D, V).
