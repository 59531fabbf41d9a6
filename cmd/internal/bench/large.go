package bench

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"shlin/cmd/internal/progress"
)

// largeCase is a generated project of a kind that people work on. Its first file is the main one.
type largeCase struct {
	name  string
	n     int
	files func(n int) []generatedFile
	// measure returns a value for each of the figures.
	measure func(b *Bench, ctx context.Context, folder, main string) ([]float64, error)
	figures []largeFigure
}

// largeFigure is a column of a case. Its target is a limit, or a share of the baseline's figure, or neither.
type largeFigure struct {
	name, unit   string
	limit, share float64
}

func checkFigures(seconds, megabytes float64) []largeFigure {
	return []largeFigure{{name: "check", unit: "s", limit: seconds}, {name: "peak memory", unit: "MB", limit: megabytes}}
}

var largeCases = []largeCase{
	{"a grammar of %d categories", 100, oneFile(grammar), (*Bench).timeAnalysis, []largeFigure{{name: "analysis", unit: "ms", share: 0.1}}},
	{"an application of %d modules", 120, application, (*Bench).timeGoalEdits, []largeFigure{
		{name: "first hints", unit: "ms", share: 0.2}, {name: "edit, median", unit: "ms", limit: 20},
		{name: "edit, 95th percentile", unit: "ms", limit: 80}, {name: "peak memory", unit: "MB", limit: 400},
		{name: "final hints", unit: "ms"}, {name: "final hints after an edit, median", unit: "ms"},
	}},
	{"a file of %d clauses", 20_000, oneFile(clauses), (*Bench).timeCommentEdits, []largeFigure{{name: "edit to a comment, median", unit: "ms"}}},
	{"a circuit of %d bits", 128, oneFile(circuit), (*Bench).timeCheck, checkFigures(10, 1024)},
	{"a fact of %d arguments", 500_000, oneFile(wideFact), (*Bench).timeCheck, checkFigures(10, 1024)},
	{"a collection of %d files", 2400, collection, (*Bench).timeCheck, checkFigures(60, 2048)},
}

// Large measures each large case once, beside another binary unless the baseline is empty. The sizes are divided by shrink.
func (b *Bench) Large(ctx context.Context, baseline string, shrink int) error {
	parent, err := os.MkdirTemp("", "shlin-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(parent)
	bar := progress.Start(b.Messages, len(largeCases))
	defer bar.Finish()
	var report strings.Builder
	ours, other := *b, *b
	ours.Runs, ours.Out, other.Runs, other.Shlin = 1, &report, 1, baseline
	ours.edits = max(largeEdits/shrink, 1)
	other.edits = ours.edits
	for _, c := range largeCases {
		n := max(c.n/shrink, 2)
		name := fmt.Sprintf(c.name, n)
		bar.Working(name)
		folder, main, err := generateAll(parent, c.files(n))
		if err != nil {
			return err
		}
		fmt.Fprintf(&report, "%s\n", name)
		got, problem := c.run(ctx, &ours, folder, main)
		if problem != nil {
			fmt.Fprintln(&report, "  Failed:", problem)
		}
		var before []float64
		if baseline != "" {
			before, _ = c.run(ctx, &other, folder, main) // its figures say that it failed
		}
		for i, f := range c.figures {
			f.report(&ours, got[i], before, i)
		}
		bar.Step()
	}
	bar.Finish()
	fmt.Fprint(b.Out, report.String())
	return ctx.Err()
}

// run gives infinite figures if the case fails.
func (c largeCase) run(ctx context.Context, b *Bench, folder, main string) ([]float64, error) {
	values, err := c.measure(b, ctx, folder, main)
	if err != nil {
		values = slices.Repeat([]float64{math.Inf(1)}, len(c.figures))
	}
	return values, err
}

func (f largeFigure) report(b *Bench, got float64, baseline []float64, column int) {
	what := "  " + f.name
	if baseline != nil {
		what += fmt.Sprintf(" (baseline: %s)", figure(baseline[column]))
	}
	switch {
	case f.limit > 0:
		b.atMost(what, got, f.limit, f.unit)
	// A baseline that fails gives nothing to take a share of.
	case f.share > 0 && baseline != nil && !math.IsInf(baseline[column], 0):
		b.atMost(what, got, f.share*baseline[column], f.unit)
	default:
		fmt.Fprintf(b.Out, "%s: %s %s\n", what, figure(got), f.unit)
	}
}

func (b *Bench) timeAnalysis(ctx context.Context, _, main string) ([]float64, error) {
	c, err := b.analyze(ctx, main)
	return []float64{c.analysisMS}, err
}

func (b *Bench) timeCheck(ctx context.Context, folder, _ string) ([]float64, error) {
	p, err := b.check(ctx, folder)
	return []float64{p.wallMS / 1000, p.peakMB}, err
}

// largeEdits is the number of edits that a large case makes, each of which is then undone.
const largeEdits = 30

func (b *Bench) timeGoalEdits(ctx context.Context, folder, main string) ([]float64, error) {
	e, err := newEditor(ctx, main)
	if err != nil {
		return nil, err
	}
	t, err := b.typeInto(ctx, folder, e.source, e.next)
	return []float64{t.open.firstMS, median(t.firstMS), percentile(t.firstMS, 95), t.peakMB, t.open.finalMS, median(t.finalMS)}, err
}

func (b *Bench) timeCommentEdits(ctx context.Context, folder, main string) ([]float64, error) {
	f, err := readSource(main)
	if err != nil {
		return nil, err
	}
	made := 0
	t, err := b.typeInto(ctx, folder, f, func() (int, string) {
		made++
		line := strings.LastIndexByte(f.text[:len(f.text)*made/(largeEdits+1)], '\n') + 1
		return line, fmt.Sprintf("%% note %d\n", made)
	})
	return []float64{median(t.finalMS)}, err
}

// typing is the times until hints arrive in one session of an editor.
type typing struct {
	open   arrival
	peakMB float64
	// These have an item for each edit.
	firstMS, finalMS []float64
}

func (b *Bench) typeInto(ctx context.Context, root string, f source, next func() (offset int, text string)) (t typing, err error) {
	s, err := b.serve(ctx, root)
	if err != nil {
		return t, err
	}
	defer func() { t.peakMB = s.stop() }()
	opening, cancel := context.WithTimeout(ctx, b.Limit)
	defer cancel()
	d, a, err := s.open(opening, f, 0)
	t.open = a
	for i := 0; i < b.edits && err == nil; i++ {
		offset, text := next()
		if a, _, err = b.timeEdit(ctx, d, offset, offset, text); err == nil {
			t.firstMS, t.finalMS = append(t.firstMS, a.firstMS), append(t.finalMS, a.finalMS)
			_, _, err = b.timeEdit(ctx, d, offset, offset+len(text), "")
		}
		s.Drain()
	}
	return t, err
}
