% models: apply yall
% These are clauses, so that a closure is analysed for the elements that it gets.
% Free/[X]>>Goal is part of lowering.

maplist(_, []).
maplist(G, [A|As]) :- call(G, A), maplist(G, As).
maplist(_, [], []).
maplist(G, [A|As], [B|Bs]) :- call(G, A, B), maplist(G, As, Bs).
maplist(_, [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs]) :- call(G, A, B, C), maplist(G, As, Bs, Cs).
maplist(_, [], [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs], [D|Ds]) :- call(G, A, B, C, D), maplist(G, As, Bs, Cs, Ds).

foldl(_, [], S, S).
foldl(G, [A|As], S0, S) :- call(G, A, S0, S1), foldl(G, As, S1, S).
foldl(_, [], [], S, S).
foldl(G, [A|As], [B|Bs], S0, S) :- call(G, A, B, S0, S1), foldl(G, As, Bs, S1, S).
foldl(_, [], [], [], S, S).
foldl(G, [A|As], [B|Bs], [C|Cs], S0, S) :- call(G, A, B, C, S0, S1), foldl(G, As, Bs, Cs, S1, S).
foldl(_, [], [], [], [], S, S).
foldl(G, [A|As], [B|Bs], [C|Cs], [D|Ds], S0, S) :- call(G, A, B, C, D, S0, S1), foldl(G, As, Bs, Cs, Ds, S1, S).

scanl(_, [], S, [S]).
scanl(G, [A|As], S0, [S0, S|Ss]) :- call(G, A, S0, S), scanl(G, As, S, [S|Ss]).
scanl(_, [], [], S, [S]).
scanl(G, [A|As], [B|Bs], S0, [S0, S|Ss]) :- call(G, A, B, S0, S), scanl(G, As, Bs, S, [S|Ss]).

include(G, L, In) := partition(G, L, In, _).
exclude(G, L, Out) := partition(G, L, _, Out).

partition(_, [], [], []).
partition(G, [A|As], In, Out) :-
    ( call(G, A) -> In = [A|In1], Out = Out1 ; In = In1, Out = [A|Out1] ),
    partition(G, As, In1, Out1).
partition(_, [], [], [], []).
partition(G, [A|As], Less, Same, More) :-
    call(G, A, Order),
    grounds(Order),
    (   Less = [A|Rest], partition(G, As, Rest, Same, More)
    ;   Same = [A|Rest], partition(G, As, Less, Rest, More)
    ;   More = [A|Rest], partition(G, As, Less, Same, Rest)
    ).

convlist(_, [], []).
convlist(G, [A|As], Out) :- ( call(G, A, B) -> Out = [B|Bs] ; Out = Bs ), convlist(G, As, Bs).

'/'(Free, G) := call(user:(Free/[]>>G)).
'/'(Free, G, A) := call(user:(Free/[]>>G), A).
'/'(Free, G, A, B) := call(user:(Free/[]>>G), A, B).
'/'(Free, G, A, B, C) := call(user:(Free/[]>>G), A, B, C).
