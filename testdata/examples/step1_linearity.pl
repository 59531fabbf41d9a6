% shlin: entry split(-, -)

split(Key, Value) :-
    blank(Pair),
    Pair = Key-Value.

blank(_-_).
