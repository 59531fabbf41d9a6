% models: lists pairs sort random
% Most of these complete a partial list with new variables, and then build one argument from the others.

member(X, L) := memberchk(X, L).
member(-E, +elements(E)) :: holds.
append(A, B, AB) := completes(A), holds_all(A-B, AB).
append(Ls, L) := needs(Ls), fresh(Ls), holds_all(Ls, L).
append(-list, _, _) :: holds.
append(+list(E), +list(E), -list(E)) :: holds.
append(-list(E), -list(E), +list(E)) :: holds.
append(-list(E), _, +elements(E)) :: holds.
append(-list(list), _) :: holds.
append(+list(list(E)), -list(E)) :: holds.
prefix(P, L) := append(P, _, L).
select(X, L, Rest) := completes(Rest), holds_all(X-Rest, L).
select(X, Xs, Y, Ys) := fresh(Rest), holds_all(X-Rest, Xs), holds_all(Y-Rest, Ys).
select(-E, +elements(E), _) :: holds.
select(_, +list(E), -list(E)) :: holds.
select(+E, -list(E), +list(E)) :: holds.
selectchk(X, L, Rest) := select(X, L, Rest).
selectchk(X, Xs, Y, Ys) := select(X, Xs, Y, Ys).
nextto(X, Y, L) := memberchk(X-Y, L).
last(L, X) := memberchk(X, L).
last(+elements(E), -E) :: holds.
nth0(out, L, X) := memberchk(X, L).
nth1(out, L, X) := memberchk(X, L).
nth0(out, L, X, Rest) := select(X, L, Rest).
nth0(-integer, +elements(E), -E) :: holds.
nth1(out, L, X, Rest) := select(X, L, Rest).
nth1(-integer, +elements(E), -E) :: holds.
same_length(A, B) := completes(A), completes(B).
proper_length(L, out) := is_nonvar(L).
reverse(L, R) := completes(L), holds_all(L, R).
reverse(-list, -list) :: holds.
reverse(+list(E), -list(E)) :: holds.
reverse(-list(E), +list(E)) :: holds.
permutation(L, P) := completes(L), holds_all(L, P).
flatten(L, Flat) := holds_all(L, Flat).
flatten(_, -list) :: holds.
flatten(+leaves(E), -list(E)) :: holds.
clumped(L, Counts) := completes(L), holds_all(L, Counts).
delete(L, _, Rest) := completes(L), holds_some(L, Rest).
delete(+elements(E), _, -list(E)) :: holds.
list_to_set(L, Set) := sort(L, Set).
list_to_set(+elements(E), -list(E)) :: holds.
is_set(L) := is_nonvar(L).
numlist(in, in, out) := true.
numlist(_, _, -list(integer)) :: holds.
sum_list(in, out) := true.
sum_list(_, -number) :: holds.
% The only element of a list is returned as it is.
max_list(L, X) := needs(L), holds_some(L, X).
min_list(L, X) := needs(L), holds_some(L, X).
max_member(X, L) := needs(L), holds_some(L, X).
min_member(X, L) := needs(L), holds_some(L, X).
max_member(Less, X, L) := needs(L), compares(Less, L), holds_some(L, X).
min_member(Less, X, L) := needs(L), compares(Less, L), holds_some(L, X).

compares(_, _).
compares(Less, L) :- holds_some(L, A-B), call(Less, A, B), compares(Less, L).

% These unify elements, and several of one list may meet the same element of the other.
subset(A, B) := completes(A), completes(B), holds_any(B, A).
subtract(A, B, Rest) := overlaps(A, B), holds_some(A, Rest).
subtract(+elements(E), _, -list(E)) :: holds.
intersection(A, B, Both) := overlaps(A, B), holds_some(A, Both).
union(A, B, All) := overlaps(A, B), holds_all(A-B, All).

overlaps(A, B) := completes(A), completes(B), holds_some(A, Met), holds_any(B, Met).

pairs_keys_values(Pairs, Ks, Vs) := completes(Ks), completes(Vs), holds_all(Ks-Vs, Pairs).
pairs_keys_values(-list(any-any), -list, -list) :: holds.
pairs_keys_values(+list(K-V), -list(K), -list(V)) :: holds.
pairs_keys_values(-list(K-V), +list(K), +list(V)) :: holds.
pairs_keys(Pairs, Ks) := completes(Ks), holds_all(Ks-_, Pairs).
pairs_keys(-list(any-any), _) :: holds.
pairs_keys(+list(K-_), -list(K)) :: holds.
pairs_values(Pairs, Vs) := pairs_keys(Pairs, Vs).
pairs_values(-list(any-any), _) :: holds.
pairs_values(+list(_-V), -list(V)) :: holds.
transpose_pairs(Pairs, Flipped) := fresh(Pairs), holds_all(Pairs, Flipped).
group_pairs_by_key(Pairs, Groups) := fresh(Pairs), holds_all(Pairs, Groups).

map_list_to_pairs(_, [], []).
map_list_to_pairs(G, [X|Xs], [K-X|Pairs]) :- call(G, X, K), map_list_to_pairs(G, Xs, Pairs).

predsort(Order, L, Sorted) := completes(L), orders(Order, L), holds_some(L, Sorted).

orders(_, _).
orders(Order, L) :- holds_some(L, A-B), call(Order, R, A, B), grounds(R), orders(Order, L).

random(out) := true.
random(in, in, out) := true.
random_between(in, in, out) := true.
random_member(X, L) := needs(L), holds_some(L, X).
random_select(X, L, Rest) := select(X, L, Rest).
random_permutation(L, P) := permutation(L, P).
randseq(in, in, out) := true.
randset(in, in, out) := true.
maybe := true.
maybe(in) := true.
maybe(in, in) := true.
