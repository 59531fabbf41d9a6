package lsp

import (
	"context"
	"errors"
	"os"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"shlin/lsp/internal/launch"
	"shlin/prolog/project"
)

const (
	listRuns   = "shlin.listRuns"
	prepareRun = "shlin.prepareRun"
	// runOnClient is the command of a lens. The client has it, not the server.
	runOnClient = "shlin.run"

	codeNoProlog jsonrpc2.Code = 1
)

// The IDs that prepareRun takes besides those of targets.
const (
	wholeFile  = "file"
	atPosition = ""
)

var runTitles = map[launch.Kind]string{launch.Unit: "▶ Run tests", launch.Test: "▶ Run test", launch.Query: "▶ Run query"}

type runChoice struct {
	ID    string         `json:"id"`
	Kind  launch.Kind    `json:"kind"`
	Name  string         `json:"name"`
	Title string         `json:"title"`
	Range protocol.Range `json:"range"`
}

// runLenses has a lens for each unit, test and example query, if the client can start a Prolog.
func (s *server) runLenses(v *view) (lenses []protocol.CodeLens) {
	if !s.can.run {
		return nil
	}
	for _, t := range launch.Targets(v.program, v.file) {
		arg := toJSON(map[string]string{"uri": string(v.doc.uri), "id": t.ID()})
		lenses = append(lenses, protocol.CodeLens{
			Range:   v.positions.Range(t.Place.Start, t.Place.Start),
			Command: protocol.Command{Title: runTitles[t.Kind], Command: runOnClient, Arguments: []protocol.LSPAny{arg}},
		})
	}
	return lenses
}

// targetsOf also reads a file that is not open, so that a client can list all the tests of a project.
func (s *server) targetsOf(ctx context.Context, u uri.URI) (*project.File, []launch.Target, error) {
	s.awaitSettings(ctx)
	path := s.names.Path(u)
	p, err := s.snapshotFor(path).Load(ctx, path)
	if ctx.Err() != nil {
		return nil, nil, ctx.Err()
	} else if err != nil {
		return nil, nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
	}
	f := p.File(path)
	if f == nil {
		return nil, nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s cannot be read as Prolog", path)
	}
	return f, launch.Targets(p, f), nil
}

func (s *server) listRuns(ctx context.Context, u uri.URI, _ argument) (any, error) {
	f, targets, err := s.targetsOf(ctx, u)
	if err != nil {
		return nil, err
	}
	positions := s.positionsOf(f)
	return each(targets, func(t launch.Target) runChoice {
		return runChoice{t.ID(), t.Kind, t.Name, runTitles[t.Kind], positions.Range(t.Place.Start, t.Place.End)}
	}), nil
}

func (s *server) prepareRun(ctx context.Context, u uri.URI, arg argument) (any, error) {
	f, targets, err := s.targetsOf(ctx, u)
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(f.Path); err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, "save the file first, so that Prolog can load it")
	}
	chosen, err := chooseTargets(f, targets, arg, s.positionsOf(f).Offset(arg.Position))
	if err != nil {
		return nil, err
	}
	s.mu.Lock()
	root := s.folderOf(f.Path)
	s.mu.Unlock()
	launcher := launch.Launcher{File: f, Root: root, Prolog: arg.Prolog, SearchPaths: s.settingsOf(u).SearchPaths}
	var command launch.Command
	if len(arg.Tests) > 0 {
		command, err = launcher.Report(chosen)
	} else {
		command, err = launcher.Run(chosen[0])
	}
	if errors.Is(err, launch.ErrNoProlog) {
		err = jsonrpc2.NewError(codeNoProlog, err.Error())
	}
	return command, err
}

// chooseTargets returns at least one target. Only the file's own text can become a goal, never the client's.
func chooseTargets(f *project.File, targets []launch.Target, arg argument, offset int) (chosen []launch.Target, err error) {
	ids := arg.Tests
	switch {
	case len(ids) > 0:
		targets = slices.DeleteFunc(targets, func(t launch.Target) bool { return t.Kind != launch.Test })
	case arg.ID == wholeFile:
		return []launch.Target{{}}, nil
	case arg.ID == atPosition:
		if t, ok := launch.OnLine(targets, f, offset); ok {
			return []launch.Target{t}, nil
		}
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, "put the cursor on a test, a unit of tests or a %?- query")
	default:
		ids = []string{arg.ID}
	}
	for _, id := range ids {
		i := slices.IndexFunc(targets, func(t launch.Target) bool { return t.ID() == id })
		if i < 0 {
			return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s has no %s", f.Path, id)
		}
		chosen = append(chosen, targets[i])
	}
	return chosen, nil
}
