% models: occurs terms varnumbers dicts prolog_code

sub_term(S, T) := holds_some(T, S).
contains_term(S, T) := holds_some(T, S).
sub_var(_, _) := true.
contains_var(_, _) := true.
free_of_term(_, _) := true.
free_of_var(_, _) := true.
occurrences_of_term(_, _, out) := true.
occurrences_of_term(_, _, -integer) :: holds.
occurrences_of_var(_, _, out) := true.
occurrences_of_var(_, _, -integer) :: holds.

variant(_, _) := true.
subsumes_chk(_, _) := true.
subsumes(General, Specific) := unify(General, Specific).
term_size(_, out) := true.
term_size(_, -integer) :: holds.
same_functor(A, B) := fresh(A-B).
same_functor(A, B, out) := fresh(A-B).
same_functor(A, B, out, out) := fresh(A-B).
mapargs(G, A, B) := fresh(A-B), holds_all(A, As), holds_all(B, Bs), maplist(G, As, Bs).

numbervars(out) := true.
varnumbers(T, Copy) := anything(New), holds_some(T-New, Copy).

dict_keys(D, out) := fresh(D).
dict_keys(_, -list(atomic)) :: holds.
dict_size(bound, out) := true.
dict_size(_, -integer) :: holds.
dicts_same_tag(Ds, Tag) := fresh(Ds), holds_any(Tag, Tags), holds_some(Ds, Tags).

pi_head(PI, H) := fresh(PI-H), unknown(PI-H).
comma_list(C, L) := fresh(L), holds_all(L, C).
comma_list(_, -list) :: holds.
semicolon_list(C, L) := fresh(L), holds_all(L, C).
semicolon_list(_, -list) :: holds.
mkconj(A, B, C) := holds_all(A-B, C).
