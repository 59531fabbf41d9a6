//go:build unix

package editors

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"shlin/prolog/prologtest"
)

// terminal runs an editor in a tmux server of its own.
type terminal struct {
	t            *testing.T
	tmux, socket string
	env          []string
}

// openTerminal runs a command in the workspace, with the server on PATH.
func openTerminal(w workspace, command ...string) terminal {
	home, env := freshHome(w.t)
	path := "PATH=" + filepath.Dir(w.program) + string(os.PathListSeparator) + os.Getenv("PATH")
	term := terminal{w.t, prologtest.Tool(w.t, "tmux"), filepath.Join(home, "tmux"), append(env, path)}
	term.run(append([]string{"new-session", "-d", "-x", "160", "-y", "50", "-c", w.folder}, command...)...)
	w.t.Cleanup(func() { _ = term.command("kill-server").Run() })
	return term
}

func (term terminal) command(args ...string) *exec.Cmd {
	command := exec.Command(term.tmux, append([]string{"-u", "-f", os.DevNull, "-S", term.socket}, args...)...)
	command.Env = term.env
	return command
}

func (term terminal) run(args ...string) string {
	term.t.Helper()
	return run(term.t, term.command(args...))
}

// press sends keys by their tmux names. Any other argument is typed as text.
func (term terminal) press(keys ...string) {
	term.t.Helper()
	term.run(append([]string{"send-keys"}, keys...)...)
}

func (term terminal) screen() string {
	return term.run("capture-pane", "-p")
}
