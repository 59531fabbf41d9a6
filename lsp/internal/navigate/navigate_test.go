package navigate

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"shlin/prolog/project/projecttest"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

func cursorOf(x *projecttest.Fixture) Cursor { return Cursor{x.Program, x.File, x.Cursor} }

func widened(t *testing.T, x *projecttest.Fixture) Cursor {
	t.Helper()
	c, err := Widen(t.Context(), x.Workspace.Snapshot(), cursorOf(x))
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// expect checks that find returns the marked places of each program.
func expect(t *testing.T, programs map[string]string, find func(*testing.T, *projecttest.Fixture) []source.Place) {
	for name, program := range programs {
		t.Run(name, func(t *testing.T) {
			x := projecttest.New(t, program)
			x.Expect(t, find(t, x))
		})
	}
}

func equal(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestDefinition(t *testing.T) {
	const a = "\n-- a.pl --\n:- module(a, [q/0]).\n"
	expect(t, map[string]string{
		"clauses":        "p :- q‸(1).\n«q»(1).\n«q»(2).\nq.",
		"variable":       "p(«X») :- q(X), q(‸X).\nq(X).",
		"closure":        "p :- maplist(‸q(1), []).\nq(_).\n«q»(_, _).",
		"inferred":       "p :- twice(‸q, 1).\ntwice(G, X) :- once_(G, X), once_(G, X).\nonce_(G, X) :- call(G, X).\nq.\n«q»(_).",
		"data":           "p(G) :- G = ‸q(1).\n«q»(_, _).",
		"nonterminal":    "p --> ‸q, {q}.\nq.\n«q» --> [].",
		"operator":       ":- op(700, xfx, ~>).\np :- a ‸~> b.\n_ «~>» _.",
		"dynamic":        ":- dynamic «q»/1.\np :- assertz(‸q(1)).",
		"export":         ":- module(m, [‸q/0]).\n«q».",
		"import":         ":- use_module(a).\np :- ‸q." + a + "«q».",
		"renamed import": ":- use_module(a, [q/0 as r]).\np :- ‸r." + a + "«q».",
		"qualified":      ":- use_module(a).\nr.\np :- a:‸r." + a + "q.\n«r».",
		"module":         ":- use_module(a).\np :- ‸a:q.\n-- a.pl --\n:- module(«a», [q/0]).\nq.",
		"file":           ":- use_module(‸a).\n-- a.pl --\n«»:- module(a, []).",
		"prose":          "% See ‸q/0.\n«q».",
		"entry comment":  "% shlin: entry ‸q(+)\n«q»(_).",
		"built in":       "p :- ‸atom(a).",
		"layout":         "p. ‸ \nq.",
		"broken caller":  "p :- ‸q(1, .\n«q»(_, _).",
		"broken callee":  "p :- ‸q(1).\n«q»(X) :- r(X, .\n",
	}, func(_ *testing.T, x *projecttest.Fixture) []source.Place { return Definition(cursorOf(x)) })
}

func TestReferences(t *testing.T) {
	expect(t, map[string]string{
		"variable":  "p(«X», Y) :- q(«‸X», 'X', Y), % X\n  q(«X».\nq(X).",
		"anonymous": "p(_, «‸_»).",
		"kinds":     ":- module(m, [«q»/1]).\n:- dynamic «q»/1.\n%! «q»(+X)\n«‸q»(_).\np :- «q»(q(1)), q, maplist(«q», []), retract(«q»(1)), listing(«q»/1).",
		"library":   "p :- «‸append»(_, _, _), append(_, _), foldl(«append», [], [], _).",
		"undefined": "p :- «‸q», r, «q».",
		"loaders": ":- module(m, [«q»/0]).\n«‸q».\n-- a.pl --\n:- module(a, []).\n:- reexport(main).\n-- b.pl --\n:- use_module(a).\np :- «q».\n" +
			"-- other.pl --\nq.\np :- q.",
		"same name": ":- use_module(a, []).\n«‸q» :- a:q.\n-- a.pl --\n:- module(a, [q/0]).\nq.",
	}, func(t *testing.T, x *projecttest.Fixture) []source.Place { return References(widened(t, x), true) })

	x := projecttest.New(t, ":- dynamic q/0.\n‸q :- «q».")
	x.Expect(t, References(cursorOf(x), false))
}

func TestHighlights(t *testing.T) {
	x := projecttest.New(t, ":- use_module(a).\n«p» :- «‸p», q.\n-- a.pl --\n:- module(a, [q/0]).\nq :- user:p.")
	found := Highlights(cursorOf(x))
	if len(found) != 2 || !found[0].Defines || found[1].Defines {
		t.Fatalf("got %v", found)
	}
	x.Expect(t, []source.Place{xref.PlaceOf(x.File, found[0].Span), xref.PlaceOf(x.File, found[1].Span)})
}

const outlined = `:- module(m, [walk/1]).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- dynamic seen/1.
% Walks.
% Twice.
walk([]).
walk([X|Xs]) :-
    seen(X), phrase(word, X),
    walk(Xs), walk(Xs).
word --> [].
user:portray(_).
:- begin_tests(walks).
test(empty) :- walk([]).
test(one) :- walk([1]).
:- end_tests(walks).
:- initialization(walk([])).
`

func TestSymbols(t *testing.T) {
	x := projecttest.New(t, outlined)
	var show func(symbols []Symbol) []string
	show = func(symbols []Symbol) (lines []string) {
		for _, s := range symbols {
			first, _ := x.File.Lines.Position(s.Place.Start)
			last, _ := x.File.Lines.Position(s.Place.End)
			lines = append(append(lines, fmt.Sprintf("%s %d-%d %s", s.Name, first, last, s.Detail)), show(s.Children)...)
			if s.NamePlace.Start < s.Place.Start || s.NamePlace.End > s.Place.End {
				t.Errorf("the name of %s is outside it", s.Name)
			}
		}
		return lines
	}
	equal(t, show(DocumentSymbols(x.Program, x.File)), "m 1-1 ", "seen/1 4-4 dynamic", "walk/1 7-10 exported, 2 clauses",
		"word//0 11-11 ", "user:portray/1 12-12 multifile", "walks 13-16 tests", "empty 14-14 ", "one 15-15 ")
	twice := append(slices.Clone(x.Program.Files), x.File)
	equal(t, show(WorkspaceSymbols(twice, "or", 10)), "word//0 11-11 m", "user:portray/1 12-12 user")
	equal(t, show(WorkspaceSymbols(twice, "WLK/", 10)), "walk/1 7-10 m")
	equal(t, show(WorkspaceSymbols(twice, "", 1)), "m 1-1 m")
}

func TestCalls(t *testing.T) {
	x := projecttest.New(t, strings.Replace(outlined, "walk(Xs)", "‸walk(Xs)", 1))
	show := func(calls []Call) (lines []string) {
		for _, call := range calls {
			lines = append(lines, fmt.Sprint(call.Symbol.Name, " ", len(call.Sites)))
		}
		return lines
	}
	symbol, ok := Callable(cursorOf(x))
	if !ok || symbol.Name != "walk/1" {
		t.Fatalf("got %v", symbol)
	}
	at := func(s Symbol) Cursor { return Cursor{x.Program, x.File, s.NamePlace.Start} }
	callers := IncomingCalls(at(symbol))
	equal(t, show(callers), "walk/1 2", "empty 1", "one 1", "m 1")
	equal(t, show(OutgoingCalls(at(symbol))), "seen/1 1", "word//0 1", "walk/1 2")
	for _, caller := range callers[1:] {
		equal(t, show(OutgoingCalls(at(caller.Symbol))), "walk/1 1")
	}
}

func TestFolds(t *testing.T) {
	x := projecttest.New(t, outlined+"/* a\nb */\n:- if(p).\np. % x\nq. % y\n:- else.\nr.\n:- endif.\n")
	want := []Fold{{2, 3, ImportsFold}, {5, 6, CommentFold}, {7, 10, CodeFold}, {8, 10, CodeFold}, {13, 15, CodeFold}, {18, 19, CommentFold}, {20, 22, CodeFold}, {23, 24, CodeFold}}
	if got := Folds(x.File); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTokens(t *testing.T) {
	x := projecttest.New(t, ":- dynamic d/1.\np(X, _) :- d(a), !, X = d, maplist(p(1), X), nope.\nlast.")
	show := func(start, end int) (shown []string) {
		for _, token := range Tokens(x.Program, x.File, start, end) {
			text := textAt(x.File, token.Span)
			for i, set := range []bool{token.Kind == VariableToken, token.Definition, token.Library, token.Dynamic, token.Undefined} {
				if set {
					text += " " + []string{"variable", "definition", "library", "dynamic", "undefined"}[i]
				}
			}
			shown = append(shown, text)
		}
		return shown
	}
	equal(t, show(0, 20), "d dynamic", "p definition", "X variable", "d dynamic", "X variable", "maplist library", "p", "X variable", "nope undefined")
	equal(t, show(len(x.File.Text)-1, len(x.File.Text)), "last definition")
}

// Every feature must answer at every offset of every prefix, as it would while the text is typed.
func TestWhileTyping(t *testing.T) {
	const text = ":- module(m, [p//1]).\n%! p(+Ä)//\np('é'(X)) --> m:q(\"s\", [X|_]), {maplist([Y]>>r(Y), X)}.\nM:h(), a => 0'(.\n"
	x := projecttest.New(t, "")
	for end := range text {
		x.Workspace.SetBuffer(x.File.Path, text[:end])
		program, err := x.Workspace.Snapshot().Load(t.Context(), x.File.Path)
		if err != nil {
			t.Fatal(err)
		}
		f := program.File(x.File.Path)
		DocumentSymbols(program, f)
		Folds(f)
		Tokens(program, f, 0, end)
		for _, offset := range []int{-1, end / 2, end - 3, end - 1, end, end + 1} {
			c := Cursor{program, f, offset}
			Highlights(c)
			IncomingCalls(c)
			OutgoingCalls(c)
			Signatures(c)
			Complete(c, 5)
			places := append(Definition(c), References(c, true)...)
			edits, _ := Rename(c, "fresh")
			for _, edit := range edits {
				places = append(places, edit.Place)
			}
			for _, p := range places {
				if p.Start < 0 || p.Start > p.End || p.End > end {
					t.Fatalf("%q at %d: %v is outside the text", text[:end], offset, p)
				}
			}
		}
	}
}

// BenchmarkGrowth runs every feature once. It should take about ten times as long at the larger size.
func BenchmarkGrowth(b *testing.B) {
	for _, shape := range projecttest.Shapes {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(shape.Name, "/", n), func(b *testing.B) {
				c := cursorOf(projecttest.New(b, shape.Text(n)))
				for b.Loop() {
					for _, feature := range features {
						feature.run(c)
					}
				}
			})
		}
	}
}

func BenchmarkFeatures(b *testing.B) {
	c := cursorOf(projecttest.New(b, strings.Replace(projecttest.Module(500), "step100(Item,", "ste‸p100(Item,", 1)))
	for _, feature := range features {
		b.Run(feature.name, func(b *testing.B) {
			for b.Loop() {
				feature.run(c)
			}
		})
	}
}

var features = []struct {
	name string
	run  func(Cursor)
}{
	{"definition", func(c Cursor) { Definition(c) }},
	{"highlights", func(c Cursor) { Highlights(c) }},
	{"calls", func(c Cursor) { IncomingCalls(c); OutgoingCalls(c) }},
	{"rename", func(c Cursor) { _, _ = Rename(c, "fresh") }},
	{"complete", func(c Cursor) { Complete(c, 200) }},
	{"signatures", func(c Cursor) { Signatures(c) }},
	{"symbols", func(c Cursor) { DocumentSymbols(c.Program, c.File) }},
	{"folds", func(c Cursor) { Folds(c.File) }},
	{"tokens", func(c Cursor) { Tokens(c.Program, c.File, 0, len(c.File.Text)) }},
}
