package layers

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/geometry"
	"lambdaroute/router/internal/maze"
)

func stack(t require.TestingT, layers int) *congestion.Map {
	c := &circuit.Circuit{Grid: circuit.Grid{Columns: 5, Rows: 5, TileWidth: 1, TileHeight: 1}, Layers: circuit.TwoLayers(8, 8)}
	m, err := congestion.New(c, circuit.Architecture{Lambda: 2, Layers: layers})
	require.NoError(t, err)
	return m
}

func at(x, y float64) geometry.Point { return geometry.Point{X: x + 0.5, Y: y + 0.5} }

func TestAssignMatchesTryingEveryLayerForEveryStep(t *testing.T) {
	// A cross with one bent arm, as wires and as single steps.
	planar := circuit.Route{{From: at(0, 1), To: at(2, 1)}, {From: at(2, 1), To: at(2, 0)}, {From: at(2, 1), To: at(3, 1)}, {From: at(2, 1), To: at(2, 2)}, {From: at(2, 2), To: at(3, 2)}}
	steps := append(circuit.Route{{From: at(0, 1), To: at(1, 1)}, {From: at(1, 1), To: at(2, 1)}}, planar[1:]...)
	m := stack(t, 6)
	rapid.Check(t, func(t *rapid.T) {
		var pins []circuit.Pin
		for _, p := range []geometry.Point{at(0, 1), at(2, 0), at(3, 1), at(3, 2), at(3, 2)} {
			pins = append(pins, circuit.Pin{At: p, Layer: rapid.IntRange(1, 6).Draw(t, "layer")})
		}
		costs, random := make([]int32, len(m.Capacity)), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "costs"), 0))
		for i := range costs {
			costs[i] = random.Int32N(6 * maze.Unit)
		}
		var counter ViaCounter
		cost := func(route circuit.Route) int {
			total := maze.Unit * counter.Count(route, pins)
			for _, w := range route {
				for _, slot := range m.AppendSlots(nil, w) {
					total += int(costs[slot])
				}
			}
			return total
		}
		want := math.MaxInt
		for choice := range int(math.Pow(3, float64(len(steps)))) {
			for i := range steps {
				steps[i].Layer, choice = m.Orientation(steps[i].From, steps[i].To)+1+2*(choice%3), choice/3
			}
			want = min(want, cost(steps))
		}
		require.Equal(t, want, cost(NewAssigner(m, 1).Assign(nil, planar, pins, costs)))
	})
}

func TestLiquefySavesViasOnlyWhereTheCutTracksAreFree(t *testing.T) {
	for busy, want := range map[int]int{4: 2, 5: 0} {
		m := stack(t, 2)
		route := circuit.Route{{From: at(0, 0), To: at(1, 0), Layer: 1}, {From: at(1, 0), To: at(1, 1), Layer: 2}}
		congestion.NewMeter(m).Add(route, 0, 1)
		congestion.NewMeter(m).Add(circuit.Route{{From: at(1, 1), To: at(2, 1), Layer: 1}}, 0, busy)
		assert.Equal(t, want, NewLiquefier(m).Liquefy(route, []circuit.Pin{{At: at(0, 0), Layer: 1}, {At: at(1, 1), Layer: 1}}, 0))
		assert.Zero(t, m.Usage().TotalOverflow)
	}
}
