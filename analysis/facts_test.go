package analysis

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"shlin/analysis/report"
	"shlin/analysis/settings"
	"shlin/prolog/project"
)

// Each archive in testdata/facts is a program, from main.pl. A line "entry: GOAL"
// in its comment sets an entry. Markers are about the last literal that starts on their line:
//
//	%= ground(X) free(X) linear(X) indep(X,Y) dead   precision: the default domain must prove these
//	%~ ground(X) free(X) linear(X) indep(X,Y) dead   soundness: no configuration may claim these
//	%@ code                                          Check reports this here, and nothing on other lines

var marker = regexp.MustCompile(`(ground|free|linear|indep|dead)(?:\(([\w,]+)\))?`)

func claims(t *testing.T, state *report.State, fact string, names []string) bool {
	t.Helper()
	if fact == "dead" || state == nil {
		return state == nil
	}
	for _, name := range names {
		if !slices.Contains(state.Variables, name) {
			t.Fatalf("%s is not among %v", name, state.Variables)
		}
	}
	switch ground := slices.Contains(state.Ground, names[0]); fact {
	case "ground":
		return ground
	case "free":
		return slices.Contains(state.Free, names[0])
	case "linear":
		return ground || slices.Contains(state.Linear, names[0])
	}
	return !slices.ContainsFunc(state.Groups, func(g report.Group) bool {
		members := slices.Concat(g.Vars, g.Optional)
		return slices.Contains(members, names[0]) && slices.Contains(members, names[1])
	})
}

func checkMarkers(t *testing.T, s *sandbox, p *project.Program, sign string, want bool) {
	t.Helper()
	result := s.analyze(p)
	for _, f := range p.Files {
		after := map[int]*report.State{}
		for _, c := range f.Clauses {
			if described := result.Clause(c); described != nil {
				for _, l := range described.Literals {
					line, _ := f.Lines.Position(c.Offset + int(l.Span.Start))
					after[line] = l.After
				}
			}
		}
		for i, line := range strings.Split(f.Text, "\n") {
			_, facts, _ := strings.Cut(line, sign)
			facts, _, _ = strings.Cut(facts, "%")
			for _, m := range marker.FindAllStringSubmatch(facts, -1) {
				state, ok := after[i+1]
				if !ok || claims(t, state, m[1], strings.Split(m[2], ",")) != want || want && state == nil && m[1] != "dead" {
					t.Errorf("%s:%d: %s: %s should be %v, in %+v", filepath.Base(f.Path), i+1, s.settings.Summary(), m[0], want, state)
				}
			}
		}
	}
}

func checkDiagnostics(t *testing.T, s *sandbox, p *project.Program) {
	t.Helper()
	f := p.File(filepath.Join(s.dir, "main.pl"))
	found := map[int][]string{}
	for _, d := range s.check(p) {
		line, _ := p.File(d.Place.Path).Lines.Position(d.Place.Start)
		found[line] = append(found[line], d.Code)
		t.Logf("line %d: %s", line, d.Message)
	}
	for i, line := range strings.Split(f.Text, "\n") {
		if _, want, _ := strings.Cut(line, "%@"); !slices.Equal(found[i+1], strings.Fields(want)) {
			t.Errorf("main.pl:%d: got the diagnostics %v for: %s", i+1, found[i+1], line)
		}
	}
}

func TestFacts(t *testing.T) {
	paths, err := filepath.Glob("testdata/facts/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no archives: %v", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			s := newSandbox(t)
			for _, f := range archive.Files {
				s.write(f.Name, string(f.Data))
			}
			var entries []string
			for line := range strings.Lines(string(archive.Comment)) {
				if goal, ok := strings.CutPrefix(line, "entry:"); ok {
					entries = append(entries, strings.TrimSpace(goal))
				}
			}
			p := s.load()
			s.settings.Entries = entries
			checkMarkers(t, s, p, "%=", true)
			checkDiagnostics(t, s, p)

			exact, tiny := settings.Default(), settings.Default()
			exact.Exact, tiny.MaxPatterns, tiny.MaxNodes = true, 1, 1
			for _, s.settings = range append(everyOperator(), exact, tiny) {
				s.settings.Entries, s.settings.RuntimeGoals = entries, "any"
				if checkMarkers(t, s, p, "%~", false); t.Failed() {
					break
				}
			}
		})
	}
}
