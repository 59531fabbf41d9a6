package lsp

import (
	"context"
	"encoding/json"
	"maps"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"shlin/analysis/report"
	"shlin/analysis/settings"
	"shlin/analysis/wording"
	"shlin/prolog/project"
)

const (
	listPatterns = "shlin.listPatterns"
	showPattern  = "shlin.showPattern"
	listSettings = "shlin.listSettings"
	applyEdit    = "shlin.applyEdit"
)

// argument is the one argument of each command.
type argument struct {
	URI      string            `json:"uri"`
	Position protocol.Position `json:"position"`
	ID       string            `json:"id"`
	// Tests and Prolog are for prepareRun.
	Tests  []string `json:"tests,omitempty"`
	Prolog string   `json:"prolog,omitempty"`
	// Version and Edit are for applyEdit.
	Version int32           `json:"version,omitzero"`
	Edit    protocol.LSPAny `json:"edit,omitzero"`
}

type patternChoice struct {
	ID       string `json:"id"`
	Label    string `json:"label"`
	Selected bool   `json:"selected"`
}

func (s *server) ExecuteCommand(ctx context.Context, params *protocol.ExecuteCommandParams) (protocol.LSPAny, error) {
	command, ok := map[string]func(context.Context, uri.URI, argument) (any, error){
		listPatterns: s.listPatterns, showPattern: s.showPattern, listSettings: s.listSettings,
		listRuns: s.listRuns, prepareRun: s.prepareRun, applyEdit: s.applyEdit,
	}[params.Command]
	if !ok {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the server has no command %q", params.Command)
	}
	var arg argument
	if len(params.Arguments) != 1 || protocol.Unmarshal(params.Arguments[0], &arg) != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s takes one argument, an object with a uri", params.Command)
	}
	u, err := uri.Parse(arg.URI)
	if err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
	}
	result, err := command(ctx, u, arg)
	if err != nil {
		return nil, err
	}
	return json.Marshal(result)
}

func (s *server) listSettings(ctx context.Context, u uri.URI, _ argument) (any, error) {
	s.awaitSettings(ctx)
	return settings.Menu(s.settingsOf(u)), nil
}

// settingsOf returns those in force for a file, open or not.
func (s *server) settingsOf(u uri.URI) settings.Settings {
	path := s.names.Path(u)
	s.mu.Lock()
	defer s.mu.Unlock()
	if d := s.documents[path]; d != nil {
		return d.settings
	}
	return s.resolve(settings.FindFile(path), s.folderOf(path))
}

func (s *server) listPatterns(ctx context.Context, u uri.URI, arg argument) (any, error) {
	choices := []patternChoice{}
	v, err := s.await(ctx, u, analyzed)
	if v == nil {
		return choices, err
	}
	if c := v.predicateAt(v.positions.Offset(arg.Position)); c != nil {
		picked := s.pickedPatterns(v.doc)[c.Key]
		for _, p := range v.result.Patterns(c.Key) {
			choices = append(choices, patternChoice{p.ID, wording.Call(c.Key, p), p.ID == picked})
		}
	}
	return choices, nil
}

func (s *server) showPattern(ctx context.Context, u uri.URI, arg argument) (any, error) {
	v, err := s.await(ctx, u, analyzed)
	if v == nil {
		return nil, err
	}
	c := v.predicateAt(v.positions.Offset(arg.Position))
	switch {
	case c == nil:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, "there is no clause at this position")
	case arg.ID != "" && patternIndex(v.result.Patterns(c.Key), arg.ID) < 0:
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s is no longer called in this way", c.Key)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	picked := map[project.Key]string{}
	maps.Copy(picked, v.doc.patterns)
	if picked[c.Key] = arg.ID; arg.ID == "" {
		delete(picked, c.Key)
	}
	v.doc.patterns = picked
	s.refresh(refreshAll)
	return nil, nil
}

func (s *server) pickedPatterns(d *document) map[project.Key]string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return d.patterns
}

// isPicked reports whether a predicate's hints show just one call pattern.
func (v *view) isPicked(key project.Key, picked map[project.Key]string) bool {
	id, ok := picked[key]
	return ok && patternIndex(v.result.Patterns(key), id) >= 0
}

func patternIndex(patterns []report.Pattern, id string) int {
	return slices.IndexFunc(patterns, func(p report.Pattern) bool { return p.ID == id })
}

// patternCommand shows one call pattern of a clause's predicate, or all if id is empty.
func (v *view) patternCommand(title string, c *project.Clause, id string) protocol.Command {
	arg := argument{URI: string(v.doc.uri), Position: v.positions.Position(c.Offset), ID: id}
	return protocol.Command{Title: title, Command: showPattern, Arguments: []protocol.LSPAny{toJSON(arg)}}
}
