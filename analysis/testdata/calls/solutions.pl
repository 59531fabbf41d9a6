aggregate_all(count, either(A, B), N).  aggregate_all(sum(A), member(A, [1, 2]), N).  aggregate_all(bag(A-B), either(A, B), L).
aggregate_all(set(B), either(A, B), L).  aggregate_all(max(A), member(A, [1, 2]), N).  aggregate_all(min(A + 1), fail, N).
aggregate_all(max(A, W), member(A-W, [1-B, 2-f(C, C)]), R).  aggregate_all(r(count, bag(B)), either(A, B), R).
aggregate_all(count, A, either(A, B), N).  aggregate_all(sum(A), B, member(A-B, [1-C]), N).
aggregate_all(bag(B), A, either(A, B), L).
aggregate(count, linked(A, B, C), N).  aggregate(sum(A), member(A-B, [1-C, 2-C]), N).  aggregate(bag(A), C^linked(A, B, C), L).
aggregate(max(A, W), member(A-W, [1-B, 2-f(C, C)]), R).  aggregate(count, A, linked(A, B, C), N).
aggregate(sum(A), B, member(A-B, [1-C, 2-C]), N).  aggregate(bag(A), B, linked(A, B, C), L).
foreach(member(A, [f(B), C]), either(A, D)).  foreach(member(A, [1, 2]), linked(B, C, A)).  foreach(fail, equal(A, a)).
limit(1, either(A, B)).  offset(1, either(A, B)).  call_nth(either(A, B), N).  distinct(either(A, B)).
distinct(A, either(A, B)).  reduced(either(A, B)).  order_by([asc(B)], either(A, B)).  group_by(B, A, linked(A, B, C), L).
group_by(A, A-B, member(A-B, [1-2]), L).

type_error(a, A).  domain_error(a, A).  existence_error(a, A).  existence_error(a, A, B).  permission_error(a, b, A).
instantiation_error(A).  uninstantiation_error(A).  representation_error(a).  resource_error(a).  syntax_error(a).
must_be(var, A).  must_be(atom, a).  must_be(atomic, a).  must_be(between(1, 2), 1).  must_be(boolean, true).
must_be(char, a).  must_be(chars, [a, b]).  must_be(code, 1).  must_be(codes, `ab`).  must_be(constant, a).
must_be(float, 1.0).  must_be(ground, f(a)).  must_be(integer, 1).  must_be(negative_integer, -1).  must_be(nonneg, 1).
must_be(number, 1).  must_be(positive_integer, 1).  must_be(rational, 1).  must_be(stream, user_input).  must_be(string, "a").
must_be(symbol, a).  must_be(text, [a, b]).  must_be(oneof([f(a)]), f(A)).  must_be(callable, f(A)).  must_be(compound, f(A)).
must_be(dict, T{}).  must_be(list, [A]).  must_be(nonvar, f(A)).  must_be(pair, A-B).  must_be(proper_list, [A]).
must_be(list(integer), [1, 2]).  must_be(list(var), [A]).  must_be(list(list), [[A]]).  must_be(acyclic, f(A)).  must_be(any, A).
must_be(list_or_partial_list, [A|L]).  must_be(encoding, utf8).
is_of_type(var, A).  is_of_type(list(atom), [a, b]).  is_of_type(callable, f(A)).  is_of_type(text, `ab`).
assertion(either(A, B)).  debug(topic, "~w", [A]).  fixed(debug(topic)), nodebug(_).  nodebug(topic(A)).
debug(shown(f(A, A))) => debugging(shown(B)), nodebug(_).  nodebug(hidden) => debugging(hidden, B).  backtrace(1).

% With other shapes than any.
aggregate_all(max(A), member(A, [a, b]), N).  aggregate_all(max(A), member(A, [1 + 1, 3]), N).  aggregate_all(sum(A), member(A, [1, 2.5]), N).
aggregate_all(min(A, W), member(A-W, [1-a, 2-b]), R).  aggregate_all(max(A, W), member(A-W, [a-1, b-2]), R).
aggregate_all(set(B), A, member(A-B, [1-a]), L).  aggregate(set(A), member(A, [a, 1]), L).
aggregate(min(A, W), member(A-W, [1 + 1-a, 3-b]), R).  must_be(list(number), [1.5]).  must_be(oneof([a, b]), a).
