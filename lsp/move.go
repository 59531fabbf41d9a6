package lsp

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"shlin/lsp/internal/navigate"
	"shlin/prolog/project"
)

// moveFilters ask to be told before a Prolog file or any folder is renamed.
func moveFilters() *protocol.FileOperationOptions {
	filter := func(glob string, kind protocol.FileOperationPatternKind) protocol.FileOperationFilter {
		return protocol.FileOperationFilter{Scheme: new("file"), Pattern: protocol.FileOperationPattern{Glob: glob, Matches: kind}}
	}
	return &protocol.FileOperationOptions{WillRename: protocol.FileOperationRegistrationOptions{Filters: []protocol.FileOperationFilter{
		filter("**/*.{"+strings.Join(extensions, ",")+"}", protocol.FileOperationPatternKindFile),
		filter("**", protocol.FileOperationPatternKindFolder),
	}}}
}

func (s *server) WillRenameFiles(ctx context.Context, params *protocol.RenameFilesParams) (*protocol.WorkspaceEdit, error) {
	versions := map[string]int32{}
	s.mu.Lock()
	for path, d := range s.documents {
		versions[path] = d.version
	}
	s.mu.Unlock()

	files := s.workspaceFiles(ctx)
	var moves []navigate.Move
	for _, f := range params.Files {
		move := navigate.Move{From: s.names.Path(uri.URI(f.OldURI)), To: s.names.Path(uri.URI(f.NewURI))}
		moves = append(moves, move)
		if files[move.From] != nil {
			continue
		}
		if p, err := s.snapshotFor(move.From).Load(ctx, move.From); err == nil { // it comes from outside the workspace
			files[move.From] = p.File(move.From)
		}
	}
	edits := navigate.MoveFiles(files, moves)
	if err := ctx.Err(); err != nil || len(edits) == 0 {
		return nil, err
	}
	places := s.locatorOf(func(path string) *project.File { return files[path] })
	if s.can.versionedEdits {
		return places.versionedEdit(edits, versions), nil
	}
	return places.edit(edits), nil
}
