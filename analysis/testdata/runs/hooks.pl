% Predicates that only the system calls, and goals that hide in text and in options.
:- use_module(library(main)).
:- multifile user:portray/1, user:message_hook/3, prolog:message//1, error:has_type/2.

top :- printed, messages, attributed, typed, formatted, options, main.

printed :- print(shown(X, X)), format("~p", [shown(X, Y)]), keep(X-Y).
user:portray(shown(X, Y)) :- X = f(Y), keep(X).

messages :-
    print_message(informational, hooked(X, Y)),
    message_to_string(worded(Z), Text),             %= ground(Text)
    keep(X-Y-Z-Text).
user:message_hook(hooked(X, Y), _, _) :- X = f(Y, Y).
prolog:message(worded(X)) --> { X = f(Y, Y) }, ['~w'-[X]].

attributed :-
    context_module(Here),
    put_attr(X, Here, pair(A, B)),
    Apart = f(C),                                   %= linear(Apart) indep(Apart,A)
    X = now,
    keep(A-B-C).
attr_unify_hook(pair(A, B), Value) :- A = f(B, B, Value).

typed :- must_be(twins, pair(X, Y)), keep(X-Y).
error:has_type(twins, pair(X, Y)) :- X = Y.

formatted :-
    format("~w ~@", [X, in_text(X, X)]),            %= free(X)
    keep(X).
in_text(X, Y) :- X = f(Y).

options :-
    write_term(a, [portray_goal(in_option)]),
    thread_create(true, Id, [at_exit(on_exit(_))]),
    thread_join(Id).
in_option(T, Options) :- keep(T-Options).
on_exit(X) :- X = f(Y, Y).

main(Arguments) :- keep(Arguments).

keep(_).
