package prolog

import (
	"strings"
	"testing"
)

func TestOnlyISOIsStrict(t *testing.T) {
	for _, text := range []string{"'a\tb'", "0'\t", `'\e'`, `'\d'`, `'\s'`, `'\u0041'`, `'\101'`, "0'' ", "16'ff", "1.0Inf", "- = -", "f(- -)", "a = \\+", "* , a"} {
		if _, err := ParseTerm(text, NewSyntax(ISO)); err == nil {
			t.Errorf("ISO accepts %q", text)
		}
		if _, err := ParseTerm(text, NewSyntax(SICStus)); err != nil {
			t.Errorf("SICStus refuses %q: %v", text, err)
		}
	}
}

func TestDialectsRead(t *testing.T) {
	for _, test := range []struct {
		dialect    Dialect
		text, same string
	}{
		{ISO, "(-) = (-)", "=(-, -)"},
		{ISO, "[-, +|*]", "[(-), (+)|(*)]"},
		{ISO, `'\101\' - 0'''`, "'A' - 39"},
		{ISO, "0'\\\n+'1", "0 + 1"},
		{Scryer, "f((|))", "f('|')"},
		{Ciao, "data :- a", ":-(data, a)"},
		{Ciao, `'\+'`, "+"},
		{Quintus, `spy :- f("\")`, ":-(spy, f([92]))"},
		{GNU, "f(?a)", "f(?(a))"},
		{Ciao, `"ab"||T`, "[97, 98|T]"},
		{Ciao, `f(""||T, "a"||"b"||U)`, "f(T, [97, 98|U])"},
		{Scryer, `"ab"||T`, "[a, b|T]"},
		{XSB, "import a/1, b/2 from m", "import(from((a/1, b/2), m))"},
		{ECLiPSe, "A[I] #> 1", "#>([]([I], A), 1)"},
	} {
		s := NewSyntax(test.dialect)
		got, err := ParseTerm(test.text, s)
		if want, _ := ParseTerm(test.same, s); err != nil || got.String() != want.String() {
			t.Errorf("%s reads %q as %v: %v", test.dialect, test.text, got, err)
		}
	}
}

func TestOperatorAsAHeadIsNamed(t *testing.T) {
	if _, err := ParseTerm("table :- true", NewSyntax(SWI)); err == nil || !strings.Contains(err.Error(), "write `(table)`") {
		t.Errorf("got %v", err)
	}
}

func TestISOHasNoBracketsForOperators(t *testing.T) {
	for _, name := range []string{Nil, Braces} {
		if _, err := NewSyntax(ISO).WithOp(200, "xfx", name); err == nil {
			t.Errorf("%s is accepted", name)
		}
	}
}

func TestMayLackOperators(t *testing.T) {
	for clause, want := range map[string]bool{
		"p(X) :- X = a of b.":              true,
		"p :- not q, f($ 1).":              true,
		"#pred p(X) :: 'text'.":            true,
		"0.4::p(_{a: 1}, []) :- q.":        true,
		"s <-\n  np,\n  vp.":               true,
		":- shape (a, b).":                 true,
		"p(','^^t).":                       true,
		"p(3 metres).":                     true,
		"==> p(a).":                        true,
		"p :- * q.":                        true,
		"p :- a = b = c.":                  false,
		"p(X) :- q(X) r(X).":               false,
		"p(X) :- nl\n  q(X).":              false,
		"p(X) :- q(X)\n  nl.":              false,
		"p(X) :- write (X).":               false,
		"p(X Y) :- a of b.":                false,
		"p :- f(a of b.":                   false,
		"p :- a of b, .":                   false,
		"p :- a of 'b.":                    false,
		"p :- a of b":                      false,
		"p :- q(X)\nr(X) :- s(X), a of b.": false,
	} {
		if got := NewSyntax(SWI).WithUnknownOperators().MayLackOperators(clause); got != want || NewSyntax(SWI).MayLackOperators(clause) {
			t.Errorf("%q: got %t", clause, got)
		}
	}
}
