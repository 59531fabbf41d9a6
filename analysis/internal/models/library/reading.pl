% models: readutil strings codesio charsio listing pprint ansi_term filesex gensym ctypes uri base64 date
% Libraries for text and files.

read_line_to_string(in, out) := true.
read_line_to_codes(in, out) := true.
read_line_to_codes(in, Cs, Tail) := ( holds_all(Tail, Cs) ; grounds(Cs-Tail) ).
read_stream_to_codes(in, out) := true.
read_stream_to_codes(in, Cs, Tail) := holds_all(Tail, Cs).
read_file_to_string(in, out, Options) := fresh(Options), hook(file_search_path/2).
read_file_to_codes(in, Cs, Options) := if_tail(Options, Cs-Options, grounds(Cs)), hook(file_search_path/2).
read_file_to_terms(in, Ts, Options) := reads(Ts-Options), hook(file_search_path/2).

% The option tail(T) leaves the list open.
if_tail(Options, Open, Closed) := ( is_ground(Options) -> Closed ; unknown(Open) ).

string_lines(out, out) := true.
dedent_lines(in, out, Options) := fresh(Options).
indent_lines(in, in, out) := true.

format_to_codes(F, Args, out) := needs_ground(F), formats(F, Args).
format_to_chars(F, Args, out) := needs_ground(F), formats(F, Args).
write_to_codes(_, out) := true.
read_from_codes(Cs, T) := fresh(Cs), reads(T).
read_from_chars(Cs, T) := fresh(Cs), reads(T).
read_term_from_chars(in, T, Options) := reads(T-Options).
open_codes_stream(in, out) := true.
with_output_to_codes(G, out) := once(G).

portray_clause(_) := hook(any).
portray_clause(in, _) := hook(any).
portray_clause(in, _, Options) := fresh(Options), hook(any), option_goal(Options, portray_goal).
listing(Spec) := unknown(Spec), hook(any).
print_term(_, Options) := fresh(Options), hook(any), option_goal(Options, portray_goal).
ansi_format(Style, F, Args) := fresh(Style), formats(F, Args), hook(any).

directory_file_path(out, out, out) := makes_names.
directory_member(out, out, Options) := fresh(Options), makes_names.
relative_file_name(out, out, out) := makes_names.
make_directory_path(in) := true.
copy_file(in, in) := true.
delete_directory_and_contents(in) := true.
chmod(in, in) := true.

gensym(in, out) := makes_names.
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
to_lower(out, out) := true.
to_upper(out, out) := true.

% A component that is missing stays unbound.
uri_components(out, Parts) := fresh(Parts), makes_names.
uri_authority_components(out, Parts) := fresh(Parts), makes_names.
uri_data(out, Parts, V) := fresh(Parts), holds_some(Parts, V).
uri_authority_data(out, Parts, V) := fresh(Parts), holds_some(Parts, V).
uri_query_components(Text, Pairs) := ( is_var(Text), fresh(Pairs) ; is_nonvar(Text), grounds(Pairs) ), grounds(Text), makes_names.
uri_encoded(in, out, out) := makes_names.
uri_file_name(out, out) := makes_names.
uri_is_global(in) := true.
uri_normalized(in, out) := makes_names.
uri_resolve(in, in, out) := makes_names.
base64(out, out) := makes_names.
parse_time(in, out) := true.
