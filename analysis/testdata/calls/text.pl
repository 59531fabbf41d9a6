atom_codes(ab, L).  atom_codes(A, `ab`).  atom_chars(ab, L).  atom_chars(A, [a, b]).  atom_string(ab, S).
atom_number('1', N).  char_code(a, C).  name(ab, L).  number_chars(12, L).  string_chars("ab", L).
number_codes(N, `12`).  number_string(N, "12").  string_codes(S, `ab`).  string_bytes("ab", L, utf8).
text_to_string([a, b], S).  atom_length(ab, N).  string_length("ab", N).  string_code(1, "ab", C).
get_string_code(1, "ab", C).  atom_concat(a, b, C).  atom_concat(A, B, ab).  string_concat(A, B, "ab").
atomic_concat(a, 1, C).  atomic_list_concat([a, b], A).  atomic_list_concat([a, b], -, A).  atomic_list_concat(L, -, 'a-b').
atomics_to_string([a, b], S).  atomics_to_string([a, b], -, S).  atom_prefix(ab, a).
sub_atom(abc, B, L, A, S).  sub_atom_icasechk(abc, B, b).  sub_string("abc", B, L, A, S).  split_string("a b", " ", "", L).
upcase_atom(a, A).  downcase_atom(a, A).  string_upper("a", S).  string_lower("A", S).
normalize_space(atom(A), " a ").  normalize_space(codes(L, T), " a ").
char_type(a, to_lower(C)).  char_type(C, digit(1)).  code_type(0'a, T).  collation_key(a, K).  wildcard_match("a*", ab).
fixed(char_conversion(a, a)).  current_char_conversion(a, C).

term_to_atom(f(A, B), T).  term_to_atom(f(A, B), 'f(X, X)').  term_string(f(A, B), S).  term_string(T, "f(X, X)").
term_string(f(A), S, [quoted(true)]).  term_string(T, "f(X, X)", [variable_names(L)]).
atom_to_term('f(X, X, Y)', T, L).  read_term_from_atom('f(X, X)', T, [variable_names(L)]).

get_time(T).  stamp_date_time(0, D, 0).  stamp_date_time(0, D, Z).  date_time_stamp(date(2000, 1, 1, 0, 0, 0, 0, -, -), S).
format_time(atom(A), '%Y', 0).  format_time(string(S), '%Y', date(2000, 1, 1, 0, 0, 0, 0, -, -), posix).
