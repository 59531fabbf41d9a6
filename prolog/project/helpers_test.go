package project

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// tree is a folder of files for one test.
type tree struct {
	testing.TB
	root string
}

// newTree writes files that are given as lines "-- name", each followed by its text.
func newTree(t testing.TB, files string) tree {
	tr := tree{t, t.TempDir()}
	for _, file := range strings.Split("\n"+files, "\n-- ")[1:] {
		name, content, _ := strings.Cut(file, "\n")
		tr.write(name, content+"\n")
	}
	return tr
}

func (t tree) path(name string) string { return filepath.Join(t.root, name) }

func (t tree) paths(names string) (paths []string) {
	for _, name := range strings.Fields(names) {
		paths = append(paths, t.path(name))
	}
	return paths
}

func (t tree) write(name, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(t.path(name)), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(t.path(name), []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

func (t tree) workspace() *Workspace {
	return NewWorkspace(Options{Roots: []string{t.root}, SearchPaths: map[string][]string{"setting": {"configured"}}})
}

func (t tree) load(w *Workspace, names string) *Program {
	t.Helper()
	p, err := w.Snapshot().Load(t.Context(), t.paths(names)...)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// expect compares, after taking the tree's folder out of all paths.
func (t tree) expect(what, got, want string) {
	t.Helper()
	if got = filepath.ToSlash(strings.ReplaceAll(got, t.root+string(filepath.Separator), "")); got != want {
		t.Errorf("%s:\n got %s\nwant %s", what, got, want)
	}
}

// fileList marks the requested files with a star.
func fileList(p *Program) string {
	var names []string
	for _, f := range p.Files {
		names = append(names, filepath.Base(f.Path)+map[bool]string{true: "*"}[f.Requested])
	}
	return strings.Join(names, " ")
}

func diagnosticList(p *Program) string {
	var all []string
	for _, f := range p.Files {
		for _, d := range f.Diagnostics {
			line, _ := f.Lines.Position(d.Place.Start)
			all = append(all, fmt.Sprintf("%s:%d:%s:%s", filepath.Base(f.Path), line, d.Code, d.Severity))
		}
	}
	return strings.Join(all, " ")
}

func predicateList(p *Program) string {
	var all []string
	for _, q := range p.Predicates() {
		s := q.String()
		for i, set := range []bool{q.Dynamic, q.Multifile, q.Exported, q.Tabled, q.TableModes != nil, q.Generated, q.Public, q.Blocks} {
			if set {
				s += "," + []string{"dynamic", "multifile", "exported", "tabled", "moded", "generated", "public", "blocks"}[i]
			}
		}
		if q.Meta != nil {
			s += ",meta(" + strings.Join(q.Meta, "") + ")"
		}
		all = append(all, s)
	}
	return strings.Join(all, " ")
}

// meaning resolves module:name/arity.
func meaning(p *Program, call string) string {
	module, rest, _ := strings.Cut(call, ":")
	name, arity, _ := strings.Cut(rest, "/")
	var parts []string
	t := p.Resolve(module, name, int(arity[0]-'0'))
	if t.Predicate != nil {
		parts = append(parts, t.Predicate.Module+":"+t.Predicate.Name)
	}
	if t.Library != nil {
		parts = append(parts, "library("+t.Library.Library+"):"+t.Library.Name)
	}
	return strings.Join(parts, "|")
}
