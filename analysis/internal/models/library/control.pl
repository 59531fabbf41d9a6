% models: system
% Control. Conjunction, disjunction, negation, cut and call/N are part of lowering.

true := true.
otherwise := true.
fail := fail.
false := fail.
repeat := true.
halt := fail.
halt(in) := fail.
throw(_) := fail.
not(G) := \+ call(G).
once(G) := ( call(G) -> true ).
ignore(G) := ( call(G) -> true ; true ).
forall(C, A) := undo((call(C), undo(A))).
'^'(_, G) := call(G).
'$'(G) := call(G).
'$' := true.
catch(G, Ball, Recovery) := ( catching(G) ; anything(Ball), call(Recovery) ).
setup_call_cleanup(Setup, G, Cleanup) := call(Setup), undo(later(Cleanup)), call(G), suspends(Cleanup).
call_cleanup(G, Cleanup) := setup_call_cleanup(true, G, Cleanup).
findall(T, G, L) := solutions(T, G, L).
findall(T, G, L, Tail) := solutions(T, G, S), ( unify(L, Tail) ; holds_all(S-Tail, L) ).
bagof(T, G, L) := grouped_solutions(T, G, L).
setof(T, G, L) := grouped_solutions(T, G, L).
phrase(G, L) := grammar(G, L, []).
phrase(G, L, Rest) := grammar(G, L, Rest).
freeze(V, G) := suspends(V-G), undo(later(G)).
abolish_all_tables := true.
initialization(G) := undo(call(G)).
initialization(G, _) := undo(call(G)).
