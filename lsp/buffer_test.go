package lsp

import (
	"context"
	"os"
	"strings"
	"time"

	"shlin/lsp/lsptest"
)

// buffer is an open document of an editor.
type buffer struct {
	*lsptest.Document
	e *editor
}

func (e *editor) open(name string) buffer {
	e.t.Helper()
	text, err := os.ReadFile(e.path(name))
	e.must(err)
	return e.openText(e.uri(name), string(text))
}

func (e *editor) openText(uri, text string) buffer {
	e.t.Helper()
	d, err := e.Open(uri, text)
	e.must(err)
	return buffer{d, e}
}

// find returns the offset of a text, or of the mark ‸ in it.
func (b buffer) find(marked string) int {
	b.e.t.Helper()
	at := strings.Index(b.Text, strings.Replace(marked, "‸", "", 1))
	if at < 0 {
		b.e.t.Fatalf("no %q in:\n%s", marked, b.Text)
	}
	return at + max(strings.Index(marked, "‸"), 0)
}

func (b buffer) at(marked string) object {
	b.e.t.Helper()
	return b.Params(object{"position": b.Position(b.find(marked))})
}

func (b buffer) replace(old, text string) {
	b.e.t.Helper()
	at := b.find(old)
	b.e.must(b.Replace(at, at+len(old), text))
}

func (b buffer) screen() string {
	b.e.t.Helper()
	screen, err := b.Screen(b.e.ctx)
	b.e.must(err)
	return screen
}

func (b buffer) wantScreen(want string) {
	b.e.t.Helper()
	if got := b.screen(); got != want {
		b.e.t.Fatalf("the screen shows\n%s\nwant\n%s", got, want)
	}
}

// refreshesTo checks that the server has the editor ask again until the screen is as wanted.
func (b buffer) refreshesTo(want string) {
	b.e.t.Helper()
	ctx, cancel := context.WithTimeout(b.e.ctx, 30*time.Second)
	defer cancel()
	for b.e.Next(ctx, "workspace/inlayHint/refresh", nil) == nil {
		if b.screen() == want {
			return
		}
	}
	b.wantScreen(want)
	b.e.t.Fatal("the hints changed, but the editor was not told")
}

func (b buffer) settle() []lsptest.Diagnostic {
	b.e.t.Helper()
	diagnostics, err := b.Settle(b.e.ctx)
	b.e.must(err)
	return diagnostics
}
