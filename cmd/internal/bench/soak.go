package bench

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"go.uber.org/zap"

	"shlin/cmd/internal/progress"
	"shlin/lsp"
	"shlin/lsp/lsptest"
)

const checkpoints = 10

// Soak makes many edits to a file, and watches the live heap and the goroutines.
// Only a process can see its own, so this server runs here, not from b.Shlin.
func (b *Bench) Soak(ctx context.Context, path string, edits int) error {
	e, err := newEditor(ctx, path)
	if err != nil {
		return err
	}
	before := runtime.NumGoroutine()
	serverIn, clientOut := io.Pipe()
	clientIn, serverOut := io.Pipe()
	ended := make(chan error, 1)
	go func() {
		ended <- lsp.Serve(ctx, serverIn, serverOut, zap.NewNop(), "bench")
		serverOut.Close()
	}()
	client := lsptest.Connect(clientIn, clientOut)
	rows, heaps, err := b.soak(ctx, client, e, max(edits/checkpoints/2, 1))
	if err := errors.Join(err, client.Shutdown(ctx), <-ended); err != nil {
		return err
	}
	// Goroutines that were told to end need a moment to do so.
	for deadline := time.Now().Add(time.Second); runtime.NumGoroutine() > before && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
	}

	fmt.Fprintf(b.Out, "%s through LSP, with the hints asked for after every edit; the server runs in this process\n", filepath.Base(path))
	b.table(0, rows)
	// Caches fill and empty, so peaks are compared.
	b.atMost("Largest live heap of the second half over that of the first", slices.Max(heaps[checkpoints/2:])/slices.Max(heaps[:checkpoints/2]), 1.2, "")
	b.atMost("Goroutines left after shutdown", float64(max(runtime.NumGoroutine()-before, 0)), 0, "")
	return nil
}

// soak inserts and removes so many goals before each checkpoint.
func (b *Bench) soak(ctx context.Context, client *lsptest.Client, e *editor, goals int) (rows [][]string, heaps []float64, err error) {
	if _, err := client.Initialize(ctx, lsptest.Options{Root: filepath.Dir(e.path)}); err != nil {
		return nil, nil, err
	}
	d, err := client.Open(lsptest.URI(e.path), e.text)
	if err != nil {
		return nil, nil, err
	}
	edit := func(from, to int, text string) error {
		ctx, cancel := context.WithTimeout(ctx, b.Limit)
		defer cancel()
		client.Drain()
		if err := d.Replace(from, to, text); err != nil {
			return err
		}
		_, err := d.Hints(ctx, screen(d, from))
		return err
	}
	bar := progress.Start(b.Messages, checkpoints*goals)
	defer bar.Finish()
	rows = [][]string{{"edits", "live heap MB", "goroutines"}}
	for i := range checkpoints {
		for range goals {
			offset, goal := e.next()
			if err := errors.Join(edit(offset, offset, goal), edit(offset, offset+len(goal), "")); err != nil {
				return nil, nil, err
			}
			bar.Step()
		}
		if _, err := d.Settle(ctx); err != nil {
			return nil, nil, err
		}
		heaps = append(heaps, liveHeapMB())
		rows = append(rows, []string{fmt.Sprint((i + 1) * goals * 2), figure(heaps[i]), fmt.Sprint(runtime.NumGoroutine())})
	}
	return rows, heaps, nil
}

func liveHeapMB() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / (1 << 20)
}
