package project

// A program in another language may embed Prolog and register predicates, of which the Prolog files show nothing.

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// maxHostFiles bounds the sources of one folder that are searched.
const maxHostFiles = 100

var (
	hostExtensions = []string{".c", ".cc", ".cpp", ".cxx", ".py"}
	registration   = regexp.MustCompile(`(?:PREDICATE(?:_NONDET)?\(|PL_register_foreign(?:_in_module\([^,]*,|\()|registerForeign\()\s*"?(\w+)`)
)

// Registering returns a source in another language that registers a predicate of a name, or "".
// It is looked for in a file's folder, and in the folders c and src in and beside that.
func (n *Neighbours) Registering(f *File, name string) string {
	own := filepath.Dir(f.Path)
	for _, near := range [...]string{".", "c", "src", "../c", "../src"} {
		folder := under(own, near)
		names, _ := n.registered.get(folder, func() (map[string]string, error) { return registeredIn(folder), nil })
		if source := names[name]; source != "" {
			return source
		}
	}
	return ""
}

func registeredIn(folder string) map[string]string {
	entries, _ := os.ReadDir(folder) // what cannot be listed registers nothing
	entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool {
		return !e.Type().IsRegular() || !slices.Contains(hostExtensions, filepath.Ext(e.Name()))
	})
	names := map[string]string{}
	for _, entry := range entries[:min(len(entries), maxHostFiles)] {
		info, err := entry.Info()
		if err != nil {
			continue
		}
		path := filepath.Join(folder, entry.Name())
		data, _ := readStart(path, make([]byte, min(info.Size(), indexBytes)))
		if text := string(data); strings.Contains(text, "PREDICATE") || strings.Contains(text, "register") {
			for _, name := range appendMatches(nil, registration, text) {
				names[name] = path
			}
		}
	}
	return names
}
