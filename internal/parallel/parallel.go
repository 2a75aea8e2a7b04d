// Package parallel spreads independent work over a fixed set of workers.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// chunksPerWorker balances uneven items against the cost of handing them out.
const chunksPerWorker = 256

// Workers returns the number of workers for a threads setting, where 0 means
// one per core. More workers than cores would only cost memory.
func Workers(threads int) int {
	if cores := runtime.GOMAXPROCS(0); threads <= 0 || threads > cores {
		return cores
	}
	return threads
}

// For calls do(worker, i) for every i below n and waits for all calls. Calls
// with the same worker never overlap, so a worker can own scratch space.
func For(workers, n int, do func(worker, i int)) {
	chunk := max(1, n/(workers*chunksPerWorker))
	var next atomic.Int64
	work := func(worker int) {
		for {
			end := int(next.Add(int64(chunk)))
			if end-chunk >= n {
				return
			}
			for i := end - chunk; i < min(end, n); i++ {
				do(worker, i)
			}
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < min(workers, n); worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()
}
