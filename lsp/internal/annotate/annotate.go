// Package annotate writes inferred modes as comments for the user's source.
package annotate

import (
	"slices"
	"strings"

	"shlin/analysis/report"
	"shlin/analysis/wording"
	"shlin/lsp/internal/navigate"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// EntryComment begins a comment that states an entry.
const EntryComment = "% shlin: entry "

// Entry returns a goal that covers all the patterns, such as qsort(+,-,?).
func Entry(key project.Key, patterns []report.Pattern) string {
	modes := slices.Repeat([]string{"?"}, key.Arity)
	for i, p := range patterns {
		for n, arg := range wording.Arguments(p) {
			if i > 0 && modes[n] != arg.Mode {
				arg.Mode = "?"
			}
			modes[n] = arg.Mode
		}
	}
	return goal(key.Name, modes, ",")
}

// PlDoc returns a line of modes and types for each different way of calling the predicate that begins with first.
func PlDoc(first *project.Clause, clauses []*project.Clause, patterns []report.Pattern) []string {
	arity, suffix := first.Key.Arity, ""
	if first.Form.IsGrammar() {
		arity, suffix = arity-2, "//"
	}
	names := navigate.NameArguments(make([]project.ModeArg, arity), clauses)
	var lines []string
	for _, declared := range wording.Declarations(patterns) {
		args := make([]string, arity)
		for i, arg := range declared[:arity] {
			if args[i] = arg.Mode + names[i].Name; arg.Type != "" {
				args[i] += ":" + arg.Type
			}
		}
		if line := "%!  " + goal(first.Key.Name, args, ", ") + suffix; !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return lines
}

func goal(name string, args []string, separator string) string {
	name = (&prolog.Term{Kind: prolog.Atom, Name: name}).String()
	if len(args) == 0 {
		return name
	}
	return name + "(" + strings.Join(args, separator) + ")"
}

// Above inserts lines before a clause, with the file's own line ends.
func Above(c *project.Clause, lines []string) source.Edit {
	content, lineEnd := c.File.Text, "\n"
	if at := strings.IndexAny(content, "\r\n"); at >= 0 && content[at] == '\r' {
		lineEnd = "\r"
		if strings.HasPrefix(content[at:], "\r\n") {
			lineEnd = "\r\n"
		}
	}
	text := strings.Join(lines, lineEnd) + lineEnd
	at := len(strings.TrimRight(content[:c.Offset], " \t"))
	if at > 0 && content[at-1] != '\n' && content[at-1] != '\r' {
		at, text = c.Offset, lineEnd+text
	}
	return source.Edit{Place: source.Place{Path: c.File.Path, Start: at, End: at}, Text: text}
}
