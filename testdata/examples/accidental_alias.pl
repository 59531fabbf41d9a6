% Two ways to make an empty board. The first puts the same row in three times,
% so a move in one row shows up in all of them: its Board is not linear.
% shlin: entry aliased_board(-)
% shlin: entry board(-)

aliased_board(Board) :-
    row(Row),
    repeated([1, 2, 3], Row, Board).

board(Board) :-
    rows([1, 2, 3], Board).

row([_, _, _]).

repeated([], _, []).
repeated([_|Ns], Row, [Row|Rows]) :-
    repeated(Ns, Row, Rows).

rows([], []).
rows([_|Ns], [Row|Rows]) :-
    row(Row),
    rows(Ns, Rows).
