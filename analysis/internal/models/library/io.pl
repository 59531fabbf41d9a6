% models: system
% Streams, files and the operating system. Scryer Prolog has lists of characters for some names.

open(in, in, out) := true.
open(in, in, out, bound) := true.
open_string(in, out) := true.
open_null_stream(out) := true.
close(in) := true.
close(in, bound) := true.
is_stream(S) := is_ground(S).
stream_property(out, P) := finds_names(P).
stream_pair(Pair, In, Out) := grounds(Pair), fresh(In-Out).
set_stream(in, in) := true.
set_stream_position(in, in) := true.
stream_position_data(out, P, V) := fresh(P), holds_some(P, V).
seek(in, in, in, out) := true.
seek(_, _, _, -integer) :: holds.
current_input(out) := true.
current_output(out) := true.
set_input(in) := true.
set_output(in) := true.
see(in) := true.
seeing(out) := true.
seen := true.
tell(in) := true.
append(in) := true.
telling(out) := true.
told := true.
flush_output := true.
flush_output(in) := true.
ttyflush := true.
at_end_of_stream := true.
at_end_of_stream(in) := true.
line_count(in, out) := true.
line_count(_, -integer) :: holds.
line_position(in, out) := true.
line_position(_, -integer) :: holds.
character_count(in, out) := true.
character_count(_, -integer) :: holds.
byte_count(in, out) := true.
byte_count(_, -integer) :: holds.
copy_stream_data(in, in) := true.
copy_stream_data(in, in, in) := true.
prompt(Old, New) := grounds(Old), needs_ground(New).
prompt1(in) := true.
tty_size(out, out) := true.

get_char(out) := makes_names.
get_char(-atom) :: holds.
get_char(in, out) := makes_names.
get_char(_, -atom) :: holds.
peek_char(out) := makes_names.
peek_char(--atom) :: holds.
peek_char(in, out) := makes_names.
peek_char(_, --atom) :: holds.
get_code(out) := true.
get_code(--integer) :: holds.
get_code(in, out) := true.
get_code(_, --integer) :: holds.
peek_code(out) := true.
peek_code(--integer) :: holds.
peek_code(in, out) := true.
peek_code(_, --integer) :: holds.
get_byte(out) := true.
get_byte(--integer) :: holds.
get_byte(in, out) := true.
get_byte(_, --integer) :: holds.
peek_byte(out) := true.
peek_byte(--integer) :: holds.
peek_byte(in, out) := true.
peek_byte(_, --integer) :: holds.
get(out) := true.
get(--integer) :: holds.
get(in, out) := true.
get(_, --integer) :: holds.
get0(out) := true.
get0(--integer) :: holds.
get0(in, out) := true.
get0(_, --integer) :: holds.
get_single_char(out) := true.
get_single_char(--(integer ; atom)) :: holds.
skip(in) := true.
skip(in, in) := true.
peek_string(in, in, out) := true.
peek_string(_, _, --string) :: holds.
read_string(in, out, out) := true.
read_string(_, -integer, --string) :: holds.
read_string(in, in, in, out, out) := true.
read_string(_, _, _, --integer, --string) :: holds.
read_pending_codes(in, Cs, Tail) := ( holds_all(Tail, Cs) ; grounds(Cs-Tail) ).
read(T) := reads(T).
read(in, T) := reads(T).
read_term(T, Options) := needs(Options), reads(T-Options).
read_term(in, T, Options) := read_term(T, Options).
read_clause(in, T, Options) := read_term(T, Options), hook(comment_hook/3).

nl := true.
nl(in) := true.
tab(in) := true.
tab(in, in) := true.
put(in) := true.
put(in, in) := true.
put_char(in) := true.
put_char(in, in) := true.
put_code(in) := true.
put_code(in, in) := true.
put_byte(in) := true.
put_byte(in, in) := true.
write(_) := true.
write(in, _) := true.
writeln(_) := true.
writeln(in, _) := true.
writeq(_) := true.
writeq(in, _) := true.
write_canonical(_) := true.
write_canonical(in, _) := true.
print(_) := hook(portray/1).
print(in, _) := hook(portray/1).
write_term(_, Options) := needs(Options), hook(portray/1), option_goal(Options, portray_goal).
write_term(in, T, Options) := write_term(T, Options).
write_length(T, out, Options) := write_term(T, Options).
write_length(_, -integer, _) :: holds.
format(F) := needs_ground(F).
format(F, Args) := needs_ground(F), formats(F, Args).
format(Out, F, Args) := format(F, Args), sink(Out).
with_output_to(Out, G) := once(G), sink(Out).
% The bindings that a message hook makes stay.
print_message(Kind, M) := unknown(Kind-M), prints_messages.
print_message_lines(in, Prefix, Lines) := unknown(Prefix-Lines), prints_messages.
message_to_string(M, out) := unknown(M), prints_messages.
message_to_string(_, --string) :: holds.

exists_file(in) := true.
exists_directory(in) := true.
access_file(in, in) := true.
same_file(in, in) := true.
size_file(in, out) := true.
size_file(_, -integer) :: holds.
time_file(in, out) := true.
delete_file(in) := true.
rename_file(in, in) := true.
make_directory(in) := true.
delete_directory(in) := true.
is_absolute_file_name(F) := is_nonvar(F).
absolute_file_name(in, out) := makes_names, hook(file_search_path/2).
absolute_file_name(_, --atom) :: holds.
% The options may come before the result or after it.
absolute_file_name(in, A, B) :=
    ( needs(B), grounds(A), fresh(B) ; is_nonvar(A), grounds(B), fresh(A) ),
    makes_names, hook(file_search_path/2), hook(prolog_file_type/2).
file_base_name(in, out) := makes_names.
file_base_name(_, --atom) :: holds.
file_directory_name(in, out) := makes_names.
file_directory_name(_, --atom) :: holds.
file_name_extension(out, out, out) := makes_names.
file_name_extension(_, --atom, _) :: holds.
prolog_to_os_filename(A, B) := ( unify(A, B) ; grounds(A-B) ), makes_names.
expand_file_name(in, out) := makes_names.
expand_file_name(_, --list(atom)) :: holds.
directory_files(in, out) := makes_names.
directory_files(_, --list(atom ; list(atom))) :: holds.
read_link(in, out, out) := makes_names.
tmp_file(in, out) := makes_names.
tmp_file(_, --atom) :: holds.
tmp_file_stream(out, out, Last) := ( is_var(Last), grounds(Last) ; is_nonvar(Last), fresh(Last) ), makes_names.
working_directory(Old, New) := grounds(Old), needs_ground(New), makes_names.
getenv(in, out) := makes_names.
getenv(_, --(atom ; list(atom))) :: holds.
setenv(in, in) := true.
unsetenv(in) := true.
shell(in) := true.
shell(in, out) := true.
shell(_, -integer) :: holds.
sleep(in) := true.
