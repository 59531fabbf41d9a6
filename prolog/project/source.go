package project

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"shlin/prolog"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

// maxReadings bounds the readings kept of one text. A text has several
// when programs load it into different modules or under different operators.
const maxReadings = 6

var errTooLarge = fmt.Errorf("the file is larger than the limit of %d MiB", prolog.MaxFileSize>>20)

// version is one state of a file's text, with all that was worked out from it.
type version struct {
	path, text string
	// doubt is set if the encoding had to be guessed.
	doubt    *prolog.SyntaxError
	lines    *source.Lines
	isPerl   func() bool
	dialect  func() prolog.Dialect
	header   func() header
	loadText func() string

	mu       sync.Mutex
	readings []*reading // the last used first
	older    []finished // of the previous version
}

// finished is the part of a reading that saves work on a similar text. The zero value saves none.
type finished struct {
	setting setting
	reader  *prolog.Reader
	docs    []*docComment
	// The counts size the next reading's tables.
	clauseCount, predicateCount int
}

func newVersion(path, content string, previous *version) *version {
	s := &version{path: path, text: content, lines: source.NewLines(content)}
	s.isPerl = sync.OnceValue(func() bool { return prolog.LooksLikePerl(content) })
	s.dialect = sync.OnceValue(func() prolog.Dialect { return recognise(content) })
	s.header = sync.OnceValue(func() header { return readHeader(s) })
	s.loadText = sync.OnceValue(func() string { return loadDirectives([]byte(content)) })
	if previous != nil {
		if len(content) > recognisedBytes && strings.HasPrefix(previous.text, content[:recognisedBytes]) {
			s.dialect = previous.dialect
		}
		previous.mu.Lock()
		defer previous.mu.Unlock()
		for _, r := range previous.readings {
			s.older = append(s.older, r.finished)
		}
		if s.older == nil {
			s.older = previous.older
		}
	}
	return s
}

// recall returns the readings that began in a setting, and the work that is likeliest to be of use otherwise.
func (s *version) recall(in setting) (readings []*reading, nearest finished) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.older) > 0 {
		nearest = s.older[0]
	}
	if len(s.readings) > 0 {
		nearest = s.readings[0].finished
	}
	if i := slices.IndexFunc(s.older, func(f finished) bool { return f.setting.equal(in) }); i >= 0 {
		nearest = s.older[i]
	}
	for _, r := range s.readings {
		if r.setting.equal(in) {
			readings = append(readings, r)
		}
	}
	return readings, nearest
}

func (s *version) remember(r *reading) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.readings = slices.DeleteFunc(s.readings, func(other *reading) bool { return other == r })
	s.readings = slices.Insert(s.readings[:min(len(s.readings), maxReadings-1)], 0, r)
}

// stamp tells whether a file on disk is still the one that was read. The zero stamp matches nothing.
type stamp struct{ info fs.FileInfo }

// newStamp gives the zero stamp to a file so fresh that it could change again within one tick of its clock.
func newStamp(info fs.FileInfo) stamp {
	tick := 25 * time.Millisecond
	if info.ModTime().Nanosecond() == 0 {
		tick = 2 * time.Second
	}
	if time.Since(info.ModTime()).Abs() < tick {
		return stamp{}
	}
	return stamp{info}
}

func (s stamp) matches(info fs.FileInfo) bool {
	return s.info != nil && s.info.Size() == info.Size() && s.info.ModTime().Equal(info.ModTime()) && os.SameFile(s.info, info)
}

// sourceCache holds the latest version of each file.
type sourceCache struct {
	mu      sync.Mutex
	entries map[string]sourceEntry
}

type sourceEntry struct {
	source *version
	stamp  stamp
}

func (c *sourceCache) get(path string) sourceEntry {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.entries[path]
}

// put returns the source for a text, which is the one already known if the text is the same.
func (c *sourceCache) put(path, content string, doubt *prolog.SyntaxError, st stamp) *version {
	c.mu.Lock()
	defer c.mu.Unlock()
	s := c.entries[path].source
	if s == nil || s.text != content || (s.doubt == nil) != (doubt == nil) || doubt != nil && *s.doubt != *doubt {
		s = newVersion(path, content, s)
		s.doubt = doubt
	}
	if c.entries == nil {
		c.entries = map[string]sourceEntry{}
	}
	c.entries[path] = sourceEntry{s, st}
	return s
}

func (c *sourceCache) distrust(path string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if entry, ok := c.entries[path]; ok {
		c.entries[path] = sourceEntry{source: entry.source}
	}
}

func (c *sourceCache) forget(path string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.entries, path)
}

// view is the files as one call of Load sees them. It is safe for concurrent use.
type view struct {
	*Snapshot
	*sight
	ctx context.Context
}

// sight is what has been seen of the files, each of which is looked at once.
type sight struct {
	began       time.Time
	stats       memo[fs.FileInfo]
	opened      memo[*version]
	outlines    memo[*outline]
	mentions    memo[[]string]
	rootFolders memo[[]*folder]
	installed   memo[stdlib.Installation]
	// searched is set once the folders and the buffers have been searched for a file's loaders.
	searched atomic.Bool
}

func (s *Snapshot) newView(ctx context.Context) *view {
	return &view{s, cmp.Or(s.frozen, &sight{began: time.Now()}), ctx}
}

func (v *view) stat(path string) (fs.FileInfo, error) {
	return v.stats.get(path, func() (fs.FileInfo, error) {
		v.looks.Add(1)
		info, err := os.Stat(path)
		if _, open := v.buffers[path]; err != nil && !open {
			v.sources.forget(path)
		}
		return info, err
	})
}

func (v *view) exists(path string) bool {
	if _, open := v.buffers[path]; open {
		return true
	}
	info, err := v.stat(path)
	return err == nil && info.Mode().IsRegular()
}

// open returns a file's text. Its error names the cause but not the file.
func (v *view) open(path string) (*version, error) {
	return v.opened.get(path, func() (*version, error) {
		content, open := v.buffers[path]
		switch {
		case !open:
			s, err := v.readDisk(path)
			if pathError, ok := errors.AsType[*fs.PathError](err); ok {
				err = pathError.Err
			}
			return s, err
		case len(content) > prolog.MaxFileSize:
			return nil, errTooLarge
		}
		return v.sources.put(path, content, nil, stamp{}), nil
	})
}

func (v *view) readDisk(path string) (*version, error) {
	info, err := v.stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder, not a file")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case info.Size() > prolog.MaxFileSize:
		return nil, errTooLarge
	}
	if entry := v.sources.get(path); entry.stamp.matches(info) {
		return entry.source, nil
	}
	st := newStamp(info)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	content, doubt, err := prolog.DecodeWithDoubt(data)
	if err != nil {
		return nil, err
	}
	return v.sources.put(path, content, doubt, st), nil
}

// spellings holds the files met so far, by size and time. Links give one file many paths, even endlessly many.
type spellings map[[2]int64][]spelling

type spelling struct {
	path string
	info fs.FileInfo
}

// first returns the path under which a file was first met, or its own if that must be kept.
func (s spellings) first(v *view, path string, keep bool) string {
	info, err := v.stat(path)
	if err != nil {
		return path
	}
	key := [2]int64{info.Size(), info.ModTime().UnixNano()}
	for _, other := range s[key] {
		if other.path == path || !keep && os.SameFile(other.info, info) {
			return other.path
		}
	}
	s[key] = append(s[key], spelling{path, info})
	return path
}
