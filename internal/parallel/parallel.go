// Package parallel spreads independent work over a fixed team of workers.
package parallel

import (
	"runtime"
	"sync/atomic"
	"time"

	"lambdaroute/internal/bug"
)

const (
	// chunksPerWorker balances uneven items against the cost of handing them out.
	chunksPerWorker = 128
	// alertFor is how long an idle worker watches for more before it sleeps. The
	// router's batches follow each other faster than a sleeping thread wakes.
	alertFor = time.Millisecond
)

// Team is the calling goroutine, as worker 0, and its helpers.
type Team struct {
	size    int
	current atomic.Pointer[job]
	wake    chan struct{}
}

type job struct {
	do             func(worker, i int)
	count, chunk   int
	next, finished atomic.Int64
	done           chan struct{}
	// failure is the first panic of a call. The chunks after it are left out.
	failure atomic.Pointer[bug.Error]
}

// NewTeam starts a team of at most so many threads, where 0 means one per core.
func NewTeam(threads int) *Team {
	threads = SizeFor(threads)
	t := &Team{size: threads, wake: make(chan struct{}, threads)}
	for worker := 1; worker < threads; worker++ {
		go t.help(worker)
	}
	return t
}

// SizeFor returns the size of such a team. More workers than cores would only cost memory.
func SizeFor(threads int) int {
	if cores := runtime.GOMAXPROCS(0); threads <= 0 || threads > cores {
		return cores
	}
	return threads
}

// Size returns the number of workers.
func (t *Team) Size() int { return t.size }

// Close lets the helpers go.
func (t *Team) Close() { close(t.wake) }

// For calls do(worker, i) for every i below n and waits for all calls. Calls
// with the same worker never overlap, so a worker can own scratch space. A
// panic on any worker is raised again on the caller, once all have stopped.
func (t *Team) For(n int, do func(worker, i int)) {
	if t.size == 1 || n <= 1 {
		for i := range n {
			do(0, i)
		}
		return
	}
	j := &job{do: do, count: n, chunk: max(1, n/(t.size*chunksPerWorker)), done: make(chan struct{})}
	t.current.Store(j)
	for range t.size - 1 - len(t.wake) {
		t.wake <- struct{}{}
	}
	j.work(0)
	watch(func() bool { return j.finished.Load() == int64(n) })
	<-j.done
	if failure := j.failure.Load(); failure != nil {
		panic(failure)
	}
}

// For is [Team.For] on a team that lasts for this one call.
func For(threads, n int, do func(worker, i int)) {
	t := NewTeam(threads)
	defer t.Close()
	t.For(n, do)
}

func (t *Team) help(worker int) {
	for range t.wake {
		j := t.current.Load()
		j.work(worker)
		watch(func() bool { return t.current.Load() != j && len(t.wake) > 0 })
	}
}

func (j *job) work(worker int) {
	finished := 0
	for {
		first := int(j.next.Add(int64(j.chunk))) - j.chunk
		if first >= j.count {
			break
		}
		end := min(first+j.chunk, j.count)
		if j.failure.Load() == nil {
			j.doChunk(worker, first, end)
		}
		finished += end - first
	}
	if finished > 0 && j.finished.Add(int64(finished)) == int64(j.count) {
		close(j.done)
	}
}

func (j *job) doChunk(worker, first, end int) {
	failure := bug.Catch(func() {
		for i := first; i < end; i++ {
			j.do(worker, i)
		}
	})
	if failure != nil {
		j.failure.CompareAndSwap(nil, failure)
	}
}

// watch returns as soon as something has happened, or after alertFor.
func watch(happened func() bool) {
	for start := time.Now(); !happened() && time.Since(start) < alertFor; {
		runtime.Gosched()
	}
}
