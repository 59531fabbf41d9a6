package lsp

// shareText makes a document's text stand for its file, and restarts the documents whose
// programs have read another text there, but for one that the caller starts. s.mu is held.
func (s *server) shareText(d, except *document) {
	for _, path := range s.pathsOf(d) {
		if path != d.path {
			s.names.Redirect(path, d.uri) // places and edits are those of the buffer
		}
		for _, sc := range s.scopes {
			sc.workspace.SetBuffer(path, d.text)
		}
		for _, p := range s.allPrograms() {
			if p.mayRead(path) && !p.hasRead(path, d.text) {
				s.endPass(p, except)
			}
		}
	}
}

// hasRead reports whether the current pass has this text for a file. s.mu is held.
func (p *program) hasRead(path, text string) bool {
	return p.current != nil && !p.current.loading && p.holds(path) && p.last.File(path).Text == text
}

// withdrawText goes back to the file of a document that was closed. s.mu is held.
func (s *server) withdrawText(d *document) {
	for _, path := range s.pathsOf(d) {
		if path != d.path {
			s.names.Redirect(path, "")
		}
		for _, sc := range s.scopes {
			sc.workspace.CloseBuffer(path)
		}
	}
	for _, other := range s.documents {
		if other.realPath == d.realPath {
			s.shareText(other, nil)
		}
	}
}

// endPass follows a change to what a program reads. Its members start again, and
// give way to the document that is being typed in, which its caller starts. s.mu is held.
func (s *server) endPass(p *program, edited *document) {
	p.current = nil
	for _, d := range p.members {
		if d != edited {
			s.start(d, otherFilePause)
		}
	}
}

// doubtAll follows a change after which any file may load any other. s.mu is held.
func (s *server) doubtAll(except *document) {
	s.typed = keystroke{}
	for _, p := range s.allPrograms() {
		p.current, p.extentStale = nil, true
	}
	for _, d := range s.documents {
		if d != except {
			s.doubt(d)
		}
	}
}
