text_file(File) => open(File, read, S).  text_file(File) => open(File, read, S, [encoding(utf8), other(A)]).
open_string("a", S).  open_null_stream(S).  reading(In) => close(In).  reading(In) => close(In, [force(true)]).
reading(In) => is_stream(In).  reading(In) => stream_property(In, P).
reading(In) => stream_pair(In, I, O).  reading(In), writing(Out) => stream_pair(P, In, Out).
reading(In) => set_stream(In, eof_action(eof_code)).
reading(In), stream_property(In, position(Pos)) => set_stream_position(In, Pos).
reading(In), stream_property(In, position(Pos)) => stream_position_data(line_count, Pos, N).
reading(In) => seek(In, 0, bof, N).  current_input(S).  current_output(S).
reading(In) => set_input(In).  writing(Out) => set_output(Out).
text_file(File) => see(File).  seeing(S).  text_file(File), see(File) => seen.
text_file(File) => tell(File).  text_file(File) => append(File).  telling(S).  text_file(File), tell(File) => told.
flush_output.  writing(Out) => flush_output(Out).  ttyflush.
reading_nothing(In), set_input(In) => at_end_of_stream.  reading_nothing(In) => at_end_of_stream(In).
reading(In) => line_count(In, N).  reading(In) => line_position(In, N).  reading(In) => character_count(In, N).
reading(In) => byte_count(In, N).  reading(In), writing(Out) => copy_stream_data(In, Out).
reading(In), writing(Out) => copy_stream_data(In, Out, 2).  prompt(P, P).  prompt1(a).

from_input => get_char(C).  from_input => peek_char(C).  from_input => get_code(C).  from_input => peek_code(C).
reading(In) => get_char(In, C).  reading(In) => peek_char(In, C).  reading(In) => get_code(In, C).  reading(In) => peek_code(In, C).
reading_bytes(In), set_input(In) => get_byte(B).  reading_bytes(In), set_input(In) => peek_byte(B).
reading_bytes(In) => get_byte(In, B).  reading_bytes(In) => peek_byte(In, B).
from_input => get(C).  from_input => get0(C).  from_input => skip(0'.).
reading(In) => get(In, C).  reading(In) => get0(In, C).  reading(In) => skip(In, 0'.).
reading(In) => peek_string(In, 2, S).  reading(In) => read_string(In, N, S).  reading(In) => read_string(In, "\n", "", E, S).
reading(In), peek_code(In, _) => read_pending_codes(In, L, T).  reading_nothing(In), peek_code(In, _) => read_pending_codes(In, L, T).
from_input => read(T).  reading(In) => read(In, f(A, B, C)).  from_input => read_term(T, [variables(L)]).
reading(In) => read_term(In, T, [variable_names(L), singletons(S)]).  reading(In) => read_clause(In, T, [variable_names(L)]).

nl.  tab(1).  put(0'a).  put_char(a).  put_code(0'a).  writing_bytes(Out), set_output(Out) => put_byte(1).
writing(Out) => nl(Out).  writing(Out) => tab(Out, 1).  writing(Out) => put(Out, 0'a).  writing(Out) => put_char(Out, a).
writing(Out) => put_code(Out, 0'a).  writing_bytes(Out) => put_byte(Out, 1).
write(f(A)).  writeln(f(A)).  writeq(f(A)).  write_canonical(f(A, A)).  print(f(A)).
writing(Out) => write(Out, f(A)).  writing(Out) => writeln(Out, f(A)).  writing(Out) => writeq(Out, f(A)).
writing(Out) => write_canonical(Out, f(A, A)).  writing(Out) => print(Out, f(A)).
write_term(f(A), [variable_names(['X' = A])]).  writing(Out) => write_term(Out, f(A), [portray_goal(either)]).
write_length(f(A), N, [quoted(true)]).
format("a").  format("~w ~p", [A, B]).  format("~w", A).  format("~w~@", [A, either(A, B)]).
format("~W", [f(A), [portray_goal(either)]]).
format(atom(R), "~w", [A]).  format(string(R), "~w", [A]).  format(codes(R), "a", []).  format(chars(R), "a", []).
format(codes(R, T), "a", []).  format(chars(R, T), "", []).  writing(Out) => format(Out, "~w", [A]).
with_output_to(string(S), either(A, B)).  with_output_to(codes(L, T), equal(T, B)).
print_message(silent, f(A)).  writing(Out) => print_message_lines(Out, '', ['~w'-[A], nl]).
message_to_string(error(type_error(a, A), B), S).

text_file(File) => exists_file(File).  exists_directory('.').  text_file(File) => access_file(File, read).  same_file('.', '.').
text_file(File) => size_file(File, N).  text_file(File) => time_file(File, T).  text_file(File) => delete_file(File).
text_file(Old), text_file(New) => rename_file(Old, New).  tmp_file(folder, Folder) => make_directory(Folder).
new_folder(Folder) => delete_directory(Folder).  is_absolute_file_name('/a').  is_absolute_file_name(library(a)).
absolute_file_name(a, F).  absolute_file_name(library(lists), F, [file_type(prolog), access(read)]).
absolute_file_name(a, [extensions([pl])], F).
file_base_name('a/b', F).  file_directory_name('a/b', F).  file_name_extension(B, E, 'a.b').  file_name_extension(a, b, F).
prolog_to_os_filename(a, F).  expand_file_name('probe.*', L).  new_folder(Folder) => directory_files(Folder, L).
text_file(File), tmp_file(link, Link), link_file(File, Link, symbolic) => read_link(Link, L, T).
tmp_file(a, F).  tmp_file_stream(text, F, S).  tmp_file_stream(F, S, [extension(pl)]).  fixed(working_directory(Old, Old)).
setenv(shlin_variable, a) => getenv(shlin_variable, V).  setenv(shlin_variable, a).  unsetenv(shlin_variable).  sleep(0).
