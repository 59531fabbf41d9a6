package batch

import (
	"context"
	"fmt"
	"slices"

	"shlin/analysis"
	"shlin/analysis/report"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// Analyzed is a program with the result of its analysis.
type Analyzed struct {
	*Program
	// Result is nil if the analysis was given up. Only the diagnostics are known then.
	Result *analysis.Result
}

// Analyze analyses a program from scratch.
func Analyze(ctx context.Context, p *Program) (*Analyzed, error) {
	result, err := analysis.NewSession().Analyze(ctx, p.Program, p.Settings)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.Title(), err)
	}
	return &Analyzed{p, result}, nil
}

// Diagnostics returns what went wrong in reading or analysing each file, in source order.
func (a *Analyzed) Diagnostics() map[*project.File][]Diagnostic {
	var analysed []source.Diagnostic
	if a.Result != nil {
		analysed = a.Result.Diagnostics()
	}
	found, byFile := a.byFile(analysed), map[*project.File][]Diagnostic{}
	for _, f := range a.Files {
		byFile[f] = sorted(a.locateAll(slices.Concat(analysis.CheckReading(a.Program.Program, f), found[f])))
	}
	return byFile
}

// AllDiagnostics returns those of every file, in the order of the files.
func (a *Analyzed) AllDiagnostics() []Diagnostic {
	var all []Diagnostic
	byFile := a.Diagnostics()
	for _, f := range a.Files {
		all = append(all, byFile[f]...)
	}
	return all
}

// Entries returns the entries in force by the file that they come from. Those of the settings are the main file's.
func (a *Analyzed) Entries() map[*project.File][]report.Entry {
	byFile := map[*project.File][]report.Entry{}
	for _, e := range a.Result.Entries() {
		f := a.Given[0]
		if e.Place != nil {
			f = a.home(*e.Place)
		}
		byFile[f] = append(byFile[f], e)
	}
	return byFile
}

// Validate refuses a combination of settings that makes no sense, once for all programs.
func Validate(jobs []*Job) error {
	for _, job := range jobs {
		if err := analysis.Validate(job.Settings); err != nil {
			return err
		}
	}
	return nil
}

// Jobs returns those of some programs.
func Jobs(programs []*Program) []*Job {
	jobs := make([]*Job, len(programs))
	for i, p := range programs {
		jobs[i] = p.Job
	}
	return jobs
}
