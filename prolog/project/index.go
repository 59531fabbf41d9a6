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
	// outer is the sieve of the folder above, under which it was listed, and inner its own.
	outer, inner sieve
}

type indexedFile struct {
	path  string
	stamp stamp
	loads string
	// glance is nil if the file cannot be read.
	glance func() glance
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
	found, _ := v.mentions.get(path, func() ([]string, error) { return v.distinct(v.findMentions(path)), nil })
	return found
}

func (v *view) findMentions(path string) []string {
	name := stem(path)
	var found []string
	look := func(f *folder, all bool) {
		for _, file := range f.files {
			if file.loads != "" && strings.Contains(file.loads, name) && (all || !f.inner.leavesOut(file.path, false)) {
				found = append(found, file.path)
			}
		}
	}
	// The file's own folder is looked at even if it is left out, and wholly if the file is.
	underRoots, _ := v.rootFolders.get("", func() ([]*folder, error) { return v.foldersUnderRoots(), nil })
	own := v.ownFolder(filepath.Dir(path))
	look(own, own.inner.leavesOut(path, false))
	for _, f := range underRoots {
		look(f, false)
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

// foldersUnderRoots returns the listings of the roots and of all below them that is not left out.
func (v *view) foldersUnderRoots() (all []*folder) {
	type visit struct {
		path  string
		outer sieve
	}
	var queue []visit
	for _, root := range v.options.Roots {
		queue = append(queue, visit{root, newSieve(root, v.options.Exclude)})
	}
	began, listed := time.Now(), 0
	for ; len(queue) > 0 && len(all) < indexFolders; queue = queue[1:] {
		at := queue[0]
		f, current := v.indexed(at.path)
		if !current || !f.outer.ignore.equal(at.outer.ignore) {
			f, listed = v.relist(at.path, f, at.outer), listed+1
		}
		all = append(all, f)
		for _, subfolder := range f.subfolders {
			queue = append(queue, visit{subfolder, f.inner})
		}
	}
	if listed > len(all)/2 {
		v.folders.mu.Lock()
		v.folders.maxAge = min(time.Since(began)*indexPatience, 10*minIndexAge)
		v.folders.mu.Unlock()
	}
	return all
}

// ownFolder returns the listing of a file's folder, in which a new file is noticed at once.
func (v *view) ownFolder(path string) *folder {
	f, current := v.indexed(path)
	if !current {
		return v.relist(path, f, newSieve(path, v.options.Exclude))
	}
	if info, err := v.stat(path); !f.listed.After(v.began) && (err != nil || !f.stamp.matches(info)) {
		return v.relist(path, f, f.outer)
	}
	return f
}

// indexed returns a folder from the index, or nil, and whether it is recent enough.
func (v *view) indexed(path string) (f *folder, current bool) {
	x := &v.folders
	x.mu.Lock()
	defer x.mu.Unlock()
	f = x.folders[path]
	return f, f != nil && v.began.Sub(f.listed) < max(x.maxAge, minIndexAge)
}

func (v *view) relist(path string, old *folder, outer sieve) *folder {
	x, f := &v.folders, listFolder(v.ctx, path, old, outer)
	x.mu.Lock()
	defer x.mu.Unlock()
	// If the entry was replaced meanwhile, the folder may have changed behind this listing.
	if v.ctx.Err() == nil && x.folders[path] == old {
		if x.folders == nil {
			x.folders = map[string]*folder{}
		}
		x.folders[path] = f
	}
	return f
}

// listFolder reads only the files that differ from the old listing, which may be nil.
func listFolder(ctx context.Context, path string, old *folder, outer sieve) *folder {
	f := &folder{listed: time.Now(), outer: outer}
	if info, err := os.Stat(path); err == nil && ctx.Err() == nil {
		f.stamp = newStamp(info)
	} else {
		return f
	}
	var sources []string
	sources, f.subfolders, f.inner, _ = readFolder(path, outer) // what cannot be listed loads nothing
	for _, source := range sources {
		f.files = append(f.files, indexedFile{path: source})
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
	path := f.path
	f.stamp, f.loads, f.glance = st, loadDirectives(data), sync.OnceValue(func() glance { return glanceAt(path) })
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
