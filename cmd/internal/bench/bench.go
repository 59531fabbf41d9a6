// Package bench measures a shlin binary from the outside, in fresh processes,
// and holds the figures against the project's targets. It reports; it never fails
// because something was slow.
package bench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os/exec"
	"slices"
	"strings"
	"time"

	"shlin/cmd/internal/output"
)

// Bench says what to measure, and where to report.
type Bench struct {
	// Shlin is the path of the binary.
	Shlin string
	// Runs is how often a measurement is made. Its figure is the median.
	Runs int
	// Limit is the time after which a process is ended.
	Limit time.Duration
	// Out gets the report, and Messages a progress bar if it is a terminal.
	Out, Messages io.Writer

	// edits is how many a large case makes.
	edits int
}

var errTimeout = errors.New("timeout")

// process is what one run of a program cost, and how it ended.
type process struct {
	wallMS, peakMB float64
	status         int
	stdout, stderr clip
}

// clipSize bounds what is kept of each end of an output.
const clipSize = 16 << 10

// clip keeps the two ends of an output. Keeping all would grow this process,
// and the system counts a parent's memory in the peak of a child that it starts.
type clip struct{ head, tail []byte }

func (c *clip) Write(data []byte) (int, error) {
	c.head = append(c.head, data[:min(len(data), clipSize-len(c.head))]...)
	c.tail = append(c.tail, data...)
	c.tail = slices.Delete(c.tail, 0, max(len(c.tail)-clipSize, 0))
	return len(data), nil
}

func (c *clip) firstLine() string {
	line, _, _ := strings.Cut(strings.TrimSpace(string(c.head)), "\n")
	return line
}

// run runs a program to its end. An exit status other than 0 is not an error.
func (b *Bench) run(ctx context.Context, program string, args ...string) (process, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, b.Limit, errTimeout)
	defer cancel()
	var p process
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &p.stdout, &p.stderr, time.Second
	start := time.Now()
	err := cmd.Run()
	p.wallMS = since(start)
	if ctx.Err() != nil {
		return p, context.Cause(ctx)
	}
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		return p, err
	}
	p.status, p.peakMB = cmd.ProcessState.ExitCode(), peakMB(cmd.ProcessState)
	return p, nil
}

// cost is what analysing a file takes.
type cost struct {
	analysisMS, wallMS, peakMB float64
	widened                    int
}

// analyze gives the median cost of `shlin analyze`, with all its results written as JSON.
func (b *Bench) analyze(ctx context.Context, path string, flags ...string) (cost, error) {
	var analysis, wall, peak []float64
	var stats struct {
		AnalysisMS float64 `json:"analysis_ms"`
		Widened    int     `json:"widened"`
	}
	for range b.Runs {
		p, err := b.run(ctx, b.Shlin, slices.Concat([]string{"analyze", "--format", "json"}, flags, []string{"--", path})...)
		if err != nil {
			return cost{}, err
		}
		// The statistics end the document, which may be too large to keep.
		const key = `"stats":`
		at := strings.LastIndex(string(p.stdout.tail), key)
		if p.status != 0 || at < 0 {
			return cost{}, fmt.Errorf("exit status %d: %s", p.status, p.stderr.firstLine())
		}
		if err := json.NewDecoder(strings.NewReader(string(p.stdout.tail[at+len(key):]))).Decode(&stats); err != nil {
			return cost{}, fmt.Errorf("reading the statistics: %w", err)
		}
		analysis, wall, peak = append(analysis, stats.AnalysisMS), append(wall, p.wallMS), append(peak, p.peakMB)
	}
	return cost{median(analysis), median(wall), median(peak), stats.Widened}, nil
}

func since(start time.Time) float64 { return float64(time.Since(start)) / float64(time.Millisecond) }

func median(values []float64) float64 { return percentile(values, 50) }

// percentile returns the least value that p percent of the values do not exceed.
func percentile(values []float64, p int) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	return slices.Sorted(slices.Values(values))[max((len(values)*p+99)/100, 1)-1]
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}

// figure writes a measurement with about three digits.
func figure(v float64) string {
	switch size := math.Abs(v); {
	case math.IsNaN(v):
		return "-"
	case math.IsInf(v, 0):
		return "failed"
	case size >= 100 || v == math.Trunc(v):
		return fmt.Sprintf("%.0f", v)
	case size >= 10:
		return fmt.Sprintf("%.1f", v)
	case size >= 0.1:
		return fmt.Sprintf("%.2f", v)
	}
	return fmt.Sprintf("%.3f", v)
}

// table writes rows of which the first so many columns are text, and the rest figures.
func (b *Bench) table(textColumns int, rows [][]string) {
	fmt.Fprintln(b.Out, output.Columns(rows, textColumns))
}

// atMost reports a figure beside its target.
func (b *Bench) atMost(what string, got, target float64, unit string) {
	b.verdict(what, got, unit, "at most "+figure(target), got <= target)
}

func (b *Bench) atLeast(what string, got, target float64, unit string) {
	b.verdict(what, got, unit, "at least "+figure(target), got >= target)
}

func (b *Bench) verdict(what string, got float64, unit, target string, met bool) {
	outcome := "MISSED"
	if math.IsNaN(got) {
		outcome = "not measured"
	} else if met {
		outcome = "met"
	}
	fmt.Fprintf(b.Out, "%s: %s (target: %s; %s)\n", what, strings.TrimSpace(figure(got)+" "+unit), target, outcome)
}
