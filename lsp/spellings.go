package lsp

import (
	"path/filepath"
	"slices"
)

// spellings holds, by a file's real path, the paths under which programs have read it.
type spellings map[string][]string

// realPath resolves the symbolic links of a path, as far as it exists.
func realPath(path string) string {
	if real, err := filepath.EvalSymlinks(path); err == nil {
		return real
	}
	if folder := filepath.Dir(path); folder != path {
		return filepath.Join(realPath(folder), filepath.Base(path))
	}
	return path
}

// pathsOf returns the paths that a document's text stands for: its own, and
// the others that lead to its file and have no document of their own. s.mu is held.
func (s *server) pathsOf(d *document) []string {
	others := slices.DeleteFunc(slices.Clone(s.spellings[d.realPath]), func(path string) bool {
		return path == d.path || s.documents[path] != nil
	})
	return append(others, d.path)
}
