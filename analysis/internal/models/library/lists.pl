% models: lists pairs sort random
% Most of these complete a partial list with new variables, and then build one argument from the others.

member(X, L) := memberchk(X, L).
member(-E, +elements(E)) :: holds.
member(_, -[any|any]) :: holds.
append(A, B, AB) := completes(A), holds_all(A-B, AB).
append(-list, _, _) :: holds.
append(+A, +B, -'$'(appended(A, B))) :: holds.
append(+list(E), +list(E), -list(E)) :: holds.
append(-list(E), -list(E), +list(E)) :: holds.
append(-list(E), _, +elements(E)) :: holds.
append(Ls, L) := needs(Ls), fresh(Ls), holds_all(Ls, L).
append(-list(list), _) :: holds.
append(+list(list(E)), -list(E)) :: holds.
append(-list(list(E)), +list(E)) :: holds.
prefix(P, L) := append(P, _, L).
prefix(-list(E), +elements(E)) :: holds.
select(X, L, Rest) := completes(Rest), holds_all(X-Rest, L).
select(-E, +elements(E), _) :: holds.
select(_, +list(E), -list(E)) :: holds.
select(+E, -list(E), +list(E)) :: holds.
select(X, Xs, Y, Ys) := fresh(Rest), holds_all(X-Rest, Xs), holds_all(Y-Rest, Ys).
select(-E, +elements(E), _, _) :: holds.
select(_, _, -E, +elements(E)) :: holds.
select(_, +list(E), +E, -list(E)) :: holds.
select(+E, -list(E), _, +list(E)) :: holds.
selectchk(X, L, Rest) := select(X, L, Rest).
selectchk(-E, +elements(E), _) :: holds.
selectchk(_, +list(E), -list(E)) :: holds.
selectchk(+E, -list(E), +list(E)) :: holds.
selectchk(X, Xs, Y, Ys) := select(X, Xs, Y, Ys).
selectchk(-E, +elements(E), _, _) :: holds.
selectchk(_, +list(E), +E, -list(E)) :: holds.
nextto(X, Y, L) := memberchk(X-Y, L).
nextto(-E, -E, +elements(E)) :: holds.
last(L, X) := memberchk(X, L).
last(+elements(E), -E) :: holds.
last(-[any|list], _) :: holds.
nth0(out, L, X) := memberchk(X, L).
nth0(-integer, +elements(E), -E) :: holds.
nth0(+integer, _, _) :: required.
nth1(out, L, X) := memberchk(X, L).
nth1(-integer, +elements(E), -E) :: holds.
nth1(+integer, _, _) :: required.
nth0(out, L, X, Rest) := select(X, L, Rest).
nth0(-integer, +elements(E), -E, _) :: holds.
nth0(_, +list(E), _, -list(E)) :: holds.
nth0(_, -list(E), +E, +list(E)) :: holds.
nth0(+integer, _, _, _) :: required.
nth1(out, L, X, Rest) := select(X, L, Rest).
nth1(-integer, +elements(E), -E, _) :: holds.
nth1(_, +list(E), _, -list(E)) :: holds.
nth1(_, -list(E), +E, +list(E)) :: holds.
nth1(+integer, _, _, _) :: required.
same_length(A, B) := completes(A), completes(B).
same_length(-list, -list) :: holds.
proper_length(L, out) := is_nonvar(L).
proper_length(-list, -integer) :: holds.
reverse(L, R) := completes(L), holds_all(L, R).
reverse(-list, -list) :: holds.
reverse(+list(E), -list(E)) :: holds.
reverse(-list(E), +list(E)) :: holds.
permutation(L, P) := completes(L), holds_all(L, P).
permutation(-list, -list) :: holds.
permutation(+list(E), -list(E)) :: holds.
permutation(-list(E), +list(E)) :: holds.
flatten(L, Flat) := holds_all(L, Flat).
flatten(_, -list) :: holds.
flatten(+leaves(E), -list(E)) :: holds.
clumped(L, Counts) := completes(L), holds_all(L, Counts).
clumped(-list, _) :: holds.
clumped(+list(E), -list(E-integer)) :: holds.
delete(L, _, Rest) := completes(L), holds_some(L, Rest).
delete(+elements(E), _, -list(E)) :: holds.
delete(-list, _, _) :: holds.
list_to_set(L, Set) := sort(L, Set).
list_to_set(+elements(E), -list(E)) :: holds.
list_to_set(-list, _) :: holds.
list_to_set(+list, _) :: required.
is_set(L) := is_nonvar(L).
is_set(-list) :: holds.
numlist(in, in, out) := true.
numlist(_, _, -list(integer)) :: holds.
numlist(+integer, +integer, _) :: required.
sum_list(in, out) := true.
sum_list(-list, -number) :: holds.
sum_list(+list(integer), -integer) :: holds.
% The only element of a list is returned as it is.
max_list(L, X) := needs(L), holds_some(L, X).
max_list(-[any|list], _) :: holds.
max_list(+list(E), -(E ; number)) :: holds.
max_list(+list(integer), -integer) :: holds.
min_list(L, X) := needs(L), holds_some(L, X).
min_list(-[any|list], _) :: holds.
min_list(+list(E), -(E ; number)) :: holds.
min_list(+list(integer), -integer) :: holds.
max_member(X, L) := needs(L), holds_some(L, X).
max_member(-E, +elements(E)) :: holds.
min_member(X, L) := needs(L), holds_some(L, X).
min_member(-E, +elements(E)) :: holds.
max_member(Less, X, L) := needs(L), compares(Less, L), holds_some(L, X).
max_member(_, -E, +elements(E)) :: holds.
min_member(Less, X, L) := needs(L), compares(Less, L), holds_some(L, X).
min_member(_, -E, +elements(E)) :: holds.

compares(_, _).
compares(Less, L) :- two_of(L, A, B), call(Less, A, B), compares(Less, L).

two_of(L, A, B) := holds_some(L, A-B), signature([L, A, B], [+elements(E), -E, -E]).

% These unify elements, and several of one list may meet the same element of the other.
subset(A, B) := completes(A), completes(B), holds_any(B, A).
subset(-list(E), +elements(E)) :: holds.
subtract(A, B, Rest) := overlaps(A, B), holds_some(A, Rest).
subtract(+elements(E), _, -list(E)) :: holds.
subtract(-list, _, _) :: holds.
intersection(A, B, Both) := overlaps(A, B), holds_some(A, Both).
intersection(-list, _, _) :: holds.
intersection(+list(E), _, -list(E)) :: holds.
intersection(_, +elements(E), -list(E)) :: holds.
union(A, B, All) := overlaps(A, B), holds_all(A-B, All).
union(-list, _, _) :: holds.
union(+list(E), +list(E), -list(E)) :: holds.

overlaps(A, B) := completes(A), completes(B), holds_some(A, Met), holds_any(B, Met).

pairs_keys_values(Pairs, Ks, Vs) := completes(Ks), completes(Vs), holds_all(Ks-Vs, Pairs).
pairs_keys_values(-list(any-any), -list, -list) :: holds.
pairs_keys_values(+list(K-V), -list(K), -list(V)) :: holds.
pairs_keys_values(-list(K-V), +list(K), +list(V)) :: holds.
pairs_keys(Pairs, Ks) := completes(Ks), holds_all(Ks-_, Pairs).
pairs_keys(-list(any-any), _) :: holds.
pairs_keys(+list(K-_), -list(K)) :: holds.
pairs_keys(-list(K-any), +list(K)) :: holds.
pairs_values(Pairs, Vs) := pairs_keys(Pairs, Vs).
pairs_values(-list(any-any), _) :: holds.
pairs_values(+list(_-V), -list(V)) :: holds.
pairs_values(-list(any-V), +list(V)) :: holds.
transpose_pairs(Pairs, Flipped) := fresh(Pairs), holds_all(Pairs, Flipped).
transpose_pairs(-list(any-any), _) :: holds.
transpose_pairs(+list(K-V), -list(V-K)) :: holds.
group_pairs_by_key(Pairs, Groups) := fresh(Pairs), holds_all(Pairs, Groups).
group_pairs_by_key(-list(any-any), _) :: holds.
group_pairs_by_key(+list(K-V), -list(K-[V|list(V)])) :: holds.

map_list_to_pairs(_, [], []).
map_list_to_pairs(G, [X|Xs], [K-X|Pairs]) :- call(G, X, K), map_list_to_pairs(G, Xs, Pairs).

predsort(Order, L, Sorted) := completes(L), orders(Order, L), holds_some(L, Sorted).
predsort(_, -list, _) :: holds.
predsort(_, +list(E), -list(E)) :: holds.

orders(_, _).
orders(Order, L) :- two_of(L, A, B), call(Order, R, A, B), grounds(R), orders(Order, L).

random(out) := true.
random(-float) :: holds.
random(in, in, out) := true.
random(_, _, -number) :: holds.
random(+integer, +integer, -integer) :: holds.
random_between(in, in, out) := true.
random_between(_, _, -integer) :: holds.
random_member(X, L) := needs(L), holds_some(L, X).
random_member(-E, +elements(E)) :: holds.
random_select(X, L, Rest) := select(X, L, Rest).
random_select(-E, +elements(E), _) :: holds.
random_select(_, +list(E), -list(E)) :: holds.
random_select(+E, -list(E), +list(E)) :: holds.
random_permutation(L, P) := permutation(L, P).
random_permutation(-list, -list) :: holds.
random_permutation(+list(E), -list(E)) :: holds.
random_permutation(-list(E), +list(E)) :: holds.
randseq(in, in, out) := true.
randseq(_, _, -list(integer)) :: holds.
randset(in, in, out) := true.
randset(_, _, -list(integer)) :: holds.
getrand(out) := true.
setrand(in) := true.
maybe := true.
maybe(in) := true.
maybe(in, in) := true.
