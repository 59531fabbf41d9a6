% models: dcg/basics dcg/high_order utf8

% Reads or writes some ground codes.
skips(S0, S) := holds_all(S, S0).

blank(S0, S) := skips(S0, S).
blanks(S0, S) := skips(S0, S).
blanks_to_nl(S0, S) := ( skips(S0, S) ; grounds(S0-S) ).
white(S0, S) := skips(S0, S).
whites(S0, S) := skips(S0, S).
nonblank(out, S0, S) := skips(S0, S).
nonblanks(out, S0, S) := skips(S0, S).
digit(out, S0, S) := skips(S0, S).
digits(out, S0, S) := skips(S0, S).
xdigit(out, S0, S) := skips(S0, S).
xdigits(out, S0, S) := skips(S0, S).
integer(out, S0, S) := skips(S0, S).
xinteger(out, S0, S) := skips(S0, S).
float(out, S0, S) := skips(S0, S).
number(out, S0, S) := skips(S0, S).
alpha_to_lower(C, S0, S) := ( grounds(C), skips(S0, S) ; unify(S0, [C|S]) ).
prolog_var_name(out, S0, S) := skips(S0, S), makes_names.
atom(A, S0, S) := is_nonvar(A), skips(S0, S).
eol(S0, S) := ( skips(S0, S) ; grounds(S0-S) ).
eos(out, out) := true.
remainder(Rest, S0, out) := unify(Rest, S0).
string(Cs, S0, S) := completes(Cs), holds_all(Cs-S, S0).
string_without(_, Cs, S0, S) := string(Cs, S0, S).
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
