package lsp

import (
	"fmt"
	"path"
	"slices"
	"testing"

	"shlin/lsp/lsptest"
)

func TestWillRenameFiles(t *testing.T) {
	workspace := files{
		"main.pl":      ":- use_module(lib/util).\n",
		"closed.pl":    ":- ensure_loaded('lib/util.pl').\n",
		"lib/util.pl":  ":- module(util, []).\n:- use_module('../base').\n",
		"base.pl":      ":- module(base, []).\n",
		"unrelated.pl": ":- use_module(base).\n",
	}
	moving := func(e *editor, from, to string) object {
		return object{"files": []object{{"oldUri": e.uri(from), "newUri": e.uri(to)}}}
	}
	e := start(t, workspace, options{})
	contains(t, fmt.Sprint(e.capabilities["workspace"]), "willRename", "matches:folder", "matches:file")
	main := e.open("main.pl")
	main.replace(":-", "/* 😀 unsaved */ :-")
	var edit workspaceEdit
	e.call("workspace/willRenameFiles", moving(e, "lib", "src/my lib"), &edit)
	for b, want := range map[buffer]string{
		main:                  "/* 😀 unsaved */ :- use_module('src/my lib/util').\n",
		e.open("closed.pl"):   ":- ensure_loaded('src/my lib/util.pl').\n",
		e.open("lib/util.pl"): ":- module(util, []).\n:- use_module('../../base').\n",
	} {
		if e.must(b.Apply(edit.Changes[b.URI])); b.Text != want || len(edit.Changes) != 3 {
			t.Errorf("got %q, want %q, among %d files", b.Text, want, len(edit.Changes))
		}
	}
	var none any
	if e.call("workspace/willRenameFiles", moving(e, "missing.pl", "other.pl"), &none); none != nil {
		t.Errorf("got %v for a file that nothing loads", none)
	}

	e = start(t, workspace, options{Capabilities: object{"workspace": object{"workspaceEdit": object{"documentChanges": true}}}})
	e.open("main.pl")
	type change struct {
		TextDocument object
		Edits        []lsptest.TextEdit
	}
	var versioned struct{ DocumentChanges []change }
	e.call("workspace/willRenameFiles", moving(e, "lib/util.pl", "lib/tools.pl"), &versioned)
	wantSet(t, each(versioned.DocumentChanges, func(c change) string {
		return fmt.Sprintf("%s %v %s", path.Base(c.TextDocument["uri"].(string)), c.TextDocument["version"], c.Edits[0].NewText)
	}), "main.pl 1 lib/tools", "closed.pl <nil> 'lib/tools.pl'")
}

func TestSelectionRanges(t *testing.T) {
	e := start(t, files{"a.pl": "p('😀', f(Xs)).\n\n"}, options{})
	b := e.open("a.pl")
	type selection struct {
		Range  lsptest.Range
		Parent *selection
	}
	var selections []*selection
	e.call("textDocument/selectionRange", b.Params(object{"positions": []any{b.Position(b.find("X‸s")), b.Position(len(b.Text))}}), &selections)
	var got []string
	for _, s := range selections {
		for ; s != nil; s = s.Parent {
			got = append(got, b.Slice(s.Range))
		}
	}
	if want := []string{"Xs", "f(Xs)", "p('😀', f(Xs))", "p('😀', f(Xs)).", b.Text, b.Text}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
