package main

import "testing"

func TestGrowthPercent(t *testing.T) {
	const mb = 1 << 20
	// Each live heap, and the size at which it is next collected.
	for live, want := range map[uint64]uint64{4 * mb: 32 * mb, 8 * mb: 32 * mb, 16 * mb: 32 * mb, 100 * mb: 200 * mb, 500 * mb: 750 * mb} {
		if got := live + live*uint64(growthPercent(live, false))/100; got != want {
			t.Errorf("%d MB may grow to %d MB, want %d", live/mb, got/mb, want/mb)
		}
	}
	for live, want := range map[uint64]uint64{8 * mb: 32 * mb, 64 * mb: 128 * mb, 128 * mb: 192 * mb, 400 * mb: 500 * mb} {
		if got := live + live*uint64(growthPercent(live, true))/100; got != want {
			t.Errorf("in a server %d MB may grow to %d MB, want %d", live/mb, got/mb, want/mb)
		}
	}
}
