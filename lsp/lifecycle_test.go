package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.uber.org/zap"

	"shlin/lsp/lsptest"
)

func TestLifeCycle(t *testing.T) {
	e := spawn(t, nil)
	early := e.openText(e.uri("early.pl"), dup)
	e.refused(e.Call(e.ctx, "textDocument/hover", early.at("T"), nil), jsonrpc2.ServerNotInitialized)
	e.initialize(options{})
	contains(t, e.refused(e.Call(e.ctx, "textDocument/hover", early.at("T"), nil), jsonrpc2.InvalidParams), "early.pl is not open")
	e.refused(e.Call(e.ctx, "initialize", object{"capabilities": object{}}, nil), jsonrpc2.InvalidRequest)
	e.call("shutdown", nil, nil)
	e.refused(e.Call(e.ctx, "textDocument/hover", early.at("T"), nil), jsonrpc2.InvalidRequest)
	e.must(e.Notify("exit", nil))
	e.must(e.Wait()) // with its input still open
}

func TestExitWithoutShutdownFails(t *testing.T) {
	e := spawn(t, nil)
	e.initialize(options{})
	e.must(e.Notify("exit", nil))
	if exit, ok := errors.AsType[*exec.ExitError](e.Wait()); !ok || exit.ExitCode() != 1 {
		t.Errorf("got %v, want exit status 1", exit)
	}
}

func TestEndOfInputAnswersWhatWasAsked(t *testing.T) {
	e := spawn(t, nil)
	e.initialize(options{Capabilities: object{"workspace": object{}}})
	b := e.openText(e.uri("a.pl"), dup)
	request, err := e.Send("textDocument/inlayHint", b.Params(object{"range": b.Range(0, len(dup))}))
	e.must(err)
	e.must(e.Close())
	var hints []lsptest.Hint
	if e.must(request.Wait(e.ctx, &hints)); len(hints) == 0 {
		t.Error("no hints")
	}
}

func TestServeEndsWithItsContext(t *testing.T) {
	in, client := io.Pipe()
	defer client.Close()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Serve(ctx, in, io.Discard, zap.NewNop(), "test"); err != nil {
		t.Error(err)
	}
}

func TestOutlivesBadMessages(t *testing.T) {
	e := start(t, files{"a.pl": dup}, options{})
	b := e.open("a.pl")
	want := b.screen()

	const invalid = `{"jsonrpc": "2.0", oops}`
	e.must(e.WriteRaw(fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(invalid), invalid)))
	var refusal jsonrpc2.Error
	if e.next("error", &refusal); refusal.Code != jsonrpc2.ParseError {
		t.Errorf("invalid JSON got %+v", refusal)
	}
	contains(t, e.message(), "not valid JSON")

	e.must(e.Notify("textDocument/didChange", object{"textDocument": 7}))
	contains(t, e.message(), "textDocument/didChange", "open it again")
	for _, method := range []string{"no/such", "$/setTrace", "$/cancelRequest", "textDocument/hover", "workspace/didChangeConfiguration"} {
		e.must(e.Notify(method, []int{1}))
	}
	for _, method := range []string{"textDocument/didChange", "textDocument/didClose", "textDocument/didSave"} {
		e.must(e.Notify(method, object{"textDocument": object{"uri": e.uri("closed.pl"), "version": 2}}))
	}
	e.refused(e.Call(e.ctx, "no/such", nil, nil), jsonrpc2.MethodNotFound)
	e.refused(e.Call(e.ctx, "textDocument/documentColor", b.Params(nil), nil), jsonrpc2.MethodNotFound)
	e.refused(e.Call(e.ctx, "textDocument/didClose", b.Params(nil), nil), jsonrpc2.MethodNotFound)
	e.refused(e.Call(e.ctx, "textDocument/hover", b.Params(object{"position": "here"}), nil), jsonrpc2.InvalidParams)
	b.wantScreen(want)
}

// positionRequests are answered for any position of any text, though rename may refuse.
var positionRequests = []string{
	"hover", "inlayHint", "codeAction", "codeLens", "semanticTokens/range", "semanticTokens/full",
	"definition", "references", "documentHighlight", "documentSymbol", "prepareCallHierarchy",
	"prepareRename", "rename", "completion", "signatureHelp", "foldingRange",
}

func TestOutlivesAnyPosition(t *testing.T) {
	e := start(t, nil, options{})
	for i, text := range []string{"", "p(", "\ufeffé(X) :- X = '😀', q(X", "a --> b, {X}. X. 1 :- 2. :- . \x00", input(t, "17-perl-not-prolog.pl")} {
		b := e.openText(e.uri(fmt.Sprint(i, ".pl")), text)
		positions := []lsptest.Position{{Line: 0, Character: 9999}, {Line: 9999}, {Line: math.MaxInt32, Character: math.MaxInt32}}
		for character := range min(len(text), 36) {
			positions = append(positions, lsptest.Position{Character: character})
		}
		for _, p := range positions {
			params := b.Params(object{"position": p, "range": lsptest.Range{Start: p}, "context": object{}, "newName": "x"})
			for _, method := range positionRequests {
				if err := e.Call(e.ctx, "textDocument/"+method, params, nil); err != nil && (!strings.Contains(method, "ename") || strings.Contains(err.Error(), "internal")) {
					t.Fatalf("%s at %v of %q: %v", method, p, text, err)
				}
			}
		}
	}
}

func TestPanicCostsOneRequest(t *testing.T) {
	handler := newServer(zap.NewNop(), "test").guard(func(_ context.Context, req *jsonrpc2.Request) (any, error) {
		if req.Method() == "bad" {
			panic("boom")
		}
		return "fine", nil
	})
	serverEnd, clientEnd := jsonrpc2.NewChannelStreamPair(4)
	server, client := jsonrpc2.NewConn(serverEnd), jsonrpc2.NewConn(clientEnd)
	server.Go(t.Context(), handler)
	client.Go(t.Context(), jsonrpc2.MethodNotFoundHandler)
	defer server.Close()
	defer client.Close()

	e := &editor{t: t}
	e.must(client.Notify(t.Context(), "bad", nil))
	_, err := client.Call(t.Context(), "bad", nil, nil)
	contains(t, e.refused(err, jsonrpc2.InternalError), "boom")
	var answer string
	if _, err := client.Call(t.Context(), "good", nil, &answer); err != nil || answer != "fine" {
		t.Errorf("after a panic: %q, %v", answer, err)
	}
}

func TestEveryCapabilityHasATest(t *testing.T) {
	tests := map[string]func(*testing.T){
		"positionEncoding": TestEncodings, "textDocumentSync": TestHintsFollowEdits, "workspace": TestWorkspaceFoldersChange,
		"inlayHintProvider": TestHintsStayInTheirRange, "hoverProvider": TestHover, "semanticTokensProvider": TestSemanticTokens,
		"codeLensProvider": TestLensStepsThroughThePatterns, "codeActionProvider": TestQuickFix, "executeCommandProvider": TestPatternCommands,
		"definitionProvider": TestDefinitionAndReferences, "referencesProvider": TestDefinitionAndReferences,
		"documentHighlightProvider": TestHighlights, "documentSymbolProvider": TestSymbols, "workspaceSymbolProvider": TestSymbols,
		"callHierarchyProvider": TestCallHierarchy, "renameProvider": TestRename, "completionProvider": TestCompletion,
		"signatureHelpProvider": TestSignatureHelp, "foldingRangeProvider": TestFolding, "selectionRangeProvider": TestSelectionRanges,
		"documentFormattingProvider": TestFormatting, "documentRangeFormattingProvider": TestFormatting, "documentOnTypeFormattingProvider": TestFormatting,
	}
	wantSet(t, slices.Collect(maps.Keys(start(t, nil, options{}).capabilities)), slices.Collect(maps.Keys(tests))...)
}
