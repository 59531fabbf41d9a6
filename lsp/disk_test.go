package lsp

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"shlin/lsp/internal/watch"
	"shlin/lsp/lsptest"
)

const (
	oldUtil = ":- module(util, [old/0]).\nold.\n"
	newUtil = ":- module(util, [old/0, new/0]).\nold.\nnew.\n"
)

func callsNew(spec string) string { return ":- use_module(" + spec + ").\n:- initialization(new).\n" }

// comesTo waits until the server rests with just these diagnostics.
func (b buffer) comesTo(want ...string) {
	b.e.t.Helper()
	for got := codes(b.settle()); !slices.Equal(got, want); got = codes(b.settle()) {
		b.e.t.Logf("it rests with %v, and should come to %v", got, want)
	}
}

func (e *editor) link(name, target string) {
	e.t.Helper()
	if err := os.Symlink(e.path(target), e.path(name)); err != nil {
		e.t.Skip(err)
	}
}

func (e *editor) move(from, to string) {
	e.t.Helper()
	e.must(os.Rename(e.path(from), e.path(to)))
}

// startIn serves some folders of the test's files.
func startIn(t *testing.T, workspace files, folders ...string) *editor {
	t.Helper()
	e := spawn(t, workspace)
	_, err := e.Initialize(e.ctx, options{})
	e.must(err)
	t.Cleanup(func() { e.must(e.Shutdown(e.ctx)) })
	added := each(folders, func(name string) object { return object{"uri": e.uri(name), "name": name} })
	e.must(e.Notify("workspace/didChangeWorkspaceFolders", object{"event": object{"added": added, "removed": []object{}}}))
	return e
}

func (b buffer) renamedFiles(marked string) (names []string) {
	b.e.t.Helper()
	var edit workspaceEdit
	params := b.at(marked)
	params["newName"] = "renamed"
	b.e.call("textDocument/rename", params, &edit)
	for uri := range edit.Changes {
		names = append(names, strings.TrimPrefix(uri, lsptest.URI(b.e.root)+"/"))
	}
	slices.Sort(names)
	return names
}

func TestFoldersDoNotLeak(t *testing.T) {
	t.Parallel()
	for _, spec := range []string{"library(util)", "lib/util", "unknown(util)"} {
		user := ":- use_module(" + spec + ").\nmain :- make(X), print(X).\n"
		e := startIn(t, files{
			"one/lib/util.pl": ":- module(util, [make/1]).\nmake(a).\n", "one/app/main.pl": user,
			"two/lib/util.pl": ":- module(util, [make/1]).\nmake(f(_)).\n", "two/app/main.pl": user,
			"three/app/main.pl": user,
		}, "one", "two", "three")
		for _, name := range []string{"two/app/main.pl", "three/app/main.pl"} {
			if screen := e.open(name).screen(); strings.Contains(screen, "ground X") {
				t.Errorf("%s shows\n%s", name, screen)
			}
		}
		if got := fmt.Sprint(e.open("one/lib/util.pl").renamedFiles("‸make(a)")); strings.Contains(got, "two/") || strings.Contains(got, "three/") {
			t.Errorf("with %s a rename edits %s", spec, got)
		}
	}
}

func TestRenameReachesAFolderThatLoadsThisOne(t *testing.T) {
	t.Parallel()
	e := startIn(t, files{"lib/util.pl": newUtil, "app/main.pl": callsNew("'../lib/util'")}, "lib", "app")
	if got := e.open("lib/util.pl").renamedFiles("‸new.\n"); !slices.Equal(got, []string{"app/main.pl", "lib/util.pl"}) {
		t.Errorf("a rename edits %v", got)
	}
}

func TestBufferStandsForEveryPathToItsFile(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ link, target, opened, spec string }{
		{"link", "app", "link/util.pl", "util"},
		{"app/link", "app", "app/util.pl", "link/util"},
		{"app/alias.pl", "app/util.pl", "app/util.pl", "alias"},
		{"app/alias.pl", "app/util.pl", "app/alias.pl", "util"},
	} {
		t.Run(c.opened+" as "+c.spec, func(t *testing.T) {
			t.Parallel()
			e := startIn(t, files{"app/util.pl": oldUtil, "app/main.pl": callsNew(c.spec)}, "app")
			e.link(c.link, c.target)
			main, util := e.open("app/main.pl"), e.open(c.opened)
			main.comesTo("undefined")
			util.replace(oldUtil, newUtil)
			main.comesTo()
			e.must(util.Close())
			main.comesTo("undefined")
		})
	}
}

func TestRenameBehindALink(t *testing.T) {
	t.Parallel()
	e := startIn(t, files{"app/util.pl": newUtil, "app/main.pl": callsNew("util")}, "app")
	e.link("link", "app")
	util := e.open("link/util.pl")
	if got := util.renamedFiles("‸new.\n"); !slices.Equal(got, []string{"app/main.pl", "link/util.pl"}) {
		t.Errorf("a rename edits %v", got)
	}
	main := e.open("app/main.pl")
	main.settle()
	if got := main.renamedFiles("‸new)"); !slices.Equal(got, []string{"app/main.pl", "link/util.pl"}) {
		t.Errorf("a rename from the loader edits %v", got)
	}
}

func TestWatchingFollowsPaths(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		spec, before string
		prepare      func(*editor)
		change       func(*editor)
		util         string
	}{
		"a replaced parent": {
			"vendor/pack/util", "undefined", func(e *editor) { e.write("app/vendor/pack/util.pl", oldUtil) },
			func(e *editor) { e.move("app/vendor", "backup"); e.move("next", "app/vendor") }, "app/vendor/pack/util.pl",
		},
		"a replaced parent outside the workspace": {
			"'../vendor/pack/util'", "undefined", func(e *editor) { e.write("vendor/pack/util.pl", oldUtil) },
			func(e *editor) { e.move("vendor", "backup"); e.move("next", "vendor") }, "vendor/pack/util.pl",
		},
		"the target of a link": {
			"util", "undefined", func(e *editor) { e.write("shared/util.pl", oldUtil); e.link("app/util.pl", "shared/util.pl") },
			func(e *editor) { e.write("shared/util.pl", newUtil) }, "shared/util.pl",
		},
		"a link that is turned": {
			"current/util", "undefined", func(e *editor) { e.write("v1/util.pl", oldUtil); e.link("app/current", "v1") },
			func(e *editor) { e.link("fresh", "next/pack"); e.move("fresh", "app/current") }, "next/pack/util.pl",
		},
		"a missing file in missing folders": {
			"'../deps/pack/util'", "load", func(*editor) {},
			func(e *editor) { e.write("deps/pack/util.pl", newUtil) }, "deps/pack/util.pl",
		},
		"a missing file under an alias": {
			"deps(util)", "load", func(e *editor) { e.write("app/.shlin.toml", "[searchPaths]\ndeps = '../deps'\n") },
			func(e *editor) { e.write("deps/util.pl", newUtil) }, "deps/util.pl",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			e := startIn(t, files{"app/main.pl": callsNew(c.spec), "next/pack/util.pl": newUtil}, "app")
			c.prepare(e)
			main := e.open("app/main.pl")
			main.comesTo(c.before)
			c.change(e)
			main.comesTo()
			e.write(c.util, oldUtil)
			main.comesTo("undefined")
		})
	}
}

func TestSettingsAboveTheWorkspaceAreWatched(t *testing.T) {
	t.Parallel()
	e := startIn(t, files{"deep/app/a.pl": dup}, "deep/app")
	b := e.open("deep/app/a.pl")
	b.settle()
	e.write(".shlin.toml", `domain = "sharing"`)
	b.refreshesTo(alone(t, dup, sharing))
}

func TestUnwatchedChangeShowsAfterAPause(t *testing.T) {
	deaf := func(s *server) { s.watcher = func() *watch.Watcher { return nil } }
	e := startInProcess(t, files{"util.pl": oldUtil, "main.pl": callsNew("util")}, options{}, nil, deaf)
	main := e.open("main.pl")
	main.comesTo("undefined")
	e.write("util.pl", newUtil)
	main.replace("(new)", "( new )")
	main.comesTo()
}
