% The leaves of a tree, collected in a difference list. The list shares with its
% open tail until the tail is closed, and that makes both of them ground.
% shlin: entry leaves(+, -)

leaves(Tree, List) :-
    leaves(Tree, List, Tail),
    Tail = [].

leaves(leaf(X), [X|Tail], Tail).
leaves(node(Left, Right), List, Tail) :-
    leaves(Left, List, Middle),
    leaves(Right, Middle, Tail).
