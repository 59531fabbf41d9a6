% models: ordsets assoc rbtrees heaps nb_set
% These compare keys and never unify them, but they fill in the unbound parts of a structure.

is_ordset(S) := is_nonvar(S).
ord_empty(out) := true.
list_to_ord_set(L, S) := sort(L, S).
ord_memberchk(_, S) := completes(S).
ord_subset(A, B) := completes(A), completes(B).
ord_seteq(A, B) := identical(A, B).
ord_disjoint(A, B) := completes(A), completes(B).
ord_intersect(A, B) := completes(A), completes(B).
ord_add_element(S, X, S1) := completes(S), holds_all(S-X, S1).
ord_del_element(S, _, S1) := completes(S), holds_some(S, S1).
ord_selectchk(X, S, S1) := completes(S), completes(S1), holds_all(X-S1, S).
ord_subtract(A, B, Rest) := completes(A), completes(B), holds_some(A, Rest).
ord_intersect(A, B, Both) := ord_subtract(A, B, Both).
ord_intersection(A, B, Both) := ord_subtract(A, B, Both).
ord_intersection(Sets, Common) := fresh(Sets), holds_some(Sets, Common).
ord_union(Sets, All) := fresh(Sets), holds_all(Sets, All).
ord_union(A, B, All) := completes(A), completes(B), holds_all(A-B, All).
ord_union(A, B, All, New) := completes(A), completes(B), holds_all(A-B, U), holds_some(B, N), unify(All-New, U-N).
ord_symdiff(A, B, Either) := completes(A), completes(B), holds_some(A-B, Either).

empty_assoc(out) := true.
empty_assoc(--assoc(none, none)) :: holds.
is_assoc(A) := is_nonvar(A), fresh(A).
list_to_assoc(Pairs, A) := needs(Pairs), fresh(Pairs), holds_all(Pairs, A).
list_to_assoc(+elements(K-V), -assoc(K, V)) :: holds.
ord_list_to_assoc(Pairs, A) := fresh(Pairs), holds_all(Pairs, A).
assoc_to_list(A, Pairs) := fresh(A), holds_all(A, Pairs).
assoc_to_list(+assoc(K, V), -list(K-V)) :: holds.
assoc_to_keys(A, Ks) := finds(A, Ks).
assoc_to_keys(+assoc(K, _), -list(K)) :: holds.
assoc_to_values(A, Vs) := finds(A, Vs).
assoc_to_values(+assoc(_, V), -list(V)) :: holds.
get_assoc(_, A, V) := needs(A), finds(A, V).
get_assoc(_, A, V, A1, New) := needs(A), fresh(A), holds_all(A, V-Rest), holds_all(Rest-New, A1).
get_assoc(_, +assoc(_, V), -V) :: holds.
gen_assoc(K, A, V) := finds(A, K-V).
max_assoc(A, K, V) := finds(A, K-V).
min_assoc(A, K, V) := finds(A, K-V).
put_assoc(K, A, V, A1) := needs(A), finds(A, Rest), holds_all(Rest-K-V, A1).
put_assoc(+K, +assoc(K, V), +V, -assoc(K, V)) :: holds.
del_assoc(_, A, V, A1) := finds(A, V-A1).
del_min_assoc(A, K, V, A1) := finds(A, K-V-A1).
del_max_assoc(A, K, V, A1) := finds(A, K-V-A1).

finds(Tree, Part) := fresh(Tree), holds_some(Tree, Part).

map_assoc(_, t).
map_assoc(G, t(_, V, _, L, R)) :- map_assoc(G, L), call(G, V), map_assoc(G, R).
map_assoc(G, A, A1) := fresh(A), holds_all(A, Keys-Vs), holds_all(Keys-Ws, A1), maps_in_any_order(G, Vs, Ws).

maps_in_any_order(_, [], []).
maps_in_any_order(G, Vs, Ws) :-
    holds_all(V-Vs1, Vs), holds_all(W-Ws1, Ws), call(G, V, W), maps_in_any_order(G, Vs1, Ws1).

% A red-black tree repeats one leaf, which holds variables.
rb_new(T) := anything(T).
rb_empty(T) := anything(T).
list_to_rbtree(Pairs, T) := needs(Pairs), fresh(Pairs), anything(Leaves), holds_some(Pairs-Leaves, T).
rb_lookup(_, V, T) := finds(T, V).
rb_in(K, V, T) := finds(T, K-V).
rb_min(T, K, V) := finds(T, K-V).
rb_max(T, K, V) := finds(T, K-V).
rb_keys(T, Ks) := finds(T, Ks).
rb_visit(T, Pairs) := finds(T, Pairs).
rb_size(T, out) := fresh(T).
rb_insert(T, K, V, T1) := fresh(T), holds_any(T, Rest), holds_all(Rest-K-V, T1).
rb_insert_new(T, K, V, T1) := rb_insert(T, K, V, T1).
rb_update(T, K, V, T1) := rb_insert(T, K, V, T1).
rb_delete(T, _, T1) := fresh(T), holds_any(T, T1).

empty_heap(out) := true.
singleton_heap(H, P, K) := holds_all(P-K, H).
list_to_heap(Pairs, H) := fresh(Pairs), holds_all(Pairs, H).
heap_to_list(H, Pairs) := finds(H, Pairs).
heap_size(H, N) := finds(H, N).
add_to_heap(H, P, K, H1) := fresh(H), holds_all(H-P-K, H1).
get_from_heap(H, P, K, H1) := fresh(H), holds_all(H, P-K-H1).
min_of_heap(H, P, K) := finds(H, P-K).
merge_heaps(A, B, H) := fresh(A-B), holds_all(A-B, H).

empty_nb_set(S) := anything(S).
add_nb_set(X, S) := copy(X, C), mutates(S, C-_).
add_nb_set(X, S, out) := add_nb_set(X, S).
gen_nb_set(S, X) := finds(S, X).
nb_set_to_list(S, L) := finds(S, L).
size_nb_set(S, N) := finds(S, N).
