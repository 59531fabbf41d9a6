package batch

import (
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
}

// Check finds the mistakes in the given files, using every core. A file that
// belongs to several programs is listed once, with the findings of them all.
func Check(ctx context.Context, programs []*Program, bar *progress.Bar) ([]Checked, error) {
	found, errs := make([][]Checked, len(programs)), make([]error, len(programs))
	var given []*project.File
	for _, p := range programs {
		given = append(given, p.Given...)
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, p := range programs {
		group.Go(func() error {
			bar.Working(p.Title())
			found[i], errs[i] = checkProgram(ctx, p, given)
			bar.Step()
			return nil
		})
	}
	_ = group.Wait() // each program keeps its own error

	var files []Checked
	position := map[string]int{}
	for _, program := range found {
		for _, f := range program {
			if i, ok := position[f.Path]; ok {
				files[i].Diagnostics = sorted(append(files[i].Diagnostics, f.Diagnostics...))
				continue
			}
			position[f.Path] = len(files)
			files = append(files, f)
		}
	}
	return files, errors.Join(errs...)
}

// checkProgram returns the findings that need no analysis even if the analysis fails.
func checkProgram(ctx context.Context, p *Program, neighbours []*project.File) ([]Checked, error) {
	semantic, err := analysis.NewSession().Check(ctx, p.Program, p.Settings)
	if err != nil {
		err = fmt.Errorf("%s: %w", p.Title(), err)
	}
	byFile := p.byFile(semantic)
	files := make([]Checked, len(p.Given))
	for i, f := range p.Given {
		all := slices.Concat(byFile[f], analysis.CheckText(p.Program, f, neighbours...))
		files[i] = Checked{p.Name(f.Path), sorted(p.locateAll(analysis.Filter(f, all, p.Settings)))}
	}
	return files, err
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
