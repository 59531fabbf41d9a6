//go:build unix

package editors

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// formatter is how a user formats in each of the three.
type formatter interface {
	display
	open(path string)
	formatLine(line int)
	formatFile()
	// typeAtEnd reports whether the editor formats as one types, and types nothing if not.
	typeAtEnd(text string) bool
	save()
}

// formatAsAUserWould needs an editor whose server is running.
func (w workspace) formatAsAUserWould(e formatter) {
	const messy = "one:-true.\ntwo('é😀'):-true,\n\t(one->one;\nfail).\n"
	const tidy = "one :- true.\ntwo('é😀') :-\n    true,\n    (   one\n    ->  one\n    ;   fail\n    ).\n"
	path := filepath.Join(w.folder, "messy.pl")
	write(w.t, path, messy)
	e.open(path)
	await(w.t, e, "one:-true.")

	w.t.Log("format a line")
	e.formatLine(1)
	await(w.t, e, "one :- true. two('é")
	w.awaitSaved(e, path, strings.Replace(messy, ":-", " :- ", 1))

	w.t.Log("format the file")
	e.formatFile()
	await(w.t, e, "( one -> one ; fail ).")
	w.awaitSaved(e, path, tidy)

	w.t.Log("type a clause")
	if e.typeAtEnd("three:-one,one.") {
		await(w.t, e, "three :- one, one.")
	}
}

// awaitSaved looks at the file, since a screen does not show white space exactly.
func (w workspace) awaitSaved(e formatter, path, want string) {
	w.t.Helper()
	e.save()
	for deadline := time.Now().Add(patience); ; time.Sleep(100 * time.Millisecond) {
		if got, _ := os.ReadFile(path); string(got) == want {
			return
		} else if time.Now().After(deadline) {
			w.t.Fatalf("the file holds %q, want %q; the screen:\n%s", got, want, e.screen())
		}
	}
}

func (e neovim) open(path string)      { e.press(":edit "+filepath.Base(path), "Enter") }
func (e neovim) formatLine(line int)   { e.press(strconv.Itoa(line) + "Ggqq") }
func (e neovim) formatFile()           { e.press(":lua vim.lsp.buf.format({timeout_ms = 60000})", "Enter") }
func (e neovim) typeAtEnd(string) bool { return false }
func (e neovim) save()                 { e.press(":write", "Enter") }

func (e emacs) open(path string) { e.press("C-x", "C-f", "C-a", "C-k", path, "Enter") }
func (e emacs) formatFile()      { e.press("M-x", "eglot-format-buffer", "Enter") }
func (e emacs) save()            { e.press("C-x", "C-s") }

func (e emacs) formatLine(line int) {
	e.moveTo(line, 1)
	e.press("C-Space", "C-e", "M-x", "eglot-format", "Enter")
}

func (e emacs) typeAtEnd(text string) bool {
	e.press("M->", text)
	return true
}

func (e vscode) formatFile() { e.command("Format Document") }
func (e vscode) save()       { e.do("press", "Control+s") }

func (e vscode) open(path string) {
	e.do("press", "Control+p")
	e.do("pick", path, filepath.Base(path))
}

func (e vscode) formatLine(line int) {
	e.moveTo(line, 1)
	e.do("press", "Shift+End")
	e.command("Format Selection")
}

func (e vscode) typeAtEnd(text string) bool {
	e.do(append([]string{"press", "Control+End"}, strings.Split(text, "")...)...)
	return true
}
