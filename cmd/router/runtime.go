package main

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/pprof"
)

const (
	// quietHeap is how far the heap grows before the first collection. Most
	// circuits are routed within it, and pay for no collection at all.
	quietHeap = 96 << 20
	// heapGrowth, in percent, applies from then on. Large circuits are bound by
	// memory, and their heap is mostly flat slices that are cheap to scan.
	heapGrowth = 40
)

// tuneCollector sets the garbage collector, unless the user has.
func tuneCollector() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetGCPercent(-1)
	noLimit := debug.SetMemoryLimit(quietHeap)
	// The first collection finds this object unreachable.
	runtime.AddCleanup(new([64]byte), func(limit int64) {
		debug.SetGCPercent(heapGrowth)
		debug.SetMemoryLimit(limit)
	}, noLimit)
}

func (a *app) startProfile() error {
	if a.profilePath == "" {
		return nil
	}
	file, err := os.Create(a.profilePath)
	if err != nil {
		return fmt.Errorf("--cpu-profile: %w", err)
	}
	a.profile = file
	return pprof.StartCPUProfile(file)
}

func (a *app) stopProfile() error {
	if a.profile == nil {
		return nil
	}
	pprof.StopCPUProfile()
	return a.profile.Close()
}
