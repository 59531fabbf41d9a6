package main

import (
	"github.com/spf13/cobra"

	"shlin/analysis/settings"
	"shlin/cmd/internal/batch"
	"shlin/cmd/internal/output"
)

func newAnalyze() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "analyze FILE...",
		Aliases: []string{"analyse"},
		Short:   "Print Prolog files with a hint after each goal",
		Long: `Print Prolog files with hints: what holds at each head, and what each goal changes.

  {X Y}      the same unbound variable may be inside X and Y
  {X Y+}     the same, and it may be inside Y more than once
  {X Y?}     it is inside X, with or without Y (Y* is both + and ?)
  linear X   no unbound variable occurs twice inside X
  free X     X is unbound
  ground X   X has just lost its last unbound variable
  X:list     X has that shape; … stands for a part that is left out
  ≈          simplified to stay quick: true, but perhaps less precise
  †          leaves out calls by a goal that is not known before run time
  vague      from here on variables may share in ways that no hint shows

A goal with no hint adds no sharing, unless its clause is vague. --hint-style all
shows what holds after every goal. The hints hold for the entries that the heading
lists. Files that do not load each other are analysed as independent programs.
Syntax errors are reported, and the rest is analysed.`,
		Example: `  shlin analyze program.pl
  shlin analyze --entry 'qsort(+,-,+)' --hint-style all qsort.pl
  shlin analyze --format json --entry top --exact --freeness=false --trees finite zebra.pl`,
		Args: needs("file"),
	}
	format := choiceFlag(cmd, "format", "what to write", output.AnalysisFormats)
	flags := settingFlags(cmd, settings.Operators, settings.Program, settings.Budget, settings.Hints)
	steps := cmd.Flags().Bool("debug-steps", false, "also write the steps that each clause is lowered to, on standard error")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		request := batch.Request{Paths: paths, Flags: *flags}
		if *format != "text" {
			request.Defaults = settings.ForPrograms()
		}
		programs, err := load(cmd.Context(), request)
		if err := validate(cmd.Context(), batch.Jobs(programs), flags, err); err != nil {
			return err
		}
		errs, written := []error{err}, false
		out := output.NewWriter(*format, cmd.OutOrStdout(), cmd.ErrOrStderr())
		for _, program := range programs {
			analyzed, err := batch.Analyze(cmd.Context(), program)
			if err != nil {
				errs = append(errs, err)
				continue
			}
			if *steps {
				errs = append(errs, output.WriteSteps(cmd.ErrOrStderr(), analyzed))
			}
			if err := out.Write(analyzed); err != nil {
				return trouble(err)
			}
			written = true
		}
		if written {
			errs = append(errs, out.Close())
		}
		return trouble(errs...)
	}
	return cmd
}
