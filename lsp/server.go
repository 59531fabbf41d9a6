// Package lsp is the language server. It knows documents, positions and when
// to do what, and nothing of how a state is computed.
//
// Notifications are handled in order on the read loop, and only record what
// changed (document.go, config.go, disk.go). Each change starts a run on the
// document's own goroutine (worker.go), which publishes immutable views as it
// goes (run.go). The documents of one program share its analysis (grouping.go,
// program.go). A request waits for the view that it needs, calls a feature
// and converts the answer; each feature has a file.
package lsp

import (
	"context"
	"io"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"shlin/analysis"
	"shlin/lsp/internal/fileuri"
	"shlin/lsp/internal/watch"
	"shlin/lsp/internal/wire"
)

// Serve answers one client until it sends exit, its input ends or ctx ends.
// It returns an error if the connection breaks, or if exit comes without shutdown.
// It closes neither in nor out, so after ctx ends one Read of in may be pending.
func Serve(ctx context.Context, in io.Reader, out io.Writer, log *zap.Logger, version string) error {
	return newServer(log, version).serve(ctx, in, out)
}

type server struct {
	protocol.UnimplementedServer

	log        *zap.Logger
	version    string
	names      *fileuri.Names
	newSession func() session

	ctx    context.Context // ends at shutdown
	stop   context.CancelFunc
	stream *wire.Stream
	conn   jsonrpc2.Conn
	client protocol.Client
	can    abilities // set by initialize

	phase     phase // the read loop's own
	exited    chan error
	ended     chan struct{} // closed when serve returns
	answering sync.WaitGroup
	spawning  sync.Mutex
	spawned   sync.WaitGroup

	watcher func() *watch.Watcher
	// background is held for the first analysis of a large program that no
	// request waits for, so that all such work together uses one core.
	background    chan struct{}
	refreshes     atomic.Uint32
	progressCount atomic.Int32
	publishing    sync.Mutex // keeps a stale run's news from overtaking its successor's
	configured    *event     // the editor's settings are known

	mu        sync.Mutex
	documents map[string]*document // by path
	programs  []*program
	spellings spellings
	sought    map[string]bool // the paths at which missing files were looked for
	typed     keystroke
	folders   []string
	scopes    []*scope
	config    config
}

func newServer(log *zap.Logger, version string) *server {
	s := &server{
		log:     log,
		version: version,
		names:   fileuri.New(),
		newSession: func() session {
			s := analysis.NewSession()
			s.RequestedOnly = true // hints are only shown in open documents
			return s
		},
		exited:     make(chan error, 1),
		background: make(chan struct{}, 1),
		configured: newEvent(),
		documents:  map[string]*document{},
		sought:     map[string]bool{},
		ended:      make(chan struct{}),
		spellings:  spellings{},
		config:     config{files: map[string]*settingsSource{}},
	}
	s.watcher = sync.OnceValue(s.startWatcher)
	return s
}

func (s *server) serve(ctx context.Context, in io.Reader, out io.Writer) error {
	s.ctx, s.stop = context.WithCancel(ctx)
	defer close(s.ended)
	defer func() {
		s.spawning.Lock()
		s.stop()
		s.spawning.Unlock()
		waitAWhile(&s.spawned)
	}()
	s.stream = wire.NewStream(in, out)
	s.stream.AtEnd = func() { waitAWhile(&s.answering) }
	s.stream.Refused = func(err error) { s.warn("A message from the editor was dropped: " + err.Error() + ". " + reopenAdvice) }
	s.conn = jsonrpc2.NewConn(s.stream, jsonrpc2.WithCodec(wire.Codec{}))
	s.client = protocol.ClientDispatcher(s.conn)

	// Requests outlive s.ctx, so that those after shutdown are still refused properly.
	requests, cancel := context.WithCancel(ctx)
	defer cancel()
	s.conn.Go(requests, s.handler())
	select {
	case err := <-s.exited:
		return err
	case <-s.conn.Done():
		if len(s.exited) > 0 {
			return <-s.exited
		}
		return s.conn.Err()
	case <-ctx.Done():
		return s.stream.Close()
	}
}

// spawn runs work on a goroutine that the server waits for, and whose panic it outlives.
// It reports false once the server has stopped.
func (s *server) spawn(work func()) bool {
	s.spawning.Lock()
	defer s.spawning.Unlock()
	if s.ctx.Err() != nil {
		return false
	}
	s.spawned.Go(func() {
		defer func() {
			if fault := recover(); fault != nil {
				s.logPanic(fault)
			}
		}()
		work()
	})
	return true
}

func (s *server) logPanic(fault any) {
	s.log.Error("internal error", zap.Any("panic", fault), zap.ByteString("stack", debug.Stack()))
}

// warn tells the user, without waiting for the client.
func (s *server) warn(message string) {
	message = inert(message)
	s.log.Warn(message)
	s.spawn(func() {
		s.sent(s.client.ShowMessage(s.ctx, &protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: "shlin: " + message}))
	})
}

// sent logs the failure of a message that nothing depends on.
func (s *server) sent(err error) {
	if err != nil {
		s.log.Debug("the client did not take a message", zap.Error(err))
	}
}

// waitAWhile waits for a group, but not so long that an editor would kill the server.
func waitAWhile(group *sync.WaitGroup) {
	done := make(chan struct{})
	go func() {
		group.Wait()
		close(done)
	}()
	select {
	case <-done:
	case <-time.After(time.Second):
	}
}
