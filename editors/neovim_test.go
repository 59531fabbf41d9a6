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
	w.useAsAUserWould(neovim{openTerminal(w, append(command, w.file)...)})
}

func TestNeovimTellsPrologFromPerl(t *testing.T) {
	command := neovimCommand(t)
	_, env := freshHome(t)
	for text, want := range fileTypes {
		file := filepath.Join(t.TempDir(), "a.pl")
		write(t, file, text)
		nvim := exec.Command(command[0], append(command[1:], "--headless", "--cmd", "set eventignore=FileType",
			file, "+lua io.write(vim.bo.filetype)", "+quit")...)
		nvim.Env = env
		if got := run(t, nvim); got != want {
			t.Errorf("%q is taken for %q, want %s", text, got, want)
		}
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

func (e neovim) chooseFirstPattern(line int) {
	e.press(fmt.Sprintf("%dG:Shlin pattern", line), "Enter")
	await(e.t, e, "All call patterns")
	e.press("2", "Enter")
}
