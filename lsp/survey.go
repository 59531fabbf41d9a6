package lsp

import (
	"os"
	"path/filepath"
	"slices"
)

// A workspace within these counts is searched for a document's loaders before the first answer.
const (
	maxSmallEntries = 2000
	maxSmallFiles   = 100
	maxSmallBytes   = 1 << 20
)

// survey is a look at the workspace's folders that stops early, as one may be a whole home.
type survey struct {
	small   bool
	folders []string // all of a small workspace, else its roots
}

// survey looks where a file's loaders may be: under the roots, and beside it.
func (sc *scope) survey(path string) *survey {
	beside := filepath.Dir(path)
	if sc.covers(path) {
		beside = ""
	}
	sc.mu.Lock()
	defer sc.mu.Unlock()
	if sc.surveyed[beside] == nil {
		sc.surveyed[beside] = takeSurvey(sc.options.Roots, beside)
	}
	return sc.surveyed[beside]
}

func (sc *scope) forgetSurvey() {
	sc.mu.Lock()
	defer sc.mu.Unlock()
	clear(sc.surveyed)
}

func takeSurvey(roots []string, beside string) *survey {
	folders := slices.Clone(roots)
	if beside != "" {
		folders = append(folders, beside)
	}
	entries, files, bytes := 0, 0, int64(0)
	for i := 0; i < len(folders); i++ {
		for _, entry := range readSome(folders[i], maxSmallEntries+1) {
			entries++
			switch {
			case isSkipped(entry.Name()):
			case entry.IsDir() && folders[i] != beside:
				folders = append(folders, filepath.Join(folders[i], entry.Name()))
			case isSource(entry.Name()):
				if info, err := entry.Info(); err == nil {
					files, bytes = files+1, bytes+info.Size()
				}
			}
			if entries > maxSmallEntries || files > maxSmallFiles || bytes > maxSmallBytes {
				return &survey{folders: roots}
			}
		}
	}
	return &survey{small: true, folders: folders}
}

// readSome returns up to n entries of a folder, and none if it cannot be read.
func readSome(folder string, n int) []os.DirEntry {
	f, err := os.Open(folder)
	if err != nil {
		return nil
	}
	defer f.Close()
	entries, _ := f.ReadDir(n)
	return entries
}
