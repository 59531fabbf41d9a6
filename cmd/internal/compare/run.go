package compare

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"shlin/analysis"
	"shlin/analysis/report"
	"shlin/cmd/internal/batch"
	"shlin/cmd/internal/progress"
)

// Options say what to run, and for how long.
type Options struct {
	Configurations []Configuration
	// Runs is how often a cell is timed. Its time is the median.
	Runs int
	// Limit is the time after which a run is given up. Zero is no limit.
	Limit    time.Duration
	Progress *progress.Bar
}

// Table has a row for each program and a cell for each configuration.
type Table struct {
	Configurations []Configuration
	Rows           []Row
	Limit          time.Duration
	// Diagnostics tell of clauses and entries that the figures leave out.
	Diagnostics []batch.Diagnostic
}

// Row holds the results of one program.
type Row struct {
	Program string
	// Entries are the calls that the results assume.
	Entries []report.Entry
	Cells   []Cell
}

// Cell is the result of one program under one configuration.
type Cell struct {
	// Finished is false if the limit was reached, and then there are no figures.
	Finished     bool
	Milliseconds float64
	Groups       float64
	Linear       int
}

// Run fills a table, one cell at a time so that no cell slows another. The error
// tells of the programs that could not be analysed; the others are in the table.
func Run(ctx context.Context, programs []*batch.Program, o Options) (*Table, error) {
	table := &Table{Configurations: o.Configurations, Limit: o.Limit}
	var errs []error
	for _, p := range programs {
		analyzed := &batch.Analyzed{Program: p}
		row, err := runProgram(ctx, analyzed, o)
		if err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", p.Title(), err))
			continue
		}
		table.Rows = append(table.Rows, row)
		table.Diagnostics = append(table.Diagnostics, analyzed.AllDiagnostics()...)
	}
	return table, errors.Join(errs...)
}

// runProgram leaves the first result in p.
func runProgram(ctx context.Context, p *batch.Analyzed, o Options) (Row, error) {
	row := Row{Program: p.Title()}
	for _, c := range o.Configurations {
		o.Progress.Working(p.Title() + " " + c.Name)
		cell, result, err := runCell(ctx, p.Program, c, o)
		if err != nil {
			return Row{}, err
		}
		if p.Result == nil && result != nil {
			p.Result, row.Entries = result, result.Entries()
		}
		row.Cells = append(row.Cells, cell)
		o.Progress.Step()
	}
	return row, nil
}

// steadyMS is a time long enough to need no second run.
const steadyMS = 1000

func runCell(ctx context.Context, p *batch.Program, c Configuration, o Options) (Cell, *analysis.Result, error) {
	var result *analysis.Result
	var stats report.Stats
	var times []float64
	for len(times) == 0 || len(times) < o.Runs && times[0] < steadyMS {
		next, err := runOnce(ctx, p, c, o.Limit)
		if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
			break
		}
		if err != nil {
			return Cell{}, nil, err
		}
		result, stats = next, next.Stats()
		times = append(times, stats.AnalysisMS)
	}
	if result == nil {
		return Cell{}, nil, nil
	}
	if stats.Groups == nil || stats.Linear == nil {
		return Cell{}, nil, errors.New("the analysis gave no counts")
	}
	slices.Sort(times)
	return Cell{true, times[len(times)/2], *stats.Groups, *stats.Linear}, result, nil
}

func runOnce(ctx context.Context, p *batch.Program, c Configuration, limit time.Duration) (*analysis.Result, error) {
	runtime.GC() // so that no run pays for the garbage of the one before
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	return analysis.NewSession().Analyze(ctx, p.Program, c.over(p.Settings))
}

// complete returns the rows in which every cell finished.
func (t *Table) complete() []Row {
	return slices.DeleteFunc(slices.Clone(t.Rows), func(r Row) bool {
		return slices.ContainsFunc(r.Cells, func(c Cell) bool { return !c.Finished })
	})
}
