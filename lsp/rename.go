package lsp

import (
	"context"
	"errors"

	"go.lsp.dev/protocol"

	"shlin/lsp/internal/navigate"
	"shlin/prolog/source"
)

var errUnread = errors.New("the file could not be read")

func (s *server) PrepareRename(ctx context.Context, params *protocol.PrepareRenameParams) (protocol.PrepareRenameResult, error) {
	v, c, err := s.cursor(ctx, params.TextDocumentPositionParams)
	if v == nil {
		return nil, err
	}
	span, placeholder, err := navigate.PrepareRename(c)
	if err != nil {
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: v.rangeOf(span), Placeholder: placeholder}, nil
}

func (s *server) Rename(ctx context.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	v, c, err := s.cursor(ctx, params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	} else if v == nil {
		return nil, errUnread
	}
	snapshot, versions, err := s.present(v)
	if err != nil {
		return nil, err
	}
	if c, err = navigate.Widen(ctx, snapshot, c); err != nil {
		return nil, err
	}
	edits, err := navigate.Rename(c, params.NewName)
	if err != nil {
		return nil, err
	}
	if s.can.versionedEdits {
		return s.locator(c.Program).versionedEdit(edits, versions), nil
	}
	return s.locator(c.Program).edit(edits), nil
}

// versionedEdit lets the client refuse edits of a buffer that has changed since. They are sorted by path.
func (l *locator) versionedEdit(edits []source.Edit, versions map[string]int32) *protocol.WorkspaceEdit {
	all := &protocol.WorkspaceEdit{}
	var file *protocol.TextDocumentEdit
	for i, e := range edits {
		if i == 0 || e.Place.Path != edits[i-1].Place.Path {
			file = &protocol.TextDocumentEdit{}
			file.TextDocument.URI = l.server.names.URI(e.Place.Path)
			if version, open := versions[e.Place.Path]; open {
				file.TextDocument.Version = &version
			}
			all.DocumentChanges = append(all.DocumentChanges, file)
		}
		file.Edits = append(file.Edits, &protocol.TextEdit{Range: l.rangeOf(e.Place), NewText: e.Text})
	}
	return all
}
