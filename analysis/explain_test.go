package analysis

import (
	"slices"
	"strings"
	"testing"

	"shlin/analysis/report"
	"shlin/prolog/project"
)

const explained = `top :- make(A, B), use(A, B), double(C), keep(A-B-C).
make(X, Y) :- X = f(Z), Y = g(Z).
use(P, Q) :- keep(P-Q).
double(T) :- T = V-V.
keep(_).
`

func TestExplanationsFollowCalls(t *testing.T) {
	s := newSandbox(t)
	s.write("main.pl", explained)
	p := s.load()
	result, clauses := s.analyze(p), p.Files[0].Clauses
	for _, c := range []struct {
		clause, literal int
		question        report.Question
		want            []string
	}{
		{0, 3, report.Question{Kind: report.WhyShare, Variable: "A", Other: "B"}, []string{"make(A, B)", "Y = g(Z)"}},
		{2, 0, report.Question{Kind: report.WhyShare, Variable: "P", Other: "Q"}, []string{"use(P, Q)", "use(A, B)", "make(A, B)", "Y = g(Z)"}},
		{0, 3, report.Question{Kind: report.WhyNonlinear, Variable: "C"}, []string{"double(C)", "T = V-V"}},
		{0, 2, report.Question{Kind: report.WhyNotGround, Variable: "C"}, []string{"double(C)", "T = V-V", "double(T)"}},
		{0, 3, report.Question{Kind: report.WhyShare, Variable: "A", Other: "C"}, nil},
	} {
		var got []string
		for _, step := range result.Explain(clauses[c.clause], c.literal, c.question) {
			got = append(got, explained[step.Place.Start:step.Place.End])
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %q, want %q", c.question, got, c.want)
		}
	}
}

func TestNotesAndPatterns(t *testing.T) {
	s := newSandbox(t)
	s.write("main.pl", "top :- p(1, _), p(X, X).\np(X, Y) :- X = f(Y), q(Y), q(Z), missing(Z).\np(_, _).\nq(_).\n")
	p := s.load()
	result, clause := s.analyze(p), p.Files[0].Clauses[1]
	patterns := result.Patterns(project.Key{Module: project.User, Name: "p", Arity: 2})
	if len(patterns) != 2 || !slices.Equal(patterns[0].Call.Modes, []report.Mode{report.Ground, report.Free}) ||
		!slices.Equal(patterns[1].Call.Shared, [][2]int{{0, 1}}) {
		t.Fatalf("got %+v", patterns)
	}
	says := func(c *report.Clause, literal int, text string) bool {
		return strings.Contains(strings.Join(c.Literals[literal].Notes, " "), text)
	}
	all, first := result.Clause(clause), result.ClauseFor(clause, patterns[0].ID)
	if says(all, 0, "occurs check") || !says(first, 0, "occurs check") {
		t.Error("only the first pattern is safe without the occurs check")
	}
	if says(all, 0, "independent") || !says(all, 1, "independent") || says(all, 2, "independent") {
		t.Error("only q(Y) and q(Z) are independent")
	}
	if !says(all, 3, "missing/1 is not defined") || result.ClauseFor(clause, "no such pattern") != nil {
		t.Errorf("got %+v", all.Literals[3])
	}
}
