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

// hardMS is the time from which a program is hard for CiaoPP. The others measure only what any analysis costs us to start.
const hardMS = 20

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
	var ratios, hardRatios []float64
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
			if theirs.ms > hardMS {
				hardRatios = append(hardRatios, theirs.ms/ours.analysisMS) // a failure of ours makes the mean 0
			}
		}
		rows = append(rows, row)
		bar.Step()
	}
	bar.Finish()
	fmt.Fprintf(b.Out, "shlin analyze %s; median of %d fresh processes\n", strings.Join(paperSetting, " "), b.Runs)
	b.table(1, rows)
	b.failures(failures)
	b.atMost(fmt.Sprintf("Analysis of all %d programs", len(paths)), total, 60, "ms")
	if rival != nil {
		fmt.Fprintf(b.Out, "CiaoPP's time over ours, geometric mean of the %d that both finish: %s\n", len(ratios), figure(geometricMean(ratios)))
		b.atLeast(fmt.Sprintf("The same of the %d that take CiaoPP over %d ms", len(hardRatios), hardMS), geometricMean(hardRatios), 60, "")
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
