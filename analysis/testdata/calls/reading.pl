:- use_module(library(settings)).
:- use_module(library(uri)).
:- setting(size, any, f(a), "An example").

reading(In) => read_line_to_string(In, S).  reading(In) => read_line_to_codes(In, L).  reading(In) => read_line_to_codes(In, L, T).
reading_nothing(In) => read_line_to_codes(In, L, T).  reading(In) => read_stream_to_codes(In, L).
reading(In) => read_stream_to_codes(In, L, T).  text_file(File) => read_file_to_string(File, S, [encoding(utf8)]).
text_file(File) => read_file_to_codes(File, L, []).  text_file(File) => read_file_to_codes(File, L, [tail(T)]).
text_file(File) => read_file_to_terms(File, L, [tail(T)]).
string_lines("a\nb", L).  string_lines(S, ["a"]).  dedent_lines(" a", S, [tab(8)]).  indent_lines(" ", "a", S).
format_to_codes("~w", [A], L).  format_to_chars("~w", [A], L).  write_to_codes(f(A), L).  read_from_codes(`f(X, X)`, T).
read_from_chars(`f(X, X)`, T).  read_term_from_chars(`f(X, X).`, T, [variables(L)]).  open_codes_stream(`a`, S).
with_output_to_codes(either(A, B), L).
portray_clause(f(A, A, B)).  writing(Out) => portray_clause(Out, f(A, A)).
writing(Out) => portray_clause(Out, f(A, A), [variable_names(['X' = A])]).  fixed(listing(passed/2)).
print_term(f(A, A), [right_margin(40)]).  ansi_format([bold], "~w", [A]).
directory_file_path(a, b, F).  directory_file_path(D, F, 'a/b').  
new_folder(Folder), directory_file_path(Folder, a, Sub), make_directory(Sub) => directory_member(Folder, F, [hidden(true)]).
relative_file_name('/a/b', '/a/c', F).  tmp_file(folder, Folder) => make_directory_path(Folder).
text_file(From), text_file(To) => copy_file(From, To).  new_folder(Folder) => fixed(delete_directory_and_contents(Folder)).
text_file(File) => chmod(File, +r).  gensym(a, A).  reset_gensym.  reset_gensym(a).
is_alnum(C).  is_alpha(C).  is_digit(C).  is_lower(C).  is_upper(C).  is_space(C).  is_white(C).  is_punct(C).
to_lower(0'A, C).  to_upper(0'a, C).
uri_components('a:b', C).  uri_components(U, uri_components(a, A, b, B, C)).  uri_authority_components('a:1', C).
uri_data(F, uri_components(a, A, b, B, C), V).  uri_authority_data(F, uri_authority(A, B, a, 1), V).
uri_query_components('a=b', L).  uri_query_components(Q, [a = b]).  uri_encoded(path, 'a b', E).  uri_file_name(U, '/a').
uri_is_global('file:///a').  uri_normalized('a:/b/../c', U).  uri_resolve(a, 'file:///b', U).  base64(a, B).
parse_time('2000-01-01', T).
setting(size, V).  set_setting(size, f(a)).
read_term_from_codes(`f(X, X).`, T, [variables(L)]).  write_to_chars(f(A), L).  open_chars_stream(`a`, S).
with_output_to_chars(either(A, B), L).  reading_nothing(In) => read_line_to_codes(In, L).  reading_nothing(In) => read_line_to_string(In, S).
uri_data(path, uri_components(a, A, b, B, C), V, N).  uri_normalized(a, 'file:///b', U).  iri_normalized('a:/b/../c', U).
day_of_the_week(date(2000, 1, 1), N).  is_csym(C).  is_csymf(C).  is_endline(C).  is_graph(C).  upper_lower(0'A, C).
