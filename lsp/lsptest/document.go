package lsptest

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
)

// Position is a line and a character, both from 0, in the negotiated encoding.
type Position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

// Range is the text between two positions.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// Location is a range of a file.
type Location struct {
	URI   string
	Range Range
}

// TextEdit replaces a range.
type TextEdit struct {
	Range   Range
	NewText string
}

// Hint is an inlay hint.
type Hint struct {
	Position Position
	Label    string
}

// Diagnostic is what the editor underlines.
type Diagnostic struct {
	Range              Range
	Severity           int
	Code               string
	Message            string
	Tags               []int
	RelatedInformation []struct {
		Location Location
		Message  string
	}
}

// Document is an open buffer. It is for one goroutine at a time.
type Document struct {
	URI      string
	Text     string
	Version  int
	client   *Client
	encoding string
}

// Open opens a buffer with this text, whatever is on disk.
func (c *Client) Open(uri, text string) (*Document, error) {
	c.mu.Lock()
	d := &Document{URI: uri, Text: text, Version: 1, client: c, encoding: c.encoding}
	c.mu.Unlock()
	item := Object{"uri": uri, "languageId": "prolog", "version": d.Version, "text": text}
	return d, c.Notify("textDocument/didOpen", Object{"textDocument": item})
}

// Close closes the buffer without saving it.
func (d *Document) Close() error { return d.client.Notify("textDocument/didClose", d.Params(nil)) }

// Replace edits the text between two byte offsets, and sends only that change.
func (d *Document) Replace(start, end int, text string) error {
	change := Object{"range": d.Range(start, end), "text": text}
	d.Text = d.Text[:start] + text + d.Text[end:]
	d.Version++
	return d.client.Notify("textDocument/didChange", Object{
		"textDocument":   Object{"uri": d.URI, "version": d.Version},
		"contentChanges": []Object{change},
	})
}

// Apply makes the edits that the server asked for.
func (d *Document) Apply(edits []TextEdit) error {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b TextEdit) int { return d.Offset(a.Range.Start) - d.Offset(b.Range.Start) })
	for _, e := range slices.Backward(edits) {
		if err := d.Replace(d.Offset(e.Range.Start), d.Offset(e.Range.End), e.NewText); err != nil {
			return err
		}
	}
	return nil
}

// Params returns a request's parameters: the document, and more.
func (d *Document) Params(more Object) Object {
	params := Object{"textDocument": Object{"uri": d.URI}}
	for key, value := range more {
		params[key] = value
	}
	return params
}

func (d *Document) width(r rune) int {
	switch d.encoding {
	case "utf-8":
		return len(string(r))
	case "utf-32":
		return 1
	}
	return utf16.RuneLen(r)
}

// Position returns the position of a byte offset. Lines end in LF or CRLF.
func (d *Document) Position(offset int) Position {
	before := d.Text[:offset]
	p := Position{Line: strings.Count(before, "\n")}
	for _, r := range before[strings.LastIndexByte(before, '\n')+1:] {
		p.Character += d.width(r)
	}
	return p
}

// Range returns the range between two byte offsets.
func (d *Document) Range(start, end int) Range { return Range{d.Position(start), d.Position(end)} }

// Offset returns the byte offset of a position.
func (d *Document) Offset(p Position) int {
	var at Position
	for offset, r := range d.Text {
		if at.Line == p.Line && (at.Character >= p.Character || r == '\n') {
			return offset
		}
		if at.Character += d.width(r); r == '\n' {
			at = Position{Line: at.Line + 1}
		}
	}
	return len(d.Text)
}

// Slice returns the text of a range.
func (d *Document) Slice(r Range) string { return d.Text[d.Offset(r.Start):d.Offset(r.End)] }

// Hints asks for the inlay hints of a range.
func (d *Document) Hints(ctx context.Context, r Range) ([]Hint, error) {
	var hints []Hint
	err := d.client.Call(ctx, "textDocument/inlayHint", d.Params(Object{"range": r}), &hints)
	if err == nil && hints == nil {
		err = fmt.Errorf("the hints of %s are null, not a list", d.URI)
	}
	return hints, err
}

// Screen returns the whole text with its hints spliced in, «like this».
func (d *Document) Screen(ctx context.Context) (string, error) {
	hints, err := d.Hints(ctx, d.Range(0, len(d.Text)))
	var screen strings.Builder
	done := 0
	for _, h := range hints {
		offset := d.Offset(h.Position)
		if offset < done {
			return "", fmt.Errorf("the hint at %v is out of order", h.Position)
		}
		screen.WriteString(d.Text[done:offset] + "«" + h.Label + "»")
		done = offset
	}
	return screen.String() + d.Text[done:], err
}

// concerns reports whether a notification is about this version of the document.
func (d *Document) concerns(params json.RawMessage) bool {
	var about struct {
		URI     string
		Version int
	}
	return json.Unmarshal(params, &about) == nil && about.URI == d.URI && about.Version == d.Version
}

// Diagnostics waits for the next diagnostics of this version. The cheap ones come first.
func (d *Document) Diagnostics(ctx context.Context) ([]Diagnostic, error) {
	var params struct{ Diagnostics []Diagnostic }
	err := d.client.next(ctx, "textDocument/publishDiagnostics", &params, d.concerns)
	return params.Diagnostics, err
}

// Settle waits until the server next says that it has no work left on this
// version, and returns the last diagnostics that it has sent for it since they were last taken.
func (d *Document) Settle(ctx context.Context) ([]Diagnostic, error) {
	for status := (struct{ Busy bool }{true}); status.Busy; {
		if err := d.client.next(ctx, "shlin/status", &status, d.concerns); err != nil {
			return nil, err
		}
	}
	now, cancel := context.WithCancel(ctx)
	cancel()
	var last []Diagnostic
	for {
		next, err := d.Diagnostics(now)
		if err != nil {
			return last, nil
		}
		last = next
	}
}
