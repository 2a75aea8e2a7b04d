package layers

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/scene"
	"lambdaroute/router/internal/tree"
)

func step(x1, y1, x2, y2 int) circuit.Wire {
	return circuit.Wire{From: resource.Centre(x1, y1), To: resource.Centre(x2, y2), Layer: 1}
}

func TestAssignMatchesTryingEveryLayerForEveryStep(t *testing.T) {
	// A cross with one bent arm, in single steps.
	steps := circuit.Route{step(0, 1, 1, 1), step(1, 1, 2, 1), step(2, 1, 3, 1), step(3, 1, 3, 0), step(3, 1, 3, 2), step(3, 2, 4, 2)}
	rapid.Check(t, func(t *rapid.T) {
		s := scene.New(t, circuit.Architecture{Lambda: 2, Layers: 6}, circuit.ViaRule(rapid.IntRange(0, 2).Draw(t, "via rule")), 1)
		s.DrawCosts(t, 0, 0.5, 1, 2.5, 4, 7)
		for _, at := range []geometry.Point{steps[0].From, steps[3].To, steps[5].To, steps[5].To} {
			s.Pins.Places = append(s.Pins.Places, circuit.Pin{At: at, Layer: rapid.IntRange(1, 6).Draw(t, "layer")})
		}
		var builder tree.Builder
		want := int64(math.MaxInt64)
		for choice := range int(math.Pow(3, float64(len(steps)))) {
			for i := range steps {
				steps[i].Layer, choice = s.Store.Orientation(steps[i].From, steps[i].To)+1+2*(choice%3), choice/3
			}
			s.Tree = builder.FromRoute(s.Tree, steps, &s.Pins)
			want = min(want, s.Cost(s.Tree))
		}
		got := NewAssigner(s.Gauge).Assign(nil, s.Tree, nil)
		s.RequireLegal(t, got)
		require.Equal(t, want, s.Cost(got))
	})
}

func TestAssignNeverMakesATreeDearerInAnyLambda(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lambda := rapid.IntRange(2, 6).Draw(t, "lambda")
		s := scene.New(t, circuit.Architecture{Lambda: geometry.Lambda(lambda), Layers: 2*lambda + 1}, circuit.ViasTakeNothing, 1)
		s.DrawCosts(t, 0, 0, 1, 9)
		s.DrawNet(t, 2)
		got := NewAssigner(s.Gauge).Assign(nil, s.Tree, nil)
		s.RequireLegal(t, got)
		require.LessOrEqual(t, s.Cost(got), s.Cost(s.Tree)+resource.Unit/100)
	})
}

func storeOf(t *testing.T, layers int) *resource.Store {
	c := &circuit.Circuit{Grid: circuit.Grid{Columns: 5, Rows: 5, TileWidth: 1, TileHeight: 1}, Layers: circuit.TwoLayers(12, 12)}
	s, err := resource.New(c, circuit.Architecture{Lambda: 2, Layers: layers})
	require.NoError(t, err)
	return s
}

func TestLowTracksGetDearWhereUpperOnesAreNeeded(t *testing.T) {
	s := storeOf(t, 6)
	planar := resource.NewCosts(s.Planar(), 0).Store
	planar.Demand[0], planar.Demand[2], planar.History[2] = 4*resource.One, 8*resource.One, 6
	SeedHistory(s, planar, 0.5, 2)
	assert.Equal(t, []float32{0, 0, 0}, s.History[:3], "all fit on the lowest layer")
	assert.Equal(t, []float32{4, 3, 3}, s.History[s.Slot(2, 1):][:3])
}

func TestLiquefySavesViasOnlyWhereTheCutTracksAreFree(t *testing.T) {
	for busy, want := range map[int64]int{6: 2, 7: 0} {
		s := storeOf(t, 2)
		route := circuit.Route{step(0, 0, 1, 0), step(1, 0, 1, 1)}
		route[1].Layer = 2
		s.Demand[0], s.Demand[3], s.Demand[2*(5+1)] = resource.One, resource.One, busy*resource.One
		pins := &tree.Pins{Places: []circuit.Pin{{At: route[0].From, Layer: 1}, {At: route[1].To, Layer: 1}}}
		assert.Equal(t, want, NewLiquefier(s).Liquefy(route, pins, 0))
		assert.Zero(t, s.LayerUsages()[0].TotalOverflow)
	}
}
