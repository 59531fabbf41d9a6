% models: option settings main
% An unbound element of an option list becomes the option that is looked for.

option(O, Options) := needs(O), needs(Options), has_option(Options, O).
option(O, Options, Default) := needs(O), ( has_option(Options, O) ; defaults(O, Default) ).
select_option(O, Options, Rest) := needs(O), fresh(Options), holds_all(Options, O-Rest), is_option_of(Options, O).
select_option(_, +list(E), -list(E)) :: holds.
select_option(O, Options, Rest, Default) :=
    ( select_option(O, Options, Rest) ; needs(O), unify(Options, Rest), defaults(O, Default) ).
select_option(_, +list(E), -list(E), _) :: holds.
merge_options(New, Old, Merged) := fresh(New-Old), holds_some(New-Old, Merged).
merge_options(+New, +Old, -'$'(merged(New, Old))) :: holds.
meta_options(IsMeta, Options, Qualified) :=
    fresh(Options), undo((grounds(Name), later(call(IsMeta, Name)))), unknown(IsMeta), holds_all(Options, Qualified).
dict_options(D, Options) := ( is_nonvar(D), holds_some(D, Options) ; is_var(D), fresh(Options), holds_some(Options-_, D) ).

has_option(Options, O) := fresh(Options), holds_some(Options, O), is_option_of(Options, O).

is_option_of(Options, O) := signature([O, Options, O], [+T, +All, -'$'(option(T, All))]).

defaults(O, Default) :=
    static(arity(O, 1), holds_all(Default, O), holds_some(O, Default)), is_option_of([_ = Default], O).

setting(out, V) := reads(V).
setting(_, _, _, _) := true.
set_setting(in, V) := unknown(V), hook(any).

% Lowering adds its call of main/1.
main := makes_names, hook(any).
argv_options(in, out, Options) := reads(Options), hook(any).
argv_options(_, -list, _) :: holds.
