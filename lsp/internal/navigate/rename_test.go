package navigate

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"shlin/prolog/project"
	"shlin/prolog/project/projecttest"
	"shlin/prolog/source"
)

func TestRename(t *testing.T) {
	expect(t, map[string]string{
		"declarations": ":- module(m, [«q»/1]).\n:- dynamic «q»/1.\n:- discontiguous m:«q»/1.\n:- meta_predicate «q»(?).\n:- table «q»/1.\n«‸q»(_).",
		"comments":     "%! «q»(+X) is det.\n% Unlike q/2 and seq/1, «q»/1 is q.\n% shlin: entry «q»(+)\n%?- «q»(1).\n«‸q»(_).\nq(_, _).",
		"entry":        ":- entry(«q»(X) : ground(X)).\n«‸q»(_).",
		"grammar":      "«‸q» --> [q], «q».\np(L) :- phrase(«q», L), «q»(L, []).",
		"quoted":       "«'q'»(1).\np :- «‸q»(_).",
		"mere data":    "«‸q»(q).\np :- «q»(X), X = q(1).",
		"shadow":       "«‸append»(_, _, _).\np :- «append»(_, _, _), lists:append(_, _, _).",
		"alias":        ":- module(m, [«q»/0]).\n«‸q».\n-- a.pl --\n:- use_module(main, [«q»/0 as r]).\np :- r.",
		"shared part":  ":- include(part).\n«‸q».\n-- part.pl --\np :- «q».\n-- b.pl --\n:- include(part).\n«q».",
		"own main":     "«‸main»(_).\ntop :- «main»(1).",
		"broken":       "«‸q»(1).\np :- «q»(1), r(.\n",
	}, func(t *testing.T, x *projecttest.Fixture) (places []source.Place) {
		edits, err := Rename(widened(t, x), "fresh")
		if err != nil {
			t.Fatal(err)
		}
		for _, edit := range edits {
			places = append(places, edit.Place)
		}
		return places
	})
}

func TestRenameRefusals(t *testing.T) {
	for _, test := range []struct{ program, name, reason string }{
		{"p(‸X, Y).", "Y", "already has a variable Y"},
		{"p(‸X, X).", "_", "occurs 2 times"},
		{"p(‸X).", "x", "not a variable's name"},
		{"p(‸X).", "A, B", "not a variable's name"},
		{"p(‸X, {|string(X)||{X}|}).", "Y", "quasi-quotation"},
		{"p(‸a).", "b", "only a variable or a predicate"},
		{"‸p.", "", "not a predicate's name"},
		{"‸p.", "Q", "not a predicate's name"},
		{"‸p.", "q(1)", "not a predicate's name"},
		{"p :- ‸atom(a).", "q", "is built in"},
		{"p :- ‸append(_, _).", "q", "is from library(lists)"},
		{"p :- ‸q.", "r", "is not defined"},
		{"‸p.\nq.", "q", "already has q/0"},
		{"‸p(_).", "atom", "atom/1 is built in"},
		{"‸p(_).\nr :- assertz(q(1)).", "q", "stores clauses"},
		{":- module(m, [p/0]).\n‸p.\n-- a.pl --\n:- module(a, []).\n:- use_module(main).\nq.", "q", "module a already has q/0"},
		{"‸p.", "dynamic", "is an operator"},
		{":- op(700, xfx, likes).\na ‸likes b.", "q", "is an operator"},
		{"‸portray(_).", "q", "called by the system"},
		{"‸p(_, _).", "attr_unify_hook", "the system would call it"},
		{":- initialization(main, main).\n‸main(_).", "q", "called by the system"},
		{":- multifile p/0.\n‸p.", "q", "multifile"},
		{":- use_module(a, [q/0 as r]).\np :- ‸r.\n-- a.pl --\n:- module(a, [q/0]).\nq.", "s", "is imported"},
		{"‸q(_).\np :- G = q(1),\n  G.", "r", "data at main.pl:2, which the goal at main.pl:3 may call"},
		{"‸q(_).\np :- G =.. [q, 1], call(G).", "r", "is also data"},
		{"‸q(_).\np :- F = q(1), assertz(F).", "r", "is also data"},
		{"‸q.\np :- format('~@', [q]).", "r", "is also data"},
		{"‸q.\np :- thread_create(true, _, [at_exit(q)]).", "r", "is also data"},
		{"‸q.\np :- unknown_scheduler(q).", "r", "is also data"},
		{"‸q.\np(M) :- M:q.", "r", "known only at run time"},
		{"‸q.\np :- r(q, .\n", "s", "syntax error"},
		{"‸q.\n:- if(false).\np :- q.\n:- endif.", "r", "conditional compilation"},
	} {
		t.Run(test.program, func(t *testing.T) {
			edits, err := Rename(widened(t, projecttest.New(t, test.program)), test.name)
			if err == nil || !strings.Contains(err.Error(), test.reason) || edits != nil {
				t.Errorf("got %v and %v, want a refusal with %q", edits, err, test.reason)
			}
		})
	}
}

func TestPrepareRename(t *testing.T) {
	x := projecttest.New(t, "«'a ‸b'»(1).\np :- atom(a).")
	if span, name, err := PrepareRename(cursorOf(x)); err != nil || name != "'a b'" || int(span.End) != x.Marked[0].End {
		t.Errorf("got %v, %q, %v", span, name, err)
	}
	if _, _, err := PrepareRename(Cursor{x.Program, x.File, strings.Index(x.File.Text, "atom")}); err == nil {
		t.Error("a built-in can be renamed")
	}
}

const shop = `:- use_module(stock, [price/2 as cost, total/2, restock/1, count/1]).
:- use_module(words).
:- include(routes).

answers :-
    forall(answer(A), (print(A), nl)).

answer(T) :- total([tea, jam], T).
answer(Costs) :- maplist(cost, [tea, jam], Costs).
answer(N) :- restock(tea), restock(jam), count(N).
answer(Ws) :- phrase(greeting(Ws), [hello, big, world]).
answer(D) :- route(a, c, D).
answer(L) :- setof(To, D^edge(a, To, D), L).
answer(Y) :- twice(double, 3, Y).
answer(Ys) :- maplist([X, Y]>>double(X, Y), [1, 2], Ys).
answer(Z) :- stock:plus_price(tea, 1, Z).
answer(yes) :- current_predicate(double/2).

twice(G, X, Z) :- call(G, X, Y), call(G, Y, Z).
double(X, Y) :- Y is 2*X.
-- stock.pl --
:- module(stock, [price/2, total/2, restock/1, count/1]).
:- dynamic held/1.
:- discontiguous price/2.
%! price(?Item, ?Pence) is nondet.
price(tea, 3).
total(Items, Sum) :- foldl(plus_price, Items, 0, Sum).
price(jam, 4).
plus_price(Item, Sum0, Sum) :- price(Item, P), Sum is Sum0+P.
restock(Item) :- retractall(held(Item)), assertz(held(Item)).
count(N) :- aggregate_all(count, held(_), N).
-- words.pl --
:- module(words, [greeting//1]).
greeting(Ws) --> [hello], rest(Ws).
rest([W|Ws]) --> call(word, W), !, rest(Ws).
rest([]) --> [].
word(W) --> [W].
-- routes.pl --
:- table route(_, _, lattice(shorter/3)).
route(A, B, D) :- edge(A, B, D).
route(A, C, D) :- route(A, B, D1), edge(B, C, D2), D is D1+D2.
shorter(A, B, C) :- C is min(A, B).
edge(a, b, 1).
edge(b, c, 1).
edge(a, c, 5).
`

// Every predicate and variable is renamed in turn, and the program must still give the same answers.
func TestRenamedProgramRuns(t *testing.T) {
	x := projecttest.New(t, shop)
	const goal = "consult(main), answers"
	want := x.Run(t, goal)
	if strings.Count(want, "\n") != 10 || strings.Contains(want, "Warning") {
		t.Fatalf("the program prints %s", want)
	}
	var refused []string
	for n := 0; ; n++ {
		program, err := x.Workspace.Snapshot().Load(t.Context(), x.File.Path)
		if err != nil {
			t.Fatal(err)
		}
		c, old, name := nextToRename(program, n, refused)
		if old == "" {
			break
		}
		edits, err := Rename(c, name)
		if err != nil || len(edits) == 0 {
			t.Log(err)
			refused = append(refused, old)
			continue
		}
		x.Texts = x.Edited(edits)
		for path, text := range x.Texts {
			x.Workspace.SetBuffer(path, text)
		}
	}
	// The atom count is data too, and cost is only an import's name.
	equal(t, slices.Sorted(slices.Values(refused)), "cost", "count")
	x.Write(t, x.Texts)
	if got := x.Run(t, goal); got != want {
		t.Errorf("got %s\nwant %s\nfrom %v", got, want, x.Texts)
	}
}

func nextToRename(p *project.Program, n int, refused []string) (c Cursor, old, name string) {
	for _, f := range p.Files {
		for _, token := range Tokens(p, f, 0, len(f.Text)) {
			old, name = textAt(f, token.Span), fmt.Sprintf("'new name %d'", n)
			if token.Kind == VariableToken {
				name = fmt.Sprint("New", n)
			}
			if !token.Library && old != "answers" && !strings.HasPrefix(old, name[:3]) && !slices.Contains(refused, old) {
				return Cursor{p, f, int(token.Span.Start)}, old, name
			}
		}
	}
	return Cursor{}, "", ""
}
