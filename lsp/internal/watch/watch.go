// Package watch reports changes on disk. Some clients never do, and the others
// only inside the workspace.
package watch

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"
)

const (
	// gather lets a program finish writing a file, and joins the changes of one checkout.
	gather = 30 * time.Millisecond
	// maxFolders leaves the system's supply of watches to other programs.
	maxFolders = 1000
)

// Watcher watches folders, without those below them.
type Watcher struct {
	system *fsnotify.Watcher

	mu      sync.Mutex
	folders map[string]bool
}

// New returns a Watcher, which lasts until its Run returns.
func New() (*Watcher, error) {
	system, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	return &Watcher{system: system, folders: map[string]bool{}}, nil
}

// Add watches a folder, if it can. A nil Watcher does nothing.
func (w *Watcher) Add(folder string) {
	if w == nil {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.folders[folder] && len(w.folders) < maxFolders && w.system.Add(folder) == nil {
		w.folders[folder] = true
	}
}

// Run calls changed with the paths that were written, made or removed, until ctx ends.
func (w *Watcher) Run(ctx context.Context, changed func(paths []string), failed func(error)) {
	defer w.system.Close()
	paths := map[string]bool{}
	var due <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case err := <-w.system.Errors:
			failed(err)
		case event := <-w.system.Events:
			if event.Op == fsnotify.Chmod {
				continue
			}
			if event.Has(fsnotify.Remove | fsnotify.Rename) {
				w.mu.Lock()
				delete(w.folders, event.Name)
				w.mu.Unlock()
			}
			paths[event.Name] = true
			if due == nil {
				due = time.After(gather)
			}
		case <-due:
			changed(slices.Sorted(maps.Keys(paths)))
			clear(paths)
			due = nil
		}
	}
}
