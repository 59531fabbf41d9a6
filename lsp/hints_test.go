package lsp

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"shlin/lsp/lsptest"
)

func TestHintsFollowEdits(t *testing.T) {
	e := start(t, files{"a.pl": "on(disk)."}, options{})
	b := e.openText(e.uri("a.pl"), dup)
	b.wantScreen(alone(t, dup, ""))
	contains(t, b.screen(), "P+", "ground A")

	b.replace("T-A", "T")
	b.wantScreen(alone(t, b.Text, ""))
	if strings.Contains(b.screen(), "P+") {
		t.Errorf("P still repeats a variable:\n%s", b.screen())
	}

	b.Text = "p(X) :- X = 1.\n"
	e.must(e.Notify("textDocument/didChange", object{
		"textDocument": object{"uri": b.URI, "version": 3}, "contentChanges": []object{{"text": b.Text}},
	}))
	b.wantScreen(alone(t, b.Text, ""))
}

func TestHintsStayInTheirRange(t *testing.T) {
	e := start(t, files{"a.pl": dup + "p(X) :- keep(X). q(X) :- p(X).\n"}, options{})
	b := e.open("a.pl")
	all, err := b.Hints(e.ctx, b.Range(0, len(b.Text)))
	e.must(err)
	for from := range len(b.Text) {
		to := min(from+12, len(b.Text))
		got, err := b.Hints(e.ctx, b.Range(from, to))
		e.must(err)
		want := slices.DeleteFunc(slices.Clone(all), func(h lsptest.Hint) bool { return b.Offset(h.Position) < from || b.Offset(h.Position) > to })
		if !slices.Equal(got, want) {
			t.Errorf("from %d to %d: got %v, want %v", from, to, got, want)
		}
	}
}

func TestEncodings(t *testing.T) {
	const text = "p(É, Y) :- É = '😀é', Y = f(É, Z), q(Z).\nq(_).\n"
	for _, c := range []struct {
		offered []string
		want    string
		column  int // of the last goal
	}{
		{nil, "utf-16", 35},
		{[]string{"utf-8", "utf-16"}, "utf-8", 41},
		{[]string{"utf-7", "utf-32", "utf-8"}, "utf-32", 34},
	} {
		e := start(t, files{"a.pl": text}, options{Capabilities: object{"general": object{"positionEncodings": c.offered}}})
		if got := e.capabilities["positionEncoding"]; got != c.want {
			t.Fatalf("offered %v, got %v", c.offered, got)
		}
		b := e.open("a.pl")
		b.wantScreen(alone(t, text, ""))
		if h := b.hover("q(‸Z)"); h.Range.Start.Character != c.column+2 || b.Slice(h.Range) != "Z" {
			t.Errorf("%s: the hover covers %v", c.want, h.Range)
		}
		b.replace("f(É, Z)", "'𝒳'-Z-Z")
		b.wantScreen(alone(t, b.Text, ""))
	}
}

func TestLineEndsDoNotChangeHints(t *testing.T) {
	labels := func(screen string) []string { return regexp.MustCompile("«.*?»").FindAllString(screen, -1) }
	crlf := strings.NewReplacer("\n", "\r\n", "    ", "\t").Replace(dup)
	e := start(t, files{"crlf.pl": crlf}, options{})
	b := e.open("crlf.pl")
	b.wantScreen(alone(t, crlf, ""))
	if got, want := labels(b.screen()), labels(alone(t, dup, "")); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	b.replace("T-A,\r\n\tA = 1", "T,\r\n\tA = B,\r\n\tB = 2")
	b.wantScreen(alone(t, b.Text, ""))
}

func TestAnswersUseTheClientsSpelling(t *testing.T) {
	e := start(t, files{"c++/päth x.pl": dup}, options{})
	for _, uri := range []string{e.uri("c++") + "/p%c3%a4th%20x.pl", e.uri("c++") + "/päth x.pl", "file:///C:/Users/me/a.pl", "untitled:Untitled-1"} {
		b := e.openText(uri, dup+"oops(.\n")
		b.wantScreen(alone(t, b.Text, ""))
		// Only diagnostics with this very string are taken.
		if got := codes(b.settle()); !slices.Contains(got, "syntax") {
			t.Errorf("%s: diagnostics %v", uri, got)
		}
		e.must(b.Close())
	}
}

type hover struct {
	Contents struct{ Kind, Value string }
	Range    lsptest.Range
}

func (b buffer) hover(marked string) (h hover) {
	b.e.t.Helper()
	b.e.call("textDocument/hover", b.at(marked), &h)
	return h
}

func TestHover(t *testing.T) {
	b := start(t, files{"a.pl": dup}, options{}).open("a.pl")
	h := b.hover("keep(‸B)")
	if h.Contents.Kind != "markdown" || b.Slice(h.Range) != "B" {
		t.Errorf("got %+v", h)
	}
	contains(t, h.Contents.Value, "B", "share")
	contains(t, b.hover("‸dup(T").Contents.Value, "dup", b.URI+"#L1,")
	if h := b.hover("\n‸\nkeep"); h.Contents.Value != "" {
		t.Errorf("a blank line has the hover %+v", h)
	}

	b = start(t, files{"a.pl": dup}, options{Capabilities: object{"textDocument": object{}}}).open("a.pl")
	if h := b.hover("‸dup(T"); h.Contents.Kind != "plaintext" || h.Contents.Value == "" || strings.Contains(h.Contents.Value, "](") {
		t.Errorf("without Markdown: %+v", h)
	}

	b = start(t, files{"a.pl": dup}, options{Capabilities: object{"experimental": object{"shlinPlainPlaces": true}}}).open("a.pl")
	if h := b.hover("‸dup(T"); h.Contents.Kind != "markdown" || !strings.Contains(h.Contents.Value, "line 1") || strings.Contains(h.Contents.Value, "](") {
		t.Errorf("with plain places: %+v", h)
	}
}
