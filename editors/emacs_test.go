//go:build unix

package editors

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"shlin/prolog/prologtest"
)

// emacsCommand is Emacs, set up as the manual says.
func emacsCommand(t *testing.T, display string) []string {
	emacs := prologtest.Tool(t, "emacs")
	if exec.Command(emacs, "-Q", "--batch", "--eval", "(kill-emacs (if (>= emacs-major-version 30) 0 1))").Run() != nil {
		prologtest.Missing(t, "Emacs is older than 30")
	}
	config := filepath.Join(t.TempDir(), "init.el")
	// Compiling to native code in the background would only slow the test.
	write(t, config, "(setq native-comp-jit-compilation nil)\n"+snippet(t, "emacs"))
	return []string{emacs, "-Q", display, "-l", config}
}

func TestEmacs(t *testing.T) {
	command := emacsCommand(t, "--no-window-system")
	w := newWorkspace(t)
	e := emacs{openTerminal(w, append(command, w.file)...)}
	w.useAsAUserWould(e)
	w.runOnAClick(e)

	t.Log("name a Prolog that is missing")
	e.press("C-x", "o", "M-:", `(setq shlin-prolog-program "absent")`, "Enter", "M-x", "shlin-load-file", "Enter")
	await(t, e, "or set shlin-prolog-program")
	w.formatAsAUserWould(e)
}

func emacsPrints(t *testing.T, args ...string) string {
	command := emacsCommand(t, "--batch")
	batch := exec.Command(command[0], append(command[1:], args...)...)
	_, batch.Env = freshHome(t)
	output, err := batch.Output()
	if err != nil {
		t.Fatalf("%s: %v", batch, err)
	}
	return string(output)
}

func TestEmacsTellsPrologFromPerl(t *testing.T) {
	var args []string
	var wanted string
	for text, want := range fileTypes {
		file := filepath.Join(t.TempDir(), "a.pl")
		write(t, file, text)
		args = append(args, file, "--eval", `(princ (format "%s %s\n" major-mode (buffer-string)))`)
		wanted += want + "-mode " + text + "\n"
	}
	for _, extension := range otherExtensions {
		args = append(args, filepath.Join(t.TempDir(), "a"+extension), "--eval", `(princ major-mode)`)
		wanted += "prolog-mode"
	}
	if got := emacsPrints(t, args...); got != wanted {
		t.Errorf("got\n%s\nwant\n%s", got, wanted)
	}
}

func TestEmacsFindsThePack(t *testing.T) {
	pack := t.TempDir()
	file := filepath.Join(pack, "prolog", "a.pl")
	write(t, filepath.Join(pack, "pack.pl"), "name(a).\n")
	write(t, file, "a.\n")
	if got := emacsPrints(t, file, "--eval", "(princ (expand-file-name (project-root (eglot--current-project))))"); got != pack+"/" {
		t.Errorf("got %s, want %s", got, pack)
	}
}

func TestEmacsSendsOnlyTheSettingsThatAreSet(t *testing.T) {
	const show = "(princ (jsonrpc--json-encode (shlin--settings)))"
	got := emacsPrints(t, "--eval", show, "--eval", `(setopt shlin-freeness :json-false shlin-entry '("top") shlin-hint-width 0
		shlin-search-path '(("library" "a" "b")) shlin-severity '(("unused" . "off")))`, "--eval", show)
	want := `{}{"freeness":false,"entries":["top"],"searchPaths":{"library":["a","b"]},"hintWidth":0,"severity":{"unused":"off"}}`
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

type emacs struct{ terminal }

func (e emacs) moveTo(line, column int) {
	e.press("M-g", "g", strconv.Itoa(line), "Enter", "M-g", "Tab", strconv.Itoa(column-1), "Enter")
}

func (e emacs) hover(line, column int) {
	e.moveTo(line, column)
}

func (e emacs) dismiss() {
	e.press("M->")
}

func (e emacs) overtype(line, column int, character string) {
	e.moveTo(line, column)
	e.press("C-d", character, "M->")
}

func (e emacs) choose(setting, value string) {
	e.press("M-x", "shlin-choose-setting", "Enter")
	await(e.t, e, "Setting:")
	e.press(setting, "Enter")
	await(e.t, e, fmt.Sprintf("%s (default", setting))
	e.press(value, "Enter")
}

func (e emacs) run(line int, _ string) {
	e.moveTo(line, 1)
	e.press("M-x", "shlin-run", "Enter")
}

func (e emacs) chooseFirstPattern(line int) {
	e.moveTo(line, 1)
	e.press("M-x", "shlin-choose-call-pattern", "Enter")
	await(e.t, e, "Call pattern (default")
	e.press("wrap(g", "Tab", "Enter", "M->")
}
