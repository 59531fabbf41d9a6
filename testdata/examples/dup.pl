% One term that ends up twice inside another.
% shlin: entry dup(-, -)

dup(T, P) :-
    T = f(A, B),
    P = T-A,
    A = 1.
