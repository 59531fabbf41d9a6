package prolog

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// load reads text as a project would, following its operator directives.
func load(text string, syntax *Syntax, previous *Reader) (*Reader, []Placed) {
	r := NewReader(text, syntax)
	r.Reuse(previous)
	var clauses []Placed
	for c, ok := r.Next(); ok; c, ok = r.Next() {
		clauses = append(clauses, c)
		if c.Term.Is(":-", 1) && c.Term.Args[0].Is("op", 3) {
			args := c.Term.Args[0].Args
			priority, _ := strconv.Atoi(args[0].Name)
			if next, err := syntax.WithOp(priority, args[1].Name, args[2].Name); err == nil {
				syntax = next
				r.SetSyntax(next)
			}
		}
	}
	return r, clauses
}

// program returns about size bytes of ordinary clauses.
func program(size int) string {
	var b strings.Builder
	for i := 0; b.Len() < size; i++ {
		fmt.Fprintf(&b, "%% Step %d.\nstep%[1]d([], Sum, Sum).\nstep%[1]d([H|T], Sum0, Sum) :-\n"+
			"    (   H > %[1]d /* big */\n    ->  Sum1 is Sum0 + H\n    ;   format('~w', [H])\n    ),\n    step%[1]d(T, Sum1, Sum).\n\n", i)
	}
	return b.String()
}

// checkReuse reads text with the help of previous, and compares the outcome with a fresh read.
func checkReuse(t *testing.T, text string, syntax *Syntax, previous *Reader) *Reader {
	t.Helper()
	r, got := load(text, syntax, previous)
	fresh, want := load(text, syntax, nil)
	if !reflect.DeepEqual(got, want) || !slices.Equal(r.Comments(), fresh.Comments()) {
		t.Fatalf("reading %q after %q differs from reading it afresh", text, previous.text)
	}
	seen := map[*Clause]bool{}
	for _, c := range got {
		if seen[c.Clause] {
			t.Fatalf("%q is handed out twice", c.Text)
		}
		seen[c.Clause] = true
	}
	return r
}

func TestReuseEqualsFreshRead(t *testing.T) {
	snippets := []string{
		"", "", ".", ". ", "\n", "\r", "'", `"`, "(", ")", "[", ",", "%", "/*", "*/", "0'", "\\", " ", "x", ":-", "{|a||", "|}",
		"\nsame.\n", "\n:- op(700, xfx, in).\n", "\n:- op(0, xfx, is).\n", "\na in b.\n", "\n:- mode p(+).\n", "\nend_of_file.\n",
	}
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		text := program(700) + "same.\nsame.\na in b.\n"
		r, _ := load(text, NewSyntax(SWI), nil)
		for range 30 {
			for range 1 + random.IntN(3) {
				start := random.IntN(len(text) + 1)
				end := min(len(text), start+[]int{0, 0, 1, 2, 40}[random.IntN(5)])
				text = text[:start] + snippets[random.IntN(len(snippets))] + text[end:]
			}
			r = checkReuse(t, text, NewSyntax(SWI), r)
		}
	}
}

func TestReuseKeepsUntouchedClauses(t *testing.T) {
	text := "broken(.\n" + program(5000)
	previous, before := load(text, NewSyntax(SWI), nil)
	old := map[*Clause]bool{}
	var reversed []string
	for _, c := range slices.Backward(before) {
		old[c.Clause] = true
		reversed = append(reversed, c.Text)
	}
	for name, test := range map[string]struct {
		text string
		anew int
	}{
		"layout":    {"% new\n" + strings.ReplaceAll(text, ".\n\n", ".\n"), 0},
		"two edits": {strings.NewReplacer("step1([]", "step1(a", "step20([]", "step20(a").Replace(text), 2},
		"deletion":  {text[:before[3].Offset] + text[before[30].Offset:], 0},
		"reversal":  {strings.Join(reversed, "\n"), 0},
		"operator":  {":- op(200, xfx, a).\n" + text, len(before) + 1},
	} {
		_, after := load(test.text, NewSyntax(SWI), previous)
		if anew := len(slices.DeleteFunc(after, func(c Placed) bool { return old[c.Clause] })); anew != test.anew {
			t.Errorf("%s: %d clauses are new, want %d", name, anew, test.anew)
		}
	}
}

func TestReuseDoesNotKeepOldTexts(t *testing.T) {
	heap := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	const edits = 200
	text := program(100_000)
	r, _ := load(text, NewSyntax(SWI), nil)
	before := heap()
	for i := range edits {
		text = strings.Replace(text, fmt.Sprintf("step%d([], ", i), fmt.Sprintf("step%d(a, ", i), 1)
		r, _ = load(text, NewSyntax(SWI), r)
	}
	if grown := heap() - before; grown > edits*len(text)/10 {
		t.Errorf("%d edits to %d bytes keep %d bytes alive", edits, len(text), grown)
	}
	runtime.KeepAlive(r)
}

func drain(text string, previous *Reader) *Reader {
	r := NewReader(text, NewSyntax(SWI))
	r.Reuse(previous)
	for _, ok := r.Next(); ok; {
		_, ok = r.Next()
	}
	return r
}

func BenchmarkRead25KB(b *testing.B) {
	text := program(25_000)
	previous := drain(text, nil)
	for _, bench := range []struct {
		name, text string
		previous   *Reader
	}{
		{"fresh", text, nil},
		{"edit", strings.Replace(text, "H > 70 ", "H > 700 ", 1), previous},
		{"breaking edit", strings.Replace(text, "H > 70 ", "H > (70 ", 1), previous},
	} {
		b.Run(bench.name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				drain(bench.text, bench.previous)
			}
		})
	}
}
