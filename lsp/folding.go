package lsp

import (
	"cmp"
	"context"
	"slices"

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
	if limit := s.can.maxFolds; limit > 0 && len(folds) > limit {
		// The long ones are worth the most.
		slices.SortStableFunc(folds, func(a, b protocol.FoldingRange) int { return cmp.Compare(b.EndLine-b.StartLine, a.EndLine-a.StartLine) })
		folds = folds[:limit]
		slices.SortStableFunc(folds, func(a, b protocol.FoldingRange) int { return cmp.Compare(a.StartLine, b.StartLine) })
	}
	return folds, nil
}
