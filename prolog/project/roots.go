package project

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// rootsOf returns the roots that stand in for the working folder of a file: those that hold it, the
// nearest first. The others are other projects, unless there is just one, which a file outside then serves.
func (o Options) rootsOf(path string) []string {
	if len(o.Roots) <= 1 {
		return o.Roots
	}
	const separator = string(filepath.Separator)
	holders := slices.DeleteFunc(slices.Clone(o.Roots), func(root string) bool {
		return !strings.HasPrefix(path+separator, strings.TrimSuffix(root, separator)+separator)
	})
	slices.SortFunc(holders, func(a, b string) int { return len(b) - len(a) })
	return holders
}

// mayLoad reports whether a file may load another, perhaps by way of a symbolic link.
// A name under an unknown alias is taken for any path that ends in it, but not in another project.
func (v *view) mayLoad(loader string, o *outline, path string) bool {
	if slices.ContainsFunc(o.loads, func(loaded string) bool { return v.isSameFile(loaded, path) }) {
		return true
	}
	own, others := v.options.rootsOf(loader), v.options.rootsOf(path)
	apart := len(own) > 0 && len(others) > 0 && own[len(own)-1] != others[len(others)-1]
	return !apart && o.mayLoad(path)
}

func (v *view) isSameFile(a, b string) bool {
	if a == b || filepath.Base(a) != filepath.Base(b) {
		return a == b
	}
	first, errA := v.stat(a)
	second, errB := v.stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// distinct keeps one of the paths that lead to the same file: an open one, or else one under a root.
func (v *view) distinct(paths []string) []string {
	met := spellings{}
	for _, path := range paths {
		if _, open := v.buffers[path]; open {
			met.first(v, path, false)
		}
	}
	for _, path := range paths {
		if v.isUnderRoot(path) {
			met.first(v, path, false)
		}
	}
	return slices.DeleteFunc(paths, func(path string) bool { return met.first(v, path, false) != path })
}

// soughtSeparator joins paths into a value that can be compared.
const soughtSeparator = "\x00"

// sought returns the paths at which a file that was not found would be, but for their extensions.
func (l *loader) sought(from *instance, spec fileSpec) string {
	own := filepath.Dir(from.source.path)
	folders := l.bases(own)
	if spec.alias != "" {
		folders = l.folders(spec.alias, nil)
	}
	paths := make([]string, len(folders))
	for i, folder := range folders {
		paths[i] = under(folder, spec.path)
	}
	return strings.Join(paths, soughtSeparator)
}

// Sought returns, for a file that is missing, the paths at which it was looked for. They may lack an extension.
func (l Link) Sought() []string {
	if l.sought == "" {
		return nil
	}
	return strings.Split(l.sought, soughtSeparator)
}
