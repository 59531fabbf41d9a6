member(X, [A, B]).  member(f(X, X), [A|L]).  append([A], [B], L).  append(X, Y, [A, B]).  append([[A], [B, C]], L).
prefix(P, [A, B]).  select(X, [A, B], R).  select(X, L, [A]).  select(X, [A, B], Y, L).  selectchk(X, [A, B], R).
selectchk(X, [A, B], Y, L).  nextto(X, Y, [A, B, C]).  last([A, B], X).  nth0(N, [A, B], X).  nth1(2, L, X).
nth0(N, [A, B], X, R).  nth1(1, L, X, [A]).  same_length([A, B], L).  proper_length([A], N).  reverse([A, B], L).
permutation([A, B], L).  permutation(L, [A, B]).  flatten([A, [B, [C]]], L).  clumped([A, A, B], L).
delete([f(A), g(B)], f(C), L).  list_to_set([A, B, A], L).  is_set([A, B]).  numlist(1, 2, L).  sum_list([1, 2], N).
max_list([1, 2], N).  max_list([A], N).  min_list([1, 2], N).  max_member(X, [A, f(B)]).  min_member(X, [A, f(B)]).
max_member(either, X, [A, B, C]).  min_member(equal, X, [A, B, C]).
subset([A, B], [f(C, D)]).  subtract([f(A), f(B), g(C)], [f(D)], L).  intersection([f(A), f(B), g(C)], [f(D)], L).
union([f(A), f(B), g(C)], [f(D)], L).
pairs_keys_values([A-B, C-D], K, V).  pairs_keys_values(P, [A, B], V).  pairs_keys([A-B], K).  pairs_values([A-B], V).
transpose_pairs([A-B, C-D], L).  group_pairs_by_key([A-B, A-C, D-E], L).  map_list_to_pairs(doubled, [A, B], L).
predsort(ranked, [A, B, f(C)], L).  predsort(compare, [A, B, A], L).
random(X).  random(1, 5, X).  random_between(1, 5, X).  random_member(X, [A, B]).  random_select(X, [A, B], R).
random_permutation([A, B], L).  randseq(1, 3, L).  randset(1, 3, L).  repeat => maybe.  maybe(1.0).  maybe(1, 1).

maplist(either(A), [B, C]).  maplist(either, [A, B], L).  maplist(paired, [A, B], L, M).  maplist(triple, [A], [B], L, M).
foldl(paired, [A, B], S, R).  foldl(triple, [A, B], L, S, R).  foldl(quadruple, [A, B], L, M, S, R).
foldl(quintuple, [A], [B], L, M, S, R).  scanl(paired, [A, B], S, L).  scanl(triple, [A, B], M, S, L).
include(wrapped, [A, g(B)], L).  exclude(wrapped, [A, g(B)], L).  partition(wrapped, [A, g(B)], L, M).
partition(sided, [A, g(B)], L, M, N).  convlist(doubled, [A, B], L).
% SWI-Prolog 9.0 compiles these with the arguments of the first such call in the file, so they must not vary.
{A}/either(A, B).  fixed('/'({A}, either(A), B)).  fixed('/'({A}, paired(A), B, C)).  fixed('/'({A}, triple(A), B, C, D)).

sub_term(X, f(A, g(B))).  contains_term(g(X), f(g(A))).  sub_var(A, f(A, B)).  contains_var(A, f(A, B)).
free_of_term(h(A), f(a)).  free_of_var(A, f(B)).  occurrences_of_term(g(X), f(g(A)), N).  occurrences_of_var(A, f(A, B), N).
variant(f(A), f(B)).  subsumes_chk(f(A), f(g(B))).  subsumes(f(A, B), f(C, C)).  term_size(f(A), N).
same_functor(f(A), T).  same_functor(f(A), T, N).  same_functor(S, T, f, 2).  mapargs(doubled, f(A, B), T).
numbervars(f(A, B)).  varnumbers(f('$VAR'(0), '$VAR'(0), A), T).
dict_keys(T{a: A}, L).  dict_size(T{a: A}, N).  dicts_same_tag([S{a: A}, T{b: B}], U).
pi_head(f/2, H).  pi_head(P, m:f(A)).  comma_list((A, B), L).  comma_list(C, [A, B]).  semicolon_list((A ; B), L).
mkconj(f(A), g(B), C).

option(a(X), [b(A), a(f(B, C))]).  option(a(X), T{a: A}).  option(a(X), [a = A], D).  option(a(X), [b(A)], D).
option(a(X, Y), [], a).  select_option(a(X), [b(A), a(B)], R).  select_option(a(X), T{a: A, b: B}, R).
select_option(a(X), [a(A)], R, D).  select_option(a(X), [b(A)], R, D).  merge_options([a(A)], [a(B), b = C], L).
meta_options(equal(a), [a(A), b(B)], L).  dict_options(T{a: A}, L).  dict_options(D, [a(A)]).
argv_options(['-a', '--b=X', c], P, L).

'C'(L, A, B).  concat_atom([a, b], A).  concat_atom(L, -, 'a-b').  string_to_atom(S, a).  string_to_list(S, `a`).
sumlist([1], N).  checklist(either(A), [B, C]).  flush.  display(f(A)).  writing(Out) => display(Out, f(A)).
debug, nodebug.  nodebug.  otherwise.  simple(A).  prolog_flag(bounded, V).  raise_exception(f(A)).
on_exception(E, throw(f(A, A)), either(E, B)).  genarg(N, f(A, B), X).
concat(a, b, A).  sublist(wrapped, [A, g(B)], L).  proper_list([A]).  write_ln(f(A)).  displayq(f(A)).  sformat(S, "a").
sformat(S, "~w", [A]).  hash_term(f(a), H).  fileerrors(O, O).  no_style_check(discontiguous).
from_input => skip_line.  reading(In) => skip_line(In).
abs(1, X).  sqrt(1, X).  log(1, X).  log10(1, X).  sin(1, X).  cos(1, X).  tan(1, X).  asin(1, X).  acos(1, X).  atan(1, X).
floor(1.5, X).  atan2(1, 1, X).  pow(1, 2, X).
writef('a\\n').  writef('%w %p %n', [A, f(B), 97]).  swritef(S, a).  swritef(S, '%w %d', [A, B]).
getrand(S).  getrand(State) => setrand(State).

% With other shapes than any.
select(a, [a, 1], "b", L).  nth0(N, [a, 1], X, R).  clumped([a, a, 1], L).  max_list([1, 2.5], N).  max_list([1 + 1], N).
intersection([a, 1], [B, 2], L).  union([a], [1], L).  transpose_pairs([a-1], L).  group_pairs_by_key([a-1, a-2], L).
flatten([a, [1, []], "b"], L).  predsort(ranked, [a, 1], L).
option(a(X), [b(A), a(1)]).  option(a(X), [a = 1, b = c], "d").  option(c(X), [a = 1], "d").  option(a(X), T{a: 1}, b).
option(a(X, Y), [a(1, b)]).  select_option(a(X), [a(1), b(c)], R, "d").
merge_options(T{a: 1}, U{b: c}, L), option(b(X), L).  merge_options([a(1)], [b(c)], L).  merge_options([a = 1], T{b: c}, L).
