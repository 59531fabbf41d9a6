package batch

import (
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
func ValidateEntries(programs []*Program, flags settings.Layer) error {
	for _, entry := range settings.Resolve(flags).Entries {
		if err := validateEntry(programs, entry); err != nil {
			return fmt.Errorf("--entry %q: %w", entry, err)
		}
	}
	return nil
}

func validateEntry(programs []*Program, entry string) (problem error) {
	type miss struct {
		program *project.Program
		ref     xref.Ref
	}
	var misses []miss
	for _, p := range programs {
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
			case !ok:
				problem = errors.New("it is not a goal, such as main or 'qsort(+,-)', nor a name and an arity, such as qsort/2")
			case ref.Target.Predicate != nil:
				return nil
			default:
				misses = append(misses, miss{p.Program, ref})
			}
		}
	}
	if misses == nil {
		return problem
	}
	first := misses[0].ref
	message := "no given program defines " + xref.Indicator(first.Key.Name, first.Key.Arity, first.Nonterminal)
	for _, m := range misses {
		if meant := analysis.NearMiss(m.program, m.ref); meant != "" {
			return fmt.Errorf("%s; did you mean %s?", message, meant)
		}
	}
	return errors.New(message)
}
