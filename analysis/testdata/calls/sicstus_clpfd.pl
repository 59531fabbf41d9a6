:- use_module(library(dialect/sicstus4/clpfd)).

domain([A, B], 1, 2).  domain([A], 1, 1).
