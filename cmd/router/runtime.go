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
	// A contest circuit takes heapPerByte times the size of its file, and reading
	// it makes no garbage to collect. A wrong file must not claim more than mostQuietHeap.
	heapPerByte, mostQuietHeap = 3, 1 << 30
	// Routing it takes some routingPerByte times that size. Up to mostRoutingHeap, it pays to
	// have all of that in huge pages.
	routingPerByte, mostRoutingHeap = 20, 448 << 20
	// Garbage may fill one part in quietShare of the memory that is there.
	quietShare = 2
	// A file under leastDenseFile has too few nets to fill a large grid, of which
	// small pages leave more untouched.
	leastDenseFile = 64 << 10
	// headroom is how far it then grows between collections, or leastGrowth
	// percent if that is more. Go's default would double a large circuit's
	// memory, though routing makes little garbage.
	headroom    = 32 << 20
	leastGrowth = 4
	// fillingGrowth takes its place while most of what is allocated stays in use,
	// and collecting finds nothing. Above mostFilling, memory counts for more than that time.
	fillingGrowth, mostFilling = 25, 1 << 30
)

// tuneCollector sets the garbage collector for the files among the arguments,
// unless the user has.
func tuneCollector(args []string) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	var largest int64
	for _, path := range args {
		if info, err := os.Stat(path); err == nil {
			largest = max(largest, info.Size())
		}
	}
	quiet := min(max(heapPerByte*largest, min(routingPerByte*largest, mostRoutingHeap), quietHeap), mostQuietHeap, availableMemory()/quietShare)
	debug.SetGCPercent(-1)
	if largest >= leastDenseFile {
		askForHugePages(int(quiet))
	}
	debug.SetMemoryLimit(quiet)
	afterCollection(0, 0)
}

// afterCollection sets the heap's next goal after each collection. The limit
// above that goal makes the runtime give free pages back before it takes more.
func afterCollection(wasLive, wasAllocated int64) {
	// The next collection finds this object unreachable.
	runtime.AddCleanup(new([64]byte), exitOnBug, func() {
		live := max(metric("/gc/heap/live:bytes"), 1<<20)
		allocated, growth := metric("/gc/heap/allocs:bytes"), max(100*headroom/live, leastGrowth)
		if 4*(live-wasLive) > 3*(allocated-wasAllocated) && live < mostFilling {
			growth = max(growth, fillingGrowth)
		}
		debug.SetGCPercent(int(growth))
		// Pages that are only partly in use count too, or the collector would
		// chase a limit that it cannot reach.
		held := metric("/memory/classes/total:bytes") - metric("/memory/classes/heap/released:bytes") - metric("/memory/classes/heap/free:bytes")
		debug.SetMemoryLimit(held + live*growth/100)
		afterCollection(live, allocated)
	})
}

func metric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// limitCores holds the readers, the writers and the collector to --threads too.
func (a *app) limitCores() {
	if threads := a.routing.Threads; threads > 0 && threads < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(threads)
	}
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
