package analysis

import (
	"flag"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"shlin/analysis/internal/models"
	"shlin/analysis/internal/oracle"
	"shlin/analysis/settings"
	"shlin/prolog/prologtest"
)

var (
	seedCount = flag.Uint64("seeds", byLength[uint64](12, 60), "how many random programs to hold against SWI-Prolog")
	firstSeed = flag.Uint64("seed", 0, "the first seed of the random programs, and the seed of the calls of built-ins")
	onlyCalls = flag.String("examples", "", "a regular expression for the examples of built-ins to run, by their text or their file's name")
	callCount = flag.Int("calls", byLength(1, 4), "how many random calls to derive from each example of a built-in")
)

func byLength[T any](short, long T) T {
	if prologtest.Long() {
		return long
	}
	return short
}

func observe(t *testing.T, programs []oracle.Program) []*oracle.Run {
	t.Helper()
	runs, err := oracle.Observe(t.Context(), prologtest.Tool(t, "swipl"), t.TempDir(), programs)
	if err != nil {
		t.Fatal(err)
	}
	return runs
}

func settingsFor(run *oracle.Run, s settings.Settings) settings.Settings {
	if s.Entries = run.Goals; run.OccursCheck {
		s.Trees = "finite"
	}
	s.RuntimeGoals = "any" // a run may contradict the hints that traced marks
	return s
}

// contradictions returns what a run shows to be false, and the faults of the analysis itself.
func contradictions(t *testing.T, session *Session, run *oracle.Run, s settings.Settings) (found []string) {
	t.Helper()
	defer func() {
		if r := recover(); r != nil {
			found = []string{fmt.Sprintf("%s: panic: %v", run.Name, r)}
		}
	}()
	result, err := session.Analyze(t.Context(), run.Loaded, settingsFor(run, s))
	if err != nil {
		return []string{fmt.Sprintf("%s: %v", run.Name, err)}
	}
	found = run.Contradictions(result.Clause)
	for _, d := range result.Diagnostics() {
		found = append(found, run.Name+": "+d.Message)
	}
	return found
}

// everyConfiguration returns each operator with the default budget and with the smallest, and the exact analysis.
func everyConfiguration() []settings.Settings {
	exact := settings.Default()
	exact.Exact, exact.Shapes = true, false
	all := everyOperator()
	if !prologtest.Long() {
		all = []settings.Settings{all[0], all[len(all)/2], all[len(all)-1], settings.Default()}
	}
	for _, tiny := range slices.Clone(all) {
		tiny.MaxPatterns, tiny.MaxNodes = 1, 1
		all = append(all, tiny)
	}
	return append(all, exact)
}

// holdAgainstAll reports each run's first contradiction, under the first configuration that has one.
func holdAgainstAll(t *testing.T, runs []*oracle.Run, configurations []settings.Settings) {
	t.Helper()
	reported := map[*oracle.Run]bool{}
	for _, s := range configurations {
		// A session starts afresh when the kind of trees changes.
		sessions := map[bool]*Session{false: NewSession(), true: NewSession()}
		for _, run := range runs {
			if found := contradictions(t, sessions[run.OccursCheck], run, s); found != nil && !reported[run] {
				reported[run] = true
				t.Errorf("%s, %d nodes: %s\nThe program:\n%s", s.Summary(), s.MaxNodes, found[0], run.Text)
			}
		}
	}
}

func randomPrograms(first, count uint64) (programs []oracle.Program) {
	for seed := range count {
		programs = append(programs, oracle.Generate(first+seed))
	}
	return programs
}

func TestRandomProgramsAgainstRealRuns(t *testing.T) {
	t.Parallel()
	const batch, leastPointsEach = 200, 30
	configurations, points, crashed := everyConfiguration(), 0, 0
	for done := uint64(0); done < *seedCount; done += batch {
		runs := observe(t, randomPrograms(*firstSeed+done, min(batch, *seedCount-done)))
		holdAgainstAll(t, runs, configurations)
		for _, run := range runs {
			points += run.Points(0, len(run.Text))
			if slices.Contains(run.Outcomes, oracle.Crashed) {
				crashed++
			}
		}
	}
	t.Logf("%d programs reached %d points, each compared in %d configurations; SWI-Prolog crashed on %d",
		*seedCount, points, len(configurations), crashed)
	if points < leastPointsEach*int(*seedCount) {
		t.Error("the programs end too early to test much")
	}
}

// A completed list may hold no variable, so the occurs check need not fail.
func TestCompletedListsOnFiniteTrees(t *testing.T) {
	program := oracle.Program{Name: "append", Text: "top :- append(Front, Same, Same), Front == [], !.", Goals: []string{"top"}, OccursCheck: true}
	runs := observe(t, []oracle.Program{program})
	if runs[0].Outcomes[0] != oracle.Succeeded {
		t.Errorf("top has %s", runs[0].Outcomes[0])
	}
	holdAgainstAll(t, runs, everyConfiguration())
}

// brokenModels returns the standard models with one piece of text replaced.
func brokenModels(t *testing.T, right, wrong string) *models.Library {
	t.Helper()
	names, _ := fs.Glob(models.Files(), "library/*.pl")
	files, replaced := fstest.MapFS{}, 0
	for _, name := range names {
		text, err := fs.ReadFile(models.Files(), name)
		if err != nil {
			t.Fatal(err)
		}
		replaced += strings.Count(string(text), "\n"+right)
		files[name] = &fstest.MapFile{Data: []byte(strings.Replace(string(text), "\n"+right, "\n"+wrong, 1))}
	}
	library, err := models.Load(files)
	if err != nil || replaced != 1 {
		t.Fatalf("%q occurs %d times in the models (%v)", right, replaced, err)
	}
	return library
}

func TestBrokenModelsAreCaught(t *testing.T) {
	t.Parallel()
	const calls = 20
	programs := append(readCases(t), randomPrograms(0, 40)...)
	for _, e := range readExamples(t) {
		if name := e.Call.Name; name == "msort" || name == "length" || name == "append" {
			p, _ := e.Program(0, calls)
			programs = append(programs, p)
		} else if name == "atom_length" || name == "atom_codes" || name == "put_dict" {
			p, _ := e.Program(0, 0)
			programs = append(programs, p, e.Retyped())
		}
	}
	runs := observe(t, programs)
	for _, c := range []struct{ right, wrong, claim string }{
		{"copy_term(T, C) := copy(T, C)", "copy_term(T, C) := grounds(C)", "ground"},
		{"msort(L, S) := needs(L), holds_all(L, S)", "msort(L, S) := holds_each_once(L, S)", "linear"},
		{"length(L, out) := completes(L)", "length(_, out) := true", "free"},
		{"append(A, B, AB) := completes(A), holds_all(A-B, AB)", "append(A, B, AB) := fresh(A-B-AB)", "not among"},
		{"freeze(V, G) := suspends(V-G)", "freeze(V, G) := suspends(V)", "said to be"},
		{"print(_) := hook(portray/1)", "print(_) := true", "unreachable"},
		{"atom_length(_, -integer) :: holds", "atom_length(-atom, -integer) :: holds", "unreachable"},
		{"atom_codes(--atom, --list(integer))", "atom_codes(--atom, --list(atom))", "said to be list(atom)"},
		{"atom_codes(--atom, --list(integer))", "atom_codes(-atom, -list(integer))", "unreachable"},
		{"msort(+list(E), -list(E))", "msort(+list(E), -list(f(E)))", "said to be list(f("},
		{"tag_of_list(D, Tag) := (", "tag_of_list(D, Tag) := grounds(Tag), (", "ground"},
	} {
		session := &Session{models: brokenModels(t, c.right, c.wrong)}
		caught := false
		for _, run := range runs {
			for _, found := range contradictions(t, session, run, settings.Default()) {
				caught = caught || strings.Contains(found, c.claim)
			}
		}
		if !caught {
			t.Errorf("no run contradicts %s", c.wrong)
		}
	}
}
