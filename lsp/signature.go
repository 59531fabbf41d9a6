package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"shlin/lsp/internal/navigate"
	"shlin/lsp/internal/position"
	"shlin/prolog/source"
)

func (s *server) SignatureHelp(ctx context.Context, params *protocol.SignatureHelpParams) (*protocol.SignatureHelp, error) {
	v, c, err := s.cursor(ctx, params.TextDocumentPositionParams)
	if v == nil {
		return nil, err
	}
	signatures, active, argument := navigate.Signatures(c)
	if len(signatures) == 0 {
		return nil, nil
	}
	help := &protocol.SignatureHelp{ActiveSignature: new(uint32(active)), ActiveParameter: protocol.NewNullable(uint32(argument))}
	for _, signature := range signatures {
		info := protocol.SignatureInformation{Label: signature.Label, Documentation: plainText(signature.Doc, s.can.signatureMarkup)}
		inLabel := position.NewMap(signature.Label, source.NewLines(signature.Label), s.can.encoding)
		for _, span := range signature.Parameters {
			var label protocol.ParameterInformationLabel = protocol.String(signature.Label[span.Start:span.End])
			if s.can.labelOffsets {
				at := inLabel.Range(int(span.Start), int(span.End))
				label = protocol.ParameterInformationLabelTuple{at.Start.Character, at.End.Character}
			}
			info.Parameters = append(info.Parameters, protocol.ParameterInformation{Label: label})
		}
		help.Signatures = append(help.Signatures, info)
	}
	return help, nil
}
