package analysis

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"shlin/analysis/internal/product"
	"shlin/analysis/report"
	"shlin/domains"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// everything is all that a result says, in comparable form.
type everything struct {
	Clauses     []*report.Clause
	Patterns    [][]report.Pattern
	Entries     []report.Entry
	Diagnostics []source.Diagnostic
	Blames      []*source.Place
	Widened     int
}

func describeAll(p *project.Program, r *Result) everything {
	all := everything{Entries: r.Entries(), Diagnostics: r.Diagnostics(), Widened: r.Stats().Widened}
	for _, pred := range p.Predicates() {
		all.Patterns = append(all.Patterns, r.Patterns(pred.Key))
		for _, c := range pred.Clauses {
			blame, _ := r.Untraced(c)
			all.Clauses, all.Blames = append(all.Clauses, r.Clause(c)), append(all.Blames, blame)
		}
	}
	return all
}

// randomLine returns a clause, a declaration or an entry. Few names make edits affect each other.
func randomLine(r *rand.Rand) string {
	pick := func(options ...string) string { return options[r.IntN(len(options))] }
	variable := func() string { return pick("A", "B", "C", "D") }
	term := func() string {
		return pick(variable(), variable(), variable(), "a", "f("+variable()+", "+variable()+")", "["+variable()+"|"+variable()+"]")
	}
	name := func() string { return pick("p", "q", "r", "s", "member") }
	goal := func() string { return fmt.Sprintf("%s(%s, %s)", name(), term(), term()) }
	literal := func() string {
		return pick(goal(), goal(), goal(), goal(), term()+" = "+term(), "var("+variable()+")", "!", variable()+" is "+variable(),
			"( "+goal()+" -> "+goal()+" ; true )", "findall("+term()+", "+goal()+", "+variable()+")",
			pick("apply2("+name()+", A, B)", "apply2("+name()+", C, A)", "A ~> B = C", "freeze(A, "+goal()+")", "call(A, B)",
				"assertz("+goal()+")", "setarg(1, A, B)", "lib:"+goal()))
	}
	switch r.IntN(14) {
	case 0:
		return pick(":- op(600, xfx, ~>).", ":- use_module(lib).", ":- dynamic "+name()+"/2.", ":- meta_predicate apply2(2, ?, ?).",
			"apply2(G, X, Y) :- call(G, X, Y).", "apply2(G, X, Y) :- call(G, Y, X).", "% a comment")
	case 1:
		return pick("% shlin: entry "+name()+"(+, -)", "% shlin: entry "+name()+"(-, -)", ":- initialization("+goal()+").", "%! "+name()+"(+A, -B)")
	case 2:
		return pick(goal()+" :- "+goal()+", q(A, .", goal()+".", goal()+".")
	case 3, 4:
		return goal() + "."
	}
	body := []string{literal()}
	for range r.IntN(3) {
		body = append(body, literal())
	}
	return goal() + " :- " + strings.Join(body, ", ") + "."
}

// impatient is a context that is cancelled after it has been asked a number of times.
type impatient struct {
	context.Context
	left *int
}

func (c impatient) Err() error {
	if *c.left--; *c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestEditsEqualAFreshRun(t *testing.T) {
	seeds, cancelled, widened := 24, 0, 0
	if testing.Short() {
		seeds = 6
	}
	for seed := range seeds {
		r, s := rand.New(rand.NewPCG(uint64(seed), 9)), newSandbox(t)
		if seed%2 == 1 {
			s.settings.MaxPatterns, s.settings.MaxNodes = 1, 1
		}
		s.settings.Domain = []string{"shlin2", "shlin", "sharing"}[seed%3]
		files := map[string][]string{}
		for edit := range 50 {
			name := []string{"main.pl", "main.pl", "main.pl", "lib.pl"}[r.IntN(4)]
			lines := files[name]
			switch at := r.IntN(len(lines) + 1); {
			case at == len(lines) || r.IntN(25) > len(lines):
				lines = slices.Insert(lines, at, randomLine(r))
			case r.IntN(2) == 0:
				lines[at] = randomLine(r)
			default:
				lines = slices.Delete(lines, at, at+1)
			}
			files[name] = lines
			text := strings.Join(files["main.pl"], "\n") + "\n"
			s.write("main.pl", text)
			s.write("lib.pl", ":- module(lib, [r/2, op(600, xfx, ~>)]).\n"+strings.Join(files["lib.pl"], "\n")+"\n")
			p := s.load()

			if patience := r.IntN(40); r.IntN(2) == 0 {
				_, err := s.session.Analyze(impatient{context.Background(), &patience}, p, s.settings)
				if errors.Is(err, context.Canceled) {
					cancelled++
				} else if err != nil {
					t.Fatal(err)
				}
				if r.IntN(2) == 0 {
					continue
				}
			}
			fresh := *s
			fresh.session = NewSession()
			want := describeAll(p, fresh.analyze(p))
			widened += want.Widened
			if diff := cmp.Diff(want, describeAll(p, s.analyze(p))) + cmp.Diff(fresh.check(p), s.check(p)); diff != "" {
				t.Fatalf("seed %d, edit %d: the result differs from a fresh run's on\n%s\n%s", seed, edit, text, diff)
			}
			if i := slices.IndexFunc(want.Diagnostics, func(d source.Diagnostic) bool { return d.Code == "internal" }); i >= 0 {
				t.Fatalf("seed %d, edit %d: %s on\n%s", seed, edit, want.Diagnostics[i].Message, text)
			}
		}
	}
	if cancelled == 0 || widened == 0 {
		t.Errorf("%d runs were cancelled, and the budget was used %d times", cancelled, widened)
	}
}

const chain = `top :- first(X), second(X, _).
first(X) :- leaf(X).
second(X, Y) :- Y = f(X), other(Y).
other(_) :- true.
leaf(X) :- X = 1.
`

func TestEditsEvaluateOnlyWhatTheyTouch(t *testing.T) {
	for _, c := range []struct {
		name, from, to string
		evaluated      int
	}{
		{"layout and comments", "first(X) :- leaf(X).", "% note\nfirst( X ) :-\n\tleaf(X). /* more */", 0},
		{"a renamed variable", "leaf(X) :- X = 1.", "leaf(Value) :- Value = 1.", 0},
		{"the same answer", "X = 1", "X = 2", 1},
		{"a new predicate", "leaf(X) :-", "extra :- true.\nleaf(X) :-", 1},
		{"a new answer", "X = 1", "X = g(_)", 5},
	} {
		s := newSandbox(t)
		s.edit(chain)
		if got := s.edit(strings.Replace(chain, c.from, c.to, 1)).Stats().Evaluated; got != c.evaluated {
			t.Errorf("%s: %d clauses were evaluated, not %d", c.name, got, c.evaluated)
		}
		if got := s.edit(chain).Stats().Evaluated; got != 0 {
			t.Errorf("%s: undoing it evaluated %d clauses", c.name, got)
		}
	}
}

func TestMemoryIsBoundedOverManyEdits(t *testing.T) {
	s := newSandbox(t)
	engines, largest := map[*engine]bool{}, 0
	for i := range 12_000 {
		s.write("main.pl", fmt.Sprintf("%sother(%d) :- leaf(f(%d)).\n", chain, i, i))
		if _, err := s.session.Analyze(context.Background(), s.load(), s.settings); err != nil {
			t.Fatal(err)
		}
		engines[s.session.engine], largest = true, max(largest, s.session.engine.size())
	}
	if len(engines) < 2 || len(engines) > 20 || largest > 30_000 {
		t.Errorf("%d engines grew to %d objects", len(engines), largest)
	}
}

func TestResultsOutliveLaterRuns(t *testing.T) {
	s := newSandbox(t)
	s.write("main.pl", chain)
	p := s.load()
	want := describeAll(p, newSandbox(t).analyze(p))
	old := s.analyze(p)
	var readers sync.WaitGroup
	for range 3 {
		readers.Go(func() {
			if diff := cmp.Diff(want, describeAll(p, old)); diff != "" {
				t.Error(diff)
			}
		})
	}
	r := rand.New(rand.NewPCG(10, 10))
	for text := chain; len(text) < 2000; text += randomLine(r) + "\n" {
		s.write("main.pl", text)
		next := s.load()
		describeAll(next, s.analyze(next))
	}
	readers.Wait()
}

func TestVerifyRejectsWhatIsNoFixpoint(t *testing.T) {
	s := newSandbox(t)
	solution := s.edit("top :- p(X), q(X).\np(a).\np(f(_)).\nq(_) :- true.\n").described.Solution
	for _, n := range solution.Nodes {
		if n.Goal.Callee.Name == "p" {
			n.Answer.State = product.Of(domains.AllGround())
		}
	}
	if s.session.engine.solver.Verify(solution) == nil {
		t.Error("an answer that leaves out a clause was verified")
	}
}

func TestBudgetMarksWhatItCoarsens(t *testing.T) {
	const text = "top :- wrap(a, _), wrap(_, _), wrap(f(V, V), _), apart(_).\n" +
		"wrap(X, Y) :- same(X, Y).\nsame(X, Y) :- X = Y.\napart(X) :- X = a.\n"
	for _, limit := range []int{1, 3} {
		s := newSandbox(t)
		s.settings.MaxPatterns = limit
		s.write("main.pl", text)
		p := s.load()
		result, clauses := s.analyze(p), p.Files[0].Clauses
		after := func(clause int) *report.State { return result.Clause(clauses[clause]).Literals[0].After }
		if coarse := limit == 1; after(2).Approximate != coarse || (result.Stats().Widened > 0) != coarse || after(3).Approximate {
			t.Errorf("limit %d: %+v, %+v, %+v", limit, after(2), after(3), result.Stats())
		}
	}
}
