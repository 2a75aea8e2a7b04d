package router_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
	"lambdaroute/router/check"
)

// design has unit tiles, pins on a closed layer, and above that a vertical layer and a horizontal one.
// Each net is its pins' x, y, x, y, ...
func design(nets ...[]float64) *circuit.Circuit {
	c := stacked(6, 6, []circuit.Layer{{Width: 1}, vertical(10), horizontal(10)})
	c.Format, c.ViaRule = circuit.DEF, circuit.ViasTakePassedLayers
	for _, xy := range nets {
		n := circuit.Net{Name: "n"}
		for k := 0; k < len(xy); k += 2 {
			n.Pins = append(n.Pins, circuit.Pin{At: geometry.Point{X: xy[k], Y: xy[k+1]}, Layer: 1})
		}
		c.Nets = append(c.Nets, n)
	}
	return c
}

func onExactPins(lambda geometry.Lambda) router.Options {
	return router.Options{Architecture: circuit.Architecture{Lambda: lambda, Pins: circuit.Exact}}
}

func TestANetWithinOneTileGetsWiresAndViasOnExactPins(t *testing.T) {
	c := design([]float64{2.1, 2.2, 2.4, 2.9}, []float64{4.2, 4.2, 4.2, 4.2})
	assert.Zero(t, routeAndCheck(t, c, router.Options{}).Wirelength)

	r := routeAndCheck(t, c, onExactPins(2))
	assert.InDelta(t, 0.3+0.7, r.Wirelength, 1e-9)
	assert.InDelta(t, r.Wirelength, r.SteinerLength, 1e-9)
	assert.Equal(t, 4, r.Vias)
	assert.Equal(t, 1, r.LocalNets, "pins at one point need no wire")

	o := onExactPins(4)
	o.ViaCost = new(0.0)
	assert.InDelta(t, 0.4+0.3*math.Sqrt2, routeAndCheck(t, c, o).Wirelength, 1e-9)
}

func TestExactPinsAtOnePointHaveTheViasBetweenTheirLayers(t *testing.T) {
	c := design([]float64{4.2, 4.2, 4.2, 4.2})
	c.Nets[0].Pins[1].Layer = 3
	r := routeAndCheck(t, c, liquid(onExactPins(2)))
	assert.Equal(t, []int{2, 0}, []int{r.Vias, r.ViasSaved})
}

func TestExactPinsNeedAFormatThatHasThemAndTheMetalModel(t *testing.T) {
	_, err := router.Route(t.Context(), planar(3, 3, 1, 1), onExactPins(2))
	require.ErrorContains(t, err, "Labyrinth files give only the tile of each pin")

	o := onExactPins(2)
	o.Architecture.Model = circuit.Crossings
	require.ErrorContains(t, o.Validate(), "needs pins at centres")
}

func TestAnExactPinOnTheDiesBorderIsReached(t *testing.T) {
	assert.InDelta(t, 12, routeAndCheck(t, design([]float64{0, 0, 6, 6}), onExactPins(2)).Wirelength, 0.001)
}

func TestAWireFromAPinIsNotChargedToABlockedSideThatItDoesNotCross(t *testing.T) {
	c := design([]float64{2.9, 1.5, 0.5, 1.5})
	c.Adjustments = []circuit.Adjustment{{Side: circuit.Side{Tile: circuit.Tile{X: 2, Y: 1}}, Layer: 3}}
	r := routeAndCheck(t, c, onExactPins(2))
	assert.Equal(t, router.Routed, r.Outcome)
	assert.InDelta(t, 2.4, r.Wirelength, 1e-9)
	west := r.Map.Slot(r.Map.SideIndex(circuit.Side{Tile: circuit.Tile{X: 1, Y: 1}}), 3)
	assert.InDelta(t, 1+0.4, r.Map.Load(west), 1e-5)

	// The same wire overflows where the pin is not its own net's.
	c.Nets[0].Pins[0].At.Y = 2.5
	corner := geometry.Point{X: 2.9, Y: 1.5}
	r.Routing.Routes[0] = circuit.Route{{From: c.Nets[0].Pins[0].At, To: corner, Layer: 2}, {From: corner, To: c.Nets[0].Pins[1].At, Layer: 3}}
	assessed, err := router.Assess(t.Context(), c, &r.Routing, router.Options{})
	require.NoError(t, err)
	confirm(t, assessed)
	assert.Equal(t, 1, assessed.Map.Usage().TotalOverflow)
}

func TestAWireMayEndAnywhereInAnExactPinsShapes(t *testing.T) {
	c := design([]float64{1.5, 1.5, 1.5, 4.5})
	c.Nets[0].Shapes = []circuit.Shape{{Of: 1, Layer: 1, Bounds: geometry.Rect{Min: geometry.Point{X: 1.4, Y: 3.2}, Max: geometry.Point{X: 1.6, Y: 5.8}}}}
	endingAt := func(y float64) *circuit.Routing {
		wire := circuit.Wire{From: c.Nets[0].Pins[0].At, To: geometry.Point{X: 1.5, Y: y}, Layer: 2}
		return &circuit.Routing{Architecture: onExactPins(2).Architecture, Routes: []circuit.Route{{wire}}}
	}
	within, err := router.Assess(t.Context(), c, endingAt(3.2), router.Options{})
	require.NoError(t, err)
	confirm(t, within)
	assert.Equal(t, 2, within.Vias)

	short, err := check.Routing(t.Context(), c, endingAt(3.1))
	require.NoError(t, err)
	assert.False(t, short.Legal())
}

func liquid(o router.Options) router.Options {
	o.Architecture.Liquid = true
	return o
}

func TestAShortJogLiesAgainstItsLayerEvenOnReservedTracks(t *testing.T) {
	c := design([]float64{2.1, 0.5, 2.2, 4.5})
	c.Layers[1].Reserve = 1
	o := onExactPins(2)
	o.ViaCost = new(5.0)
	r := routeAndCheck(t, c, liquid(o))
	assert.Equal(t, 2, r.Vias)
	assert.Equal(t, routeAndCheck(t, c, o).Vias-2, r.ViasSaved)

	// Now the tracks that it cuts cost more than the vias.
	o.ViaCost = new(0.1)
	assert.Equal(t, 4, routeAndCheck(t, c, liquid(o)).Vias)
}

func TestABendMovesToWhereItsLiquidWireHasRoom(t *testing.T) {
	for _, crowdedRow := range []int{0, 4} {
		c := design([]float64{2.1, 0.5, 2.9, 4.5})
		// With one track left there, the wire along the layer leaves no room for one across it.
		c.Adjustments = []circuit.Adjustment{{Side: circuit.Side{Tile: circuit.Tile{X: 2, Y: crowdedRow}, Facing: circuit.North}, Layer: 2, Capacity: 1}}
		c.Nets = append(c.Nets, design([]float64{2.5, 4.5, 2.5, 5.5}).Nets...)
		r := routeAndCheck(t, c, liquid(onExactPins(2)))
		assert.Equal(t, router.Routed, r.Outcome)
		assert.Equal(t, 2+2, r.Vias, "row %d", crowdedRow)
	}
}

func TestPinLengthsAreToThePlaceThatARouteReaches(t *testing.T) {
	c := design([]float64{5.9, 0.4, 0.6, 0.4})
	for x := 1.0; x < 5; x++ {
		c.Nets[0].Alternatives = append(c.Nets[0].Alternatives, circuit.Alternative{Of: 0, Place: circuit.Pin{At: geometry.Point{X: 5.2 - x, Y: 0.4}, Layer: 1}})
	}
	steiner, wire, err := routeAndCheck(t, c, router.Options{}).PinLengths(t.Context(), 1)
	require.NoError(t, err)
	assert.InDelta(t, 0.6, steiner, 1e-9)
	assert.InDelta(t, 0.6, wire, 1e-9)
}

// A stack from a pin to the horizontal layer passes the vertical one, unless a wire starts there.
func TestAZLeavesBothPinsOnTheLayerThatTheirViasWouldFill(t *testing.T) {
	var nets [][]float64
	for i := range 8 {
		y := 2.1 + float64(i)/10
		nets = append(nets, []float64{2.2, y, 2.8, y + 0.08})
	}
	c := design(nets...)
	c.Layers[1].Vertical = 2
	r := routeAndCheck(t, c, onExactPins(2))
	assert.Equal(t, router.Routed, r.Outcome)
	assert.InDelta(t, r.SteinerLength, r.Wirelength, 1e-9)
}

func TestLiquidWiresBidForTracksThatOtherWiresHold(t *testing.T) {
	c, random := generatedCircuit(t, 600, 6, 1), rand.New(rand.NewPCG(1, 1))
	for _, n := range c.Nets {
		for i := range n.Pins {
			n.Pins[i].At = n.Pins[i].At.Add(geometry.Point{X: (random.Float64() - 0.5) * c.Grid.TileWidth, Y: (random.Float64() - 0.5) * c.Grid.TileHeight})
		}
	}
	o := onExactPins(2)
	o.Architecture.Liquid, o.Architecture.CapacityScale = true, 2
	r := routeAndCheck(t, c, o)
	assert.Equal(t, router.Routed, r.Outcome)
	assert.Greater(t, r.ViasSaved, 250, "the tracks that are left free save about 150")
}

func TestTheProvedLengthAllowsForPinsThatCountAsOnePoint(t *testing.T) {
	r := routeAndCheck(t, design([]float64{1.5, 1.5, 1.5, 4.5, 1.5, 4.5000009}), onExactPins(2))
	assert.Less(t, r.ProvedLength, r.Wirelength-0.0000009)
	assert.InDelta(t, 3, r.ProvedLength, 1e-5)
}
