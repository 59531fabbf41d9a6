//go:build unix

package editors

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	// The tests run a program built from this package, so their cached results must depend on it.
	_ "shlin/lsp"
	"shlin/prolog/prologtest"
)

// patience bounds each wait. It is long because it is only reached by a failure.
const patience = 2 * time.Minute

// editor is what a user can do in each of the three. Lines and columns count from 1.
type editor interface {
	screen() string
	hover(line, column int)
	dismiss()
	// overtype replaces one character.
	overtype(line, column int, character string)
	// choose picks a value in the client's list for a setting.
	choose(setting, value string)
	// chooseFirstPattern picks the first call pattern of the predicate on a line.
	chooseFirstPattern(line int)
	// run starts the test or the query on a line, by the lens with this title where the editor has lenses.
	run(line int, title string)
}

const example = `% shlin: entry dup(-,-,-,-)
dup(A, B, T, P) :-
    T = f(A, B),
    P = T-A,
    A = 'é'.

% shlin: entry wrap(+,-)
% shlin: entry wrap(-,-)
wrap(In, Out) :-
    Out = [In].

:- begin_tests('a unit').
test('$(touch shell.ran)') :- X is 6*7, format("the answer is ~w~n", [X]).
:- end_tests('a unit').
%?- X is 6*8.
`

// projectSettings show in the hints, so the scenario fails for a client that sends its defaults.
const projectSettings = "freeness = false\n"

// workspace is a project that holds the example, and a server built from this source.
type workspace struct {
	t                     *testing.T
	folder, file, program string
}

func newWorkspace(t *testing.T) workspace {
	if testing.Short() {
		t.Skip("starts an editor")
	}
	folder := filepath.Join(scratchFolder(t), "my project")
	w := workspace{t, folder, filepath.Join(folder, "dup.pl"), filepath.Join(t.TempDir(), "shlin")}
	write(t, w.file, example)
	write(t, filepath.Join(folder, ".shlin.toml"), projectSettings)
	run(t, exec.Command("go", "build", "-o", w.program, "../cmd/shlin"))
	return w
}

// useAsAUserWould is the scenario that every editor must pass.
func (w workspace) useAsAUserWould(e editor) {
	w.t.Log("open the file")
	w.awaitHints(e, example)
	await(w.t, e, "P = T-A, {A T P+} {B T P}")

	w.t.Log("hover over P")
	e.hover(4, 5)
	await(w.t, e, "may share")
	e.dismiss()

	w.t.Log("edit, without changing the text's length")
	e.overtype(4, 11, "B")
	edited := strings.Replace(example, "T-A", "T-B", 1)
	w.awaitHints(e, edited)
	await(w.t, e, "P = T-B, {A T P} {B T P+}")

	w.t.Log("switch the domain")
	e.choose("domain", "sharing")
	w.awaitHints(e, edited, "--domain=sharing")
	awaitGone(w.t, e, "linear")

	w.t.Log("show one call pattern")
	await(w.t, e, "Out = [In]. {In+ Out+}")
	e.chooseFirstPattern(10)
	await(w.t, e, "Out = [In]. ground")

	w.t.Log("switch hints off")
	e.choose("hintStyle", "off")
	awaitGone(w.t, e, "{A")
	await(w.t, e, "P = T-B, A = 'é'.")
}

// runOnAClick is the scenario for an editor that may run the workspace's code.
func (w workspace) runOnAClick(e editor) {
	prologtest.Tool(w.t, "swipl")
	w.t.Log("edit a test, and run it without saving")
	e.overtype(13, 38, "9")
	await(w.t, e, "6*9")
	await(w.t, e, "▶")
	e.run(13, "▶ Run test")
	await(w.t, e, "the answer is 54")
	await(w.t, e, "test passed")
	if _, err := os.Stat(filepath.Join(w.folder, "shell.ran")); err == nil {
		w.t.Error("a shell read the test's name")
	}

	w.t.Log("run a query")
	e.run(15, "▶ Run query")
	await(w.t, e, "X = 48")
}

// awaitHints waits until the screen has the first clause as shlin analyze prints it.
func (w workspace) awaitHints(e editor, text string, flags ...string) {
	w.t.Helper()
	folder := w.t.TempDir()
	write(w.t, filepath.Join(folder, "dup.pl"), text)
	write(w.t, filepath.Join(folder, ".shlin.toml"), projectSettings)
	printed := run(w.t, exec.Command(w.program, append([]string{"analyze", filepath.Join(folder, "dup.pl")}, flags...)...))
	clause := regexp.MustCompile(`(?s)dup\(A, .*?\n\n`).FindString(printed)
	if strings.Count(clause, "«") < 3 {
		w.t.Fatalf("want a hint after each goal in the first clause of\n%s", printed)
	}
	await(w.t, e, strings.NewReplacer("«", " ", "»", " ").Replace(clause)+"% shlin: entry wrap")
}

type display interface{ screen() string }

func await(t *testing.T, d display, text string) {
	t.Helper()
	poll(t, d, text, true)
}

func awaitGone(t *testing.T, d display, text string) {
	t.Helper()
	poll(t, d, text, false)
}

func poll(t *testing.T, d display, text string, wanted bool) {
	t.Helper()
	text = strings.Join(strings.Fields(text), " ")
	for deadline := time.Now().Add(patience); ; time.Sleep(100 * time.Millisecond) {
		screen := d.screen()
		if strings.Contains(strings.Join(strings.Fields(screen), " "), text) == wanted {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain until showing %q was %v; the screen:\n%s", text, wanted, screen)
		}
	}
}

// snippet returns the first block of code on a page of the manual, pointed at a copy of a client.
func snippet(t *testing.T, client string) string {
	page, err := os.ReadFile(filepath.Join("..", "docs", client+".md"))
	if err != nil {
		t.Fatal(err)
	}
	block := regexp.MustCompile("(?s)```\\w+\n(.*?)```").FindSubmatch(page)
	if block == nil {
		t.Fatalf("the page on %s has no code", client)
	}
	root := t.TempDir()
	if err := os.CopyFS(filepath.Join(root, "editors", client), os.DirFS(client)); err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(block[1]), "/path/to/shlin", root)
}

// fileTypes are texts of .pl files, and the language that each must be taken for.
var fileTypes = map[string]string{
	"":                                    "prolog",
	"parent(tom, bob).\n":                 "prolog",
	"#!/usr/bin/env swipl\nmain.\n":       "prolog",
	"/*\n# Title\nuse strict;\n*/\n":      "prolog",
	"p(X) :-\nuse X ;\nq.\n":              "prolog",
	"#!/usr/bin/perl -w\nexit;\n":         "perl",
	"# Sums.\n%h = ();\n":                 "perl",
	"\nuse strict;\nuse warnings;\n":      "perl",
	"package Local::Thing;\n":             "perl",
	"my $name = shift;\nprint \"$name\";": "perl",
}

// otherExtensions are Prolog's whatever the file holds.
var otherExtensions = []string{".plt", ".pro", ".prolog"}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func run(t *testing.T, command *exec.Cmd) string {
	t.Helper()
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
	return string(output)
}

// scratchFolder is not the test's own folder: sockets need a short path, and an editor may write into it as it dies.
func scratchFolder(t *testing.T) string {
	folder, err := os.MkdirTemp("", "shlin")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	return folder
}

// freshHome makes a home folder, and returns an environment that hides the user's own configuration.
func freshHome(t *testing.T) (home string, env []string) {
	home = scratchFolder(t)
	return home, []string{"HOME=" + home, "TMPDIR=" + home, "PATH=" + os.Getenv("PATH"), "LANG=C.UTF-8", "TERM=xterm-256color"}
}
