package prolog

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

const million = 1_000_000

// extremes are texts that end with the clause "last.", and the error that their first clause has.
var extremes = []struct {
	name, refusal string
	text          func() string
}{
	{"million brackets", "10000 nested brackets", func() string {
		return "p(" + strings.Repeat("[", million) + strings.Repeat("]", million) + ")."
	}},
	{"million unclosed brackets", "10000 nested brackets", func() string { return "p" + strings.Repeat("(", million) }},
	{"million operators", "500000 operators", func() string { return "p(" + strings.Repeat("- ", million) + "a)." }},
	{"million digits", "20000 digits", func() string { return "p(0x" + strings.Repeat("f", million) + ")." }},
	{"deepest nesting", "", func() string { return strings.Repeat("f(", maxNesting) + "a" + strings.Repeat(")", maxNesting) + "." }},
	{"million elements", "", func() string { return "p([" + strings.Repeat("a,", million) + "a])." }},
	{"100,000 literals", "", func() string { return "p(X) :-\n" + strings.Repeat("    X = f(Y),\n", 100_000) + "    true." }},
	{"100,000 facts", "", func() string { return strings.Repeat("edge(12345, node, 'A b').\n", 100_000) }},
}

func TestExtremesAreReadOrRefused(t *testing.T) {
	for _, test := range extremes {
		clauses := readSWI(test.text() + "\nlast.")
		first := clauses[0]
		if (first.Err == nil) != (test.refusal == "") || first.Err != nil && !strings.Contains(first.Err.Message, test.refusal) {
			t.Errorf("%s: got the error %v, want %q", test.name, first.Err, test.refusal)
		}
		if last := clauses[len(clauses)-1]; last.Text != "last." {
			t.Errorf("%s: the next clause is lost", test.name)
		}
	}
}

func TestLittleIsKeptOfARefusedClause(t *testing.T) {
	c := readSWI("p(X) :- " + strings.Repeat("a,", maxOperators) + "a.")[0]
	terms := 0
	c.Term.Walk(func(*Term) bool { terms++; return true })
	if c.Err == nil || !strings.Contains(c.Err.Message, "operators") || !c.Term.Args[0].Is("p", 1) || terms > 3*salvagedTerms {
		t.Errorf("got %d terms and the error %v", terms, c.Err)
	}
}

func TestEachSyntaxKeepsItsOwnOperatorsCheaply(t *testing.T) {
	const n = 5000
	syntaxes := []*Syntax{NewSyntax(SWI)}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for i := range n {
		next, _ := syntaxes[i].WithOp(700, "xfx", fmt.Sprint("op", i))
		syntaxes = append(syntaxes, next)
	}
	if runtime.ReadMemStats(&after); (after.TotalAlloc-before.TotalAlloc)/n > 2<<10 {
		t.Errorf("an operator takes %d bytes", (after.TotalAlloc-before.TotalAlloc)/n)
	}
	for i := range n {
		name := fmt.Sprint("op", i)
		if removed, _ := syntaxes[n].WithOp(0, "xfx", name); syntaxes[i].IsOperator(name) || !syntaxes[n].IsOperator(name) || removed.IsOperator(name) {
			t.Fatalf("%s is in the wrong syntaxes", name)
		}
	}
}

func TestLongListIsWalked(t *testing.T) {
	list := readSWI("[" + strings.Repeat("a,", million-1) + "a].")[0].Term
	nodes := 0
	list.Walk(func(*Term) bool { nodes++; return true })
	if items, tail := list.Elements(); len(items) != million || !tail.Is(Nil, 0) || nodes != 2*million+1 {
		t.Errorf("got %d elements and %d nodes", len(items), nodes)
	}
}

func TestHopelessTextsAreRefused(t *testing.T) {
	for want, text := range map[string]string{
		"32 MiB":                 strings.Repeat(" ", MaxFileSize+1),
		"too many syntax errors": strings.Repeat("p :- /*\n", 100_000),
	} {
		clauses := readSWI(text)
		if err := clauses[len(clauses)-1].Err; err == nil || !strings.Contains(err.Message, want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func BenchmarkExtremes(b *testing.B) {
	for _, bench := range extremes {
		b.Run(bench.name, func(b *testing.B) {
			text := bench.text()
			b.ReportAllocs()
			for b.Loop() {
				drain(text, nil)
			}
		})
	}
}

func BenchmarkLibrary(b *testing.B) {
	var texts []string
	size := 0
	for _, path := range swiLibrary(b) {
		texts = append(texts, readFile(b, path))
		size += len(texts[len(texts)-1])
	}
	b.SetBytes(int64(size))
	for b.Loop() {
		for _, text := range texts {
			drain(text, nil)
		}
	}
}
