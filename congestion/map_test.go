package congestion

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

func plainCircuit(size, horizontal, vertical int) *circuit.Circuit {
	return &circuit.Circuit{
		Grid:   circuit.Grid{Columns: size, Rows: size, TileWidth: 1, TileHeight: 1},
		Layers: circuit.TwoLayers(horizontal, vertical),
	}
}

func mustMap(t require.TestingT, c *circuit.Circuit, a circuit.Architecture) *Map {
	m, err := New(c, a)
	require.NoError(t, err)
	return m
}

func point(x, y float64) geometry.Point { return geometry.Point{X: x, Y: y} }

func east(x, y int) circuit.Side { return circuit.Side{Tile: circuit.Tile{X: x, Y: y}} }

func north(x, y int) circuit.Side {
	return circuit.Side{Tile: circuit.Tile{X: x, Y: y}, Facing: circuit.North}
}

func TestEveryLambdaGetsTheSameMetal(t *testing.T) {
	const size, horizontal, vertical = 60, 14, 9
	for l := geometry.MinLambda; l <= geometry.MaxLambda; l++ {
		m, density := mustMap(t, plainCircuit(size, horizontal, vertical), circuit.Architecture{Lambda: l}), 0.0
		for k := range int(l) {
			u := l.Direction(k)
			density += float64(m.LayerUsage(k+1).Capacity) / (size * (size - 1)) / (math.Abs(u.X) + math.Abs(u.Y))
		}
		assert.InDelta(t, horizontal+vertical, density, 0.05, "λ = %d", l)
	}
}

func TestLayersShareTheirOrientationsTracks(t *testing.T) {
	m := mustMap(t, plainCircuit(4, 14, 9), circuit.Architecture{Lambda: 2, Layers: 5})
	var got []int
	for layer := 1; layer <= 5; layer++ {
		got = append(got, m.Capacity[m.Slot(1-layer%2, layer)])
	}
	assert.Equal(t, []int{4, 4, 5, 5, 5}, got)
	assert.Equal(t, []int{14, 9}, m.Planar().Capacity[:2])
}

func TestBlockagesCarryOverToOtherLambdas(t *testing.T) {
	c := plainCircuit(4, 8, 8)
	c.Adjustments = []circuit.Adjustment{{Side: east(1, 1), Layer: 1}, {Side: east(2, 1), Layer: 1}, {Side: east(2, 1), Layer: 1, Capacity: 4}}
	m := mustMap(t, c, circuit.Architecture{Lambda: 4})
	assert.True(t, m.Blocked(m.SideIndex(east(1, 1))))
	assert.Zero(t, m.Capacity[m.Slot(m.SideIndex(east(1, 1)), 2)])
	assert.False(t, m.Blocked(m.SideIndex(east(2, 1))), "the later adjustment holds")
	assert.Equal(t, 2, m.Capacity[m.Slot(m.SideIndex(east(2, 1)), 1)])
}

func TestADiagonalThroughACornerPassesAboveIt(t *testing.T) {
	l := Lattice{Columns: 3, Rows: 3}
	want := []int32{int32(l.SideIndex(north(0, 0))), int32(l.SideIndex(east(0, 1)))}
	assert.ElementsMatch(t, want, l.AppendSides(nil, point(0.5, 0.5), point(1.5, 1.5)))
	assert.ElementsMatch(t, want, l.AppendSides(nil, point(1.5, 1.5), point(0.5, 0.5)))
}

func TestCrossedSidesMatchATestOfEverySide(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := Lattice{Columns: 8, Rows: 8}
		quarter := func() float64 { return float64(rapid.IntRange(1, 31).Draw(t, "quarter")) / 4 }
		p, q, nudge := point(quarter(), quarter()), point(quarter(), quarter()), point(1e-6, 2.3e-6)
		parts := func(a, b, c, d geometry.Point) bool { return b.Sub(a).Cross(c.Sub(a))*b.Sub(a).Cross(d.Sub(a)) < 0 }
		if v := q.Sub(p); 10*v.Y == 23*v.X {
			t.Skip("the wire lies along the nudge")
		}
		var want []int32
		for index := range l.Sides() {
			side := l.Side(index)
			a, b := point(float64(side.Beyond().X), float64(side.Beyond().Y)), point(float64(side.X+1), float64(side.Y+1))
			if parts(a, b, p.Add(nudge), q.Add(nudge)) && parts(p.Add(nudge), q.Add(nudge), a, b) {
				want = append(want, int32(index))
			}
		}
		require.ElementsMatch(t, want, l.AppendSides(nil, p, q))
	})
}

func TestALiquidWirePaysForTheTracksItCuts(t *testing.T) {
	m := mustMap(t, plainCircuit(4, 10, 10), circuit.Architecture{Lambda: 2})
	charges, legal := NewMeter(m).Charges(circuit.Wire{From: point(3.5, 0.5), To: point(3.5, 1.5), Layer: 1}, 0)
	require.True(t, legal)
	assert.Equal(t, []Charge{{m.SideIndex(east(2, 0)), 5}, {m.SideIndex(east(2, 1)), 5}}, charges)
	_, legal = NewMeter(m).Charges(circuit.Wire{From: point(0.5, 0.5), To: point(0.5, 2.5), Layer: 1}, 0)
	assert.False(t, legal, "two tiles are too long")
}

func TestWholeNumbersShowExactlyTheOverflow(t *testing.T) {
	m := mustMap(t, plainCircuit(4, 4, 4), circuit.Architecture{Lambda: 4})
	slot, diagonal := m.Slot(m.SideIndex(east(0, 0)), 2), circuit.Route{{From: point(0.5, 0.5), To: point(1.5, 1.5), Layer: 2}}
	assert.InDelta(t, math.Sqrt2, m.Tracks(slot), 1e-6)
	for wires, overflow := range []int{0, 0, 0, 1, 1, 2} {
		assert.InDelta(t, float64(wires)/2, m.Load(slot), 1e-4)
		assert.Equal(t, overflow, max(m.Demand[slot]-m.Capacity[slot], 0))
		assert.Equal(t, []int{4 * overflow, 2 * wires}, []int{m.Usage().TotalOverflow, m.Usage().Demand})
		NewMeter(m).Add(diagonal, 0, 1)
	}
}

func TestWhatAProgramWritesToAMapCounts(t *testing.T) {
	m := mustMap(t, plainCircuit(4, 4, 4), circuit.Architecture{Lambda: 4})
	slot, diagonal := m.Slot(m.SideIndex(east(0, 0)), 2), circuit.Route{{From: point(0.5, 0.5), To: point(1.5, 1.5), Layer: 2}}
	NewMeter(m).Add(diagonal, 0, 7)
	clear(m.Demand)
	NewMeter(m).Add(diagonal, 0, 1)
	assert.Equal(t, 2, m.Usage().Demand)
	m.Capacity[slot], m.Demand[slot] = 9, 12
	assert.Equal(t, []int{3, 3, 9}, []int{m.Overflow(slot), m.Usage().TotalOverflow, m.Planar().Capacity[slot]})
}
