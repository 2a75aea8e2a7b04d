package homotopy

import (
	"flag"
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/steiner/internal/scratch"
)

var sketches = flag.Int("sketches", 400, "the number of random sketches to route")

func count() uint64 {
	if testing.Short() {
		return uint64(*sketches) / 10
	}
	return uint64(*sketches)
}

func TestRoutingMatchesExhaustiveSearch(t *testing.T) {
	routable, aboveBound := 0, 0
	for seed := range count() {
		s := randomSketch(seed, 4+int(seed%3), 4+int(seed/3%2), 1+int(seed/6%2), 1+int(seed/12%4), 1+int(seed%5%3))
		var lists [][]uint64
		for _, n := range s.Nets {
			lists = append(lists, board{&s, 1}.allTrees(n))
		}
		want := leastTotal(lists, unroutable)
		got, err := Route(t.Context(), s)
		require.NoError(t, err, "seed %d", seed)
		require.Equal(t, want == unroutable, got.Cut != nil, "seed %d: %v", seed, got.Cut)
		if got.Cut != nil {
			require.Greater(t, got.Cut.Wires, got.Cut.Capacity)
			continue
		}
		routable++
		total := 0
		for i, length := range requireLegal(t, s, got.Trees) {
			total, aboveBound = total+length, aboveBound+int(scratch.Bit(length > got.Bounds[i]))
			shorter := slices.Clone(lists)
			shorter[i] = slices.DeleteFunc(slices.Clone(lists[i]), func(tree uint64) bool { return bits.OnesCount64(tree) > got.Bounds[i] })
			require.Equal(t, unroutable, leastTotal(shorter, unroutable), "seed %d: the bound of net %d is none", seed, i)
		}
		require.Equal(t, want, total, "seed %d", seed)
	}
	t.Logf("%d of %d sketches are routable; %d nets are above their bound", routable, count(), aboveBound)
	assert.InDelta(t, 0.5, float64(routable)/float64(count()), 0.4)
}

// A sketch that was drawn on the grid itself has a routing.
func TestLargerSketchesGetLegalRoutings(t *testing.T) {
	routable, nets, aboveBound := 0, 0, 0
	for seed := range count() / 2 {
		fine := 1 + int(seed%2)
		s := randomSketch(seed, 10+int(seed%17), 10+int(seed%13), 1+int(seed%7), 2+int(seed%11), fine)
		got, err := Route(t.Context(), s)
		require.NoError(t, err, "seed %d", seed)
		if got.Cut != nil {
			require.Greater(t, fine, 1, "seed %d: %v", seed, got.Cut)
			continue
		}
		routable, nets = routable+1, nets+len(s.Nets)
		for i, length := range requireLegal(t, s, got.Trees) {
			require.GreaterOrEqual(t, length, got.Bounds[i])
			if length > got.Bounds[i] {
				aboveBound++
				t.Logf("seed %d: net %d has length %d and bound %d", seed, i, length, got.Bounds[i])
			}
		}
	}
	t.Logf("%d sketches are routable; %d of their %d nets are above their bound", routable, aboveBound, nets)
}

func BenchmarkRoute(b *testing.B) {
	for _, modules := range []int{10, 50, 300} {
		b.Run(fmt.Sprintf("modules=%d", modules), func(b *testing.B) {
			s := randomSketch(1, 200, 200, modules, 50, 1)
			require.Len(b, s.Nets, 50)
			var routing Routing
			for b.Loop() {
				var err error
				routing, err = Route(b.Context(), s)
				require.NoError(b, err)
			}
			assert.Equal(b, routing.Bounds, requireLegal(b, s, routing.Trees))
		})
	}
}
