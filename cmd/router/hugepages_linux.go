package main

import (
	"runtime"
	"syscall"
)

// askForHugePages marks the first part of the heap for huge pages, which many
// systems give only on request. Page faults are otherwise a tenth of a short
// run. Memory that is never touched still costs nothing, except under a ulimit.
func askForHugePages(bytes int) {
	if _, isLimited := mappableMemory(); isLimited {
		return
	}
	_ = syscall.Madvise(make([]byte, bytes), syscall.MADV_HUGEPAGE) // It is only a hint.
	runtime.GC()                                                    // Hands the marked range back to the allocator.
}
