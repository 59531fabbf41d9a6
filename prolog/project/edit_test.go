package project

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// trustDisk keeps the clock out of a test.
func trustDisk(t testing.TB, age time.Duration) {
	usual := diskTrust
	diskTrust = age
	t.Cleanup(func() { diskTrust = usual })
}

// checkDelta holds Since against a comparison of everything.
func checkDelta(t *testing.T, old, p *Program) (whole bool) {
	t.Helper()
	got := p.Since(old)
	if got.Whole {
		return true
	}
	var want Delta
	for i, f := range p.Files {
		if f != old.Files[i] {
			want.Files = append(want.Files, [2]*File{old.Files[i], f})
		}
		for _, call := range []string{f.Module + ":p/1", f.Module + ":q/1"} {
			if meaning(p, call) != meaning(old, call) {
				t.Errorf("%s has changed its meaning", call)
			}
		}
	}
	for i, q := range p.Predicates() {
		if before := old.Predicates()[i]; before.Key != q.Key {
			t.Errorf("%v stands where %v stood", q.Key, before.Key)
		} else if before != q {
			want.Predicates = append(want.Predicates, q.Key)
		}
	}
	if fileList(p) != fileList(old) || !slices.Equal(got.Files, want.Files) || !slices.Equal(got.Predicates, want.Predicates) {
		t.Errorf("the delta is %v, and should be %v", got, want)
	}
	return false
}

func TestTypingEqualsFresh(t *testing.T) {
	trustDisk(t, time.Hour)
	names := []string{"fa", "fb", "fc", "fd"}
	quiet := []string{"% note", "p(2).", "q(X) :- p(X).", "p(a ===> b).", "q(X) :- p(X", "%! p(+X) is det.", "%! none(+X) is det.", "user:portray(a)."}
	partial, withoutDisk := 0, 0
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 1))
		pick := func(from []string) string { return from[random.IntN(len(from))] }
		tr := newTree(t, "")
		w, lines := tr.workspace(), map[string][]string{}
		insert := func(name string, from []string) {
			lines[name] = slices.Insert(lines[name], 1+random.IntN(len(lines[name])), strings.Replace(pick(from), "F", pick(names), 1))
		}
		setBuffers := func(w *Workspace) {
			for _, name := range names {
				w.SetBuffer(tr.path(name+".pl"), strings.Join(lines[name], "\n"))
			}
		}
		for _, name := range names {
			lines[name] = []string{pick([]string{"", ":- module(" + name + ", [p/1])."}), "p(0).", "q(0)."}
			for range 3 {
				insert(name, randomLines[:12])
			}
		}
		given := pick([]string{"fa.pl", "fa.pl", "fa.pl fb.pl"})
		var history []*Program
		for step := range 40 {
			switch name := pick(names); random.IntN(6) {
			case 0:
				insert(name, randomLines)
			case 1:
				if i := random.IntN(len(lines[name])); len(lines[name]) > 1 {
					lines[name] = slices.Delete(lines[name], i, i+1)
				}
			default:
				insert(name, quiet)
			}
			setBuffers(w)
			looks := w.Snapshot().looks.Load()
			p, fresh := tr.load(w, given), tr.workspace()
			if w.Snapshot().looks.Load() == looks {
				withoutDisk++
			}
			setBuffers(fresh)
			if diff := cmp.Diff(describe(tr.load(fresh, given), nil), describe(p, nil)); diff != "" {
				t.Fatalf("seed %d, step %d (-fresh +incremental):\n%s", seed, step, diff)
			}
			for _, old := range history[max(0, len(history)-3):] {
				if !checkDelta(t, old, p) {
					partial++
				}
			}
			history = append(history, p)
		}
	}
	if partial < 1000 || withoutDisk < 200 {
		t.Errorf("too few edits took the short way: %d partial deltas, %d loads without the disk", partial, withoutDisk)
	}
}

// chainOfModules writes modules m0, m1, ... that each load the next, and returns the text of m0.
func chainOfModules(tr tree, n int) (first string) {
	for i := n - 1; i >= 0; i-- {
		first = fmt.Sprintf(":- module(m%d, [p%[1]d/1]).\n:- use_module(m%d).\np%[1]d(X) :- p%[2]d(X).\nlocal(a).\n", i, (i+1)%n)
		tr.write(fmt.Sprintf("m%d.pl", i), first)
	}
	return first
}

func TestAnEditCostsItsOwnFile(t *testing.T) {
	trustDisk(t, time.Hour)
	allocations := map[int]float64{}
	for _, modules := range []int{10, 200} {
		tr := newTree(t, "")
		w, text := tr.workspace(), chainOfModules(tr, modules)
		edit := func(addition string) *Program {
			w.SetBuffer(tr.path("m0.pl"), text+addition)
			return tr.load(w, "m0.pl")
		}
		old := edit("local(b) :- (") // the first broken clause has the module's loaders looked for
		looks := w.Snapshot().looks.Load()
		for _, addition := range []string{"% a comment", "%! unwritten(+X) is det.", "local(b).", "local(b) :- p1("} {
			d := edit(addition).Since(old)
			tr.expect(addition, fmt.Sprint(d.Whole, len(d.Files), d.Predicates), "false 1 [m0:p0/1 m0:local/1]")
		}
		if more := w.Snapshot().looks.Load() - looks; more > 4*2 {
			t.Errorf("four edits among %d modules look at the disk %d times", modules, more)
		}
		n := 0
		allocations[modules] = testing.AllocsPerRun(20, func() { n++; edit(fmt.Sprint("% ", n)).Since(old) })
		for _, addition := range []string{"new.", ":- use_module(library(lists)).", ":- export(local/1).", ":- use_module(m5)."} {
			if before := edit(""); !edit(addition).Since(before).Whole {
				t.Errorf("%s does not make the delta whole", addition)
			}
		}
	}
	if allocations[200] > allocations[10]+20 {
		t.Errorf("the allocations of an edit grow with the modules: %v", allocations)
	}
}

func TestAChainOfModulesCostsItsLength(t *testing.T) {
	allocations := map[int]float64{}
	for _, modules := range []int{100, 400} {
		tr := newTree(t, "")
		chainOfModules(tr, modules)
		paths, _ := Scan(t.Context(), tr.root)
		allocations[modules] = testing.AllocsPerRun(1, func() {
			s := Frozen(Options{Roots: []string{tr.root}})
			groups, err := partition(t.Context(), s, paths)
			if len(groups) != 1 || err != nil {
				t.Fatalf("%d programs, %v", len(groups), err)
			}
			if _, err := s.Load(t.Context(), groups[0]...); err != nil || s.looks.Load() > int64(2*modules) {
				t.Errorf("%d looks at the disk for %d modules, %v", s.looks.Load(), modules, err)
			}
		})
	}
	if allocations[400] > 5*allocations[100] {
		t.Errorf("the allocations grow faster than the modules: %v", allocations)
	}
}

func TestDiskChangesAreSeenWhileTyping(t *testing.T) {
	trustDisk(t, time.Hour)
	tr := newTree(t, "-- part.pl\na.")
	w, keystrokes := tr.workspace(), ""
	typing := func() *Program {
		keystrokes += " "
		w.SetBuffer(tr.path("main.pl"), ":- consult(part).\n"+keystrokes)
		return tr.load(w, "main.pl")
	}
	before := typing()
	tr.write("part.pl", "a. a.")
	w.DiskChanged(tr.path("part.pl"))
	d := typing().Since(before)
	tr.expect("an announced change", fmt.Sprint(d.Whole, len(d.Files), d.Predicates), "false 2 [a/0]")
	tr.write("part.pl", "b.")
	trustDisk(t, -1)
	tr.expect("an unannounced one", predicateList(typing()), "b/0")
}

func TestFilesOfOneDirectiveKeepTheirOrder(t *testing.T) {
	tr := newTree(t, "-- main.pl\np(1). :- [a, b]. p(5).\n-- a.pl\np(2).        p(3).\n-- b.pl\np(4).")
	var order string
	for _, c := range tr.load(tr.workspace(), "main.pl").Named("p")[0].Clauses {
		order += c.Head.Args[0].Name
	}
	tr.expect("clauses", order, "12345")
}
