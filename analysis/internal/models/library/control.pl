% models: system
% Control. Conjunction, disjunction, negation, cut and call/N are part of lowering.

true := exactly(true).
fail := fail.
false := fail.
repeat := true.
halt := fail.
halt(in) := fail.
abort := fail.
throw(Ball) := stores(ball, ball, Ball), fail.
not(G) := \+ call(G).
once(G) := ( call(G) -> true ).
ignore(G) := ( call(G) -> true ; true ).
forall(C, A) := undo((call(C), undo(A))).
apply(G, []) := call(G).
apply(G, [A]) := call(G, A).
apply(G, [A, B]) := call(G, A, B).
apply(G, Args) := unknown(G-Args), any_goal.
'$'(G) := call(G).
'$' := true.
notrace(G) := once(G).
notrace := true.
trace := true.
tracing := true.
sig_atomic(G) := once(G).
snapshot(G) := once(G).
transaction(G) := once(G).
call_with_depth_limit(G, in, out) := ( call(G) ; true ).
call_with_inference_limit(G, in, out) := ( call(G) ; true ).
phrase(G, L) := grammar(G, L, []).
phrase(_, +([] ; [any|any])) :: required.
phrase(G, L, Rest) := grammar(G, L, Rest).
phrase(_, +([] ; [any|any]), +([] ; [any|any])) :: required.
call_dcg(G, S0, S) := grammar(G, S0, S).
initialization(G) := undo(G).
initialization(G, in) := ( call(G) ; true ).
at_halt(G) := undo(G).

% The ball is a copy. A cleanup may run at any later time, and its bindings stay.
catch(G, Ball, Recovery) := ( catching(G) ; resumed(G), caught(Ball), call(Recovery) ).
catch_with_backtrace(G, Ball, Recovery) := catch(G, Ball, Recovery).
caught(Ball) :=
    (   fetches(ball, ball, Ball)
    ;   anything(Raised),
        signature([Raised], [-(error(any, any) ; unwind(ground) ; time_limit_exceeded(any) ; time_limit_exceeded ;
                               inference_limit_exceeded ; '$aborted')]),
        unify(Ball, Raised)
    ).
setup_call_cleanup(Setup, G, Cleanup) := call(Setup), undo(later(Cleanup)), call(G), suspends(Cleanup).
setup_call_catcher_cleanup(Setup, G, Why, Cleanup) :=
    call(Setup), undo((unknown(Why-Cleanup), later(Cleanup))), call(G), suspends(Why-Cleanup).
call_cleanup(G, Cleanup) := setup_call_cleanup(true, G, Cleanup).
call_cleanup(G, Why, Cleanup) := setup_call_catcher_cleanup(true, G, Why, Cleanup).

findall(T, G, L) := solutions(T, G, L).
findall(T, G, L, Tail) :=
    solutions(T, G, S), holds_all(S-Tail, L), signature([S, Tail, L], [+list(E), +list(E), -list(E)]).
findnsols(in, T, G, L) := solutions(T, G, L).
findnsols(_, _, _, -list) :: holds.
findnsols(in, T, G, L, Tail) := findall(T, G, L, Tail).
bagof(T, G, L) := grouped_solutions(T, G, L).
bagof(_, _, -[any|list]) :: holds.
setof(T, G, L) := grouped_solutions(T, G, L).
setof(_, _, -[any|list]) :: holds.

% Between a shift and its resumption, other code may bind the goal and the ball.
reset(G, Ball, Rest) := suspends(G-Ball-Rest), ( call(G) ; true ), recalls(Ball).
shift(Ball) :=
    pauses,
    recalls(Ball),
    note('The hints after this hold if the continuation is called at most once, or again only after backtracking.').
shift_for_copy(Ball) := shift(Ball).
call_continuation(Frames) := recalls(Frames).

% Under the well-founded semantics a goal and its negation may both succeed.
tnot(G) := undo(G).
not_exists(G) := undo(G).
undefined := true.
abolish_all_tables := true.
abolish_private_tables := true.
abolish_module_tables(in) := true.
abolish_table_subgoals(_) := true.

freeze(V, G) := suspends(V-G), undo(later(G)).
frozen(V, G) := attributes(V, G), hook(attribute_goals/3), makes_names.
attvar(V) := is_var(V).
put_attr(V, in, Value) := attaches(V, Value).
put_attrs(V, Values) := attaches(V, Values).
get_attr(V, dif, Value) := attributes(V, Value).
get_attr(V, _, Value) := is_var(V), suspends(V), recalls(Value).
get_attrs(V, Values) := is_var(V), attributes(V, Values).
del_attr(_, _) := true.
del_attrs(_) := true.
term_attvars(T, Vs) := ( is_ground(T) -> grounds(Vs) ; attributes(T, Vs) ).
call_residue_vars(G, Vs) := call(G), attributes(G, Vs).
copy_term(T, Copy, Goals) :=
    copy(T, C), ( is_ground(C) -> grounds(Gs) ; reads(C-Gs), hook(attribute_goals/3) ), unify(Copy-Goals, C-Gs).

attaches(V, Value) :=
    is_var(V), suspends(V-Value),
    hook(attr_unify_hook/2), hook(attribute_goals/3), hook(attr_portray_hook/2), hook(project_attributes/2).

attributes(T, Value) :=
    suspends(T), recalls(Value),
    note('The result may also hold variables that only dif/2 links to this term, which the hints do not show.').
