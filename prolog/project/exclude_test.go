package project

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"shlin/prolog/prologtest"
)

func emptyFiles(names string) string { return "-- " + strings.Join(strings.Fields(names), "\n-- ") }

func TestScanIgnoresWhatGitDoes(t *testing.T) {
	git := prologtest.Tool(t, "git")
	tr := newTree(t, "-- .gitignore\n# kept.pl\nbuild/\n/top.pl\n*.gen.pl  \r\n!keep.gen.pl\ndoc/*.pl\nout/**\n!out/keep.pl\n**/deep/x.pl\n{a,b}.pl\n\\#c.pl\nd.pl/\n[\n"+
		"-- src/.gitignore\n!own.gen.pl\n/local.pl\n"+
		emptyFiles(`kept.pl build/a.pl src/build/a.pl top.pl src/top.pl a.gen.pl src/b.gen.pl src/keep.gen.pl src/own.gen.pl own.gen.pl doc/a.pl doc/sub/a.pl
			src/doc/a.pl out/a.pl out/keep.pl out/sub/a.pl deep/x.pl src/deep/x.pl a.pl {a,b}.pl #c.pl d.pl local.pl src/local.pl src/sub/local.pl`))
	if out, err := exec.Command(git, "init", tr.root).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for _, folder := range []string{"", "src"} {
		out, err := exec.Command(git, "-C", tr.path(folder), "ls-files", "--others", "--exclude-per-directory=.gitignore", "*.pl").Output()
		want := tr.paths(strings.ReplaceAll("\n"+strings.TrimSpace(string(out)), "\n", " "+folder+"/"))
		slices.Sort(want)
		if got, scanErr := Scan(t.Context(), tr.path(folder)); err != nil || len(want) < 4 || !slices.Equal(got, want) {
			t.Errorf("in %q:\n got %v, %v\nwant %v, %v", folder, got, scanErr, want, err)
		}
	}
	asked, err := Scan(t.Context(), tr.path("out/sub"))
	tr.expect("an ignored folder that is asked for", fmt.Sprint(asked, err), "[out/sub/a.pl] <nil>")
}

func TestExclude(t *testing.T) {
	tr := newTree(t, emptyFiles("a.pl a_test.pl old/a.pl src/old/a.pl src/b_test.pl"))
	for glob, want := range map[string]string{
		"old/":                             "[a.pl a_test.pl src/b_test.pl]",
		"*_test.pl":                        "[a.pl old/a.pl src/old/a.pl]",
		"**/src/**":                        "[a.pl a_test.pl old/a.pl]",
		filepath.ToSlash(tr.root) + "/old": "[a.pl a_test.pl src/b_test.pl src/old/a.pl]",
	} {
		found, _ := Scan(t.Context(), tr.root, glob)
		tr.expect(glob, fmt.Sprint(found), want)
		all, _ := Scan(t.Context(), tr.root)
		tr.expect(glob, fmt.Sprint(slices.DeleteFunc(all, func(path string) bool { return Excluded([]string{glob}, tr.root, path) })), want)
	}
}

func TestTheSearchForLoadersLeavesFilesOut(t *testing.T) {
	tr := newTree(t, `-- .gitignore
build
*.gen.pl
-- part.pl
-- main.pl
:- [part, 'old/piece'].
-- main.gen.pl
:- [part].
-- build/main.pl
:- ['../part'].
-- old/main.pl
:- ['../part', piece].
-- old/piece.pl`)
	w := NewWorkspace(Options{Roots: []string{tr.root}, Exclude: []string{"old"}})
	loaders := func(name string) string { return fmt.Sprint(w.Snapshot().Loaders(t.Context(), tr.path(name))) }
	tr.expect("loaders", loaders("part.pl"), "[main.pl] <nil>")
	tr.expect("beside an excluded file", loaders("old/piece.pl"), "[main.pl old/main.pl] <nil>")
	tr.expect("what a directive names", fileList(tr.load(w, "main.pl")), "main.pl* part.pl* piece.pl*")
	tr.write(".gitignore", "")
	w.DiskChanged(tr.path(".gitignore"))
	tr.expect("once nothing is ignored", loaders("part.pl"), "[build/main.pl main.gen.pl main.pl] <nil>")
}
