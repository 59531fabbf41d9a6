package bench

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"shlin/cmd/internal/progress"
	"shlin/lsp/lsptest"
)

var extremes = []struct {
	name  string
	write generator
	n     int
}{
	{"%d nested brackets", brackets, 1_000_000},
	{"a list of %d elements", longList, 1_000_000},
	{"a body of %d literals", longBody, 100_000},
	{"a clause with %d variables", manyVariables, 400},
	{"a chain of %d predicates", chain, 50_000},
	{"an include cycle", includeCycle, 1},
	{"a binary file of %d bytes", binary, 1 << 20},
}

// outcome is what an input cost, and the gist of the answer.
type outcome struct {
	ms, peakMB float64
	answer     string
}

func noAnswer(reason any) outcome {
	return outcome{math.Inf(1), math.NaN(), fmt.Sprint("NO ANSWER: ", reason)}
}

// Extreme gives inputs far beyond real code to the command and to the server,
// once each. Their sizes are divided by shrink.
func (b *Bench) Extreme(ctx context.Context, shrink int) error {
	folder, err := os.MkdirTemp("", "shlin-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	rows := [][]string{{"input", "given to", "answer", "ms", "peak MB"}}
	slowest, largest := 0.0, math.NaN()
	bar := progress.Start(b.Messages, 2*len(extremes))
	defer bar.Finish()
	// The commands go first: the editor's buffers grow this process, which shows in a child's peak.
	for i, try := range []func(context.Context, string) outcome{b.tryCommand, b.tryServer} {
		for _, input := range extremes {
			n := max(input.n/shrink, 2)
			name := strings.Replace(input.name, "%d", fmt.Sprint(n), 1)
			bar.Working(name)
			path, err := generate(folder, input.write, n)
			if err != nil {
				return err
			}
			o := try(ctx, path)
			rows = append(rows, []string{name, []string{"analyze", "serve"}[i], gist(o.answer, path), figure(o.ms), figure(o.peakMB)})
			if slowest = max(slowest, o.ms); math.IsNaN(largest) || o.peakMB > largest {
				largest = o.peakMB
			}
			bar.Step()
		}
	}
	bar.Finish()
	b.table(3, rows)
	b.atMost("Slowest answer", slowest/1000, 5, "s")
	b.atMost("Largest peak memory", largest, 2048, "MB")
	return ctx.Err()
}

const gistWidth = 72

func gist(answer, path string) string {
	answer = strings.ReplaceAll(answer, filepath.Dir(path)+string(filepath.Separator), "")
	if runes := []rune(answer); len(runes) > gistWidth {
		return string(runes[:gistWidth-1]) + "…"
	}
	return answer
}

func (b *Bench) tryCommand(ctx context.Context, path string) outcome {
	p, err := b.run(ctx, b.Shlin, "analyze", "--", path)
	message := p.stderr.firstLine()
	switch {
	case err != nil:
		return noAnswer(err)
	// A Go program that crashes has the status of a refusal, but not its message.
	case p.status != 0 && !strings.HasPrefix(message, "shlin: "):
		return noAnswer(fmt.Sprintf("exit status %d: %s", p.status, message))
	case message == "":
		message = "analysed"
	}
	return outcome{p.wallMS, p.peakMB, message}
}

func (b *Bench) tryServer(ctx context.Context, path string) (o outcome) {
	ctx, cancel := context.WithTimeout(ctx, b.Limit)
	defer cancel()
	f, err := readSource(path)
	if err != nil {
		return noAnswer(err)
	}
	s, err := b.serve(ctx, filepath.Dir(path))
	if err != nil {
		return noAnswer(err)
	}
	defer func() { o.peakMB = s.stop() }()
	start := time.Now()
	d, err := s.Open(lsptest.URI(f.path), f.text)
	if err != nil {
		return noAnswer(err)
	}
	diagnostics, err := d.Settle(ctx)
	if err != nil {
		return noAnswer(err)
	}
	hints, err := d.Hints(ctx, screen(d, 0))
	if err != nil {
		return noAnswer(err)
	}
	o = outcome{ms: since(start), answer: fmt.Sprintf("%d hints on the first screen", len(hints))}
	if len(diagnostics) > 0 {
		o.answer += "; " + diagnostics[0].Message
	}
	return o
}
