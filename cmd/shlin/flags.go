package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"shlin/analysis/settings"
	"shlin/cmd/internal/batch"
)

// choice is a flag that takes one of a few values.
type choice struct {
	value  string
	values []string
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return "NAME" }

func (c *choice) Set(value string) error {
	if value = strings.ToLower(value); !slices.Contains(c.values, value) {
		return errors.New("expected " + c.list())
	}
	c.value = value
	return nil
}

func (c *choice) list() string {
	last := len(c.values) - 1
	return strings.Join(c.values[:last], ", ") + " or " + c.values[last]
}

// choiceFlag adds a flag whose default is the first of its values.
func choiceFlag(cmd *cobra.Command, name, usage string, values []string) *string {
	c := &choice{values[0], values}
	cmd.Flags().Var(c, name, usage+": "+c.list())
	complete(cmd, name, values)
	return &c.value
}

// settingFlags adds the flags of some groups of settings.
func settingFlags(cmd *cobra.Command, groups ...settings.Group) *settings.Layer {
	cmd.Flags().SortFlags = false
	layer := settings.RegisterFlags(cmd.Flags(), groups...)
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if values := settings.FlagChoices(flag.Name); len(values) > 0 {
			complete(cmd, flag.Name, values)
		}
	})
	return layer
}

func complete(cmd *cobra.Command, flag string, values []string) {
	// This fails only for a flag that does not exist or has its values already.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

// validate refuses settings that make no sense, or do not fit the programs.
func validate(ctx context.Context, jobs []*batch.Job, flags *settings.Layer, loadErr error) error {
	if err := batch.Validate(jobs); err != nil {
		return err
	}
	return validateEntries(ctx, jobs, flags, loadErr)
}

func validateEntries(ctx context.Context, jobs []*batch.Job, flags *settings.Layer, loadErr error) error {
	if loadErr != nil {
		return nil // the entry may be in the file that could not be read
	}
	return batch.ValidateEntries(ctx, jobs, *flags)
}

// needs refuses a command line without arguments.
func needs(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return fmt.Errorf("%s needs at least one %s", cmd.Name(), what)
		}
		return nil
	}
}
