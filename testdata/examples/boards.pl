%?- board(Good), aliased_board(Bad).

board(Board) :-
    length(Top, 2),
    length(Bottom, 2),
    Board = [Top, Bottom].

aliased_board(Board) :-
    length(Row, 2),
    Board = [Row, Row].
