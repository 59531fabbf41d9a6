package lsp

import (
	"context"
	"fmt"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// ask makes a request of the client, whose answer is of no use if it is late.
// It must not wait on the read loop, which reads the answer.
func (s *server) ask(request func(context.Context) error) {
	s.spawn(func() {
		ctx, cancel := context.WithTimeout(s.ctx, patience)
		defer cancel()
		s.sent(request(ctx))
	})
}

// refreshKind is a set of answers that a client can be told to ask for again.
type refreshKind uint32

const (
	refreshHints refreshKind = 1 << iota
	refreshLenses
	refreshTokens
	refreshAll = refreshHints | refreshLenses | refreshTokens
)

// refreshPause joins the refreshes of documents that change together, as each makes the client ask about all.
const refreshPause = 10 * time.Millisecond

func (s *server) refresh(kinds refreshKind) {
	if kinds &= s.can.refresh; kinds == 0 || s.refreshes.Or(uint32(kinds)) != 0 {
		return
	}
	s.spawn(func() {
		time.Sleep(refreshPause)
		due := refreshKind(s.refreshes.Swap(0))
		for kind, request := range map[refreshKind]func(context.Context) error{
			refreshHints:  s.client.InlayHintRefresh,
			refreshLenses: s.client.CodeLensRefresh,
			refreshTokens: s.client.SemanticTokensRefresh,
		} {
			if due&kind != 0 {
				s.ask(request)
			}
		}
	})
}

func (s *server) refreshIfOutdated(r *run) {
	if r.outdated.Swap(false) {
		s.refresh(refreshAll)
	}
}

// progressPause keeps quick work from flashing in the editor.
const progressPause = 300 * time.Millisecond

// showProgress shows a title from the end of the pause until done is called.
func (s *server) showProgress(r *run, title string, pause time.Duration) (done func()) {
	ended := newEvent()
	show := func() {
		s.spawn(func() {
			s.sendStatus(r, true)
			if s.can.progress {
				s.sent(s.progressUntil(ended, title))
			}
		})
	}
	if pause == 0 {
		show()
		return ended.fire
	}
	timer := time.AfterFunc(pause, show)
	return func() {
		timer.Stop()
		ended.fire()
	}
}

func (s *server) progressUntil(ended *event, title string) error {
	token := protocol.String(fmt.Sprint("shlin-", s.progressCount.Add(1)))
	ctx, cancel := context.WithTimeout(s.ctx, patience)
	defer cancel()
	if err := s.client.WorkDoneProgressCreate(ctx, &protocol.WorkDoneProgressCreateParams{Token: token}); err != nil {
		return err
	}
	send := func(value any) error {
		return s.client.Progress(s.ctx, &protocol.ProgressParams{Token: token, Value: toJSON(value)})
	}
	if err := send(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: inert(title)}); err != nil {
		return err
	}
	<-ended.done
	return send(&protocol.WorkDoneProgressEnd{Kind: "end"})
}

type status struct {
	URI           uri.URI `json:"uri"`
	Version       int32   `json:"version"`
	Configuration string  `json:"configuration"`
	Busy          bool    `json:"busy"`
}

// sendStatus says that a run takes long, or that it is over.
func (s *server) sendStatus(r *run, busy bool) {
	if !s.can.status {
		return
	}
	s.publishing.Lock()
	defer s.publishing.Unlock()
	if r.ctx.Err() == nil && !r.idle {
		r.idle = !busy
		s.sent(s.conn.Notify(s.ctx, "shlin/status", status{r.doc.uri, r.version, r.settings.Summary(), busy}))
	}
}
