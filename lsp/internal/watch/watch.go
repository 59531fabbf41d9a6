// Package watch reports changes on disk. Some clients never do, and the others
// only inside the workspace.
package watch

import (
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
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

// Watcher watches folders, without those below them. It follows a folder's
// path, not the folder: that may be missing, replaced, or behind a symbolic link.
type Watcher struct {
	system *fsnotify.Watcher
	home   string
	// anywhere tells the names that are reported even above a watched folder.
	anywhere func(name string) bool

	mu      sync.Mutex
	folders map[string]*folder
	// byTarget holds the paths of each folder that the system watches.
	byTarget map[string][]string
}

// folder is a path that was added, or one above it.
type folder struct {
	added  bool
	target string // the real path, or "" while it cannot be watched
}

// New returns a Watcher, which lasts until its Run returns.
func New(anywhere func(name string) bool) (*Watcher, error) {
	system, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	home, _ := os.UserHomeDir() // without one, only the top of the disk is spared
	return &Watcher{system: system, home: home, anywhere: anywhere, folders: map[string]*folder{}, byTarget: map[string][]string{}}, nil
}

// Add watches a folder, if it can. A nil Watcher does nothing.
func (w *Watcher) Add(path string) {
	if w == nil {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.follow(path).added = true
}

func (w *Watcher) follow(path string) *folder {
	if f := w.folders[path]; f != nil {
		return f
	}
	// On some systems a watch opens every entry, which in a home draws requests for permission.
	if above := filepath.Dir(path); above != w.home && above != filepath.Dir(above) {
		w.follow(above)
	}
	w.folders[path] = &folder{}
	w.attach(path)
	return w.folders[path]
}

func (w *Watcher) attach(path string) {
	target, err := filepath.EvalSymlinks(path)
	if err == nil && (w.byTarget[target] != nil || len(w.byTarget) < maxFolders && w.system.Add(target) == nil) {
		w.folders[path].target, w.byTarget[target] = target, append(w.byTarget[target], path)
	}
}

// reattach follows a path that may now lead to another folder, and those below it. It
// comes before the report, so that nothing is missed between a new reading and its watch.
func (w *Watcher) reattach(changed string) {
	var paths []string
	for path, f := range w.folders {
		if path != changed && !strings.HasPrefix(path, changed+string(filepath.Separator)) {
			continue
		}
		if paths = append(paths, path); f.target != "" {
			paths = append(paths, w.byTarget[f.target]...)
			delete(w.byTarget, f.target)
			_ = w.system.Remove(f.target) // the system drops the watch of a folder that has gone
		}
	}
	slices.Sort(paths)
	for _, path := range slices.Compact(paths) {
		w.folders[path].target = ""
		w.attach(path)
	}
}

// pathsOf returns the paths to report for an event.
func (w *Watcher) pathsOf(event fsnotify.Event) (paths []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	name := filepath.Base(event.Name)
	paths = slices.Clone(w.byTarget[event.Name])
	for _, parent := range w.byTarget[filepath.Dir(event.Name)] {
		if path := filepath.Join(parent, name); w.folders[parent].added || w.folders[path] != nil || w.anywhere(name) {
			paths = append(paths, path)
		}
	}
	for _, path := range paths {
		if w.folders[path] != nil && event.Has(fsnotify.Create|fsnotify.Remove|fsnotify.Rename) {
			w.reattach(path)
		}
	}
	return paths
}

// Run calls changed with the paths that were written, made or removed, until ctx ends.
func (w *Watcher) Run(ctx context.Context, changed func(paths []string), failed func(error)) {
	defer w.system.Close()
	pending := map[string]bool{}
	var due <-chan time.Time
	for {
		var paths []string
		select {
		case <-ctx.Done():
			return
		case err := <-w.system.Errors:
			if failed(err); errors.Is(err, fsnotify.ErrEventOverflow) {
				w.mu.Lock()
				paths = slices.Collect(maps.Keys(w.folders))
				w.mu.Unlock()
			}
		case event := <-w.system.Events:
			if event.Op != fsnotify.Chmod {
				paths = w.pathsOf(event)
			}
		case <-due:
			changed(slices.Sorted(maps.Keys(pending)))
			clear(pending)
			due = nil
		}
		for _, path := range paths {
			pending[path] = true
		}
		if due == nil && len(pending) > 0 {
			due = time.After(gather)
		}
	}
}
