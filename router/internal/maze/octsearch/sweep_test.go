package octsearch

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/router/internal/graph"
)

// drawFigures returns labels or costs, of which some are 0, some small and some as large as can be.
func drawFigures(t *rapid.T, count int) []uint16 {
	random, figures := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "figures"), 0)), make([]uint16, count)
	for i := range figures {
		figures[i] = uint16([...]int{0, random.IntN(200), random.IntN(200), random.IntN(graph.Wall), graph.Wall}[random.IntN(5)])
	}
	return figures
}

func drawHeight(t *rapid.T) int { return graph.Block * rapid.IntRange(1, 4).Draw(t, "blocks") }

func TestRelaxGivesTheBitsOfItsPortableTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const columns = 5
		w := window{slices: 2*columns - 1, height: drawHeight(t)}
		got, stencil := drawFigures(t, w.labelCount()), newStencil(w.height)
		want, costs := slices.Clone(got), make([]uint16, w.costCount())
		load(costs, drawFigures(t, len(costs)), len(costs)/w.height, w.height, w.height)
		first, order, count := rapid.IntRange(0, w.slices-1).Draw(t, "first"), &stencil.forth, 0
		if count = w.slices - first; rapid.Bool().Draw(t, "back") {
			order, count = &stencil.back, first+1
		}
		v, c, r, next := w.vertexAt(spot{x: first}), w.costsAt(spot{x: first}), &order[first&1], &order[1-first&1]
		relax(got, costs, v, c, r, next, w.height, count)
		relaxPortably(want, costs, v, c, r, next, w.height, count)
		require.Equal(t, want, got)
	})
}

func TestLoadAndJoinGiveTheBitsOfTheirPortableTwins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		height, runs := drawHeight(t), rapid.IntRange(1, 5).Draw(t, "runs")
		stride := height + rapid.IntRange(0, 9).Draw(t, "gap")
		a, b := drawFigures(t, runs*stride), drawFigures(t, runs*stride)
		got, want := make([]uint16, runs*height), make([]uint16, runs*height)
		load(got, a, runs, height, stride)
		loadPortably(want, a, runs, height, stride)
		require.Equal(t, want, got)

		budget := uint16(rapid.IntRange(1, graph.Wall).Draw(t, "budget"))
		join(got, a, b, budget)
		joinPortably(want, a, b, budget)
		require.Equal(t, want, got)
	})
}
