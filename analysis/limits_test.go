package analysis

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"shlin/analysis/internal/fault"
	"shlin/analysis/internal/models"
	"shlin/analysis/report"
)

// lastState returns the state after the last literal of the first clause.
func lastState(s *sandbox, text string) (*report.State, *Result) {
	s.t.Helper()
	s.write("main.pl", text)
	p := s.load()
	result := s.analyze(p)
	literals := result.Clause(p.Files[0].Clauses[0]).Literals
	return literals[len(literals)-1].After, result
}

func repeated(n int, separator, format string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i, i+1)
	}
	return strings.Join(parts, separator)
}

func TestAChainDeeperThanTheSolverRecurses(t *testing.T) {
	const n = 12_000
	text := "top :- p0(X, Y).\n" + repeated(n, "\n", "p%d(X, Y) :- p%d(X, Y).") + fmt.Sprintf("\np%d(a, V-V).\n", n)
	state, _ := lastState(newSandbox(t), text)
	if state == nil || !slices.Equal(state.Ground, []string{"X"}) || len(state.Linear) != 0 {
		t.Errorf("got %+v", state)
	}
}

func TestHundredsOfVariablesStayExact(t *testing.T) {
	s := newSandbox(t)
	vars := repeated(400, ", ", "X%[1]d")
	for _, s.settings.Exact = range []bool{false, true} {
		state, result := lastState(s, "top :- T = f("+vars+"), X7 = 1, keep(T, ["+vars+"]).\nkeep(_, _).\n")
		if len(state.Groups) != 399 || len(state.Linear) != 400 || state.Approximate || result.Stats().Widened != 0 {
			t.Errorf("exact %v: %d groups, %d linear, %+v", s.settings.Exact, len(state.Groups), len(state.Linear), result.Stats())
		}
	}
}

func TestAnExplodingClauseIsWidenedAndKeepsGroundness(t *testing.T) {
	const n = 60
	var goals []string
	for i := range n {
		goals = append(goals, fmt.Sprintf("mix(X%d, X%d, X%d)", i, (7*i+1)%n, (11*i+5)%n))
	}
	text := "top :- G = 1, " + strings.Join(goals, ", ") + ", keep(G, [" + repeated(n, ", ", "X%[1]d") + "]).\n" +
		"mix(A, A, _).\nmix(A, f(A, B), B).\nkeep(_, _).\n"
	state, result := lastState(newSandbox(t), text)
	if !state.Approximate || result.Stats().Widened == 0 || !slices.Equal(state.Ground, []string{"G"}) {
		t.Errorf("got %v, %v, %+v", state.Approximate, state.Ground, result.Stats())
	}
}

func TestAFaultCostsOneClause(t *testing.T) {
	broken, err := models.Load(fstest.MapFS{"library/broken.pl": {Data: []byte(
		"% models: system\n'='(A, B) := unify(A, B).\nnl := no_such_word.\n")}})
	if err != nil {
		t.Fatal(err)
	}
	s := newSandbox(t)
	s.session.models = broken
	fault.Expected.Store(true)
	defer fault.Expected.Store(false)
	state, result := lastState(s, "top :- faulty(X), fine(Y).\nfaulty(X) :- nl, X = 1.\nfine(Y) :- Y = 1.\n")
	if state == nil || !slices.Equal(state.Ground, []string{"Y"}) {
		t.Errorf("got %+v", state)
	}
	if found := result.Diagnostics(); len(found) != 1 || found[0].Code != "internal" || !strings.Contains(found[0].Message, "no_such_word") {
		t.Errorf("got %+v", found)
	}
	faulty := result.Clause(result.described.Program.Files[0].Clauses[1])
	if len(faulty.Literals) != 0 {
		t.Errorf("the faulty clause claims %+v", faulty.Literals)
	}
}

func TestALargeCycleTakesFewVisitsForEachPattern(t *testing.T) {
	const operators = 20
	var text strings.Builder
	text.WriteString("top(E, R) :- eval(E, R).\neval(G, R) :- call(G, R).\n")
	for i := range operators {
		fmt.Fprintf(&text, "eval(op%d(A, B), r%[1]d(X, Y, _)) :- eval(A, X), eval(op%d(B, A), Y).\neval(V, R) :- eval(op%[1]d(V, V), R).\n", i, (7*i+1)%operators)
	}
	s := newSandbox(t)
	patterns := s.edit(text.String()).Stats().Patterns
	if visits := s.work().Visited; patterns > 100*operators || visits > 20*patterns {
		t.Errorf("%d patterns took %d visits", patterns, visits)
	}
}
