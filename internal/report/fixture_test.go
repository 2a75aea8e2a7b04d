package report

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

const (
	scriptName  = "<script>x</script>"
	formulaName = "=1+1"
)

// pinched returns 8 × 6 tiles with two tracks a side. Routed by patterns at
// λ = 2, four nets run along row 1 from column 0 to 3, which overflows each of
// three sides by 2. The net "bend" is alone in the upper right, and the north
// side of tile (0, 4) is blocked.
func pinched() *circuit.Circuit {
	c := &circuit.Circuit{
		Name: scriptName, Format: circuit.Labyrinth, Layers: circuit.TwoLayers(2, 2),
		Grid:        circuit.Grid{Columns: 8, Rows: 6, TileWidth: 1, TileHeight: 1},
		Adjustments: []circuit.Adjustment{{Side: circuit.Side{Tile: circuit.Tile{X: 0, Y: 4}, Facing: circuit.North}, Layer: 2}},
	}
	add := func(name string, from, to circuit.Tile) {
		pins := []circuit.Pin{{At: c.Grid.Centre(from), Layer: 1}, {At: c.Grid.Centre(to), Layer: 1}}
		c.Nets = append(c.Nets, circuit.Net{Name: name, ID: len(c.Nets), Pins: pins})
	}
	add("local", circuit.Tile{X: 7}, circuit.Tile{X: 7})
	for _, name := range []string{scriptName, formulaName, "bus0", "bus1"} {
		add(name, circuit.Tile{X: 0, Y: 1}, circuit.Tile{X: 3, Y: 1})
	}
	add("bend", circuit.Tile{X: 4, Y: 3}, circuit.Tile{X: 7, Y: 5})
	return c
}

// withNets returns a planar circuit with some nets between each of the given pairs of tiles.
func withNets(columns, rows, tracks, nets int, pairs ...[2]circuit.Tile) *circuit.Circuit {
	c := &circuit.Circuit{
		Name: "c", Format: circuit.Labyrinth, Layers: circuit.TwoLayers(tracks, tracks),
		Grid: circuit.Grid{Columns: columns, Rows: rows, TileWidth: 1, TileHeight: 1},
	}
	for _, pair := range slices.Repeat(pairs, nets) {
		pins := []circuit.Pin{{At: c.Grid.Centre(pair[0]), Layer: 1}, {At: c.Grid.Centre(pair[1]), Layer: 1}}
		c.Nets = append(c.Nets, circuit.Net{Name: fmt.Sprint("n", len(c.Nets)), ID: len(c.Nets), Pins: pins})
	}
	return c
}

func along(row, from, to int) [2]circuit.Tile {
	return [2]circuit.Tile{{X: from, Y: row}, {X: to, Y: row}}
}

// fullRow has two nets along row 1, which fill layer 1 at λ = 4 and leave the diagonals idle.
func fullRow() *circuit.Circuit { return withNets(6, 3, 4, 2, along(1, 0, 5)) }

// neck has three nets and one track.
func neck() *circuit.Circuit { return withNets(2, 1, 1, 3, along(0, 0, 1)) }

// design is pinched with tiles of 2 µm, named layers, a reserve, a warning, and
// a macro that takes one of the tracks of row 1.
func design() *circuit.Circuit {
	const tile = 2000
	c := pinched()
	c.Format, c.CoordinatesPerMicron, c.Grid.TileWidth, c.Grid.TileHeight = circuit.DEF, 1000, tile, tile
	c.Layers[0].Name, c.Layers[1].Name, c.Layers[0].Reserve = "M1", "M2", 0.5
	c.Warnings = []string{"the rules for wide wires are left aside"}
	c.Obstacles = []circuit.Obstacle{{Macro: "ram", Bounds: geometry.Rect{Min: geometry.Point{X: tile, Y: 2 * tile}, Max: geometry.Point{X: 3 * tile, Y: 4 * tile}}}}
	for x := range 3 {
		c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: circuit.Side{Tile: circuit.Tile{X: x, Y: 1}}, Layer: 1, Capacity: 1})
	}
	for _, net := range c.Nets {
		for i := range net.Pins {
			net.Pins[i].At = net.Pins[i].At.Scale(tile)
		}
	}
	return c
}

func routeUntil(t *testing.T, c *circuit.Circuit, last router.Stage, lambdas ...geometry.Lambda) (runs []Run) {
	t.Helper()
	for _, lambda := range lambdas {
		options := router.Options{StopAfter: last, Architecture: circuit.Architecture{Lambda: lambda}}
		result, err := router.Route(t.Context(), c, options)
		require.NoError(t, err)
		runs = append(runs, NewRun(result, options, time.Second, 2*time.Second))
	}
	return runs
}
