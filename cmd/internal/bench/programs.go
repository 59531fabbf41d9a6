package bench

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"shlin/cmd/internal/progress"
	"shlin/prolog/project"
)

// paperSetting is the setting of Amato and Scozzari's experiments.
var paperSetting = []string{"--entry", "top", "--exact", "--freeness=false", "--trees", "finite"}

// Programs times the analysis of each program in a folder, in the paper's
// setting. The rival, if it is not nil, gives the times to print beside ours.
func (b *Bench) Programs(ctx context.Context, folder string, rival Rival) error {
	paths, err := prologFiles(ctx, folder)
	if err != nil {
		return err
	}
	rows := [][]string{{"program", "process ms", "analysis ms"}}
	if rival != nil {
		rows[0] = append(rows[0], "CiaoPP ms", "ratio")
	}
	var ratios []float64
	var failures []string
	total := 0.0
	bar := progress.Start(b.Messages, len(paths))
	defer bar.Finish()
	for _, path := range paths {
		name := programName(path)
		bar.Working(name)
		ours, err := b.analyze(ctx, path, paperSetting...)
		if err != nil {
			failures = append(failures, fmt.Sprintf("%s: %v", name, err))
			ours = cost{analysisMS: math.Inf(1), wallMS: math.Inf(1)}
		}
		total += ours.analysisMS
		row := []string{name, figure(ours.wallMS), figure(ours.analysisMS)}
		if rival != nil {
			theirs, err := rival.time(ctx, b, path)
			if err != nil {
				return err
			}
			row = append(row, theirs.String(), "-")
			if ratio := theirs.ms / ours.analysisMS; ratio > 0 && !math.IsInf(ratio, 0) {
				ratios, row[len(row)-1] = append(ratios, ratio), figure(ratio)
			}
		}
		rows = append(rows, row)
		bar.Step()
	}
	bar.Finish()
	fmt.Fprintf(b.Out, "shlin analyze %s; median of %d fresh processes\n", strings.Join(paperSetting, " "), b.Runs)
	b.table(1, rows)
	b.failures(failures)
	b.atMost(fmt.Sprintf("Analysis of all %d programs", len(paths)), total, 120, "ms")
	if rival != nil {
		b.atLeast(fmt.Sprintf("CiaoPP's time over ours, geometric mean of the %d that both finish", len(ratios)), geometricMean(ratios), 20, "")
	}
	return nil
}

func (b *Bench) failures(list []string) {
	for _, failure := range list {
		fmt.Fprintln(b.Out, "Failed:", failure)
	}
}

func programName(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

func prologFiles(ctx context.Context, folder string) ([]string, error) {
	paths, err := project.Scan(ctx, folder)
	if err == nil && len(paths) == 0 {
		err = fmt.Errorf("no Prolog file in %s", folder)
	}
	return paths, err
}
