// Shlin-bench measures a shlin binary against the project's performance targets.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"shlin/cmd/internal/bench"
)

func main() {
	// An interrupt must reach the deferred removal of generated inputs.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := newRoot().ExecuteContext(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "shlin-bench:", err)
		os.Exit(2)
	}
}

func newRoot() *cobra.Command {
	b := &bench.Bench{Out: os.Stdout, Messages: os.Stderr}
	root := &cobra.Command{
		Use:   "shlin-bench",
		Short: "Measure shlin against its performance targets",
		Long: `Measure shlin against its performance targets, in fresh processes. Each figure is
printed with its target. A missed target does not change the exit status, because
times depend on the machine: use one that is otherwise idle.`,
		Example: `  go build ./cmd/shlin && go run ./cmd/shlin-bench --shlin ./shlin programs testdata/cases`,

		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) (err error) {
			if b.Limit <= 0 {
				return errors.New("--limit must be positive")
			}
			if cmd.Name() != "help" && cmd.Name() != "soak" {
				b.Shlin, err = findShlin(b.Shlin)
			}
			return err
		},
	}
	root.PersistentFlags().StringVar(&b.Shlin, "shlin", "", "the `BINARY` to measure (default: the one beside this program, or else on PATH)")
	root.PersistentFlags().Var(count(&b.Runs, 5), "runs", "give the median of so many runs")
	root.PersistentFlags().DurationVar(&b.Limit, "limit", time.Minute, "end a process after this `TIME`")
	root.AddCommand(newPrograms(b), newEdit(b), newModules(b), newWorkspace(b), newLarge(b),
		newScaling(b), newSoak(b), newStartup(b), newExtreme(b))
	return root
}

func findShlin(given string) (string, error) {
	if given != "" {
		return exec.LookPath(given)
	}
	if self, err := os.Executable(); err == nil {
		if path, err := exec.LookPath(filepath.Join(filepath.Dir(self), "shlin")); err == nil {
			return path, nil
		}
	}
	path, err := exec.LookPath("shlin")
	if err != nil {
		return "", errors.New("no shlin beside this program or on PATH: build it with `go build ./cmd/shlin`, and give --shlin ./shlin")
	}
	return path, nil
}

// positive is a flag that counts something.
type positive int

func count(n *int, initial int) *positive {
	*n = initial
	return (*positive)(n)
}

func (p *positive) String() string { return strconv.Itoa(int(*p)) }
func (p *positive) Type() string   { return "N" }

func (p *positive) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return errors.New("expected a whole number from 1")
	}
	*p = positive(n)
	return nil
}
