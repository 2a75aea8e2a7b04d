package congestion

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

func footprintOf(t require.TestingT, m *Map, points []geometry.Point) (Footprint, steiner.Tree) {
	solver, err := steiner.NewSolver(m.Lambda)
	require.NoError(t, err)
	tree, err := solver.Tree(context.Background(), points)
	require.NoError(t, err)
	return m.PolygonFootprint(tree, flexibility.Components(m.Lambda, tree)), tree
}

func drawNet(t *rapid.T, size int) (m *Map, points []geometry.Point) {
	m = mustMap(t, plainCircuit(size, 5, 5), circuit.Architecture{Lambda: geometry.Lambda(rapid.IntRange(2, 12).Draw(t, "lambda"))})
	for range rapid.IntRange(2, 7).Draw(t, "pins") {
		points = append(points, point(float64(rapid.IntRange(0, size-1).Draw(t, "x"))+0.5, float64(rapid.IntRange(0, size-1).Draw(t, "y"))+0.5))
	}
	return m, points
}

func TestEstimateHoldsTheTreesLengthAndGivesItBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, points := drawNet(t, 12)
		footprint, tree := footprintOf(t, m, points)
		e := NewEstimate(m)
		NewOverlay(e).Add(&footprint, geometry.Point{}, 1)
		require.InDelta(t, tree.Length, e.TotalLength(), 1e-6)
		NewOverlay(e).Add(&footprint, geometry.Point{}, -1)
		require.Equal(t, NewEstimate(m), e)
	})
}

func TestEstimateOfATeeKeepsItsRigidWires(t *testing.T) {
	m := mustMap(t, plainCircuit(6, 5, 5), circuit.Architecture{Lambda: 2})
	// Two rigid arms, and a third that may bend anywhere in a 2 × 1 box.
	footprint, _ := footprintOf(t, m, []geometry.Point{point(0.5, 2.5), point(2.5, 0.5), point(4.5, 3.5)})
	e := NewEstimate(m)
	NewOverlay(e).Add(&footprint, geometry.Point{}, 1)
	assert.InDelta(t, 1, e.Demand(m, east(0, 2), 1), 1e-9)
	assert.InDelta(t, 1, e.Demand(m, north(2, 1), 2), 1e-9)
	assert.InDelta(t, 0.5, e.Demand(m, east(3, 3), 1), 1e-9)
	assert.InDelta(t, 0.5, e.Demand(m, north(3, 2), 2), 1e-9)
	assert.InDelta(t, 0.5, e.Length(circuit.Tile{X: 3, Y: 3}, 0), 1e-9)
	assert.Zero(t, e.Demand(m, east(3, 0), 1), "inside the bounding box, outside the polygon")
}
