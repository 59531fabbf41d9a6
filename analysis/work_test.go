package analysis

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"shlin/analysis/settings"
)

// work counts what a session has done so far.
type work struct{ Lowered, Linked, Defined, Entries, Evaluated, Visited, Checked int }

func (s *sandbox) work() (w work) {
	e := s.session.engine
	for _, u := range e.uses {
		if u.finder != nil {
			w.Entries += u.finder.Pieces
		}
	}
	w.Lowered, w.Linked, w.Defined = e.linker.Work.Lowered, e.linker.Work.Linked, e.linker.Work.Defined
	w.Evaluated, w.Visited, w.Checked = e.solver.Evaluated, e.solver.Visited, e.checked.Checked
	return w
}

// workOf returns what it takes to analyse and to check a new text of main.pl.
func (s *sandbox) workOf(text string) work {
	before := s.work()
	s.write("main.pl", text)
	p := s.load()
	if _, err := s.session.Analyze(s.t.Context(), p, s.settings); err != nil {
		s.t.Fatal(err)
	}
	s.check(p)
	w := s.work()
	return work{
		w.Lowered - before.Lowered, w.Linked - before.Linked, w.Defined - before.Defined, w.Entries - before.Entries,
		w.Evaluated - before.Evaluated, w.Visited - before.Visited, w.Checked - before.Checked,
	}
}

func TestAnEditCostsWhatItChanges(t *testing.T) {
	const files, rules = 20, 500
	s := newSandbox(t)
	s.settings = settings.Default()
	main := "% about\ntop(Y) :- step(1, X), call(X), m0_0(X, Y), inner(Y, Z), keep(Z).\nstep(A, B) :- B is A + 1.\ninner(A, B) :- B = f(A), keep(A).\nkeep(_).\n"
	for i := range files {
		var text strings.Builder
		for j := range rules {
			next := fmt.Sprintf("m%d_%d", i+(j+1)/rules, (j+1)%rules)
			if i == files-1 && j == rules-1 {
				next = "="
			}
			fmt.Fprintf(&text, "m%d_%d([], []).\nm%[1]d_%[2]d(X, Y) :- %s(X, Y).\n", i, j, next)
		}
		s.write(fmt.Sprintf("m%d.pl", i), text.String())
		main += fmt.Sprintf(":- ensure_loaded(m%d).\n", i)
	}
	main = strings.Replace(main, "call(X)", "( read(G), call(G) ; true )", 1)
	s.edit(main)
	s.check(s.load())
	// The edited file has four predicates. It and its one guessed entry are looked into for the hints and for the checks.
	ownFile := work{Defined: 4, Entries: 4}
	if got := s.workOf(strings.Replace(main, "about", "about this\n% and that", 1)); got != ownFile {
		t.Errorf("a comment: %+v", got)
	}
	got := s.workOf(strings.Replace(main, "keep(A).", "keep(A), true.", 1))
	if got.Lowered != 1 || got.Defined != 4 || got.Visited != 0 || got.Evaluated > 10 {
		t.Errorf("a goal that no other clause can see: %+v", got)
	}
	if got := s.workOf(strings.Replace(main, "B = f(A)", "B = f(A, _)", 1)); got.Lowered != 1 || got.Defined != 4 || got.Evaluated > 30 {
		t.Errorf("a new answer: %+v", got)
	}
}

func TestPatchedSolutionsEqualAFreshRun(t *testing.T) {
	goals := []string{"true", "atom(A)", "B = C", "nonvar(D)", "E = f(A)", "!", "write(A)", "p(A, B)", "assertz(q(A, a))"}
	patched := 0
	for seed := range byLength[uint64](25, 300) {
		r, s := rand.New(rand.NewPCG(seed, 1)), newSandbox(t)
		s.settings = settings.Default()
		s.settings.MaxNodes = int(seed % 3)
		lines := make([]string, 14)
		for i := range lines {
			lines[i] = randomLine(r)
		}
		s.write("lib.pl", ":- module(lib, [s/2]).\ns(A, A).\n")
		s.edit(strings.Join(lines, "\n"))
		for range 12 {
			i := r.IntN(len(lines))
			lines[i] = strings.Replace(lines[i], ") :- ", ") :- "+goals[r.IntN(len(goals))]+", ", 1)
			s.write("main.pl", strings.Join(lines, "\n"))
			p, before := s.load(), s.work()
			got := describeAll(p, s.analyze(p))
			if now := s.work(); now.Lowered > before.Lowered && now.Visited == before.Visited {
				patched++
			}
			fresh, err := NewSession().Analyze(t.Context(), p, s.settings)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(describeAll(p, fresh), got); diff != "" {
				t.Fatalf("seed %d (-fresh +patched):\n%s\n%s", seed, diff, strings.Join(lines, "\n"))
			}
		}
	}
	if patched < 20 {
		t.Errorf("only %d edits were patched in", patched)
	}
}
