package lsp

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"shlin/analysis/settings"
	"shlin/lsp/internal/watch"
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
		if filepath.Base(path) == settings.FileName {
			settingsChanged = true
		} else if s.matters(path) {
			// An open buffer hides its file.
			sourcesChanged = sourcesChanged || s.documents[path] == nil
			for _, sc := range s.scopes {
				sc.workspace.DiskChanged(path)
			}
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

// matters reports whether a path is a source, a folder that held some that were read,
// or a folder of the workspace. Restarting for less would starve a long analysis. s.mu is held.
func (s *server) matters(path string) bool {
	if isSource(path) && !isSkipped(filepath.Base(path)) {
		return true
	}
	below := path + string(filepath.Separator)
	holds := func(f *project.File) bool { return f.Path == path || strings.HasPrefix(f.Path, below) }
	if slices.ContainsFunc(s.allPrograms(), func(p *program) bool { return p.last != nil && slices.ContainsFunc(p.last.Files, holds) }) {
		return true
	}
	if isSkipped(filepath.Base(path)) || !slices.ContainsFunc(s.scopes, func(sc *scope) bool { return sc.covers(path) }) {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (s *server) startWatcher() *watch.Watcher {
	failed := func(err error) { s.log.Warn("changes on disk may be missed", zap.Error(err)) }
	w, err := watch.New()
	if err != nil {
		failed(err)
		return nil
	}
	if !s.spawn(func() { w.Run(s.ctx, s.diskChanged, failed) }) {
		w.Run(s.ctx, s.diskChanged, failed) // only closes it, as s.ctx has ended
	}
	return w
}

// watchOnce watches a program's files, unless that has been done since they last changed.
func (s *server) watchOnce(r *run, pa *pass, p *project.Program) {
	s.watchSurroundings(r)
	s.mu.Lock()
	e := pa.program.extent
	due := pa.program.current == pa && !e.watched
	if due {
		e.watched = true
	}
	s.mu.Unlock()
	if !due {
		return
	}
	for _, f := range p.Files {
		s.watcher().Add(filepath.Dir(f.Path))
	}
}

// watchSurroundings watches where a new loader or new settings may turn up.
func (s *server) watchSurroundings(r *run) {
	for _, folder := range r.scope.survey(r.doc.path).folders {
		s.watcher().Add(folder)
	}
	s.mu.Lock()
	settingsFile := r.doc.settingsFile
	s.mu.Unlock()
	if settingsFile != "" {
		s.watcher().Add(filepath.Dir(settingsFile))
	}
}
