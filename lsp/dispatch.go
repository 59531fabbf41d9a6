package lsp

import (
	"context"
	"errors"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

// handler routes messages. It replaces protocol.NewServer, which would apply
// edits out of order and end the connection at the first bad notification.
func (s *server) handler() jsonrpc2.Handler {
	methods := protocol.ServerHandler(s, jsonrpc2.MethodNotFoundHandler)
	inOrder := func(ctx context.Context, req *jsonrpc2.Request) (any, error) {
		return methods(context.WithValue(ctx, paramsKey{}, req.Params()), req)
	}
	concurrent := protocol.CancelHandler(func(ctx context.Context, req *jsonrpc2.Request) (any, error) {
		ctx = context.WithValue(ctx, runsKey{}, s.currentRuns())
		jsonrpc2.Async(ctx)
		return methods(ctx, req)
	})
	return s.guard(func(ctx context.Context, req *jsonrpc2.Request) (any, error) {
		if err := s.admit(req); err != nil {
			return nil, err
		}
		switch method := req.Method(); {
		case method == protocol.MethodCancelRequest:
			return concurrent(ctx, req)
		case !req.IsCall(), method == protocol.MethodInitialize, method == protocol.MethodShutdown:
			return inOrder(ctx, req)
		}
		// The request's context ends once its answer is written.
		s.answering.Add(1)
		context.AfterFunc(ctx, s.answering.Done)
		return concurrent(ctx, req)
	})
}

type (
	paramsKey struct{} // the undecoded parameters, for the spelling of their URIs
	runsKey   struct{} // each document's run when the request arrived
)

func rawParams(ctx context.Context, into any) error {
	return protocol.Unmarshal(ctx.Value(paramsKey{}).(jsonrpc2.RawMessage), into)
}

// requests are those that the server answers.
var requests = map[string]bool{
	protocol.MethodInitialize:                       true,
	protocol.MethodShutdown:                         true,
	protocol.MethodTextDocumentInlayHint:            true,
	protocol.MethodTextDocumentHover:                true,
	protocol.MethodTextDocumentCodeLens:             true,
	protocol.MethodTextDocumentCodeAction:           true,
	protocol.MethodTextDocumentSemanticTokensFull:   true,
	protocol.MethodTextDocumentSemanticTokensRange:  true,
	protocol.MethodTextDocumentDefinition:           true,
	protocol.MethodTextDocumentReferences:           true,
	protocol.MethodTextDocumentDocumentHighlight:    true,
	protocol.MethodTextDocumentDocumentSymbol:       true,
	protocol.MethodTextDocumentPrepareCallHierarchy: true,
	protocol.MethodTextDocumentPrepareRename:        true,
	protocol.MethodTextDocumentRename:               true,
	protocol.MethodTextDocumentCompletion:           true,
	protocol.MethodTextDocumentSignatureHelp:        true,
	protocol.MethodTextDocumentFoldingRange:         true,
	protocol.MethodTextDocumentSelectionRange:       true,
	protocol.MethodTextDocumentFormatting:           true,
	protocol.MethodTextDocumentRangeFormatting:      true,
	protocol.MethodTextDocumentOnTypeFormatting:     true,
	protocol.MethodWorkspaceWillRenameFiles:         true,
	protocol.MethodCallHierarchyIncomingCalls:       true,
	protocol.MethodCallHierarchyOutgoingCalls:       true,
	protocol.MethodWorkspaceSymbol:                  true,
	protocol.MethodWorkspaceExecuteCommand:          true,
}

// notifications are those that the server acts on.
var notifications = map[string]bool{
	protocol.MethodInitialized:                        true,
	protocol.MethodExit:                               true,
	protocol.MethodCancelRequest:                      true,
	protocol.MethodTextDocumentDidOpen:                true,
	protocol.MethodTextDocumentDidChange:              true,
	protocol.MethodTextDocumentDidSave:                true,
	protocol.MethodTextDocumentDidClose:               true,
	protocol.MethodWorkspaceDidChangeConfiguration:    true,
	protocol.MethodWorkspaceDidChangeWatchedFiles:     true,
	protocol.MethodWorkspaceDidChangeWorkspaceFolders: true,
}

const reopenAdvice = "If it was an edit, close the file and open it again."

// guard makes a failure cost one message, and gives each error the protocol's code.
func (s *server) guard(next jsonrpc2.Handler) jsonrpc2.Handler {
	return func(ctx context.Context, req *jsonrpc2.Request) (result any, err error) {
		method := strings.Clone(req.Method())
		defer func() {
			if fault := recover(); fault != nil {
				s.logPanic(fault)
				err = jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error in %s: %v", method, fault)
			}
			switch {
			case err == nil:
			case req.IsCall():
				// Editors show the message of a failed request as a notification.
				refusal := coded(method, err)
				result, err = nil, jsonrpc2.NewError(refusal.Code, inert(refusal.Message))
			case errors.Is(err, jsonrpc2.ErrParse) && strings.HasPrefix(method, "textDocument/"):
				s.warn("A message from the editor was dropped: " + coded(method, err).Error() + ". " + reopenAdvice)
				err = nil
			default:
				s.log.Debug("notification ignored", zap.String("method", method), zap.Error(err))
				err = nil
			}
		}()
		return next(ctx, req)
	}
}

func coded(method string, err error) *jsonrpc2.Error {
	known, isKnown := errors.AsType[*jsonrpc2.Error](err)
	switch {
	case errors.Is(err, context.Canceled):
		return protocol.ErrRequestCancelled
	case errors.Is(err, jsonrpc2.ErrParse):
		cause := strings.TrimPrefix(err.Error(), jsonrpc2.ErrParse.Error()+": ")
		return jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid parameters of %s: %.200s", method, cause)
	case errors.Is(err, jsonrpc2.ErrMethodNotFound):
		return jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "the server has no request %.200s", method)
	case isKnown:
		return known
	}
	return jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
}
