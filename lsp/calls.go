package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"shlin/lsp/internal/navigate"
	"shlin/prolog/project"
)

func (s *server) PrepareCallHierarchy(ctx context.Context, params *protocol.CallHierarchyPrepareParams) ([]protocol.CallHierarchyItem, error) {
	v, c, err := s.cursor(ctx, params.TextDocumentPositionParams)
	if v == nil {
		return nil, err
	}
	symbol, ok := navigate.Callable(c)
	if !ok {
		return nil, nil
	}
	return []protocol.CallHierarchyItem{s.locator(c.Program).callItem(symbol)}, nil
}

func (s *server) IncomingCalls(ctx context.Context, params *protocol.CallHierarchyIncomingCallsParams) ([]protocol.CallHierarchyIncomingCall, error) {
	snapshot, c, err := s.itemCursor(ctx, params.Item)
	if err != nil {
		return nil, err
	}
	if c, err = navigate.Widen(ctx, snapshot, c); err != nil {
		return nil, err
	}
	var calls []protocol.CallHierarchyIncomingCall
	places := s.locator(c.Program)
	for _, call := range navigate.IncomingCalls(c) {
		calls = append(calls, protocol.CallHierarchyIncomingCall{From: places.callItem(call.Symbol), FromRanges: places.ranges(call.Sites)})
	}
	return calls, nil
}

func (s *server) OutgoingCalls(ctx context.Context, params *protocol.CallHierarchyOutgoingCallsParams) ([]protocol.CallHierarchyOutgoingCall, error) {
	_, c, err := s.itemCursor(ctx, params.Item)
	if err != nil {
		return nil, err
	}
	var calls []protocol.CallHierarchyOutgoingCall
	places := s.locator(c.Program)
	for _, call := range navigate.OutgoingCalls(c) {
		calls = append(calls, protocol.CallHierarchyOutgoingCall{To: places.callItem(call.Symbol), FromRanges: places.ranges(call.Sites)})
	}
	return calls, nil
}

// itemCursor loads an item's file, which need not be open.
func (s *server) itemCursor(ctx context.Context, item protocol.CallHierarchyItem) (*project.Snapshot, navigate.Cursor, error) {
	path := s.names.Path(item.URI)
	snapshot := s.snapshotFor(path)
	p, err := snapshot.Load(ctx, path)
	if err != nil {
		return nil, navigate.Cursor{}, err
	}
	f := p.File(path)
	return snapshot, navigate.Cursor{Program: p, File: f, Offset: s.positionsOf(f).Offset(item.SelectionRange.Start)}, nil
}

func (l *locator) callItem(symbol navigate.Symbol) protocol.CallHierarchyItem {
	at := l.location(symbol.Place)
	return protocol.CallHierarchyItem{
		Name: symbol.Name, Kind: symbolKinds[symbol.Kind], Detail: optional(symbol.Detail),
		URI: at.URI, Range: at.Range, SelectionRange: l.rangeOf(symbol.NamePlace),
	}
}
