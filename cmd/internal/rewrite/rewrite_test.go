//go:build unix

package rewrite_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"shlin/cmd/internal/rewrite"
	"shlin/prolog/source"
)

const before, after = "a:-b.\n", "a :- b.\n"

var edits = []source.Edit{{Place: source.Place{Start: 1, End: 3}, Text: " :- "}}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func create(t *testing.T, mode os.FileMode) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.pl")
	must(t, os.WriteFile(path, []byte(before), mode))
	must(t, os.Chmod(path, mode))
	return path
}

func expect(t *testing.T, path, text string) {
	t.Helper()
	if got, _ := os.ReadFile(path); string(got) != text {
		t.Errorf("%s holds %q, want %q", path, got, text)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestReplacesInOneStepAndKeepsPermissions(t *testing.T) {
	path := create(t, 0o751)
	reader, err := os.Open(path)
	must(t, err)
	defer reader.Close()
	must(t, rewrite.File(path, before, edits))
	expect(t, path, after)
	if info, _ := os.Stat(path); info.Mode() != 0o751 {
		t.Errorf("the mode is %v", info.Mode())
	}
	seen := make([]byte, len(after))
	if n, _ := reader.Read(seen); string(seen[:n]) != before {
		t.Errorf("a reader that had the file open saw %q", seen[:n])
	}
}

func TestKeepsLinks(t *testing.T) {
	for name, link := range map[string]func(string, string) error{"symbolic": os.Symlink, "hard": os.Link} {
		t.Run(name, func(t *testing.T) {
			path := create(t, 0o644)
			other := filepath.Join(t.TempDir(), "link.pl")
			must(t, link(path, other))
			must(t, rewrite.File(other, before, edits))
			expect(t, path, after)
			expect(t, other, after)
			must(t, rewrite.File(path, before, edits)) // one command may be given both names
		})
	}
}

func TestRefuses(t *testing.T) {
	for _, c := range []struct {
		mode       os.FileMode
		text, want string
	}{
		{0o444, before, "read-only"},
		{0o644, "c:-d.\n", "has changed since"},
	} {
		path := create(t, c.mode)
		if err := rewrite.File(path, c.text, edits); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", err, c.want)
		}
		expect(t, path, before)
	}
}
