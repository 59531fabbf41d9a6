:- use_module(library(http/html_write)).
:- use_module(library(http/json)).
:- use_module(library(memfile)).
:- use_module(library(ugraphs)).

nested(X, S0, S) :- X = f(Y, Y), html(b(a), S0, S).
first_code(C, Rest, [C|Rest], []) :- true.
table_file(File) :- tmp_file_stream(text, File, S), format(S, "a,1~n", []), close(S).
memory(File) :- atom_to_memory_file(a, File).
graph(A, B, Graph) :- Graph = [f(A)-[g(B)], g(B)-[]].

html(p([class(a)], [b, \nested(A)]), L, R).  passed(\nested(A), Part) => html(p(Part), L, R).  html(p(a), L, []).
reply_html_page(title(a), p(\nested(A))).  reply_html_page(default, title(a), p(a)).
html(p(a), Tokens, []) => print_html(Tokens).  html(p(a), Tokens, []), writing(Out) => print_html(Out, Tokens).
open_string("{\"a\": [1, {}]}", In) => json_read(In, T).  open_string("{\"a\": [1, {}]}", In) => json_read_dict(In, D).
open_string("{\"a\": [1, {}]}", In) => json_read_dict(In, D, [value_string_as(atom)]).
writing(Out) => json_write(Out, json([a = 1])).  writing(Out) => json_write_dict(Out, T{a: 1}).
writing(Out) => json_write_dict(Out, T{a: 1}, [width(0)]).

text_file(File) => phrase_from_file(first_code(C, R), File).  text_file(File) => phrase_from_file(first_code(C, R), File, []).
text_file(File), open(File, read, In) => phrase_from_stream(first_code(C, R), In).
table_file(File) => csv_read_file(File, L).  table_file(File) => csv_read_file(File, L, [functor(f)]).
text_file(File) => csv_write_file(File, [row(a, 1)]).  from_input => readln(L).
new_memory_file(F).  memory(File) => free_memory_file(File).  fixed(atom_to_memory_file(a, F)).
memory(File) => open_memory_file(File, read, S).  memory(File) => open_memory_file(File, read, S, [free_on_close(true)]).
memory(File) => memory_file_to_atom(File, A).  memory(File) => memory_file_to_codes(File, L).
memory(File) => memory_file_to_string(File, S).  uuid(U).  sha_hash(a, H, []).  hash_atom([1], A).

vertices_edges_to_ugraph([A], [B-C], G).  graph(A, B, Graph) => vertices(Graph, L).  graph(A, B, Graph) => edges(Graph, L).
graph(A, B, Graph) => add_vertices(Graph, [C], G).  graph(A, B, Graph) => del_vertices(Graph, [g(B)], G).
graph(A, B, Graph) => add_edges(Graph, [C-D], G).  graph(A, B, Graph) => del_edges(Graph, [f(A)-g(B)], G).
graph(A, B, Graph) => neighbours(f(A), Graph, L).  graph(A, B, Graph) => neighbors(f(A), Graph, L).
graph(A, B, Graph) => reachable(f(A), Graph, L).  graph(A, B, Graph) => transitive_closure(Graph, G).
graph(A, B, Graph) => transpose_ugraph(Graph, G).  graph(A, B, Graph) => top_sort(Graph, L).
