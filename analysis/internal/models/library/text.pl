% models: system
% Atoms and strings. A string is no name, since it cannot be called.

converts(A, B) := needs_either(A, B), grounds(A-B).

atom_codes(A, B) := converts(A, B), makes_names.
atom_codes(--atom, --list(integer)) :: holds.
atom_codes(+(atomic ; list), _) :: required.
atom_chars(A, B) := converts(A, B), makes_names.
atom_chars(--atom, --list(atom)) :: holds.
atom_chars(+(atomic ; list), _) :: required.
atom_string(A, B) := converts(A, B), makes_names.
atom_string(--atom, --string) :: holds.
atom_number(A, B) := converts(A, B), makes_names.
atom_number(--atom, -number) :: holds.
atom_number(+(atom ; string ; list), _) :: required.
char_code(A, B) := converts(A, B), makes_names.
char_code(--atom, -integer) :: holds.
char_code(+atom, +integer) :: required.
name(A, B) := converts(A, B), makes_names.
name(--(atom ; number), --list(integer)) :: holds.
number_chars(A, B) := converts(A, B), makes_names.
number_chars(--number, --list(atom)) :: holds.
number_chars(+number, _) :: required.
string_chars(A, B) := converts(A, B), makes_names.
string_chars(--string, --list(atom)) :: holds.
number_codes(A, B) := converts(A, B).
number_codes(--number, --list(integer)) :: holds.
number_codes(+number, _) :: required.
number_string(A, B) := converts(A, B).
number_string(--number, --string) :: holds.
string_codes(A, B) := converts(A, B).
string_codes(--string, --list(integer)) :: holds.
string_bytes(A, B, in) := converts(A, B).
string_bytes(--string, --list(integer), _) :: holds.
text_to_string(in, out) := true.
text_to_string(_, --string) :: holds.
atom_length(in, out) := true.
atom_length(_, -integer) :: holds.
atom_length(+(atomic ; list), +integer) :: required.
string_length(in, out) := true.
string_length(_, -integer) :: holds.
string_length(+(atomic ; list), +integer) :: required.
string_code(out, in, out) := true.
string_code(-integer, _, -integer) :: holds.
get_string_code(in, in, out) := true.
get_string_code(_, _, -integer) :: holds.
atom_concat(A, B, C) := needs_either(A, C), needs_either(B, C), grounds(A-B-C), makes_names.
atom_concat(--atom, --atom, --atom) :: holds.
atom_concat(-atomic, -atomic, -atomic) :: holds.
atom_concat(+atomic, +atomic, +atomic) :: required.
string_concat(A, B, C) := needs_either(A, C), needs_either(B, C), grounds(A-B-C).
string_concat(--string, --string, --string) :: holds.
string_concat(+(atomic ; list), +(atomic ; list), _) :: required.
atomic_concat(in, in, out) := makes_names.
atomic_concat(_, _, --atom) :: holds.
atomic_list_concat(in, out) := makes_names.
atomic_list_concat(-list(atomic), --atom) :: holds.
atomic_list_concat(+list(atomic), _) :: required.
atomic_list_concat(L, in, A) := converts(L, A), makes_names.
atomic_list_concat(-list(atomic), _, --atom) :: holds.
atomic_list_concat(--list(atom), _, _) :: holds.
atomic_list_concat(+list, _, _) :: required.
atomics_to_string(in, out) := true.
atomics_to_string(_, --string) :: holds.
atomics_to_string(L, in, S) := converts(L, S), makes_names.
atomics_to_string(_, _, --string) :: holds.
atom_prefix(in, out) := true.
sub_atom(in, out, out, out, Sub) := finds_names(Sub).
sub_atom(_, -integer, -integer, -integer, --atom) :: holds.
sub_atom(_, +integer, +integer, +integer, _) :: required.
sub_atom_icasechk(in, out, in) := true.
sub_atom_icasechk(_, -integer, _) :: holds.
sub_string(in, out, out, out, out) := true.
sub_string(_, -integer, -integer, -integer, --string) :: holds.
sub_string(_, +integer, +integer, +integer, _) :: required.
split_string(in, in, in, out) := true.
split_string(_, _, _, -[string|list(string)]) :: holds.
split_string(+(atomic ; list), _, _, _) :: required.
upcase_atom(in, out) := makes_names.
upcase_atom(_, --atom) :: holds.
upcase_atom(+atomic, _) :: required.
downcase_atom(in, out) := makes_names.
downcase_atom(_, --atom) :: holds.
downcase_atom(+atomic, _) :: required.
string_upper(in, out) := true.
string_upper(_, --string) :: holds.
string_lower(in, out) := true.
string_lower(_, --string) :: holds.
normalize_space(Out, in) := sink(Out).
char_type(C, Type) := finds_names(C-Type).
char_type(--atom, _) :: holds.
code_type(out, out) := true.
code_type(--integer, _) :: holds.
collation_key(in, out) := makes_names.
wildcard_match(in, in) := true.
char_conversion(in, in) := true.
current_char_conversion(out, out) := makes_names.

term_to_atom(T, A) := term_string(T, A), makes_names.
term_to_atom(_, --atom) :: holds.
term_string(T, S) := ( is_var(S) ; is_nonvar(S), reads(T) ), grounds(S).
term_string(_, --string) :: holds.
term_string(T, S, Options) :=
    ( is_var(S), write_term(T, Options) ; is_nonvar(S), reads(T-Options) ), grounds(S).
term_string(_, --string, _) :: holds.
atom_to_term(A, T, Names) :=
    ( is_var(A), fresh(Names) ; is_nonvar(A), reads(T-Names), signature([Names], [-list(atom = any)]) ),
    grounds(A), makes_names.
read_term_from_atom(in, T, Options) := reads(T-Options).

get_time(out) := true.
get_time(-float) :: holds.
stamp_date_time(in, out, out) := true.
date_time_stamp(Date, out) := needs(Date), fresh(Date).
date_time_stamp(_, -number) :: holds.
format_time(Out, in, Date) := needs(Date), fresh(Date), sink(Out).
format_time(Out, in, Date, in) := needs(Date), fresh(Date), sink(Out).
