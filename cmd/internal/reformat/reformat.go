// Package reformat runs the formatter over the files of a command line.
package reformat

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"shlin/analysis/settings"
	"shlin/cmd/internal/batch"
	"shlin/cmd/internal/rewrite"
	"shlin/prolog"
	"shlin/prolog/format"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// StandardInput is the path that stands for it.
const StandardInput = "-"

// Action is what becomes of a formatted text.
type Action uint8

// The actions.
const (
	Print Action = iota
	Write        // over its file
	List         // its name, if it differs from the file
)

// Job says how to format.
type Job struct {
	Action Action
	// Flags lie over each file's project settings.
	Flags      settings.Layer
	In         io.Reader
	Out, Notes io.Writer
}

// input is a file as its program reads it.
type input struct {
	*project.File
	name string
	// edited returns its bytes after some edits.
	edited func([]source.Edit) ([]byte, error)
}

// Run reports whether formatting changes any file. The error tells of those that failed; the others are done.
func (j Job) Run(ctx context.Context, paths []string) (changed bool, err error) {
	inputs, err := j.load(ctx, paths)
	errs := []error{err}
	for _, in := range inputs {
		result, err := format.File(in.File)
		if err == nil {
			changed = changed || len(result.Edits) > 0
			err = j.deliver(in, result.Edits)
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("cannot format %s: %w", in.name, err))
			continue
		}
		j.noteKept(in, result.TooDeep)
	}
	return changed, errors.Join(errs...)
}

func (j Job) deliver(in input, edits []source.Edit) (err error) {
	switch {
	case j.Action == Write:
		err = rewrite.File(in.Path, in.Text, edits)
	case j.Action == List && len(edits) > 0:
		_, err = fmt.Fprintln(j.Out, in.name)
	case j.Action == Print:
		var data []byte
		if data, err = in.edited(edits); err == nil {
			_, err = j.Out.Write(data)
		}
	}
	return err
}

// noteKept says why some of a file has kept its layout.
func (j Job) noteKept(in input, tooDeep []int) {
	note := func(offset int, text string) {
		line, column := in.Lines.Position(offset)
		fmt.Fprintf(j.Notes, "%s:%d:%d: note: %s\n", in.name, line, column, text)
	}
	for _, offset := range tooDeep {
		note(offset, fmt.Sprintf("this clause stays as it is: it nests so deeply that its lines would be indented by more than %d columns", format.MaxIndent))
	}
	for _, d := range in.Diagnostics {
		if d.Code == project.CodeSyntax {
			note(d.Place.Start, "clauses with syntax errors stay as they are; the first: "+d.Message)
			return
		}
	}
}

// load returns standard input first, and then the files.
func (j Job) load(ctx context.Context, paths []string) ([]input, error) {
	var inputs []input
	var errs []error
	files := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return path == StandardInput })
	if len(files) < len(paths) {
		if in, err := j.loadStandardInput(ctx); err != nil {
			errs = append(errs, err)
		} else {
			inputs = append(inputs, in)
		}
	}
	given, err := j.loadFiles(ctx, files)
	return append(inputs, given...), errors.Join(append(errs, err)...)
}

func (j Job) loadFiles(ctx context.Context, paths []string) ([]input, error) {
	programs, err := batch.Load(ctx, batch.Request{Paths: paths, Folders: true, Flags: j.Flags})
	// A file may be part of several programs, and have several names. Its loads count from its real one.
	byTarget := map[string]input{}
	for _, p := range programs {
		for _, f := range p.Given {
			target, _ := filepath.EvalSymlinks(f.Path)
			target = cmp.Or(target, f.Path)
			if known, ok := byTarget[target]; !ok || isLink(known.Path) && !isLink(f.Path) {
				byTarget[target] = input{f, p.Name(f.Path), func(edits []source.Edit) ([]byte, error) {
					return rewrite.Edited(f.Path, f.Text, edits)
				}}
			}
		}
	}
	// The files of a folder come after those that are named, by name.
	rank := map[string]int{}
	for i, path := range slices.Backward(paths) {
		rank[path] = i - len(paths)
	}
	return slices.SortedFunc(maps.Values(byTarget), func(a, b input) int {
		return cmp.Or(rank[a.name]-rank[b.name], cmp.Compare(a.name, b.name))
	}), err
}

func isLink(path string) bool {
	_, err := os.Readlink(path)
	return err == nil
}

// loadStandardInput reads it as a file of the current folder.
func (j Job) loadStandardInput(ctx context.Context) (input, error) {
	const name = "<stdin>"
	data, err := io.ReadAll(io.LimitReader(j.In, prolog.MaxFileSize+1))
	var text string
	if err == nil {
		text, err = prolog.Decode(data)
	}
	if err != nil {
		return input{}, fmt.Errorf("cannot read %s: %w", name, err)
	}
	path, err := filepath.Abs(name)
	if err != nil {
		return input{}, err
	}
	layer, err := settings.ForPath(path)
	if err != nil {
		return input{}, err
	}
	s := settings.Resolve(layer, j.Flags)
	workspace := project.NewWorkspace(project.Options{Dialect: s.Dialect, SearchPaths: s.SearchPaths})
	workspace.SetBuffer(path, text)
	program, err := workspace.Snapshot().Load(ctx, path)
	if err != nil {
		return input{}, err
	}
	return input{program.File(path), name, func(edits []source.Edit) ([]byte, error) { return prolog.Patch(data, edits) }}, nil
}
