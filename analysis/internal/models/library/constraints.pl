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
'#<==>'(A, B) := orders_values(A, B).
'#==>'(A, B) := orders_values(A, B).
'#<=='(A, B) := orders_values(A, B).
'#/\\'(A, B) := orders_values(A, B).
'#\\/'(A, B) := orders_values(A, B).
'#\\'(A, B) := orders_values(A, B).
'#\\'(A) := orders_values(A, 0).
in(X, in) := constrains(X).
ins(Xs, in) := needs(Xs), constrains(Xs).
ins(-list, _) :: holds.
in_set(X, Set) := ( is_ground(Set) -> constrains(X) ; suspends(X-Set) ).
all_different(Xs) := needs(Xs), constrains(Xs).
all_different(-list) :: holds.
all_distinct(Xs) := needs(Xs), constrains(Xs).
all_distinct(-list) :: holds.
sum(Xs, '#=', Total) := needs(Xs), equates(Xs, Total).
sum(Xs, out, Total) := needs(Xs), orders_values(Xs, Total).
scalar_product(in, Xs, '#=', Total) := sum(Xs, '#=', Total).
scalar_product(in, Xs, out, Total) := needs(Xs), orders_values(Xs, Total).
element(I, Xs, X) := needs(Xs), ( is_ground(Xs) -> constrains(I-X) ; suspends(I-Xs-X) ).
tuples_in(Tuples, in) := needs(Tuples), suspends(Tuples).
global_cardinality(Xs, Counts) := needs(Xs), suspends(Xs-Counts).
global_cardinality(Xs, Counts, Options) := needs(Xs), suspends(Xs-Counts-Options).
circuit(Xs) := needs(Xs), suspends(Xs).
% Scryer Prolog has the relation first.
chain(A, B) := needs(A), needs(B), suspends(A-B).
lex_chain(Lists) := needs(Lists), suspends(Lists).
cumulative(Tasks) := needs(Tasks), suspends(Tasks).
cumulative(Tasks, Options) := needs(Tasks), suspends(Tasks-Options).
serialized(Starts, in) := suspends(Starts).
disjoint2(Rectangles) := needs(Rectangles), suspends(Rectangles).
automaton(Xs, Nodes, Arcs) := suspends(Xs-Nodes-Arcs).
zcompare(Order, A, B) := ( is_ground(A-B) -> gives(Order, ((<) ; (=) ; (>))) ; suspends(Order-A-B) ).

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
fd_set(_, out) := true.
list_to_fdset(in, out) := true.
fdset_to_list(in, out) := true.
range_to_fdset(in, out) := true.
transpose(Rows, Columns) := fresh(Rows), holds_all(Rows, Columns).
transpose(-list(list), _) :: holds.
transpose(+list(list(E)), -list(list(E))) :: holds.
