package wording

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/project"
)

// lensWidth is the room for listing call patterns one by one.
const lensWidth = 100

var modeNames = [...]string{report.Any: "any", report.Linear: "linear", report.Free: "free", report.Ground: "ground"}

// Modes gives a predicate's call and success modes on one line.
func Modes(k project.Key, patterns []report.Pattern) string {
	if len(patterns) == 0 {
		return "no entry reaches " + Indicator(k)
	}
	// Patterns that differ only inside their arguments read the same.
	lines := distinct(patterns, func(p report.Pattern) string { return signature(k, p) })
	if all := strings.Join(lines, " | "); len(lines) == 1 || utf8.RuneCountInString(all) <= lensWidth {
		return all
	}
	return fmt.Sprintf("%d ways, in all: %s", len(lines), signature(k, covering(patterns)))
}

// covering returns a pattern that says only what holds of all the given ones.
func covering(patterns []report.Pattern) report.Pattern {
	var call, success *report.Arguments
	for _, p := range patterns {
		call, success = joinArguments(call, &p.Call), joinArguments(success, p.Success)
	}
	return report.Pattern{Call: *call, Success: success}
}

// joinArguments returns what holds of both. Nil stands for no run at all.
func joinArguments(a, b *report.Arguments) *report.Arguments {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	both := &report.Arguments{Modes: slices.Clone(a.Modes), Shared: slices.Concat(a.Shared, b.Shared)}
	for i, mode := range b.Modes {
		if mode != a.Modes[i] {
			both.Modes[i] = min(mode, a.Modes[i], report.Linear)
		}
	}
	slices.SortFunc(both.Shared, func(p, q [2]int) int { return slices.Compare(p[:], q[:]) })
	both.Shared = slices.Compact(both.Shared)
	return both
}

// Call writes how a pattern calls its predicate, such as append(ground, ground, free).
func Call(k project.Key, p report.Pattern) string {
	return atom(k.Name) + arguments(p.Call)
}

// Indicator writes a predicate as name/arity.
func Indicator(k project.Key) string { return fmt.Sprintf("%s/%d", atom(k.Name), k.Arity) }

// Entry writes an entry and where it comes from, such as "main(+) (guessed: exported)".
func Entry(e report.Entry) string { return e.Goal + " (" + Origin(e) + ")" }

// Origin says where an entry comes from.
func Origin(e report.Entry) string {
	if e.Guessed {
		return "guessed: " + e.Reason
	}
	return e.Reason
}

func signature(k project.Key, p report.Pattern) string {
	switch {
	case p.Success == nil:
		return Call(k, p) + " " + neverSucceeds
	case k.Arity == 0:
		return Call(k, p) + " may succeed"
	}
	return Call(k, p) + " → " + arguments(*p.Success)
}

// pairsInModes is how many pairs of sharing arguments are spelled out.
const pairsInModes = 3

func arguments(a report.Arguments) string {
	if len(a.Modes) == 0 {
		return ""
	}
	modes := make([]string, len(a.Modes))
	for i, mode := range a.Modes {
		modes[i] = modeNames[mode]
	}
	text := "(" + strings.Join(modes, ", ") + ")"
	if len(a.Shared) == 0 {
		return text
	}
	text += " sharing"
	for i, pair := range a.Shared {
		if i == pairsInModes {
			return text + " …"
		}
		text += fmt.Sprintf(" %d~%d", pair[0]+1, pair[1]+1)
	}
	return text
}

func atom(name string) string { return (&prolog.Term{Kind: prolog.Atom, Name: name}).String() }

// distinct returns the different texts of some items, in order.
func distinct[T any](items []T, text func(T) string) []string {
	var list []string
	seen := map[string]bool{}
	for _, item := range items {
		if s := text(item); !seen[s] {
			seen[s] = true
			list = append(list, s)
		}
	}
	return list
}
