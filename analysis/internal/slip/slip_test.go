package slip

import (
	"math/rand/v2"
	"strings"
	"testing"

	"shlin/prolog/project"
	"shlin/prolog/project/projecttest"
	"shlin/prolog/source"
)

func TestSlipsAreNamedAndMended(t *testing.T) {
	for _, test := range []struct {
		text, message, fixed string
		safe                 bool
	}{
		{"a.\n«#» moons come next\nmoon(titan).", "comment", "a.\n% moons come next\nmoon(titan).", certain},
		{"a.\n«##» don't (forget\nb.", "comment", "a.\n% don't (forget\nb.", certain},
		{"a. «//» the first\nb.", "comment", "a. % the first\nb.", certain},
		{"p :-\n    a, «//» first\n    b.", "comment", "p :-\n    a, % first\n    b.", certain},
		{"a.\n«#»include <b.h>\nb.", "comment", "a.\n%include <b.h>\nb.", guess},
		{"p :- write(«‘»good night’), write(“it’s”).", "quote", "p :- write('good night'), write(\"it’s\").", certain},
		{"p :- write(«‘»don’t’), write('“a”').", "quote", "p :- write('don’t'), write('“a”').", certain},
		{"p :- write('hello«’»), nl.", "quote", "p :- write('hello'), nl.", certain},
		{"a(1).«\u200b»\na(2).", "zero-width space, U+200B", "a(1).\na(2).", certain},
		{"p(X) :- q(X«\u00ad»).", "soft hyphen", "p(X) :- q(X).", certain},
		{"p(X) :«–» q(X)， r.", "U+2013", "p(X) :- q(X), r.", certain},
		{"p(X) :- X «≥» 1.", ">=", "p(X) :- X >= 1.", certain},
		{"a(1)«.»a(2).a(3).", "space", "a(1). a(2). a(3).", certain},
		{"p :- q(1)«.»r :- s.", "space", "p :- q(1). r :- s.", certain},
		{"m(M) :- f(M)«,»\nd(D) :- f(D).", "full stop", "m(M) :- f(M).\nd(D) :- f(D).", guess},
		{"  m(M) :- f(M)«,»\n  d(D) :- f(D).", "full stop", "  m(M) :- f(M).\n  d(D) :- f(D).", guess},
		{"m :- f«;»\n", "full stop", "m :- f.\n", guess},
		{"a(1)«,»\nb(2),\nc(3).", "full stop", "a(1).\nb(2).\nc(3).", guess},
		{"a(1)«,»\np :- a(_).", "full stop", "a(1).\np :- a(_).", guess},
		{"s(A) :- A «=>» 65.", ">=", "s(A) :- A >= 65.", certain},
		{"s(A, B) :- q(A),\n    A «=>» B, A <= 9.", ">=", "s(A, B) :- q(A),\n    A >= B, A =< 9.", guess},
		{"s(A) :- A «!=» 1.", `\==`, "s(A) :- A \\= 1.", guess},
		{"s(A) :- A > 1 «and» A < 3, and(A).", "`,`", "s(A) :- A > 1 , A < 3, and(A).", guess},
		{"s(A) :- «not» q(A).", `\+`, "s(A) :- \\+ q(A).", guess},
		{"p(N, M) :- M «#=» N - 1.", "library(clpfd)", ":- use_module(library(clpfd)).\np(N, M) :- M #= N - 1.", guess},
		{"p(L) :- L «ins» 1..9.", "library(clpfd)", ":- use_module(library(clpfd)).\np(L) :- L ins 1..9.", guess},
		{":- «chr_constraint» a/0.", "library(chr)", ":- use_module(library(chr)).\n:- chr_constraint a/0.", guess},
		{"p(X) :- «if» X > 1 then a else b.", "->", "", guess},
		{"p :- «write (»a), q (b), \\+ (a, b).", "no space", "p :- write(a), q(b), \\+ (a, b).", certain},
		{"p :- «a»\n    b.", "comma", "p :- a,\n    b.", guess},
		{"p :- «a»\nq :- b.", "full stop", "p :- a.\nq :- b.", guess},
		{"p :- a«,» .", "missing", "p :- a .", guess},
		{"p :- «(» a -> b\n  ; c.", "bracket", "p :- ( a -> b\n  ; c).", guess},
		{"p :- a -> b ; c «)».", "bracket", "p :- a -> b ; c .", guess},
		{"p([a«)».", "`]`", "p([a]).", guess},
		{"«Likes»(a, b).", "variable", "likes(a, b).", guess},
	} {
		t.Run(test.text, func(t *testing.T) {
			x := projecttest.New(t, test.text)
			if len(x.File.Diagnostics) != 1 {
				t.Fatalf("the reader says %v", x.File.Diagnostics)
			}
			d := Explain(x.File, x.File.Diagnostics[0])
			x.Expect(t, []source.Place{d.Place})
			if !strings.Contains(d.Message, test.message) || (d.Fixes == nil) != (test.fixed == "") {
				t.Fatalf("got %+v", d)
			}
			if d.Fixes == nil {
				return
			}
			if fixed := x.Edited(d.Fixes[0].Edits)[x.File.Path]; fixed != test.fixed || d.Fixes[0].Safe != test.safe {
				t.Errorf("the fix gives %q, and its safety is %t", fixed, d.Fixes[0].Safe)
			}
		})
	}
}

func TestAnyErrorGetsFixesInsideTheText(t *testing.T) {
	pieces := []string{"p", "q(X)", "X", "1", " ", "\n", ",", ".", ". ", ":-", "(", ")", "[", "]", "#", "//", "‘", "’", "“", "'", "\u200b", "=>", "!", "=", "not ", "%", "\xff", "#="}
	random := rand.New(rand.NewPCG(1, 2))
	x := projecttest.New(t, "")
	for range 3000 {
		var text strings.Builder
		for range 1 + random.IntN(10) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		x.Workspace.SetBuffer(x.File.Path, text.String())
		program, err := x.Workspace.Snapshot().Load(t.Context(), x.File.Path)
		if err != nil {
			t.Fatal(err)
		}
		f := program.File(x.File.Path)
		for _, d := range f.Diagnostics {
			if d.Code != project.CodeSyntax {
				continue
			}
			for _, fix := range Explain(f, d).Fixes {
				if fixed, err := source.Apply(f.Text, fix.Edits); err != nil || fixed == f.Text {
					t.Errorf("%q: %s gives %q, %v", f.Text, fix.Title, fixed, err)
				}
			}
		}
	}
}

func TestCommentWithAFullStopIsNamed(t *testing.T) {
	x := projecttest.New(t, "p :- a, «#» one thing. Then another\n    b.")
	d := Explain(x.File, x.File.Diagnostics[0])
	if x.Expect(t, []source.Place{d.Place}); !strings.Contains(d.Message, "comment") {
		t.Errorf("got %+v", d)
	}
}
