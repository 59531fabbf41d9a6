package lsp

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"

	"shlin/analysis"
	"shlin/analysis/settings"
)

// config holds the sources of settings. The editor's lie over those of a .shlin.toml.
type config struct {
	initial    protocol.LSPAny // initializationOptions, in force while the editor has no section
	editor     settingsSource
	files      map[string]*settingsSource // by the path of the settings file
	changes    int                        // of the editor's settings, to tell a late answer
	stopAsking context.CancelFunc
	// complaint is the last one about a combination of settings.
	complaint string
}

// settingsSource is the last faultless version of some settings, under the valid part of a later one.
type settingsSource struct {
	good, partial settings.Layer
	complaint     string
}

// settingsPatience is long enough for an editor that is starting on a busy machine.
const settingsPatience = 3 * time.Second

const keptAdvice = "The last good value stays in force."

func (s *server) update(src *settingsSource, layer settings.Layer, err error) {
	if err == nil {
		*src = settingsSource{good: layer}
		return
	}
	src.partial = layer
	s.complain(&src.complaint, err)
}

// complain shows an error, unless it is the one that was shown last.
func (s *server) complain(last *string, err error) {
	if message := strings.ReplaceAll(err.Error(), "\n", "; "); message != *last {
		*last = message
		s.warn(strings.TrimSuffix(message, ".") + ". " + keptAdvice)
	}
}

func (s *server) DidChangeConfiguration(_ context.Context, params *protocol.DidChangeConfigurationParams) error {
	var sections map[string]protocol.LSPAny
	_ = protocol.Unmarshal(params.Settings, &sections) // any other shape holds no section
	section, pushed := sections[settings.Section]
	if !pushed {
		s.pullSettings()
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.setEditorSettings(section)
	s.configured.fire()
	return nil
}

// pullSettings asks the editor for its settings, if it can tell.
func (s *server) pullSettings() {
	if !s.can.tellSettings {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.config.changes++
	asked := s.config.changes
	// However late the answer comes, it holds the settings. Only a newer question ends the wait.
	ctx, cancel := context.WithCancel(s.ctx)
	if s.config.stopAsking != nil {
		s.config.stopAsking()
	}
	s.config.stopAsking = cancel
	s.spawn(func() {
		answers, err := s.client.Configuration(ctx, &protocol.ConfigurationParams{
			Items: []protocol.ConfigurationItem{{Section: new(settings.Section)}},
		})
		s.sent(err)
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.config.changes != asked {
			return
		}
		defer s.configured.fire()
		if err != nil || len(answers) == 0 {
			return
		}
		if slices.Contains([]string{"", "null", "{}", "[]"}, string(answers[0])) {
			answers[0] = s.config.initial
		}
		s.setEditorSettings(answers[0])
	})
}

// awaitSettings keeps the first answers from being those of the default settings.
func (s *server) awaitSettings(ctx context.Context) {
	if !s.can.tellSettings || s.configured.fired() {
		return
	}
	select {
	case <-s.configured.done:
	case <-ctx.Done():
	case <-time.After(settingsPatience):
		s.configured.fire() // the client may answer only after we do
	}
}

// setEditorSettings replaces the editor's settings. s.mu is held.
func (s *server) setEditorSettings(data protocol.LSPAny) {
	s.config.changes++
	layer, err := settings.FromJSON(data)
	s.update(&s.config.editor, layer, err)
	s.reconfigure()
}

// reconfigure restarts the documents whose settings have changed. s.mu is held.
func (s *server) reconfigure() {
	for _, d := range s.documents {
		before, scope := d.settings, d.scope
		s.configure(d)
		if d.scope != scope && d.placement == placed {
			d.placement = doubted
		}
		if d.scope != scope || !d.settings.Equal(before) {
			s.typed = keystroke{}
			s.start(d, 0)
		}
	}
	s.regroup(nil)
	s.dropUnusedScopes()
}

// configure works out a document's settings and scope. s.mu is held.
func (s *server) configure(d *document) {
	d.settingsFile = settings.FindFile(d.path)
	wanted := s.resolve(d.settingsFile, s.folderOf(d.path))
	if err := analysis.Validate(wanted); err == nil {
		s.config.complaint = ""
	} else {
		s.complain(&s.config.complaint, err)
		good := d.settings
		if d.scope == nil {
			good = settings.Default()
		}
		wanted.Domain, wanted.MGU, wanted.Backward = good.Domain, good.MGU, good.Backward
		if analysis.Validate(wanted) != nil {
			wanted = good
		}
	}
	d.settings = wanted
	d.scope = s.scopeFor(wanted, d.settingsFile)
}

// resolve lays the editor's settings, whose paths count from a folder, over those of a file. s.mu is held.
func (s *server) resolve(settingsFile, folder string) settings.Settings {
	file := &settingsSource{}
	if settingsFile != "" {
		if s.config.files[settingsFile] == nil {
			s.config.files[settingsFile] = file
		}
		file = s.config.files[settingsFile]
		layer, err := settings.ForPath(filepath.Dir(settingsFile))
		s.update(file, layer, err)
	}
	editor := s.config.editor
	return settings.Resolve(file.good, file.partial, editor.good.RelativeTo(folder), editor.partial.RelativeTo(folder))
}
