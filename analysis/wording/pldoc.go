package wording

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"shlin/analysis/report"
	"shlin/prolog/project"
)

// lensWidth is the room for listing a predicate's modes one by one.
const lensWidth = 80

// Argument is an argument as PlDoc declares it.
type Argument struct {
	// Mode is + for ground, - for a fresh variable and otherwise ?, as shlin reads them back.
	Mode string
	// Type is what the argument is on success, or "" if nothing is known beyond its mode.
	Type string
}

// Arguments declares the arguments of a call pattern.
func Arguments(p report.Pattern) []Argument {
	args, last := make([]Argument, len(p.Call.Modes)), cmp.Or(p.Success, &p.Call)
	for i, mode := range p.Call.Modes {
		shared := slices.ContainsFunc(p.Call.Shared, func(pair [2]int) bool { return pair[0] == i || pair[1] == i })
		switch {
		case mode == report.Ground:
			args[i].Mode = "+"
		case mode == report.Free && !shared:
			args[i].Mode = "-"
		default:
			args[i].Mode = "?"
		}
		if i < len(last.Types) && last.Types[i] != "" {
			args[i].Type = last.Types[i]
		} else if mode != report.Ground && last.Modes[i] == report.Ground {
			args[i].Type = "ground"
		}
	}
	return args
}

// Declarations returns the arguments of each mode in which a predicate is called, less
// those that another admits. Calls that never succeed count only if no call does.
func Declarations(patterns []report.Pattern) (modes [][]Argument) {
	if succeeding := filter(patterns, func(p report.Pattern) bool { return p.Success != nil }); len(succeeding) > 0 {
		patterns = succeeding
	}
	for _, p := range patterns {
		args := Arguments(p)
		if i := slices.IndexFunc(modes, func(other []Argument) bool { return admits(other, args) }); i >= 0 {
			modes[i] = covering(modes[i], args)
			continue
		}
		for _, other := range modes {
			if admits(args, other) {
				args = covering(args, other)
			}
		}
		modes = append(slices.DeleteFunc(modes, func(other []Argument) bool { return admits(args, other) }), args)
	}
	return modes
}

// admits reports whether each call in one mode is also in a general one.
func admits(general, specific []Argument) bool {
	return slices.EqualFunc(general, specific, func(g, s Argument) bool { return g.Mode == "?" || g.Mode == s.Mode })
}

// covering returns what holds of the arguments in both modes.
func covering(a, b []Argument) []Argument {
	both := slices.Clone(a)
	for i := range min(len(a), len(b)) {
		ground := func(arg Argument) bool { return arg.Mode == "+" || arg.Type == "ground" }
		if a[i].Mode != b[i].Mode {
			both[i].Mode = "?"
		}
		if a[i].Type != b[i].Type || a[i].Type == "" {
			if both[i].Type = ""; both[i].Mode != "+" && ground(a[i]) && ground(b[i]) {
				both[i].Type = "ground"
			}
		}
	}
	return both
}

// Lens gives the modes and types of a clause's predicate on one line, such as isort(+list, -list),
// without the two lists of a grammar rule. It is "" if there is nothing to tell.
func Lens(c *project.Clause, patterns []report.Pattern) string {
	if c.Key.Arity == 0 && succeeds(patterns) {
		return ""
	}
	return modes(c.Key, c.Form.IsGrammar(), patterns)
}

func succeeds(patterns []report.Pattern) bool {
	return slices.ContainsFunc(patterns, func(p report.Pattern) bool { return p.Success != nil })
}

func modes(k project.Key, grammar bool, patterns []report.Pattern) string {
	if len(patterns) == 0 {
		return "no entry reaches " + Indicator(k)
	}
	write := func(args []Argument) string { return modeLine(k, grammar, args) }
	declared := Declarations(patterns)
	lines := distinct(declared, write)
	text := strings.Join(lines, " | ")
	if len(lines) > 1 && utf8.RuneCountInString(text) > lensWidth {
		all := declared[0]
		for _, args := range declared[1:] {
			all = covering(all, args)
		}
		text = fmt.Sprintf("%s in %d modes", write(all), len(lines))
	}
	if !succeeds(patterns) {
		text += " " + neverSucceeds
	}
	return text
}

func modeLine(k project.Key, grammar bool, args []Argument) string {
	suffix := ""
	if grammar && len(args) >= 2 {
		args, suffix = args[:len(args)-2], "//"
	}
	if len(args) == 0 {
		return atom(k.Name) + suffix
	}
	texts := make([]string, len(args))
	for i, arg := range args {
		if texts[i] = arg.Mode + cmp.Or(arg.Type, "any"); texts[i] == "+any" {
			texts[i] = "+ground"
		}
	}
	return atom(k.Name) + "(" + strings.Join(texts, ", ") + ")" + suffix
}
