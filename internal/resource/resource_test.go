package resource

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

const size = 6

func plainCircuit(tracks int) *circuit.Circuit {
	return &circuit.Circuit{Grid: circuit.Grid{Columns: size, Rows: size, TileWidth: 1, TileHeight: 1}, Layers: circuit.TwoLayers(tracks, tracks)}
}

func mustStore(t require.TestingT, c *circuit.Circuit, a circuit.Architecture) *Store {
	s, err := New(c, a)
	require.NoError(t, err)
	return s
}

func point(x, y float64) geometry.Point { return geometry.Point{X: x, Y: y} }

func east(x, y int) circuit.Side { return circuit.Side{Tile: circuit.Tile{X: x, Y: y}} }

func north(x, y int) circuit.Side {
	return circuit.Side{Tile: circuit.Tile{X: x, Y: y}, Facing: circuit.North}
}

func metalOf(l *Lattice, p, q geometry.Point) map[circuit.Side]float64 {
	shares := map[circuit.Side]float64{}
	for _, run := range l.AppendMetal(nil, p, q) {
		shares[l.Side(int(run.Side))] += math.Round(1e4*float64(run.Share)/One) / 1e4
	}
	return shares
}

func TestWireIsChargedByItsLengthInEachCell(t *testing.T) {
	l := &Lattice{Columns: size, Rows: size}
	assert.Equal(t, map[circuit.Side]float64{east(0, 0): 0.5, east(0, 1): 0.5, north(0, 0): 0.5, north(1, 0): 0.5}, metalOf(l, point(0.5, 0.5), point(1.5, 1.5)))
	assert.Equal(t, map[circuit.Side]float64{east(1, 2): 0.25}, metalOf(l, point(1.6, 2), point(1.85, 2)), "it crosses nothing, and counts in the upper row")
	assert.Equal(t, map[circuit.Side]float64{east(0, 0): 0.1}, metalOf(l, point(0.1, 0.5), point(0.6, 0.5)), "there is no side beyond the first centre")
}

// slowShare clips a wire to a side's cell.
func slowShare(s circuit.Side, p, q geometry.Point) float64 {
	corner, v := point(float64(s.X)+0.5, float64(s.Y)-nudgeY), q.Sub(p)
	if s.Facing == circuit.North {
		corner = point(float64(s.X)-nudgeX, float64(s.Y)+0.5)
	}
	from, to := 0.0, 1.0
	for _, axis := range [][3]float64{{p.X, v.X, corner.X}, {p.Y, v.Y, corner.Y}} {
		start, move, low := axis[0], axis[1], axis[2]
		if move != 0 {
			from, to = max(from, min((low-start)/move, (low+1-start)/move)), min(to, max((low-start)/move, (low+1-start)/move))
		} else if start < low || start >= low+1 {
			return 0
		}
	}
	return max(to-from, 0) * Advance(v, s.Facing)
}

func TestMetalMatchesClippingToEveryCell(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, parts := &Lattice{Columns: size, Rows: size}, rapid.SampledFrom([]int{2, 4, 997}).Draw(t, "parts")
		coordinate := func() float64 { return float64(rapid.IntRange(1, size*parts-1).Draw(t, "at")) / float64(parts) }
		p, q := point(coordinate(), coordinate()), point(coordinate(), coordinate())
		got := metalOf(l, p, q)
		for index := range l.Sides() {
			if side := l.Side(index); l.HasSide(side) {
				require.InDelta(t, slowShare(side, p, q), got[side], 2e-4, "%v", side)
				delete(got, side)
			}
		}
		require.Empty(t, got)
	})
}

func TestSlantedCapacityIsNotRounded(t *testing.T) {
	s := mustStore(t, plainCircuit(5), circuit.Architecture{Lambda: 3, Layers: 6})
	assert.InDelta(t, 10.0/3*0.5/2, s.Tracks(s.Slot(s.SideIndex(east(1, 1)), 2)), 1e-6)
	assert.InDelta(t, 10.0/3*math.Sqrt(3)/2/2, s.Tracks(s.Slot(s.SideIndex(north(1, 1)), 5)), 1e-6)
}

func TestAMacroStillBlocksALayerThatIsTurned(t *testing.T) {
	c := plainCircuit(8)
	c.Layers = append(c.Layers, c.Layers...)
	for y := 1; y <= 4; y++ {
		for x := 1; x <= 3; x++ {
			c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: east(x, y), Layer: 3})
		}
	}
	s := mustStore(t, c, circuit.Architecture{Lambda: 4, Turns: []circuit.Turn{{Layer: 3, Orientation: 1}, {Layer: 4, Orientation: 3}}})
	tracks := func(side circuit.Side, layer int) float64 { return s.Tracks(s.Slot(s.SideIndex(side), layer)) }
	assert.Zero(t, tracks(east(2, 2), 3))
	assert.Zero(t, tracks(north(2, 2), 3), "a side that the layer had no tracks at")
	assert.InDelta(t, 4/math.Sqrt2, tracks(north(2, 0), 3), 1e-6, "half of this cell is under the macro")
	assert.InDelta(t, 8/math.Sqrt2, tracks(north(2, 2), 4), 1e-6)
	assert.InDelta(t, 8, tracks(east(2, 2), 1), 0)
}

func TestTheReserveLeavesATrackUnlessItIsAll(t *testing.T) {
	for _, want := range []struct {
		tracks      int
		share, left float64
	}{{10, 0.6, 4}, {1, 0.6, 1}, {3, 0.99, 1}, {3, 1, 0}, {0, 0.5, 0}} {
		c := plainCircuit(want.tracks)
		c.Layers[0].Reserve = want.share
		assert.InDelta(t, want.left, mustStore(t, c, circuit.Architecture{Lambda: 2}).Unreserved(0), 0, "%+v", want)
	}
}

func TestDemandDoesNotWrapAtTheWidestWires(t *testing.T) {
	const nets = 5000
	costs := NewCosts(mustStore(t, plainCircuit(circuit.MaxCapacity), circuit.Architecture{Lambda: 2}), 0)
	wire := NewMeter(costs.Store).AppendWire(nil, Centre(0, 0), Centre(1, 0), 1, circuit.MaxCapacity)
	for range nets {
		costs.Add(wire[0])
	}
	assert.Equal(t, int64((nets-1)*circuit.MaxCapacity), costs.Totals.Overflow)
	assert.Equal(t, costs.Totals.Overflow, costs.LayerUsages()[0].TotalOverflow)
}

func TestPlanarPoolsTheLayersOfEachOrientation(t *testing.T) {
	c := plainCircuit(4)
	c.Layers = append(c.Layers, circuit.Layer{Direction: circuit.Horizontal, Horizontal: 7, Width: 1, Spacing: 1, Reserve: 0.5})
	c.Adjustments = []circuit.Adjustment{{Side: east(1, 0), Layer: 1}}
	planar := mustStore(t, c, circuit.Architecture{Lambda: 2}).Planar()
	assert.Equal(t, []float64{7, 5, 3, 7}, []float64{planar.Tracks(0), planar.Unreserved(0), planar.Tracks(2), planar.Tracks(4)})
}
