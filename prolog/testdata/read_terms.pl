% Prints how SWI-Prolog reads the files named on the command line, for comparison.
% It follows operator declarations and reading flags, and runs nothing else. Lines:
%
%   file PATH | op PRIORITY TYPE NAME | flag NAME VALUE | term TREE | error
%
% A TREE lists its nodes in pre-order. Each is KIND/ARITY:NAME, with @FROM-TO in
% characters if it has a position. PATH and NAME are character codes joined by dots.

:- use_module(library(modules)).
:- initialization(main, main).

main(Files) :-
    set_stream(user_output, buffer(full)),
    forall(member(File, Files),
           in_temporary_module(Module, true, dump_file(File, Module))).

dump_file(File, Module) :-
    format("file ~@~n", [print_name(File)]),
    setup_call_cleanup(open(File, read, In, [encoding(utf8)]),
                       dump_terms(In, File, Module),
                       close(In)).

dump_terms(In, File, Module) :-
    ( peek_string(In, 2, "#!") -> skip(In, 0'\n) ; true ),
    repeat,
    (   read_term(In, Term, [ module(Module), syntax_errors(quiet), variable_names(Names),
                              subterm_positions(Pos), quasi_quotations(_) ])
    ->  (   Term == end_of_file
        ->  !
        ;   format("term~@~n", [tree(Names, Term, Pos)]),
            subsumes_term((:- _), Term),
            Term = (:- Goal),
            catch(directive(Goal, In, File, Module), _, true),
            fail
        )
    ;   format("error~n"),
        fail
    ).

directive(Goal, _, _, _) :- var(Goal), !.
directive((A, B), In, File, M) :- !, forall(member(G, [A, B]), ignore(directive(G, In, File, M))).
directive(encoding(E), In, _, _) :- !, set_stream(In, encoding(E)).
directive(set_prolog_flag(Flag, Value), _, _, M) :- !,
    memberchk(Flag, [double_quotes, back_quotes, character_escapes, var_prefix, rational_syntax]),
    set_prolog_flag(M:Flag, Value),
    format("flag ~w ~w~n", [Flag, Value]).
directive(Goal, _, File, M) :-
    forall(declares(Goal, File, [File], op(P, Type, Names)), declare(P, Type, Names, M)).

declare(P, Type, _:Names, M) :- !, declare(P, Type, Names, M).
declare(P, Type, [N|Ns], M) :- !, forall(member(Name, [N|Ns]), declare(P, Type, Name, M)).
declare(P, Type, Name, M) :- op(P, Type, M:Name), format("op ~w ~w ~@~n", [P, Type, print_name(Name)]).

declares(op(P, T, N), _, _, op(P, T, N)).
declares(module(_, Exports), _, _, op(P, T, N)) :- is_list(Exports), member(op(P, T, N), Exports).
declares(Goal, File, Seen, Op) :-
    compound(Goal),
    compound_name_arguments(Goal, Loader, [Specs|_]),
    memberchk(Loader, [use_module, reexport, ensure_loaded, include]),
    ( is_list(Specs) -> member(Spec, Specs) ; Spec = Specs ),
    absolute_file_name(Spec, Path, [file_type(prolog), access(read), relative_to(File), file_errors(fail)]),
    \+ memberchk(Path, Seen),
    header(Path, Directives),
    member(Directive, Directives),
    ( Loader == include -> true ; compound_name_arity(Directive, Name, _), memberchk(Name, [module, reexport]) ),
    declares(Directive, Path, [Path|Seen], Op).

:- table header/2.
header(Path, Directives) :-
    setup_call_cleanup(open(Path, read, In, [encoding(iso_latin_1)]), leading_directives(In, Directives), close(In)).

leading_directives(In, [D|Ds]) :-
    read_term(In, (:- D), [syntax_errors(quiet)]), compound(D), !,
    ( D = encoding(E) -> set_stream(In, encoding(E)) ; true ),
    leading_directives(In, Ds).
leading_directives(_, []).

tree(Names, T, parentheses_term_position(_, _, Pos)) :- Pos \== none, !, tree(Names, T, Pos).
tree(_, _, Pos) :- functor(Pos, quasi_quotation_position, _), !, node(quasi, 0, '', none).
tree(Names, T, Pos) :- var(T), !,
    ( member(Name = V, Names), V == T -> true ; Name = '_' ),
    node(variable, 0, Name, Pos).
tree(Names, T, dict_position(From, To, TagFrom, TagTo, Pairs)) :- !,
    is_dict(T, Tag), length(Pairs, N), Arity is 2*N + 1,
    node(dict, Arity, '', From-To),
    tree(Names, Tag, TagFrom-TagTo),
    forall(member(key_value_position(_, _, _, _, Key, KeyPos, ValuePos), Pairs),
           ( get_dict(Key, T, Value), tree(Names, Key, KeyPos), tree(Names, Value, ValuePos) )).
tree(Names, T, list_position(From, To, Items, Tail)) :- !, cells(Items, Tail, Names, T, From-To).
tree(Names, T, Pos) :- compound(T), !,
    compound_name_arguments(T, Name, Args), length(Args, Arity),
    (   Pos = term_position(_, _, _, _, ArgPos) -> true
    ;   Pos = brace_term_position(_, _, Inner) -> ArgPos = [Inner]
    ;   findall(none, member(_, Args), ArgPos)
    ),
    node(compound, Arity, Name, Pos),
    maplist(tree(Names), Args, ArgPos).
tree(_, T, Pos) :-
    member(Kind, [integer, rational, float, string, atomic]), call(Kind, T), !,
    node(Kind, 0, T, Pos).

cells([], Tail, Names, T, _) :- tree(Names, T, Tail).
cells([Item|Items], Tail, Names, [H|T], Pos) :-
    node(compound, 2, '[|]', Pos), tree(Names, H, Item), cells(Items, Tail, Names, T, none).

node(Kind, Arity, Name, Pos) :-
    format(" ~w/~d:", [Kind, Arity]), print_name(Name),
    ( Pos == none -> true ; arg(1, Pos, From), arg(2, Pos, To), format("@~d-~d", [From, To]) ).

print_name(Name) :-
    format(codes(Codes), "~w", [Name]), atomic_list_concat(Codes, '.', Text), write(Text).
