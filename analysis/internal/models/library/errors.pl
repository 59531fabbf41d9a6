% models: error debug prolog_stack

type_error(_, _) := fail.
domain_error(_, _) := fail.
existence_error(_, _) := fail.
existence_error(_, _, _) := fail.
permission_error(_, _, _) := fail.
instantiation_error(_) := fail.
uninstantiation_error(_) := fail.
representation_error(_) := fail.
resource_error(_) := fail.
syntax_error(_) := fail.

must_be(var, X) := is_var(X).
must_be(T, X) := by_type(T, needs_ground(X), needs(X), true, user_type(T, X)), has_shape_of(T, X).
is_of_type(var, X) := is_var(X).
is_of_type(T, X) := by_type(T, is_ground(X), is_nonvar(X), true, user_type(T, X)), has_shape_of(T, X).

user_type(T, X) := unknown(T-X), hook(has_type/2).

% by_type(Type, Ground, Bound, Any, Other) picks a goal by what the values of a type are.
by_type(atom, G, _, _, _) := G.
by_type(atomic, G, _, _, _) := G.
by_type(between(_, _), G, _, _, _) := G.
by_type(boolean, G, _, _, _) := G.
by_type(bool, G, _, _, _) := G.
by_type(char, G, _, _, _) := G.
by_type(chars, G, _, _, _) := G.
by_type(code, G, _, _, _) := G.
by_type(codes, G, _, _, _) := G.
by_type(constant, G, _, _, _) := G.
by_type(float, G, _, _, _) := G.
by_type(ground, G, _, _, _) := G.
by_type(integer, G, _, _, _) := G.
by_type(negative_integer, G, _, _, _) := G.
by_type(nonneg, G, _, _, _) := G.
by_type(number, G, _, _, _) := G.
by_type(positive_integer, G, _, _, _) := G.
by_type(rational, G, _, _, _) := G.
by_type(stream, G, _, _, _) := G.
by_type(string, G, _, _, _) := G.
by_type(symbol, G, _, _, _) := G.
by_type(text, G, _, _, _) := G.
by_type(oneof(_), _, B, _, _) := B.
by_type(callable, _, B, _, _) := B.
by_type(compound, _, B, _, _) := B.
by_type(dict, _, B, _, _) := B.
by_type(list, _, B, _, _) := B.
by_type(nonvar, _, B, _, _) := B.
by_type(pair, _, B, _, _) := B.
by_type(proper_list, _, B, _, _) := B.
by_type(list(T), G, B, _, O) := by_type(T, G, B, B, O).
by_type(acyclic, _, _, A, _) := A.
by_type(any, _, _, A, _) := A.
by_type(list_or_partial_list, _, _, A, _) := A.
by_type(var, _, _, A, _) := A.
by_type(_, _, _, _, O) := O.

has_shape_of(atom, X) := gives(X, atom).
has_shape_of(atomic, X) := gives(X, atomic).
has_shape_of(between(_, _), X) := gives(X, number).
has_shape_of(boolean, X) := gives(X, (true ; false)).
has_shape_of(char, X) := gives(X, atom).
has_shape_of(chars, X) := gives(X, list(atom)).
has_shape_of(code, X) := gives(X, integer).
has_shape_of(codes, X) := gives(X, list(integer)).
has_shape_of(float, X) := gives(X, float).
has_shape_of(integer, X) := gives(X, integer).
has_shape_of(negative_integer, X) := gives(X, integer).
has_shape_of(nonneg, X) := gives(X, integer).
has_shape_of(number, X) := gives(X, number).
has_shape_of(positive_integer, X) := gives(X, integer).
has_shape_of(string, X) := gives(X, string).
has_shape_of(pair, X) := signature([X], [-(any-any)]).
has_shape_of(oneof(L), X) := signature([L, X], [+elements(E), -E]).
has_shape_of(list, X) := signature([X], [-list]).
has_shape_of(proper_list, X) := signature([X], [-list]).
has_shape_of(list(atom), X) := gives(X, list(atom)).
has_shape_of(list(integer), X) := gives(X, list(integer)).
has_shape_of(list(number), X) := gives(X, list(number)).
has_shape_of(list(_), X) := signature([X], [-list]).
has_shape_of(_, _) := true.

% Optimised code leaves these out, so nothing is learnt from them.
assertion(G) := undo(catching(G)), hook(any).
debug(_, F, Args) := formats(F, Args), hook(any).
debug(_) := hook(any).
nodebug(_) := hook(any).
debugging(Topic) := anything(Topic).
debugging(Topic, out) := anything(Topic).

backtrace(Depth) := fresh(Depth), prints_messages.
