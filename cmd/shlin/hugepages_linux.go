package main

import (
	"os"
	"runtime"
	"syscall"
)

// hugeHeap is how much of the heap may get huge pages. Only what is used takes memory.
const hugeHeap = 256 << 20

// preferHugePages asks for huge pages under the heap to come. In a virtual machine
// a page fault can cost 10 µs, and faults are then most of a cold analysis.
//
// Go offers no way to advise its heap. So this takes a block, advises it without
// touching it, and has the collector hand it back to the allocator.
func preferHugePages() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		_ = syscall.Madvise(make([]byte, hugeHeap), syscall.MADV_HUGEPAGE) // without it shlin is only slower
		runtime.GC()
	}
}
