f(A, B) = f(C, A).  unify_with_occurs_check(f(A, B), f(C, g(A))).  f(A, B) == f(A, B).  same_term(A, A).
f(A, a) \= f(B, b).  A \== B.  A @< f(B).  f(A) @> B.  A @=< f(B).  f(A) @>= B.  f(A) =@= f(B).  f(A, A) \=@= f(B, C).
?=(f(A), g(B)).  compare(O, A, B).  subsumes_term(f(A, B), f(C, C)).  unifiable(f(A, B, C), f(D, D, g(D)), L).

var(A).  nonvar(f(A)).  ground(f(a)).  atom(a).  atomic("a").  number(1).  integer(1).  float(1.5).  rational(1r3).
rational(1r3, N, D).  string("a").  blob(a, T).  compound(f(A)).  callable(f(A)).  is_list([A, B]).
A = f(A, B) => cyclic_term(A).  acyclic_term(f(A)).  is_most_general_term(f(A, B)).

functor(f(A, B), N, M).  functor(T, f, 2).  functor(f(A), N, M, K).  functor(T, f, 2, compound).
compound_name_arity(f(A), N, M).  compound_name_arity(T, f, 2).  arg(N, f(A, g(B, C)), X).
f(A, B) =.. L.  f(A, B) =.. [N, C|L].  T =.. [f, A, B].  T =.. [a].
compound_name_arguments(f(A, B), N, L).  compound_name_arguments(T, f, [A, B]).  strip_module(m:f(A, B), M, P).
copy_term(f(A, B), C).  copy_term_nat(f(A, B), C).  duplicate_term(f(A, B), C).
term_variables(f(A, B, A), L).  term_variables(f(A, B, A), L, T).  term_singletons(f(A, B, A), L).  nonground(f(A, B), V).
numbervars(f(A, B), 0, N).  numbervars(f(A, B, A), 0, N, [singletons(true)]).
call(freeze, A, true) => numbervars(f(A, B), 0, N, [attvar(skip)]).  var_number('$VAR'(1), N).
term_hash(f(a), H).  term_hash(f(A), H).  variant_hash(f(A), H).  variant_sha1(f(A), H).
Term = f(A, B) => setarg(1, Term, g(C, C)).  Term = f(a, B) => nb_linkarg(1, Term, g(C, C)).
Term = f(a, b) => nb_setarg(1, Term, g(C, C)).

length([A, B], N).  length(L, 2).  length([A|L], N).  memberchk(f(A, A), [g(B), f(C, D)]).  memberchk(A, [a|L]).
sort([A, B, A], L).  msort([A, B, A], L).  keysort([b-A, a-B, C-D], L).
sort(0, @>, [A, B, A], L).  sort(1, @=<, [k-A, k-B], L).  sort(1, @>=, [k-A, k-B], L).  sort(1, @<, [k-A, k-B], L).

X is 1 + 2.  1 < 1 + 2.  3 > 2.  1 =< 2.  2 >= 1.  1 =:= 1.  1 =\= 2.  succ(1, N).  succ(N, 2).  plus(1, N, 3).
between(1, 3, N).  divmod(7, 2, Q, R).  nth_integer_root_and_remainder(2, 10, Q, R).  float_class(1.0, C).
set_random(seed(1)).  current_arithmetic_function(sin(A)).

'.'(t{a: A, b: B}, a, V).  '.'(t{a: A, b: B}, K, V).  '.'(t{a: A}, get(a), V).  '.'(t{a: A}, get(b, B), V).
'.'(t{a: A}, put(t{b: B}), V).  '.'(t{a: A}, put(b, B), V).  '.'(t{a: a}, put(b/c, a), V).  '.'([a = A], a, V).
is_dict(T{a: A}).  is_dict(T{a: A}, U).  get_dict(K, T{a: A, b: B}, V).  get_dict(a, T{a: A, b: B}, V, N, D).
put_dict(U{a: C}, T{a: A, b: B}, D).  put_dict([a = C], t{b: b}, D).  put_dict(a, T{a: A, b: B}, V, D).
del_dict(K, T{a: A, b: B}, V, D).  del_dict(a, t{a: a}, V, D).
dict_pairs(T{a: A, b: B}, U, L).  dict_pairs(D, T, [a-A, b-B]).  dict_create(D, T, [a = A, b(B)]).
U{a: C} :< T{a: A, b: B}.  U{a: C, c: D} >:< T{a: A, b: B}.  select_dict(U{a: C}, T{a: A, b: B}, R).
Dict = t{a: A} => b_set_dict(a, Dict, f(B, B)).  Dict = t{a: a} => nb_link_dict(a, Dict, f(B, B)).
Dict = t{a: a} => nb_set_dict(a, Dict, f(B, B)).

% With other shapes than any.
X is 7 // 2 - max(1, 2) * abs(3).  X is 7 / 2.  X is max(1, 2.5).  X is truncate(inf).  X is 2 ^ -1.  plus(1.5, N, 3).
put_dict(a, [b = 1], c, D).  put_dict([a = 1], [b = 1], D).  del_dict(a, [a = 1], V, D).  dict_pairs([a = 1], T, L).
dict_pairs(t{a: 1}, T, L).  dict_create(D, t, [a = 1, b(c), d-"e"]).  U{a: C} :< t{a: 1}.  U{a: C} :< [a = 1].
