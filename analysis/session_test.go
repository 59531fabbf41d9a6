package analysis

import (
	"context"
	"path/filepath"
	"testing"

	"shlin/analysis/settings"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// sandbox is a set of buffers, and a session that follows their edits.
type sandbox struct {
	t         testing.TB
	dir       string
	workspace *project.Workspace
	session   *Session
	settings  settings.Settings
}

func newSandbox(t testing.TB) *sandbox {
	return &sandbox{t, t.TempDir(), project.NewWorkspace(project.Options{}), NewSession(), settings.Resolve(settings.ForPrograms())}
}

func (s *sandbox) write(name, text string) { s.workspace.SetBuffer(filepath.Join(s.dir, name), text) }

// load returns the program of main.pl.
func (s *sandbox) load() *project.Program {
	s.t.Helper()
	p, err := s.workspace.Snapshot().Load(context.Background(), filepath.Join(s.dir, "main.pl"))
	if err != nil {
		s.t.Fatal(err)
	}
	return p
}

// analyze runs the session, and verifies that the result is a fixpoint.
func (s *sandbox) analyze(p *project.Program) *Result {
	s.t.Helper()
	result, err := s.session.Analyze(context.Background(), p, s.settings)
	if err != nil {
		s.t.Fatal(err)
	}
	if err := s.session.engine.solver.Verify(result.described.Solution); err != nil {
		s.t.Fatalf("not a fixpoint: %v", err)
	}
	return result
}

func (s *sandbox) edit(text string) *Result {
	s.t.Helper()
	s.write("main.pl", text)
	return s.analyze(s.load())
}

func (s *sandbox) check(p *project.Program) []source.Diagnostic {
	s.t.Helper()
	found, err := s.session.Check(context.Background(), p, s.settings)
	if err != nil {
		s.t.Fatal(err)
	}
	return found
}

// everyOperator returns the default settings under each valid combination of domain, operators and freeness.
func everyOperator() (all []settings.Settings) {
	for _, domain := range []string{"shlin2", "shlin", "sharing"} {
		for _, mgu := range []string{"optimal", "standard", "no-independence"} {
			for _, backward := range []string{"match", "mgu", "plain-match"} {
				for _, freeness := range []bool{true, false} {
					s := settings.Default()
					if s.Domain, s.MGU, s.Backward, s.Freeness = domain, mgu, backward, freeness; Validate(s) == nil {
						all = append(all, s)
					}
				}
			}
		}
	}
	return all
}
