package lsp

import (
	"context"
	"errors"
	"path/filepath"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

type phase uint8

const (
	uninitialized phase = iota
	serving
	shutDown
)

// admit refuses a message that is out of place.
func (s *server) admit(req *jsonrpc2.Request) error {
	method := req.Method()
	switch {
	case method == protocol.MethodExit && !req.IsCall():
		return nil
	case s.phase == uninitialized && method != protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case s.phase == shutDown:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down, and waits for exit")
	case s.phase == serving && method == protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
	case req.IsCall() && !requests[method], !req.IsCall() && !notifications[method]:
		return jsonrpc2.ErrMethodNotFound
	}
	return nil
}

func (s *server) Initialize(ctx context.Context, params *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	var raw struct {
		RootURI          string   `json:"rootUri"`
		RootPath         string   `json:"rootPath"`
		ProcessID        int      `json:"processId"`
		WorkspaceFolders []folder `json:"workspaceFolders"`
	}
	if err := rawParams(ctx, &raw); err != nil {
		return nil, err
	}
	if raw.RootURI == "" && filepath.IsAbs(raw.RootPath) {
		raw.RootURI = string(s.names.URI(filepath.Clean(raw.RootPath)))
	}
	if len(raw.WorkspaceFolders) == 0 && raw.RootURI != "" {
		raw.WorkspaceFolders = []folder{{raw.RootURI}}
	}
	s.can = abilitiesOf(params.Capabilities)
	s.phase = serving
	s.watchParent(raw.ProcessID)
	s.log.Info("initialized", zap.String("client", params.ClientInfo.Name), zap.String("encoding", string(s.can.encoding)))

	s.mu.Lock()
	defer s.mu.Unlock()
	s.changeFolders(raw.WorkspaceFolders, nil)
	s.config.initial = params.InitializationOptions
	s.setEditorSettings(s.config.initial)
	return &protocol.InitializeResult{
		Capabilities: capabilities(s.can),
		ServerInfo:   protocol.ServerInfo{Name: "shlin", Version: protocol.NewOptional(s.version)},
	}, nil
}

func (s *server) Initialized(context.Context, *protocol.InitializedParams) error {
	s.pullSettings()
	s.register()
	return nil
}

func (s *server) Shutdown(context.Context) error {
	s.phase = shutDown
	waitAWhile(&s.answering)
	s.stop()
	return nil
}

func (s *server) Exit(context.Context) error {
	var err error
	if s.phase != shutDown {
		err = errors.New("the client sent exit without shutdown")
	}
	s.exit(err)
	return s.stream.Close()
}

// exit makes serve return, with the first cause that it is given.
func (s *server) exit(cause error) {
	select {
	case s.exited <- cause:
	default:
	}
}
