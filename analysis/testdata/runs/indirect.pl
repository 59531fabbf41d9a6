% Format strings and options that reach their built-in through a variable.
top :- log("~@", [in_text(X, X)]), show([portray_goal(in_option)]), keep(X).

log(Format, Arguments) :- format(Format, Arguments).
show(Options) :- write_term(a, Options).

in_text(X, Y) :- X = f(Y).
in_option(T, Options) :- keep(T-Options).

keep(_).
