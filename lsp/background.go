package lsp

import (
	"path/filepath"
	"slices"

	"shlin/analysis"
	"shlin/prolog/project"
)

// widen replaces the answers from the near program with those from the
// document and all that loads it, where that is too much for a request to wait for.
func (w *worker) widen(r *run, near *project.Program) error {
	pause := progressPause
	if r.first {
		pause = 0 // nothing is cached yet
	}
	defer w.showProgress(r, "Analysing the callers of "+filepath.Base(w.doc.path), pause)()

	var shared session
	select {
	case shared = <-w.background:
	case <-r.ctx.Done():
		return nil
	}
	var intact session // stays nil after a panic
	defer func() { w.background <- intact }()
	if shared == nil {
		shared = w.newSession()
	}
	err := w.widenIn(shared, r, near)
	intact = shared
	return err
}

func (w *worker) widenIn(in session, r *run, near *project.Program) error {
	p, err := w.loadWide(r)
	if err != nil {
		return err
	}
	w.large = !w.isNear(p)
	same := slices.Equal(p.Files, near.Files)
	if same && !w.widened {
		return nil // and the foreground has checked it
	}
	if w.widened = w.large && !same; !w.widened {
		in = w.session // the next edit finds it warm
	}
	v := w.newView(r, p)
	if v.result, err = w.analyze(r, in, p); err != nil {
		return err
	}
	v.diagnostics = r.view.Load().diagnostics
	r.publish(v, checked)
	r.outdated.Store(true)
	w.refreshIfOutdated(r)
	return w.check(r, in, v, analysis.CheckText(p, v.file))
}

// loadWide takes a new snapshot, because edits of files outside the near program did not end the run.
func (w *worker) loadWide(r *run) (*project.Program, error) {
	w.mu.Lock()
	snapshot := r.scope.workspace.Snapshot()
	w.doc.loading = true
	w.mu.Unlock()
	if !w.knowsLoaders(r) {
		if err := w.findLoaders(r, snapshot); err != nil {
			return nil, err
		}
	}
	p, err := w.load(r, snapshot, w.loaders)
	if err != nil {
		return nil, err
	}
	w.watchProgram(p)
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.doc.current == r {
		w.doc.wide, w.doc.loading = p, false
	}
	return p, r.ctx.Err()
}
