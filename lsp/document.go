package lsp

import (
	"context"
	"fmt"
	"os"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"shlin/analysis/settings"
	"shlin/lsp/internal/position"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// document is an open buffer.
type document struct {
	uri   uri.URI // as the client spells it
	path  string
	ctx   context.Context // ends when it is closed
	close context.CancelFunc
	wake  chan struct{}
	hints hintCache

	// The rest is guarded by server.mu.
	text         string
	version      int32
	settingsFile string
	settings     settings.Settings
	scope        *scope
	current      *run
	// outsideChanges counts the changes that may have altered which files load it.
	outsideChanges int
	// loading is set while it is unknown which files the current run reads.
	loading bool
	// near and wide are the last programs of the foreground and of the background.
	near, wide *project.Program
	// patterns holds the call pattern that the user picked for a predicate. It is replaced, never changed.
	patterns map[project.Key]string
}

// reads reports whether a file was part of the document's last programs.
func (d *document) reads(path string) bool {
	return d.near != nil && d.near.File(path) != nil || d.wide != nil && d.wide.File(path) != nil
}

func (s *server) DidOpen(ctx context.Context, params *protocol.DidOpenTextDocumentParams) error {
	var raw struct {
		TextDocument struct {
			URI string `json:"uri"`
		} `json:"textDocument"`
	}
	if err := rawParams(ctx, &raw); err != nil {
		return err
	}
	path, err := s.names.Learn(raw.TextDocument.URI)
	if err != nil {
		return err
	}
	d := &document{uri: uri.URI(raw.TextDocument.URI), path: path, wake: make(chan struct{}, 1)}
	d.ctx, d.close = context.WithCancel(s.ctx)
	_, notOnDisk := os.Stat(path)

	s.mu.Lock()
	defer s.mu.Unlock()
	if old := s.documents[path]; old != nil {
		old.close()
	}
	s.documents[path] = d
	d.text = params.TextDocument.Text
	s.configure(d)
	s.setText(d, d.text, params.TextDocument.Version)
	if notOnDisk != nil && params.TextDocument.URI.IsFile() {
		s.restartAll() // it may be the file that another one lacks
	}
	s.spawn((&worker{server: s, doc: d}).work)
	return nil
}

func (s *server) DidChange(_ context.Context, params *protocol.DidChangeTextDocumentParams) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	d := s.documents[s.names.Path(params.TextDocument.URI)]
	if d == nil {
		return fmt.Errorf("%s is not open", params.TextDocument.URI)
	}
	positions := orZero(d.current.view.Load()).positions // its lines are indexed already
	if positions == nil {
		positions = position.NewMap(d.text, source.NewLines(d.text), s.can.encoding)
	}
	s.setText(d, positions.Apply(params.ContentChanges), params.TextDocument.Version)
	return nil
}

func (s *server) setText(d *document, content string, version int32) {
	d.text, d.version = content, version
	for _, sc := range s.scopes {
		sc.workspace.SetBuffer(d.path, content)
	}
	s.start(d, 0)
	s.restartReaders(d.path)
}

func (s *server) DidSave(_ context.Context, params *protocol.DidSaveTextDocumentParams) error {
	s.diskChanged([]string{s.names.Path(params.TextDocument.URI)})
	return nil
}

func (s *server) DidClose(_ context.Context, params *protocol.DidCloseTextDocumentParams) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	d := s.documents[s.names.Path(params.TextDocument.URI)]
	if d == nil {
		return fmt.Errorf("%s is not open", params.TextDocument.URI)
	}
	d.close()
	delete(s.documents, d.path)
	for _, sc := range s.scopes {
		sc.workspace.CloseBuffer(d.path)
	}
	s.restartReaders(d.path)
	s.spawn(func() { s.clearDiagnostics(d) })
	return nil
}

// restartReaders restarts the other documents that depend on a file. s.mu is held.
func (s *server) restartReaders(path string) {
	for _, d := range s.documents {
		if d.path != path && (d.loading || d.reads(path)) {
			s.restart(d)
		}
	}
}

// restartAll restarts every document. s.mu is held.
func (s *server) restartAll() {
	for _, d := range s.documents {
		s.restart(d)
	}
}

// restart follows a change outside the document, which gives way to the one being typed in. s.mu is held.
func (s *server) restart(d *document) {
	d.outsideChanges++
	s.start(d, otherFilePause)
}
