% models: dcg/basics dcg/high_order utf8

% Reads or writes some ground codes.
skips(S0, S) := holds_all(S, S0), leaves_rest(S0, S).

leaves_rest(S0, S) := signature([S0, S], [+list(E), -list(E)]).

ends(S0, S) := gives(S, []), gives(S0, list(atomic)).

blank(S0, S) := skips(S0, S).
blanks(S0, S) := skips(S0, S).
blanks_to_nl(S0, S) := ( skips(S0, S) ; ends(S0, S) ).
white(S0, S) := skips(S0, S).
whites(S0, S) := skips(S0, S).
nonblank(out, S0, S) := skips(S0, S).
nonblank(-atomic, _, _) :: holds.
nonblank(-E, +elements(E), _) :: holds.
nonblanks(out, S0, S) := skips(S0, S).
nonblanks(-list(atomic), _, _) :: holds.
nonblanks(-list(E), +elements(E), _) :: holds.
digit(out, S0, S) := skips(S0, S).
digit(-atomic, _, _) :: holds.
digit(-E, +elements(E), _) :: holds.
digits(out, S0, S) := skips(S0, S).
digits(-list(atomic), _, _) :: holds.
digits(-list(E), +elements(E), _) :: holds.
xdigit(out, S0, S) := skips(S0, S).
xdigit(-integer, _, _) :: holds.
xdigits(out, S0, S) := skips(S0, S).
xdigits(-list(integer), _, _) :: holds.
integer(out, S0, S) := skips(S0, S).
integer(--integer, _, _) :: holds.
xinteger(out, S0, S) := skips(S0, S).
xinteger(-integer, _, _) :: holds.
float(out, S0, S) := skips(S0, S).
float(-float, _, _) :: holds.
number(out, S0, S) := skips(S0, S).
number(-number, _, _) :: holds.
alpha_to_lower(C, S0, S) := ( grounds(C), skips(S0, S) ; unify(S0, [C|S]) ).
prolog_var_name(out, S0, S) := skips(S0, S), makes_names.
prolog_var_name(--atom, _, _) :: holds.
atom(A, S0, S) := is_nonvar(A), skips(S0, S).
eol(S0, S) := ( skips(S0, S) ; ends(S0, S) ).
eos(out, out) := true.
eos(-[], -[]) :: holds.
remainder(Rest, S0, out) := unify(Rest, S0).
remainder(_, _, -[]) :: holds.
string(Cs, S0, S) := completes(Cs), holds_all(Cs-S, S0), leaves_rest(S0, S).
string(-list(E), +elements(E), _) :: holds.
string_without(_, Cs, S0, S) := string(Cs, S0, S).
string_without(_, -list(E), +elements(E), _) :: holds.
utf8_codes(Cs, S0, S) := string(Cs, S0, S), fresh(Cs-S0).

optional(G, Otherwise, S0, S) := ( grammar(G, S0, S1) ; grammar(Otherwise, S0, S1) ), unify(S1, S).

sequence(_, [], S, S).
sequence(G, [X|Xs], S0, S) :- call(G, X, S0, S1), sequence(G, Xs, S1, S).
sequence(_, _, [], S, S).
sequence(G, Separator, L, S0, S) :-
    ( is_var(L) ; L = [X|Xs] ),
    call(G, X, S0, S1),
    (   L = [X], S = S1
    ;   grammar(Separator, S1, S2), L = [X|Xs], sequence(G, Separator, Xs, S2, S)
    ).
sequence(Open, G, Separator, Close, L, S0, S) :=
    grammar(Open, S0, S1), sequence(G, Separator, L, S1, S2), grammar(Close, S2, S3), unify(S3, S).
