package lsp

import (
	"errors"
	"path/filepath"

	"shlin/prolog/source"
)

// wholePass is that of the program which the document shares. s.mu is held.
func (w *worker) wholePass(r *run) *pass {
	r.usedPass.Store(true)
	return w.doc.program.pass()
}

// previewPass is that of the document by itself. s.mu is held.
func (w *worker) previewPass(*run) *pass {
	d := w.doc
	if d.preview == nil {
		d.preview = w.newProgram()
		d.preview.members, d.preview.paths = []*document{d}, []string{d.path}
	}
	if !d.preview.readsLike(d.identity) {
		d.preview.identity, d.preview.current, d.preview.extentStale = d.identity, nil, true
	}
	return d.preview.pass()
}

// loadView returns a pass, and the document as that pass reads it.
func (w *worker) loadView(r *run, choose func(*run) *pass) (*pass, view, error) {
	w.mu.Lock()
	var pa *pass
	if r.ctx.Err() == nil { // or else the pass would have a later text
		pa = choose(r)
	}
	w.mu.Unlock()
	if pa == nil {
		return nil, view{}, r.ctx.Err()
	}
	p, err := w.load(r.ctx, pa)
	switch {
	case err != nil:
		return nil, view{}, err
	case p.File(w.doc.path) == nil:
		return nil, view{}, errors.New("the program loads this file under another path")
	}
	return pa, w.newView(r, p), r.ctx.Err()
}

// sketch publishes the program and a stand-in for its analysis, and reports whether there is one.
func (w *worker) sketch(r *run, pa *pass, v view) bool {
	if pa.result.isKnown() {
		return false
	}
	r.publish(v, loaded)
	if v.result = pa.program.engine.sketch(r.ctx, v, pa.settings); v.result == nil {
		return false
	}
	r.publish(v, analyzed)
	w.startCheapDiagnostics(r, pa, v, w.findings)
	r.hideProgress()
	w.refreshIfOutdated(r)
	return true
}

// answer publishes the program, then the analysis, then the diagnostics.
// If the run has given answers already, they stay until there are better ones.
func (w *worker) answer(r *run, pa *pass, v view) (err error) {
	corrects := r.reached[analyzed].fired()
	if !corrects {
		r.publish(v, loaded)
	}
	cheap := w.startCheapDiagnostics(r, pa, v, w.findings)
	if v.result, err = w.analyze(r.ctx, pa, v.program); err != nil {
		return err
	}
	if r.answered = pa; corrects {
		v.diagnostics = r.view.Load().diagnostics
		r.outdated.Store(true)
	}
	r.publish(v, analyzed)
	r.hideProgress()
	w.refreshIfOutdated(r)
	if !corrects && !r.sleep(checkPause, nil) {
		return nil
	}
	if !corrects && !r.first {
		// An edit changes the hints of other clauses, but some clients ask again only for its lines.
		w.refresh(refreshHints)
	}
	return w.check(r, pa, v, cheap())
}

// check publishes all of a document's diagnostics.
func (w *worker) check(r *run, pa *pass, v view, cheap []source.Diagnostic) error {
	if err := r.ctx.Err(); err != nil {
		return err
	}
	isPreview := w.keepPreview(pa)
	// Without the loaders, the findings that rest on them would come and go.
	if !isPreview || !w.findings.whole {
		defer w.showProgress(r, "Checking "+filepath.Base(w.doc.path), progressPause)()
		found, err := pa.check(r.ctx, v)
		if err != nil {
			return err
		}
		w.findings = findings{text: v.file.Text, list: found, whole: !isPreview}
	}
	v.diagnostics = w.findings.join(v, cheap)
	r.publish(v, checked)
	w.publishDiagnostics(r, v.program, v.diagnostics, checked)
	return nil
}

// keepPreview reports whether a pass that has answered is the preview's. If not, it frees the preview.
func (w *worker) keepPreview(pa *pass) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if pa.program != w.doc.preview {
		w.doc.preview = nil
	}
	return w.doc.preview != nil
}
