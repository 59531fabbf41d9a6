package bench

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"shlin/lsp/lsptest"
	"shlin/prolog"
)

// screenLines is the height of the editor's window.
const screenLines = 60

// server is a running `shlin serve` that has answered initialize.
type server struct {
	*lsptest.Client
	cmd *exec.Cmd
	// startMS is the time from starting the process to that answer.
	startMS float64
}

// serve starts a server, which is killed when ctx ends. The root may be empty.
func (b *Bench) serve(ctx context.Context, root string) (*server, error) {
	cmd := exec.CommandContext(ctx, b.Shlin, "serve")
	in, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	s := &server{Client: lsptest.Connect(out, in), cmd: cmd}
	_, err = s.Initialize(ctx, lsptest.Options{Root: root})
	s.startMS = since(start)
	if err != nil {
		s.stop()
		return nil, fmt.Errorf("starting the server: %w", err)
	}
	return s, nil
}

// stop ends the server, and returns its peak memory in MB.
func (s *server) stop() float64 {
	// How it ends is the business of the server's tests.
	_ = s.cmd.Process.Kill()
	_ = s.Close()
	_ = s.cmd.Wait()
	return peakMB(s.cmd.ProcessState)
}

// source is a file as an editor holds it.
type source struct{ path, text string }

func readSource(path string) (source, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return source{}, err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return source{}, err
	}
	text, err := prolog.Decode(data)
	if err != nil {
		text = string(data) // an editor opens even a binary file
	}
	return source{path, text}, nil
}

// open opens a file, and times the hints of the screen around an offset.
func (s *server) open(ctx context.Context, f source, offset int) (d *lsptest.Document, a arrival, err error) {
	start := time.Now()
	if d, err = s.Open(lsptest.URI(f.path), f.text); err != nil {
		return nil, a, err
	}
	a, _, err = timeHints(ctx, d, screen(d, offset), start)
	return d, a, err
}

func screen(d *lsptest.Document, offset int) lsptest.Range {
	top := max(d.Position(offset).Line-screenLines/2, 0)
	return lsptest.Range{Start: lsptest.Position{Line: top}, End: lsptest.Position{Line: top + screenLines}}
}

// arrival is the time until the editor has hints, and until it has those that the server stands by.
// They differ if a quick answer is corrected, and then the second lasts until the server has no work left.
type arrival struct{ firstMS, finalMS float64 }

func timeHints(ctx context.Context, d *lsptest.Document, r lsptest.Range, start time.Time) (arrival, []lsptest.Hint, error) {
	first, err := d.Hints(ctx, r)
	ms := since(start)
	a := arrival{ms, ms}
	if err != nil {
		return a, nil, err
	}
	if _, err := d.Settle(ctx); err != nil {
		return a, nil, err
	}
	final, err := d.Hints(ctx, r)
	if !slices.Equal(first, final) {
		a.finalMS = since(start)
	}
	return a, final, err
}

// startsPerRun is how many more samples the start gets, being so cheap.
const startsPerRun = 10

// Startup times a fresh server's answer to initialize.
func (b *Bench) Startup(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, b.Limit)
	defer cancel()
	var times []float64
	for range b.Runs * startsPerRun {
		s, err := b.serve(ctx, "")
		if err != nil {
			return err
		}
		s.stop()
		times = append(times, s.startMS)
	}
	fmt.Fprintf(b.Out, "%d starts: fastest %s ms, 95th percentile %s ms\n", len(times), figure(slices.Min(times)), figure(percentile(times, 95)))
	b.atMost("Start to the initialize reply, median", median(times), 20, "ms")
	return nil
}
