package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"shlin/lsp/internal/navigate"
)

const maxCompletions = 200

var completionKinds = map[navigate.CompletionKind]protocol.CompletionItemKind{
	navigate.PredicateCompletion: protocol.CompletionItemKindFunction,
	navigate.VariableCompletion:  protocol.CompletionItemKindVariable,
	navigate.ModuleCompletion:    protocol.CompletionItemKindModule,
}

func (s *server) Completion(ctx context.Context, params *protocol.CompletionParams) (protocol.CompletionResult, error) {
	v, c, err := s.cursor(ctx, params.TextDocumentPositionParams)
	if v == nil {
		return nil, err
	}
	found, places := navigate.Complete(c, maxCompletions), s.locator(v.program)
	list := &protocol.CompletionList{IsIncomplete: found.Incomplete, Items: make([]protocol.CompletionItem, len(found.Items))}
	for i, completion := range found.Items {
		edit := &protocol.TextEdit{Range: v.rangeOf(found.Replace), NewText: completion.Insert}
		item := protocol.CompletionItem{
			Label: completion.Label, Kind: completionKinds[completion.Kind], TextEdit: edit, Documentation: plainText(completion.Doc, s.can.completionMarkup),
			FilterText: protocol.NewOptional(completion.Insert), SortText: protocol.NewOptional(fmt.Sprintf("%03d", i)),
		}
		if completion.Detail != "" {
			item.Detail.Set(completion.Detail)
		}
		if s.can.snippets && completion.Snippet != "" {
			edit.NewText, item.InsertTextFormat = completion.Snippet, protocol.InsertTextFormatSnippet
		}
		for _, e := range completion.Edits {
			item.AdditionalTextEdits = append(item.AdditionalTextEdits, protocol.TextEdit{Range: places.rangeOf(e.Place), NewText: e.Text})
		}
		list.Items[i] = item
	}
	return list, nil
}
