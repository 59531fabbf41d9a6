package project

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestBuffersWinAndDiskChangesAreSeen(t *testing.T) {
	tr := newTree(t, "-- main.pl\n:- consult(part).\n-- part.pl\na.")
	w := tr.workspace()
	check := func(when, want string) { t.Helper(); tr.expect(when, predicateList(tr.load(w, "main.pl")), want) }
	check("at first", "a/0")
	tr.write("part.pl", "b.\n")
	check("after an unannounced change of the same size", "b/0")
	w.SetBuffer(tr.path("part.pl"), "c.")
	check("with a buffer", "c/0")
	w.CloseBuffer(tr.path("part.pl"))
	check("after closing it", "b/0")
	if err := os.Remove(tr.path("part.pl")); err != nil {
		t.Fatal(err)
	}
	check("after deletion", "")
	w.SetBuffer(tr.path("part.pl"), "d.")
	tr.expect("an unsaved part", fileList(tr.load(w, "part.pl")), "main.pl* part.pl*")
	tr.write("new.pl", ":- [part].")
	tr.expect("an unannounced new loader", fileList(tr.load(w, "part.pl")), "main.pl* part.pl* new.pl*")
}

func TestAnEditReadsOneClause(t *testing.T) {
	tr := newTree(t, "-- main.pl\n:- use_module(m).\na. b. c.\n-- m.pl\n:- module(m, []).\nd.")
	w := tr.workspace()
	before := tr.load(w, "main.pl")
	w.SetBuffer(tr.path("main.pl"), ":- use_module(m).\na. changed. c.\n")
	after := tr.load(w, "main.pl")
	if after.Files[1] != before.Files[1] || tr.load(w, "main.pl").Files[0] != after.Files[0] {
		t.Error("an unchanged file was read again")
	}
	for i, c := range after.Files[0].Clauses {
		if reused := c.Clause == before.Files[0].Clauses[i].Clause; reused != (i != 1) {
			t.Errorf("clause %d: reused is %v", i, reused)
		}
	}
	if n := testing.AllocsPerRun(10, func() { after.Resolve("m", "append", 3); after.Resolve("m", "none", 0) }); n != 0 {
		t.Errorf("Resolve allocates %v times", n)
	}
}

func partition(ctx context.Context, s *Snapshot, paths []string) (split [][]string, err error) {
	groups, err := Partition(ctx, paths, func(string) *Snapshot { return s })
	for _, g := range groups {
		split = append(split, g.Paths)
	}
	return split, err
}

func TestPartitionFollowsAliasesAsLoadDoes(t *testing.T) {
	tr := newTree(t, `-- main.pl
:- [paths]. :- use_module(lib(util)).
-- paths.pl
user:file_search_path(lib, new).
-- new/util.pl
:- module(util, []).
-- old/util.pl
:- module(util, []).`)
	groups, err := partition(t.Context(), tr.workspace().Snapshot(), tr.paths("old/util.pl new/util.pl main.pl"))
	tr.expect("groups", fmt.Sprint(groups, err), "[[old/util.pl] [main.pl new/util.pl]] <nil>")
}

func TestPartitionAndLoaders(t *testing.T) {
	tr := newTree(t, `-- a.pl
:- [common, only_a]. main.
-- b.pl
:- [common]. main.
-- common.pl
c.
-- only_a.pl
o.
-- m.pl
:- module(m, []). :- use_module(base).
-- n.pl
:- module(n, []). :- use_module(base).
-- old/n.pl
:- module(n, []). :- use_module('../base').
-- base.pl
:- module(base, []).`)
	w := tr.workspace()
	groups, err := partition(t.Context(), w.Snapshot(), tr.paths("only_a.pl a.pl b.pl common.pl base.pl m.pl n.pl old/n.pl missing.pl"))
	tr.expect("groups", fmt.Sprint(groups, err), "[[a.pl common.pl only_a.pl] [b.pl common.pl] [m.pl base.pl] [n.pl base.pl] [old/n.pl base.pl] [missing.pl]] <nil>")
	tr.expect("one script", fileList(tr.load(w, "only_a.pl a.pl")), "a.pl* common.pl* only_a.pl*")
	tr.expect("the shared part", fileList(tr.load(w, "common.pl")), "a.pl* common.pl* only_a.pl* b.pl*")
	loaders, err := w.Snapshot().Loaders(t.Context(), tr.path("base.pl"))
	var visible []string
	for key := range tr.load(w, "a.pl").Visible(User) {
		visible = append(visible, key.String())
	}
	tr.expect("visible", strings.Join(visible, " "), "c/0 main/0 o/0")
	tr.expect("loaders", fmt.Sprint(loaders, err), "[m.pl n.pl old/n.pl] <nil>")
}

func TestUnreadableFiles(t *testing.T) {
	tr := newTree(t, "-- main.pl\n:- [binary].\nok.\n-- sub/x.pl\n")
	tr.write("binary.pl", strings.Repeat("\x00\x01\x02\x7f", 99))
	for _, name := range []string{"binary.pl", "missing.pl", "sub"} {
		if _, err := tr.workspace().Snapshot().Load(t.Context(), tr.path(name)); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
	p := tr.load(tr.workspace(), "main.pl")
	tr.expect("its loader", diagnosticList(p)+" "+predicateList(p), "main.pl:1:load:warning ok/0")
}

func TestLinkedFoldersLoadAFileOnce(t *testing.T) {
	tr := newTree(t, "-- main.pl\n:- [a/main, b/main].\np.")
	if err := errors.Join(os.Symlink(".", tr.path("a")), os.Symlink(".", tr.path("b"))); err != nil {
		t.Skip(err)
	}
	tr.expect("files", fileList(tr.load(tr.workspace(), "main.pl")), "main.pl*")
	paths := tr.paths("main.pl")
	tr.write("other.pl", "q.")
	groups, err := partition(t.Context(), tr.workspace().Snapshot(), append(paths, tr.path("other.pl")))
	tr.expect("groups", fmt.Sprint(groups, err), "[[main.pl] [other.pl]] <nil>")
}

func TestCancelled(t *testing.T) {
	tr := newTree(t, "-- main.pl\np.")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := tr.workspace().Snapshot()
	_, load := s.Load(ctx, tr.path("main.pl"))
	_, loaders := s.Loaders(ctx, tr.path("main.pl"))
	_, split := partition(ctx, s, tr.paths("main.pl"))
	_, scan := Scan(ctx, tr.root)
	for i, err := range []error{load, loaders, split, scan} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d gives %v", i, err)
		}
	}
}
