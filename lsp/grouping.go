package lsp

import (
	"cmp"
	"maps"
	"slices"
)

// placement says how well it is known which files load a document, and so which program it is part of.
type placement uint8

const (
	unplaced placement = iota // they have not been looked for
	placed                    // they are known. The document's own edits cannot change them
	doubted                   // they were known, but another file has changed
)

// place looks for the files that load the document, and has it join their program.
func (w *worker) place(r *run) error {
	w.mu.Lock()
	snapshot := r.scope.workspace.Snapshot()
	w.mu.Unlock()
	tops, loaders, err := snapshot.Tops(r.ctx, w.doc.path)
	if err != nil {
		return err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if err := r.ctx.Err(); err != nil {
		return err
	}
	w.doc.tops, w.doc.loaders, w.doc.placement = tops, loaders, placed
	w.regroup(w.doc)
	return nil
}

// doubt has a document look again for the files that load it. s.mu is held.
func (s *server) doubt(d *document) {
	if d.placement == placed {
		d.placement = doubted
	}
	s.start(d, otherFilePause)
}

// regroup gives each placed document its program, and restarts those whose
// program has changed, but for one that is about to ask for it. s.mu is held.
func (s *server) regroup(asking *document) {
	documents := slices.DeleteFunc(slices.Collect(maps.Values(s.documents)), func(d *document) bool { return d.placement == unplaced })
	// The widest programs come first, as they may take in the documents of others.
	slices.SortFunc(documents, func(a, b *document) int {
		return cmp.Or(cmp.Compare(len(b.tops), len(a.tops)), cmp.Compare(a.path, b.path))
	})
	var programs []*program
	members := map[*program][]*document{}
	for _, d := range documents {
		i := slices.IndexFunc(programs, func(p *program) bool { return p.admits(d, members[p]) })
		if i < 0 {
			i, programs = len(programs), append(programs, s.programFor(d, documents, programs))
		}
		members[programs[i]] = append(members[programs[i]], d)
	}
	s.programs = programs
	for _, p := range programs {
		p.setMembers(members[p])
		for _, d := range p.members {
			moved := d.program != p
			if d.program = p; d != asking && (moved || p.current == nil && d.current.usedPass.Load()) {
				s.start(d, otherFilePause)
			}
		}
	}
}

// admits reports whether a document can share a program's analysis. It can if both have the same tops.
// To save a second large analysis a module is also let into a wider program, where its names are still its own.
func (p *program) admits(d *document, members []*document) bool {
	if slices.ContainsFunc(members, func(m *document) bool { return m.realPath == d.realPath }) {
		return false // one file, open under two names
	}
	if p.equal(d.identity) {
		return true
	}
	outside := func(top string) bool { return !slices.Contains(p.tops, top) }
	return p.readiness() >= cold && p.extent.modules[d.path] && p.readsLike(d.identity) && !slices.ContainsFunc(d.tops, outside)
}

// programFor returns a program that is not taken yet, with a document's identity. Where it can it
// takes over one that nobody else needs, whose session has seen much the same text. s.mu is held.
func (s *server) programFor(d *document, documents []*document, taken []*program) *program {
	free := func(p *program) bool { return p != nil && !slices.Contains(taken, p) }
	for _, p := range s.programs {
		if free(p) && p.equal(d.identity) {
			return p
		}
	}
	p := d.program
	switch {
	case free(p) && !slices.ContainsFunc(documents, func(other *document) bool { return p.equal(other.identity) }):
	case d.preview != nil && len(d.loaders) == 0:
		p, d.preview = d.preview, nil
	default:
		p = s.newProgram()
	}
	if !p.readsLike(d.identity) {
		p.current, p.extentStale = nil, true
	}
	p.identity = d.identity
	return p
}

// setMembers ends the current pass, unless it has all that the members ask for. s.mu is held.
func (p *program) setMembers(members []*document) {
	var paths []string
	for _, d := range members {
		paths = append(append(paths, d.path), d.loaders...)
	}
	slices.Sort(paths)
	if paths = slices.Compact(paths); !slices.Equal(paths, p.paths) {
		p.current, p.extentStale = nil, true
	}
	if !slices.Equal(members, p.members) && p.last != nil && !p.extentStale {
		p.extent = extentOf(p.last, each(members, func(d *document) string { return d.path }))
	}
	p.members, p.paths = members, paths
}

// allPrograms includes the previews. s.mu is held.
func (s *server) allPrograms() []*program {
	all := slices.Clone(s.programs)
	for _, d := range s.documents {
		if d.preview != nil {
			all = append(all, d.preview)
		}
	}
	return all
}
