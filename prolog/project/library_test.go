package project

import (
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"shlin/prolog/prologtest"
	"shlin/prolog/source"
)

// swiLibrary returns the folder of SWI-Prolog's library, and its files.
func swiLibrary(t testing.TB) (folder string, paths []string) {
	t.Helper()
	out, err := exec.Command(prologtest.Tool(t, "swipl"), "-g", "absolute_file_name(swi(library),D),write(D)", "-t", "halt").Output()
	if err != nil {
		t.Fatal(err)
	}
	folder = string(out)
	err = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".pl") {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) < 200 {
		t.Fatalf("%d files in %s: %v", len(paths), folder, err)
	}
	return folder, paths
}

func TestLibraryHasNoFalseErrors(t *testing.T) {
	folder, paths := swiLibrary(t)
	snapshot := NewWorkspace(Options{Roots: []string{folder}}).Snapshot()
	// A few of the files do have errors, which SWI-Prolog reports on the same lines.
	var outputs memo[string]
	swiErrors := func(path string) string {
		out, _ := outputs.get(path, func() (string, error) {
			out, err := exec.Command("swipl", "-g", "halt", path).CombinedOutput()
			return string(out), err
		})
		return out
	}
	check := func(how string, paths ...string) {
		program, err := snapshot.Load(t.Context(), paths...)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range paths {
			f := program.File(path)
			for _, d := range f.Diagnostics {
				line, _ := f.Lines.Position(d.Place.Start)
				if d.Severity != source.Info && !strings.Contains(swiErrors(path), fmt.Sprintf("%s:%d:", path, line)) {
					t.Errorf("%s: %s:%d: %s", how, path, line, d.Message)
				}
			}
		}
	}
	for _, path := range paths {
		check("alone", path)
	}
	check("all together", paths...)
	groups, err := partition(t.Context(), snapshot, paths)
	if err != nil {
		t.Fatal(err)
	}
	for _, group := range groups {
		check("in its group", group...)
	}
	if scanned, err := Scan(t.Context(), folder); err != nil || len(scanned) != len(paths) {
		t.Errorf("Scan finds %d of %d files: %v", len(scanned), len(paths), err)
	}
}
