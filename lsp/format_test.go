package lsp

import (
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"shlin/lsp/lsptest"
)

func (b buffer) format(method string, params object, want string) {
	b.e.t.Helper()
	params["options"] = object{"tabSize": 2, "insertSpaces": false}
	var edits []lsptest.TextEdit
	b.e.call("textDocument/"+method, b.Params(params), &edits)
	for _, edit := range edits {
		if strings.TrimSpace(b.Slice(edit.Range)+edit.NewText) != "" {
			b.e.t.Errorf("%+v is more than white space", edit)
		}
	}
	if b.e.must(b.Apply(edits)); b.Text != want {
		b.e.t.Errorf("after %s: got %q, want %q", method, b.Text, want)
	}
}

func TestFormatting(t *testing.T) {
	const header = ":- use_module(ops).\r\n"
	e := start(t, files{
		"ops.pl":  ":- module(ops, [op(700, xfx, ===>)]).\n",
		"main.pl": header + "a('😀'):-b===>c,\r\n\td.\r\nbroken:-x y.\r\ne:-f.\r\n",
	}, options{})
	b := e.open("main.pl")
	b.format("rangeFormatting", object{"range": b.Range(b.find("e:-"), len(b.Text))}, strings.Replace(b.Text, "e:-f", "e :- f", 1))
	done := header + "a('😀') :-\r\n    b===>c,\r\n    d.\r\nbroken:-x y.\r\ne :- f.\r\n"
	b.format("formatting", object{}, done)
	b.format("formatting", object{}, done)

	typeIn := func(text, want string) {
		t.Helper()
		e.must(b.Replace(len(b.Text), len(b.Text), text))
		b.format("onTypeFormatting", object{"position": b.Position(len(b.Text)), "ch": text[len(text)-1:]}, done+want)
	}
	typeIn("g:-\r\n", "g:-\r\n    ")
	typeIn("(h\r\n", "g:-\r\n    (h\r\n    ")
	typeIn("->i;j).", "g :-\r\n    (   h\r\n    ->  i\r\n    ;   j\r\n    ).")
	typeIn("\r\n", "g :-\r\n    (   h\r\n    ->  i\r\n    ;   j\r\n    ).\r\n")
}

func TestFormattingRefusesPerl(t *testing.T) {
	e := start(t, files{"a.pl": input(t, "17-perl-not-prolog.pl")}, options{})
	err := e.Call(e.ctx, "textDocument/formatting", e.open("a.pl").Params(object{"options": object{"tabSize": 4, "insertSpaces": true}}), nil)
	contains(t, e.refused(err, jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed)), "looks like Perl")
}
