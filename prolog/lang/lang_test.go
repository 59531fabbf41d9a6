package lang

import (
	"fmt"
	"strings"
	"testing"

	"shlin/prolog"
)

func read(t *testing.T, text string) *prolog.Term {
	t.Helper()
	term, err := prolog.ParseTerm(text, prolog.NewSyntax(prolog.SWI))
	if err != nil {
		t.Fatal(err)
	}
	return term
}

func TestLiterals(t *testing.T) {
	body := read(t, `a, (b -> \+ c ; d *-> ! | m:e), {f, g}, [h]`)
	for grammar, want := range map[bool]string{false: "a b c d ! : {} [|]", true: "a// b// c// d// !// :// f g [|]//"} {
		var got []string
		Literals(body, grammar, func(t *prolog.Term, grammar bool) {
			got = append(got, t.Name+map[bool]string{true: "//"}[grammar])
		})
		if strings.Join(got, " ") != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestIndicators(t *testing.T) {
	for text, want := range map[string]string{
		"p/2": "user p 2", "m:p//1": "m p 3", "(m:p)/0": "m p 0", "p/N": "", "p/(-1)": "", "P/1": "", "p/99999999": "", "p": "",
	} {
		got := ""
		if i, ok := AsIndicator("user", read(t, text)); ok {
			got = fmt.Sprint(i.Module, " ", i.Name, " ", i.Arity)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestLambdas(t *testing.T) {
	for text, want := range map[string]string{
		"[X]>>p": "true false p 1", "{Y}/[X, Z]>>p": "true true p 0", "Ps>>p": "false false p 2",
		"Y/p": "true true p 2", `\X^Y^p`: "true false p 0", "'>>'([], p, a)": "true false p 3",
	} {
		l, ok := AsLambda(read(t, text))
		if got := fmt.Sprint(l.Known, l.Free != nil, l.Body, l.Leftover(2)); !ok || got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestAssertions(t *testing.T) {
	for text, want := range map[string]string{
		"p(X) : atom(X) => var(X)":       "user p(X) atom",
		"m:p(X) : ground(X), linear(X)":  "m p(X) linear ground",
		"p(X) : (var(X), list(X)) + det": "user p(X) var list",
		"p/1 : gnd":                      "user p/1 gnd",
		"p/1 : gnd * var":                "user p/1",
		"main : true(_)":                 "user main true",
	} {
		a := AsAssertion("user", read(t, text), func(_, name string) bool { return name == "main" })
		got := a.Module + " " + strings.ReplaceAll(a.Head.String(), " ", "")
		for _, p := range a.Properties(1) {
			got += " " + p.Name
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
