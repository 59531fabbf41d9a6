package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"shlin/lsp/internal/navigate"
)

func (s *server) SelectionRange(ctx context.Context, params *protocol.SelectionRangeParams) ([]protocol.SelectionRange, error) {
	v, err := s.await(ctx, params.TextDocument.URI, loaded)
	if v == nil {
		return nil, err
	}
	return each(params.Positions, func(at protocol.Position) protocol.SelectionRange {
		var selection *protocol.SelectionRange
		for _, span := range navigate.Selections(v.file, v.positions.Offset(at)) {
			selection = &protocol.SelectionRange{Range: v.rangeOf(span), Parent: selection}
		}
		return *selection
	}), nil
}
