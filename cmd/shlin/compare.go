package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"shlin/analysis/settings"
	"shlin/cmd/internal/batch"
	"shlin/cmd/internal/compare"
	"shlin/cmd/internal/output"
	"shlin/cmd/internal/progress"
)

func newCompare() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare PATH...",
		Short: "Measure the time and the precision of every domain and operator",
		Long: `Analyse each program exactly under 18 configurations, and print the time, the
number of sharing groups and the number of linear variables over all its goals.

The configurations are the 15 of Amato and Scozzari's paper, under its names for
them; share and shfrlin, which are nearest to CiaoPP's own domains; and the default.
A folder stands for the Prolog files below it.`,
		Example: `  shlin compare program.pl
  shlin compare --entry top --format csv --plot boxes.svg programs
  shlin compare --only default,as_sharing_opt program.pl`,
		Args: needs("file"),
	}
	format := choiceFlag(cmd, "format", "what to write", compare.Formats)
	plot := cmd.Flags().String("plot", "", "also draw box plots in `FILE.svg`")
	only := cmd.Flags().StringSlice("only", nil, "run only these configurations, as `NAME,NAME`")
	complete(cmd, "only", compare.Names(compare.Configurations("")))
	runs := cmd.Flags().Int("runs", 3, "give the median time of `N` runs, or of one if it takes over a second")
	limit := cmd.Flags().Duration("limit", 10*time.Second, "give a run up after this `TIME`; 0 is no limit")
	trees := choiceFlag(cmd, "trees", "the terms of all configurations but the default", []string{"finite", "rational"})
	flags := settingFlags(cmd, settings.Program)

	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		configurations, err := compare.Select(compare.Configurations(*trees), *only)
		switch {
		case err != nil:
			return err
		case *runs < 1:
			return errors.New("--runs must be at least 1")
		case *limit < 0:
			return errors.New("--limit must not be negative")
		case *plot != "" && !strings.EqualFold(filepath.Ext(*plot), ".svg"):
			return fmt.Errorf("--plot writes SVG, so its file must end in .svg: %s", *plot)
		}
		programs, loadErr := load(cmd.Context(), batch.Request{Paths: paths, Folders: true, Flags: *flags})
		if err := validateEntries(cmd.Context(), batch.Jobs(programs), flags, loadErr); err != nil {
			return err
		}
		bar := progress.Start(cmd.ErrOrStderr(), len(programs)*len(configurations))
		table, runErr := compare.Run(cmd.Context(), programs, compare.Options{Configurations: configurations, Runs: *runs, Limit: *limit, Progress: bar})
		bar.Finish()
		if len(table.Rows) == 0 {
			return trouble(loadErr, runErr)
		}
		return trouble(loadErr, runErr, table.Write(cmd.OutOrStdout(), *format),
			output.WriteDiagnostics(cmd.ErrOrStderr(), table.Diagnostics), writePlot(table, *plot))
	}
	return cmd
}

func writePlot(table *compare.Table, path string) error {
	if path == "" {
		return nil
	}
	var svg bytes.Buffer
	if err := table.Plot(&svg); err != nil {
		return err
	}
	return os.WriteFile(path, svg.Bytes(), 0o666)
}
