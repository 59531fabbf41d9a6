package lsp

import (
	"context"
	"errors"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// A client without codeActionLiteralSupport takes only commands, so an edit has to be a command's work.

// asCommand returns an action as a command, or nil if the client could not carry it out.
func (s *server) asCommand(v *view, action *protocol.CodeAction) *protocol.Command {
	switch {
	case action.Edit == nil:
		return &action.Command
	case !s.can.applyEdits:
		return nil
	}
	arg := argument{URI: string(v.doc.uri), Version: v.version, Edit: toJSON(action.Edit)}
	return &protocol.Command{Title: action.Title, Command: applyEdit, Arguments: []protocol.LSPAny{toJSON(arg)}}
}

func (s *server) applyEdit(ctx context.Context, u uri.URI, arg argument) (any, error) {
	r, err := s.runOf(ctx, u)
	switch {
	case err != nil:
		return nil, err
	case len(arg.Edit) == 0 || !s.can.applyEdits:
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s takes an edit, from a client that can apply one", applyEdit)
	case r.version != arg.Version:
		return nil, errors.New("the file has changed since this action was offered")
	}
	// The edit goes back as it came, with its URIs in the client's spelling.
	params := struct {
		Edit protocol.LSPAny `json:"edit"`
	}{arg.Edit}
	var result protocol.ApplyWorkspaceEditResult
	if _, err := s.conn.Call(ctx, protocol.MethodWorkspaceApplyEdit, params, &result); err != nil {
		return nil, err
	}
	if !result.Applied {
		return nil, errors.New("the editor did not apply the edit. " + orZero(result.FailureReason))
	}
	return nil, nil
}
