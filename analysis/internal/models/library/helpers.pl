% models: system
% Phrases that several files use. No program can call them.

% A partial list may be completed with new variables.
completes([_]) := true.
completes([_, _]) := true.
completes([_, _, _]) := true.
completes([_, _, _, _]) := true.
completes([_|T]) := static(ground(T), true, fresh(T)).
completes(L) := static(ground(L), true, fresh(L)).

% Binds T to a ground term of a shape.
gives(T, Shape) := grounds(T), signature([T], [-Shape]).

% L is some ground elements of a shape, and then Tail.
prepends(Shape, Tail, L) := holds_all(Tail, L), signature([Tail, L], [+list(E), -list(E ; Shape)]).

needs_either(A, B) := ( needs(A) ; needs(B) ).

% Enumerates names, unless T is given.
finds_names(T) := ( is_ground(T) -> true ; grounds(T), makes_names ).

% Parses T, or fetches it from a clause.
reads(T) := unknown(T), makes_names.

any_goal := undo(later(_)).

% The option of that name, if it is in the list, holds a goal.
option_goal(Options, Name) :=
    static(ground(Options), static(spells(Options, Name), mentions(Options), true), runs_goal_if(Name)).

% The first argument of format/3 or with_output_to/2 gets the text.
sink(atom(A)) := gives(A, atom), makes_names.
sink(string(S)) := gives(S, string).
sink(codes(Cs)) := gives(Cs, list(integer)).
sink(chars(Cs)) := gives(Cs, list(atom)), makes_names.
sink(codes(Cs, Tail)) := prepends(integer, Tail, Cs).
sink(chars(Cs, Tail)) := prepends(atom, Tail, Cs), makes_names.
sink(S) := needs(S), ( is_ground(S) -> true ; reads(S) ).

% What ~p, ~W and ~@ call. Their bindings are undone.
formats(F, Args) :=
    hook(portray/1),
    static(atomic(F),
           ( static(spells(F, '~@'), may_call_items(Args), true),
             static(spells(F, '~W'), runs_goal_if(portray_goal), true) ),
           ( static(spells(F, '@'), may_call_items(Args), runs_goal_if('~@')),
             runs_goal_if(portray_goal) )).

may_call_items(_:[]) := true.
may_call_items(M:[G|Gs]) := static(var(G), any_goal, undo(later(M:G))), may_call_items(M:Gs).
may_call_items(M:G) := static(var(G), any_goal, undo(later(M:G))).
may_call_items(_) := any_goal.

prints_messages := hook(any), runs_goal_if('~@').
