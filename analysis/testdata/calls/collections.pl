assoc(A, B, C, Tree) :- list_to_assoc([1-A, 2-B, f(C)-C], Tree).
redblack(A, B, Tree) :- list_to_rbtree([1-A, 2-B], Tree).
heaped(A, B, Heap) :- list_to_heap([1-A, 2-B], Heap).
collected(Set) :- empty_nb_set(Set), add_nb_set(f(X, X), Set).

is_ordset([A, f(B)]).  ord_empty(S).  list_to_ord_set([A, B, A], S).  ord_memberchk(f(B), [A, f(B)]).
ord_subset([f(B)], [A, f(B)]).  ord_seteq([A], [A]).  ord_disjoint([A], [f(B)]).  ord_intersect([f(B)], [A, f(B)]).
ord_add_element([A, f(B)], g(C), S).  ord_del_element([A, f(B)], f(B), S).  ord_selectchk(f(B), [A, f(B)], S).
ord_subtract([A, f(B)], [f(B), g(C)], S).  ord_intersect([A, f(B)], [f(B), g(C)], S).
ord_intersection([A, f(B)], [f(B), g(C)], S).  ord_intersection([[A, f(B)], [f(B), g(C)]], S).
ord_union([[A, f(B)], [f(B), g(C)]], S).  ord_union([A, f(B)], [f(B), g(C)], S).  ord_union([A, f(B)], [f(B), g(C)], S, N).
ord_symdiff([A, f(B)], [f(B), g(C)], S).

empty_assoc(T).  assoc(A, B, C, Tree) => is_assoc(Tree).  list_to_assoc([a-A, f(B)-C], T).  ord_list_to_assoc([a-A, f(B)-C], T).
assoc(A, B, C, Tree) => assoc_to_list(Tree, L).  assoc(A, B, C, Tree) => assoc_to_keys(Tree, L).
assoc(A, B, C, Tree) => assoc_to_values(Tree, L).  assoc(A, B, C, Tree) => get_assoc(1, Tree, V).
assoc(A, B, C, Tree) => get_assoc(1, Tree, V, T, N).  assoc(A, B, C, Tree) => gen_assoc(K, Tree, V).
assoc(A, B, C, Tree) => max_assoc(Tree, K, V).  assoc(A, B, C, Tree) => min_assoc(Tree, K, V).
assoc(A, B, C, Tree) => put_assoc(f(K), Tree, V, T).  put_assoc(2, t(2, A, <, t, t), V, T).
assoc(A, B, C, Tree) => del_assoc(2, Tree, V, T).  assoc(A, B, C, Tree) => del_min_assoc(Tree, K, V, T).
assoc(A, B, C, Tree) => del_max_assoc(Tree, K, V, T).  assoc(A, B, C, Tree) => map_assoc(either(D), Tree).
assoc(A, B, C, Tree) => map_assoc(doubled, Tree, T).

rb_new(T).  rb_empty(T).  list_to_rbtree([a-A, b-B], T).  redblack(A, B, Tree) => rb_lookup(1, V, Tree).
redblack(A, B, Tree) => rb_in(K, V, Tree).  redblack(A, B, Tree) => rb_min(Tree, K, V).  redblack(A, B, Tree) => rb_max(Tree, K, V).
redblack(A, B, Tree) => rb_keys(Tree, L).  redblack(A, B, Tree) => rb_visit(Tree, L).  redblack(A, B, Tree) => rb_size(Tree, N).
redblack(A, B, Tree) => rb_insert(Tree, f(K), V, T).  redblack(A, B, Tree) => rb_insert_new(Tree, f(K), V, T).
redblack(A, B, Tree) => rb_update(Tree, 1, V, T).  redblack(A, B, Tree) => rb_delete(Tree, 1, T).

empty_heap(H).  singleton_heap(H, P, K).  list_to_heap([A-B, C-D], H).  heaped(A, B, Heap) => heap_to_list(Heap, L).
heaped(A, B, Heap) => heap_size(Heap, N).  heaped(A, B, Heap) => add_to_heap(Heap, P, K, H).
heaped(A, B, Heap) => get_from_heap(Heap, P, K, H).  heaped(A, B, Heap) => min_of_heap(Heap, P, K).
heaped(A, B, One), heaped(C, D, Two) => merge_heaps(One, Two, H).

empty_nb_set(S).  collected(Set) => add_nb_set(g(A, A), Set).  collected(Set) => add_nb_set(g(A, A), Set, N).
collected(Set) => add_nb_set(A, Set).
collected(Set) => gen_nb_set(Set, X).  collected(Set) => nb_set_to_list(Set, L).  collected(Set) => size_nb_set(Set, N).

% With other shapes than any.
ord_intersection([A, f(B)], [f(B), g(C)], S, R).  ord_union([1, 3], [a], S).  ord_subtract([1, a], [a], S).  ord_add_element([1], a, S).
list_to_assoc([a-1, b-2], Tree) => map_assoc(doubled, Tree, T).  list_to_assoc([a-1, b-2], Tree) => del_assoc(a, Tree, V, T).
list_to_assoc([a-1, b-2], Tree) => get_assoc(a, Tree, V, T, 1.5).  list_to_assoc([a-1, b-2], Tree) => gen_assoc(K, Tree, V).
ord_list_to_rbtree([a-A, b-B], T).  redblack(A, B, Tree) => is_rbtree(Tree).
redblack(a, "b", Tree) => rb_next(Tree, 1, K, V).  redblack(a, "b", Tree) => rb_previous(Tree, 2, K, V).
redblack(a, B, Tree) => rb_update(Tree, 1, O, V, T).  redblack(a, "b", Tree) => rb_delete(Tree, 1, V, T).
redblack(a, "b", Tree) => rb_del_min(Tree, K, V, T).  redblack(A, B, Tree) => rb_del_max(Tree, K, V, T).
rb_new(Tree) => rb_insert(Tree, a, 1, T), rb_visit(T, L).  redblack(a, "b", Tree) => rb_lookup(1, V, Tree).
heaped(a, "b", Heap) => delete_from_heap(Heap, P, "b", H).  heaped(A, B, Heap) => is_heap(Heap).
heaped(a, "b", Heap) => get_from_heap(Heap, P, K, H), heap_to_list(H, L).  empty_heap(Heap) => add_to_heap(Heap, 1, a, H).
