package lsp

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"shlin/analysis/settings"
)

// The pauses put first what the user is looking at. None lies between an edit
// and its hints, and none changes a result.
const (
	syntaxPause     = 20 * time.Millisecond  // before the diagnostics that need no analysis
	checkPause      = 100 * time.Millisecond // before the diagnostics that need the analysis
	otherFilePause  = 150 * time.Millisecond // before a run caused by another file, unless a request waits
	backgroundPause = 200 * time.Millisecond // before work that only improves on answers already given
	diskPause       = time.Second            // before a look for changes on disk that no watch has told of
	// patience is how long a request waits for the analysis. The client is told to ask again later.
	patience = 5 * time.Second
)

// stage is how far a run has got.
type stage uint8

const (
	loaded stage = iota
	analyzed
	checked
	stages
)

// run is the work on one document between two changes.
type run struct {
	doc      *document
	version  int32
	text     string
	settings settings.Settings
	scope    *scope
	pause    time.Duration
	typed    keystroke
	first    bool
	edited   bool // the document itself has changed

	ctx     context.Context // ends at the next change
	cancel  context.CancelFunc
	next    atomic.Pointer[run]
	wanted  *event // a request waits
	reached [stages]*event
	view    atomic.Pointer[view]
	// outdated is set if the client may hold answers that this run corrects.
	outdated atomic.Bool

	// usedPass is set once it depends on a pass of the shared program.
	usedPass atomic.Bool

	// The worker's own.
	answered     *pass // the source of its answers so far
	hideProgress func()

	// What the client has been told, guarded by server.publishing.
	published, failure []protocol.Diagnostic
	idle               bool
}

// start begins a run with the document's present text and settings, and cancels the last. s.mu is held.
func (s *server) start(d *document, pause time.Duration) {
	r := &run{
		doc: d, version: d.version, text: d.text, settings: d.settings,
		scope: d.scope, pause: pause, typed: s.typed,
		first:  d.current == nil,
		wanted: newEvent(), reached: [stages]*event{newEvent(), newEvent(), newEvent()},
	}
	r.ctx, r.cancel = context.WithCancel(d.ctx)
	if last := d.current; last != nil {
		r.outdated.Store(last.outdated.Load() || last.sameText(r))
		r.edited = !last.sameText(r) || last.edited && !last.reached[analyzed].fired()
		last.next.Store(r)
		last.cancel()
	}
	d.current = r
	select {
	case d.wake <- struct{}{}:
	default:
	}
}

func (r *run) sameText(other *run) bool { return r.version == other.version && r.text == other.text }

// publish makes a view the one that requests see.
func (r *run) publish(v view, reached stage) {
	r.view.Store(&v)
	for _, e := range r.reached[:reached+1] {
		e.fire()
	}
}

// sleep reports whether the run is still current after a pause.
func (r *run) sleep(pause time.Duration, hurry <-chan struct{}) bool {
	if pause > 0 {
		select {
		case <-time.After(pause):
		case <-hurry:
		case <-r.ctx.Done():
		}
	}
	return r.ctx.Err() == nil
}

func (s *server) currentRuns() map[string]*run {
	s.mu.Lock()
	defer s.mu.Unlock()
	runs := make(map[string]*run, len(s.documents))
	for path, d := range s.documents {
		runs[path] = d.current
	}
	return runs
}

// runOf returns a document's run as it was when the request arrived.
func (s *server) runOf(ctx context.Context, u uri.URI) (*run, error) {
	if r := ctx.Value(runsKey{}).(map[string]*run)[s.names.Path(u)]; r != nil {
		return r, nil
	}
	return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s is not open", u)
}

// await returns the view of a document at a stage, for the text that the request is about.
// With neither a view nor an error there is nothing to say: the file cannot be read, or the wait was too long.
func (s *server) await(ctx context.Context, u uri.URI, want stage) (*view, error) {
	r, err := s.runOf(ctx, u)
	if err != nil {
		return nil, err
	}
	limit, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if want >= analyzed {
		s.awaitSettings(limit)
	}
	for {
		r.wanted.fire()
		select {
		case <-r.reached[want].done:
		case <-r.ctx.Done():
		case <-limit.Done():
			r.outdated.Store(true)
		}
		switch next := r.next.Load(); {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case next != nil && next.sameText(r):
			r = next
		case r.ctx.Err() != nil && !r.reached[want].fired():
			return nil, protocol.ErrContentModified
		default:
			v := r.view.Load()
			if v == nil || v.file == nil || want == analyzed && v.result == nil {
				return nil, nil
			}
			return v, nil
		}
	}
}

// event happens once.
type event struct {
	once sync.Once
	done chan struct{}
}

func newEvent() *event { return &event{done: make(chan struct{})} }

func (e *event) fire() { e.once.Do(func() { close(e.done) }) }

func (e *event) fired() bool {
	select {
	case <-e.done:
		return true
	default:
		return false
	}
}
