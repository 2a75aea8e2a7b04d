package circuit_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

func TestValidateNamesTheFault(t *testing.T) {
	for want, spoil := range map[string]func(*circuit.Circuit){
		"0 × 3":            func(c *circuit.Circuit) { c.Grid.Columns = 0 },
		"NaN":              func(c *circuit.Circuit) { c.Grid.TileWidth = math.NaN() },
		"vertical wires":   func(c *circuit.Circuit) { c.Layers = c.Layers[:1] },
		`"a" has a pin`:    func(c *circuit.Circuit) { c.Nets[0].Pins[0].At.X = 9 },
		"on layer 3":       func(c *circuit.Circuit) { c.Nets[0].Pins[0].Layer = 3 },
		"in its direction": func(c *circuit.Circuit) { c.Layers[1].Horizontal = 5 },
		"for pin 4":        func(c *circuit.Circuit) { c.Nets[0].Alternatives = []circuit.Alternative{{Of: 4}} },
		"(3,0)-(4,0)": func(c *circuit.Circuit) {
			c.Adjustments = []circuit.Adjustment{{Side: circuit.Side{Tile: circuit.Tile{X: 3}}, Layer: 1}}
		},
	} {
		c := &circuit.Circuit{
			Grid:   circuit.Grid{Columns: 4, Rows: 3, TileWidth: 1, TileHeight: 1},
			Layers: circuit.TwoLayers(1, 1),
			Nets:   []circuit.Net{{Name: "a", Pins: []circuit.Pin{{Layer: 1}}}},
		}
		require.NoError(t, c.Validate())
		spoil(c)
		assert.ErrorContains(t, c.Validate(), want)
	}
}

func TestArchitectureNeedsEveryOrientation(t *testing.T) {
	assert.ErrorContains(t, circuit.Architecture{Lambda: 4, Layers: 3}.Validate(), "layers is 3")
	assert.ErrorContains(t, circuit.Architecture{Lambda: 2, Stack: []circuit.StackLayer{{}, {}}}.Validate(), "no layer of orientation 1")
}

func TestOuterTilesTakeUpTheRemainder(t *testing.T) {
	g := circuit.Grid{Columns: 2, Rows: 2, TileWidth: 10, TileHeight: 10, Die: geometry.Rect{Min: geometry.Point{X: -1}, Max: geometry.Point{X: 27, Y: 20}}}
	assert.Equal(t, circuit.Tile{X: 1}, g.TileAt(geometry.Point{X: 26, Y: 9}))
	assert.Equal(t, geometry.Rect{Min: geometry.Point{X: 10}, Max: geometry.Point{X: 27, Y: 10}}, g.TileBounds(circuit.Tile{X: 1}))
	assert.Equal(t, geometry.Point{X: 15, Y: 5}, g.Centre(circuit.Tile{X: 1}))
}
