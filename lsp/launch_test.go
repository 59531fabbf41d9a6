package lsp

import (
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"

	"shlin/lsp/internal/launch"
	"shlin/lsp/lsptest"
	"shlin/prolog/prologtest"
)

const tested = `:- module(tested, []).
:- use_module(library(helper)).
:- initialization(main, main).
main :- writeln(main_ran).
%?- twice(21, X).
% ?- prose, that is no query
twice(X, Y) :- Y is 2*X.
:- begin_tests(unit).
test(good) :-
    helped.
test(bad, X == 3) :- twice(1, X).
test('it''s $(touch x) "é"') :- write(no_line_end).
test(later, blocked(soon)) :- fail.
test(never, condition(fail)) :- fail.
test(dynamic, setup(fail)) :- true.
:- end_tests(unit).
`

// oneTest passes if sum/3 is loaded and a file is in the working folder.
func oneTest(loaded, inFolder string) string {
	return ":- ensure_loaded(" + loaded + ").\n:- begin_tests(u).\ntest(t) :- sum(1, 2, 3), exists_file('" + inFolder + "').\n:- end_tests(u).\n"
}

var testedProject = files{
	"tests/own.pl": oneTest("'../sum'", "own.pl"), "tests/rooted.pl": oneTest("sum", "sum.pl"),
	"pack/pack.pl": "", "pack/prolog/adding.pl": "sum(_, _, _).\n", "pack/t/t.pl": oneTest("library(adding)", "pack.pl"),
	"-my tests.pl": tested, ".shlin.toml": "[searchPaths]\nlibrary = [\"elsewhere\"]\n",
	"elsewhere/helper.pl": ":- module(helper, [helped/0]).\nhelped.\n",
	"sum.pl":              "sum(A, B, C) :- C is A+B.\n%?- sum(1, 2, X).\n", "sum.plt": ":- begin_tests(sum).\ntest(t) :- sum(1, 2, 3).\n:- end_tests(sum).\n",
}

var canRun = options{Capabilities: object{"experimental": object{"shlinRun": true}}}

func (e *editor) prepare(name string, arg object) (c launch.Command, err error) {
	arg["uri"] = e.uri(name)
	err = e.Call(e.ctx, "workspace/executeCommand", object{"command": prepareRun, "arguments": []any{arg}}, &c)
	return c, err
}

// launch does what a client does with the answer, and returns the output and the exit status.
func (e *editor) launch(name string, arg object) (string, int) {
	e.t.Helper()
	c, err := e.prepare(name, arg)
	e.must(err)
	process := exec.CommandContext(e.ctx, c.Program, c.Args...)
	process.Dir, process.Stdin, process.Env = c.Folder, strings.NewReader(c.Input), append(process.Environ(), "LC_ALL=C.UTF-8")
	output, _ := process.CombinedOutput()
	return string(output), process.ProcessState.ExitCode()
}

func TestRunLenses(t *testing.T) {
	for o, want := range map[*options][]string{
		&canRun: {"4 ▶ Run query", "7 ▶ Run tests", "8 ▶ Run test", "10 ▶ Run test", "11 ▶ Run test", "12 ▶ Run test", "13 ▶ Run test", "14 ▶ Run test"},
		{}:      nil,
	} {
		e := start(t, testedProject, *o)
		var lenses []struct {
			Range   lsptest.Range
			Command struct{ Title, Command string }
		}
		e.call("textDocument/codeLens", e.open("-my tests.pl").Params(nil), &lenses)
		var got []string
		for _, lens := range lenses {
			if lens.Command.Command == runOnClient {
				got = append(got, fmt.Sprint(lens.Range.Start.Line, " ", lens.Command.Title))
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCommandsRunInSWIProlog(t *testing.T) {
	prologtest.Tool(t, "swipl")
	e := start(t, testedProject, canRun)
	for _, c := range []struct {
		file   string
		arg    object
		want   string
		status int
	}{
		{"-my tests.pl", object{"id": "test unit:good"}, "test passed", 0},
		{"-my tests.pl", object{"position": lsptest.Position{Line: 9}}, "test passed", 0},
		{"-my tests.pl", object{"position": lsptest.Position{Line: 11, Character: 500}}, "no_line_end", 0},
		{"-my tests.pl", object{"id": "test unit:bad"}, "wrong answer", 1},
		{"-my tests.pl", object{"position": lsptest.Position{Line: 15}}, "2 tests passed", 1},
		{"-my tests.pl", object{"id": "query twice(21, X)."}, "X = 42", 0},
		{"-my tests.pl", object{"id": "file"}, "Welcome to SWI-Prolog", 0},
		{"sum.plt", object{"id": "unit sum"}, "test passed", 0},
		{"tests/own.pl", object{"id": "unit u"}, "test passed", 0},
		{"tests/rooted.pl", object{"id": "unit u"}, "test passed", 0},
		{"pack/t/t.pl", object{"id": "unit u"}, "test passed", 0},
	} {
		if output, status := e.launch(c.file, c.arg); !strings.Contains(output, c.want) || strings.Contains(output, "main_ran") || status != c.status {
			t.Errorf("%v: want %q and status %d, got %d:\n%s", c.arg, c.want, c.status, status, output)
		}
	}
}

func TestEachTestsOutcomeIsReported(t *testing.T) {
	prologtest.Tool(t, "swipl")
	e := start(t, testedProject, canRun)
	var runs []runChoice
	e.call("workspace/executeCommand", object{"command": listRuns, "arguments": []any{object{"uri": e.uri("-my tests.pl")}}}, &runs)
	var tests []string
	for _, run := range runs {
		if run.Kind == launch.Test {
			tests = append(tests, run.ID)
		}
	}
	output, _ := e.launch("-my tests.pl", object{"tests": tests})
	got := strings.Join(regexp.MustCompile(`(?m)^shlin: \w+$`).FindAllString(output, -1), "")
	if got = strings.ReplaceAll(got, "shlin:", ""); got != " passed failed passed skipped skipped failed" {
		t.Errorf("got%s from\n%s", got, output)
	}
}

func TestAnotherPrologRunsQueries(t *testing.T) {
	prologtest.Tool(t, "gprolog")
	prologtest.Tool(t, "swipl")
	e := start(t, testedProject, canRun)
	output, _ := e.launch("sum.pl", object{"id": "query sum(1, 2, X).", "prolog": "gprolog"})
	contains(t, output, "GNU Prolog", "X = 3")
	output, _ = e.launch("sum.plt", object{"id": "unit sum", "prolog": "gprolog"})
	contains(t, output, "test passed")
}

func TestRunsThatCannotBePrepared(t *testing.T) {
	t.Setenv("PATH", ".")
	t.Setenv("SWI_HOME_DIR", "")
	e := start(t, testedProject, canRun)
	e.openText(e.uri("new.pl"), "%?- true.\n")
	for _, c := range []struct {
		file string
		arg  object
		code jsonrpc2.Code
		want string
	}{
		{"sum.pl", object{"id": "file"}, codeNoProlog, "swipl is not on PATH"},
		{"sum.pl", object{"id": "file", "prolog": "./swipl"}, codeNoProlog, `"./swipl" is neither`},
		{"sum.pl", object{"id": "query halt."}, jsonrpc2.InvalidParams, "has no query halt."},
		{"sum.pl", object{"tests": []string{"query sum(1, 2, X)."}}, jsonrpc2.InvalidParams, "has no query"},
		{"sum.pl", object{}, jsonrpc2.InvalidParams, "put the cursor"},
		{"new.pl", object{}, jsonrpc2.InvalidParams, "save the file"},
		{"absent.pl", object{}, jsonrpc2.InvalidParams, "absent.pl"},
	} {
		_, err := e.prepare(c.file, c.arg)
		contains(t, e.refused(err, c.code), c.want)
	}
}
