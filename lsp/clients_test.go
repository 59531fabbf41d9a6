package lsp

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"shlin/lsp/lsptest"
)

const flawed = ":- module(main, [top/0]).\ntop :- colour(red).\n\n%! colour(?Name)\n%  A *colour*.\ncolour(blue).\nidle(X) :-\n    true.\n"

// plainClient declares nothing for text documents.
func plainClient(t *testing.T, workspace object) (*editor, buffer) {
	t.Helper()
	e := start(t, files{"main.pl": flawed}, options{Capabilities: object{"textDocument": object{}, "workspace": workspace}})
	return e, e.open("main.pl")
}

func TestPlainClientGetsOnlyWhatItDeclares(t *testing.T) {
	e, b := plainClient(t, object{})
	for _, provider := range []string{"renameProvider", "codeActionProvider"} {
		if e.capabilities[provider] != true {
			t.Errorf("%s is %v", provider, e.capabilities[provider])
		}
	}
	all := b.settle()
	contains(t, fmt.Sprint(codes(all)), "never-succeeds", "unused")
	for _, d := range all {
		if d.Tags != nil || d.RelatedInformation != nil {
			t.Errorf("got %+v", d)
		}
	}
	if actions := b.actions("idle(‸X)"); len(actions) > 0 {
		t.Errorf("a client that applies no edits is offered %+v", actions)
	}
	var help struct {
		Signatures []struct{ Documentation string }
	}
	e.call("textDocument/signatureHelp", b.at("colour(‸red"), &help)
	contains(t, fmt.Sprint(help), "A *colour*.")
}

func TestPlainClientFixesByCommand(t *testing.T) {
	e, b := plainClient(t, object{"applyEdit": true})
	var commands []command
	at := b.find("idle(‸X)")
	e.call("textDocument/codeAction", b.Params(object{"range": b.Range(at, at), "context": object{"only": []string{"quickfix"}}}), &commands)
	if len(commands) == 0 {
		t.Fatal("no commands")
	}
	e.call("workspace/executeCommand", commands[0], nil)
	var asked struct{ Edit workspaceEdit }
	e.next("workspace/applyEdit", &asked)
	e.must(b.Apply(asked.Edit.Changes[b.URI]))
	contains(t, b.Text, "idle(_")
	contains(t, fmt.Sprint(e.Call(e.ctx, "workspace/executeCommand", commands[0], nil)), "has changed")
}

func TestFoldsKeepToTheClientsLimit(t *testing.T) {
	e := start(t, files{"a.pl": "p :-\n  a.\nq :-\n  a,\n  b.\n"}, options{Capabilities: object{"textDocument": object{"foldingRange": object{"rangeLimit": 1}}}})
	var folds []struct{ StartLine int }
	e.call("textDocument/foldingRange", e.open("a.pl").Params(nil), &folds)
	if len(folds) != 1 || folds[0].StartLine != 2 {
		t.Errorf("got %+v, want the longest", folds)
	}
}

func TestRootPathNamesTheWorkspace(t *testing.T) {
	e := spawn(t, files{"util.pl": oldUtil})
	e.call("initialize", object{"processId": nil, "rootUri": nil, "rootPath": e.root, "capabilities": object{}}, nil)
	var symbols []struct{ Location lsptest.Location }
	if e.call("workspace/symbol", object{"query": "old"}, &symbols); len(symbols) != 1 || symbols[0].Location.URI != e.uri("util.pl") {
		t.Errorf("got %+v", symbols)
	}
	e.must(e.Shutdown(e.ctx))
}

func TestServerEndsWithTheEditor(t *testing.T) {
	t.Parallel()
	parent := exec.Command(binary, "serve") // any process that waits for its input
	input, err := parent.StdinPipe()
	e := spawn(t, nil)
	e.must(err)
	e.must(parent.Start())
	e.call("initialize", object{"processId": parent.Process.Pid, "capabilities": object{}}, nil)
	e.call("workspace/symbol", object{"query": ""}, nil)
	e.must(input.Close())
	e.must(parent.Wait())
	if err := e.Next(e.ctx, "nothing", nil); err == nil || e.ctx.Err() != nil {
		t.Fatalf("the server goes on: %v", err)
	}
	_ = e.Shutdown(e.ctx) // only collects the process
	contains(t, e.Log(), "editor's process")
}

func TestLateSettingsTakeEffect(t *testing.T) {
	t.Parallel()
	e := spawn(t, files{"a.pl": dup})
	release := e.Hold("workspace/configuration")
	e.initialize(options{Settings: object{"domain": "sharing"}})
	b := e.open("a.pl")
	b.wantScreen(alone(t, dup, ""))
	<-time.After(patience + time.Second)
	release()
	b.refreshesTo(alone(t, dup, sharing))
	e.must(e.Shutdown(e.ctx))
}

func TestUsersTextIsInertInMessages(t *testing.T) {
	const nasty = "[here](command:example)\x1b[31m\u202e"
	quoted, _ := json.Marshal(nasty)
	check := func(what, message string) {
		t.Helper()
		if !strings.Contains(message, "here") || strings.Contains(message, "](") || strings.ContainsAny(message, "\x1b\u202e") {
			t.Errorf("%s: %q", what, message)
		}
	}
	for _, format := range []string{"domain = %s", "%s = 1", "entries = [%s]", "[severity]\n%s = 'off'"} {
		e := start(t, files{"a.pl": dup, ".shlin.toml": fmt.Sprintf(format, quoted)}, options{})
		e.open("a.pl")
		check(format, e.message())
	}
	e := start(t, files{"a.pl": dup}, options{})
	check("an error", e.Call(e.ctx, "workspace/executeCommand", object{"command": nasty}, nil).Error())
	if os.Mkdir(e.path(nasty), 0o755) == nil {
		e.write(nasty+"/.shlin.toml", "oops")
		e.openText(e.uri(nasty+"/a.pl"), dup)
		check("a folder's name", e.message())
	}
}

func TestOpenClauseDrawsNoWarningElsewhere(t *testing.T) {
	const whole = "colour(blue, sky)."
	e := start(t, files{
		"lib.pl":  ":- module(lib, [colour/2, top/0]).\n\n" + whole + "\n\ntop :- colour(blue, _), old(Lonely).\nold(_).\n",
		"main.pl": ":- use_module(lib).\n:- initialization(main).\nmain :- colour(blue, sky).\n",
	}, options{})
	buffers := e.openAll("lib.pl", "main.pl")
	lib, main := buffers[0], buffers[1]
	last := whole
	for _, typed := range []string{"colour(blue, sk", "colour(bl", "colour(", "colo(", "colour(blue, sky, ,)."} {
		e.editAndSettle(buffers, func() { lib.replace("\n"+last+"\n", "\n"+typed+"\n") })
		last = typed
		if got := codes(lib.settle()); !slices.Equal(got, []string{"syntax", "singleton"}) {
			t.Errorf("at %s the file has %v", typed, got)
		}
		if got := main.settle(); len(got) > 0 {
			t.Errorf("at %s its loader has %+v", typed, got)
		}
	}
	lib.replace(last, "color(blue, sky).")
	contains(t, fmt.Sprint(codes(lib.settle())), "undefined")
}

func TestBrokenClauseMayMatchAnyGoal(t *testing.T) {
	e := start(t, files{"a.pl": "colour(red).\ncolour(bl\n\ntop :- colour(blue).\n"}, options{})
	if got := codes(e.open("a.pl").settle()); !slices.Equal(got, []string{"syntax"}) {
		t.Errorf("got %v", got)
	}
}
