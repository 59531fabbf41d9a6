package main

import (
	"os/exec"

	"github.com/spf13/cobra"

	"shlin/cmd/internal/bench"
)

func newPrograms(b *bench.Bench) *cobra.Command {
	var table string
	var ciaopp bench.CiaoPP
	cmd := &cobra.Command{
		Use:   "programs FOLDER",
		Short: "Time each program of a folder in the paper's setting, beside CiaoPP",
		Long: `Time the analysis of each program of a folder from its entry top/0, in the paper's
setting. CiaoPP's times come from a CSV table with a row for each program and a
column for each domain, or from running

  ciaopp -A FILE -ftypes=none -fmodes=DOMAIN -foutput=off

and reading its line "{analyzed by plai in N msec.}". A file without a module
declaration is given one that exports top/0.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			var rival bench.Rival
			if table != "" {
				rival, err = bench.ReadTimes(table, ciaopp.Domain)
			} else if ciaopp.Path != "" {
				ciaopp.Path, err = exec.LookPath(ciaopp.Path)
				rival = ciaopp
			}
			if err != nil {
				return err
			}
			return b.Programs(cmd.Context(), args[0], rival)
		},
	}
	cmd.Flags().StringVar(&table, "ciaopp-times", "", "read CiaoPP's milliseconds from `FILE.csv`")
	cmd.Flags().StringVar(&ciaopp.Path, "ciaopp", "", "measure this `BINARY` of CiaoPP")
	cmd.Flags().StringVar(&ciaopp.Domain, "ciaopp-domain", "as_shlin2", "CiaoPP's `DOMAIN`, which is also the table's column")
	cmd.Flags().StringArrayVar(&ciaopp.Flags, "ciaopp-flag", nil, "pass `ARG` to CiaoPP too (repeatable)")
	cmd.MarkFlagsMutuallyExclusive("ciaopp", "ciaopp-times")
	return cmd
}

func newEdit(b *bench.Bench) *cobra.Command {
	var edits int
	cmd := &cobra.Command{
		Use:   "edit FILE",
		Short: "Time a cold open, and one-literal edits, until the hints arrive",
		Args:  cobra.ExactArgs(1),
		RunE:  func(cmd *cobra.Command, args []string) error { return b.Edit(cmd.Context(), args[0], edits) },
	}
	cmd.Flags().Var(count(&edits, 200), "edits", "how many goals to insert, each in a random rule")
	return cmd
}

func newModules(b *bench.Bench) *cobra.Command {
	return &cobra.Command{
		Use:   "modules FOLDER",
		Short: "Time each file of a library alone, with the default settings",
		Args:  cobra.ExactArgs(1),
		RunE:  func(cmd *cobra.Command, args []string) error { return b.Modules(cmd.Context(), args[0]) },
	}
}

func newWorkspace(b *bench.Bench) *cobra.Command {
	var open string
	cmd := &cobra.Command{
		Use:   "workspace FOLDER",
		Short: "Measure a library as one workspace",
		Args:  cobra.ExactArgs(1),
		RunE:  func(cmd *cobra.Command, args []string) error { return b.Workspace(cmd.Context(), args[0], open) },
	}
	cmd.Flags().StringVar(&open, "open", "", "the `FILE` to open in the server (default: the one of median size)")
	return cmd
}

func newScaling(b *bench.Bench) *cobra.Command {
	var facts int
	cmd := &cobra.Command{
		Use:   "scaling",
		Short: "Compare generated programs with ones ten times larger",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return b.Scaling(cmd.Context(), facts) },
	}
	cmd.Flags().Var(count(&facts, 100_000), "facts", "the size of the larger table; the larger program has a fifth as many clauses")
	return cmd
}

func newSoak(b *bench.Bench) *cobra.Command {
	var edits int
	cmd := &cobra.Command{
		Use:   "soak FILE",
		Short: "Watch memory and goroutines over many edits, in this program's own server",
		Args:  cobra.ExactArgs(1),
		RunE:  func(cmd *cobra.Command, args []string) error { return b.Soak(cmd.Context(), args[0], edits) },
	}
	cmd.Flags().Var(count(&edits, 10_000), "edits", "how many edits to make")
	return cmd
}

func newStartup(b *bench.Bench) *cobra.Command {
	return &cobra.Command{
		Use:   "startup",
		Short: "Time the server from its start to the initialize reply",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return b.Startup(cmd.Context()) },
	}
}

func newExtreme(b *bench.Bench) *cobra.Command {
	var shrink int
	cmd := &cobra.Command{
		Use:   "extreme",
		Short: "Measure time and peak memory on inputs far beyond real code",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return b.Extreme(cmd.Context(), shrink) },
	}
	cmd.Flags().Var(count(&shrink, 1), "shrink", "divide the sizes of the inputs by so much")
	return cmd
}

func newLarge(b *bench.Bench) *cobra.Command {
	var baseline string
	var shrink int
	cmd := &cobra.Command{
		Use:   "large",
		Short: "Measure generated projects of the kinds and sizes that people work on",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if baseline != "" {
				if baseline, err = exec.LookPath(baseline); err != nil {
					return err
				}
			}
			return b.Large(cmd.Context(), baseline, shrink)
		},
	}
	cmd.Flags().StringVar(&baseline, "baseline", "", "measure this `BINARY` of shlin too, for the targets that are a share of its figures")
	cmd.Flags().Var(count(&shrink, 1), "shrink", "divide the sizes of the inputs by so much")
	return cmd
}
