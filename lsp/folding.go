package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"shlin/lsp/internal/navigate"
)

var foldKinds = map[navigate.FoldKind]protocol.FoldingRangeKind{
	navigate.CommentFold: protocol.FoldingRangeKindComment,
	navigate.ImportsFold: protocol.FoldingRangeKindImports,
}

func (s *server) FoldingRanges(ctx context.Context, params *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	v, err := s.await(ctx, params.TextDocument.URI, loaded)
	if v == nil {
		return nil, err
	}
	var folds []protocol.FoldingRange
	for _, f := range navigate.Folds(v.file) {
		folds = append(folds, protocol.FoldingRange{StartLine: uint32(f.StartLine - 1), EndLine: uint32(f.EndLine - 1), Kind: foldKinds[f.Kind]})
	}
	return folds, nil
}
