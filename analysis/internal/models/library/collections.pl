% models: ordsets assoc rbtrees heaps nb_set
% These compare keys and never unify them, but they fill in the unbound parts of a structure.

is_ordset(S) := is_nonvar(S).
is_ordset(-list) :: holds.
ord_empty(out) := true.
ord_empty(-[]) :: holds.
list_to_ord_set(L, S) := sort(L, S).
list_to_ord_set(-list, _) :: holds.
list_to_ord_set(+list(E), -list(E)) :: holds.
ord_memberchk(_, S) := completes(S).
ord_memberchk(-E, +elements(E)) :: holds.
ord_subset(A, B) := completes(A), completes(B).
ord_subset(-list(E), +elements(E)) :: holds.
ord_seteq(A, B) := identical(A, B).
ord_disjoint(A, B) := completes(A), completes(B).
ord_intersect(A, B) := completes(A), completes(B).
ord_add_element(S, X, S1) := completes(S), holds_all(S-X, S1).
ord_add_element(+list(E), +E, -[E|list(E)]) :: holds.
ord_del_element(S, _, S1) := completes(S), holds_some(S, S1).
ord_del_element(+list(E), _, -list(E)) :: holds.
ord_selectchk(X, S, S1) := completes(S), completes(S1), holds_all(X-S1, S).
ord_selectchk(-E, +elements(E), _) :: holds.
ord_selectchk(_, +list(E), -list(E)) :: holds.
ord_selectchk(+E, -list(E), +list(E)) :: holds.
ord_subtract(A, B, Rest) := completes(A), completes(B), holds_some(A, Rest).
ord_subtract(+list(E), _, -list(E)) :: holds.
ord_intersect(A, B, Both) := ord_subtract(A, B, Both).
ord_intersect(+elements(E), _, -list(E)) :: holds.
ord_intersect(_, +elements(E), -list(E)) :: holds.
ord_intersection(A, B, Both) := ord_subtract(A, B, Both).
ord_intersection(+elements(E), _, -list(E)) :: holds.
ord_intersection(_, +elements(E), -list(E)) :: holds.
ord_intersection(A, B, Both, OnlyB) :=
    completes(A), completes(B), holds_all(B, Shared-Rest), unify(Both-OnlyB, Shared-Rest).
ord_intersection(_, +list(E), -list(E), -list(E)) :: holds.
ord_intersection(Sets, Common) := fresh(Sets), holds_some(Sets, Common).
ord_intersection(+list(list(E)), -list(E)) :: holds.
ord_union(Sets, All) := fresh(Sets), holds_all(Sets, All).
ord_union(+list(list(E)), -list(E)) :: holds.
ord_union(A, B, All) := completes(A), completes(B), holds_all(A-B, All).
ord_union(+list(E), +list(E), -list(E)) :: holds.
ord_union(A, B, All, New) := completes(A), completes(B), holds_all(A-B, U), holds_some(B, N), unify(All-New, U-N).
ord_union(+list(E), +list(E), -list(E), _) :: holds.
ord_union(_, +list(E), _, -list(E)) :: holds.
ord_symdiff(A, B, Either) := completes(A), completes(B), holds_some(A-B, Either).
ord_symdiff(+list(E), +list(E), -list(E)) :: holds.

empty_assoc(out) := true.
empty_assoc(--assoc(none, none)) :: holds.
is_assoc(A) := is_nonvar(A), fresh(A).
list_to_assoc(Pairs, A) := needs(Pairs), fresh(Pairs), holds_all(Pairs, A).
list_to_assoc(+elements(K-V), -assoc(K, V)) :: holds.
ord_list_to_assoc(Pairs, A) := fresh(Pairs), holds_all(Pairs, A).
ord_list_to_assoc(+elements(K-V), -assoc(K, V)) :: holds.
assoc_to_list(A, Pairs) := fresh(A), holds_all(A, Pairs).
assoc_to_list(+assoc(K, V), -list(K-V)) :: holds.
assoc_to_keys(A, Ks) := finds(A, Ks).
assoc_to_keys(+assoc(K, _), -list(K)) :: holds.
assoc_to_values(A, Vs) := finds(A, Vs).
assoc_to_values(+assoc(_, V), -list(V)) :: holds.
get_assoc(_, A, V) := needs(A), finds(A, V).
get_assoc(_, +assoc(_, V), -V) :: holds.
get_assoc(-K, +assoc(K, _), _) :: holds.
get_assoc(_, A, V, A1, New) := needs(A), fresh(A), holds_all(A, V-Rest), holds_all(Rest-New, A1).
get_assoc(-K, +assoc(K, V), -V, _, _) :: holds.
get_assoc(_, +assoc(K, V), _, -assoc(K, V), +V) :: holds.
gen_assoc(K, A, V) := finds(A, K-V).
gen_assoc(-K, +assoc(K, V), -V) :: holds.
max_assoc(A, K, V) := finds(A, K-V).
max_assoc(+assoc(K, V), -K, -V) :: holds.
min_assoc(A, K, V) := finds(A, K-V).
min_assoc(+assoc(K, V), -K, -V) :: holds.
put_assoc(K, A, V, A1) := needs(A), finds(A, Rest), holds_all(Rest-K-V, A1).
put_assoc(+K, +assoc(K, V), +V, -assoc(K, V)) :: holds.
del_assoc(_, A, V, A1) := finds(A, V-A1), shrinks(A, A1).
del_assoc(-K, +assoc(K, V), -V, _) :: holds.
del_min_assoc(A, K, V, A1) := finds(A, K-V-A1), shrinks(A, A1).
del_min_assoc(+assoc(K, V), -K, -V, _) :: holds.
del_max_assoc(A, K, V, A1) := finds(A, K-V-A1), shrinks(A, A1).
del_max_assoc(+assoc(K, V), -K, -V, _) :: holds.

% What is left of a tree that the library did not build may be unbound.
shrinks(A, A1) := signature([A, A, A1], [+T, +assoc(K, V), -'$'(if_like(T, assoc(K, V)))]).

finds(Tree, Part) := fresh(Tree), holds_some(Tree, Part).

map_assoc(_, t).
map_assoc(G, t(_, V, _, L, R)) :- map_assoc(G, L), call(G, V), map_assoc(G, R).
map_assoc(G, A, A1) :=
    fresh(A), holds_all(A, Keys-Vs), holds_all(Keys-Ws, A1), signature([A, Vs], [+assoc(_, V), -list(V)]),
    maps_in_any_order(G, Vs, Ws), signature([A, Ws, A1], [+assoc(K, _), +list(W), -assoc(K, W)]).

maps_in_any_order(_, [], []).
maps_in_any_order(G, Vs, Ws) :-
    holds_all(V-Vs1, Vs), holds_all(W-Ws1, Ws), signature([Vs, V, Vs1], [+list(E), -E, -list(E)]),
    call(G, V, W), maps_in_any_order(G, Vs1, Ws1), signature([W, Ws1, Ws], [+E, +list(E), -list(E)]).

% A red-black tree repeats one leaf, which holds variables.
rb_new(T) := anything(T).
rb_new(--rbtree(none, none, any)) :: holds.
rb_empty(T) := anything(T).
rb_empty(--rbtree(none, none, any)) :: holds.
list_to_rbtree(Pairs, T) := needs(Pairs), fresh(Pairs), anything(Leaves), holds_some(Pairs-Leaves, T).
list_to_rbtree(+elements(K-V), -rbtree(K, V, any)) :: holds.
ord_list_to_rbtree(Pairs, T) := fresh(Pairs), anything(Leaves), holds_some(Pairs-Leaves, T).
ord_list_to_rbtree(+elements(K-V), -rbtree(K, V, any)) :: holds.
is_rbtree(T) := is_nonvar(T), fresh(T).
rb_lookup(_, V, T) := finds(T, V).
rb_lookup(-K, -V, +rbtree(K, V, _)) :: holds.
rb_in(K, V, T) := finds(T, K-V).
rb_in(-K, -V, +rbtree(K, V, _)) :: holds.
rb_min(T, K, V) := finds(T, K-V).
rb_min(+rbtree(K, V, _), -K, -V) :: holds.
rb_max(T, K, V) := finds(T, K-V).
rb_max(+rbtree(K, V, _), -K, -V) :: holds.
rb_next(T, _, K, V) := finds(T, K-V).
rb_next(+rbtree(K, V, _), -K, -K, -V) :: holds.
rb_previous(T, _, K, V) := finds(T, K-V).
rb_previous(+rbtree(K, V, _), -K, -K, -V) :: holds.
rb_keys(T, Ks) := finds(T, Ks).
rb_keys(+rbtree(K, _, _), -list(K)) :: holds.
rb_visit(T, Pairs) := finds(T, Pairs).
rb_visit(+rbtree(K, V, _), -list(K-V)) :: holds.
rb_size(T, out) := fresh(T).
rb_size(_, -integer) :: holds.
rb_insert(T, K, V, T1) := fresh(T), holds_any(T, Rest), holds_all(Rest-K-V, T1).
rb_insert(+rbtree(K, V, _), +K, +V, -rbtree(K, V, any)) :: holds.
rb_insert_new(T, K, V, T1) := rb_insert(T, K, V, T1).
rb_insert_new(+rbtree(K, V, _), +K, +V, -rbtree(K, V, any)) :: holds.
rb_update(T, K, V, T1) := rb_insert(T, K, V, T1).
rb_update(+rbtree(K, V, _), _, +V, -rbtree(K, V, any)) :: holds.
rb_update(T, K, Old, V, T1) := finds(T, Old), rb_insert(T, K, V, T1).
rb_update(+rbtree(_, V, _), _, -V, _, _) :: holds.
rb_update(+rbtree(K, V, _), _, _, +V, -rbtree(K, V, any)) :: holds.
rb_delete(T, _, T1) := fresh(T), holds_any(T, T1).
rb_delete(+rbtree(K, V, _), _, -rbtree(K, V, any)) :: holds.
rb_delete(T, K, V, T1) := finds(T, V), rb_delete(T, K, T1).
rb_delete(+rbtree(K, V, _), _, -V, -rbtree(K, V, any)) :: holds.
rb_del_min(T, K, V, T1) := finds(T, K-V), rb_delete(T, K, T1).
rb_del_min(+rbtree(K, V, _), -K, -V, -rbtree(K, V, any)) :: holds.
rb_del_max(T, K, V, T1) := rb_del_min(T, K, V, T1).
rb_del_max(+rbtree(K, V, _), -K, -V, -rbtree(K, V, any)) :: holds.

empty_heap(out) := true.
empty_heap(--heap(none, none)) :: holds.
singleton_heap(H, P, K) := holds_all(P-K, H).
singleton_heap(+heap(P, K), -P, -K) :: holds.
singleton_heap(--heap(P, K), +P, +K) :: holds.
list_to_heap(Pairs, H) := fresh(Pairs), holds_all(Pairs, H).
list_to_heap(+elements(P-K), -heap(P, K)) :: holds.
heap_to_list(H, Pairs) := finds(H, Pairs).
heap_to_list(+heap(P, K), -list(P-K)) :: holds.
heap_size(H, N) := finds(H, N).
add_to_heap(H, P, K, H1) := fresh(H), holds_all(H-P-K, H1).
add_to_heap(+heap(P, K), +P, +K, -heap(P, K)) :: holds.
get_from_heap(H, P, K, H1) := fresh(H), holds_all(H, P-K-H1).
get_from_heap(+heap(P, K), -P, -K, -heap(P, K)) :: holds.
delete_from_heap(H, P, K, H1) := get_from_heap(H, P, K, H1).
delete_from_heap(+heap(P, K), -P, -K, -heap(P, K)) :: holds.
is_heap(H) := is_nonvar(H), fresh(H).
min_of_heap(H, P, K) := finds(H, P-K).
min_of_heap(+heap(P, K), -P, -K) :: holds.
merge_heaps(A, B, H) := fresh(A-B), holds_all(A-B, H).
merge_heaps(+heap(P, K), +heap(P, K), -heap(P, K)) :: holds.

empty_nb_set(S) := anything(S).
add_nb_set(X, S) := copy(X, C), mutates(S, C-_).
add_nb_set(X, S, out) := add_nb_set(X, S).
gen_nb_set(S, X) := finds(S, X).
nb_set_to_list(S, L) := finds(S, L).
nb_set_to_list(_, -list) :: holds.
size_nb_set(S, N) := finds(S, N).
