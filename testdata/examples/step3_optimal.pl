% shlin: entry same_edge(-, -, -)

same_edge(From, A, B) :-
    E = From-A,
    E = From-B.
