package lsp

import (
	"fmt"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"shlin/lsp/lsptest"
)

var shapes = files{
	"shapes.pl": `:- module(shapes, [area/2]).

%!  area(+Größe, -Area) is det.
%   The *area* of a shape.
area(square(S), A) :-
    squared(S, A).
area(dot, 0).

squared(X, Y) :- Y is X*X.
`,
	"main.pl":      ":- use_module(shapes).\nmain :- print('😀'), area(dot, A), print(A).\nbroken :- area(dot, .\n",
	"far/other.pl": ":- module(other, [all/2]).\r\n:- use_module('../shapes').\r\nall(L, As) :- maplist(area, L, As).\r\n",
	"unrelated.pl": "area(1, 2).\n",
	"binary.pl":    "\x00\x01\x02\x00\x00\xff",
}

// show writes a location as file:line:text, from the text on disk.
func (e *editor) show(l lsptest.Location) string {
	e.t.Helper()
	text, err := os.ReadFile(e.path(strings.TrimPrefix(l.URI, e.uri(""))))
	e.must(err)
	return fmt.Sprintf("%s:%d:%s", path.Base(l.URI), l.Range.Start.Line+1, (&lsptest.Document{Text: string(text)}).Slice(l.Range))
}

func (e *editor) wantLocations(method string, params object, want ...string) {
	e.t.Helper()
	var locations []lsptest.Location
	e.call(method, params, &locations)
	wantSet(e.t, each(locations, e.show), want...)
}

func wantSet(t testing.TB, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestDefinitionAndReferences(t *testing.T) {
	e := start(t, shapes, options{})
	b := e.open("main.pl")
	e.wantLocations("textDocument/definition", b.at("ar‸ea(dot, A"), "shapes.pl:5:area", "shapes.pl:7:area")
	e.wantLocations("textDocument/definition", b.at("print(‸A"), "main.pl:2:A")
	params := b.at("area(dot, A")
	params["context"] = object{"includeDeclaration": false}
	e.wantLocations("textDocument/references", params, "main.pl:2:area", "main.pl:3:area", "other.pl:3:area")
	params["context"] = object{"includeDeclaration": true}
	e.wantLocations("textDocument/references", params, "main.pl:2:area", "main.pl:3:area", "other.pl:3:area",
		"shapes.pl:1:area", "shapes.pl:3:area", "shapes.pl:5:area", "shapes.pl:7:area")
}

func TestHighlights(t *testing.T) {
	e := start(t, shapes, options{})
	b := e.open("shapes.pl")
	var got []struct {
		Range lsptest.Range
		Kind  int
	}
	e.call("textDocument/documentHighlight", b.at("X*X"), &got)
	if want := "[{{{8 8} {8 9}} 3} {{{8 22} {8 23}} 2} {{{8 24} {8 25}} 2}]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

type symbol struct {
	Name, ContainerName string
	SelectionRange      lsptest.Range
	Location            lsptest.Location
	Children            []symbol
}

func TestSymbols(t *testing.T) {
	const tests = "p(1).\n:- begin_tests(unit).\ntest(one) :- p(1).\n:- end_tests(unit).\n"
	e := start(t, shapes, options{})
	b := e.openText(e.uri("unsaved.pl"), tests)
	var tree, flat, found []symbol
	e.call("textDocument/documentSymbol", b.Params(nil), &tree)
	if len(tree) != 2 || tree[0].Name != "p/1" || b.Slice(tree[0].SelectionRange) != "p" || len(tree[1].Children) != 1 {
		t.Errorf("got %+v", tree)
	}
	e.call("workspace/symbol", object{"query": "area"}, &found)
	wantSet(t, each(found, func(s symbol) string { return s.Name + " " + e.show(s.Location) }), "area/2 shapes.pl:5:area", "area/2 unrelated.pl:1:area")
	if e.call("workspace/symbol", object{"query": "unit"}, &found); len(found) == 0 || found[0].Location.URI != b.URI {
		t.Errorf("in a buffer: %+v", found)
	}

	e = start(t, nil, options{Capabilities: object{"textDocument": object{}}})
	b = e.openText(e.uri("a.pl"), tests)
	e.call("textDocument/documentSymbol", b.Params(nil), &flat)
	if len(flat) != 3 || flat[2].ContainerName != flat[1].Name || flat[2].Location.URI != b.URI {
		t.Errorf("as a list: %+v", flat)
	}
}

func TestCallHierarchy(t *testing.T) {
	e := start(t, shapes, options{})
	var items []object
	e.call("textDocument/prepareCallHierarchy", e.open("main.pl").at("area(dot, A"), &items)
	if len(items) != 1 || items[0]["uri"] != e.uri("shapes.pl") {
		t.Fatalf("got %v", items)
	}
	type call struct {
		From, To   struct{ Name, URI string }
		FromRanges []lsptest.Range
	}
	var in, out []call
	e.call("callHierarchy/incomingCalls", object{"item": items[0]}, &in)
	wantSet(t, each(in, func(c call) string {
		return c.From.Name + " " + e.show(lsptest.Location{URI: c.From.URI, Range: c.FromRanges[0]})
	}), "main/0 main.pl:2:area", "broken/0 main.pl:3:area", "all/2 other.pl:3:area")
	e.call("callHierarchy/outgoingCalls", object{"item": items[0]}, &out)
	wantSet(t, each(out, func(c call) string {
		return c.To.Name + " " + e.show(lsptest.Location{URI: e.uri("shapes.pl"), Range: c.FromRanges[0]})
	}), "squared/2 shapes.pl:6:squared")
}

func TestRename(t *testing.T) {
	all := maps.Clone(shapes)
	all["main.pl"], _, _ = strings.Cut(all["main.pl"], "broken")
	e := start(t, all, options{})
	b, other := e.open("main.pl"), e.open("far/other.pl")
	other.replace("all(L", "% unsaved\r\nall(L")
	var prepared struct {
		Range       lsptest.Range
		Placeholder string
	}
	if e.call("textDocument/prepareRename", b.at("ar‸ea"), &prepared); prepared.Placeholder != "area" || b.Slice(prepared.Range) != "area" {
		t.Errorf("got %+v", prepared)
	}
	const failed = jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed)
	contains(t, e.refused(e.Call(e.ctx, "textDocument/prepareRename", b.at("print"), nil), failed), "print/1")
	params := b.at("area")
	params["newName"] = "squared"
	contains(t, e.refused(e.Call(e.ctx, "textDocument/rename", params, nil), failed), "squared/2")

	params["newName"] = "size"
	var edit workspaceEdit
	e.call("textDocument/rename", params, &edit)
	if len(edit.Changes) != 3 {
		t.Errorf("got %+v, want three files", edit)
	}
	for _, b := range []buffer{b, other, e.open("shapes.pl")} {
		want := strings.NewReplacer("*area*", "*area*", "area", "size").Replace(b.Text)
		if e.must(b.Apply(edit.Changes[b.URI])); b.Text != want {
			t.Errorf("got\n%s\nwant\n%s", b.Text, want)
		}
	}

	e = start(t, all, options{Capabilities: object{"workspace": object{"workspaceEdit": object{"documentChanges": true}}}})
	params = e.open("main.pl").at("area")
	params["newName"] = "size"
	type change struct {
		TextDocument object
		Edits        []lsptest.TextEdit
	}
	var versioned struct{ DocumentChanges []change }
	e.call("textDocument/rename", params, &versioned)
	wantSet(t, each(versioned.DocumentChanges, func(c change) string {
		return fmt.Sprintf("%s %v %d", path.Base(c.TextDocument["uri"].(string)), c.TextDocument["version"], len(c.Edits))
	}), "main.pl 1 1", "other.pl <nil> 1", "shapes.pl <nil> 4")
}

func TestCompletion(t *testing.T) {
	type item struct {
		Label               string
		TextEdit            lsptest.TextEdit
		AdditionalTextEdits []lsptest.TextEdit
		InsertTextFormat    int
	}
	complete := func(b buffer, marked, label string) item {
		t.Helper()
		var list struct{ Items []item }
		b.e.call("textDocument/completion", b.at(marked), &list)
		i := slices.IndexFunc(list.Items, func(i item) bool { return i.Label == label })
		if i < 0 {
			t.Fatalf("no %s in %+v", label, list)
		}
		return list.Items[i]
	}
	const text = ":- use_module(shapes).\np --> string_with, [].\nmain :- print('😀'), are"
	e := start(t, shapes, options{})
	b := e.openText(e.uri("a.pl"), text)
	if got := complete(b, "), are‸", "area/2"); b.Slice(got.TextEdit.Range) != "are" || got.TextEdit.NewText != "area" || got.InsertTextFormat == 2 {
		t.Errorf("got %+v", got)
	}
	contains(t, fmt.Sprint(complete(b, "string_with‸", "string_without//2").AdditionalTextEdits), "library(dcg/basics)")

	snippets := object{"completion": object{"completionItem": object{"snippetSupport": true}}}
	e = start(t, shapes, options{Capabilities: object{"textDocument": snippets}})
	if got := complete(e.openText(e.uri("a.pl"), text), "), are‸", "area/2"); !strings.Contains(got.TextEdit.NewText, "${2:") || got.InsertTextFormat != 2 {
		t.Errorf("with snippets: %+v", got)
	}
}

func TestSignatureHelp(t *testing.T) {
	offsets := object{"signatureHelp": object{"signatureInformation": object{
		"parameterInformation": object{"labelOffsetSupport": true}, "documentationFormat": []string{"plaintext"},
	}}}
	labels := object{"signatureHelp": object{"signatureInformation": object{"documentationFormat": []string{"plaintext"}}}}
	for want, capabilities := range map[string]object{"-Area": labels, "[13 18]": offsets} {
		e := start(t, shapes, options{Capabilities: object{"textDocument": capabilities}})
		var help struct {
			Signatures []struct {
				Documentation struct{ Kind, Value string }
				Parameters    []struct{ Label any }
			}
			ActiveSignature, ActiveParameter int
		}
		e.call("textDocument/signatureHelp", e.open("main.pl").at("area(dot, ‸."), &help)
		if len(help.Signatures) == 0 {
			t.Fatal("no signature")
		}
		active := help.Signatures[help.ActiveSignature]
		if got := fmt.Sprint(active.Parameters[help.ActiveParameter].Label); got != want || active.Documentation.Kind != "plaintext" {
			t.Errorf("got %+v, want the parameter %s", help, want)
		}
		contains(t, active.Documentation.Value, "of a shape")
	}
}

func TestFolding(t *testing.T) {
	e := start(t, shapes, options{})
	var folds []struct {
		StartLine, EndLine int
		Kind               string
	}
	e.call("textDocument/foldingRange", e.open("shapes.pl").Params(nil), &folds)
	if want := "[{2 3 comment} {4 6 }]"; fmt.Sprint(folds) != want {
		t.Errorf("got %v, want %s", folds, want)
	}
}
