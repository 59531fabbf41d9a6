package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"shlin/analysis"
	"shlin/cmd/internal/progress"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// Checked is a given file with its diagnostics, in source order.
type Checked struct {
	Path        string
	Diagnostics []Diagnostic
	mends       mends
}

// Check finds the mistakes in the given files, using every core, each of which holds one program at a time.
// A file that belongs to several programs is listed once, with the findings of them all.
// Ready is called with each program before it is analysed.
func Check(ctx context.Context, jobs []*Job, bar *progress.Bar, ready func(*Program)) ([]Checked, error) {
	found, errs := make([][]Checked, len(jobs)), make([]error, len(jobs))
	given := givenFiles(jobs)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, job := range jobs {
		group.Go(func() error {
			defer bar.Step()
			bar.Working(job.Title())
			var p *Program
			if p, errs[i] = job.Load(ctx); errs[i] == nil {
				ready(p)
				found[i], errs[i] = checkProgram(ctx, p, given)
			}
			return nil
		})
	}
	_ = group.Wait() // each program keeps its own error

	var files []Checked
	position := map[string]int{}
	for _, program := range found {
		for _, f := range program {
			if i, ok := position[f.Path]; ok {
				files[i].Diagnostics = merged(files[i].Diagnostics, f.Diagnostics)
				files[i].mends = files[i].mends.shared(f.mends)
				continue
			}
			position[f.Path] = len(files)
			files = append(files, f)
		}
	}
	return files, errors.Join(errs...)
}

// givenFiles returns one reading of each.
func givenFiles(jobs []*Job) (given []*project.File) {
	seen := map[string]bool{}
	for _, job := range jobs {
		for _, f := range job.group.Files {
			if !seen[f.Path] {
				given, seen[f.Path] = append(given, f), true
			}
		}
	}
	return given
}

// checkProgram returns the findings that need no analysis even if the analysis fails, and the other way round.
func checkProgram(ctx context.Context, p *Program, neighbours []*project.File) ([]Checked, error) {
	semantic, analysisErr := contained(func() ([]source.Diagnostic, error) {
		return analysis.NewSession().Check(ctx, p.Program, p.Settings)
	})
	byFile, errs := p.byFile(semantic), []error{analysisErr}
	files := make([]Checked, len(p.Given))
	for i, f := range p.Given {
		textual, textErr := contained(func() ([]source.Diagnostic, error) {
			return analysis.CheckText(p.Program, f, neighbours...), nil
		})
		all := analysis.Filter(f, slices.Concat(byFile[f], textual), p.Settings)
		if err := cmp.Or(analysisErr, textErr); err != nil {
			// No setting or comment hides this, or the file would pass for a clean one.
			all = append(all, source.Diagnostic{
				Place: source.Place{Path: f.Path}, Severity: source.Error, Code: "internal",
				Message: "this file was not fully checked: " + err.Error(),
			})
		}
		files[i], errs = Checked{p.Name(f.Path), sorted(p.locateAll(all)), mendsOf(f, all)}, append(errs, textErr)
	}
	if err := errors.Join(errs...); err != nil {
		return files, fmt.Errorf("%s: %w", p.Title(), err)
	}
	return files, nil
}

// contained turns a panic into an error, so that one file does not cost the findings of all the others.
func contained(check func() ([]source.Diagnostic, error)) (found []source.Diagnostic, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("a check failed: %v", r)
		}
	}()
	return check()
}

// Tally counts the diagnostics of each severity.
func Tally(files []Checked) map[source.Severity]int {
	tally := map[source.Severity]int{}
	for _, f := range files {
		for _, d := range f.Diagnostics {
			tally[d.Severity]++
		}
	}
	return tally
}
