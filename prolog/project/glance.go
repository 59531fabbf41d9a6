package project

import (
	"os"
	"regexp"
	"slices"
	"strings"
)

// glance is what a file seems to declare, going by its lines.
type glance struct {
	isModule, imports, loadsForeign bool
	// loadsAny is set if it loads the files that match a pattern.
	loadsAny bool
	// heads are the names that begin a line, sorted, and loads those of the files that its goals load.
	heads, loads []string
	// expanded are the names of the directives that its term expansion takes.
	expanded []string
	// operators is the text of its op/3 terms.
	operators string
}

var (
	moduleLine   = regexp.MustCompile(`^:- *module\(`)
	loadGoal     = regexp.MustCompile(`(?:consult|compile|ensure_loaded|load_files)\((?:\w+\()?['"]?(?:[\w./-]*/)?([\w-]+)`)
	computedLoad = regexp.MustCompile(`(?:consult|ensure_loaded|load_files)(?:\([A-Z]|, *[A-Z])`)
	nameList     = regexp.MustCompile(`\[[a-z'][\w\s',./]*\]`)
	listGoals    = regexp.MustCompile(`\w *:-(\s*\[[a-z'][\w\s',./]*\],?)+`)
	word         = regexp.MustCompile(`(\w+)`)
	fileName     = regexp.MustCompile(`([\w-]+)\.pl['"]`)
	declaredName = regexp.MustCompile(`(\w+)/\d`)
	expansion    = regexp.MustCompile(`term_expansion\([\s(]*:-[\s(]*(\w+)`)
	operatorTerm = regexp.MustCompile(`\bop\(\s*\d+\s*,\s*[xyf]+\s*,(\s*\[[^\]]*|.*)`)
)

func glanceAt(path string) (g glance) {
	info, err := os.Stat(path)
	if err != nil {
		return g
	}
	data, _ := readStart(path, make([]byte, min(info.Size(), indexBytes))) // what cannot be read offers nothing
	text := string(data)
	g.imports = strings.Contains(text, "use_module(")
	computesLoad := false
	for line := range strings.Lines(text) {
		if line[0] != '%' && slices.ContainsFunc([]string{"consult", "compile(", "load", "_foreign_"}, func(word string) bool { return strings.Contains(line, word) }) {
			g.loadsForeign = g.loadsForeign || strings.Contains(line, "use_foreign_library(") || strings.Contains(line, "load_foreign_")
			g.loads = appendMatches(g.loads, loadGoal, line)
			computesLoad = computesLoad || computedLoad.MatchString(line)
		}
		if line[0] != '%' && line[0] != ':' && strings.Contains(line, ".pl") {
			g.loads = appendMatches(g.loads, fileName, line)
		}
		if line[0] == ':' && strings.Contains(line, "dynamic") {
			g.heads = appendMatches(g.heads, declaredName, line)
		}
		end := 0
		for end < len(line) && isWordByte(line[end]) {
			end++
		}
		if line[0] == '\'' {
			end = min(strings.IndexByte(line[1:], '\'')+2, len(line))
		}
		rest := strings.TrimLeft(line[end:], " \t")
		g.isModule = g.isModule || end == 0 && line[0] == ':' && moduleLine.MatchString(line)
		isHead := strings.HasPrefix(line[end:], "(") || strings.HasPrefix(rest, ":-") || strings.HasPrefix(rest, "-->") || strings.HasPrefix(rest, ".")
		if end > 0 && isHead && (g.heads == nil || g.heads[len(g.heads)-1] != line[:end]) {
			g.heads = append(g.heads, strings.Clone(line[:end]))
		}
	}
	slices.Sort(g.heads)
	g.loadsAny = computesLoad && strings.Contains(text, "*.pl")
	for _, list := range nameLists(text, computesLoad) {
		g.loads = appendMatches(g.loads, word, list)
	}
	if strings.Contains(text, "term_expansion") {
		g.expanded = appendMatches(nil, expansion, text)
	}
	if strings.Contains(text, "op(") {
		for _, match := range operatorTerm.FindAllStringSubmatch(text, -1) {
			g.operators += match[1] + "\n"
		}
	}
	return g
}

// nameLists returns the lists that may name files: those that begin a rule, or any if the text loads computed names.
func nameLists(text string, computesLoad bool) []string {
	if computesLoad {
		return nameList.FindAllString(text, -1)
	}
	if !strings.Contains(text, ":- [") && !strings.Contains(text, ":-[") && !strings.Contains(text, "\t[") && !strings.Contains(text, "  [") {
		return nil
	}
	return listGoals.FindAllString(text, -1)
}

func appendMatches(found []string, pattern *regexp.Regexp, text string) []string {
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		found = append(found, strings.Clone(match[1]))
	}
	return found
}
