% models: pure_input pio memfile csv readln uuid sha
% Libraries that bring text or data from outside.

phrase_from_file(G, in) := parses_lazily(G), hook(file_search_path/2).
phrase_from_file(G, File, Options) := fresh(Options), phrase_from_file(G, File).
phrase_from_stream(G, in) := parses_lazily(G).

% A lazy list is not ground: its end is a variable, which gets more codes when it is unified.
parses_lazily(G) := fresh(L), constrains(L), grammar(G, L, []).

csv_read_file(in, out) := makes_names, hook(file_search_path/2).
csv_read_file(_, -list(compound)) :: holds.
csv_read_file(in, out, Options) := unknown(Options), makes_names, hook(file_search_path/2).
csv_read_file(_, -list(compound), _) :: holds.
csv_write_file(in, Rows) := fresh(Rows).
readln(out) := makes_names.
readln(-list(atomic)) :: holds.

new_memory_file(out) := true.
free_memory_file(in) := true.
atom_to_memory_file(in, out) := true.
open_memory_file(in, in, out) := true.
open_memory_file(in, in, out, bound) := true.
memory_file_to_atom(in, out) := makes_names.
memory_file_to_codes(in, out) := true.
memory_file_to_string(in, out) := true.

uuid(out) := makes_names.
sha_hash(in, out, Options) := fresh(Options).
hash_atom(out, out) := makes_names.
