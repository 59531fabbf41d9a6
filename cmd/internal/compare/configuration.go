// Package compare analyses programs under many configurations, and reports the
// time and the precision of each in the measures of Amato and Scozzari,
// "Experimental evaluation of optimal abstract operators for sharing and
// linearity analysis" (2026).
package compare

import (
	"fmt"
	"slices"
	"strings"

	"shlin/analysis/settings"
)

// Configuration is a domain with its operators.
type Configuration struct {
	Name     string `json:"name"`
	Domain   string `json:"domain"`
	MGU      string `json:"mgu"`
	Backward string `json:"backward"`
	Freeness bool   `json:"freeness"`
	Trees    string `json:"trees"`
}

// Configurations returns the paper's 15 under its names for them, the two that
// are nearest to its CiaoPP comparators, and the default. All but the default
// have the given kind of trees.
func Configurations(trees string) []Configuration {
	usual := settings.Default()
	return []Configuration{
		{"as_shlin2_opt", "shlin2", "optimal", "match", false, trees},
		{"as_shlin2_opt_mgu", "shlin2", "optimal", "mgu", false, trees},
		{"as_shlin2_noopt", "shlin2", "standard", "match", false, trees},
		{"as_shlin2_noopt_mgu", "shlin2", "standard", "mgu", false, trees},
		{"as_shlin_opt_opt", "shlin", "optimal", "match", false, trees},
		{"as_shlin_opt", "shlin", "optimal", "plain-match", false, trees},
		{"as_shlin_noindcheck", "shlin", "no-independence", "plain-match", false, trees},
		{"as_shlin_noopt", "shlin", "standard", "plain-match", false, trees},
		{"as_shlin_opt_mgu", "shlin", "optimal", "mgu", false, trees},
		{"as_shlin_noindcheck_mgu", "shlin", "no-independence", "mgu", false, trees},
		{"as_shlin_noopt_mgu", "shlin", "standard", "mgu", false, trees},
		{"as_sharing_opt", "sharing", "optimal", "match", false, trees},
		{"as_sharing_noopt", "sharing", "standard", "match", false, trees},
		{"as_sharing_opt_mgu", "sharing", "optimal", "mgu", false, trees},
		{"as_sharing_noopt_mgu", "sharing", "standard", "mgu", false, trees},
		{"share", "sharing", "standard", "match", false, trees},
		{"shfrlin", "shlin", "standard", "match", true, trees},
		{"default", usual.Domain, usual.MGU, usual.Backward, usual.Freeness, usual.Trees},
	}
}

// Names returns the names of some configurations.
func Names(all []Configuration) []string {
	names := make([]string, len(all))
	for i, c := range all {
		names[i] = c.Name
	}
	return names
}

// Select returns the named configurations in the order given, or all if none is named.
func Select(all []Configuration, names []string) ([]Configuration, error) {
	if len(names) == 0 {
		return all, nil
	}
	var chosen []Configuration
	for _, name := range names {
		i := slices.Index(Names(all), name)
		if i < 0 {
			return nil, fmt.Errorf("no configuration is called %q; there are %s", name, strings.Join(Names(all), ", "))
		}
		if !slices.Contains(chosen, all[i]) {
			chosen = append(chosen, all[i])
		}
	}
	return chosen, nil
}

// over lays the configuration over a program's settings. The measures need an exact run.
func (c Configuration) over(s settings.Settings) settings.Settings {
	s.Domain, s.MGU, s.Backward, s.Freeness, s.Trees = c.Domain, c.MGU, c.Backward, c.Freeness, c.Trees
	s.Exact, s.Shapes, s.RuntimeGoals = true, false, "any"
	return s
}
