package lsp

import (
	"cmp"
	"context"
	"path/filepath"
	"reflect"
	"slices"
	"sync"

	"go.lsp.dev/protocol"

	"shlin/analysis/settings"
	"shlin/prolog/project"
)

// scope is the workspace of the documents that read files in the same way. Mostly there is one.
type scope struct {
	options   project.Options
	workspace *project.Workspace

	mu       sync.Mutex
	surveyed map[string]*survey // by the folder that it adds to the roots
}

// scopeFor returns the scope of some settings. A settings file marks a project
// even outside the editor's folders. s.mu is held.
func (s *server) scopeFor(wanted settings.Settings, settingsFile string) *scope {
	options := project.Options{
		Dialect: wanted.Dialect, SearchPaths: wanted.SearchPaths, Exclude: wanted.Exclude, Roots: slices.Clone(s.folders), Watched: true,
	}
	if settingsFile != "" && !slices.ContainsFunc(s.folders, func(f string) bool { return within(f, settingsFile) }) {
		options.Roots = append(options.Roots, filepath.Dir(settingsFile))
	}
	for _, sc := range s.scopes {
		if reflect.DeepEqual(sc.options, options) {
			return sc
		}
	}
	sc := &scope{options: options, workspace: project.NewWorkspace(options), surveyed: map[string]*survey{}}
	for _, d := range s.documents {
		for _, path := range s.pathsOf(d) {
			sc.workspace.SetBuffer(path, d.text)
		}
	}
	s.scopes = append(s.scopes, sc)
	return sc
}

func (sc *scope) covers(path string) bool {
	return slices.ContainsFunc(sc.options.Roots, func(root string) bool { return within(root, path) })
}

// snapshotFor returns the workspace in which a file or a folder is read, open or not.
func (s *server) snapshotFor(path string) *project.Snapshot {
	s.mu.Lock()
	defer s.mu.Unlock()
	if d := s.documents[path]; d != nil {
		return d.scope.workspace.Snapshot()
	}
	settingsFile := settings.FindFile(path)
	return s.scopeFor(s.resolve(settingsFile, s.folderOf(path)), settingsFile).workspace.Snapshot()
}

func (s *server) dropUnusedScopes() {
	used := map[*scope]bool{}
	for _, d := range s.documents {
		used[d.scope] = true
	}
	s.scopes = slices.DeleteFunc(s.scopes, func(sc *scope) bool { return !used[sc] })
}

// folder is a workspace folder, in the client's spelling.
type folder struct {
	URI string `json:"uri"`
}

func (s *server) DidChangeWorkspaceFolders(ctx context.Context, _ *protocol.DidChangeWorkspaceFoldersParams) error {
	var raw struct {
		Event struct {
			Added   []folder `json:"added"`
			Removed []folder `json:"removed"`
		} `json:"event"`
	}
	if err := rawParams(ctx, &raw); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.changeFolders(raw.Event.Added, raw.Event.Removed)
	s.reconfigure()
	return nil
}

func (s *server) changeFolders(added, removed []folder) {
	for i, f := range slices.Concat(removed, added) {
		path, err := s.names.Learn(f.URI)
		s.folders = slices.DeleteFunc(s.folders, func(known string) bool { return known == path })
		if err == nil && i >= len(removed) {
			s.folders = append(s.folders, path)
		}
	}
}

// folderOf returns the nearest workspace folder that holds a file, or else its own. s.mu is held.
func (s *server) folderOf(path string) string {
	nearest := ""
	for _, f := range s.folders {
		if within(f, path) && len(f) > len(nearest) {
			nearest = f
		}
	}
	return cmp.Or(nearest, filepath.Dir(path))
}

func within(folder, path string) bool {
	rest, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(rest)
}
