package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"shlin/lsp/internal/navigate"
	"shlin/prolog/project"
)

// cursor returns a position in a document's program. It waits for no analysis.
func (s *server) cursor(ctx context.Context, at protocol.TextDocumentPositionParams) (*view, navigate.Cursor, error) {
	v, err := s.await(ctx, at.TextDocument.URI, loaded)
	if v == nil {
		return nil, navigate.Cursor{}, err
	}
	return v, navigate.Cursor{Program: v.program, File: v.file, Offset: v.positions.Offset(at.Position)}, nil
}

// present returns the workspace with all its buffers as they are now, and their
// versions. A view has only those that its document depends on up to date.
func (s *server) present(v *view) (*project.Snapshot, map[string]int32, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if v.doc.ctx.Err() != nil || v.doc.text != v.file.Text {
		return nil, nil, protocol.ErrContentModified
	}
	versions := map[string]int32{}
	for _, d := range s.documents {
		for _, path := range s.pathsOf(d) {
			versions[path] = d.version
		}
	}
	return v.doc.scope.workspace.Snapshot(), versions, nil
}

func (s *server) Definition(ctx context.Context, params *protocol.DefinitionParams) (protocol.DefinitionResult, error) {
	v, c, err := s.cursor(ctx, params.TextDocumentPositionParams)
	if v == nil {
		return nil, err
	}
	program, places := c.Program, navigate.Definition(c)
	if len(places) == 0 {
		program, places = navigate.LibraryDefinition(ctx, c)
	}
	return protocol.LocationSlice(s.locator(program).locations(places)), nil
}

func (s *server) References(ctx context.Context, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	v, c, err := s.cursor(ctx, params.TextDocumentPositionParams)
	if v == nil {
		return nil, err
	}
	snapshot, _, err := s.present(v)
	if err != nil {
		return nil, err
	}
	if c, err = navigate.Widen(ctx, snapshot, c); err != nil {
		return nil, err
	}
	return s.locator(c.Program).locations(navigate.References(c, params.Context.IncludeDeclaration)), nil
}

func (s *server) DocumentHighlight(ctx context.Context, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	v, c, err := s.cursor(ctx, params.TextDocumentPositionParams)
	if v == nil {
		return nil, err
	}
	var highlights []protocol.DocumentHighlight
	for _, h := range navigate.Highlights(c) {
		kind := protocol.DocumentHighlightKindRead
		if h.Defines {
			kind = protocol.DocumentHighlightKindWrite
		}
		highlights = append(highlights, protocol.DocumentHighlight{Range: v.rangeOf(h.Span), Kind: kind})
	}
	return highlights, nil
}
