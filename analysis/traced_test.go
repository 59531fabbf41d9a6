package analysis

import (
	"slices"
	"testing"
)

func TestTracedMarksTheClausesWhoseTermsAGoalLeftOutMayAssignTo(t *testing.T) {
	const main = "% shlin: entry main\nmain :- T = f(a), read(G), call(G, T), write(T).\n"
	for _, assigning := range []string{"blank(T) :- setarg(1, T, _).", "goal(setarg(1, _, _))."} {
		for _, runtimeGoals := range []string{"traced", "any"} {
			s := newSandbox(t)
			s.settings.RuntimeGoals = runtimeGoals
			s.write("main.pl", main+assigning)
			p := s.load()
			result := s.analyze(p)
			clause := result.Clause(p.Files[0].Clauses[0])
			_, untraced := result.Untraced(p.Files[0].Clauses[0])
			ground := slices.Contains(clause.Literals[len(clause.Literals)-1].Before.Ground, "T")
			if want := runtimeGoals == "traced"; ground != want || untraced != want {
				t.Errorf("%s under %s: T is ground: %v; untraced: %v", assigning, runtimeGoals, ground, untraced)
			}
		}
	}
}

func TestWhatOnlyAGoalLeftOutReachesWritesNothing(t *testing.T) {
	for _, maxPatterns := range []int{0, 1} {
		s := newSandbox(t)
		s.settings.RuntimeGoals, s.settings.MaxPatterns, s.settings.Entries = "traced", maxPatterns, []string{"main(?,-)"}
		s.write("main.pl", ":- dynamic d/1, e/1.\nmain(G, X) :- assertz(d(a)), d(X), call(G).\ns :- e(V), w(g(V)).\nw(V) :- assertz(d(f(V, _))).")
		p := s.load()
		if after := s.analyze(p).Clause(p.Files[0].Clauses[0]).Literals[1].After; !slices.Contains(after.Ground, "X") {
			t.Errorf("with maxPatterns %d: %+v", maxPatterns, after)
		}
	}
}
