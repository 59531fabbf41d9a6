package lsp

import (
	"fmt"
	"path/filepath"
	"slices"

	"shlin/analysis"
)

// worker carries out the runs of one document, so that no document waits for another program.
type worker struct {
	*server
	doc      *document
	findings findings
	text     analysis.TextSession
}

// state is what a worker does next in a run.
//
//	searching ──► answering ─────────┬──► idle
//	    ▲             │  └─────────┐ │
//	    │             ▼            ▼ │
//	    └──────── previewing ──► widening
type state uint8

const (
	searching  state = iota // find the files that load the document, and join their program
	answering               // answer from that program, with a sketch if it would keep the user waiting
	previewing              // answer from the document and what it loads, alone
	widening                // once the user pauses, catch up with the whole program
	idle                    // wait for the next change
)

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
			w.spawn(func() { w.recheckDisk(r) })
		}
		last = r
	}
}

func (w *worker) execute(r *run) {
	defer func() {
		if fault := recover(); fault != nil {
			w.logPanic(fault)
			w.giveUp(r, fmt.Errorf("internal error: %v", fault))
		}
		w.sendStatus(r, false)
	}()
	r.hideProgress = w.showProgress(r, "Analysing "+filepath.Base(w.doc.path), progressPause)
	defer r.hideProgress()
	steps := [...]func(*run) (state, error){searching: w.search, answering: w.answerWhole, previewing: w.preview, widening: w.widen}
	for next := w.firstState(r); next != idle; {
		var err error
		if next, err = steps[next](r); err != nil {
			w.giveUp(r, err)
			return
		}
	}
}

// firstState puts off a search that may take long: that of a large workspace, unless one has been there before.
func (w *worker) firstState(r *run) state {
	w.mu.Lock()
	placement := w.doc.placement
	familiar := slices.ContainsFunc(w.programs, func(p *program) bool { return p.scope == r.scope && p.holds(w.doc.path) })
	w.mu.Unlock()
	switch {
	case placement == placed:
		return answering
	case placement == unplaced && familiar, r.scope.survey(w.doc.path).small:
		return searching
	case placement == doubted:
		return answering
	}
	return previewing
}

func (w *worker) search(r *run) (state, error) { return answering, w.place(r) }

func (w *worker) answerWhole(r *run) (state, error) {
	if w.standing().wantsPreview() {
		return previewing, nil
	}
	pa, v, err := w.loadView(r, w.wholePass)
	if err != nil {
		// The fault may be another file's, such as a loader that has gone.
		return previewing, r.ctx.Err()
	}
	now := w.standing()
	switch {
	case now.wantsPreview():
		return previewing, nil
	case (r.edited || now.readiness == cold) && w.sketch(r, pa, v):
		return widening, nil
	}
	if err := w.answer(r, pa, v); err != nil || now.placement == placed {
		return idle, err
	}
	return widening, nil
}

func (w *worker) preview(r *run) (state, error) {
	pa, v, err := w.loadView(r, w.previewPass)
	if err != nil {
		return idle, err
	}
	w.mu.Lock()
	tooLarge := w.doc.placement == unplaced && pa.program.readiness() != small
	w.mu.Unlock()
	if tooLarge {
		return searching, nil // which takes less time than an analysis that is thrown away
	}
	return widening, w.answer(r, pa, v)
}

func (w *worker) widen(r *run) (state, error) {
	if !r.sleep(backgroundPause, nil) {
		return idle, nil
	}
	pause := progressPause
	if r.first {
		pause = 0 // nothing is cached yet
	}
	defer w.showProgress(r, "Analysing the callers of "+filepath.Base(w.doc.path), pause)()
	if w.standing().placement != placed {
		if err := w.place(r); err != nil {
			return idle, err
		}
	}
	pa, v, err := w.loadView(r, w.wholePass)
	if err != nil && r.answered == nil {
		return previewing, r.ctx.Err() // a sketch is no last word
	}
	if err != nil || pa == r.answered {
		return idle, nil // the answers so far stand
	}
	if w.standing().readiness == cold {
		select {
		case w.background <- struct{}{}:
			defer func() { <-w.background }()
		case <-r.ctx.Done():
			return idle, nil
		}
	}
	return idle, w.answer(r, pa, v)
}

// standing is how a document stands to its program at one moment.
type standing struct {
	placement      placement
	readiness      readiness
	favoursPreview bool
}

func (s standing) wantsPreview() bool { return s.favoursPreview && s.readiness == cold }

func (w *worker) standing() standing {
	w.mu.Lock()
	defer w.mu.Unlock()
	now := standing{placement: w.doc.placement}
	if p := w.doc.program; p != nil && p.extent != nil {
		now.readiness, now.favoursPreview = p.readiness(), p.extent.favoursPreview(w.doc.path)
	}
	return now
}

// giveUp ends a run that failed, with the reason as a diagnostic.
func (w *worker) giveUp(r *run, err error) {
	if r.ctx.Err() != nil {
		return
	}
	r.publish(orZero(r.view.Load()), checked)
	w.refreshIfOutdated(r)
	w.publishFailure(r, err)
}
