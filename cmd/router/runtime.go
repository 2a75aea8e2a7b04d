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
	headroom    = 32 << 20
	leastGrowth = 7
)

// tuneCollector sets the garbage collector, unless the user has.
func tuneCollector() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetGCPercent(-1)
	askForHugePages(quietHeap)
	debug.SetMemoryLimit(quietHeap)
	afterCollection()
}

// afterCollection sets the heap's next goal after each collection. The limit
// above that goal makes the runtime give free pages back before it takes more.
func afterCollection() {
	// The next collection finds this object unreachable.
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		live := max(metric("/gc/heap/live:bytes"), 1<<20)
		growth := max(100*headroom/live, leastGrowth)
		debug.SetGCPercent(int(growth))
		// Pages that are only partly in use count too, or the collector would
		// chase a limit that it cannot reach.
		held := metric("/memory/classes/total:bytes") - metric("/memory/classes/heap/released:bytes") - metric("/memory/classes/heap/free:bytes")
		debug.SetMemoryLimit(held + live*growth/100)
		afterCollection()
	}, struct{}{})
}

func metric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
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
