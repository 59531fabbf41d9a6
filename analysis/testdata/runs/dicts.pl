% Functional notation on dicts.
:- module(shlin_point, [top/0]).

top :- keys, updates, functions.

keys :-
    D = point{x: X, y: Y},
    A = D.x,                                        %= linear(A) indep(X,Y)
    B = D.get(z, none),
    C = point{x: 1}.x,                              %= ground(C)
    keep(A-B-C-X-Y).

updates :-
    D = point{x: 1}.put(y, 2),                      %= ground(D)
    E = D.put(inner/z, 3),
    F = D.put(_{x: X, z: X}),
    keep(D-E-F-X).

functions :-
    D = shlin_point{x: 1},
    A = D.twins(),
    B = D.twice(X),
    keep(A-B-X).
_.twins() := Pair :- Pair = X-X.
D.twice(X) := f(D, X, X).

keep(_).
