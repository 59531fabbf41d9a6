package lsp

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"shlin/analysis/settings"
	"shlin/prolog/project"
)

var extensions = []string{"pl", "pro", "prolog", "plt"}

func isSource(path string) bool {
	return slices.Contains(extensions, strings.TrimPrefix(strings.ToLower(filepath.Ext(path)), "."))
}

func isSkipped(name string) bool { return strings.HasPrefix(name, ".") || name == "node_modules" }

func (s *server) DidChangeWatchedFiles(_ context.Context, params *protocol.DidChangeWatchedFilesParams) error {
	var paths []string
	for _, change := range params.Changes {
		paths = append(paths, s.names.Path(change.URI))
	}
	s.diskChanged(paths)
	return nil
}

func (s *server) diskChanged(paths []string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	var settingsChanged, sourcesChanged bool
	for _, path := range paths {
		if settings.IsFileName(filepath.Base(path)) {
			settingsChanged = true
		} else if !s.isOpen(path) && s.matters(path) { // an open buffer hides its file
			sourcesChanged = true
			for _, sc := range s.scopes {
				sc.workspace.DiskChanged(path)
				for _, spelling := range s.spellings[path] {
					sc.workspace.DiskChanged(spelling)
				}
			}
			// A folder that came or went may have held settings.
			settingsChanged = settingsChanged || !isSource(path)
		}
	}
	if settingsChanged {
		s.reconfigure()
	}
	if sourcesChanged {
		for _, sc := range s.scopes {
			sc.forgetSurvey()
		}
		s.doubtAll(nil) // any file may have begun to load any other
	}
}

// isOpen needs s.mu.
func (s *server) isOpen(path string) bool {
	for _, d := range s.documents {
		if d.path == path || d.realPath == path {
			return true
		}
	}
	return false
}

// matters reports whether a path is a source, one that was read or looked for, a folder above
// such a one, or a folder of the workspace. Restarting for less would starve a long analysis. s.mu is held.
func (s *server) matters(path string) bool {
	if isSource(path) && !isSkipped(filepath.Base(path)) {
		return true
	}
	below := path + string(filepath.Separator)
	holds := func(other string) bool { return other == path || strings.HasPrefix(other, below) }
	for target, paths := range s.spellings {
		if holds(target) || slices.ContainsFunc(paths, holds) {
			return true
		}
	}
	for missing := range s.sought {
		if holds(missing) {
			return true
		}
	}
	if isSkipped(filepath.Base(path)) || !slices.ContainsFunc(s.scopes, func(sc *scope) bool { return sc.covers(path) }) {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// recheckDisk makes up for a watch that is missing or deaf, as on a network drive. It
// waits for a pause in the typing, so that no keystroke pays for a look at every file.
func (w *worker) recheckDisk(r *run) {
	pa := r.answered
	if !r.edited || pa == nil || !r.sleep(diskPause, nil) {
		return
	}
	known, err := w.load(r.ctx, pa)
	if err != nil {
		return
	}
	now, err := pa.snapshot.Load(r.ctx, pa.paths...)
	same := func(a, b *project.File) bool { return a.Path == b.Path && a.Text == b.Text }
	if r.ctx.Err() != nil || err == nil && slices.EqualFunc(known.Files, now.Files, same) {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	r.scope.workspace.DiskChanged(w.doc.path)
	w.doubtAll(nil)
}
