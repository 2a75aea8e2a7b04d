package study

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/router"
	"lambdaroute/steiner"
)

// newCircuit takes each net as tiles x, y, x, y, ...
func newCircuit(side, tracks int, nets ...[]int) *circuit.Circuit {
	c := &circuit.Circuit{
		Format: circuit.Labyrinth, Layers: circuit.TwoLayers(tracks, tracks),
		Grid: circuit.Grid{Columns: side, Rows: side, TileWidth: 1, TileHeight: 1},
	}
	for i, tiles := range nets {
		net := circuit.Net{Name: fmt.Sprint("net", i), ID: i}
		for j := 0; j < len(tiles); j += 2 {
			net.Pins = append(net.Pins, circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: tiles[j], Y: tiles[j+1]}), Layer: 1})
		}
		c.Nets = append(c.Nets, net)
	}
	return c
}

func randomNets(count, side int) [][]int {
	random := rand.New(rand.NewPCG(1, 2))
	nets := make([][]int, count)
	for i := range nets {
		for range 2 * (2 + i%3) {
			nets[i] = append(nets[i], random.IntN(side))
		}
	}
	return nets
}

func TestAFlexibleTreeStepsOffAFullRow(t *testing.T) {
	// The inflexible tree runs along the 9 sides of row 0, which another net fills.
	c := newCircuit(10, 1, []int{2, 5, 7, 4, 0, 0, 9, 0, 9, 0}, []int{0, 0, 9, 0})
	got, err := Flexibility(t.Context(), c, router.Options{}, 0)
	require.NoError(t, err)
	want := Comparison{Flexible: Congestion{Overflow: 0, Demand: 18}, Inflexible: Congestion{Overflow: 9, Demand: 18 + 9}}
	assert.Equal(t, FlexibilityResult{Nets: 1, Length: 18, Z: want, L: want}, got)
	assert.Len(t, c.Nets, 2)

	got, err = Flexibility(t.Context(), c, router.Options{}, 1)
	require.NoError(t, err)
	assert.Equal(t, Congestion{Overflow: 0, Demand: 27}, got.Z.Inflexible, "a threshold of 1 forgives one wire")

	got, err = Flexibility(t.Context(), c, router.Options{Architecture: circuit.Architecture{CapacityScale: 2}}, 0)
	require.NoError(t, err)
	assert.Zero(t, got.Z.Inflexible.Overflow, "twice the tracks hold both nets")
}

func TestZPatternsAvoidWhatLPatternsCannot(t *testing.T) {
	// Short nets fill one side on each L of the flexible edge from (0, 0) to (2, 3).
	c := newCircuit(10, 1, []int{2, 5, 7, 4, 0, 0, 9, 0}, []int{1, 0, 2, 0}, []int{0, 3, 1, 3})
	got, err := Flexibility(t.Context(), c, router.Options{}, 0)
	require.NoError(t, err)
	assert.Equal(t, 0, got.Z.Flexible.Overflow)
	assert.Equal(t, 1, got.L.Flexible.Overflow)
}

// leastFlexible tries every full tree on a small grid, and returns the least g2
// of those that are shortest and can slide, or +Inf.
func leastFlexible(terminals []geometry.Point, length float64, side int) float64 {
	least := math.Inf(1)
	at := func(i int) geometry.Point {
		return geometry.Point{X: float64(i%side) + 0.5, Y: float64(i/side) + 0.5}
	}
	for _, order := range [][3]int{{1, 2, 3}, {2, 1, 3}, {3, 1, 2}} {
		edges := []steiner.Edge{{A: 4, B: 5}, {A: 4, B: 0}, {A: 4, B: order[0]}, {A: 5, B: order[1]}, {A: 5, B: order[2]}}
		tree := steiner.Tree{Points: append(terminals[:4:4], at(0), at(0)), Terminals: 4, Edges: edges, Length: length}
		for i := range side * side * side * side {
			if tree.Points[4], tree.Points[5] = at(i%(side*side)), at(i/(side*side)); canSlide(tree) {
				least = min(least, flexibility.BoxArea.Of(tree))
			}
		}
	}
	return least
}

func TestConsideredNetsMatchExhaustiveSearch(t *testing.T) {
	const side = 7
	solver, err := steiner.NewSolver(rectilinear)
	require.NoError(t, err)
	c, considered := newCircuit(side, 1, randomNets(3000, side)...), 0
	for _, net := range c.Nets {
		terminals, ok := fourTerminals(&c.Grid, net.Pins)
		if !ok {
			continue
		}
		shortest, err := solver.Tree(t.Context(), terminals)
		require.NoError(t, err)
		got := math.Inf(1)
		if tree, ok := inflexibleTree(terminals, shortest.Length); ok {
			got = flexibility.BoxArea.Of(tree)
			assert.Greater(t, flexibility.HalfPerimeter.Of(flexibility.MostFlexible(tree, flexibility.HalfPerimeter)), flexibility.HalfPerimeter.Of(tree))
			considered++
		}
		require.Equal(t, leastFlexible(terminals, shortest.Length, side), got, "%v", terminals)
	}
	assert.Greater(t, considered, 20)
}

func TestOrderingRepeatsTheRoutersOwnFigures(t *testing.T) {
	c := newCircuit(12, 9, randomNets(200, 12)...)
	options := router.Options{Architecture: circuit.Architecture{Lambda: 3}, StopAfter: router.StagePattern}
	var reported []Run
	got, err := Ordering(t.Context(), c, options, func(run Run) { reported = append(reported, run) })
	require.NoError(t, err)
	require.Len(t, got.Runs, 15)
	assert.Equal(t, got.Runs, reported)
	for _, run := range got.Runs {
		options.Order, options.Estimator = run.Order, run.Estimator
		want, err := router.Route(t.Context(), c, options)
		require.NoError(t, err)
		assert.Equal(t, want.Wirelength, run.Wirelength)
		assert.Equal(t, want.Map.Usage().TotalOverflow, run.PatternOverflow)
		assert.Positive(t, run.PatternOverflow)
	}
}

func TestATimeLimitThatLeavesNoEstimateIsAnError(t *testing.T) {
	_, err := Ordering(t.Context(), newCircuit(8, 4, []int{0, 1, 6, 1}), router.Options{TimeLimit: 1}, nil)
	assert.ErrorContains(t, err, "allow more time")
}

func TestThePolygonEstimateIsExactForNetsThatCannotMove(t *testing.T) {
	c := newCircuit(8, 4, []int{0, 1, 6, 1, 3, 7}, []int{1, 4, 7, 4, 5, 0})
	got, err := Ordering(t.Context(), c, router.Options{}, nil)
	require.NoError(t, err)
	assert.InDelta(t, 1, got.Polygon.Correlation, 1e-6)
	assert.InDelta(t, 0, got.Polygon.MeanError, 1e-6)
	assert.Less(t, got.Box.Correlation, 0.7)
	assert.Greater(t, got.Box.MeanError, 0.1)
}

func TestStudiesRefuseWhatTheyCannotCompare(t *testing.T) {
	c := newCircuit(4, 1, []int{0, 0, 3, 3})
	_, err := Flexibility(t.Context(), c, router.Options{Architecture: circuit.Architecture{Lambda: 4}}, 0)
	assert.ErrorContains(t, err, "lambda is 4")
	_, err = Flexibility(t.Context(), c, router.Options{}, -1)
	assert.ErrorContains(t, err, "threshold is -1")
	_, err = Ordering(t.Context(), c, router.Options{StopAfter: router.StageEstimate}, nil)
	assert.ErrorContains(t, err, "needs routes")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = Ordering(cancelled, c, router.Options{}, nil)
	assert.ErrorIs(t, err, context.Canceled)
}
