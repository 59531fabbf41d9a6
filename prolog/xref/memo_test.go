package xref

import (
	"runtime"
	"testing"
	"time"
)

func TestMemoComputesOnceAndForgets(t *testing.T) {
	type object struct{ name string }
	var memo Memo[object, int]
	computed := 0
	compute := func(*object) int { computed++; return computed }
	kept := &object{"kept"}
	memo.Get(kept, compute)
	for range 100 {
		memo.Get(&object{"dropped"}, compute)
	}
	size := func() (n int) {
		for range memo.values.Range {
			n++
		}
		return n
	}
	for tries := 0; size() > 1; tries++ {
		if tries == 1000 {
			t.Fatalf("%d values are left", size())
		}
		runtime.GC()
		time.Sleep(time.Millisecond)
	}
	if got := memo.Get(kept, compute); got != 1 {
		t.Errorf("the value of a live object became %d", got)
	}
}
