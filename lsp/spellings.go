package lsp

import (
	"path/filepath"
	"slices"
)

// spellings holds, by a file's real path, the paths under which programs have read it.
type spellings map[string][]string

// realPath resolves the symbolic links of a path, as far as it exists.
func realPath(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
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

// learnSpellings records where some paths lead now, and lets the open buffers stand for them. s.mu is held.
func (s *server) learnSpellings(found spellings) {
	targetOf := map[string]string{}
	for target, paths := range found {
		for _, path := range paths {
			targetOf[path] = target
		}
	}
	for target, paths := range s.spellings {
		for _, path := range slices.Clone(paths) {
			if now, seen := targetOf[path]; seen && now == target {
				delete(targetOf, path)
			} else if seen {
				s.forgetSpelling(target, path)
			}
		}
	}
	gained := map[string]bool{}
	for path, target := range targetOf {
		s.spellings[target], gained[target] = append(s.spellings[target], path), true
	}
	for _, d := range s.documents {
		if gained[d.realPath] && len(s.pathsOf(d)) > 1 {
			s.shareText(d, nil)
		}
	}
}

// forgetSpelling follows a link that has come to lead elsewhere. s.mu is held.
func (s *server) forgetSpelling(target, path string) {
	s.spellings[target] = slices.DeleteFunc(s.spellings[target], func(other string) bool { return other == path })
	if s.documents[path] == nil {
		s.names.Redirect(path, "")
		for _, sc := range s.scopes {
			sc.workspace.CloseBuffer(path)
		}
		s.doubtAll(nil)
	}
}
