// Package projecttest builds small programs from marked text, for the tests of the checks and the navigation.
package projecttest

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"shlin/prolog/project"
	"shlin/prolog/prologtest"
	"shlin/prolog/source"
)

// Fixture is a folder of files, with one of them loaded.
type Fixture struct {
	Folder    string
	Workspace *project.Workspace
	Program   *project.Program
	// File is the one with the cursor, or else main.pl.
	File   *project.File
	Cursor int
	// Marked are the places between « and », in order.
	Marked []source.Place
	// Texts holds each file without its marks, by path.
	Texts map[string]string
}

// New writes and loads a txtar archive, in which the text before the first file is main.pl and ‸ is the cursor.
func New(t testing.TB, archive string) *Fixture {
	t.Helper()
	folder, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	x := &Fixture{Folder: folder, Texts: map[string]string{}}
	files := []txtar.File{{Name: "main.pl", Data: []byte(archive)}}
	if parsed := txtar.Parse([]byte(archive)); len(parsed.Files) > 0 {
		files = append([]txtar.File{{Name: "main.pl", Data: parsed.Comment}}, parsed.Files...)
	}
	opened := x.Path("main.pl")
	for _, file := range files {
		if x.unmark(x.Path(file.Name), string(file.Data)) {
			opened = x.Path(file.Name)
		}
	}
	slices.SortFunc(x.Marked, comparePlaces)
	x.Write(t, x.Texts)
	x.Workspace = project.NewWorkspace(project.Options{Dialect: "auto", Roots: []string{folder}})
	if x.Program, err = x.Workspace.Snapshot().Load(t.Context(), opened); err != nil {
		t.Fatal(err)
	}
	x.File = x.Program.File(opened)
	return x
}

func comparePlaces(a, b source.Place) int {
	return cmp.Or(cmp.Compare(a.Path, b.Path), a.Start-b.Start)
}

// Path returns where a file of the archive is.
func (x *Fixture) Path(name string) string { return filepath.Join(x.Folder, filepath.FromSlash(name)) }

func (x *Fixture) unmark(path, marked string) (hasCursor bool) {
	var text strings.Builder
	start := 0
	for _, r := range marked {
		switch r {
		case '‸':
			x.Cursor, hasCursor = text.Len(), true
		case '«':
			start = text.Len()
		case '»':
			x.Marked = append(x.Marked, source.Place{Path: path, Start: start, End: text.Len()})
		default:
			text.WriteRune(r)
		}
	}
	x.Texts[path] = text.String()
	return hasCursor
}

// Write saves texts by path.
func (x *Fixture) Write(t testing.TB, texts map[string]string) {
	t.Helper()
	for path, text := range texts {
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// Edited returns the texts, by path, after some edits.
func (x *Fixture) Edited(edits []source.Edit) map[string]string {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b source.Edit) int { return comparePlaces(a.Place, b.Place) })
	texts := map[string]string{}
	for path, text := range x.Texts {
		var edited strings.Builder
		done := 0
		for _, e := range edits {
			if e.Place.Path == path {
				edited.WriteString(text[done:e.Place.Start] + e.Text)
				done = e.Place.End
			}
		}
		texts[path] = edited.String() + text[done:]
	}
	return texts
}

// Expect fails the test unless the places are the marked ones.
func (x *Fixture) Expect(t testing.TB, places []source.Place) {
	t.Helper()
	if slices.Equal(slices.SortedFunc(slices.Values(places), comparePlaces), x.Marked) {
		return
	}
	var edits []source.Edit
	for _, p := range places {
		edits = append(edits,
			source.Edit{Place: source.Place{Path: p.Path, Start: p.Start, End: p.Start}, Text: "«"},
			source.Edit{Place: source.Place{Path: p.Path, Start: p.End, End: p.End}, Text: "»"})
	}
	for path, text := range x.Edited(edits) {
		t.Errorf("got %d places, want %d; in %s:\n%s", len(places), len(x.Marked), filepath.Base(path), text)
	}
}

// Run returns all that SWI-Prolog prints when it runs a goal in the folder.
func (x *Fixture) Run(t testing.TB, goal string) string {
	t.Helper()
	command := exec.Command(prologtest.Tool(t, "swipl"), "-q", "-f", "none", "-g", goal, "-t", "halt")
	command.Dir = x.Folder
	output, err := command.CombinedOutput()
	if err != nil && len(output) == 0 {
		t.Fatal(err)
	}
	return string(output)
}
