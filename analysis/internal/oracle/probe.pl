% Runs instrumented programs, and writes what their probes see, one line each:
%
%   program                 the next program starts
%   unloadable              it has errors
%   visit Name/Point Values Values has a list for each variable of the clause: 1 if it
%                           is bound, else 0, and a number for each variable inside it
%   terms Name/Point Terms  Terms has each variable's value as JSON, cut off at a depth
%   goal Outcome            the next goal ended: succeeded, failed, raised or stopped

:- module(probe, [run_all/2, probed//3]).

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(process)).
:- use_module(library(solution_sequences)).
:- use_module(library(time)).

steps_per_beat(2000).
max_beats(20).
max_solutions(6).
max_subterms(200).

run_all(JobFile, ResultFile) :-
    open(ResultFile, write, _, [alias(results), buffer(line)]),
    working_directory(Folder, Folder),
    set_prolog_flag(tmp_dir, Folder),
    set_prolog_flag(debug_on_error, false),
    steps_per_beat(Steps),
    set_prolog_flag(heartbeat, Steps),
    read_file_to_terms(JobFile, Jobs, []),
    forall(member(Job, Jobs), run_program(Job)),
    end.

% halt/1 can deadlock in the clean-up of library(time), so the process ends itself without one.
end :-
    close(results),
    current_prolog_flag(pid, Process),
    process_kill(Process, kill).

run_program(program(Module, File, OccursCheck, Goals)) :-
    format(results, "program~n", []),
    trie_new(Seen),
    retractall(seen(_)),
    assertz(seen(Seen)),
    statistics(errors, Before),
    set_prolog_flag(stack_limit, 256_000_000),
    load_files(Module:File, []),
    garbage_collect,
    trim_stacks,
    set_prolog_flag(stack_limit, 6_000_000), % ends a goal that runs away
    ( statistics(errors, Before) -> true ; format(results, "unloadable~n", []), end ),
    set_random(seed(1)),
    forall(member(Goal, Goals), run_goal(Module:Goal, OccursCheck)),
    abolish_all_tables,
    forall(recorded(_, _, Record), erase(Record)),
    forall(member(Key, [key, box]), nb_delete(Key)), % those of the random programs
    unload_file(File).

:- dynamic seen/1.

:- multifile user:message_hook/3.
user:message_hook(_, warning, _).

run_goal(Goal, OccursCheck) :-
    findall(S, stream_property(S, mode(_)), Streams),
    set_prolog_flag(occurs_check, OccursCheck),
    % A loop of last calls has no beats.
    catch(call_with_time_limit(5, outcome(Goal, Outcome)), _, Outcome = stopped),
    nb_setval(probe_running, false),
    set_prolog_flag(occurs_check, false),
    set_input(user_input),
    set_output(user_output),
    forall(( stream_property(S, mode(_)), \+ memberchk(S, Streams) ), close(S, [force(true)])),
    format(results, "goal ~w~n", [Outcome]).

outcome(Goal, Outcome) :-
    max_solutions(Solutions),
    State = state(failed),
    set_flag(probe_beats, 0),
    catch(( nb_setval(probe_running, true), forall(limit(Solutions, Goal), nb_setarg(1, State, succeeded)) ), Ball,
          nb_setval(probe_running, false)),
    nb_setval(probe_running, false),
    arg(1, State, SoFar),
    (   ( SoFar == succeeded ; var(Ball) ) -> Outcome = SoFar
    ;   is_overdue -> Outcome = stopped
    ;   Outcome = raised
    ).

% The limit is on steps, so that runs can be repeated, and spares a library that is being loaded.
% A program may catch the exception, so every later beat and probe raises another.
:- multifile prolog:heartbeat/0.
prolog:heartbeat :-
    (   nb_current(probe_running, true), \+ prolog_load_context(source, _)
    ->  flag(probe_beats, N, N + 1), stop_if_overdue
    ;   true
    ).

is_overdue :- get_flag(probe_beats, N), max_beats(Max), N > Max.

stop_if_overdue :- ( is_overdue -> throw(out_of_steps) ; true ).

at(Point, Terms) :-
    stop_if_overdue,
    \+ \+ sig_atomic(record(Point, Terms)).

% A probe in braces would put off the unification of the rest of the list, and so change the run.
:- meta_predicate probed(0, //, 0, ?, ?).
probed(Before, Nonterminal, After, S0, S) :- call(Before), call_dcg(Nonterminal, S0, S), call(After).

record(Point, Terms) :-
    copy_term_nat(Terms, Copy),
    values(Copy, Values),
    term_variables(Values, Variables),
    number_from(Variables, 1),
    seen(Seen),
    ( trie_insert(Seen, Point-Values) -> format(results, "visit ~w ~w~n", [Point, Values]) ; true ),
    maplist(outline(5, 8), Copy, Outlines),
    ( trie_insert(Seen, Point+Outlines) -> format(results, "terms ~w ~w~n", [Point, Outlines]) ; true ).

outline(Depth, Cells, T, {'"Kind"':Quoted, '"Ground"':Ground, '"Name"':Codes, '"Args"':Outlines}) :-
    ( ground(T) -> Ground = true ; Ground = false ),
    parts(T, Depth, Cells, Kind, Name, Args),
    format(atom(Quoted), '"~w"', [Kind]),
    format(codes(Codes), '~w', [Name]),
    Deeper is Depth - 1,
    (   Name == '[|]', Args = [Head, Tail]
    ->  Fewer is Cells - 1, Outlines = [First, Rest], outline(Deeper, 3, Head, First), outline(Depth, Fewer, Tail, Rest)
    ;   maplist(outline(Deeper, Cells), Args, Outlines)
    ).

parts(T, _, _, variable, '', []) :- var(T), !.
parts(T, _, _, integer, '', []) :- integer(T), !.
parts(T, _, _, float, '', []) :- number(T), !.
parts(T, _, _, string, '', []) :- string(T), !.
parts(T, _, _, atom, T, []) :- ( T == [] ; blob(T, text) ; blob(T, ucs_text) ), !.
parts(T, _, _, blob, '', []) :- atomic(T), !.
parts(_, Depth, Cells, deep, '', []) :- min(Depth, Cells) =< 0, !.
parts(T, _, _, dict, '', [Tag|Values]) :- is_dict(T, Tag), !, dict_pairs(T, _, Pairs), pairs_values(Pairs, Values).
parts(T, _, _, compound, Name, Args) :- compound_name_arguments(T, Name, Args).

number_from([], _).
number_from([N|Ns], N) :- Next is N + 1, number_from(Ns, Next).

values([], []).
values([T|Ts], [Value|Values]) :- value(T, Value), values(Ts, Values).

% A term may be cyclic, so repeats are looked for in its first subterms only.
value(T, [0, T]) :- var(T), !.
value(T, [1]) :- ground(T), !.
value(T, [1|Occurrences]) :-
    max_subterms(Max),
    Queue = [T|Back],
    occurrences(Max, Queue, Back, Met),
    term_variables(Met, Known),
    term_variables(Known-T, All),
    append(Known, Deeper, All),
    append(Met, Deeper, Occurrences).

occurrences(Left, Queue, _, []) :- ( Left == 0 ; var(Queue) ), !.
occurrences(Left, [T|Queue], Back, Met) :-
    (   var(T) -> Met = [T|Later], Back = End
    ;   ground(T) -> Met = Later, Back = End
    ;   compound_name_arguments(T, _, Args), append(Args, End, Back), Met = Later
    ),
    Fewer is Left - 1,
    occurrences(Fewer, Queue, End, Later).
