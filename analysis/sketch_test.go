package analysis

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"shlin/analysis/settings"
	"shlin/prolog/project"
)

func (s *sandbox) sketch(text string) (*project.File, *project.Program, *Result) {
	s.t.Helper()
	s.write("main.pl", text)
	p := s.load()
	f := p.File(filepath.Join(s.dir, "main.pl"))
	result, err := s.session.Sketch(s.t.Context(), p, s.settings, f)
	if err != nil {
		s.t.Fatal(err)
	}
	return f, p, result
}

// slowLibrary has a chain of rules that is long enough for a run to be slow. Its first rule grounds its argument.
func slowLibrary() string {
	var text strings.Builder
	text.WriteString(":- module(lib, [link0/1]).\n")
	for i := range slowVisits {
		fmt.Fprintf(&text, "link%d(X) :- true, link%d(X).\n", i, i+1)
	}
	return text.String() + fmt.Sprintf("link%d(a).\n", slowVisits)
}

func TestASketchCostsTheEditedClause(t *testing.T) {
	s := newSandbox(t)
	s.settings = settings.Default()
	s.write("lib.pl", slowLibrary())
	main := ":- use_module(lib).\ntop :- link0(X), inner(X, Y), write(Y).\ninner(A, B) :- B = f(A).\n"
	isGround := func(r *Result, c *project.Clause, name string) bool {
		literals := r.Clause(c).Literals
		return slices.Contains(literals[len(literals)-1].After.Ground, name)
	}

	f, _, alone := s.sketch(main)
	if _, untraced := alone.Untraced(f.Clauses[1]); !untraced || isGround(alone, f.Clauses[1], "B") || s.work().Visited > slowVisits/10 {
		t.Errorf("before the first run: %+v, after %d visits", alone.Clause(f.Clauses[1]), s.work().Visited)
	}
	s.edit(main)
	if _, _, result := s.sketch("% a comment\n" + main); result != nil {
		t.Error("a comment takes a sketch")
	}

	before := s.work()
	f, _, result := s.sketch(strings.Replace(main, "B = f(A)", "link0(C), B = f(A, C), fresh(C, D), write(D)", 1) + "fresh(E, F) :- F = g(E).\n")
	if now := s.work(); now.Visited-before.Visited > 5 || now.Evaluated-before.Evaluated > 5 {
		t.Errorf("the work went from %+v to %+v", before, now)
	}
	if !isGround(result, f.Clauses[0], "Y") || !isGround(result, f.Clauses[1], "B") || !isGround(result, f.Clauses[2], "F") {
		t.Error("the old clause, the edited one or the new one has lost what is ground")
	}
}

func TestSketchesLeaveNoTraceInLaterRuns(t *testing.T) {
	compared := 0
	for seed := range byLength[uint64](25, 300) {
		r, s := rand.New(rand.NewPCG(seed, 3)), newSandbox(t)
		s.settings = settings.Default()
		lines := make([]string, 14)
		for i := range lines {
			lines[i] = randomLine(r)
		}
		s.write("lib.pl", ":- module(lib, [s/2]).\ns(A, A).\n")
		s.edit(strings.Join(lines, "\n"))
		for round := range 10 {
			s.session.engine.uses[modesOf(s.settings)].solution.Visited = slowVisits
			if i := r.IntN(len(lines)); round%2 == 0 {
				lines[i] = strings.Replace(lines[i], ") :- ", ") :- true, ", 1)
			} else {
				lines[i] = randomLine(r)
			}
			f, p, sketch := s.sketch(strings.Join(lines, "\n"))
			fresh, err := NewSession().Analyze(t.Context(), p, s.settings)
			if err != nil {
				t.Fatal(err)
			}
			want := describeAll(p, fresh)
			if sketch != nil {
				got := describeAll(p, sketch)
				for _, c := range f.Clauses {
					sketch.Cause(c, -1, "A")
				}
				if diff := cmp.Diff(want.Clauses, got.Clauses); round%2 == 0 && want.Widened == 0 {
					if compared++; diff != "" {
						t.Fatalf("seed %d: a goal that does nothing (-fresh +sketch):\n%s\n%s", seed, diff, f.Text)
					}
				}
			}
			if diff := cmp.Diff(want, describeAll(p, s.analyze(p))); diff != "" {
				t.Fatalf("seed %d (-fresh +later):\n%s\n%s", seed, diff, f.Text)
			}
		}
	}
	if compared < 25 {
		t.Errorf("only %d sketches were compared", compared)
	}
}

func TestASketchSolvesANewCallToItsEnd(t *testing.T) {
	s := newSandbox(t)
	s.settings = settings.Default()
	s.settings.MaxPatterns, s.settings.Entries = 1, []string{"top"}
	const rest = "\nany(a).\nany(f(X, _)) :- any(Y), wrap(Y, X).\nwrap(Y, g(Y)).\n"
	s.edit("top :- write(a)." + rest)
	s.session.engine.uses[modesOf(s.settings)].solution.Visited = slowVisits
	f, _, result := s.sketch("top :- any(X), X = f(f, _) ; any(X), X = f(g(f(_, _)), _), write(X)." + rest)
	if literals := result.Clause(f.Clauses[0]).Literals; literals[len(literals)-1].After == nil {
		t.Error("the clause got an answer that was not finished")
	}
}
