package lsp

import (
	"context"
	"maps"
	"slices"

	"go.lsp.dev/protocol"

	"shlin/lsp/internal/navigate"
	"shlin/prolog/project"
)

const maxWorkspaceSymbols = 200

var symbolKinds = map[navigate.SymbolKind]protocol.SymbolKind{
	navigate.PredicateSymbol:   protocol.SymbolKindFunction,
	navigate.NonterminalSymbol: protocol.SymbolKindFunction,
	navigate.ModuleSymbol:      protocol.SymbolKindModule,
	navigate.UnitSymbol:        protocol.SymbolKindModule,
	navigate.TestSymbol:        protocol.SymbolKindMethod,
}

func (s *server) DocumentSymbol(ctx context.Context, params *protocol.DocumentSymbolParams) (protocol.DocumentSymbolResult, error) {
	v, err := s.await(ctx, params.TextDocument.URI, loaded)
	if v == nil {
		return nil, err
	}
	symbols, places := navigate.DocumentSymbols(v.program, v.file), s.locator(v.program)
	if s.can.symbolTrees {
		return places.symbolTree(symbols), nil
	}
	list := protocol.SymbolInformationSlice{}
	for _, symbol := range symbols {
		list = append(list, symbolInformation(symbol, "", places.location(symbol.Place)))
		for _, child := range symbol.Children {
			list = append(list, symbolInformation(child, symbol.Name, places.location(child.Place)))
		}
	}
	return list, nil
}

func (l *locator) symbolTree(symbols []navigate.Symbol) protocol.DocumentSymbolSlice {
	tree := make(protocol.DocumentSymbolSlice, len(symbols))
	for i, symbol := range symbols {
		tree[i] = protocol.DocumentSymbol{
			Name: symbol.Name, Detail: optional(symbol.Detail), Kind: symbolKinds[symbol.Kind],
			Range: l.rangeOf(symbol.Place), SelectionRange: l.rangeOf(symbol.NamePlace), Children: l.symbolTree(symbol.Children),
		}
	}
	return tree
}

func symbolInformation(symbol navigate.Symbol, container string, at protocol.Location) protocol.SymbolInformation {
	return protocol.SymbolInformation{
		BaseSymbolInformation: protocol.BaseSymbolInformation{Name: symbol.Name, Kind: symbolKinds[symbol.Kind], ContainerName: optional(container)},
		Location:              at,
	}
}

func (s *server) Symbols(ctx context.Context, params *protocol.WorkspaceSymbolParams) (protocol.WorkspaceSymbolResult, error) {
	byPath := s.workspaceFiles(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var files []*project.File
	for _, path := range slices.Sorted(maps.Keys(byPath)) {
		files = append(files, byPath[path])
	}
	places := s.locatorOf(func(path string) *project.File { return byPath[path] })
	list := protocol.SymbolInformationSlice{}
	for _, symbol := range navigate.WorkspaceSymbols(files, params.Query, maxWorkspaceSymbols) {
		list = append(list, symbolInformation(symbol, symbol.Detail, places.location(symbol.NamePlace)))
	}
	return list, nil
}

// workspaceFiles reads the open documents and the workspace's folders. It leaves out what cannot be read.
func (s *server) workspaceFiles(ctx context.Context) map[string]*project.File {
	s.mu.Lock()
	folders, open := slices.Clone(s.folders), slices.Sorted(maps.Keys(s.documents))
	s.mu.Unlock()
	files := map[string]*project.File{}
	add := func(found []*project.File) {
		for _, f := range found {
			if files[f.Path] == nil {
				files[f.Path] = f
			}
		}
	}
	read := func(from *project.Snapshot, path string) {
		if p, err := from.Load(ctx, path); err == nil {
			add(p.Files)
		}
	}
	for _, path := range open {
		read(s.snapshotFor(path), path)
	}
	for _, folder := range folders {
		snapshot := s.snapshotFor(folder)
		paths, _ := snapshot.Scan(ctx, folder)
		groups, _ := project.Partition(ctx, paths, func(string) *project.Snapshot { return snapshot })
		for _, group := range groups {
			if group.Files == nil {
				read(snapshot, group.Paths[0])
			}
			add(group.Files)
		}
	}
	return files
}
