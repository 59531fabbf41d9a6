% models: dialect/sicstus4/lists dialect/sicstus4/between dialect/sicstus4/samsort dialect/sicstus4/ordsets dialect/sicstus/ordsets dialect/sicstus/timeout dialect/sicstus4/clpfd
% The names that SICStus Prolog's libraries add. Its lists have the whole before the part.

keys_and_values(Pairs, Ks, Vs) := pairs_keys_values(Pairs, Ks, Vs).
keys_and_values(-list(any-any), -list, -list) :: holds.
keys_and_values(+list(K-V), -list(K), -list(V)) :: holds.
keys_and_values(-list(K-V), +list(K), +list(V)) :: holds.
rev(L, R) := reverse(L, R).
rev(-list, -list) :: holds.
rev(+list(E), -list(E)) :: holds.
cons(X, Xs, L) := unify([X|Xs], L).
head(L, X) := unify(L, [X|_]).
tail(L, Xs) := unify(L, [_|Xs]).
last(Front, X, L) := append(Front, [X], L).
last(-list(E), -E, +elements(E)) :: holds.
prefix(L, P) := append(P, _, L).
prefix(+elements(E), -list(E)) :: holds.
prefix_length(L, P, out) := prefix(L, P).
prefix_length(+elements(E), -list(E), -integer) :: holds.
suffix(L, S) := append(_, S, L).
suffix(+list(E), -list(E)) :: holds.
append_length(A, B, AB, out) := append(A, B, AB).
append_length(-list(E), -list(E), +list(E), -integer) :: holds.
append_length(+list(E), +list(E), -list(E), _) :: holds.
sublist(L, Part, out, out, out) := completes(Part), holds_all(Part-_, L), fresh(L).
sublist(+elements(E), -list(E), -integer, -integer, -integer) :: holds.
subseq0(L, Sub) := completes(Sub), holds_all(Sub-_, L).
subseq0(+elements(E), -list(E)) :: holds.
scanlist(G, L, S0, S) := foldl(G, L, S0, S).
scanlist(G, L, M, S0, S) := foldl(G, L, M, S0, S).

numlist(in, out) := true.
numlist(_, -list(integer)) :: holds.
samsort(L, S) := msort(L, S).
samsort(+list(E), -list(E)) :: holds.
samkeysort(L, S) := keysort(L, S).
samkeysort(+list(E), -list(E)) :: holds.
ord_member(X, S) := ord_memberchk(X, S).
ord_member(-E, +elements(E)) :: holds.
ord_nonmember(_, _) := true.

time_out(G, in, out) := ( call(G) ; true ).
time_out(_, _, -(success ; time_out)) :: holds.
domain(Xs, in, in) := needs(Xs), constrains(Xs).
