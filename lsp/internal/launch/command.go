package launch

import (
	_ "embed" // for the goal
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/xref"
)

// Command is a process to start, without a shell.
type Command struct {
	Program string   `json:"program"`
	Args    []string `json:"args"`
	Folder  string   `json:"cwd"`
	// Interactive is set if it stays at its toplevel.
	Interactive bool `json:"interactive"`
	// Input is what to type into its toplevel, in whole lines.
	Input string `json:"input"`
	Label string `json:"label"`
}

// Launcher writes the commands for one file.
type Launcher struct {
	File *project.File
	// Root is the workspace folder that holds it.
	Root string
	// Prolog is the program that the user has set, if any.
	Prolog      string
	SearchPaths map[string][]string
}

// Run returns the command for a target. Tests end the process, and anything else leaves it at its toplevel.
func (l Launcher) Run(t Target) (Command, error) {
	if t.Kind == Unit || t.Kind == Test {
		return l.test(t.Label(), "run_tests("+t.spec()+")")
	}
	c, dialect, err := l.load(l.File.Dialect)
	c.Interactive = true
	if dialect == prolog.SWI && l.File.IsModule {
		c.Args = append(c.Args, "-g", "module("+xref.Quote(l.File.Module)+")")
	}
	if t.Kind == Query {
		c.Input += t.Name + "\n"
	}
	return c, err
}

//go:embed report.goal
var reportGoal string

// Report returns a command that runs some tests in turn. After each it
// prints a line on standard error: "shlin: passed", "shlin: failed" or "shlin: skipped".
func (l Launcher) Report(tests []Target) (Command, error) {
	var specs, goal []string
	for _, t := range tests {
		specs = append(specs, t.spec())
	}
	for line := range strings.Lines(reportGoal) {
		if !strings.HasPrefix(line, "%") {
			goal = append(goal, strings.TrimSpace(line))
		}
	}
	return l.test("tests", "Tests = ["+strings.Join(specs, ", ")+"], "+strings.Join(goal, " "))
}

// spec is the argument of run_tests/1. The brackets keep a name that is an operator apart.
func (t Target) spec() string {
	if t.Kind == Test {
		return "(" + t.Unit + "):[" + t.Name + "]"
	}
	return t.Name
}

func (l Launcher) test(label, goal string) (Command, error) {
	if dialectOf(l.Prolog) != prolog.SWI {
		l.Prolog = "" // only its plunit is known
	}
	c, _, err := l.load(prolog.SWI)
	c.Label, c.Args = label, append(c.Args, "-g", goal, "-g", "halt")
	return c, err
}

// load returns a command that loads the file but starts no main goal, and the dialect of the system that it found.
func (l Launcher) load(wanted prolog.Dialect) (Command, prolog.Dialect, error) {
	program, err := locate(l.Prolog, wanted)
	path, dialect := l.File.Path, dialectOf(program)
	c := Command{Program: program, Args: []string{}, Folder: l.workingFolder(), Label: filepath.Base(path)}
	switch dialect {
	case prolog.GNU:
		c.Args = []string{"--consult-file", path}
	case prolog.Scryer:
		c.Args = []string{path}
	case prolog.SICStus:
		c.Args = []string{"-l", path}
	case prolog.Ciao:
		c.Input = "ensure_loaded(" + xref.Quote(path) + ").\n"
	default:
		for _, alias := range slices.Sorted(maps.Keys(l.SearchPaths)) {
			for _, folder := range l.SearchPaths[alias] {
				c.Args = append(c.Args, "-p", alias+"="+folder)
			}
		}
		if pack := l.pack(); pack != "" {
			c.Args = append(c.Args, "-p", "library="+filepath.Join(pack, "prolog"))
		}
		// A .plt file tests the source of the same name, which it does not load itself.
		if base, ok := strings.CutSuffix(path, ".plt"); ok && exists(base+".pl") {
			c.Args = append(c.Args, "-g", "ensure_loaded("+xref.Quote(path)+")")
			path = base + ".pl"
		}
		c.Args = append(c.Args, "-l", path)
	}
	return c, dialect, err
}
