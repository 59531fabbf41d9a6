// Shlin is a Prolog language server and analyser. At each goal it shows which
// variables may share, and which are linear, ground or free.
//
// This package holds flags, wiring and exit statuses, and nothing else.
package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"shlin/cmd/internal/output"

	"github.com/spf13/cobra"
)

// The exit statuses other than success.
const (
	statusFindings = 1
	statusTrouble  = 2
)

// exitError ends the program with a status. Its cause, if any, is printed.
type exitError struct {
	status int
	cause  error
}

func (e *exitError) Error() string { return fmt.Sprint(e.cause) }

// trouble marks an error that is not one of usage, so that no help is offered.
func trouble(errs ...error) error {
	if err := errors.Join(errs...); err != nil {
		return &exitError{statusTrouble, err}
	}
	return nil
}

func main() {
	paceCollector()
	cmd, err := newRoot().ExecuteC()
	if err == nil {
		return
	}
	exit, ok := errors.AsType[*exitError](err)
	if !ok {
		fmt.Fprintf(os.Stderr, "shlin: %s\nRun '%s --help' for usage.\n", printableLines(strings.TrimSpace(err.Error())), cmd.CommandPath())
		os.Exit(statusTrouble)
	}
	if exit.cause != nil {
		for line := range strings.SplitSeq(exit.cause.Error(), "\n") {
			fmt.Fprintln(os.Stderr, "shlin:", output.OneLine(line))
		}
	}
	os.Exit(exit.status)
}

func printableLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = output.OneLine(line)
	}
	return strings.Join(lines, "\n")
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "shlin",
		Short: "Sharing and linearity analysis for Prolog",
		Long: `shlin shows, at each goal of a Prolog program, which variables may share and
which are linear, ground or free. It never runs the program.

Exit status: 0 for success, 1 when check reports an error or a warning or when
fmt --check would change a file, and 2 for bad usage or a file that cannot be read.`,
		Example: `  shlin analyze program.pl                   the source with hints
  shlin analyze --entry 'main(+)' main.pl    the same, for one way of calling it
  shlin check src                            the mistakes in a folder`,
		Version:       currentVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("shlin {{.Version}}\n")
	root.AddCommand(newAnalyze(), newCheck(), newCompare(), newFmt(), newServe(), newVersion())
	return root
}
