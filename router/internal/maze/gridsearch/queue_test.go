package gridsearch

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestQueuePopsInOrderOfBuckets(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		keys := rapid.SliceOfN(rapid.Int64Range(0, 1<<24), 1, 200).Draw(t, "keys")
		var q queue
		q.reset()
		for i, key := range keys {
			q.push(vertex{x: int16(i)}, key)
		}
		for _, want := range slices.Sorted(slices.Values(keys)) {
			v, ceiling, ok := q.pop()
			require.True(t, ok)
			require.InDelta(t, want, keys[v.x], 1<<bucketShift)
			require.Less(t, keys[v.x], ceiling)
		}
		_, _, ok := q.pop()
		require.False(t, ok)
	})
}
