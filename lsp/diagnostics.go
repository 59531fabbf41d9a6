package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"shlin/analysis"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// startCheapDiagnostics publishes the diagnostics that need no analysis, however
// long that takes. The function that it returns waits for them.
func (w *worker) startCheapDiagnostics(r *run, pa *pass, v view, earlier findings) func() []source.Diagnostic {
	done := make(chan []source.Diagnostic, 1)
	w.spawn(func() {
		defer close(done)
		if !r.sleep(syntaxPause, nil) {
			return
		}
		w.watchOnce(pa, v.program)
		cheap := w.text.Check(v.program, v.file)
		w.publishDiagnostics(r, v.program, earlier.join(v, cheap), loaded)
		done <- cheap
	})
	return func() []source.Diagnostic {
		select {
		case cheap := <-done:
			return cheap
		case <-r.ctx.Done():
			return nil
		}
	}
}

// findings are the diagnostics that the analysis last made of a text. They
// stand in until it is done with a newer one, so that they do not blink at each key.
type findings struct {
	text  string
	list  []source.Diagnostic
	whole bool // they are not those of a preview
}

// join returns the cheap diagnostics and the findings, as the user wants to see them.
func (f findings) join(v view, cheap []source.Diagnostic) []source.Diagnostic {
	type identity struct {
		place         source.Place
		code, message string
	}
	seen := map[identity]bool{}
	all := slices.DeleteFunc(slices.Concat(cheap, f.movedTo(v.file.Text)), func(d source.Diagnostic) bool {
		id := identity{d.Place, d.Code, d.Message}
		repeated := seen[id]
		seen[id] = true
		return repeated
	})
	return analysis.Filter(v.file, all, v.settings)
}

// movedTo returns the findings that an edit left untouched, at their new places.
func (f findings) movedTo(text string) []source.Diagnostic {
	if len(f.list) == 0 || text == f.text {
		return f.list
	}
	prefix, suffix := sharedEnds(f.text, text)
	var moved []source.Diagnostic
	for _, d := range f.list {
		if d.Place.Start >= len(f.text)-suffix {
			d.Place.Start += len(text) - len(f.text)
			d.Place.End += len(text) - len(f.text)
		} else if d.Place.End > prefix {
			continue
		}
		d.Related, d.Fixes = nil, nil // their places may be anywhere
		moved = append(moved, d)
	}
	return moved
}

// maxDiagnostics keeps a file that is not Prolog from swamping the editor.
const maxDiagnostics = 1000

var severities = map[source.Severity]protocol.DiagnosticSeverity{
	source.Error:   protocol.DiagnosticSeverityError,
	source.Warning: protocol.DiagnosticSeverityWarning,
	source.Info:    protocol.DiagnosticSeverityInformation,
	source.Hint:    protocol.DiagnosticSeverityHint,
}

func (l *locator) diagnostics(all []source.Diagnostic) []protocol.Diagnostic {
	if len(all) > maxDiagnostics {
		all = slices.Clone(all)
		slices.SortStableFunc(all, func(a, b source.Diagnostic) int { return int(severities[a.Severity]) - int(severities[b.Severity]) })
		all = all[:maxDiagnostics]
	}
	return each(all, l.diagnostic)
}

func (l *locator) diagnostic(d source.Diagnostic) protocol.Diagnostic {
	converted := protocol.Diagnostic{
		Range:    l.rangeOf(d.Place),
		Severity: severities[d.Severity],
		Code:     protocol.String(d.Code),
		Source:   protocol.NewOptional("shlin"),
		Message:  protocol.String(source.Printable(d.Message)),
	}
	if (d.Code == "unused" || d.Code == "unentered") && l.server.can.fadedTag {
		converted.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	if !l.server.can.relatedInformation {
		return converted
	}
	for _, step := range d.Related {
		converted.RelatedInformation = append(converted.RelatedInformation,
			protocol.DiagnosticRelatedInformation{Location: l.location(step.Place), Message: source.Printable(step.Text)})
	}
	return converted
}

// publishDiagnostics sends those of a stage. The early ones never replace others, which may be fuller.
func (s *server) publishDiagnostics(r *run, p *project.Program, all []source.Diagnostic, of stage) {
	clauseOpen := r.typed.leavesClauseOpen(p)
	s.publishing.Lock()
	defer s.publishing.Unlock()
	if r.ctx.Err() == nil && (of == checked || r.published == nil) {
		r.published = s.locator(p).diagnostics(r.doc.steady(all, clauseOpen))
		s.sendDiagnostics(r)
	}
}

// publishFailure adds the reason why a run got no further to what it has found. It stays, whatever the run finds later.
func (s *server) publishFailure(r *run, err error) {
	s.publishing.Lock()
	defer s.publishing.Unlock()
	if r.ctx.Err() == nil {
		r.failure = []protocol.Diagnostic{{
			Severity: protocol.DiagnosticSeverityError,
			Code:     protocol.String(project.CodeLoad),
			Source:   protocol.NewOptional("shlin"),
			Message:  protocol.String(source.Printable("not analysed: " + err.Error())),
		}}
		s.sendDiagnostics(r)
	}
}

func (s *server) sendDiagnostics(r *run) {
	s.sent(s.client.PublishDiagnostics(s.ctx, &protocol.PublishDiagnosticsParams{
		URI: r.doc.uri, Version: protocol.NewOptional(r.version), Diagnostics: slices.Concat(r.failure, r.published),
	}))
}

// clearDiagnostics follows the closing of a document, unless it is open again.
func (s *server) clearDiagnostics(closed *document) {
	s.publishing.Lock()
	defer s.publishing.Unlock()
	if r := s.currentRuns()[closed.path]; r == nil || r.doc.uri != closed.uri {
		s.sent(s.client.PublishDiagnostics(s.ctx, &protocol.PublishDiagnosticsParams{URI: closed.uri}))
	}
}
