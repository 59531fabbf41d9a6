% models: clpfd dif when
% A constraint may bind or alias its variables whenever one of them is bound.

% A disequality only ever makes a unification fail.
dif(_, _) := true.
when(Condition, G) := needs(Condition), suspends(Condition-G), undo(later(G)).

'#='(A, B) := equates(A, B).
'#\\='(A, B) := static(var(A), static(var(B), constrains(A-B), orders_values(A, B)), orders_values(A, B)).
'#<'(A, B) := orders_values(A, B).
'#>'(A, B) := orders_values(A, B).
'#=<'(A, B) := orders_values(A, B).
'#>='(A, B) := orders_values(A, B).
'#<==>'(A, B) := suspends(A-B).
'#==>'(A, B) := suspends(A-B).
'#<=='(A, B) := suspends(A-B).
'#/\\'(A, B) := suspends(A-B).
'#\\/'(A, B) := suspends(A-B).
'#\\'(A, B) := suspends(A-B).
'#\\'(A) := suspends(A).
in(X, in) := constrains(X).
ins(Xs, in) := needs(Xs), constrains(Xs).
ins(-list, _) :: holds.
in_set(X, Set) := suspends(X-Set).
all_different(Xs) := needs(Xs), constrains(Xs).
all_distinct(Xs) := needs(Xs), constrains(Xs).
sum(Xs, in, Total) := needs(Xs), suspends(Xs-Total).
scalar_product(in, Xs, in, Total) := needs(Xs), suspends(Xs-Total).
element(I, Xs, X) := needs(Xs), suspends(I-Xs-X).
tuples_in(Tuples, in) := needs(Tuples), suspends(Tuples).
global_cardinality(Xs, Counts) := needs(Xs), suspends(Xs-Counts).
global_cardinality(Xs, Counts, Options) := needs(Xs), suspends(Xs-Counts-Options).
circuit(Xs) := needs(Xs), suspends(Xs).
chain(Xs, in) := needs(Xs), suspends(Xs).
lex_chain(Lists) := needs(Lists), suspends(Lists).
cumulative(Tasks) := needs(Tasks), suspends(Tasks).
cumulative(Tasks, Options) := needs(Tasks), suspends(Tasks-Options).
serialized(Starts, in) := suspends(Starts).
disjoint2(Rectangles) := needs(Rectangles), suspends(Rectangles).
automaton(Xs, Nodes, Arcs) := suspends(Xs-Nodes-Arcs).
zcompare(Order, A, B) := suspends(Order-A-B).

indomain(X) := label([X]).
indomain(-integer) :: holds.
label(Xs) := needs(Xs), grounds(Xs).
label(-list(integer)) :: holds.
labeling(Options, Xs) := needs(Options), label(Xs), suspends(Options).
labeling(_, -list(integer)) :: holds.

fd_var(X) := is_var(X).
fd_inf(_, out) := true.
fd_sup(_, out) := true.
fd_size(_, out) := true.
fd_dom(_, out) := true.
fd_degree(_, out) := true.
transpose(Rows, Columns) := fresh(Rows), holds_all(Rows, Columns).
