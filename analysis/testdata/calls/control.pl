:- table tabled/1.
tabled(f(X, X)) :- true.
yielding(X) :- shift(f(X, Y)), X = g(Y, Y).

true.  fail.  false.  repeat.  throw(f(A)).  not(equal(A, f(B, A, a))).  not(equal(a, b)).
once(either(A, B)).  ignore(either(A, B)).  ignore(equal(a-A, b-B)).  forall(either(A, B), equal(A, C)).
apply(either(A, B), []).  apply(either(A), [B]).  apply(either, [A, B]).  apply(paired, [A, B, C]).
$(equal(A, B)).  $ .  notrace(either(A, B)).  notrace.  sig_atomic(either(A, B)).
snapshot(either(A, B)).  transaction(either(A, B)).
call_with_depth_limit(either(A, B), 10000, R).  call_with_depth_limit(equal(A, a), 0, R).
call_with_inference_limit(either(A, B), 10000, R).
phrase(token(A), L).  phrase((token(A), [B]), L, R).  call_dcg(token(A), L, R).
fixed(initialization(either(A, B), now)).  fixed(at_halt(equal(A, A))).
catch(either(A, B), E, equal(E, C)).  catch((equal(A, f(B, B)), throw(A)), E, either(E, C)).
catch_with_backtrace(throw(f(A, A)), E, either(E, C)).
setup_call_cleanup(equal(A, B), either(B, C), either(C, D)), !.
setup_call_catcher_cleanup(true, equal(A, B), W, either(W, D)).
call_cleanup(either(A, B), equal(B, C)), !.  call_cleanup(equal(A, B), W, equal(W-B, C)).
findall(A-B, either(A, B), L).  findall(A, either(A, B), L, T).  findall(A, fail, L, T).
findnsols(1, A-B, either(A, B), L).  findnsols(2, A-B, either(A, B), L, T).
bagof(A, linked(A, B, C), L).  bagof(A-D, C^linked(A, B, C), L).  setof(A, linked(A, B, C), L).
setof(A, B^member(A-B, [C-D, D-E]), L).

reset(yielding(A), B, K), B = f(C, C), call(K).  reset(equal(A, B), C, K).
call_continuation([]).
tnot(tabled(a)).  not_exists(equal(A-a, B-b)).  undefined.
tabled(A) => abolish_all_tables.  abolish_private_tables.  abolish_module_tables(user).  abolish_table_subgoals(tabled(A)).

freeze(A, either(B, C)), D = f(B), A = a.
call(freeze, A, equal(B, C)) => frozen(A, G).  frozen(f(A), G).
call(freeze, A, true) => attvar(A).  dif(A, a) => attvar(A).
put_attr(A, colour, f(B)).  put_attrs(A, att(colour, f(B), [])).
put_attr(A, colour, f(B, B)) => get_attr(A, colour, V).  put_attr(A, colour, f(B, B)) => get_attrs(A, V).
put_attr(A, colour, B) => del_attr(A, colour).  put_attr(A, colour, B) => del_attrs(A).
call(freeze, A, equal(B, C)), call(freeze, B, true) => term_attvars(f(A, D), L).
call_residue_vars((freeze(A, equal(B, C)), dif(D, E)), L).
call(freeze, A, equal(B, C)) => copy_term(f(A, B), D, G).  dif(A, B) => copy_term(A, D, G).
passed(C^linked(f(A, A), B, C), Goal) => bagof(A, Goal, L).
