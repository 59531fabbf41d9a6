% models: aggregate solution_sequences
% An aggregate is made of parts of the copies of its template.

aggregate_all(count, G, out) := undo(G).
aggregate_all(sum(_), G, out) := undo(G).
aggregate_all(bag(T), G, L) := solutions(T, G, L).
aggregate_all(set(T), G, L) := solutions(T, G, L).
aggregate_all(max(E), G, Max) := extreme(E, G, Max).
aggregate_all(min(E), G, Min) := extreme(E, G, Min).
aggregate_all(T, G, R) :=
    needs(T), template(T), fresh(R), static(var(T), extreme(T, G, R), ( solutions(T, G, L), holds_some(L, R) )).
aggregate_all(count, _, G, out) := undo(G).
aggregate_all(sum(_), _, G, out) := undo(G).
aggregate_all(T, _, G, R) := template(T), solutions(T, G, L), holds_some(L, R).

% An unbound part of a template is taken for a sum.
template(bag(_)) := true.
template(set(_)) := true.
template(max(_)) := true.
template(min(_)) := true.
template(max(_, _)) := true.
template(min(_, _)) := true.
template(T) := fresh(T).

% Without a solution, SWI-Prolog 9.0 returns the expression itself.
extreme(E, G, R) := ( solutions(E, G, L), holds_some(L, R) ; ( is_nonvar(E) ; is_nonvar(R) ), holds_some(E, R) ).

aggregate(count, G, out) := grouped_solutions([], G, _).
aggregate(sum(E), G, out) := grouped_solutions(E, G, _).
aggregate(T, G, R) := template(T), grouped_solutions(T, G, L), holds_some(L, R).
aggregate(count, D, G, out) := grouped_solutions(D, G, _).
aggregate(sum(E), D, G, out) := grouped_solutions(D-E, G, _).
aggregate(T, D, G, R) := template(T), grouped_solutions(D-T, G, L), holds_some(L, R).

% The goal runs once for each solution, and keeps the bindings of its own variables.
foreach(Generator, G) := solutions(G, Generator, L), undo((holds_some(L, G), later(G))), unknown(G).

limit(in, G) := call(G).
offset(in, G) := call(G).
call_nth(G, out) := call(G).
distinct(G) := call(G).
distinct(_, G) := call(G).
reduced(G) := call(G).
order_by(bound, G) := call(G).
group_by(By, T, G, Bag) := solutions(By-T, G, L), unknown(L), holds_any(L, Key-Bag), holds_some(By, Key).
