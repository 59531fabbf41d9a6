% Adds to predicates.tsv and libraries.tsv the facts about the SWI-Prolog that runs it:
% names, arities, meta-argument specifiers and operators. Libraries are read, not loaded.
% What the tables already say is kept, so run it under each version, the oldest first.
%
%     swipl generate.pl

:- initialization(main, main).

:- dynamic
    library/3,          % Library, Module, File
    declared/2,         % Library, Directive
    has_clause/3,       % Library, Name, Arity
    entry/6,            % Name, Arity, Library, Origin, Flags, Meta
    row/3.              % Table, Key, Fields: a line as it was before

main :-
    read_rows('predicates.tsv', 2),
    read_rows('libraries.tsv', 1),
    forall(builtin(Name, Arity, Module, Flags, Meta),
           assertz(entry(Name, Arity, Module, Module, Flags, Meta))),
    forall(library_file(Library, File), scan(Library, File)),
    forall(library_entry(Entry), assertz(Entry)),
    forall(hook_entry(Entry), assertz(Entry)),
    write_lines('predicates.tsv', predicate_line),
    write_lines('libraries.tsv', library_line).

read_rows(Table, KeyLength) :-
    exists_file(Table), !,
    read_file_to_string(Table, Text, [encoding(utf8)]),
    split_string(Text, "\n", "", Lines),
    forall(( member(Line, Lines), Line \== "" ),
           ( atomic_list_concat(All, '\t', Line),
             length(Key, KeyLength),
             append(Key, Fields, All),
             assertz(row(Table, Key, Fields)) )).
read_rows(_, _).

builtin(Name, Arity, system, Flags, Meta) :-
    current_predicate(system:Name/Arity),
    functor(Head, Name, Arity),
    (   predicate_property(system:Head, iso) -> Flags = i ; Flags = '' ),
    (   predicate_property(system:Head, meta_predicate(Spec)) -> specifiers(Spec, Meta) ; Meta = '' ).

specifiers(Spec, Meta) :-
    Spec =.. [_|Args],
    maplist([A, S]>>(atomic(A) -> S = A ; S = (?)), Args, Specifiers),
    atomic_list_concat(Specifiers, ',', Meta).

library_file(Library, File) :-
    absolute_file_name(swi(library), Top, [file_type(directory)]),
    directory_member(Top, File, [recursive(true), extensions([pl])]),
    atom_concat(Top, /, Prefix),
    atom_concat(Prefix, Relative, File),
    file_name_extension(Path, pl, Relative),
    atomic_list_concat(Folders, /, Path),
    (   ( Folders = [clp|Parts] ; Folders = [ext, _|Parts] ) -> true ; Parts = Folders ),
    atomic_list_concat(Parts, /, Library).

scan(Library, File) :-
    setup_call_cleanup(open(File, read, In), scan_terms(In, Library, File), close(In)).

scan_terms(In, Library, File) :-
    atom_concat(syntax_of_, Library, Module),
    repeat,
    catch(read_term(In, Term, [module(Module), syntax_errors(quiet)]), _, fail),
    (   Term == end_of_file
    ->  !
    ;   nonvar(Term), note(Term, Library, File, Module), fail
    ).

note((:- module(Name, Exports)), Library, File, Module) =>
    assertz(library(Library, Name, File)),
    forall(member(op(P, T, N), Exports), catch(op(P, T, Module:N), _, true)),
    forall(member(Export, Exports), assertz(declared(Library, export(Export)))).
note((:- op(P, T, N)), _, _, Module), atom(N) => catch(op(P, T, Module:N), _, true).
note((:- Directive), Library, _, _) => assertz(declared(Library, Directive)).
note((Head :- _), Library, _, _), callable(Head) =>
    functor(Head, Name, Arity, _),
    assertz(has_clause(Library, Name, Arity)).
note(_, _, _, _) => true.

item(Items, _) :- var(Items), !, fail.
item((A, B), Item) :- !, ( item(A, Item) ; item(B, Item) ).
item([A|B], Item) :- !, ( item(A, Item) ; item(B, Item) ).
item(Item, Item).

indicator(_:Spec, Name, Arity) :- !, indicator(Spec, Name, Arity).
indicator(Name/Arity, Name, Arity) :- atom(Name), integer(Arity).
indicator(Name//Written, Name, Arity) :- atom(Name), integer(Written), Arity is Written + 2.

% exports(+Library, -Export, -Origin): Export is Name/Arity or op/3.
exports(Library, Export, Library) :-
    declared(Library, export(Spec)),
    (   Spec = op(P, T, Names)
    ->  item(Names, Name), atom(Name), Export = op(P, T, Name)
    ;   indicator(Spec, Name, Arity), Export = Name/Arity
    ).
exports(Library, Export, Origin) :-
    (   declared(Library, reexport(Specs)), Filter = except([])
    ;   declared(Library, reexport(Specs, Filter))
    ),
    item(Specs, Spec),
    library(Library, _, From),
    absolute_file_name(Spec, File, [file_type(prolog), access(read), relative_to(From), file_errors(fail)]),
    library(Other, _, File),
    exports(Other, Offered, Source),
    passes(Filter, Offered, Export),
    (   Offered == Export -> Origin = Source ; Origin = Library ).

passes(Filter, Name/Arity, New/Arity) :-
    (   Filter = except(List) -> true ; List = Filter ),
    member(Spec as New, List), indicator(Spec, Name, Arity), !.
passes(except(List), Export, Export) :- !, \+ listed(Export, List).
passes(List, Export, Export) :- listed(Export, List).

listed(op(P, T, N), List) :- \+ \+ memberchk(op(P, T, N), List).
listed(Name/Arity, List) :- member(Spec, List), indicator(Spec, Name, Arity), !.

library_entry(entry(Name, Arity, Library, Origin, Flags, Meta)) :-
    library(Library, _, File),
    exports(Library, Name/Arity, Source),
    (   entry(Name, Arity, system, _, _, _), \+ has_clause(Source, Name, Arity)
    ->  Origin = system
    ;   Origin = Source
    ),
    (   '$find_library'(user, Name, Arity, _, Base), file_name_extension(Base, pl, File)
    ->  Autoload = a
    ;   Autoload = ''
    ),
    (   declared(Library, module_transparent(Indicators)), item(Indicators, Indicator), indicator(Indicator, Name, Arity)
    ->  atom_concat(Autoload, t, Flags)
    ;   Flags = Autoload
    ),
    (   declared(Library, meta_predicate(Specs)), item(Specs, Spec),
        compound(Spec), compound_name_arity(Spec, Name, Arity)
    ->  specifiers(Spec, Meta)
    ;   Meta = ''
    ).

% A hook is listed under its module's name, after a colon.
hook_entry(entry(Name, Arity, Owner, Owner, '', '')) :-
    (   member(Module, [user, prolog, system]),
        current_predicate(Module:Name/Arity),
        functor(Head, Name, Arity),
        predicate_property(Module:Head, multifile)
    ;   declared(Library, multifile(Specs)), item(Specs, Spec),
        library(Library, Own, _),
        (   Spec = Module:_ -> true ; Spec = (Module:N)/A -> true ; Module = Own ),
        (   nonvar(N) -> indicator(N/A, Name, Arity) ; indicator(Spec, Name, Arity) )
    ),
    atom_concat(:, Module, Owner).

predicate_line(Line) :-
    setof(Key, predicate_key(Key), Keys),
    member([Name, Digits], Keys),
    atom_number(Digits, Arity),
    (   row('predicates.tsv', [Name, Digits], Old) -> true ; Old = [] ),
    findall(Field, entry_field(Name, Arity, Old, Field), New),
    append(Old, New, All),
    sort(All, Fields),
    atomic_list_concat([Name, Arity|Fields], '\t', Line).

predicate_key(Key) :- row('predicates.tsv', Key, _).
predicate_key([Name, Digits]) :- entry(Name, Arity, _, _, _, _), term_to_atom(Arity, Digits).

entry_field(Name, Arity, Old, Field) :-
    entry(Name, Arity, Library, Source, Flags, Meta),
    \+ offer(Old, Library, _),
    (   is_default(Library, Flags), offer(Old, Home, HomeFlags), is_default(Home, HomeFlags)
    ->  Library \== system, Origin = Home      % it has moved, and keeps its first home
    ;   Origin = Source
    ),
    (   Origin == Library
    ->  atomic_list_concat([Library, Flags, Meta], ' ', Padded)
    ;   atomic_list_concat([Library, Flags, '', Origin], ' ', Padded)
    ),
    normalize_end(Padded, Field).

offer(Fields, Library, Flags) :-
    member(Field, Fields),
    atomic_list_concat([Library|Rest], ' ', Field),
    (   Rest = [Flags|_] -> true ; Flags = '' ).

is_default(Library, Flags) :- ( Library == system -> true ; sub_atom(Flags, _, _, _, a) ).

normalize_end(Padded, Field) :- split_string(Padded, "", " ", [Text]), atom_string(Field, Text).

library_line(Line) :-
    row('libraries.tsv', [Library], Fields),
    \+ library(Library, _, _),
    atomic_list_concat([Library|Fields], '\t', Line).
library_line(Line) :-
    library(Library, Own, _),
    (   row('libraries.tsv', [Library], [Module|Old]) -> true ; Module = Own, Old = [] ),
    findall(Field, ( exports(Library, op(P, T, N), _), atomic_list_concat([P, T, N], ' ', Field) ), New),
    append(Old, New, All),
    list_to_set(All, Fields),
    atomic_list_concat([Library, Module|Fields], '\t', Line).

write_lines(File, Generator) :-
    findall(Codes, ( call(Generator, Line), atom_codes(Line, Codes) ), Lines),
    sort(Lines, Sorted),
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]),
                       forall(member(Codes, Sorted), format(Out, "~s~n", [Codes])),
                       close(Out)).
