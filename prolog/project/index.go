package project

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"shlin/prolog"
)

// The search for a file's loaders looks at the start of each file, in the nearest folders of each root.
const (
	indexBytes   = 1 << 20
	indexFolders = 5000
)

// A folder is looked at again after minIndexAge, or later if that would take more than a 1/indexPatience of the time.
const (
	minIndexAge   = time.Second
	indexPatience = 50
)

// folderIndex keeps the load directives of the files on disk as plain text. It finds the few
// files that may load a given one without parsing the rest.
type folderIndex struct {
	mu      sync.Mutex
	folders map[string]*folder
	maxAge  time.Duration
}

// folder is a listing, which never changes once it is in the index.
type folder struct {
	listed     time.Time
	stamp      stamp
	files      []indexedFile
	subfolders []string
}

type indexedFile struct {
	path  string
	stamp stamp
	loads string
}

// distrust makes the next search list again the folders that a change at path may have altered.
func (x *folderIndex) distrust(path string) {
	x.mu.Lock()
	defer x.mu.Unlock()
	for changed := path; ; path = filepath.Dir(path) {
		if f := x.folders[path]; f != nil {
			files := slices.DeleteFunc(slices.Clone(f.files), func(file indexedFile) bool { return file.path == changed })
			x.folders[path] = &folder{files: files}
			if path != changed {
				return
			}
		}
		if path == filepath.Dir(path) {
			return
		}
	}
}

// mentioning returns the other files whose load directives hold the name of the one at path, sorted.
func (v *view) mentioning(path string) []string {
	v.searched.Store(true)
	name := stem(path)
	var found []string
	for _, f := range v.nearbyFolders(filepath.Dir(path)) {
		for _, file := range f.files {
			if file.loads != "" && strings.Contains(file.loads, name) {
				found = append(found, file.path)
			}
		}
	}
	for open := range v.buffers {
		if open == path || filepath.Dir(open) != filepath.Dir(path) && !v.isUnderRoot(open) {
			continue
		}
		if s, err := v.open(open); err == nil && strings.Contains(s.loadText(), name) {
			found = append(found, open)
		}
	}
	slices.Sort(found)
	return slices.DeleteFunc(slices.Compact(found), func(other string) bool { return other == path })
}

func (v *view) isUnderRoot(path string) bool {
	return slices.ContainsFunc(v.options.Roots, func(root string) bool {
		return strings.HasPrefix(path, strings.TrimSuffix(root, string(filepath.Separator))+string(filepath.Separator))
	})
}

// nearbyFolders returns the listings of one folder and of all under the roots.
func (v *view) nearbyFolders(own string) []*folder {
	began := time.Now()
	first, _ := v.listing(own, true)
	all, listed := []*folder{first}, 0
	for queue := slices.Clone(v.options.Roots); len(queue) > 0 && len(all) < indexFolders; queue = queue[1:] {
		f, fresh := v.listing(queue[0], false)
		if fresh {
			listed++
		}
		if queue[0] != own {
			all = append(all, f)
		}
		queue = append(queue, f.subfolders...)
	}
	if listed > len(all)/2 {
		v.folders.mu.Lock()
		v.folders.maxAge = min(time.Since(began)*indexPatience, 10*minIndexAge)
		v.folders.mu.Unlock()
	}
	return all
}

// listing returns a folder from the index, listed afresh if it is old. A close look also notices a new file at once.
func (v *view) listing(path string, closely bool) (f *folder, fresh bool) {
	x := &v.folders
	x.mu.Lock()
	f, maxAge := x.folders[path], max(x.maxAge, minIndexAge)
	x.mu.Unlock()
	valid := f != nil && time.Since(f.listed) < maxAge
	if valid && closely && !f.listed.After(v.began) {
		info, err := v.stat(path)
		valid = err == nil && f.stamp.matches(info)
	}
	if valid {
		return f, false
	}
	old := f
	f = listFolder(v.ctx, path, old)
	x.mu.Lock()
	defer x.mu.Unlock()
	// If the entry was replaced meanwhile, the folder may have changed behind this listing.
	if v.ctx.Err() == nil && x.folders[path] == old {
		if x.folders == nil {
			x.folders = map[string]*folder{}
		}
		x.folders[path] = f
	}
	return f, true
}

// listFolder reads only the files that differ from the old listing, which may be nil.
func listFolder(ctx context.Context, path string, old *folder) *folder {
	f := &folder{listed: time.Now()}
	if info, err := os.Stat(path); err == nil && ctx.Err() == nil {
		f.stamp = newStamp(info)
	} else {
		return f
	}
	entries, _ := os.ReadDir(path) // what cannot be listed loads nothing
	for _, entry := range entries {
		switch name := entry.Name(); {
		case isSkipped(name):
		case entry.IsDir():
			f.subfolders = append(f.subfolders, filepath.Join(path, name))
		case hasPrologExtension(name):
			f.files = append(f.files, indexedFile{path: filepath.Join(path, name)})
		}
	}
	inParallel(ctx, len(f.files), func(i int) {
		file := &f.files[i]
		if old != nil {
			if j, ok := slices.BinarySearchFunc(old.files, file.path, func(f indexedFile, path string) int {
				return strings.Compare(f.path, path)
			}); ok {
				*file = old.files[j]
			}
		}
		file.refresh()
	})
	return f
}

var indexBuffers = sync.Pool{New: func() any { return new([]byte) }}

func (f *indexedFile) refresh() {
	info, err := os.Stat(f.path)
	if err == nil && f.stamp.matches(info) {
		return
	}
	*f = indexedFile{path: f.path}
	if err != nil || !info.Mode().IsRegular() {
		return
	}
	buffer := indexBuffers.Get().(*[]byte)
	defer indexBuffers.Put(buffer)
	size := int(min(info.Size(), indexBytes))
	*buffer = slices.Grow((*buffer)[:0], size)
	st := newStamp(info)
	data, err := readStart(f.path, (*buffer)[:size])
	if err != nil {
		return
	}
	if isUTF16 := bytes.IndexByte(data[:min(len(data), 4)], 0) >= 0; isUTF16 {
		decoded, _ := prolog.Decode(data)
		data = []byte(decoded)
	}
	f.stamp, f.loads = st, loadDirectives(data)
}

// loadWords occur in every directive that loads a file.
var loadWords = [...][]byte{[]byte("use_module"), []byte("load"), []byte("["), []byte("consult"), []byte("include"), []byte("reexport"), []byte("compile")}

// loadDirectives returns the text of all that may be a directive that loads a file.
func loadDirectives(data []byte) string {
	var found []byte
	for _, neck := range [...]string{":-", "?-"} {
		for at := 0; ; {
			i := bytes.Index(data[at:], []byte(neck))
			if i < 0 {
				break
			}
			before := bytes.TrimRight(data[:at+i], " \t")
			at += i + len(neck)
			// A directive follows a line end, a full stop, a block comment or a byte order mark.
			if len(before) > 0 && strings.IndexByte("\n\r./\xBF", before[len(before)-1]) < 0 {
				continue
			}
			goal := bytes.TrimLeft(data[at:], " \t")
			if bytes.HasPrefix(goal, []byte("module(")) {
				continue
			}
			goal = goal[:goalLength(goal)]
			at += len(goal)
			if slices.ContainsFunc(loadWords[:], func(word []byte) bool { return bytes.Contains(goal, word) }) {
				found = append(found, goal...)
			}
		}
	}
	return string(found)
}

// goalLength finds the first full stop that is followed by a line end, a comment or another directive.
// One that merely ends a line of comment does not count.
func goalLength(data []byte) int {
	for at := 0; ; {
		i := bytes.IndexByte(data[at:], '.')
		if i < 0 {
			return len(data)
		}
		at += i + 1
		rest := bytes.TrimLeft(data[at:], " \t")
		if len(rest) > 0 && strings.IndexByte("\n\r%:", rest[0]) < 0 {
			continue
		}
		line := data[max(0, at-200):at]
		line = line[bytes.LastIndexByte(line, '\n')+1:]
		if !bytes.ContainsRune(line, '%') {
			return at
		}
	}
}
