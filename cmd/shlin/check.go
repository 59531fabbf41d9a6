package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"shlin/analysis/settings"
	"shlin/cmd/internal/batch"
	"shlin/cmd/internal/output"
	"shlin/cmd/internal/progress"
	"shlin/prolog/source"
)

func newCheck() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Report the mistakes in Prolog files and folders",
		Long: `Report the mistakes in Prolog files, and in those below a folder, as

  file:line:col: severity: message [code]

The exit status is 1 if there is an error or a warning, and 2 if a file cannot be
read. Files that do not load each other are checked as independent programs.

With --fix, the fixes that cannot change a working program's meaning are written
to the files, and what is left is reported.`,
		Example: `  shlin check .
  shlin check --severity singleton=off --severity undefined=error src
  shlin check --fix src
  shlin check --format sarif . > shlin.sarif`,
		Args: needs("file or folder"),
	}
	format := choiceFlag(cmd, "format", "what to write", output.CheckFormats)
	flags := settingFlags(cmd, settings.Diagnostics, settings.Program, settings.Operators, settings.Budget)
	fix := cmd.Flags().Bool("fix", false, "apply the fixes that cannot change a working program's meaning")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		request := batch.Request{Paths: paths, Folders: true, Flags: *flags}
		jobs, loadErr := batch.Plan(cmd.Context(), request)
		if len(jobs) == 0 {
			return trouble(loadErr)
		}
		if err := validate(cmd.Context(), jobs, flags, loadErr); err != nil {
			return err
		}
		var fixer batch.Fixer
		files, checkErr := checkJobs(cmd, jobs)
		for *fix && fixer.Apply(files) {
			jobs, loadErr = batch.Plan(cmd.Context(), request)
			files, checkErr = checkJobs(cmd, jobs)
		}
		output.WriteFixed(cmd.ErrOrStderr(), fixer.Applied)
		if len(files) == 0 {
			return trouble(loadErr, checkErr)
		}
		writeErr := output.WriteChecked(cmd.OutOrStdout(), *format, files, errors.Join(loadErr, checkErr), currentVersion())
		if *format == "text" {
			fmt.Fprintln(cmd.ErrOrStderr(), output.Summary(files))
		}
		if err := trouble(loadErr, checkErr, fixer.Err(), writeErr); err != nil {
			return err
		}
		if tally := batch.Tally(files); tally[source.Error]+tally[source.Warning] > 0 {
			return &exitError{status: statusFindings}
		}
		return nil
	}
	return cmd
}

func checkJobs(cmd *cobra.Command, jobs []*batch.Job) ([]batch.Checked, error) {
	bar := progress.Start(cmd.ErrOrStderr(), len(jobs))
	defer bar.Finish()
	return batch.Check(cmd.Context(), jobs, bar, readyHeap)
}
