package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

// signature leaves out a nonterminal's lists. Its arguments have no spaces.
type signature struct {
	args        []string
	nonterminal bool
	det         string
}

func (s signature) arity() int {
	if s.nonterminal {
		return len(s.args) + 2
	}
	return len(s.args)
}

func (s signature) String() string {
	text := "(" + strings.Join(s.args, ", ") + ")"
	if s.nonterminal {
		text += "//"
	}
	if s.det != "" {
		text += " is " + s.det
	}
	return text
}

// definition is a predicate in the system's sources.
type definition struct {
	*project.Predicate
	boot string
}

type sources struct {
	stdlib.Installation
	builtins  map[indicator]definition
	libraries map[string]*project.Program
}

func signatureLines(manual string, predicates []*stdlib.Predicate) (lines []string, err error) {
	headings, err := readManual(manual)
	if err != nil {
		return nil, err
	}
	system := sources{stdlib.Installed(), map[indicator]definition{}, map[string]*project.Program{}}
	if err := system.readBoot(); err != nil {
		return nil, err
	}
	for _, p := range predicates {
		d := system.find(p)
		page, list := describe(p, d.Predicate, headings)
		if len(list) == 0 {
			continue
		}
		fields := []string{keyOf(p), page, d.boot}
		for _, s := range list {
			if !slices.Contains(fields, s.String()) {
				fields = append(fields, s.String())
			}
		}
		lines = append(lines, strings.Join(fields, "\t"))
	}
	slices.Sort(lines)
	return lines, nil
}

func (s sources) readBoot() error {
	if s.Home == "" {
		return errors.New("SWI-Prolog is not installed")
	}
	paths, _ := filepath.Glob(filepath.Join(s.Home, "boot", "*.pl"))
	for _, path := range paths {
		program, err := load(path)
		if err != nil {
			return err
		}
		f := program.File(path)
		for _, p := range program.Predicates() {
			if p.Module == f.Module && len(p.Clauses) > 0 && p.Clauses[0].File == f && (p.Exported || !f.IsModule) {
				s.builtins[indicator{p.Name, p.Arity}] = definition{p, "boot/" + filepath.Base(path)}
			}
		}
	}
	return nil
}

func (s sources) find(p *stdlib.Predicate) definition {
	if p.Library == stdlib.System {
		return s.builtins[indicator{p.Name, p.Arity}]
	}
	path := s.Source(p.Library)
	if path != "" && s.libraries[path] == nil {
		s.libraries[path], _ = load(path)
	}
	if program := s.libraries[path]; program != nil {
		return definition{Predicate: program.Resolve(program.File(path).Module, p.Name, p.Arity).Predicate}
	}
	return definition{}
}

// describe prefers the manual for a built-in and PlDoc for a library, and makes do with a clause's head.
func describe(p *stdlib.Predicate, source *project.Predicate, manual map[indicator][]heading) (page string, list []signature) {
	documented, headings := pldoc(source), manual[indicator{p.Name, p.Arity}]
	if p.Library == stdlib.System && p.Name == "call" && p.Arity > 2 {
		return "man:call/2", []signature{longCall(p.Arity, "+ExtraArg")}
	}
	// The manual does not say whose predicate it describes.
	isOwn := len(headings) > 0 && (stdlib.Providers(p.Name, p.Arity)[0] == p ||
		strings.TrimSuffix(filepath.Base(headings[0].page), ".html") == filepath.Base(p.Library))
	switch {
	case isOwn && (p.Library == stdlib.System || documented == nil):
		for _, h := range headings {
			list = append(list, h.signature)
		}
		return "man", list
	case isOwn && headings[0].nonterminal == documented[0].nonterminal:
		return "man", documented
	case documented != nil:
		return "doc", documented
	}
	return "", fromHead(source)
}

// longCall spells out what the manual writes with dots.
func longCall(arity int, extra string) signature {
	s := signature{args: []string{":Goal"}}
	for i := 1; i < arity; i++ {
		s.args = append(s.args, fmt.Sprintf("%s%d", extra, i))
	}
	return s
}

func pldoc(p *project.Predicate) (list []signature) {
	if p == nil {
		return nil
	}
	for _, mode := range p.Modes {
		s := signature{det: mode.Det}
		args := mode.Args
		if n := len(args) - 2; n >= 0 && args[n].Name == "" && strings.Contains(mode.File.Text[mode.Span.Start:mode.Span.End], "//") {
			s.nonterminal, args = true, args[:n]
		}
		for _, arg := range args {
			text := strings.TrimSuffix(arg.Indicator+arg.Name+":"+arg.Type, ":")
			s.args = append(s.args, strings.Join(strings.Fields(text), ""))
		}
		if !slices.ContainsFunc(args, func(arg project.ModeArg) bool { return arg.Name == "" || strings.ContainsAny(arg.Name, "(?") }) {
			list = append(list, s)
		}
	}
	return list
}

// fromHead takes the first head whose arguments are all different variables.
func fromHead(p *project.Predicate) []signature {
	if p == nil {
		return nil
	}
	for _, c := range p.Clauses {
		s := signature{nonterminal: c.Form.IsGrammar()}
		for _, arg := range c.Head.Args {
			if arg.Is(":", 2) {
				arg = arg.Args[1]
			}
			if name := strings.TrimLeft(arg.Name, "_"); arg.Kind == prolog.Variable && name != "" && !slices.Contains(s.args, name) {
				s.args = append(s.args, name)
			}
		}
		if s.arity() == p.Arity {
			return []signature{s}
		}
	}
	return nil
}
