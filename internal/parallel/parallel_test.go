package parallel_test

import (
	"lambdaroute/internal/parallel"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/internal/bug"
)

func TestForDoesEveryItemOnceWithScratchOfItsOwn(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	team := parallel.NewTeam(0)
	defer team.Close()
	for n := range 700 {
		calls, byWorker := make([]int, n), make([]int, team.Size())
		team.For(n, func(worker, i int) {
			calls[i]++
			byWorker[worker]++
		})
		require.Equal(t, slices.Repeat([]int{1}, n), calls)
		require.Equal(t, n, byWorker[0]+byWorker[1]+byWorker[2]+byWorker[3])
	}
}

func stumble() { panic("stumbled") }

func TestAPanicOnAnyWorkerReachesTheCallerAndLeavesTheTeamUsable(t *testing.T) {
	const workers = 4
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(workers))
	team := parallel.NewTeam(workers)
	defer team.Close()
	for culprit := range workers {
		// No call ends before all have begun, so each worker has one.
		var begun sync.WaitGroup
		begun.Add(workers)
		var ended atomic.Int32
		caught := bug.Catch(func() {
			team.For(workers, func(worker, _ int) {
				defer ended.Add(1)
				begun.Done()
				begun.Wait()
				if worker == culprit {
					stumble()
				}
			})
		})
		require.NotNil(t, caught)
		assert.Contains(t, string(caught.Trace), "stumble")
		assert.EqualValues(t, workers, ended.Load())
	}
}
