package main

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"shlin/analysis/settings"
	"shlin/cmd/internal/reformat"
)

func newFmt() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fmt PATH...",
		Short: "Lay out Prolog files in the style of SWI-Prolog's library",
		Long: `Print Prolog files, and those below a folder, laid out in the style of SWI-Prolog's
library. The path - is standard input.

Only white space changes, and a clause with a syntax error stays as it is. The exit
status is 1 if --check finds a file that would change, and 2 if a file cannot be
read or written.`,
		Example: `  shlin fmt program.pl
  shlin fmt --write src
  shlin fmt --check .`,
		Args: needs("file or folder, or - for standard input"),
	}
	write := cmd.Flags().BoolP("write", "w", false, "replace the files instead of printing them")
	check := cmd.Flags().Bool("check", false, "list the files that would change, and change none")
	flags := settingFlags(cmd, settings.Program)
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { // the group's others say how the program is called
		flag.Hidden = !slices.Contains([]string{"write", "check", "dialect", "search-path", "exclude"}, flag.Name)
	})
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		job := reformat.Job{Flags: *flags, In: cmd.InOrStdin(), Out: cmd.OutOrStdout(), Notes: cmd.ErrOrStderr()}
		switch {
		case *write && *check:
			return errors.New("--write changes the files and --check does not: give one of them")
		case *write && slices.Contains(paths, reformat.StandardInput):
			return errors.New("--write cannot replace standard input: leave it out, and the text is printed")
		case *write:
			job.Action = reformat.Write
		case *check:
			job.Action = reformat.List
		}
		changed, err := job.Run(cmd.Context(), paths)
		if err == nil && changed && *check {
			return &exitError{status: statusFindings}
		}
		return trouble(err)
	}
	return cmd
}
