package bench

import (
	"context"
	"fmt"
	"os"
)

// growth is the factor between the two sizes of a program.
const growth = 10

// proportional is the most that a cost may grow by: the factor, and a half more for caches and noise.
const proportional = 1.5 * growth

// Scaling compares the cost of generated programs with that of ones ten times
// larger. The larger table has so many facts, and the larger program a fifth as many clauses.
func (b *Bench) Scaling(ctx context.Context, size int) error {
	folder, err := os.MkdirTemp("", "shlin-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	for _, shape := range []struct {
		name    string
		write   generator
		n, each int
	}{
		{"Program", units, max(size/5/clausesInUnit/growth, 1), clausesInUnit},
		{"Table of facts", facts, max(size/growth, 1), 1},
	} {
		rows := [][]string{{shape.name, "process ms", "analysis ms", "peak MB"}}
		var costs []cost
		for _, n := range []int{shape.n, shape.n * growth} {
			path, err := generate(folder, shape.write, n)
			if err != nil {
				return err
			}
			c, err := b.analyze(ctx, path)
			if err != nil {
				return fmt.Errorf("%s of %d clauses: %w", shape.name, n*shape.each, err)
			}
			costs = append(costs, c)
			rows = append(rows, []string{fmt.Sprintf("%d clauses", n*shape.each), figure(c.wallMS), figure(c.analysisMS), figure(c.peakMB)})
		}
		b.table(1, rows)
		b.atMost("Growth of the process's time", costs[1].wallMS/costs[0].wallMS, proportional, "times")
		b.atMost("Growth of the analysis's time", costs[1].analysisMS/costs[0].analysisMS, proportional, "times")
		b.atMost("Growth of memory", costs[1].peakMB/costs[0].peakMB, proportional, "times")
		fmt.Fprintln(b.Out)
	}
	return nil
}
