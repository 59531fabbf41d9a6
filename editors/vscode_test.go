//go:build unix

package editors

import (
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"syscall"
	"testing"

	"shlin/prolog/prologtest"
)

func TestVSCode(t *testing.T) {
	if !prologtest.Long() {
		t.Skip("packs the extension and starts a browser: set SHLIN_LONG=1")
	}
	codeServer, chromium, node := prologtest.Tool(t, "code-server"), prologtest.Tool(t, "chromium"), prologtest.Tool(t, "node")
	if _, err := os.Stat("vscode/node_modules"); err != nil {
		prologtest.Missing(t, "npm ci has not been run in editors/vscode")
	}
	w := newWorkspace(t)
	home, env := freshHome(t)
	data := filepath.Join(home, "data")
	write(t, filepath.Join(data, "User", "settings.json"), `{
		"workbench.startupEditor": "none", "security.workspace.trust.startupPrompt": "never",
		"terminal.integrated.gpuAcceleration": "off", "editor.quickSuggestions": {"other": "off"}, "files.autoSave": "off"}`)

	// The workspace is not trusted, so this choice of a server must have no effect.
	impostor, trace := filepath.Join(w.folder, "impostor"), filepath.Join(w.folder, "impostor.ran")
	if err := os.WriteFile(impostor, []byte("#!/bin/sh\ntouch \"$0.ran\"\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	write(t, filepath.Join(w.folder, ".vscode", "settings.json"), fmt.Sprintf(`{"shlin.server.path": %q}`, impostor))

	code := func(args ...string) *exec.Cmd {
		command := exec.Command(codeServer, append([]string{"--user-data-dir", data}, args...)...)
		command.Env = append([]string{"EXTENSIONS_GALLERY={}"}, env...)
		return command
	}
	run(t, code("--install-extension", packExtension(t, node, w.program)))
	log := start(t, code("--bind-addr", "127.0.0.1:0", "--auth", "none",
		"--disable-telemetry", "--disable-update-check", "--disable-proxy"))
	await(t, log, "Authentication is disabled")
	address := regexp.MustCompile(`127\.0\.0\.1:\d+`).FindString(log.screen())

	e := openBrowser(t, node, chromium, env)
	t.Cleanup(func() {
		if picture := filepath.Join(os.TempDir(), "shlin-vscode-failure.png"); t.Failed() {
			e.do("screenshot", picture)
			t.Log("the window is in", picture)
		}
	})
	file := url.URL{Scheme: "vscode-remote", Host: address, Path: w.file}
	e.do("open", fmt.Sprintf("http://%s/?folder=%s&payload=%s", address,
		url.PathEscape(w.folder), url.PathEscape(fmt.Sprintf(`[["openFile",%q]]`, &file))))
	await(t, e, "Restricted Mode")
	w.useAsAUserWould(e)
	await(t, e, "sharing, no freeness")
	if _, err := os.Stat(trace); err == nil {
		t.Error("an untrusted workspace chose the server")
	}

	t.Log("try to run a test, and then trust the workspace")
	e.run(13, "▶ Run test")
	await(t, e, "runs nothing in a workspace that you do not trust")
	write(t, filepath.Join(w.folder, ".vscode", "settings.json"), "{}")
	e.do("click", "Manage Trust")
	e.do("click", "Trust")
	awaitGone(t, e, "Restricted Mode")
	e.do("press", "Escape")
	e.command("View: Close Editor")
	w.runOnAClick(e)

	t.Log("run all the tests, with those of a file that is not open")
	write(t, filepath.Join(w.folder, "more.plt"), ":- begin_tests(more).\ntest(right) :- true.\ntest(wrong, X == 2) :- X = 1.\n:- end_tests(more).\n")
	e.command("Testing: Focus on Test Explorer View")
	await(t, e, "more.plt")
	e.command("Test: Run All Tests")
	await(t, e, "2/3")
	w.formatAsAUserWould(e)

	t.Log("name a server that is missing")
	write(t, filepath.Join(data, "Machine", "settings.json"), `{"shlin.server.path": "/missing/shlin"}`)
	e.do("reload")
	await(t, e, `The setting shlin.server.path is "/missing/shlin"`)
}

func packExtension(t *testing.T, node, server string) string {
	// Reading the sources makes the test's cached result depend on them.
	sources, _ := filepath.Glob("vscode/[st]*/*")
	for _, source := range append(sources, "vscode/package.json") {
		_, _ = os.ReadFile(source)
	}
	out := t.TempDir()
	run(t, exec.Command(node, "vscode/scripts/package.mjs", "--server", server, "--out", out))
	packages, _ := filepath.Glob(filepath.Join(out, "*.vsix"))
	if len(packages) != 1 {
		t.Fatalf("want one package, got %v", packages)
	}
	return packages[0]
}

// logFile is the path of a file with a program's output.
type logFile string

func (l logFile) screen() string {
	text, _ := os.ReadFile(string(l))
	return string(text)
}

// start runs a command in a process group of its own, which ends with the test.
func start(t *testing.T, command *exec.Cmd) logFile {
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	command.Stderr, command.SysProcAttr = log, &syscall.SysProcAttr{Setpgid: true}
	if command.Stdout == nil {
		command.Stdout = log
	}
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = syscall.Kill(-command.Process.Pid, syscall.SIGKILL)
		_ = command.Wait()
	})
	return logFile(log.Name())
}

// vscode drives the editor's page through vscode/test/browser.ts.
type vscode struct {
	t        *testing.T
	requests *json.Encoder
	answers  *json.Decoder
	log      logFile
}

func openBrowser(t *testing.T, node, chromium string, env []string) vscode {
	command := exec.Command(node, "--import", "tsx", "test/browser.ts", chromium)
	command.Dir, command.Env = "vscode", env
	requests, err := command.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	answers, err := command.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	e := vscode{t, json.NewEncoder(requests), json.NewDecoder(answers), start(t, command)}
	// Chromium has a process group of its own, so the driver must close it.
	t.Cleanup(func() {
		requests.Close()
		_, _ = io.Copy(io.Discard, answers)
	})
	return e
}

func (e vscode) do(action ...string) (answer string) {
	e.t.Helper()
	err := e.requests.Encode(action)
	if err == nil {
		err = e.answers.Decode(&answer)
	}
	if err != nil {
		e.t.Fatalf("%q: %v\n%s", action, err, e.log.screen())
	}
	return answer
}

func (e vscode) screen() string {
	return e.do("screen")
}

func (e vscode) command(title string) {
	e.do("press", "F1")
	e.do("pick", ">"+title, title)
}

func (e vscode) moveTo(line, column int) {
	e.do("press", "Control+g")
	e.do("pick", fmt.Sprintf(":%d:%d", line, column), fmt.Sprintf("Go to line %d", line))
	await(e.t, e, fmt.Sprintf("Ln %d, Col %d", line, column))
}

func (e vscode) hover(line, column int) {
	e.moveTo(line, column)
	e.command("Show or Focus Hover")
}

func (e vscode) dismiss() {
	e.do("press", "Escape")
}

func (e vscode) overtype(line, column int, character string) {
	e.moveTo(line, column)
	e.do("press", "Delete", character)
}

func (e vscode) choose(setting, value string) {
	e.command(map[string]string{"domain": "shlin: Choose the Domain", "hintStyle": "shlin: Choose the Hint Style"}[setting])
	await(e.t, e, "in force")
	e.do("pick", value, value)
}

func (e vscode) run(_ int, title string) {
	e.do("lens", title)
}

func (e vscode) chooseFirstPattern(line int) {
	e.moveTo(line, 1)
	e.command("shlin: Choose the Call Pattern")
	await(e.t, e, "All call patterns")
	e.do("press", "ArrowDown", "Enter")
}
