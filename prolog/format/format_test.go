package format_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"shlin/prolog/format"
)

var update = flag.Bool("update", false, "rewrite the expected layouts in testdata")

func TestLayouts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("testdata is empty")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			before := string(archive.Files[0].Data)
			if *update {
				archive.Files[1].Data = []byte(formatted(t, before))
				if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
				text, want := strings.ReplaceAll(before, "\n", lineEnd), strings.ReplaceAll(string(archive.Files[1].Data), "\n", lineEnd)
				if diff := cmp.Diff(want, formatted(t, text)); diff != "" {
					t.Errorf("with %q (-want +got):\n%s", lineEnd, diff)
				}
				expectStable(t, text)
			}
		})
	}
}

func TestEnds(t *testing.T) {
	for text, want := range map[string]string{
		"":                           "",
		" \n\n":                      "",
		"a.\n  % b\n    b.\n  % c\n": "a.\n% b\nb.\n  % c\n",
		"a.\n#(b):-c,\nd.\n":         "a.\n#(b) :-\n    c,\n    d.\n",
		" #(a):-b.\n":                " #(a) :- b.\n",
		":- op(9, fy, #).\n#!:-a.\n": ":- op(9, fy, #).\n#! :- a.\n",
		"a.":                         "a.\n",
		"% a":                        "% a\n",
		"a.\r\nb. \r\n\r\n  ":        "a.\r\nb.\r\n",
		"a.\r\nb:-c,\nd,e.\n":        "a.\r\nb :-\r\n    c,\n    d,\n    e.\n",
		"\ufeffa:-b.\n":              "\ufeffa :- b.\n",
		"a:-b.\nc( ":                 "a :- b.\nc( ",
		"a:-b.\n/* open \n\n ":       "a :- b.\n/* open \n\n ",
	} {
		if got := formatted(t, text); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}

func TestEditsAreSmall(t *testing.T) {
	result, err := format.File(load(t, "a :-\n      b, \n  c.\n"))
	var got [][3]int
	for _, e := range result.Edits {
		got = append(got, [3]int{e.Place.Start, e.Place.End, len(e.Text)})
	}
	if diff := cmp.Diff([][3]int{{9, 11, 0}, {13, 14, 0}, {17, 17, 2}}, got); diff != "" || err != nil {
		t.Error(diff, err)
	}
}

func TestRange(t *testing.T) {
	for marked, want := range map[string]string{
		"a:-b. \n c:-«d,\n»e. \nf:-g.":  "a:-b. \nc :-\n    d,\n    e.\nf:-g.",
		"«a:-b.\n»c:-d.\n":              "a :- b.\nc:-d.\n",
		"a:-b.\nc«»:-d.\n\n\n":          "a:-b.\nc :- d.\n\n\n",
		"a:-b.\n«% c\n  \n»d:-e.\n":     "a:-b.\n% c\n\nd:-e.\n",
		"a:-b.\n«c:-d.\ne:-f.»\ng:-h.":  "a:-b.\nc :- d.\ne :- f.\ng:-h.",
		":-op(9,fy,o).\n«a:-o b.»\n":    ":-op(9,fy,o).\na :- o b.\n",
		"a:-b.\n«c:-d e.»\n\n\n  f:-g.": "a:-b.\nc:-d e.\n\n\n  f:-g.",
	} {
		before, rest, _ := strings.Cut(marked, "«")
		inside, after, _ := strings.Cut(rest, "»")
		text := before + inside + after
		result, err := format.Range(load(t, text), len(before), len(before+inside))
		if got := apply(t, text, result.Edits, err); got != want {
			t.Errorf("%q became %q, want %q", marked, got, want)
		}
	}
}

func nested(depth int) string {
	return "p:-" + strings.Repeat("(a->b;\n", depth) + "c" + strings.Repeat(")", depth) + ".\n"
}

func TestAClauseTooDeepToIndentStays(t *testing.T) {
	text := "a:-b.\n" + nested(3000) + "d:-e.\n"
	result, err := format.File(load(t, text))
	if got := apply(t, text, result.Edits, err); got != "a :- b.\n"+nested(3000)+"d :- e.\n" || !cmp.Equal(result.TooDeep, []int{6}) {
		t.Errorf("got %.60q, with clauses at %v too deep", got, result.TooDeep)
	}
}

func TestAResultTooLargeToReadIsRefused(t *testing.T) {
	result, err := format.File(load(t, strings.Repeat(nested(240), 120)))
	if err == nil || !strings.Contains(err.Error(), "over the limit of 32 MiB") || result.Edits != nil {
		t.Errorf("got %d edits and %v", len(result.Edits), err)
	}
}

func TestTyped(t *testing.T) {
	// The key is the character before the mark.
	for marked, want := range map[string]string{
		"a:-b.\nc:-d,\ne.‸  \nf:-g.":            "a:-b.\nc :-\n    d,\n    e.  \nf:-g.",
		"a:-b.‸":                                "a :- b.",
		"a:-X=1.‸5.":                            "a:-X=1.5.",
		"a:-b. % c.‸":                           "a:-b. % c.",
		"a:-(b.‸":                               "a:-(b.",
		"a:-write('b.‸').":                      "a:-write('b.').",
		"a:-b.\n‸    ":                          "a :- b.\n",
		"a:-b.\n\n‸  ":                          "a:-b.\n\n",
		"a :-\n‸":                               "a :-\n    ",
		"a :-\r\n‸\r\nb :- c.\r\n":              "a :-\r\n    \r\nb :- c.\r\n",
		"a -->\n  b, % c\n‸\t":                  "a -->\n  b, % c\n  ",
		"a :-\n    (   b,\n‸":                   "a :-\n    (   b,\n        ",
		"a :-\n    (   b\n‸        \n\nc.":      "a :-\n    (   b\n    \n\nc.",
		"a :-\n    (   b\n    ->  c,\n‸":        "a :-\n    (   b\n    ->  c,\n        ",
		"a :-\n    (   b,\n        c\n‸; d).":   "a :-\n    (   b,\n        c\n    ; d).",
		"a :-\n    (   b\n    ;   c\n    ),\n‸": "a :-\n    (   b\n    ;   c\n    ),\n    ",
		"a :-\n    findall(X,\n‸)":              "a :-\n    findall(X,\n           )",
		"a :-\n    findall(X,\n‸":               "a :-\n    findall(X,\n            ",
		"a :-\n    b([\n‸":                      "a :-\n    b([\n        ",
		":- dynamic a/1,\n‸":                    ":- dynamic a/1,\n           ",
		"/* a\n‸ b */":                          "/* a\n b */",
		"a :- b(\"c\n‸ d\").":                   "a :- b(\"c\n d\").",
	} {
		before, after, _ := strings.Cut(marked, "‸")
		edits, err := format.Typed(load(t, before+after), before[len(before)-1:], len(before))
		if got := apply(t, before+after, edits, err); got != want {
			t.Errorf("%q became %q, want %q", marked, got, want)
		}
	}
}

func BenchmarkFile(b *testing.B) {
	f := load(b, strings.Repeat("p(X,Y):-q(X,[a,b|Z]), % c\n\t(X>0->r(Z);\n\ts(Y)).\n", 500))
	for b.Loop() {
		if _, err := format.File(f); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkTyped(b *testing.B) {
	f := load(b, strings.Repeat("p(X,Y):-q(X,[a,b|Z]), % c\n\t(X>0->r(Z);\n\ts(Y)).\n", 500))
	for b.Loop() {
		if edits, _ := format.Typed(f, "\n", len(f.Text)); len(edits) == 0 {
			b.Fatal("no edit")
		}
	}
}
