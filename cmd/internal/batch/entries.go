package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"shlin/analysis"
	"shlin/analysis/settings"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/xref"
)

// ValidateEntries refuses an entry of the command line that none of the programs defines.
// One that only some of them lack is left to the analysis, which warns.
func ValidateEntries(ctx context.Context, jobs []*Job, flags settings.Layer) error {
	for _, entry := range settings.Resolve(flags).Entries {
		if err := validateEntry(ctx, jobs, entry); err != nil {
			return fmt.Errorf("--entry %q: %w", entry, err)
		}
	}
	return nil
}

func validateEntry(ctx context.Context, jobs []*Job, entry string) (problem error) {
	var missing *xref.Ref
	var meant string
	for _, job := range jobs {
		p, err := job.Load(ctx)
		if err != nil {
			return nil //nolint:nilerr // the entry may be in this file, and running the job tells of the error
		}
		walker := xref.NewWalker(p.Program)
		for _, f := range p.Files {
			if !f.Requested {
				continue
			}
			goal, err := prolog.ParseTerm(entry, f.Syntax)
			if err != nil {
				problem = fmt.Errorf("it cannot be read: %w", err)
				continue
			}
			switch ref, ok := walker.Entry(goal, f.Module); {
			case goal.Is(";", 2) || len(project.SplitEntries(goal)) > 1:
				return project.ErrSeveralGoals
			case !ok:
				problem = errors.New("it is not a goal, such as main or 'qsort(+,-)', nor a name and an arity, such as qsort/2")
			case ref.Target.Predicate != nil:
				return nil
			case meant == "":
				missing, meant = cmp.Or(missing, &ref), analysis.NearMiss(p.Program, ref)
			}
		}
	}
	if missing == nil {
		return problem
	}
	message := "no given program defines " + xref.Indicator(missing.Key.Name, missing.Key.Arity, missing.Nonterminal)
	if meant != "" {
		return fmt.Errorf("%s; did you mean %s?", message, meant)
	}
	return errors.New(message)
}
