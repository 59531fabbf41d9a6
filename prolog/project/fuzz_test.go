package project

import (
	"strings"
	"testing"
)

// FuzzLoad checks that any text loads, and that every place in the result lies within it.
func FuzzLoad(f *testing.F) {
	for _, c := range loadCases {
		for _, file := range strings.Split(c.tree, "\n-- ")[1:] {
			_, content, _ := strings.Cut(file, "\n")
			f.Add(content)
		}
	}
	f.Add("%! m:'a b'(+X:list,\n%! -Y)// is det.\n% Text\n/** +A = -B\n\n*/\n:- pred p/2 : int * var.\n:- record r(a:b=c).")
	tr := newTree(f, "")
	w := tr.workspace()
	f.Fuzz(func(t *testing.T, content string) {
		w.SetBuffer(tr.path("main.pl"), content)
		file := tree{t, tr.root}.load(w, "main.pl").File(tr.path("main.pl"))
		within := func(start, end int) {
			if start < 0 || start > end || end > len(content) {
				t.Errorf("%d to %d is outside a text of %d bytes", start, end, len(content))
			}
		}
		for _, d := range file.Diagnostics {
			within(d.Place.Start, d.Place.End)
		}
		for _, m := range file.Mentions {
			within(int(m.Span.Start), int(m.Span.End))
		}
		for _, s := range file.Inactive {
			within(int(s.Start), int(s.End))
		}
	})
}

func TestHugeDirectives(t *testing.T) {
	const n = 50000
	for content, predicates := range map[string]int{
		":- dynamic([" + strings.Repeat("p/1,", n) + "q/1]).":                                2,
		":- " + strings.Repeat("dynamic(p/1),", n) + "true.":                                 1,
		strings.Repeat(":- if(a).\n", n) + "p.\n" + strings.Repeat(":- endif.\n", n):         1,
		strings.Repeat("%! p(+X) is det.\n", n) + "p(_).":                                    1,
		":- " + strings.Repeat("once(", n) + "true" + strings.Repeat(")", n) + ".\np. q. r.": 3,
	} {
		tr := newTree(t, "-- main.pl\n"+content)
		if got := len(tr.load(tr.workspace(), "main.pl").Predicates()); got != predicates {
			t.Errorf("%.30s: %d predicates, want %d", content, got, predicates)
		}
	}
}
