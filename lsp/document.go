package lsp

import (
	"context"
	"fmt"
	"os"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"shlin/lsp/internal/position"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// document is an open buffer.
type document struct {
	uri      uri.URI // as the client spells it
	path     string
	realPath string          // without symbolic links
	ctx      context.Context // ends when it is closed
	close    context.CancelFunc
	wake     chan struct{}
	shown    map[complaint]bool // its diagnostics when no clause was last open, guarded by server.publishing
	hints    hintCache

	// The rest is guarded by server.mu.
	text         string
	version      int32
	settingsFile string
	current      *run
	links        links
	// The tops and loaders are those that the last search found.
	identity
	loaders   []string
	placement placement
	program   *program // nil while it is unplaced
	// preview, if there is one, is the document with only what it loads.
	preview *program
	// patterns holds the call pattern that the user picked for a predicate. It is replaced, never changed.
	patterns map[project.Key]string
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
	d := &document{uri: uri.URI(raw.TextDocument.URI), path: path, realPath: realPath(path), wake: make(chan struct{}, 1)}
	d.ctx, d.close = context.WithCancel(s.ctx)
	d.text, d.version = params.TextDocument.Text, params.TextDocument.Version
	saved := isSaved(path, d.text)

	s.mu.Lock()
	defer s.mu.Unlock()
	old := s.documents[path]
	s.documents[path] = d
	s.configure(d)
	s.start(d, 0)
	if old != nil {
		old.close()
		s.regroup(nil)
	}
	s.shareText(d, d)
	if (!saved || old != nil) && params.TextDocument.URI.IsFile() {
		s.doubtAll(d) // it may be the file that another one lacks, or load what its file does not
	}
	s.spawn((&worker{server: s, doc: d}).work)
	return nil
}

// isSaved reports whether a file holds exactly this text.
func isSaved(path, text string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(text)) {
		return false
	}
	data, err := os.ReadFile(path)
	return err == nil && string(data) == text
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
	s.typed = keystroke{d.path, d.text, positions.Apply(params.ContentChanges)}
	d.text, d.version = s.typed.after, params.TextDocument.Version
	d.links.edited()
	for _, p := range []*program{d.program, d.preview} {
		if p != nil {
			s.endPass(p, d)
		}
	}
	s.shareText(d, d)
	s.start(d, 0)
	return nil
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
	s.regroup(nil)
	s.withdrawText(d)
	if !isSaved(d.path, d.text) {
		s.doubtAll(nil)
	}
	s.spawn(func() { s.clearDiagnostics(d) })
	return nil
}
