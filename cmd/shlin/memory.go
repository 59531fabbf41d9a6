package main

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"shlin/cmd/internal/batch"
)

const (
	// runtimeFloor is the heap below which Go does not collect at 100 percent. It scales with the percentage.
	runtimeFloor = 4 << 20
	// heapFloor is the heap below which shlin does not collect. Most commands end before they reach it.
	heapFloor = 32 << 20
	// largeHeap is the live heap from which memory matters more than the collector's time.
	largeHeap = 384 << 20
	// serverGarbage is what a server's heap may hold beyond its live part, unless that is less than a share of it.
	// A server stays for days beside the editor, and a keystroke leaves little to collect.
	serverGarbage, serverPercent = 64 << 20, 25
)

// largeProgram is the bytes of text from which huge pages repay the collection that it takes to get them.
const largeProgram = 20 << 10

// load reads the programs of a command, and readies the heap for their analysis.
func load(ctx context.Context, r batch.Request) ([]*batch.Program, error) {
	programs, err := batch.Load(ctx, r)
	for _, p := range programs {
		readyHeap(p)
	}
	return programs, err
}

var (
	textRead     atomic.Int64
	useHugePages = sync.OnceFunc(preferHugePages)
)

// readyHeap is told of each program before its analysis.
func readyHeap(p *batch.Program) {
	for _, f := range p.Files {
		if textRead.Add(int64(len(f.Text))) >= largeProgram {
			useHugePages()
			return
		}
	}
}

// paceCollector spares a small heap its many collections, and keeps a large one from doubling.
// It does nothing if GOGC is set, and GOMEMLIMIT holds in any case.
func paceCollector() {
	if os.Getenv("GOGC") == "" {
		pace(0)
	}
}

// serving is set once the process is a language server.
var serving atomic.Bool

// pace sets the next collection, and has itself called again after it.
func pace(live uint64) {
	percent := growthPercent(live, serving.Load())
	debug.SetGCPercent(percent)
	runtime.AddCleanup(new(*byte), func(struct{}) {
		// Package runtime/metrics tells the live heap outright, but slows every start.
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		pace(stats.NextGC * 100 / uint64(100+percent))
	}, struct{}{})
}

// growthPercent is how much a heap may grow before it is collected.
func growthPercent(live uint64, server bool) int {
	switch {
	case server && live > serverGarbage:
		return max(serverPercent, int(100*serverGarbage/live))
	case live >= largeHeap:
		return 50
	}
	return max(100, int(100*heapFloor/max(live, runtimeFloor))-100)
}
