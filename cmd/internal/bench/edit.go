package bench

import (
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"time"

	"shlin/cmd/internal/progress"
	"shlin/lsp/lsptest"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// site is the start of a rule's body, and the rule's variables.
type site struct {
	offset    int
	variables []string
}

// editor makes a repeatable series of one-literal edits to a file.
type editor struct {
	source
	sites  []site
	random *rand.Rand
	made   int
}

func newEditor(ctx context.Context, path string) (*editor, error) {
	f, err := readSource(path)
	if err != nil {
		return nil, err
	}
	program, err := project.NewWorkspace(project.Options{}).Snapshot().Load(ctx, f.path)
	if err != nil {
		return nil, err
	}
	e := &editor{source: f, random: rand.New(rand.NewPCG(1, 2))}
	for _, c := range program.File(f.path).Clauses {
		if c.Err != nil || c.Form != lang.Rule {
			continue
		}
		s := site{offset: c.Offset + int(c.Body.Span.Start)}
		c.Term.Walk(func(t *prolog.Term) bool {
			if t.Kind == prolog.Variable && t.Name != prolog.Anonymous && !slices.Contains(s.variables, t.Name) {
				s.variables = append(s.variables, t.Name)
			}
			return true
		})
		if len(s.variables) >= 2 {
			e.sites = append(e.sites, s)
		}
	}
	if len(e.sites) == 0 {
		return nil, fmt.Errorf("%s has no rule with two variables to edit", path)
	}
	return e, nil
}

// next returns a goal to insert, which grounds, binds or aliases variables of a
// random rule. No two are the same, so that none is answered from memory.
func (e *editor) next() (offset int, goal string) {
	s := e.sites[e.random.IntN(len(e.sites))]
	order := e.random.Perm(len(s.variables))
	x, y := s.variables[order[0]], s.variables[order[1]]
	e.made++
	value := []string{"k", "_", y}[e.made%3]
	return s.offset, fmt.Sprintf("%s = edit%d(%s), ", x, e.made, value)
}

// Edit times a cold open of a file, and the visible hints after each of so many edits.
func (b *Bench) Edit(ctx context.Context, path string, edits int) error {
	e, err := newEditor(ctx, path)
	if err != nil {
		return err
	}
	bar := progress.Start(b.Messages, b.Runs+edits)
	defer bar.Finish()
	var opens []float64
	for range b.Runs {
		ms, err := b.coldOpen(ctx, e.source, e.sites[len(e.sites)/2].offset)
		if err != nil {
			return err
		}
		opens = append(opens, ms)
		bar.Step()
	}

	s, err := b.serve(ctx, filepath.Dir(e.path))
	if err != nil {
		return err
	}
	defer s.stop()
	d, _, err := s.open(ctx, e.source, 0)
	if err != nil {
		return err
	}
	var inserted, removed []float64
	changed := 0
	for range edits {
		offset, goal := e.next()
		insertion, with, err := b.timeEdit(ctx, d, offset, offset, goal)
		if err != nil {
			return err
		}
		removal, without, err := b.timeEdit(ctx, d, offset, offset+len(goal), "")
		if err != nil {
			return err
		}
		if !slices.EqualFunc(with, without, func(a, b lsptest.Hint) bool { return a.Label == b.Label }) {
			changed++
		}
		inserted, removed = append(inserted, insertion.finalMS), append(removed, removal.finalMS)
		s.Drain()
		bar.Step()
	}
	bar.Finish()

	fmt.Fprintf(b.Out, "%s through LSP, until the hints of %d lines arrive; %d of %d edits changed their text\n", filepath.Base(path), screenLines, changed, edits)
	rows := [][]string{{"", "median ms", "95th percentile", "slowest"}}
	for i, times := range [][]float64{opens, inserted, removed} {
		name := []string{"cold open", "a goal inserted", "that goal removed"}[i]
		rows = append(rows, []string{name, figure(median(times)), figure(percentile(times, 95)), figure(slices.Max(times))})
	}
	b.table(1, rows)
	b.atMost("Insertion, median", median(inserted), 5, "ms")
	b.atMost("Insertion, median", median(inserted)/median(opens), 0.1, "of a cold open")
	b.atMost("Insertion, 95th percentile", percentile(inserted, 95), 30, "ms")
	b.atMost("Insertion, 95th percentile", percentile(inserted, 95)/median(opens), 0.5, "of a cold open")
	return nil
}

func (b *Bench) coldOpen(ctx context.Context, f source, offset int) (float64, error) {
	ctx, cancel := context.WithTimeout(ctx, b.Limit)
	defer cancel()
	s, err := b.serve(ctx, filepath.Dir(f.path))
	if err != nil {
		return 0, err
	}
	defer s.stop()
	_, a, err := s.open(ctx, f, offset)
	return a.finalMS, err
}

func (b *Bench) timeEdit(ctx context.Context, d *lsptest.Document, from, to int, text string) (arrival, []lsptest.Hint, error) {
	ctx, cancel := context.WithTimeout(ctx, b.Limit)
	defer cancel()
	visible := screen(d, from)
	start := time.Now()
	if err := d.Replace(from, to, text); err != nil {
		return arrival{}, nil, err
	}
	return timeHints(ctx, d, visible, start)
}
