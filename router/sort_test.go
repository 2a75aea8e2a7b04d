package router

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/internal/parallel"
)

func TestSortByKeyIsAStableSort(t *testing.T) {
	team := parallel.NewTeam(0)
	defer team.Close()
	rapid.Check(t, func(t *rapid.T) {
		// Long lists are shared out among the threads.
		got := slices.Repeat(rapid.SliceOf(rapid.Uint64()).Draw(t, "items"), rapid.SampledFrom([]int{1, 999}).Draw(t, "copies"))
		for i := range got {
			got[i] ^= uint64(i)
		}
		want := slices.Clone(got)
		slices.SortStableFunc(want, func(a, b uint64) int { return cmp.Compare(a>>32, b>>32) })
		sortByKey(team, got, slices.Clone(got))
		require.Equal(t, want, got)
	})
}
