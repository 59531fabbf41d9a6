package lsp

import (
	"slices"

	"shlin/prolog/project"
)

// maxSmallClauses is the size up to which a program is analysed from nothing while a request waits.
const maxSmallClauses = 5000

// extent is what scheduling needs to know of a program's files. Taking it is a
// pass over them, so it lasts through the edits that change no load directive.
type extent struct {
	clauses int
	// needs holds for each member the clauses of its module and of all that it loads.
	needs map[string]int
	// modules holds the files that declare a module, or none if two of them declare the same.
	modules map[string]bool
	// watched is set once the files are watched. It is guarded by server.mu.
	watched bool
}

func extentOf(p *project.Program, members []string) *extent {
	e := &extent{needs: map[string]int{}, modules: map[string]bool{}}
	declarers, clash := map[string]*project.File{}, false
	for _, f := range p.Files {
		e.clauses += len(f.Clauses)
		if f.IsModule {
			clash = clash || declarers[f.Module] != nil
			declarers[f.Module], e.modules[f.Path] = f, true
		}
	}
	if clash {
		e.modules = nil
	}
	for _, path := range members {
		if f := p.File(path); f != nil && declarers[f.Module] != nil {
			e.needs[path] = clausesUnder(p, declarers[f.Module], map[*project.File]bool{})
		}
	}
	return e
}

func clausesUnder(p *project.Program, f *project.File, seen map[*project.File]bool) int {
	if f == nil || seen[f] {
		return 0
	}
	seen[f] = true
	clauses := len(f.Clauses)
	for _, link := range f.Links {
		if link.Path != "" {
			clauses += clausesUnder(p, p.File(link.Path), seen)
		}
	}
	return clauses
}

// favoursPreview reports whether a member's own part of a large program is so small
// that a second analysis, of that part alone, is worth its memory.
func (e *extent) favoursPreview(path string) bool {
	const share = 4
	own, known := e.needs[path]
	return known && e.clauses > maxSmallClauses && own <= e.clauses/share
}

// noteLoad records what a pass has read, which is nil if it could not be loaded.
func (s *server) noteLoad(pa *pass, loaded *project.Program) {
	s.mu.Lock()
	defer s.mu.Unlock()
	p := pa.program
	if pa.loading = false; p.current != pa || loaded == nil {
		return
	}
	before := p.last
	p.last = loaded
	for _, d := range s.documents {
		if f := loaded.File(d.path); f != nil && f.Text == d.text {
			s.noteLinks(d, f, before, loaded)
		}
	}
	if p.extent == nil || p.extentStale {
		p.extent, p.extentStale = extentOf(loaded, each(p.members, func(d *document) string { return d.path })), false
		s.regroup(nil)
	}
}

// noteLinks follows an edit that changed a document's load directives: other files may have gained or lost a loader.
// It looks once at each version, since two programs may read one text differently. s.mu is held.
func (s *server) noteLinks(d *document, f *project.File, before, now *project.Program) {
	if d.links.state == linksKnown {
		return
	}
	names := each(f.Links, func(l project.Link) string { return f.Text[l.Span.Start:l.Span.End] })
	same := d.links.state == linksUnread || d.links.state == linksEdited && slices.Equal(names, d.links.names)
	if d.links = (links{linksKnown, names}); same {
		return
	}
	for _, p := range s.allPrograms() {
		p.extentStale = p.extentStale || p.holds(d.path)
	}
	for _, other := range s.documents {
		if other != d && (now.File(other.path) != nil || slices.Contains(other.loaders, d.path) || before != nil && before.File(other.path) != nil) {
			s.doubt(other)
		}
	}
}

// links are the names of the files that a document loads, as they are written.
type links struct {
	state linksState
	names []string
}

type linksState uint8

const (
	linksUnread linksState = iota // the text is as it was opened, and has not been read
	linksKnown                    // names are those of the present text
	linksEdited                   // names are those of an earlier text
	linksLost                     // the text was edited before it was ever read
)

func (l *links) edited() {
	switch l.state {
	case linksUnread:
		l.state = linksLost
	case linksKnown:
		l.state = linksEdited
	}
}
