% Goals that stop and go on later: continuations, engines, and code that runs while a file loads.
top :- continued, copied, engine, loading.

continued :-
    reset(producer(X), Ball, Rest),
    Ball = got(Y, Z),
    X = Y,
    Z = f(Y, Y),
    call(Rest),
    keep(X-Y-Z).
producer(X) :- Local = f(Own), shift(got(A, B)), keep(X-A-B-Local-Own).

copied :- reset((shift_for_copy(got(X)), keep(X)), got(Y), Rest), Y = f(Z, Z), call(Rest).

engine :-
    engine_create(_, worker, Engine),
    engine_post(Engine, f(X, X), Reply),            %= free(X) indep(X,Reply)
    keep(X-Reply).
worker :- engine_fetch(Term), engine_yield(Term-Term), keep(Term).

:- dynamic hook_on/0.
loading :-
    open_string("marked(X, X).", In),
    setup_call_cleanup(assertz(hook_on), load_files(shlin_text, [stream(In)]), retractall(hook_on)).
term_expansion(marked(X, Y), []) :-
    hook_on,
    source_location(File, Line),                    %= ground(File) ground(Line)
    prolog_load_context(variable_names, Names),
    prolog_load_context(term, Term),
    prolog_load_context(module, Module),            %= ground(Module)
    compile_aux_clauses([]),
    keep(X-Y-Names-Term-Module-File-Line).

:- initialization(loaded(X, X)).
loaded(X, Y) :- X = f(_), keep(Y).

keep(_).
