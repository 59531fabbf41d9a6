% shlin: entry square(-, -)

square(Shape, Style) :-
    Shape = rect(Side, Side, Style),
    Side = 10.
