% models: system
% Dicts.

% Dict.Key. A key that is only known at run time may be a function, and those count as hooks.
dict_access(D, get(K), V) := dict_value(K, D, V).
dict_access(D, get(K, Default), V) := needs(D), ( dict_value(K, D, V) ; unify(Default, V) ).
dict_access(D, put(New), V) := put_dict(New, D, V), signature([New, D, V], [+dict(_, E), +dict(T, E), -dict(T, E)]).
dict_access(D, put(K, X), V) :=
    static(atomic(K), ( put_dict(K, D, X, V), signature([D, X, V], [+dict(T, E), +E, -dict(T, E)]) ), put_dict(K, D, X-_, V)).
dict_access(D, K, V) :=
    static(atomic(K), dict_value(K, D, V),
           ( needs(D), ( is_var(K), dict_value(K, D, V) ; is_nonvar(K), unknown(D-K-V), mentions(K), hook(any) ) )).
dict_value(K, D, V) := get_dict(K, D, V), signature([D, V], [+dict(_, E), -E]).
'.'(D, K, V) := dict_access(D, K, V).
is_dict(D) := is_nonvar(D).
is_dict(-dict(any, any)) :: holds.
is_dict(D, Tag) := is_nonvar(D), holds_some(D, Tag).
is_dict(-dict(any, any), _) :: holds.
is_dict(+dict(Tag, _), -Tag) :: holds.
get_dict(out, D, V) := needs(D), holds_some(D, V).
get_dict(-atomic, +dict(_, V), -V) :: holds.
% Versions differ on which of the last two is the new value, and which the new dict.
get_dict(out, D, V, A, B) := needs(D), tag_of_list(D, Tag), holds_all(D-Tag, V-Rest), ( holds_all(Rest-A, B) ; holds_all(Rest-B, A) ).
get_dict(-atomic, +dict(_, V), -V, _, _) :: holds.
put_dict(New, D, D1) := needs(New), needs(D), tag_of_list(D, Tag), holds_some(New-D-Tag, D1).
put_dict(+dict(_, V), +dict(Tag, V), -dict(Tag, V)) :: holds.
put_dict(in, D, V, D1) := needs(D), tag_of_list(D, Tag), holds_some(D-Tag, Rest), holds_all(Rest-V, D1).
put_dict(_, +dict(Tag, V), +V, -dict(Tag, V)) :: holds.
del_dict(out, D, V, D1) := needs(D), tag_of_list(D, Tag), holds_all(D-Tag, V-D1).
del_dict(-atomic, +dict(Tag, V), -V, -dict(Tag, V)) :: holds.
dict_pairs(D, Tag, Pairs) :=
    ( is_nonvar(D), tag_of_list(D, New), holds_all(D-New, Tag-Pairs) ; is_var(D), dict_create(D, Tag, Pairs) ).
dict_pairs(+dict(Tag, _), -Tag, _) :: holds.
dict_pairs(+dict(_, V), _, --list(atomic-V)) :: holds.
dict_pairs(--dict(Tag, '$'(values(list(Pair)))), +Tag, +list(Pair)) :: holds.
dict_create(D, Tag, Pairs) := needs(Pairs), holds_some(Tag-Pairs, D).
dict_create(--dict(Tag, '$'(values(list(Pair)))), +Tag, +list(Pair)) :: holds.
':<'(Part, D) :=
    needs(Part), needs(D), tag_of_list(D, Tag), holds_some(D-Tag, Part),
    signature([Part, D, Part], [+P, +dict(T, V), -'$'(if_like(P, dict(T, V)))]).
'>:<'(A, B) := needs(A), needs(B), holds_some(A, X), holds_some(B, Y), unify(X, Y).
select_dict(Part, D, Rest) := needs(Part), needs(D), holds_some(D-_, Part-Rest).
b_set_dict(in, D, V) := needs(D), mutates(D, V).
nb_link_dict(in, D, V) := needs(D), mutates(D, V).
nb_set_dict(in, D, V) := stores_copy(any, D, V).

% A list of pairs is taken for a dict whose tag is unbound.
tag_of_list(D, Tag) := ( grounds(Tag) ; signature([D, D], [+T, -'$'(listed(T))]) ).
