% models: system
% Atoms and strings. A string is no name, since it cannot be called.

converts(A, B) := needs_either(A, B), grounds(A-B).

atom_codes(A, B) := converts(A, B), makes_names.
atom_chars(A, B) := converts(A, B), makes_names.
atom_string(A, B) := converts(A, B), makes_names.
atom_number(A, B) := converts(A, B), makes_names.
char_code(A, B) := converts(A, B), makes_names.
name(A, B) := converts(A, B), makes_names.
number_chars(A, B) := converts(A, B), makes_names.
string_chars(A, B) := converts(A, B), makes_names.
number_codes(A, B) := converts(A, B).
number_string(A, B) := converts(A, B).
string_codes(A, B) := converts(A, B).
string_bytes(A, B, in) := converts(A, B).
text_to_string(in, out) := true.
atom_length(in, out) := true.
string_length(in, out) := true.
string_code(out, in, out) := true.
get_string_code(in, in, out) := true.
atom_concat(A, B, C) := needs_either(A, C), needs_either(B, C), grounds(A-B-C), makes_names.
string_concat(A, B, C) := needs_either(A, C), needs_either(B, C), grounds(A-B-C).
atomic_concat(in, in, out) := makes_names.
atomic_list_concat(in, out) := makes_names.
atomic_list_concat(L, in, A) := converts(L, A), makes_names.
atomics_to_string(in, out) := true.
atomics_to_string(in, in, out) := true.
atom_prefix(in, out) := true.
sub_atom(in, out, out, out, Sub) := finds_names(Sub).
sub_atom_icasechk(in, out, in) := true.
sub_string(in, out, out, out, out) := true.
split_string(in, in, in, out) := true.
upcase_atom(in, out) := makes_names.
downcase_atom(in, out) := makes_names.
string_upper(in, out) := true.
string_lower(in, out) := true.
normalize_space(Out, in) := sink(Out).
char_type(C, Type) := finds_names(C-Type).
code_type(out, out) := true.
collation_key(in, out) := makes_names.
wildcard_match(in, in) := true.
char_conversion(in, in) := true.
current_char_conversion(out, out) := makes_names.

term_to_atom(T, A) := term_string(T, A), makes_names.
term_string(T, S) := ( is_var(S) ; is_nonvar(S), reads(T) ), grounds(S).
term_string(T, S, Options) :=
    ( is_var(S), write_term(T, Options) ; is_nonvar(S), reads(T-Options) ), grounds(S).
atom_to_term(A, T, Names) := ( is_var(A), fresh(Names) ; is_nonvar(A), reads(T-Names) ), grounds(A), makes_names.
read_term_from_atom(in, T, Options) := reads(T-Options).

get_time(out) := true.
stamp_date_time(in, out, out) := true.
date_time_stamp(Date, out) := needs(Date), fresh(Date).
format_time(Out, in, Date) := needs(Date), fresh(Date), sink(Out).
format_time(Out, in, Date, in) := needs(Date), fresh(Date), sink(Out).
