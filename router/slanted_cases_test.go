package router_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

func TestTheSameStackServesOrientationsThatNoNetNeeds(t *testing.T) {
	c := stacked(4, 4, []circuit.Layer{vertical(4), vertical(4), horizontal(4)}, []int{0, 0, 3, 0})
	r := routeAndCheck(t, c, router.Options{Architecture: circuit.Architecture{Lambda: 3}, SameStack: true})
	assert.Contains(t, [][]circuit.Turn{
		{{Layer: 1, Orientation: 1}, {Layer: 2, Orientation: 2}},
		{{Layer: 1, Orientation: 2}, {Layer: 2, Orientation: 1}},
	}, r.Routing.Architecture.Turns)
	assert.Equal(t, router.Routed, r.Outcome)
	assert.InDelta(t, 3, r.Wirelength, 0)
}

// On such tiles one slanted step takes several wires of a slot, which must not wrap its cost round.
func TestTallTilesCostNoNeedlessVias(t *testing.T) {
	c := withTiles(stacked(2, 3, circuit.TwoLayers(10, 10), []int{1, 0, 0, 2, 1, 2}), 2, 40)
	r := routeAndCheck(t, c, router.Options{Architecture: circuit.Architecture{Lambda: 3}})
	assert.InDelta(t, 4.5, r.Wirelength, 0.05)
	assert.LessOrEqual(t, r.Vias, 20)
}

// withTiles gives a circuit of unit tiles another shape of tile.
func withTiles(c *circuit.Circuit, width, height float64) *circuit.Circuit {
	c.Grid.TileWidth, c.Grid.TileHeight = width, height
	for _, n := range c.Nets {
		for i, pin := range n.Pins {
			n.Pins[i].At = geometry.Point{X: pin.At.X * width, Y: pin.At.Y * height}
		}
	}
	return c
}
