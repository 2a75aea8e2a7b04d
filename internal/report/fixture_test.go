package report

import (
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
