package lsp

import (
	"path/filepath"
	"slices"

	"go.uber.org/zap"

	"shlin/analysis/settings"
	"shlin/lsp/internal/watch"
	"shlin/prolog/project"
)

func (s *server) startWatcher() *watch.Watcher {
	failed := func(err error) { s.log.Warn("changes on disk may be missed", zap.Error(err)) }
	w, err := watch.New(settings.IsFileName)
	if err != nil {
		failed(err)
		return nil
	}
	if !s.spawn(func() { w.Run(s.ctx, s.diskChanged, failed) }) {
		w.Run(s.ctx, s.diskChanged, failed) // only closes it, as s.ctx has ended
	}
	return w
}

// watchOnce watches what a program rests on, unless that has been done since its set of files last changed.
func (s *server) watchOnce(pa *pass, loaded *project.Program) {
	s.mu.Lock()
	p := pa.program
	due := p.current == pa && !p.extent.watched
	if due {
		p.extent.watched = true
	}
	scope, members := p.scope, p.members
	s.mu.Unlock()
	if !due {
		return
	}
	s.watchFiles(loaded)
	// A new loader or new settings may turn up around any member.
	for _, d := range members {
		for _, folder := range scope.survey(d.path).folders {
			s.watcher().Add(folder)
		}
	}
}

// watchFiles watches a program's files, what their links lead to, and the places of those that are missing.
func (s *server) watchFiles(p *project.Program) {
	found, sought := spellings{}, []string(nil)
	for _, f := range p.Files {
		target := realPath(f.Path)
		found[target] = append(found[target], f.Path)
		s.watcher().Add(filepath.Dir(f.Path))
		s.watcher().Add(filepath.Dir(target))
		for _, link := range f.Links {
			sought = append(sought, link.Sought()...)
		}
	}
	slices.Sort(sought)
	sought = slices.Compact(sought)
	for _, path := range sought {
		s.watcher().Add(filepath.Dir(path))
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, path := range sought {
		s.sought[path] = true
	}
	s.learnSpellings(found)
}
