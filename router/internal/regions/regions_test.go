package regions

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

func TestEachNetIsWorkedOnOnceAndOwnersShareNoSlot(t *testing.T) {
	team := parallel.NewTeam(1)
	defer team.Close()
	rapid.Check(t, func(t *rapid.T) {
		const side = 12
		die := &resource.Lattice{Lambda: 2, Columns: rapid.IntRange(side, 60).Draw(t, "columns"), Rows: rapid.IntRange(side, 60).Draw(t, "rows")}
		boxes := rapid.SliceOf(rapid.Custom(func(t *rapid.T) tree.Box {
			at := resource.Centre(rapid.IntRange(0, die.Columns-1).Draw(t, "x"), rapid.IntRange(0, die.Rows-1).Draw(t, "y"))
			return tree.BoxAt(at).Widened(rapid.IntRange(0, side).Draw(t, "reach"), die)
		})).Draw(t, "boxes")
		nets := make([]int32, len(boxes))
		for i := range nets {
			nets[i] = int32(i)
		}
		s := NewSplitter(die, &tuning.Regions{Wanted: 1000, LeastSide: side, Fewest: 1})
		seen := slices.Clone(s.Split(team, nets, func(net int32) tree.Box { return boxes[net] }))
		for _, net := range seen {
			b := boxes[net]
			require.GreaterOrEqual(t, int(max(b.Right-b.Left, b.Top-b.Bottom))+2, side/passes, "a small net is in no region")
		}
		// owned has the tiles whose slots an owner of this pass may touch.
		owned := map[[2]int16]bool{}
		s.Work(team, func(_ int, r Region) {
			require.True(t, slices.IsSorted(r.Nets))
			for _, net := range r.Nets {
				require.Equal(t, boxes[net], boxes[net].Within(r.Tiles))
			}
			for x := r.Tiles.Left - 1; x <= r.Tiles.Right; x++ {
				for y := r.Tiles.Bottom - 1; y <= r.Tiles.Top; y++ {
					require.False(t, owned[[2]int16{x, y}])
					owned[[2]int16{x, y}] = true
				}
			}
			seen = append(seen, r.Nets...)
		}, func() { clear(owned) })
		require.ElementsMatch(t, nets, seen)
	})
}
