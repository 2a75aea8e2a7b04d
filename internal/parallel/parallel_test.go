package parallel_test

import (
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/internal/parallel"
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
