package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"shlin/analysis/wording"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/stdlib/manual"
)

func (s *server) Hover(ctx context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	v, err := s.await(ctx, params.TextDocument.URI, analyzed)
	if v == nil {
		return nil, err
	}
	kind, options := protocol.MarkupKindPlainText, wording.HoverOptions{}
	if s.can.markdown {
		kind, options.Markdown = protocol.MarkupKindMarkdown, true
	}
	if s.can.markdown && s.can.placeLinks {
		places := s.locator(v.program)
		options.Link = func(p source.Place) string {
			at := places.location(p)
			return fmt.Sprintf("%s#L%d,%d", at.URI, at.Range.Start.Line+1, at.Range.Start.Character+1)
		}
	}
	options.LibraryDoc = func(p *stdlib.Predicate) string { return manual.Doc(ctx, p) }
	text, span, ok := wording.Hover(v.result, v.program, v.file, v.positions.Offset(params.Position), options)
	if !ok {
		return nil, nil
	}
	return &protocol.Hover{
		Contents: &protocol.MarkupContent{Kind: kind, Value: text},
		Range:    new(v.rangeOf(span)),
	}, nil
}
