package project

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// Excluded reports whether one of the globs of Options.Exclude leaves a path out of a search that starts in a folder above it.
func Excluded(globs []string, folder, path string) bool {
	for ; len(path) > len(folder); path = filepath.Dir(path) {
		if matchesAny(globs, path) {
			return true
		}
	}
	return false
}

func matchesAny(globs []string, path string) bool {
	return slices.ContainsFunc(globs, func(glob string) bool {
		glob, subject := strings.TrimSuffix(glob, "/"), filepath.ToSlash(path)
		if !strings.Contains(glob, "/") {
			subject = filepath.Base(path)
		}
		return doublestar.MatchUnvalidated(glob, subject)
	})
}

// sieve tells which entries of one folder a search leaves out.
type sieve struct {
	exclude []string
	// ignore is the nearest .gitignore in or above the folder, or nil.
	ignore *ignoreFile
}

// newSieve is for the folder in which a search starts. The .gitignore files above it count
// as far as its repository reaches, unless they ignore the very folder that was asked for.
func newSieve(folder string, exclude []string) sieve {
	var way []string
	for at := folder; !holdsRepository(at); at = filepath.Dir(at) {
		if at == filepath.Dir(at) {
			return sieve{exclude: exclude}
		}
		way = append(way, at)
	}
	s := sieve{exclude: exclude}
	for _, next := range slices.Backward(way) {
		if s = s.inside(filepath.Dir(next)); s.ignore.matches(next, true) {
			return sieve{exclude: exclude}
		}
	}
	return s
}

// isIgnored reports whether the .gitignore files from a root down name a file, which need not exist, or a folder above it.
func isIgnored(root, path string) bool {
	relative, _ := filepath.Rel(root, path)
	s, at := newSieve(root, nil), root
	for name := range strings.SplitSeq(relative, string(filepath.Separator)) {
		s = s.inside(at)
		if at = filepath.Join(at, name); s.ignore.matches(at, at != path) {
			return true
		}
	}
	return false
}

func holdsRepository(folder string) bool {
	_, err := os.Lstat(filepath.Join(folder, ".git"))
	return err == nil
}

// maxIgnoreBytes is how much of a .gitignore is read.
const maxIgnoreBytes = 1 << 20

// inside returns the sieve for the entries of a folder, given the one for that folder itself.
func (s sieve) inside(folder string) sieve {
	path := filepath.Join(folder, ".gitignore")
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		text, _ := readStart(path, make([]byte, min(info.Size(), maxIgnoreBytes))) // what cannot be read ignores nothing
		s.ignore = &ignoreFile{outer: s.ignore, folder: folder, rules: parseIgnoreRules(string(text))}
	}
	return s
}

func (s sieve) leavesOut(path string, isFolder bool) bool {
	return isSkipped(filepath.Base(path)) || matchesAny(s.exclude, path) || s.ignore.matches(path, isFolder)
}

func isSkipped(name string) bool { return strings.HasPrefix(name, ".") || name == "node_modules" }

// ignoreFile is a .gitignore, and through outer those above it.
type ignoreFile struct {
	outer  *ignoreFile
	folder string
	rules  []ignoreRule
}

type ignoreRule struct {
	glob                          string
	anchored, negated, folderOnly bool
}

// Braces are plain characters to Git.
var gitGlob = strings.NewReplacer(`\{`, `\{`, `\}`, `\}`, "{", `\{`, "}", `\}`)

func parseIgnoreRules(text string) (rules []ignoreRule) {
	for line := range strings.Lines(strings.TrimPrefix(text, "\uFEFF")) {
		line = strings.TrimRight(line, "\r\n")
		glob := strings.TrimRight(line, " ")
		if strings.HasSuffix(glob, `\`) && glob != line {
			glob += " "
		}
		var r ignoreRule
		glob, r.negated = strings.CutPrefix(glob, "!")
		glob, r.folderOnly = strings.CutSuffix(glob, "/")
		if strings.HasSuffix(glob, "/**") {
			glob += "/*"
		}
		r.anchored, r.glob = strings.Contains(glob, "/"), gitGlob.Replace(strings.TrimPrefix(glob, "/"))
		if r.glob != "" && line[0] != '#' && doublestar.ValidatePattern(r.glob) {
			rules = append(rules, r)
		}
	}
	return rules
}

// matches follows Git: the last rule of the nearest file that speaks of a path decides.
func (f *ignoreFile) matches(path string, isFolder bool) bool {
	for ; f != nil; f = f.outer {
		below := strings.TrimPrefix(filepath.ToSlash(path[len(f.folder):]), "/")
		for _, r := range slices.Backward(f.rules) {
			subject := below
			if !r.anchored {
				subject = filepath.Base(path)
			}
			if (isFolder || !r.folderOnly) && doublestar.MatchUnvalidated(r.glob, subject) {
				return !r.negated
			}
		}
	}
	return false
}

func (f *ignoreFile) equal(g *ignoreFile) bool {
	return f == g || f != nil && g != nil && f.folder == g.folder && slices.Equal(f.rules, g.rules) && f.outer.equal(g.outer)
}
