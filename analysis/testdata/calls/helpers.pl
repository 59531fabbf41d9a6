% The files of this folder hold calls of the modelled predicates, in the form that
% oracle.Example describes. These clauses are available to all of them.

either(X, f(X, Y, Y)) :- true.
either(X, X) :- true.
equal(X, X) :- true.
doubled(X, f(X, X)) :- true.
paired(X, Y, f(X, Y)) :- true.
triple(X, Y, Z, f(X, Y, Z)) :- true.
quadruple(W, X, Y, Z, f(W, X, Y, Z)) :- true.
quintuple(V, W, X, Y, Z, f(V, W, X, Y, Z)) :- true.
wrapped(f(_)) :- true.
linked(X, X, _) :- true.
linked(_, Y, Y) :- true.
ranked(=, X, X) :- true.
ranked(<, _, _) :- true.
sided(X, Order) :- ( X = f(_), Order = (<) ; Order = (=) ; Order = (>) ).
token(X, [X, X|S], S) :- true.
reading(S) :- open_string("f(X, Y, X). b.\nline\n", S).
reading_nothing(S) :- open_string("", S).
reading_bytes(S) :- text_file(File), open(File, read, S, [type(binary)]).
from_input :- open_string("f(X, Y, X). b.\nline\n", S), set_input(S).
writing(S) :- open_null_stream(S).
writing_bytes(S) :- tmp_file_stream(binary, _, S).
text_file(File) :- tmp_file_stream(text, File, S), format(S, "f(X, Y, X).~n", []), close(S).
new_folder(Folder) :- tmp_file(folder, Folder), make_directory(Folder).
