package lsp

import (
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"shlin/lsp/internal/position"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// locator converts places in any of a program's files. It is for one goroutine.
type locator struct {
	server *server
	file   func(path string) *project.File
	maps   map[string]*position.Map
}

func (s *server) locator(p *project.Program) *locator { return s.locatorOf(p.File) }

func (s *server) locatorOf(file func(path string) *project.File) *locator {
	return &locator{server: s, file: file, maps: map[string]*position.Map{}}
}

func (s *server) positionsOf(f *project.File) *position.Map {
	return position.NewMap(f.Text, f.Lines, s.can.encoding)
}

func (l *locator) rangeOf(p source.Place) protocol.Range {
	m := l.maps[p.Path]
	if m == nil {
		f := l.file(p.Path)
		if f == nil {
			return protocol.Range{}
		}
		m = l.server.positionsOf(f)
		l.maps[p.Path] = m
	}
	return m.Range(p.Start, p.End)
}

func (l *locator) location(p source.Place) protocol.Location {
	return protocol.Location{URI: l.server.names.URI(p.Path), Range: l.rangeOf(p)}
}

func (l *locator) ranges(places []source.Place) []protocol.Range { return each(places, l.rangeOf) }

func (l *locator) locations(places []source.Place) []protocol.Location {
	return each(places, l.location)
}

func (l *locator) edit(edits []source.Edit) *protocol.WorkspaceEdit {
	changes := map[uri.URI][]protocol.TextEdit{}
	for _, e := range edits {
		at := l.location(e.Place)
		changes[at.URI] = append(changes[at.URI], protocol.TextEdit{Range: at.Range, NewText: e.Text})
	}
	return &protocol.WorkspaceEdit{Changes: changes}
}

func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

func orZero[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}

func optional(s string) *string {
	if s == "" {
		return nil
	}
	return &s
}

// plainText is documentation, or none. Only a client that takes markup can be told that it is not Markdown.
func plainText(s string, markup bool) protocol.InlayHintTooltip {
	switch {
	case s == "":
		return nil
	case !markup:
		return protocol.String(s)
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: s}
}

// toJSON encodes one of the server's own values, which cannot fail.
func toJSON(v any) protocol.LSPAny {
	data, err := protocol.Marshal(v)
	if err != nil {
		panic(err)
	}
	return data
}
