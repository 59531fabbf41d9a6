package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.uber.org/goleak"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"shlin/analysis"
	"shlin/analysis/settings"
	"shlin/analysis/wording"
	"shlin/lsp/lsptest"
	"shlin/prolog/project"
)

type (
	object  = lsptest.Object
	options = lsptest.Options
	files   = map[string]string
)

var binary string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "shlin-lsp")
	if err != nil {
		panic(err)
	}
	binary = filepath.Join(folder, "shlin.exe")
	build := exec.Command("go", "build", "-buildvcs=false", "-o", binary)
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		build.Args = append(build.Args, "-race")
		os.Setenv("GORACE", "atexit_sleep_ms=0") // or each server takes a second to exit
	}
	build.Args = append(build.Args, "shlin/cmd/shlin")
	if out, err := build.CombinedOutput(); err != nil {
		os.RemoveAll(folder)
		panic(fmt.Sprintf("building the server: %v\n%s", err, out))
	}
	goleak.VerifyTestMain(m, goleak.Cleanup(func(status int) {
		os.RemoveAll(folder)
		os.Exit(status)
	}))
}

// editor is a client with a workspace, whose errors fail the test.
type editor struct {
	*lsptest.Client
	t            testing.TB
	ctx          context.Context
	root         string
	capabilities object
	logged       *observer.ObservedLogs // by a server in this process
}

func newEditor(t testing.TB, workspace files) *editor {
	t.Helper()
	root, err := filepath.EvalSymlinks(t.TempDir())
	// The limit only turns a hang into a failure.
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	e := &editor{t: t, ctx: ctx, root: root}
	e.must(err)
	for name, text := range workspace {
		e.write(name, text)
	}
	return e
}

// spawn starts the real binary, and sends it nothing.
func spawn(t testing.TB, workspace files) *editor {
	t.Helper()
	e := newEditor(t, workspace)
	var err error
	e.Client, err = lsptest.Start(e.ctx, binary, "serve")
	e.must(err)
	t.Cleanup(func() {
		if strings.Contains(e.Log(), "internal error") {
			t.Errorf("the server's log:\n%s", e.Log())
		}
	})
	return e
}

// start starts and initializes the real binary, which must end cleanly with the test.
func start(t testing.TB, workspace files, o options) *editor {
	t.Helper()
	e := spawn(t, workspace)
	e.initialize(o)
	t.Cleanup(func() { e.must(e.Shutdown(e.ctx)) })
	return e
}

// startInProcess is for tests that replace the analysis, or look for leaks.
func startInProcess(t testing.TB, workspace files, o options, newSession func() session, adjust ...func(*server)) *editor {
	t.Helper()
	e := newEditor(t, workspace)
	core, logged := observer.New(zap.ErrorLevel)
	s := newServer(zap.New(core), "test")
	e.logged = logged
	if newSession != nil {
		s.newSession = newSession
	}
	for _, change := range adjust {
		change(s)
	}
	serverIn, clientOut := io.Pipe()
	clientIn, serverOut := io.Pipe()
	served := make(chan error, 1)
	go func() {
		served <- s.serve(e.ctx, serverIn, serverOut)
		serverOut.Close()
	}()
	e.Client = lsptest.Connect(clientIn, clientOut)
	e.initialize(o)
	t.Cleanup(func() {
		e.must(errors.Join(e.Shutdown(e.ctx), <-served))
		if panics := e.takePanics(); panics != "" {
			t.Errorf("the server's log:\n%s", panics)
		}
	})
	return e
}

// takePanics returns the recovered panics, with their stacks. Those that a test does not take fail it.
func (e *editor) takePanics() (text string) {
	for _, entry := range e.logged.TakeAll() {
		text += fmt.Sprintln(entry.Message, entry.ContextMap())
	}
	return text
}

func (e *editor) initialize(o options) {
	e.t.Helper()
	o.Root = e.root
	var err error
	e.capabilities, err = e.Initialize(e.ctx, o)
	e.must(err)
}

func (e *editor) must(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}

func (e *editor) path(name string) string { return filepath.Join(e.root, name) }
func (e *editor) uri(name string) string  { return lsptest.URI(e.path(name)) }

func (e *editor) write(name, text string) {
	e.t.Helper()
	e.must(os.MkdirAll(filepath.Dir(e.path(name)), 0o755))
	e.must(os.WriteFile(e.path(name), []byte(text), 0o644))
}

func (e *editor) call(method string, params, result any) {
	e.t.Helper()
	if err := e.Call(e.ctx, method, params, result); err != nil {
		e.t.Fatalf("%s: %v", method, err)
	}
}

// refused checks the code of a request's error, and returns its message.
func (e *editor) refused(err error, code jsonrpc2.Code) string {
	e.t.Helper()
	refusal, ok := errors.AsType[*jsonrpc2.Error](err)
	if !ok || refusal.Code != code {
		e.t.Fatalf("got error %#v, want code %d", err, code)
	}
	return refusal.Message
}

func (e *editor) next(method string, params any) {
	e.t.Helper()
	e.must(e.Next(e.ctx, method, params))
}

func (e *editor) message() string {
	e.t.Helper()
	var params struct{ Message string }
	e.next("window/showMessage", &params)
	return params.Message
}

// fresh returns the screen that a new analysis of a workspace gives for the
// first of the named files, with no server involved.
func fresh(t testing.TB, workspace files, section string, names ...string) string {
	t.Helper()
	e := newEditor(t, workspace)
	layer, err := settings.FromJSON([]byte(section))
	e.must(err)
	s := settings.Resolve(layer)
	var paths []string
	for _, name := range names {
		paths = append(paths, e.path(name))
	}
	p, err := project.NewWorkspace(project.Options{Dialect: s.Dialect}).Snapshot().Load(e.ctx, paths...)
	e.must(err)
	result, err := analysis.NewSession().Analyze(e.ctx, p, s)
	e.must(err)
	f, screen, done := p.File(paths[0]), "", 0
	for _, c := range f.Clauses {
		if states := result.Clause(c); states != nil {
			for _, h := range wording.NewDraft(c, states, s.HintStyle, s.HintWidth).Hints(result, p, c) {
				screen += f.Text[done:h.Offset] + "«" + h.Text + "»"
				done = h.Offset
			}
		}
	}
	return screen + f.Text[done:]
}

// alone is fresh for a single text.
func alone(t testing.TB, text, section string) string {
	t.Helper()
	return fresh(t, files{"a.pl": text}, section, "a.pl")
}

func differ(t testing.TB, a, b string) {
	t.Helper()
	if a == b {
		t.Fatalf("the test needs two different screens, but both are\n%s", a)
	}
}

func contains(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

func input(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("..", "testdata", "inputs", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

const dup = `% shlin: entry dup(-,-)
dup(T, P) :-
    T = f(A, B),
    P = T-A,
    A = 1,
    keep(B).

keep(_).
`
