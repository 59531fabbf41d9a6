package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"shlin/prolog/format"
	"shlin/prolog/source"
)

// The layout has no options, so the client's tab size is not asked.

func (s *server) Formatting(ctx context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	v, err := s.await(ctx, params.TextDocument.URI, loaded)
	if v == nil {
		return nil, err
	}
	return v.layoutEdits(format.File(v.file))
}

func (s *server) RangeFormatting(ctx context.Context, params *protocol.DocumentRangeFormattingParams) ([]protocol.TextEdit, error) {
	v, err := s.await(ctx, params.TextDocument.URI, loaded)
	if v == nil {
		return nil, err
	}
	start, end := v.positions.Offsets(params.Range)
	return v.layoutEdits(format.Range(v.file, start, end))
}

func (s *server) OnTypeFormatting(ctx context.Context, params *protocol.DocumentOnTypeFormattingParams) ([]protocol.TextEdit, error) {
	v, err := s.await(ctx, params.TextDocument.URI, loaded)
	if v == nil {
		return nil, err
	}
	edits, _ := format.Typed(v.file, params.Ch, v.positions.Offset(params.Position)) // a refusal must not interrupt typing
	return v.layoutEdits(format.Result{Edits: edits}, nil)
}

func (v *view) layoutEdits(result format.Result, err error) ([]protocol.TextEdit, error) {
	if err != nil {
		return nil, fmt.Errorf("cannot format the file: %w", err)
	}
	return each(result.Edits, func(e source.Edit) protocol.TextEdit {
		return protocol.TextEdit{Range: v.positions.Range(e.Place.Start, e.Place.End), NewText: e.Text}
	}), nil
}
