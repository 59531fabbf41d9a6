// Package oracle holds the analysis against real runs, for tests only. It makes
// programs, runs them in SWI-Prolog with a probe around each literal, and lists
// the claims that a run contradicts. It shares nothing with the analysis but the reader.
package oracle

import (
	"bytes"
	"context"
	_ "embed" // for the probe
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"shlin/prolog/project"
)

//go:embed probe.pl
var probeText string

// Program is a file with the goals to run in it.
type Program struct {
	// Name tells it apart in messages.
	Name, Text string
	// Goals are the names of predicates without arguments.
	Goals []string
	// OccursCheck runs it on finite trees.
	OccursCheck bool
}

// Outcome is how a goal ended.
type Outcome string

// The outcomes. A goal that has a solution has succeeded, whatever happens on backtracking.
const (
	Succeeded Outcome = "succeeded"
	Failed    Outcome = "failed"
	Raised    Outcome = "raised"
	// Stopped is for a goal that took too many steps.
	Stopped Outcome = "stopped"
	// Crashed is for the goal in which the process ended, and for the program's later goals.
	Crashed Outcome = "crashed"
)

// Run is what a program did.
type Run struct {
	Program
	// Loaded is the program as the analysis takes it.
	Loaded *project.Program
	File   *project.File
	// Outcomes has an item for each goal.
	Outcomes []Outcome

	points []point
}

// Observe runs the programs, whose files all stay in the folder. It takes one
// process, and another after each program on which SWI-Prolog crashes.
func Observe(ctx context.Context, swipl, folder string, programs []Program) ([]*Run, error) {
	if err := os.WriteFile(filepath.Join(folder, "probe.pl"), []byte(probeText), 0o600); err != nil {
		return nil, err
	}
	runs := make([]*Run, len(programs))
	for i, p := range programs {
		run, err := load(ctx, filepath.Join(folder, fmt.Sprintf("program%d.pl", i)), p)
		if err != nil {
			return nil, err
		}
		if err := os.WriteFile(run.File.Path, []byte(run.instrument()), 0o600); err != nil {
			return nil, err
		}
		runs[i] = run
	}
	for rest := runs; len(rest) > 0; {
		started, err := execute(ctx, swipl, folder, rest)
		if err != nil {
			return nil, err
		}
		rest = rest[started:]
	}
	return runs, nil
}

// execute starts one process, and returns the number of programs that it came to.
func execute(ctx context.Context, swipl, folder string, runs []*Run) (started int, err error) {
	var jobs, messages bytes.Buffer
	for _, run := range runs {
		fmt.Fprintf(&jobs, "program(%s, '%[1]s.pl', %t, [%s]).\n", run.module(), run.OccursCheck, strings.Join(run.Goals, ", "))
	}
	for name, data := range map[string][]byte{"jobs.pl": jobs.Bytes(), "results": nil} {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			return 0, err
		}
	}
	command := exec.CommandContext(ctx, swipl, "-f", "none", "--no-packs", "-g", "run_all('jobs.pl', results)", "-t", "halt(1)", "probe.pl")
	command.Dir, command.Stderr = folder, &messages
	ended := command.Run()
	results, err := os.ReadFile(filepath.Join(folder, "results"))
	if err == nil {
		started, err = readResults(string(results), runs)
	}
	if err == nil && started == 0 {
		err = fmt.Errorf("no program was run: %w", ended)
	}
	if err != nil {
		const shown = 1500
		return 0, fmt.Errorf("%w\nSWI-Prolog last said:\n%s", err, messages.Bytes()[max(0, messages.Len()-shown):])
	}
	return started, nil
}

func load(ctx context.Context, path string, p Program) (*Run, error) {
	workspace := project.NewWorkspace(project.Options{Dialect: "swi"})
	workspace.SetBuffer(path, p.Text)
	loaded, err := workspace.Snapshot().Load(ctx, path)
	if err != nil {
		return nil, err
	}
	run := &Run{Program: p, Loaded: loaded, File: loaded.File(path)}
	if problems := run.File.Diagnostics; len(problems) > 0 {
		return nil, fmt.Errorf("%s: %s, at byte %d of\n%s", p.Name, problems[0].Message, problems[0].Place.Start, p.Text)
	}
	return run, nil
}

// readResults reads the lines that probe.pl describes, and returns the number of programs that they are about.
func readResults(text string, runs []*Run) (started int, err error) {
	var run *Run
	for line := range strings.Lines(text) {
		switch kind, rest, _ := strings.Cut(strings.TrimSpace(line), " "); kind {
		case "program":
			run, started = runs[started], started+1
		case "goal":
			run.Outcomes = append(run.Outcomes, Outcome(rest))
		case "visit", "terms":
			if err := run.visit(kind, rest); err != nil {
				return 0, fmt.Errorf("%s: the result %q: %w", run.Name, line, err)
			}
		default:
			return 0, fmt.Errorf("%s is %s:\n%s", run.Name, kind, run.Text)
		}
	}
	for run != nil && len(run.Outcomes) < len(run.Goals) {
		run.Outcomes = append(run.Outcomes, Crashed)
	}
	return started, nil
}

// module is the run's name in SWI-Prolog.
func (r *Run) module() string { return strings.TrimSuffix(filepath.Base(r.File.Path), ".pl") }

// visit takes in a line that starts with visit or terms.
func (r *Run) visit(word, text string) error {
	text, own := strings.CutPrefix(text, r.module()+"/")
	if !own {
		return nil // from a thread or a listener that an earlier program left behind
	}
	number, list, _ := strings.Cut(text, " ")
	index, err := strconv.Atoi(number)
	if err != nil {
		return err
	}
	p := &r.points[index]
	if p.seen == nil {
		p.seen = &observation{bound: map[string]bool{}, distinct: map[string]bool{}, values: map[string][]value{}}
	}
	if word == "terms" {
		var values []value
		err = json.Unmarshal([]byte(list), &values)
		for i, v := range values {
			p.seen.values[p.names[i]] = append(p.seen.values[p.names[i]], v)
		}
		return err
	}
	var values [][]int
	if err := json.Unmarshal([]byte(list), &values); err != nil {
		return err
	}
	p.seen.add(p.names, values)
	return nil
}

// Points returns the number of points that the run reached, of the literals that start in a range of the file.
func (r *Run) Points(start, end int) (reached int) {
	for _, p := range r.points {
		if p.seen != nil && start <= p.offset() && p.offset() < end {
			reached++
		}
	}
	return reached
}
