//go:build unix

package editors

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"testing"

	"shlin/prolog/prologtest"
)

// neovimCommand is Neovim, set up as the manual says.
func neovimCommand(t *testing.T) []string {
	nvim := prologtest.Tool(t, "nvim")
	if exec.Command(nvim, "--clean", "--headless", "+if has('nvim-0.10') | quit | else | cquit | endif").Run() != nil {
		prologtest.Missing(t, "Neovim is older than 0.10")
	}
	config := filepath.Join(t.TempDir(), "init.lua")
	write(t, config, snippet(t, "neovim"))
	return []string{nvim, "-n", "-i", "NONE", "-u", config}
}

func TestNeovim(t *testing.T) {
	command := neovimCommand(t)
	w := newWorkspace(t)
	e := neovim{openTerminal(w, append(command, w.file)...)}
	w.useAsAUserWould(e)
	w.runOnAClick(e)

	t.Log("name a Prolog that is missing")
	e.press(`C-\`, "C-n", "C-w", "k", ":let g:shlin_prolog = 'absent'", "Enter", ":Shlin load", "Enter")
	await(t, e, "or set vim.g.shlin_prolog")
	w.formatAsAUserWould(e)
}

func TestNeovimTellsPrologFromPerl(t *testing.T) {
	command := neovimCommand(t)
	_, env := freshHome(t)
	check := func(name, text, want string) {
		file := filepath.Join(t.TempDir(), name)
		write(t, file, text)
		nvim := exec.Command(command[0], append(command[1:], "--headless", "--cmd", "set eventignore=FileType",
			file, "+lua io.write(vim.bo.filetype)", "+quit")...)
		nvim.Env = env
		if got := run(t, nvim); got != want {
			t.Errorf("%s with %q is taken for %q, want %s", name, text, got, want)
		}
	}
	for text, want := range fileTypes {
		check("a.pl", text, want)
	}
	for _, extension := range otherExtensions {
		check("a"+extension, "fact(1).\n", "prolog")
	}
}

type neovim struct{ terminal }

func (e neovim) hover(line, column int) {
	e.press(fmt.Sprintf("%dG%d|K", line, column))
}

func (e neovim) dismiss() {
	e.press("G")
}

func (e neovim) overtype(line, column int, character string) {
	e.press(fmt.Sprintf("%dG%d|r%s", line, column, character))
}

func (e neovim) choose(setting, value string) {
	e.press(":Shlin "+setting+" "+value, "Enter")
}

func (e neovim) run(line int, title string) {
	if e.press(fmt.Sprintf("%dG", line)); title == "▶ Run test" {
		e.press(":Shlin run", "Enter")
		return
	}
	e.press(":lua vim.lsp.codelens.refresh()", "Enter")
	await(e.t, e, title)
	e.press(":lua vim.lsp.codelens.run()", "Enter")
}

func (e neovim) chooseFirstPattern(line int) {
	e.press(fmt.Sprintf("%dG:Shlin pattern", line), "Enter")
	await(e.t, e, "All call patterns")
	e.press("2", "Enter")
}
