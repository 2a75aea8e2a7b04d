package homotopy

import (
	"context"
	"flag"
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/geometry"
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
	routable := 0
	// In this one, two terminals that face each other have no other way out.
	const shutIn = 11516
	for _, i := range append(scratch.Indices(int(count())), shutIn) {
		seed := uint64(i)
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
			total += length
			shorter := slices.Clone(lists)
			shorter[i] = slices.DeleteFunc(slices.Clone(lists[i]), func(tree uint64) bool { return bits.OnesCount64(tree) > length })
			require.Equal(t, unroutable, leastTotal(shorter, unroutable), "seed %d: net %d can be shorter", seed, i)
			require.Equal(t, length, got.Bounds[i], "seed %d", seed)
		}
		require.Equal(t, want, total, "seed %d", seed)
	}
	t.Logf("%d of %d sketches are routable", routable, count())
	assert.InDelta(t, 0.5, float64(routable)/float64(count()), 0.4)
}

// A sketch that was drawn on the grid itself has a routing. That every net meets
// its bound is the claim of Kaufmann, Gao and Thulasiraman's Lemma 6.
func TestLargerSketchesGetLegalRoutings(t *testing.T) {
	routable, nets := 0, 0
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
		require.Equal(t, got.Bounds, requireLegal(t, s, got.Trees), "seed %d", seed)
	}
	t.Logf("%d sketches are routable, with %d nets", routable, nets)
}

func pathOf(coordinates ...float64) (path []geometry.Point) {
	for xy := range slices.Chunk(coordinates, 2) {
		path = append(path, geometry.Point{X: xy[0], Y: xy[1]})
	}
	return path
}

func TestPathsMayTouchModulesButNotPassBetweenThoseThatTouch(t *testing.T) {
	// The first two meet at a corner, and the last two along a side.
	var modules []geometry.Rect
	for corners := range slices.Chunk(pathOf(2, 2, 4, 4, 4, 4, 6, 6, 6, 4, 8, 6), 2) {
		modules = append(modules, geometry.Bounds(corners))
	}
	for _, c := range []struct {
		path   []geometry.Point
		length int // 0 where the path crosses a module
	}{
		{pathOf(0, 2, 2, 2, 2, 4, 4, 4, 4, 6, 8, 6, 8, 0), 22},
		{pathOf(0, 2, 2, 2, 4, 2, 4, 4, 8, 4, 8, 0), 10},
		{pathOf(0, 0, 4, 2, 4, 8), 0},
		{pathOf(0, 8, 8, 0), 0},
		{pathOf(6, 0, 6, 8), 0},
		{pathOf(3, 0, 3, 8), 0},
		{pathOf(3, 0, 3.5, 1, 3.5, 8, 3, 8), 0},
	} {
		n := Net{Terminals: []geometry.Point{c.path[0], c.path[len(c.path)-1]}, Paths: [][]geometry.Point{c.path}}
		got, err := Route(t.Context(), Sketch{10, 8, modules, []Net{n}})
		if c.length == 0 {
			assert.ErrorContains(t, err, "crosses a module", "%v", c.path)
		} else if assert.NoError(t, err) {
			assert.Equal(t, []int{c.length}, got.Bounds)
		}
	}
}

func TestRouteStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Route(ctx, randomSketch(1, 10, 10, 2, 3, 1))
	assert.ErrorIs(t, err, context.Canceled)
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
