// Package batch finds the programs among the files of a command line, and runs
// the analysis and the checks over them. It prints nothing.
package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"shlin/analysis/settings"
	"shlin/prolog/project"
)

// Program is a given file that no other given file loads, with all that it loads.
type Program struct {
	*project.Program
	// Given are the files of the command line that are in the program, the main one first.
	Given    []*project.File
	Settings settings.Settings
	names    *names
}

// Name returns a path as the user wrote it, or else relative to the current folder.
func (p *Program) Name(path string) string { return p.names.of(path) }

// Title is the name of the program's main file.
func (p *Program) Title() string { return p.Name(p.Given[0].Path) }

// Request says what to load.
type Request struct {
	Paths []string
	// Folders allows a path to be a folder, which stands for the Prolog files below it.
	Folders bool
	// Flags lie over each file's project settings.
	Flags settings.Layer
}

// input is one given file, loaded as if it were the only one.
type input struct {
	path     string // absolute
	root     string // where to look for the files that load it
	snapshot *project.Snapshot
	settings settings.Settings
	alone    *project.Program
	// loads are the file itself and all that it loads. Its program may also hold files that load it.
	loads []string
	err   error
}

// Load reads the given files. Those that do not load each other are independent
// programs. The error tells of the files that cannot be read; the others are returned.
func Load(ctx context.Context, r Request) ([]*Program, error) {
	names := newNames()
	inputs, listErr := list(ctx, r, names)
	inputs, settingsErr := configure(inputs, r.Flags)
	errs := []error{listErr, settingsErr}

	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, in := range inputs {
		group.Go(func() error {
			if in.alone, in.err = in.snapshot.Load(ctx, in.path); in.err == nil {
				in.loads = loadedBy(in.alone, in.path)
			}
			return nil
		})
	}
	_ = group.Wait() // each input keeps its own error
	for _, in := range inputs {
		errs = append(errs, in.err)
	}
	inputs = slices.DeleteFunc(inputs, func(in *input) bool { return in.err != nil })

	var programs []*Program
	for _, members := range partition(inputs) {
		p, err := assemble(ctx, members, names)
		if err != nil {
			errs = append(errs, err)
			continue
		}
		programs = append(programs, p)
	}
	return programs, errors.Join(errs...)
}

// list expands folders and drops repeated files.
func list(ctx context.Context, r Request, names *names) ([]*input, error) {
	var inputs []*input
	var errs []error
	for _, given := range r.Paths {
		path, files, err := expand(ctx, given, r.Folders)
		if err != nil {
			errs = append(errs, err)
		}
		for _, file := range files {
			in, name := &input{path: file, root: filepath.Dir(file)}, given
			if below, err := filepath.Rel(path, file); err == nil && file != path {
				in.root, name = path, filepath.Join(given, below)
			}
			if names.add(file, name) {
				inputs = append(inputs, in)
			}
		}
	}
	return inputs, errors.Join(errs...)
}

// expand returns the absolute form of a given path, and the files that it stands for.
func expand(ctx context.Context, given string, folders bool) (path string, files []string, err error) {
	info, err := os.Stat(given)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return "", nil, fmt.Errorf("cannot read %s: %w", given, pathErr.Err)
	}
	if path, err = filepath.Abs(given); err != nil {
		return "", nil, err
	}
	if !info.IsDir() {
		return path, []string{path}, nil
	}
	if !folders {
		return "", nil, fmt.Errorf("%s is a folder: name the files in it", given)
	}
	if files, err = project.Scan(ctx, path); err == nil && len(files) == 0 {
		err = fmt.Errorf("no Prolog file in %s", given)
	}
	return path, files, err
}

// configure gives each input its settings and a view of the disk. Inputs of one
// project share the view, so that a file that many of them load is read once.
func configure(inputs []*input, flags settings.Layer) ([]*input, error) {
	var errs []error
	first := map[string]*input{}
	for _, in := range inputs {
		if file := settings.FindFile(in.path); file != "" {
			in.root = filepath.Dir(file)
		}
		if sibling := first[in.root]; sibling != nil {
			in.snapshot, in.settings = sibling.snapshot, sibling.settings
			continue
		}
		first[in.root] = in
		layer, err := settings.ForPath(in.path)
		if err != nil {
			// Results under other settings than the project's would mislead.
			errs = append(errs, err)
			continue
		}
		in.settings = settings.Resolve(layer, flags)
		in.snapshot = project.NewWorkspace(project.Options{
			Dialect: in.settings.Dialect, SearchPaths: in.settings.SearchPaths, Roots: []string{in.root},
		}).Snapshot()
	}
	return slices.DeleteFunc(inputs, func(in *input) bool { return in.snapshot == nil }), errors.Join(errs...)
}

func loadedBy(p *project.Program, path string) []string {
	paths, seen := []string{path}, map[string]bool{path: true}
	for i := 0; i < len(paths); i++ {
		for _, link := range p.File(paths[i]).Links {
			if !seen[link.Path] && p.File(link.Path) != nil {
				seen[link.Path] = true
				paths = append(paths, link.Path)
			}
		}
	}
	return paths
}

// partition returns, for each input that no other one loads, that input and
// those that it loads. A file that two programs load is a member of both.
func partition(inputs []*input) [][]*input {
	position := map[string]int{}
	for i, in := range inputs {
		position[in.path] = i
	}
	// A file loads at least as much as any file that it loads, so the largest
	// that is left is always a main file.
	bySize := slices.Clone(inputs)
	slices.SortStableFunc(bySize, func(a, b *input) int { return cmp.Compare(len(b.loads), len(a.loads)) })
	var programs [][]*input
	taken := map[*input]bool{}
	for _, main := range bySize {
		if taken[main] {
			continue
		}
		var members []*input
		for _, path := range main.loads {
			if i, ok := position[path]; ok {
				members = append(members, inputs[i])
				taken[inputs[i]] = true
			}
		}
		programs = append(programs, members)
	}
	slices.SortFunc(programs, func(a, b []*input) int { return position[a[0].path] - position[b[0].path] })
	return programs
}

func assemble(ctx context.Context, members []*input, names *names) (*Program, error) {
	main := members[0]
	p := &Program{Program: main.alone, Settings: main.settings, names: names}
	paths := make([]string, len(members))
	for i, in := range members {
		paths[i] = in.path
	}
	if len(paths) > 1 {
		var err error
		if p.Program, err = main.snapshot.Load(ctx, paths...); err != nil {
			return nil, err
		}
	}
	for _, path := range paths {
		p.Given = append(p.Given, p.File(path))
	}
	return p, nil
}

// names remembers how the user spelled each file.
type names struct {
	given  map[string]string
	folder string
}

func newNames() *names {
	folder, _ := os.Getwd() // without it, paths stay absolute
	return &names{given: map[string]string{}, folder: folder}
}

// add reports whether the path is new.
func (n *names) add(path, name string) bool {
	_, known := n.given[path]
	if !known {
		n.given[path] = name
	}
	return !known
}

func (n *names) of(path string) string {
	if name, ok := n.given[path]; ok {
		return name
	}
	if below, err := filepath.Rel(n.folder, path); err == nil && filepath.IsLocal(below) {
		return below
	}
	return path
}
