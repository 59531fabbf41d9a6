package lsp

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"shlin/lsp/lsptest"
)

// In these files each one's hints depend on the other's text.
const (
	library = ":- module(lib, [make/1]).\nmake(X) :- X = f(A, A).\n%! same(+X, -Y)\n:- export(same/2).\nsame(X, Y) :- X = Y, true.\n"
	caller  = ":- use_module(lib).\n:- initialization(main).\nmain :- make(X), same(X, Y), print(Y).\n"
)

// ballast makes a program large.
var ballast = strings.Repeat("fact.\n", maxSmallClauses)

func TestEditRefreshesTheFilesThatDependOnIt(t *testing.T) {
	all := files{"lib.pl": library, "main.pl": caller}
	e := start(t, all, options{})
	lib, main := e.open("lib.pl"), e.open("main.pl")
	before := fresh(t, all, "", "main.pl")
	main.wantScreen(before)
	lib.wantScreen(fresh(t, all, "", "lib.pl", "main.pl"))
	differ(t, lib.screen(), fresh(t, all, "", "lib.pl"))

	lib.replace("f(A, A)", "a")
	main.wantScreen(fresh(t, files{"lib.pl": lib.Text, "main.pl": caller}, "", "main.pl"))
	differ(t, main.screen(), before)
	e.next("workspace/codeLens/refresh", nil)

	e.must(lib.Close())
	main.refreshesTo(before)
}

func TestNewLoaderRefreshesWhatItLoads(t *testing.T) {
	e := start(t, files{"lib.pl": library, "main.pl": "% nothing yet\n"}, options{})
	lib, main := e.open("lib.pl"), e.open("main.pl")
	lib.settle()
	main.settle()
	before := lib.screen()
	main.replace("% nothing yet\n", caller)
	lib.refreshesTo(fresh(t, files{"lib.pl": library, "main.pl": caller}, "", "lib.pl", "main.pl"))
	main.replace(":- use_module(lib).", "")
	lib.refreshesTo(before)
}

func TestDiskIsWatched(t *testing.T) {
	e := start(t, files{"main.pl": caller}, options{})
	main := e.open("main.pl")
	if got := codes(main.settle()); !slices.Contains(got, "load") {
		t.Errorf("a missing file gives %v", got)
	}
	for _, text := range []string{library, strings.Replace(library, "f(A, A)", "a", 1)} {
		e.write("lib.pl", text)
		main.refreshesTo(fresh(t, files{"lib.pl": text, "main.pl": caller}, "", "main.pl"))
	}
	e.must(os.Remove(e.path("lib.pl")))
	main.refreshesTo(alone(t, caller, ""))
}

// crowd makes a workspace too large to search before the first answer, or to watch.
func crowd(workspace files) files {
	workspace = maps.Clone(workspace)
	for i := range maxSmallFiles + 1 {
		workspace[fmt.Sprintf("crowd/f%d.pl", i)] = "p.\n"
	}
	return workspace
}

var deepCaller = strings.Replace(caller, "(lib)", "('../lib')", 1)

func TestClientWatchesFiles(t *testing.T) {
	e := start(t, crowd(files{"lib.pl": library}), options{Capabilities: object{"workspace": object{
		"didChangeWatchedFiles": object{"dynamicRegistration": true}, "inlayHint": object{"refreshSupport": true},
	}}})
	var registered any
	e.next("client/registerCapability", &registered)
	contains(t, fmt.Sprint(registered), "workspace/didChangeWatchedFiles", "pl,", ".shlin.toml")
	lib := e.open("lib.pl")
	lib.settle()
	before := lib.screen()

	e.write("crowd/main.pl", deepCaller)
	e.must(e.Notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": e.uri("crowd/main.pl"), "type": 1}}}))
	lib.refreshesTo(fresh(t, files{"lib.pl": library, "main.pl": caller}, "", "lib.pl", "main.pl"))

	e.write("crowd/main.pl", "")
	e.must(e.Notify("textDocument/didSave", object{"textDocument": object{"uri": e.uri("crowd/main.pl")}}))
	lib.refreshesTo(before)
}

func TestWorkspaceFoldersChange(t *testing.T) {
	e := start(t, files{"lib.pl": library, "app/main.pl": deepCaller}, options{})
	lib := e.open("lib.pl")
	with := lib.screen()
	folders := []object{{"uri": lsptest.URI(e.root), "name": "root"}}
	e.must(e.Notify("workspace/didChangeWorkspaceFolders", object{"event": object{"added": []object{}, "removed": folders}}))
	lib.refreshesTo(alone(t, library, ""))
	e.must(e.Notify("workspace/didChangeWorkspaceFolders", object{"event": object{"added": folders, "removed": []object{}}}))
	lib.refreshesTo(with)
	differ(t, with, alone(t, library, ""))
}

func TestRandomEditsEndAsAFreshRun(t *testing.T) {
	pieces := map[string][]string{
		"lib.pl": {
			"make(g(_)).\n", "make(X) :- same(X, _).\n", "same(f(X), Y) :- make(X), Y = X-X.\n", ":- op(700, xfx, ~>).\n",
			"A ~> B :- same(A, B).\n", "% shlin: entry same(-,+)\n", "same(X, \n", "% é😀\n",
		},
		"main.pl": {"main :- same(A, B), make(A-B).\n", "p(X) :- make(X), main.\n", "main :- same(1, Y), print(Y.\n", ":- p(_).\n", "\n"},
	}
	random := rand.New(rand.NewPCG(5, 7))
	e := start(t, files{"lib.pl": library, "main.pl": caller}, options{})
	buffers := map[string]buffer{"lib.pl": e.open("lib.pl"), "main.pl": e.open("main.pl")}
	for range 25 {
		for range 1 + random.IntN(5) {
			name := []string{"lib.pl", "main.pl"}[random.IntN(2)]
			b, piece := buffers[name], pieces[name][random.IntN(len(pieces[name]))]
			if lines := strings.SplitAfter(b.Text, "\n"); slices.Contains(lines, piece) && piece != "\n" {
				at := len(strings.Join(lines[:slices.Index(lines, piece)], ""))
				e.must(b.Replace(at, at+len(piece), ""))
			} else {
				at := len(strings.Join(lines[:1+random.IntN(len(lines))], ""))
				e.must(b.Replace(at, at, piece))
			}
			request, err := e.Send("textDocument/inlayHint", b.Params(object{"range": b.Range(0, len(b.Text))}))
			if e.must(err); random.IntN(2) == 0 {
				e.must(e.Notify("$/cancelRequest", object{"id": request.ID}))
			}
		}
		now := files{"lib.pl": buffers["lib.pl"].Text, "main.pl": buffers["main.pl"].Text}
		buffers["main.pl"].wantScreen(fresh(t, now, "", "main.pl"))
		buffers["lib.pl"].wantScreen(fresh(t, now, "", "lib.pl", "main.pl"))
	}
}

func TestPartsOpenedAlone(t *testing.T) {
	all := files{
		"main.pl":     ":- op(700, xfx, ~>).\n:- include(sub/one).\n:- ensure_loaded(sub/two).\n:- one(a, _), two(_).\n",
		"sub/one.pl":  "one(X, Y) :- Y = (X ~> X), true.\n",
		"sub/two.pl":  "two(X) :- one(b, X), _ = (X ~> X).\n",
		"sub/Perl.pl": input(t, "17-perl-not-prolog.pl"),
	}
	e := start(t, all, options{})
	for _, name := range []string{"sub/one.pl", "sub/two.pl"} {
		b := e.open(name)
		b.wantScreen(fresh(t, all, "", name, "main.pl"))
		contains(t, b.screen(), "ground")
		if got := b.settle(); len(got) > 0 {
			t.Errorf("%s: %+v", name, got)
		}
	}
	if got := e.open("sub/Perl.pl").settle(); len(got) != 1 || !strings.Contains(got[0].Message, "Perl") {
		t.Errorf("a Perl file has %+v", got)
	}
}

func TestFolderMovedAway(t *testing.T) {
	e := start(t, files{"lib.pl": library, "app/main.pl": deepCaller}, options{})
	lib := e.open("lib.pl")
	lib.settle()
	with := lib.screen()
	e.must(os.Rename(e.path("app"), e.path(".app")))
	lib.refreshesTo(alone(t, library, ""))
	e.must(os.Rename(e.path(".app"), e.path("back")))
	lib.refreshesTo(with)
}

func TestLargeLoaderFollowsInTheBackground(t *testing.T) {
	all := files{"lib.pl": library, "main.pl": caller + ballast}
	lib := start(t, all, options{}).open("lib.pl")
	for _, text := range []string{"X = Y", "X-X = Y"} {
		lib.replace("X = Y", text)
		lib.settle()
		all["lib.pl"] = lib.Text
		lib.wantScreen(fresh(t, all, "", "lib.pl", "main.pl"))
	}
}
