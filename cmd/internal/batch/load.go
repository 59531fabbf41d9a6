// Package batch finds the programs among the files of a command line, and runs
// the analysis and the checks over them. It prints nothing.
package batch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"shlin/analysis/settings"
	"shlin/prolog/project"
)

// Job is a given file that no other given file loads, and the given files that it loads.
type Job struct {
	Settings settings.Settings
	group    project.Group
	snapshot *project.Snapshot
	names    *names
}

// Name returns a path as the user wrote it, or else relative to the current folder.
func (j *Job) Name(path string) string { return j.names.of(path) }

// Title is the name of the main file.
func (j *Job) Title() string { return j.Name(j.group.Paths[0]) }

// Program is a job with all that it loads.
type Program struct {
	*project.Program
	*Job
	// Given are the files of the command line that are in the program, the main one first.
	Given []*project.File
}

// Load reads the job's program.
func (j *Job) Load(ctx context.Context) (*Program, error) {
	loaded, err := j.snapshot.Load(ctx, j.group.Paths...)
	if err != nil {
		return nil, err
	}
	p := &Program{Program: loaded, Job: j}
	for _, path := range j.group.Paths {
		p.Given = append(p.Given, p.File(path))
	}
	return p, nil
}

// Request says what to load.
type Request struct {
	Paths []string
	// Folders allows a path to be a folder, which stands for the Prolog files below it.
	Folders bool
	// Flags lie over each file's project settings.
	Flags settings.Layer
	// Defaults lie under them.
	Defaults settings.Layer
}

// input is one given file.
type input struct {
	path     string // absolute
	root     string // where to look for the files that load it
	snapshot *project.Snapshot
	settings settings.Settings
}

// Plan splits the given files into jobs: those that do not load each other are independent
// programs. The error tells of the paths that cannot be used; the others are returned.
func Plan(ctx context.Context, r Request) ([]*Job, error) {
	names := newNames()
	inputs, listErr := list(ctx, r, names)
	inputs, settingsErr := configure(inputs, r.Defaults, r.Flags)
	paths, byPath := make([]string, len(inputs)), make(map[string]*input, len(inputs))
	for i, in := range inputs {
		paths[i], byPath[in.path] = in.path, in
	}
	groups, err := project.Partition(ctx, paths, func(path string) *project.Snapshot { return byPath[path].snapshot })
	jobs := make([]*Job, len(groups))
	for i, group := range groups {
		main := byPath[group.Paths[0]]
		jobs[i] = &Job{Settings: main.settings, group: group, snapshot: main.snapshot, names: names}
	}
	return jobs, errors.Join(listErr, settingsErr, err)
}

// Load reads the programs of all the jobs. The error tells of the files that cannot be read; the others are returned.
func Load(ctx context.Context, r Request) ([]*Program, error) {
	jobs, err := Plan(ctx, r)
	errs := []error{err}
	var programs []*Program
	for _, job := range jobs {
		if p, err := job.Load(ctx); err != nil {
			errs = append(errs, err)
		} else {
			programs = append(programs, p)
		}
	}
	return programs, errors.Join(errs...)
}

// list expands folders and drops repeated files.
func list(ctx context.Context, r Request, names *names) ([]*input, error) {
	var inputs []*input
	var errs []error
	var checkout string
	if r.Folders && isProjectFolder(names.folder) {
		checkout = names.folder
	}
	for _, given := range r.Paths {
		path, files, err := expand(ctx, given, r)
		if err != nil {
			errs = append(errs, err)
		}
		for _, file := range files {
			in, name := &input{path: file, root: filepath.Dir(file)}, given
			if below, err := filepath.Rel(checkout, file); checkout != "" && err == nil && filepath.IsLocal(below) {
				in.root = checkout
			}
			if below, err := filepath.Rel(path, file); err == nil && file != path {
				name = filepath.Join(given, below)
				if in.root != checkout {
					in.root = path
				}
			}
			if names.add(file, name) {
				inputs = append(inputs, in)
			}
		}
	}
	return inputs, errors.Join(errs...)
}

// isProjectFolder tells the top of a repository or of a pack. A part of it that is checked from there is seen as the editor sees it.
func isProjectFolder(folder string) bool {
	return slices.ContainsFunc([]string{".git", "pack.pl"}, func(mark string) bool {
		_, err := os.Stat(filepath.Join(folder, mark))
		return err == nil
	})
}

// expand returns the absolute form of a given path, and the files that it stands for.
func expand(ctx context.Context, given string, r Request) (path string, files []string, err error) {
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
	if !r.Folders {
		return "", nil, fmt.Errorf("%s is a folder: name the files in it", given)
	}
	if files, err = scan(ctx, path, r.Flags); err == nil && len(files) == 0 {
		err = fmt.Errorf("no Prolog file in %s that is not excluded or ignored", given)
	}
	return path, files, err
}

// scan leaves out what the folder's settings exclude, and what those of the projects inside it do.
func scan(ctx context.Context, folder string, flags settings.Layer) ([]string, error) {
	globs := map[string][]string{}
	globsOf := func(folder string) []string {
		if _, known := globs[folder]; !known {
			layer, _ := settings.ForPath(folder) // configure tells of its mistakes
			globs[folder] = settings.Resolve(layer, flags).Exclude
		}
		return globs[folder]
	}
	files, err := project.Scan(ctx, folder, globsOf(folder)...)
	return slices.DeleteFunc(files, func(file string) bool {
		inner := filepath.Dir(settings.FindFile(file))
		return len(inner) > len(folder) && project.Excluded(globsOf(inner), inner, file)
	}), err
}

// configure gives each input its settings and a view of the disk. Inputs of one
// project share the view, so that a file that many of them load is read once.
func configure(inputs []*input, defaults, flags settings.Layer) ([]*input, error) {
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
		in.settings = settings.Resolve(defaults, layer, flags)
		in.snapshot = project.Frozen(project.Options{
			Dialect: in.settings.Dialect, SearchPaths: in.settings.SearchPaths, Roots: []string{in.root}, Exclude: in.settings.Exclude,
		})
	}
	return slices.DeleteFunc(inputs, func(in *input) bool { return in.snapshot == nil }), errors.Join(errs...)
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
