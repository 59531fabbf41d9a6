% models: readutil strings codesio charsio listing pprint ansi_term filesex gensym ctypes uri base64 date
% Libraries for text and files.

read_line_to_string(in, out) := true.
read_line_to_string(_, -(string ; end_of_file)) :: holds.
read_line_to_codes(in, out) := true.
read_line_to_codes(_, -(list(integer) ; end_of_file)) :: holds.
read_line_to_codes(in, Cs, Tail) := ( prepends(integer, Tail, Cs) ; gives(Cs-Tail, list(integer)-[]) ).
read_stream_to_codes(in, out) := true.
read_stream_to_codes(_, -list(integer)) :: holds.
read_stream_to_codes(in, Cs, Tail) := prepends(integer, Tail, Cs).
read_file_to_string(in, out, Options) := fresh(Options), hook(file_search_path/2).
read_file_to_string(_, --string, _) :: holds.
read_file_to_codes(in, Cs, Options) := reads_codes(Options, Cs), hook(file_search_path/2).
read_file_to_terms(in, Ts, Options) := reads(Ts-Options), hook(file_search_path/2).

% The option tail(T) leaves the list open.
reads_codes(Options, Cs) :=
    (   gives(Cs, list(integer)), fresh(Options)
    ;   fresh(Options), is_option_of(Options, tail(Tail)), holds_some(Options, Tail), prepends(integer, Tail, Cs)
    ).

string_lines(out, out) := true.
string_lines(--string, --list(string)) :: holds.
dedent_lines(in, out, Options) := fresh(Options).
dedent_lines(_, --string, _) :: holds.
indent_lines(in, in, out) := true.
indent_lines(_, _, --string) :: holds.

% GNU Prolog has the result first.
format_to_codes(A, B, C) :=
    (   is_ground(A), formats(A, B), gives(C, list(integer))
    ;   is_var(A), is_ground(B), formats(B, C), grounds(A), makes_names
    ).
format_to_chars(A, B, C) := format_to_codes(A, B, C).
write_to_codes(A, B) := ( gives(B, list(integer)) ; is_var(A), is_nonvar(B), grounds(A), makes_names ).
read_from_codes(Cs, T) := fresh(Cs), reads(T).
read_from_chars(Cs, T) := fresh(Cs), reads(T).
read_term_from_codes(in, T, Options) := reads(T-Options).
write_to_chars(A, B) := write_to_codes(A, B).
open_chars_stream(in, out) := true.
with_output_to_chars(G, out) := once(G).
read_term_from_chars(in, T, Options) := reads(T-Options).
open_codes_stream(in, out) := true.
with_output_to_codes(G, out) := once(G).
with_output_to_codes(_, -list(integer)) :: holds.

portray_clause(_) := hook(any).
portray_clause(in, _) := hook(any).
portray_clause(in, _, Options) := fresh(Options), hook(any), option_goal(Options, portray_goal).
listing(Spec) := unknown(Spec), hook(any).
print_term(_, Options) := fresh(Options), hook(any), option_goal(Options, portray_goal).
ansi_format(Style, F, Args) := fresh(Style), formats(F, Args), hook(any).

directory_file_path(out, out, out) := makes_names.
directory_file_path(_, _, --atom) :: holds.
directory_member(out, out, Options) := fresh(Options), makes_names.
relative_file_name(out, out, out) := makes_names.
make_directory_path(in) := true.
copy_file(in, in) := true.
delete_directory_and_contents(in) := true.
chmod(in, in) := true.

gensym(in, out) := makes_names.
gensym(_, --atom) :: holds.
reset_gensym := true.
reset_gensym(in) := true.

is_alnum(out) := true.
is_alpha(out) := true.
is_digit(out) := true.
is_lower(out) := true.
is_upper(out) := true.
is_space(out) := true.
is_white(out) := true.
is_punct(out) := true.
is_csym(out) := true.
is_csymf(out) := true.
is_endline(out) := true.
is_graph(out) := true.
upper_lower(out, out) := true.
to_lower(out, out) := true.
to_upper(out, out) := true.

% A component that is missing stays unbound.
uri_components(out, Parts) := fresh(Parts), makes_names.
uri_authority_components(out, Parts) := fresh(Parts), makes_names.
uri_data(out, Parts, V) := fresh(Parts), holds_some(Parts, V).
uri_data(out, Parts, V, New) := fresh(Parts), holds_some(Parts, Rest), holds_all(Rest-V, New).
uri_authority_data(out, Parts, V) := fresh(Parts), holds_some(Parts, V).
uri_query_components(Text, Pairs) := ( is_var(Text), fresh(Pairs) ; is_nonvar(Text), grounds(Pairs) ), grounds(Text), makes_names.
uri_encoded(in, out, out) := makes_names.
uri_encoded(_, --atom, --atom) :: holds.
uri_file_name(out, out) := makes_names.
uri_is_global(in) := true.
uri_normalized(in, out) := makes_names.
uri_normalized(in, in, out) := makes_names.
iri_normalized(in, out) := makes_names.
uri_resolve(in, in, out) := makes_names.
base64(out, out) := makes_names.
day_of_the_week(Date, out) := fresh(Date).
parse_time(in, out) := true.
parse_time(_, -number) :: holds.
