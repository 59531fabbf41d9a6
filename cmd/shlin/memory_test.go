package main

import "testing"

func TestGrowthPercent(t *testing.T) {
	const mb = 1 << 20
	// Each live heap, and the size at which it is next collected.
	for live, want := range map[uint64]uint64{4 * mb: 32 * mb, 8 * mb: 32 * mb, 16 * mb: 32 * mb, 100 * mb: 200 * mb, 500 * mb: 750 * mb} {
		if got := live + live*uint64(growthPercent(live))/100; got != want {
			t.Errorf("%d MB may grow to %d MB, want %d", live/mb, got/mb, want/mb)
		}
	}
}
