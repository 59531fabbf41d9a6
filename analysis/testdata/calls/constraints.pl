:- use_module(library(clpfd)).

dif(f(A, B), f(C, D)), A = C.  when(nonvar(A), either(B, C)), D = f(B), A = a.  when(?=(A, B), equal(C, D)), A = B.

#=(A, B + C), C = 0.  #\=(A, B).  #<(A, B).  #>(A, B).  #=<(A, B), #=<(B, A).  #>=(A, B).
#<==>(#=(A, B), C), C = 1.  #==>(C, #=(A, B)), C = 1.  #<==(#=(A, B), C).  #/\(A, B).  #\/(A, B).  #\(A, B).  #\(A).
in(A, ..(1, 2)), #\=(A, 1).  ins([A, B], ..(1, 1)).  range_to_fdset(..(1, 1), Set) => in_set(A, Set).
all_different([A, B]).  all_distinct([A, B]).  sum([A, B], #=, C), B = 0.  scalar_product([1, 2], [A, B], #=, C), B = 0.
element(I, [A, B], C), I = 1.  tuples_in([[A, B]], [[1, 2]]).  global_cardinality([A, B], [1-N]).
global_cardinality([A, B], [1-N], [consistency(value)]).  circuit([A, B]).  chain([A, B], #=).  lex_chain([[A], [B]]).
in(S, ..(0, 1)) => cumulative([task(S, 1, E, 1, A)]).  in(S, ..(0, 1)) => cumulative([task(S, 1, E, 1, A)], [limit(1)]).
serialized([A, B], [1, 1]).  disjoint2([r(A, 1, B, 1), r(C, 1, D, 1)]).
automaton([A], [source(a), sink(b)], [arc(a, 1, b)]).  zcompare(O, A, B), O = (=).
in(A, ..(1, 2)) => indomain(A).  ins([A, B], ..(1, 2)), #=(C, A + B) => label([A, B]).
ins([A, B], ..(1, 2)) => labeling([min(A + B)], [A, B]).
in(A, ..(1, 2)) => fd_var(A).  fd_inf(A, N).  fd_sup(A, N).  fd_size(A, N).  in(A, ..(1, 2)) => fd_dom(A, D).
in(A, ..(1, 2)) => fd_degree(A, N).  transpose([[A, B], [C, D]], L).
sum([1, 2], #=, C).  sum([A, 2], #=, 3).  sum([1, 2], #<, C).  scalar_product([1, 2], [3, 4], #=, C).  scalar_product([0], [A], #=, 0).
element(I, [1, 2], C), I = C.  element(I, [1, 2], C).  zcompare(O, 1, 2).  #<==>(#=(1, 2), C).
in(A, ..(1, 2)) => fd_set(A, S).  list_to_fdset([1], S).  list_to_fdset([1], Set) => fdset_to_list(Set, L).  range_to_fdset(..(1, 2), S).
