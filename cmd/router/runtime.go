package main

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"runtime/pprof"
)

const (
	// quietHeap is how far the heap grows before the first collection. Most
	// circuits are routed within it, and pay for no collection at all.
	quietHeap = 96 << 20
	// headroom is how far it then grows between collections, or leastGrowth
	// percent if that is more. Go's default would double a large circuit's
	// memory, though routing makes little garbage.
	headroom    = 56 << 20
	leastGrowth = 10
)

// tuneCollector sets the garbage collector, unless the user has.
func tuneCollector() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetGCPercent(-1)
	afterCollection(debug.SetMemoryLimit(quietHeap))
}

// afterCollection sets the heap's next goal after each collection, and lifts
// the memory limit to noLimit.
func afterCollection(noLimit int64) {
	// The next collection finds this object unreachable.
	runtime.AddCleanup(new([64]byte), func(noLimit int64) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		debug.SetGCPercent(max(int(100*headroom/max(live[0].Value.Uint64(), 1<<20)), leastGrowth))
		debug.SetMemoryLimit(noLimit)
		afterCollection(noLimit)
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
