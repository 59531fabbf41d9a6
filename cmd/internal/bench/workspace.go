package bench

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"shlin/lsp/lsptest"
)

// Workspace measures a folder as one workspace: checking all of it, and the hints
// of one open file while the server is made to read the rest. If no file is
// named, the one of median size is opened.
func (b *Bench) Workspace(ctx context.Context, folder, open string) error {
	paths, err := prologFiles(ctx, folder)
	if err != nil {
		return err
	}
	var wall, peak []float64
	for range b.Runs {
		p, err := b.check(ctx, folder)
		if err != nil {
			return fmt.Errorf("checking %s: %w", folder, err)
		}
		wall, peak = append(wall, p.wallMS), append(peak, p.peakMB)
	}
	fmt.Fprintf(b.Out, "%d files; median of %d fresh processes\n", len(paths), b.Runs)
	b.atMost("Time of shlin check", median(wall)/1000, 15, "s")
	b.atMost("Peak memory of shlin check", median(peak), 1024, "MB")

	if open == "" {
		open = medianBySize(paths)
	}
	f, err := readSource(open)
	if err != nil {
		return err
	}
	if folder, err = filepath.Abs(folder); err != nil {
		return err
	}
	var hints, symbols, serverPeak []float64
	for range b.Runs {
		t, err := b.openWorkspace(ctx, folder, f)
		if err != nil {
			return err
		}
		hints, symbols, serverPeak = append(hints, t.hintsMS), append(symbols, t.symbolsMS), append(serverPeak, t.peakMB)
	}
	fmt.Fprintf(b.Out, "The server's answer to a search of all symbols: %s ms\n", figure(median(symbols)))
	b.atMost("Hints of "+filepath.Base(open)+", opened after that search was sent", median(hints), median(symbols), "ms")
	b.atMost("Peak memory of the server", median(serverPeak), 1024, "MB")
	return nil
}

// check runs `shlin check`. Findings are no error.
func (b *Bench) check(ctx context.Context, path string) (process, error) {
	p, err := b.run(ctx, b.Shlin, "check", "--format", "json", "--", path)
	if err == nil && p.status != 0 && p.status != 1 {
		err = fmt.Errorf("exit status %d: %s", p.status, p.stderr.firstLine())
	}
	return p, err
}

type workspaceTimes struct{ hintsMS, symbolsMS, peakMB float64 }

func (b *Bench) openWorkspace(ctx context.Context, folder string, f source) (t workspaceTimes, err error) {
	ctx, cancel := context.WithTimeout(ctx, b.Limit)
	defer cancel()
	s, err := b.serve(ctx, folder)
	if err != nil {
		return t, err
	}
	defer func() { t.peakMB = s.stop() }()
	start := time.Now()
	search, err := s.Send("workspace/symbol", lsptest.Object{"query": "main"})
	if err != nil {
		return t, err
	}
	var symbolsMS float64
	answered := make(chan error, 1)
	go func() {
		err := search.Wait(ctx, nil)
		symbolsMS = since(start)
		answered <- err
	}()
	_, a, err := s.open(ctx, f, len(f.text)/2)
	if t.hintsMS = a.finalMS; err != nil {
		return t, err
	}
	if err := <-answered; err != nil {
		return t, fmt.Errorf("workspace/symbol: %w", err)
	}
	t.symbolsMS = symbolsMS
	return t, nil
}

func medianBySize(paths []string) string {
	sizes := map[string]int64{}
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			sizes[path] = info.Size()
		}
	}
	return slices.SortedFunc(slices.Values(paths), func(a, b string) int { return cmp.Compare(sizes[a], sizes[b]) })[len(paths)/2]
}
