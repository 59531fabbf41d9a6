% models: reif dcgs
% Libraries of Scryer Prolog. A condition gives true or false in one more argument.

if_(If, Then, Else) := call(If, Truth), ( unify(Truth, true), call(Then) ; unify(Truth, false), call(Else) ).
'='(A, B, Truth) := ( unify(A, B), unify(Truth, true) ; unify(Truth, false) ).
dif(A, B, Truth) := ( unify(A, B), unify(Truth, false) ; unify(Truth, true) ).
memberd_t(X, L, Truth) := ( memberchk(X, L), unify(Truth, true) ; completes(L), unify(Truth, false) ).
tfilter(If, L, In) := tpartition(If, L, In, _).

tpartition(_, [], [], []).
tpartition(If, [X|Xs], In, Out) :-
    call(If, X, Truth),
    ( Truth = true, In = [X|In1], Out = Out1 ; Truth = false, In = In1, Out = [X|Out1] ),
    tpartition(If, Xs, In1, Out1).

seq(Xs, S0, S) := append(Xs, S, S0).
seq(-list(E), +elements(E), _) :: holds.
seq(_, +list(E), -list(E)) :: holds.
seq(+list(E), -list(E), +list(E)) :: holds.
'...'(S0, S) := append(_, S, S0).
'...'(+list(E), -list(E)) :: holds.
