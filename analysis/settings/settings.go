// Package settings defines every option once. The command-line flags, the editor
// settings, the keys of .shlin.toml, the manual's page and the VS Code manifest
// all come from the table in table.go.
//
// Each source yields a Layer that holds only what the user wrote there, so that
// the default of one source never hides a choice made in another.
package settings

import (
	"maps"
	"path/filepath"
	"reflect"
	"slices"
)

// Settings holds a value for every option.
type Settings struct {
	Domain, MGU, Backward, Trees, Dialect string
	Freeness, Exact                       bool
	// Shapes also tracks the structure of terms, and what is in the store.
	Shapes      bool
	Entries     []string
	StrictModes bool
	// MaxPatterns and MaxNodes are the budget. Zero is the engine's default.
	MaxPatterns, MaxNodes int
	// RuntimeGoals is what a goal known only at run time may call: "traced", "any" or "named".
	RuntimeGoals string
	// SearchPaths maps an alias, such as library, to folders.
	SearchPaths map[string][]string
	// Exclude are globs for what a folder scan and the workspace search leave out.
	Exclude   []string
	HintStyle string
	// HintWidth is the longest hint in characters. Zero is no limit.
	HintWidth int
	// ModeLens shows each predicate's modes and types above its first clause.
	ModeLens bool
	// Severity maps a diagnostic's code to a severity or Off. A code that is
	// absent keeps the severity that its check gives it.
	Severity map[string]string
}

// Off is the severity that hides a diagnostic, and the style that hides hints.
const Off = "off"

// Default returns the settings in force where the user has chosen nothing.
func Default() Settings {
	return Settings{
		Domain: "shlin2", MGU: "optimal", Backward: "match", Trees: "rational", Dialect: "auto",
		Freeness: true, Shapes: true, RuntimeGoals: "traced", HintStyle: "changes", HintWidth: 60, ModeLens: true,
		Severity: defaultSeverities(),
	}
}

// Equal reports whether two settings agree on every option.
func (s Settings) Equal(t Settings) bool {
	return reflect.DeepEqual(s, t)
}

// Summary names the domain, and the analysis options that are not at their default.
func (s Settings) Summary() string {
	summary, usual := s.Domain, Default()
	for _, part := range []struct {
		shown bool
		text  string
	}{
		{s.MGU != usual.MGU, s.MGU + " mgu"},
		{s.Backward != usual.Backward, "backward " + s.Backward},
		{!s.Freeness, "no freeness"},
		{s.Trees != usual.Trees, s.Trees + " trees"},
		{s.Exact, "exact"},
		{!s.Shapes && !s.Exact, "no shapes"},
		{s.Shapes && s.Exact, "shapes"},
	} {
		if part.shown {
			summary += ", " + part.text
		}
	}
	return summary
}

// Layer holds the options that one source sets. The zero Layer sets none.
type Layer struct {
	// values has valid values only, by option key, each of its field's type.
	values map[string]any
}

// Resolve lays the layers over the defaults, later ones on top. Severities and
// search paths merge by code and by alias, and exclusions add up; any other option is replaced.
func Resolve(layers ...Layer) Settings {
	s, shapesChosen := Default(), false
	for _, layer := range layers {
		for _, o := range options {
			if value, ok := layer.values[o.key]; ok && o.key == excludeKey {
				s.Exclude = append(s.Exclude, value.([]string)...)
			} else if ok {
				store(o.field(&s), value)
				shapesChosen = shapesChosen || o.key == shapesKey
			}
		}
	}
	s.Shapes = s.Shapes && (shapesChosen || !s.Exact)
	return s
}

// ForPrograms is the layer below all others where programs read the result. They cannot see a mark, so they get the hints that need none.
func ForPrograms() Layer { return Layer{map[string]any{runtimeGoalsKey: "any"}} }

func store(field, value any) {
	switch field := field.(type) {
	case *string:
		*field = value.(string)
	case *bool:
		*field = value.(bool)
	case *int:
		*field = value.(int)
	case *[]string:
		*field = slices.Clone(value.([]string))
	case *map[string]string:
		*field = merged(*field, value)
	case *map[string][]string:
		*field = merged(*field, value)
	}
}

func merged[V any](below map[string]V, above any) map[string]V {
	all := map[string]V{}
	maps.Copy(all, below)
	maps.Copy(all, above.(map[string]V))
	return all
}

// under returns one layer that does what this one does under another.
func (l Layer) under(above Layer) Layer {
	if len(l.values) == 0 {
		return above
	}
	both, resolved := Layer{maps.Clone(l.values)}, Resolve(l, above)
	for key, value := range above.values {
		switch below := both.values[key].(type) {
		case map[string]string:
			value = merged(below, value)
		case map[string][]string:
			value = merged(below, value)
		case []string:
			value = *find(key).field(&resolved).(*[]string)
		}
		both.values[key] = value
	}
	return both
}

// RelativeTo returns the layer with its relative search paths and globs counted from a folder.
func (l Layer) RelativeTo(folder string) Layer {
	l = l.withGlobsFrom(folder)
	paths, ok := l.values[searchPathsKey].(map[string][]string)
	if !ok {
		return l
	}
	anchored := map[string][]string{}
	for alias, folders := range paths {
		anchored[alias] = []string{}
		for _, path := range folders {
			if !filepath.IsAbs(path) {
				path = filepath.Join(folder, path)
			}
			anchored[alias] = append(anchored[alias], path)
		}
	}
	values := maps.Clone(l.values)
	values[searchPathsKey] = anchored
	return Layer{values}
}
