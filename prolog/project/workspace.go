package project

import (
	"maps"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// Options are the settings that affect reading.
type Options struct {
	// Dialect is a prolog.Dialect, or "auto" or "" to detect it in each file.
	Dialect string
	// SearchPaths gives the folders of aliases such as library.
	// A relative folder is looked for under each root, and without roots in the working folder.
	SearchPaths map[string][]string
	// Roots are the folders scanned for files that load a given one.
	Roots []string
	// Exclude are globs for the files and folders that a scan leaves out, besides those that .gitignore files name.
	// One with a slash before its end is matched against the absolute path, and any other against the name.
	Exclude []string
	// Watched promises that DiskChanged is told of changes. A Load that follows an edit then never looks at the disk.
	Watched bool
}

// Workspace holds the open buffers, and remembers what was read.
// It is safe for concurrent use, and its methods do no I/O.
type Workspace struct {
	mu      sync.Mutex
	current *Snapshot
}

// Snapshot is a workspace's buffers and options at one moment. Files that
// are not open are taken from the disk as it is when they are loaded.
type Snapshot struct {
	options Options
	buffers map[string]string
	frozen  *sight
	*memory
}

// memory is shared by all the snapshots of a workspace.
// Whatever is taken from it is checked first, as DiskChanged describes, so it affects only speed.
type memory struct {
	sources  sourceCache
	syntaxes syntaxCache
	folders  folderIndex
	loads    loadCache
	// looks counts the times that a path was looked up on disk.
	looks atomic.Int64
}

// NewWorkspace returns a workspace without buffers.
func NewWorkspace(options Options) *Workspace {
	return &Workspace{current: &Snapshot{options: options.normalized(), memory: &memory{}}}
}

// Frozen returns a snapshot without buffers that looks at each file once, however many programs it loads.
// It is for one run of a command: it sees no later change, and is of no use after a cancelled call.
func Frozen(options Options) *Snapshot {
	s := NewWorkspace(options).current
	s.frozen = &sight{began: time.Now()}
	return s
}

// Snapshot returns the present buffers and options.
func (w *Workspace) Snapshot() *Snapshot {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.current
}

// SetBuffer makes text stand for the file at path, which need not exist.
func (w *Workspace) SetBuffer(path, text string) {
	w.update(func(s *Snapshot) { s.buffers[absolute(path)] = text })
}

// CloseBuffer goes back to the file on disk.
func (w *Workspace) CloseBuffer(path string) {
	w.update(func(s *Snapshot) { delete(s.buffers, absolute(path)) })
	w.DiskChanged(path)
}

// DiskChanged says that a file or a folder was created, changed or deleted.
// Load notices changes without it, but may take a second to do so
// while a buffer is being edited, or to see that a file has begun to load another.
func (w *Workspace) DiskChanged(path string) {
	path = absolute(path)
	s := w.Snapshot()
	s.sources.distrust(path)
	s.folders.distrust(path)
	s.loads.distrust()
}

func (w *Workspace) update(change func(*Snapshot)) {
	w.mu.Lock()
	defer w.mu.Unlock()
	next := *w.current
	next.buffers = make(map[string]string, len(w.current.buffers)+1)
	maps.Copy(next.buffers, w.current.buffers)
	change(&next)
	w.current = &next
}

// normalized returns a copy in which every folder is absolute.
func (o Options) normalized() Options {
	n := Options{Watched: o.Watched, Dialect: o.Dialect, Roots: absoluteSet(o.Roots), Exclude: slices.Clone(o.Exclude), SearchPaths: map[string][]string{}}
	if n.Dialect == "auto" {
		n.Dialect = ""
	}
	for alias, folders := range o.SearchPaths {
		for _, folder := range folders {
			if filepath.IsAbs(folder) || len(n.Roots) == 0 {
				n.SearchPaths[alias] = append(n.SearchPaths[alias], absolute(folder))
				continue
			}
			for _, root := range n.Roots {
				n.SearchPaths[alias] = append(n.SearchPaths[alias], filepath.Join(root, folder))
			}
		}
	}
	return n
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return filepath.Clean(path)
}

// absoluteSet makes paths absolute, and keeps the first of each.
func absoluteSet(paths []string) []string {
	seen := make(map[string]bool, len(paths))
	var set []string
	for _, path := range paths {
		if path = absolute(path); !seen[path] {
			seen[path] = true
			set = append(set, path)
		}
	}
	return slices.Clip(set)
}
