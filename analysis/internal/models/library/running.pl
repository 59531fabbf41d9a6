% models: statistics time thread broadcast prolog_wrap
% Libraries that run a goal for the caller.

time(G) := call(G), prints_messages.
call_time(G, Usage) := call(G), grounds(Usage).
statistics := prints_messages.
call_with_time_limit(in, G) := once(G).
alarm(in, G, out) := undo(G).
alarm(in, G, out, bound) := undo(G).
remove_alarm(in) := true.
concurrent_forall(C, A) := forall(C, A).

% The body stands in for the predicate, and may call it with other arguments.
wrap_predicate(H, in, Wrapped, Body) := declares_dynamic(H), stores_anything(clause), unknown(H-Wrapped), mentions(H-Body), any_goal.

% A listener is stored as a copy, and runs when a message unifies with its template.
listen(Template, G) := unknown(Template-G), undo(later(G)).
listen(Who, Template, G) := listen(Who-Template, G).
unlisten(_) := true.
unlisten(_, _) := true.
broadcast(_) := true.
broadcast_request(T) := unknown(T).
