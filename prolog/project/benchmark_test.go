package project

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func BenchmarkEdit(b *testing.B) {
	tr := newTree(b, "")
	w, lines := tr.workspace(), rules(500)
	versions := [2]string{strings.Join(lines, "")}
	lines[252] = "p50(a, b).\n"
	versions[1] = strings.Join(lines, "")
	time.Sleep(50 * time.Millisecond) // a folder that has just changed is not trusted
	for i := 0; b.Loop(); i++ {
		w.SetBuffer(tr.path("main.pl"), versions[i%2])
		tr.load(w, "main.pl")
	}
}

func BenchmarkOpenAmong300Files(b *testing.B) {
	tr := newTree(b, "")
	for i := range 300 {
		tr.write(fmt.Sprintf("file%d.pl", i), strings.Join(rules(100), ""))
	}
	for b.Loop() {
		tr.load(NewWorkspace(Options{}), "file7.pl")
	}
}

func BenchmarkLarge(b *testing.B) {
	for _, shape := range [][2]string{{"facts", "f(%d, %d).\n"}, {"predicates", "p%d :- p%d.\n"}} {
		for _, n := range []int{10000, 100000} {
			b.Run(fmt.Sprint(shape[0], n), func(b *testing.B) {
				var content strings.Builder
				for i := range n {
					fmt.Fprintf(&content, shape[1], i, i+1)
				}
				tr := newTree(b, "-- main.pl\n"+content.String())
				for b.Loop() {
					tr.load(tr.workspace(), "main.pl")
				}
			})
		}
	}
}

func BenchmarkLibrary(b *testing.B) {
	folder, paths := swiLibrary(b)
	for b.Loop() {
		if _, err := NewWorkspace(Options{Roots: []string{folder}}).Snapshot().Load(b.Context(), paths...); err != nil {
			b.Fatal(err)
		}
	}
}
