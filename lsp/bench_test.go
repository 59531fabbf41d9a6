package lsp

import (
	"fmt"
	"strings"
	"testing"
)

// BenchmarkEdit measures from an edit to a screenful of hints, in a file of 500 clauses.
func BenchmarkEdit(b *testing.B) {
	var text strings.Builder
	text.WriteString(":- initialization(p0(_, _)).\n")
	for i := range 500 {
		fmt.Fprintf(&text, "p%d(X, Y) :-\n    Z = f(X, a%[1]d),\n    p%d(W, _),\n    Y = Z-W.\n", i, i+1)
	}
	e := startInProcess(b, files{"a.pl": text.String() + "p500(a, b).\n"}, options{}, nil)
	doc := e.open("a.pl")
	doc.settle()
	at := doc.find("‸a5)")
	for i := 0; b.Loop(); i++ {
		e.must(doc.Replace(at, at+1, string(rune('b'+i%2))))
		_, err := doc.Hints(e.ctx, doc.Range(0, 800))
		e.must(err)
	}
}

// BenchmarkStart measures from starting the process to the answer to initialize.
func BenchmarkStart(b *testing.B) {
	for b.Loop() {
		e := spawn(b, nil)
		e.initialize(options{})
		b.StopTimer()
		e.must(e.Shutdown(e.ctx))
		b.StartTimer()
	}
}
