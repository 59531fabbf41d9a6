package analysis

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"shlin/analysis/internal/oracle"
	"shlin/analysis/report"
	"shlin/prolog/lang"
)

// Each case defines top/0, and traps an analysis that is unsound or imprecise. An archive holds several.
func readCases(t *testing.T) (programs []oracle.Program) {
	t.Helper()
	shared, _ := filepath.Glob("../testdata/cases/*.pl")
	own, _ := filepath.Glob("testdata/runs/*")
	if len(shared) == 0 || len(own) == 0 {
		t.Fatal("the cases are missing")
	}
	for _, path := range slices.Concat(shared, own) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files := []txtar.File{{Name: filepath.Base(path), Data: text}}
		if filepath.Ext(path) == ".txtar" {
			files = txtar.Parse(text).Files
		}
		for _, f := range files {
			programs = append(programs, oracle.Program{Name: f.Name, Text: string(f.Data), Goals: []string{"top"}})
		}
	}
	return programs
}

func TestCasesAgainstRealRuns(t *testing.T) {
	t.Parallel()
	runs := observe(t, readCases(t))
	for _, run := range runs {
		if run.Outcomes[0] != oracle.Succeeded {
			t.Errorf("%s: top has %s", run.Name, run.Outcomes[0])
		}
		// A hook that the system does not call would test nothing.
		for _, c := range run.File.Clauses {
			if c.Form == lang.Rule && run.Points(c.Offset, c.Offset+len(c.Text)) == 0 {
				t.Errorf("%s: the run does not come to %s", run.Name, c.Text)
			}
		}
	}
	holdAgainstAll(t, runs, everyConfiguration())
}

// A marker is about the last literal that starts on its line, those inside other literals aside.
func TestCasesProveTheirMarkers(t *testing.T) {
	for _, p := range readCases(t) {
		s := newSandbox(t)
		s.settings.Entries = p.Goals
		s.write("main.pl", p.Text)
		program := s.load()
		result, file := s.analyze(program), program.Files[0]
		after := map[int]*report.State{}
		for _, c := range file.Clauses {
			for _, l := range result.Clause(c).Literals {
				if line, _ := file.Lines.Position(c.Offset + int(l.Span.Start)); !l.Nested {
					after[line] = l.After
				}
			}
		}
		for i, line := range strings.Split(p.Text, "\n") {
			_, facts, _ := strings.Cut(line, "%=")
			for _, m := range marker.FindAllStringSubmatch(facts, -1) {
				if state := after[i+1]; state == nil || !claims(t, state, m[1], strings.Split(m[2], ",")) {
					t.Errorf("%s:%d: %s is not proved by %+v", p.Name, i+1, m[0], state)
				}
			}
		}
	}
}
