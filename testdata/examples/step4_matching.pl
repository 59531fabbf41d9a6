% shlin: entry path(-, -, -)

path(A, B, C) :-
    A = from(X),
    B = via(X, Y),
    C = to(Y),
    log(A, B, C).

log(_, _, _).
