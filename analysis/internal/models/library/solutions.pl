% models: aggregate solution_sequences
% An aggregate is made of parts of the copies of its template.

aggregate_all(count, G, N) := undo(G), gives(N, integer).
aggregate_all(sum(E), G, Sum) := solutions(E, G, L), sums(L, Sum).
aggregate_all(bag(T), G, L) := solutions(T, G, L).
aggregate_all(set(T), G, L) := solutions(T, G, L).
aggregate_all(max(E), G, Max) := extreme(E, G, Max).
aggregate_all(min(E), G, Min) := extreme(E, G, Min).
aggregate_all(max(E, W), G, R) := fresh(R), solutions(E-W, G, L), witnessed(L, R, max).
aggregate_all(min(E, W), G, R) := fresh(R), solutions(E-W, G, L), witnessed(L, R, min).
aggregate_all(T, G, R) :=
    needs(T), template(T), fresh(R), static(var(T), any_aggregate(T, G, R), ( solutions(T, G, L), holds_some(L, R) )).
aggregate_all(count, _, G, N) := aggregate_all(count, G, N).
aggregate_all(sum(E), _, G, Sum) := aggregate_all(sum(E), G, Sum).
aggregate_all(bag(T), _, G, L) := solutions(T, G, L).
aggregate_all(set(T), _, G, L) := solutions(T, G, L).
aggregate_all(T, _, G, R) := template(T), solutions(T, G, L), holds_some(L, R).

any_aggregate(T, G, R) := ( solutions(T, G, L), holds_some(L, R) ; holds_some(T, R) ).

% An unbound part of a template is taken for a sum.
template(bag(_)) := true.
template(set(_)) := true.
template(max(_)) := true.
template(min(_)) := true.
template(max(_, _)) := true.
template(min(_, _)) := true.
template(T) := fresh(T).

% Without a solution, SWI-Prolog 9.0 returns the expression itself.
extreme(E, G, R) :=
    (   solutions(E, G, L), holds_some(L, R), signature([L, R], [+list(X), -(X ; number)])
    ;   ( is_nonvar(E) ; is_nonvar(R) ), holds_some(E, R)
    ).

witnessed(L, R, max) := holds_some(L, R), signature([L, R], [+list(X-W), -max((X ; number), W)]).
witnessed(L, R, min) := holds_some(L, R), signature([L, R], [+list(X-W), -min((X ; number), W)]).

sums(L, Sum) := gives(Sum, number), signature([L, Sum], [+list(integer), -integer]).

aggregate(count, G, N) := grouped_solutions([], G, _), gives(N, integer).
aggregate(sum(E), G, Sum) := grouped_solutions(E, G, L), sums(L, Sum).
aggregate(bag(T), G, L) := grouped_solutions(T, G, L).
aggregate(set(T), G, L) := grouped_solutions(T, G, L).
aggregate(max(E, W), G, R) := grouped_solutions(E-W, G, L), witnessed(L, R, max).
aggregate(min(E, W), G, R) := grouped_solutions(E-W, G, L), witnessed(L, R, min).
aggregate(T, G, R) := template(T), grouped_solutions(T, G, L), holds_some(L, R).
aggregate(count, D, G, N) := grouped_solutions(D, G, _), gives(N, integer).
aggregate(sum(E), D, G, Sum) := grouped_solutions(D-E, G, _), gives(Sum, number).
aggregate(T, D, G, R) := template(T), grouped_solutions(D-T, G, L), holds_some(L, R).

% The goal runs once for each solution, and keeps the bindings of its own variables.
foreach(Generator, G) := solutions(G, Generator, L), undo((holds_some(L, G), later(G))), unknown(G).

limit(in, G) := call(G).
offset(in, G) := call(G).
call_nth(G, out) := call(G).
call_nth(_, -integer) :: holds.
distinct(G) := call(G).
distinct(_, G) := call(G).
reduced(G) := call(G).
order_by(bound, G) := call(G).
group_by(By, T, G, Bag) := solutions(By-T, G, L), unknown(L), holds_any(L, Key-Bag), holds_some(By, Key).
group_by(_, _, _, -[any|list]) :: holds.
