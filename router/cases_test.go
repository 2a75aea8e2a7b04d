package router_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

// stacked is planar on the layers of an ISPD 2008 circuit, where a via costs a tile.
func stacked(columns, rows int, layers []circuit.Layer, nets ...[]int) *circuit.Circuit {
	c := planar(columns, rows, 0, 0, nets...)
	c.Format, c.Layers = circuit.ISPD2008, layers
	return c
}

func horizontal(tracks int) circuit.Layer { return circuit.TwoLayers(tracks, 0)[0] }

func vertical(tracks int) circuit.Layer { return circuit.TwoLayers(0, tracks)[1] }

var efforts = []router.Effort{router.EffortFast, router.EffortNormal, router.EffortHigh}

func TestADetourStaysOnTheOnlyOpenLayer(t *testing.T) {
	open := circuit.Layer{Direction: circuit.BothWays, Horizontal: 1, Vertical: 1, Width: 1}
	closed := circuit.Layer{Width: 1}
	for _, layers := range [][]circuit.Layer{{open}, {closed, open}, {open, closed}, {closed, closed, open, closed}} {
		for _, effort := range efforts {
			r := routeAndCheck(t, stacked(2, 2, layers, []int{0, 0, 1, 0}, []int{0, 0, 1, 0}), router.Options{Effort: effort})
			assert.Equal(t, router.Routed, r.Outcome)
			assert.InDelta(t, 4, r.Wirelength, 0)
		}
	}
}

func TestAssessRefusesAWireThatItCannotCount(t *testing.T) {
	c := planar(3, 3, 1, 1, []int{0, 0, 2, 0})
	for name, bad := range map[string]struct {
		x, y  float64
		layer int
		want  string
	}{
		"left of the die":   {-0.5, 0.5, 1, "outside the die"},
		"below the die":     {0.5, -0.01, 2, "outside the die"},
		"right of the die":  {3, 0.5, 1, "outside the die"},
		"above the stack":   {2.5, 0.5, 3, "outside the die or the stack"},
		"against its layer": {2.5, 0.5, 2, "against the direction of layer 2"},
	} {
		for _, lambda := range []geometry.Lambda{2, 4} {
			w := circuit.Wire{From: c.Nets[0].Pins[0].At, To: geometry.Point{X: bad.x, Y: bad.y}, Layer: bad.layer}
			if bad.layer > len(c.Layers) {
				w.Layer = int(lambda) + 1
			}
			routing := circuit.Routing{Architecture: circuit.Architecture{Lambda: lambda}, Routes: []circuit.Route{{w}}}
			_, err := router.Assess(t.Context(), c, &routing, router.Options{})
			require.ErrorContains(t, err, bad.want, "%s, λ = %d", name, lambda)
			assert.ErrorContains(t, err, `net "n0"`)
		}
	}
}

// On such tiles, bends lie millionths of a tile apart.
func TestWiresKeepTheirAnglesOnTheThinnestTiles(t *testing.T) {
	const path = "../../shared/cases/thin-tiles-bad-angle/in.cap"
	if _, err := os.Stat(path); err != nil {
		t.Skip("the folder shared is not beside the checkout")
	}
	c, err := benchmarks.Open(t.Context(), path, benchmarks.Options{})
	require.NoError(t, err)
	a := circuit.Architecture{Lambda: 3, Layers: 7, CapacityScale: 2.5}
	routeAndCheck(t, c, router.Options{Architecture: a, SameStack: true})
}

func TestViasDoNotUseTheReserveOfALayerWhoseTracksAreAllAdjustments(t *testing.T) {
	c := stacked(2, 2, []circuit.Layer{horizontal(2), vertical(0), horizontal(2)}, []int{0, 0, 1, 0})
	c.ViaRule, c.Layers[1].Reserve, c.Nets[0].Pins[1].Layer = circuit.ViasTakePassedLayers, 1, 3
	for x := range 2 {
		side := circuit.Side{Tile: circuit.Tile{X: x}, Facing: circuit.North}
		c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: side, Layer: 2, Capacity: 2})
	}
	r := routeAndCheck(t, c, router.Options{})
	assert.Positive(t, r.Map.LayerUsage(2).PeakUse)
	assert.Zero(t, r.Map.Usage().ReserveUsed)
}
