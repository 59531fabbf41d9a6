% models: http/html_write http/http_server http/json json
% HTML and JSON.

html(Spec, S0, S) := expands(Spec), unknown(S0-S).
reply_html_page(Head, Body) := expands(Head), expands(Body), hook(any).
reply_html_page(Style, Head, Body) := unknown(Style), reply_html_page(Head, Body).
print_html(Tokens) := print_html(_, Tokens).
print_html(_, Tokens) := unknown(Tokens), hook(portray/1).

% \G calls the grammar rule G. It may also stand in the value of a variable.
expands(Spec) :=
    unknown(Spec), hook(expand/3), hook(expand_attribute/3), hook(layout/3), hook(location/3), hook(portray/1),
    static(spells(Spec, '\\'), mentions(Spec), true),
    static(ground(Spec), true, runs_goal_if('\\')).

% A dict that is read has an unbound tag.
json_read(in, out) := makes_names.
json_read_dict(in, Dict) := fresh(Dict), makes_names.
json_read_dict(in, Dict, Options) := unknown(Dict-Options), makes_names.
json_write(in, T) := fresh(T), hook(json_write_hook/4).
json_write_dict(S, T) := json_write(S, T).
json_write_dict(S, T, Options) := fresh(Options), json_write(S, T).
