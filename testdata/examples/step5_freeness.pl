% shlin: entry fill(-, -)

fill(A, B) :-
    ( Slot = A ; Slot = B ),
    Slot = pair(X, X).
