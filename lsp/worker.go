package lsp

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"shlin/analysis"
	"shlin/analysis/settings"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// session is an *analysis.Session, or in tests one that stalls or panics.
type session interface {
	Analyze(context.Context, *project.Program, settings.Settings) (*analysis.Result, error)
	Check(context.Context, *project.Program, settings.Settings) ([]source.Diagnostic, error)
}

// A document is analysed together with the files that load it. Beyond these
// counts it is first analysed without them, and they follow in the background.
const (
	maxNearLoaders = 16
	maxNearClauses = 5000
)

// worker carries out the runs of one document, so that no document waits for another.
type worker struct {
	*server
	doc     *document
	session session

	loaders   []string
	loadersAt int  // one more than the outsideChanges for which loaders is right
	large     bool // with its loaders it was too much for the foreground
	widened   bool // its last answers came from the background
	findings  findings

	goodEntries []string
	badEntries  string // the last complaint about them
}

func (w *worker) work() {
	var last *run
	for {
		select {
		case <-w.doc.ctx.Done():
			return
		case <-w.doc.wake:
		}
		w.mu.Lock()
		r := w.doc.current
		w.mu.Unlock()
		if r != last && r.sleep(r.pause, r.wanted.done) {
			w.execute(r)
		}
		last = r
	}
}

func (w *worker) execute(r *run) {
	defer func() {
		if fault := recover(); fault != nil {
			w.logPanic(fault)
			w.session = nil
			w.giveUp(r, fmt.Errorf("internal error: %v", fault))
		}
		w.sendStatus(r, false)
	}()
	if w.session == nil {
		w.session = w.newSession()
	}
	if err := w.foreground(r); err != nil {
		w.giveUp(r, err)
	}
}

// foreground publishes the program, then the analysis, then the diagnostics.
func (w *worker) foreground(r *run) error {
	done := w.showProgress(r, "Analysing "+filepath.Base(w.doc.path), progressPause)
	defer done()
	if !w.knowsLoaders(r) && r.scope.survey(w.doc.path).small {
		if err := w.findLoaders(r, r.snapshot); err != nil {
			return err
		}
	}
	p, whole, err := w.loadNear(r)
	if err != nil {
		return err
	}
	w.noteProgram(r, p, whole)
	v := w.newView(r, p)
	r.publish(v, loaded)
	cheap := w.startCheapDiagnostics(r, v, w.findings)

	if v.result, err = w.analyze(r, w.session, p); err != nil {
		return err
	}
	r.publish(v, analyzed)
	done()
	w.refreshIfOutdated(r)
	if !r.sleep(checkPause, nil) {
		return nil
	}
	if !r.first {
		// An edit changes the hints of other clauses, but some clients ask again only for its lines.
		w.refresh(refreshHints)
	}
	if w.widened = w.widened && !whole; w.widened {
		// Checking without the loaders would make their findings come and go.
		v.diagnostics = w.findings.join(v, cheap())
		r.publish(v, checked)
	} else if err := w.check(r, w.session, v, cheap()); err != nil {
		return err
	}
	if whole && w.knowsLoaders(r) || !r.sleep(backgroundPause, nil) {
		return nil
	}
	return w.widen(r, p)
}

// loadNear loads the document with its known loaders, or without if that is too much to wait for.
func (w *worker) loadNear(r *run) (p *project.Program, whole bool, err error) {
	if n := len(w.loaders); n > 0 && n <= maxNearLoaders && !w.large {
		// An error here may be a loader that has gone.
		if p, err = w.load(r, r.snapshot, w.loaders); err == nil && w.isNear(p) {
			return p, true, nil
		}
	}
	p, err = w.load(r, r.snapshot, nil)
	return p, len(w.loaders) == 0, err
}

func (w *worker) load(r *run, from *project.Snapshot, loaders []string) (*project.Program, error) {
	p, err := from.Load(r.ctx, append([]string{w.doc.path}, loaders...)...)
	if err == nil && p.File(w.doc.path) == nil {
		return nil, errors.New("the program loads this file under another path")
	}
	return p, err
}

func (w *worker) isNear(p *project.Program) bool {
	clauses := 0
	for _, f := range p.Files {
		clauses += len(f.Clauses)
	}
	return len(w.loaders) <= maxNearLoaders && clauses <= maxNearClauses
}

// knowsLoaders holds across the document's own edits, which cannot change who loads it.
func (w *worker) knowsLoaders(r *run) bool { return w.loadersAt == r.outsideChanges+1 }

func (w *worker) findLoaders(r *run, in *project.Snapshot) error {
	loaders, err := in.Loaders(r.ctx, w.doc.path)
	if err == nil {
		w.loaders, w.loadersAt = loaders, r.outsideChanges+1
	}
	return err
}

// noteProgram records what the document depends on, and restarts the open files that it has begun to load.
func (w *worker) noteProgram(r *run, p *project.Program, whole bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	d := w.doc
	if d.current != r {
		return
	}
	for _, other := range w.documents {
		if other != d && !other.loading && p.File(other.path) != nil && !d.reads(other.path) && !other.reads(d.path) {
			w.restart(other)
		}
	}
	d.near, d.loading = p, false
	if whole {
		d.wide = nil
	}
}

// analyze falls back on the last good entries if those in the settings are refused.
func (w *worker) analyze(r *run, in session, p *project.Program) (*analysis.Result, error) {
	result, err := in.Analyze(r.ctx, p, r.settings)
	switch {
	case err == nil:
		w.goodEntries, w.badEntries = r.settings.Entries, ""
		return result, nil
	case r.ctx.Err() != nil || len(r.settings.Entries) == 0:
		return nil, err
	}
	if err.Error() != w.badEntries {
		w.badEntries = err.Error()
		w.warn(fmt.Sprintf("%s: %v. %s", filepath.Base(w.doc.path), err, keptAdvice))
	}
	if result, err = in.Analyze(r.ctx, p, w.usable(r.settings)); err != nil && r.ctx.Err() == nil {
		w.goodEntries = nil
		return in.Analyze(r.ctx, p, w.usable(r.settings))
	}
	return result, err
}

func (w *worker) usable(s settings.Settings) settings.Settings {
	s.Entries = w.goodEntries
	return s
}

// giveUp ends a run that failed, with the reason as a diagnostic.
func (w *worker) giveUp(r *run, err error) {
	if r.ctx.Err() != nil {
		return
	}
	w.mu.Lock()
	if w.doc.current == r {
		w.doc.loading = false
	}
	w.mu.Unlock()
	r.publish(orZero(r.view.Load()), checked)
	w.refreshIfOutdated(r)
	w.publishFailure(r, err)
}
