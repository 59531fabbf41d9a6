package wording

import (
	"fmt"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/project"
)

var modeNames = [...]string{report.Any: "any", report.Linear: "linear", report.Free: "free", report.Ground: "ground"}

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
	switch {
	case e.Unaliased:
		return "guessed: " + e.Reason + "; ? as linear and independent"
	case e.Guessed:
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
