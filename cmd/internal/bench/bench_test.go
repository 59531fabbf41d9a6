package bench

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

// These tests check what is measured and reported, at small sizes, and never how long it takes.

var shlin string

const mockVariable = "SHLIN_BENCH_MOCK_CIAOPP"

func TestMain(m *testing.M) {
	if os.Getenv(mockVariable) != "" {
		os.Exit(mockCiaoPP(os.Args[1:]))
	}
	folder, err := os.MkdirTemp("", "shlin")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)
	shlin = filepath.Join(folder, "shlin.exe")
	if output, err := exec.Command("go", "build", "-o", shlin, "shlin/cmd/shlin").CombinedOutput(); err != nil {
		panic(fmt.Sprintf("building shlin: %v\n%s", err, output))
	}
	m.Run()
}

// mockCiaoPP answers as CiaoPP does, or as its manual shows, if it is called as the manual says.
func mockCiaoPP(args []string) int {
	source, err := os.ReadFile(args[1])
	switch {
	case err != nil, args[0] != "-A", !slices.Contains(args, "-fmodes=shfr"), !slices.Contains(args, "-fextra=on"):
		return 3
	case !bytes.HasPrefix(source, []byte(":- module(_, [top/0]).")):
		return 4
	case bytes.Contains(source, []byte("crash")):
		return 1
	case bytes.Contains(source, []byte("forever")):
		time.Sleep(time.Hour)
	}
	fmt.Fprintln(os.Stderr, "{preprocessed for the plai fixpoint in 1.5 msec.}")
	if bytes.Contains(source, []byte("manual")) {
		fmt.Fprintln(os.Stderr, "{analyzed by plai using shfr with local-control off in 12.5 msec.}")
	} else {
		fmt.Fprintln(os.Stderr, "{analyzed by plai in 48.529 msec.}")
	}
	return 0
}

func folderOf(t *testing.T, files map[string]string) string {
	folder := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// expect runs a benchmark, and looks for patterns in its report.
func expect(t *testing.T, run func(*Bench) error, patterns ...string) string {
	t.Helper()
	var out strings.Builder
	if err := run(&Bench{Shlin: shlin, Runs: 1, Limit: time.Minute, Out: &out}); err != nil {
		t.Fatal(err)
	}
	for _, pattern := range patterns {
		if !regexp.MustCompile("(?m)" + pattern).MatchString(out.String()) {
			t.Errorf("no match for %q in\n%s", pattern, &out)
		}
	}
	return out.String()
}

const tiny = "top :- X = f(_), write(X).\n"

func TestProgramsBesideATable(t *testing.T) {
	folder := folderOf(t, map[string]string{
		"a.pl": tiny, "b.pl": tiny, "c.pl": tiny, "d.pl": tiny,
		"times.csv": "\ufeffprogram,other,as_shlin2\r\na,1,66.25\r\nb,2,TO\r\nd,3,19\r\n",
	})
	rival, err := ReadTimes(filepath.Join(folder, "times.csv"), "as_shlin2")
	if err != nil {
		t.Fatal(err)
	}
	expect(t, func(b *Bench) error { return b.Programs(t.Context(), folder, rival) },
		`^a +[\d.]+ +[\d.]+ +66.2 +[\d.]+$`, `^b .* TO +-$`, `^c .* - +-$`, `all 4 programs: [\d.]+ ms`,
		`of the 2 that both finish: [\d.]+$`, `of the 1 that take CiaoPP over 20 ms: [\d.]+ \(target`)
}

func TestAFailedProgramMissesTheTarget(t *testing.T) {
	folder := folderOf(t, map[string]string{"a.pl": tiny, ".shlin.toml": "domain = 1\n"})
	expect(t, func(b *Bench) error { return b.Programs(t.Context(), folder, nil) }, `^Failed: a: exit status 2: .*domain`, `all 1 programs: failed.*MISSED`)
}

func TestAProgramWithoutTopIsNotTimed(t *testing.T) {
	folder := folderOf(t, map[string]string{"a.pl": "main.\n"})
	expect(t, func(b *Bench) error { return b.Programs(t.Context(), folder, nil) }, `^Failed: a: exit status 2: .*top/0`)
}

func TestBadTables(t *testing.T) {
	for text, want := range map[string]string{
		"":                               "is empty",
		"program;as_shlin2\na;1\n":       `no column "as_shlin2"`,
		"program,as_shlin2\na,\"1,5\"\n": `a has "1,5"`,
		"program,as_shlin2\na,-1\n":      `a has "-1"`,
		"program,as_shlin2\na,1,5\n":     "line 2",
	} {
		_, err := ReadTimes(filepath.Join(folderOf(t, map[string]string{"t.csv": text}), "t.csv"), "as_shlin2")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestCiaoPP(t *testing.T) {
	t.Setenv(mockVariable, "1")
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		source, want string
		limit        time.Duration
	}{
		{tiny, "48.5", time.Minute},
		{"manual.", "12.5", time.Minute},
		{"crash.", "no time (exit status 1)", time.Minute},
		{"forever.", "TO", 50 * time.Millisecond},
	} {
		path := filepath.Join(folderOf(t, map[string]string{"p.pl": test.source}), "p.pl")
		got, err := CiaoPP{self, "shfr", []string{"-fextra=on"}}.time(t.Context(), &Bench{Runs: 2, Limit: test.limit}, path)
		if err != nil || got.String() != test.want {
			t.Errorf("%q: got %s, %v; want %s", test.source, got, err, test.want)
		}
	}
}

const example = "../../../testdata/examples/accidental_alias.pl"

func TestEdit(t *testing.T) {
	expect(t, func(b *Bench) error { return b.Edit(t.Context(), example, 4) }, `[1-4] of 4 edits changed`, `^cold open +[\d.]+`, `median: [\d.]+ of a cold open`)
}

func TestSoak(t *testing.T) {
	expect(t, func(b *Bench) error { return b.Soak(t.Context(), example, 40) }, `^ +40 +[\d.]+ +\d+$`, `left after shutdown: 0 `)
}

func TestModules(t *testing.T) {
	folder := folderOf(t, map[string]string{"a.pl": tiny, "b.pl": tiny})
	expect(t, func(b *Bench) error { return b.Modules(t.Context(), folder) }, `^2 files`, `b\.pl +[\d.]+`, `Analysis, slowest: [\d.]+ ms`)
}

func TestWorkspace(t *testing.T) {
	folder := folderOf(t, map[string]string{"a.pl": tiny, "b.pl": tiny + tiny, "c.pl": tiny + tiny + tiny})
	expect(t, func(b *Bench) error { return b.Workspace(t.Context(), folder, "") }, `^3 files`, `check: [\d.]+ s`, `^Hints of b.pl.*: [\d.]+ ms`)
}

func TestScaling(t *testing.T) {
	expect(t, func(b *Bench) error { return b.Scaling(t.Context(), 100) }, `^110 clauses`, `^100 clauses`, `analysis's time: [\d.]+ times`)
}

func TestStartup(t *testing.T) {
	expect(t, func(b *Bench) error { return b.Startup(t.Context()) }, `^10 starts`, `median: [\d.]+ ms`)
}

func TestExtreme(t *testing.T) {
	report := expect(t, func(b *Bench) error { return b.Extreme(t.Context(), 10_000) },
		`^a chain of 5 predicates +analyze +analysed `, `^a body of 10 literals +serve +(9|1\d) hints`,
		`^an include cycle +analyze +main.pl:1:`, `^a binary file .* analyze +.*binary`)
	if strings.Contains(report, "NO ANSWER") {
		t.Error(report)
	}
}

func TestLarge(t *testing.T) {
	report := expect(t, func(b *Bench) error { return b.Large(t.Context(), shlin, 10_000) },
		`^a grammar of 2 categories\n  analysis \(baseline: [\d.]+\): [\d.]+ ms \(target`, `^  edit, median .*: [\d.]+ ms \(target: at most 20;`,
		`^  edit to a comment, median .*: [\d.]+ ms$`, `^a fact of 50 arguments\n  check .*: [\d.]+ s`)
	if strings.Contains(strings.ToLower(report), "failed") {
		t.Error(report)
	}
}

// A generated program with a mistake would be analysed only up to it.
func TestLargeCasesAreCorrectPrograms(t *testing.T) {
	for _, c := range largeCases {
		folder, _, err := generateAll(t.TempDir(), c.files(8))
		if err != nil {
			t.Fatal(err)
		}
		if p, err := (&Bench{Shlin: shlin, Limit: time.Minute}).check(t.Context(), folder); err != nil || p.status != 0 {
			t.Errorf("%s: %v %s", c.name, err, p.stdout.head)
		}
	}
}

func TestStatistics(t *testing.T) {
	values := []float64{16, 1, 4, 2, 8}
	if got := []float64{median(values), percentile(values, 95), percentile(values, 20), math.Round(geometricMean(values))}; !slices.Equal(got, []float64{4, 16, 1, 4}) {
		t.Errorf("got %v", got)
	}
	expect(t, func(b *Bench) error {
		b.atMost("a", 5.5, 5, "ms")
		b.atLeast("b", 20, 20, "")
		b.atMost("c", math.NaN(), 1, "MB")
		return nil
	}, `^a: 5.50 ms \(target: at most 5; MISSED\)$`, `^b: 20 .*; met\)$`, `^c: .*not measured`)
}
