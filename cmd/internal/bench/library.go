package bench

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"shlin/cmd/internal/progress"
)

const slowestShown = 10

// Modules analyses each file below a folder alone, with the default settings.
func (b *Bench) Modules(ctx context.Context, folder string) error {
	paths, err := prologFiles(ctx, folder)
	if err != nil {
		return err
	}
	type module struct {
		name string
		cost
	}
	var modules []module
	var analysis, wall []float64
	var failures []string
	bar := progress.Start(b.Messages, len(paths))
	for _, path := range paths {
		name := filepath.Join(filepath.Base(filepath.Dir(path)), filepath.Base(path))
		bar.Working(name)
		c, err := b.analyze(ctx, path)
		if err != nil {
			failures = append(failures, fmt.Sprintf("%s: %v", name, err))
			c = cost{analysisMS: math.Inf(1), wallMS: math.Inf(1), peakMB: math.NaN()}
		}
		modules, analysis, wall = append(modules, module{name, c}), append(analysis, c.analysisMS), append(wall, c.wallMS)
		bar.Step()
	}
	bar.Finish()

	slices.SortStableFunc(modules, func(a, b module) int { return cmp.Compare(b.wallMS, a.wallMS) })
	rows := [][]string{{"slowest", "process ms", "analysis ms", "peak MB", "widened"}}
	for _, m := range modules[:min(len(modules), slowestShown)] {
		rows = append(rows, []string{m.name, figure(m.wallMS), figure(m.analysisMS), figure(m.peakMB), fmt.Sprint(m.widened)})
	}
	fmt.Fprintf(b.Out, "%d files, default settings; median of %d fresh processes, each of which reads, analyses and writes all states\n", len(paths), b.Runs)
	b.table(1, rows)
	b.failures(failures)
	fmt.Fprintf(b.Out, "Median: %s ms of analysis in a process of %s ms\n", figure(median(analysis)), figure(median(wall)))
	b.atMost("Analysis, 95th percentile", percentile(analysis, 95), 100, "ms")
	b.atMost("Analysis, slowest", slices.Max(analysis), 2000, "ms")
	b.atMost("Whole process, 95th percentile", percentile(wall, 95), 100, "ms")
	b.atMost("Whole process, slowest", slices.Max(wall), 2000, "ms")
	return nil
}
