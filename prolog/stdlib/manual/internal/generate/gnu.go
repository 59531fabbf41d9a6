package main

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

var (
	sectionPattern  = regexp.MustCompile(`(?m)^\\(?:sub)*section\{`)
	labelPattern    = regexp.MustCompile(`\\label\{([\w/-]+)\}`)
	templatePattern = regexp.MustCompile(`(?s)\\begin\{Templates\w+\}(.*?)\\end\{Templates`)
	callPattern     = regexp.MustCompile(`(?m)^\s*([^\s(]+)(?:\(([^()]*)\))?`)
	examplePattern  = regexp.MustCompile(`\\texttt\{(?:(\w+)\(([^(){}]*)\)|(\w+) (\S+) (\w+))\}`)
	variablePattern = regexp.MustCompile(`^[A-Z]\w*$`)
	plainTeX        = strings.NewReplacer(`\_`, "_", `\#`, "#", `{\bs}`, `\`, `\\`, "\n", "\\-", "")
)

// gnuIndex stands in for the anchors of sections without a label, which change with each release.
const gnuIndex = "@index"

// gnuLines reads the TeX sources of GNU Prolog's manual. A section's templates give modes and types, and its text the names.
func gnuLines(root string) ([]string, error) {
	found, anchors := map[indicator][]signature{}, map[indicator]string{}
	for _, chapter := range []string{"pl-bips.tex", "fd-cstr.tex", "debugger.tex"} {
		text, err := os.ReadFile(filepath.Join(root, "doc", chapter))
		if err != nil {
			return nil, err
		}
		for _, section := range sectionPattern.Split(plainTeX.Replace(string(text)), -1) {
			heading, _, _ := strings.Cut(section, `\begin`)
			anchor := gnuIndex
			if label := labelPattern.FindStringSubmatch(heading); label != nil {
				anchor = label[1]
			}
			for _, templates := range templatePattern.FindAllStringSubmatch(section, -1) {
				for _, call := range callPattern.FindAllStringSubmatch(templates[1], -1) {
					if s := gnuSignature(section, call[1], splitList(call[2])); !strings.Contains(call[2], "dots") {
						k := indicator{call[1], s.arity()}
						found[k], anchors[k] = append(found[k], s), cmp.Or(anchors[k], anchor)
					}
				}
			}
		}
	}
	t := dialectTable{seen: map[indicator]bool{}}
	for k, list := range found {
		if _, builtin := stdlib.DefaultIn(string(prolog.GNU), k.name, k.arity); builtin {
			t.add(stdlib.System, k, anchors[k], list)
		}
	}
	for _, p := range stdlib.BuiltinsOf(string(prolog.GNU)) {
		t.add(stdlib.System, indicator{p.Name, p.Arity}, gnuIndex, variadic(p))
	}
	// The manual has no templates for a few.
	err := eachModule(filepath.Join(root, "src", "BipsPl"), prolog.GNU, func(_ string, program *project.Program, _ *project.File) {
		for _, p := range program.Predicates() {
			if _, builtin := stdlib.DefaultIn(string(prolog.GNU), p.Name, p.Arity); builtin {
				t.add(stdlib.System, indicator{p.Name, p.Arity}, gnuIndex, fromHead(p))
			}
		}
	})
	return slices.Sorted(slices.Values(t.lines)), err
}

// variadic spells out what the manual writes with dots.
func variadic(p *stdlib.Predicate) []signature {
	switch p.Name {
	case "call", "call_with_args":
		return []signature{longCall(p.Arity, "+ExtraArg")}
	case "maplist":
		return []signature{longCall(p.Arity, "?List")}
	}
	return nil
}

func splitList(text string) []string {
	return slices.DeleteFunc(splitArguments(text), func(arg string) bool { return arg == "" })
}

// gnuSignature names the arguments as an example in the section does: the predicate's own, or else a sibling's of its arity.
func gnuSignature(section, name string, template []string) (s signature) {
	var own, sibling []string
	for _, example := range examplePattern.FindAllStringSubmatch(section, -1) {
		called, args := example[1], splitList(example[2])
		if called == "" {
			called, args = example[4], []string{example[3], example[5]}
		}
		switch {
		case len(args) != len(template) || !allVariables(args):
		case called == name && own == nil:
			own = args
		case sibling == nil && strings.Contains(section, "\n"+called+"("+strings.Join(template, ", ")+")"):
			sibling = args
		}
	}
	if own == nil {
		own = sibling
	}
	for i, arg := range template {
		typ := strings.TrimLeft(arg, "+-?@")
		mode := arg[:len(arg)-len(typ)]
		if own == nil {
			s.args = append(s.args, mode+camelCase(typ))
		} else {
			s.args = append(s.args, strings.TrimSuffix(mode+own[i]+":"+typ, ":term"))
		}
	}
	return s
}

func allVariables(args []string) bool {
	return !slices.ContainsFunc(args, func(arg string) bool { return !variablePattern.MatchString(arg) })
}

func camelCase(name string) (result string) {
	for word := range strings.SplitSeq(name, "_") {
		result += strings.ToUpper(word[:min(1, len(word))]) + word[min(1, len(word)):]
	}
	return cmp.Or(result, "Term")
}
