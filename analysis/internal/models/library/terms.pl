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
unifiable(_, _, -list(any = any)) :: holds.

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
rational(-number) :: holds.
rational(+integer) :: succeeds.
rational(X, out, out) := is_ground(X).
rational(-number, -integer, -integer) :: holds.
string(X) := is_ground(X).
string(-string) :: holds.
string(+string) :: succeeds.
blob(X, out) := is_ground(X).
blob(-atomic, -atom) :: holds.
compound(X) := is_nonvar(X), signature([X, X], [+T, -'$'(not_atomic(T))]).
compound(+compound) :: succeeds.
callable(X) := is_nonvar(X), signature([X, X], [+T, -'$'(callable(T))]).
is_list(X) := is_nonvar(X).
is_list(-list) :: holds.
is_list(+list) :: succeeds.
cyclic_term(X) := is_nonvar(X).
acyclic_term(_) := true.
is_most_general_term(X) := is_nonvar(X).

functor(T, Name, Arity) :=
    ( is_nonvar(T), grounds(Name-Arity) ; is_var(T), needs_ground(Name-Arity), fresh(T) ),
    calls_name(T, Name).
functor(_, -atomic, -integer) :: holds.
functor(+T, -'$'(name(T)), _) :: holds.
functor(--'$'(skeleton(Name, Arity)), +Name, +Arity) :: holds.
functor(T, Name, Arity, out) := functor(T, Name, Arity).
functor(_, -atomic, -integer, -atom) :: holds.
functor(+T, -'$'(name(T)), _, _) :: holds.
compound_name_arity(T, Name, Arity) := functor(T, Name, Arity).
compound_name_arity(_, -atomic, -integer) :: holds.
compound_name_arity(+T, -'$'(name(T)), _) :: holds.
arg(out, T, A) := needs(T), holds_some(T, A).
arg(-integer, _, _) :: holds.
arg(+N, +T, -'$'(argument(T, N))) :: holds.
arg(+integer, _, _) :: required.
'=..'(T, [Name|Args]) := compound_name_arguments(T, Name, Args).
'=..'(T, L) := ( is_nonvar(T), holds_all(T, L) ; is_var(T), needs(L), holds_all(L, T) ).
'=..'(_, -[atomic|list]) :: holds.
'=..'(+T, -['$'(name(T))|'$'(arguments(T))]) :: holds.
'=..'(--'$'(composed(Name, Args)), +[Name|Args]) :: holds.
'=..'(_, +list) :: required.
compound_name_arguments(T, Name, Args) :=
    (   is_nonvar(T), grounds(Name), holds_all(T, Args)
    ;   is_var(T), needs_ground(Name), needs(Args), holds_all(Args, T)
    ),
    calls_univ(T, [Name|Args]).
compound_name_arguments(_, -atomic, -list) :: holds.
compound_name_arguments(+T, -'$'(name(T)), -'$'(arguments(T))) :: holds.
strip_module(T, out, Plain) := holds_all(T, Plain), calls_same(Plain, T).
strip_module(_, -atom, _) :: holds.

copy_term(T, C) := copy(T, C), calls_same(C, T).
copy_term_nat(T, C) := copy_term(T, C).
duplicate_term(T, C) := copy_term(T, C).
term_variables(T, Vs) := holds_each_once(T, Vs).
term_variables(_, -list) :: holds.
term_variables(T, Vs, Tail) := holds_each_once(T, Front), holds_all(Front-Tail, Vs).
term_variables(_, -list, +list) :: holds.
term_singletons(T, Vs) := holds_each_once(T, All), holds_some(All, Vs).
term_singletons(_, -list) :: holds.
nonground(T, V) := holds_some(T, First), is_var(First), unify(First, V).
numbervars(out, in, out) := true.
numbervars(_, -integer, -integer) :: holds.
numbervars(T, in, out, Options) :=
    needs(Options), static(ground(Options), static(spells(Options, skip), fresh(T), grounds(T)), fresh(T)).
numbervars(_, _, -integer, _) :: holds.
var_number(T, N) := is_nonvar(T), holds_all(T, N).
term_hash(T, H) := ( is_ground(T) -> grounds(H) ; fresh(H) ).
variant_hash(_, out) := true.
variant_sha1(_, out) := makes_names.
variant_sha1(_, -atom) :: holds.
setarg(N, T, V) := needs_ground(N), needs(T), mutates(N, T, V).
setarg(+integer, _, _) :: required.
nb_linkarg(N, T, V) := setarg(N, T, V).
nb_setarg(N, T, V) := needs_ground(N), stores_copy(N, T, V).
nb_setarg(+integer, _, _) :: required.

% A value that is itself a variable is not copied.
stores_copy(N, T, V) := needs(T), ( is_var(V), mutates(N, T, V) ; is_nonvar(V), copy(V, C), mutates(N, T, C) ).

length(L, out) := completes(L).
length(-list, -integer) :: holds.
length(+list, +integer) :: required.
memberchk(X, L) := completes(L), holds_some(L, X), one_of(X, L).
memberchk(-E, +elements(E)) :: holds.
% What == removes has the same variables as what stays.
sort(L, S) := needs(L), holds_all(L, S).
sort(-list, _) :: holds.
sort(+list(E), -list(E)) :: holds.
sort(+list, _) :: required.
msort(L, S) := needs(L), holds_all(L, S).
msort(-list, _) :: holds.
msort(+list(E), -list(E)) :: holds.
msort(+list, _) :: required.
keysort(L, S) := needs(L), holds_all(L, S).
keysort(-list(any-any), _) :: holds.
keysort(+list(E), -list(E)) :: holds.
keysort(+list(any-any), _) :: required.
sort(0, in, L, S) := sort(L, S).
sort(in, @=<, L, S) := sort(L, S).
sort(in, @>=, L, S) := sort(L, S).
sort(in, in, L, S) := needs(L), holds_some(L, S).
sort(_, _, -list, _) :: holds.
sort(_, _, +list(E), -list(E)) :: holds.
sort(_, _, +list, _) :: required.

is(out, in) := true.
is(-'$'(value(E)), +E) :: holds.
'<'(in, in) := true.
'>'(in, in) := true.
'=<'(in, in) := true.
'>='(in, in) := true.
'=:='(in, in) := true.
'=\\='(in, in) := true.
succ(A, B) := needs_either(A, B), grounds(A-B).
succ(-integer, -integer) :: holds.
succ(+integer, +integer) :: required.
plus(out, out, out) := true.
plus(-number, -number, -number) :: holds.
plus(+integer, +integer, -integer) :: holds.
plus(+integer, -integer, +integer) :: holds.
plus(-integer, +integer, +integer) :: holds.
plus(+number, +number, +number) :: required.
between(in, in, out) := true.
between(-integer, _, -integer) :: holds.
between(+integer, +(number ; inf ; infinite), +integer) :: required.
divmod(in, in, out, out) := true.
divmod(-integer, -integer, -integer, -integer) :: holds.
nth_integer_root_and_remainder(in, in, out, out) := true.
nth_integer_root_and_remainder(_, _, -integer, -integer) :: holds.
float_class(in, out) := true.
float_class(_, -atom) :: holds.
set_random(in) := true.
current_arithmetic_function(F) := fresh(F), makes_names.
