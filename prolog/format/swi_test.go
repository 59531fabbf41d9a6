package format_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"

	"shlin/prolog"
	"shlin/prolog/format"
	"shlin/prolog/project"
	"shlin/prolog/prologtest"
)

func swipl(t *testing.T, args ...string) string {
	t.Helper()
	out, err := exec.Command(prologtest.Tool(t, "swipl"), append([]string{"-f", "none"}, args...)...).Output()
	if err != nil {
		t.Fatalf("swipl: %v", err)
	}
	return string(out)
}

func swiLibrary(t *testing.T) string {
	return filepath.Join(swipl(t, "-g", "current_prolog_flag(home, H), write(H)", "-t", "halt"), "library")
}

func loadFile(t *testing.T, path string) *project.File {
	t.Helper()
	program, err := project.NewWorkspace(project.Options{}).Snapshot().Load(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return program.File(path)
}

// The formatter checks itself with shlin's own reader. This asks SWI-Prolog's.
func TestLibraryKeepsItsTermsInSWI(t *testing.T) {
	copied := t.TempDir()
	library := swiLibrary(t)
	originals, err := project.Scan(t.Context(), library)
	if err != nil || len(originals) < 100 {
		t.Fatalf("found %d library files: %v", len(originals), err)
	}
	var paths []string
	for i, original := range originals {
		path := filepath.Join(copied, strings.TrimPrefix(original, library))
		data, err := os.ReadFile(original)
		if err != nil || os.MkdirAll(filepath.Dir(path), 0o755) != nil || os.WriteFile(path, data, 0o644) != nil {
			t.Fatalf("cannot copy %s", original)
		}
		if prologtest.Long() || i%16 == 0 {
			paths = append(paths, path)
		}
	}
	before := termsInSWI(t, paths)
	for _, path := range paths {
		data, _ := os.ReadFile(path)
		result, err := format.File(loadFile(t, path))
		if err == nil {
			data, err = prolog.Patch(data, result.Edits)
		}
		if err != nil || os.WriteFile(path, data, 0o644) != nil {
			t.Fatalf("%s: %v", path, err)
		}
		if again, err := format.File(loadFile(t, path)); len(again.Edits) > 0 || err != nil {
			t.Errorf("%s changes again: %v %v", path, again, err)
		}
	}
	if after := termsInSWI(t, paths); len(before) < 10*len(paths) || !slices.Equal(before, after) {
		t.Errorf("%d terms became %d:\n%.2000s", len(before), len(after),
			diff.Diff("before", []byte(strings.Join(before, "\n")), "after", []byte(strings.Join(after, "\n"))))
	}
}

func termsInSWI(t *testing.T, paths []string) []string {
	terms := swipl(t, append([]string{"../testdata/read_terms.pl", "--"}, paths...)...)
	return strings.Split(regexp.MustCompile(`@\d+-\d+`).ReplaceAllString(terms, ""), "\n")
}

func TestWellKeptFilesBarelyChange(t *testing.T) {
	for _, name := range []string{"lists", "assoc", "optparse", "apply", "ordsets", "pairs", "rbtrees", "error"} {
		f := loadFile(t, filepath.Join(swiLibrary(t), name+".pl"))
		result, err := format.File(f)
		changes := string(diff.Diff("", []byte(f.Text), "", []byte(apply(t, f.Text, result.Edits, err))))
		changed := max(strings.Count(changes, "\n+"), strings.Count(changes, "\n-"))
		if t.Logf("%s: %d of %d lines", name, changed, f.Lines.Count()); changed*20 > f.Lines.Count() {
			t.Errorf("more than 5%% of %s changes:\n%s", name, changes)
		}
	}
}
