package project

// A keystroke changes one buffer and nothing else. If that file makes the same requests as
// before, and shows the same face to other files, then the rest of the last Load still stands.

import (
	"context"
	"maps"
	"reflect"
	"slices"
	"sync"
	"time"

	"shlin/prolog"
)

// diskTrust is how long edits may go on before the disk is looked at again, in case a change was not announced.
var diskTrust = time.Second

// The last Load is kept for so many sets of paths with an open buffer among them, and for so many without.
const (
	maxOpenLoads   = 32
	maxClosedLoads = 2
)

// loaded is the outcome of a Load, and what it rests on. It never changes once it is remembered.
type loaded struct {
	paths    []string
	snapshot *Snapshot
	// checked is when the disk was looked at, and diskChanges the count of announcements until then.
	checked     time.Time
	diskChanges int
	buffers     map[string]sighting
	searched    bool

	// bare is the files without surroundings, and tops are those given ones among them that no other loads.
	bare         []*instance
	tops         []int
	ancestries   map[string]ancestry
	surroundings surroundings
	surrounded   []*instance

	neighbours *Neighbours
	program    *Program
}

// sighting is what a Load saw of a buffer. The source is nil if it was refused, and the outline if none was needed.
type sighting struct {
	source  *version
	outline *outline
}

func (l *loaded) instances() []*instance {
	if l.surrounded != nil {
		return l.surrounded
	}
	return l.bare
}

func (l *loaded) noteBuffers(v *view) {
	l.searched = l.searched || v.searched.Load()
	for path := range v.buffers {
		if s, ok := v.opened.peek(path); ok {
			seen := sighting{s, l.buffers[path].outline}
			if o, ok := v.outlines.peek(path); ok {
				seen.outline = o
			}
			l.buffers[path] = seen
		}
	}
}

// afterEdit returns what a fresh Load would find in a later snapshot, or nil if that takes more than reading the edited buffers.
func (l *loaded) afterEdit(ctx context.Context, s *Snapshot, diskChanges int) *loaded {
	if l == nil || diskChanges != l.diskChanges || !s.options.Watched && time.Since(l.checked) > diskTrust {
		return nil
	}
	edited := s.editedSince(l.snapshot)
	if edited == nil {
		return nil
	}
	next := *l
	next.snapshot, next.program, next.buffers, next.ancestries = s, nil, maps.Clone(l.buffers), maps.Clone(l.ancestries)
	next.bare, next.surrounded = slices.Clone(l.bare), slices.Clone(l.surrounded)
	v := s.newView(ctx)
	for _, path := range edited {
		if old, ok := l.buffers[path]; ok && !next.replace(v, path, old) {
			return nil
		}
	}
	now, before := v.newGraph().surround(&next), l.surroundings
	if !slices.Equal(now.files, before.files) || len(now.files) > 0 && !slices.Equal(now.lacking, before.lacking) {
		return nil
	}
	next.noteBuffers(v)
	return &next
}

// editedSince returns the buffers whose text differs, or nil if some were opened or closed.
func (s *Snapshot) editedSince(old *Snapshot) (edited []string) {
	if len(s.buffers) != len(old.buffers) {
		return nil
	}
	for path, text := range s.buffers {
		if oldText, ok := old.buffers[path]; !ok {
			return nil
		} else if text != oldText {
			edited = append(edited, path)
		}
	}
	return edited
}

// replace reads a buffer's new text, and reports whether no other file can tell the difference.
func (l *loaded) replace(v *view, path string, old sighting) bool {
	s, err := v.open(path)
	if err != nil || old.source == nil || s.dialect() != old.source.dialect() ||
		prolog.HeaderDialect(s.text) != prolog.HeaderDialect(old.source.text) || v.dialectOf(s, 0) != v.dialectOf(old.source, 0) ||
		!reflect.DeepEqual(s.header(), old.source.header()) ||
		l.searched && s.loadText() != old.source.loadText() {
		return false
	}
	for _, instances := range [][]*instance{l.bare, l.surrounded} {
		for i, file := range instances {
			// Not by version: a Load of another snapshot may have made a second one of the same text.
			if file.source.path != path {
				continue
			}
			if instances[i] = v.reread(file, s); instances[i] == nil {
				return false
			}
		}
	}
	return old.outline == nil || reflect.DeepEqual(v.outline(path, old.outline.requested), old.outline)
}

// reread returns the instance of a file's new text, or nil if that makes other requests or leaves another syntax behind.
func (v *view) reread(file *instance, s *version) *instance {
	ctx, cancel := context.WithCancel(v.ctx)
	defer cancel()
	l := &loader{view: v.newView(ctx), script: &script{file.reading.steps, cancel}}
	r := l.readOrReuse(s, file.setting)
	if r == nil || ctx.Err() != nil {
		return nil
	}
	s.remember(r)
	if len(l.script.steps) > 0 || !r.file.Syntax.Equal(file.reading.file.Syntax) {
		return nil
	}
	next := *file
	next.source, next.reading = s, r
	return &next
}

// script holds the requests that an old reading has yet to see repeated, with their answers.
type script struct {
	steps   []step
	diverge context.CancelFunc
}

func (s *script) answer(q request) answer {
	if len(s.steps) == 0 || !q.repeats(s.steps[0].request) {
		s.diverge()
		return answer{syntax: q.syntax}
	}
	a := s.steps[0].answer
	s.steps = s.steps[1:]
	return a
}

// repeats reports whether two requests differ at most in where they stand.
func (q request) repeats(old request) bool {
	sameSyntax := q.syntax.Equal(old.syntax)
	q.syntax, q.offset = old.syntax, old.offset
	return sameSyntax && reflect.DeepEqual(&q, &old)
}

// loadCache keeps the last Load of each set of paths, the latest first.
type loadCache struct {
	mu          sync.Mutex
	latest      []*loaded
	diskChanges int
}

func (c *loadCache) recall(paths []string) (last *loaded, diskChanges int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if i := slices.IndexFunc(c.latest, func(l *loaded) bool { return slices.Equal(l.paths, paths) }); i >= 0 {
		last = c.latest[i]
	}
	return last, c.diskChanges
}

func (c *loadCache) remember(next *loaded) {
	c.mu.Lock()
	defer c.mu.Unlock()
	others := slices.DeleteFunc(c.latest, func(l *loaded) bool { return slices.Equal(l.paths, next.paths) })
	room := map[bool]int{true: maxOpenLoads, false: maxClosedLoads}
	c.latest = slices.DeleteFunc(slices.Insert(others, 0, next), func(l *loaded) bool {
		open := next.snapshot.hasBuffer(l.paths)
		room[open]--
		return room[open] < 0
	})
}

func (s *Snapshot) hasBuffer(paths []string) bool {
	return slices.ContainsFunc(paths, func(path string) bool { _, open := s.buffers[path]; return open })
}

func (c *loadCache) distrust() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.diskChanges++
}
