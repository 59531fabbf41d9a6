package project

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// In a line, F stands for one of the files.
var randomLines = []string{
	":- use_module(F).", ":- reexport(F).", ":- use_module(F, [p/1 as q]).", ":- include(F).", ":- [F].", ":- user:consult(F).",
	":- use_module(here(F)).", "user:file_search_path(here, '.').", ":- use_module(library(clpfd)).",
	":- op(700, xfx, ===>).", ":- op(0, xfx, ===>).", ":- op(200, xfy, user:(===>)).", ":- set_prolog_flag(double_quotes, codes).",
	":- if(fail).", ":- if(unknown).", ":- else.", ":- endif.", ":- dynamic p/1.", ":- begin_tests(u).", ":- end_tests(u).",
	"p(a ===> b).", "p(X) :- X #= 1.", `q("s").`, "F:p(1).", "q(X) :- p(X", "%! p(+X) is det.", "r --> [].",
}

// describe prints all that a program holds.
func describe(p *Program, err error) string {
	if err != nil {
		return err.Error()
	}
	var b strings.Builder
	fmt.Fprintln(&b, fileList(p), predicateList(p))
	for _, f := range p.Files {
		fmt.Fprintln(&b, f.Module, f.Diagnostics, f.Comments, f.Inactive, f.Links, f.Mentions, p.Incomplete(f.Module))
		for _, c := range f.Clauses {
			fmt.Fprintln(&b, c.Offset, c.Key, c.Module, c.Conditional, c.Term)
		}
		for _, d := range f.Directives {
			fmt.Fprintln(&b, d.Offset, d.Module, d.Declaration, d.Goal)
		}
		fmt.Fprintln(&b, meaning(p, f.Module+":p/1"), meaning(p, f.Module+":q/1"))
	}
	for _, q := range p.Predicates() {
		for _, c := range q.Clauses {
			fmt.Fprint(&b, slices.Index(p.Files, c.File), c.Offset, ";")
		}
		for _, m := range q.Modes {
			fmt.Fprint(&b, slices.Index(p.Files, m.File), m.Span, ";")
		}
		fmt.Fprintln(&b, q.Doc, p.Predicate(q.Key) == q, slices.Contains(p.Named(q.Name), q))
	}
	return b.String()
}

// impatient is a context that is cancelled after some looks at it.
type impatient struct {
	context.Context
	looks atomic.Int32
}

func (c *impatient) Err() error {
	if c.looks.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestIncrementalLoadEqualsFresh(t *testing.T) {
	names := []string{"fa", "fb", "fc", "fd"}
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		pick := func(from []string) string { return from[random.IntN(len(from))] }
		tr := newTree(t, "")
		w, lines, isModule, buffers := tr.workspace(), map[string][]string{}, map[string]bool{}, map[string]string{}
		for step := range 120 {
			name := pick(names)
			path := tr.path(name + ".pl")
			switch n := len(lines[name]); {
			case random.IntN(8) == 0:
				isModule[name] = !isModule[name]
			case random.IntN(8) < n:
				i := random.IntN(n)
				lines[name] = slices.Delete(lines[name], i, i+1)
			default:
				lines[name] = slices.Insert(lines[name], random.IntN(n+1), strings.Replace(pick(randomLines), "F", pick(names), 1))
			}
			content := strings.Join(lines[name], "\n")
			if isModule[name] {
				content = ":- module(" + name + ", [p/1" + pick([]string{"", ", op(700, xfx, ===>)"}) + "]).\n" + content
			}
			switch delete(buffers, path); random.IntN(10) {
			case 0:
				_ = os.Remove(path) // it may not exist
				w.CloseBuffer(path)
			case 1, 2, 3:
				tr.write(name+".pl", content)
				w.CloseBuffer(path)
			default:
				buffers[path] = content
				w.SetBuffer(path, content)
			}
			paths := tr.paths(pick(names) + ".pl " + pick([]string{"", "", pick(names) + ".pl"}))

			var others sync.WaitGroup
			cancelled, other := &impatient{Context: t.Context()}, tr.path(pick(names)+".pl")
			cancelled.looks.Store(random.Int32N(40))
			others.Go(func() { _, _ = w.Snapshot().Load(cancelled, other) })
			got := describe(w.Snapshot().Load(t.Context(), paths...))
			others.Wait()

			fresh := tr.workspace()
			for path, content := range buffers {
				fresh.SetBuffer(path, content)
			}
			if diff := cmp.Diff(describe(fresh.Snapshot().Load(t.Context(), paths...)), got); diff != "" {
				t.Fatalf("seed %d, step %d (-fresh +incremental):\n%s", seed, step, diff)
			}
		}
	}
}

// rules returns a file of documented rules, five to a predicate.
func rules(n int) []string {
	lines := []string{":- use_module(library(lists)).\n"}
	for i := range n {
		doc := ""
		if i%5 == 0 {
			doc = fmt.Sprintf("\n%%! p%d(+List, -Out) is det.\n%%\n%% Does something.\n", i/5)
		}
		lines = append(lines, fmt.Sprintf("%sp%d([X|Xs], f(%d, Y)) :-\n    member(X, Xs),\n    p%d(Xs, Y).\n", doc, i/5, i, i/5+1))
	}
	return lines
}

func TestMemoryStaysFlat(t *testing.T) {
	tr := newTree(t, "")
	w, lines := tr.workspace(), rules(100)
	heapAfter := func(edits int) uint64 {
		for i := range edits {
			lines[1+i%100] = fmt.Sprintf("p(%d) :- q.\n", i+edits)
			w.SetBuffer(tr.path("main.pl"), strings.Join(lines, ""))
			tr.load(w, "main.pl")
		}
		runtime.GC()
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc
	}
	if early, late := heapAfter(500), heapAfter(10000); late > early+256<<10 {
		t.Errorf("the heap grew from %d to %d bytes", early, late)
	}
	runtime.KeepAlive(w)
}
