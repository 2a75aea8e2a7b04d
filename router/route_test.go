package router_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/generate"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
	"lambdaroute/router/check"
)

// routeAndCheck routes, and has the independent checker confirm every figure.
func routeAndCheck(t require.TestingT, c *circuit.Circuit, o router.Options) *router.Result {
	result, err := router.Route(context.Background(), c, o)
	require.NoError(t, err)
	confirm(t, result)
	return result
}

func confirm(t require.TestingT, result *router.Result) {
	report, err := check.Routing(context.Background(), result.Circuit, &result.Routing)
	require.NoError(t, err)
	require.Empty(t, report.Faults)
	usage := result.Map.Usage()
	require.InDelta(t, report.Wirelength, result.Wirelength, 1e-9*report.Wirelength)
	require.Equal(t,
		[]int{report.Vias, report.TotalDemand, report.TotalOverflow, report.MaxOverflow, report.BlockedCrossings, report.ReserveUsed},
		[]int{result.Vias, usage.Demand, usage.TotalOverflow, usage.MaxOverflow, result.BlockedCrossings, usage.ReserveUsed},
		"vias, demand, total overflow, maximum overflow, blocked crossings, reserve used")
}

// planar builds a Labyrinth circuit; each net is its tiles' x, y, x, y, ...
func planar(columns, rows, horizontal, vertical int, nets ...[]int) *circuit.Circuit {
	c := &circuit.Circuit{
		Format: circuit.Labyrinth,
		Grid:   circuit.Grid{Columns: columns, Rows: rows, TileWidth: 1, TileHeight: 1},
		Layers: circuit.TwoLayers(horizontal, vertical),
	}
	for i, xy := range nets {
		n := circuit.Net{Name: fmt.Sprint("n", i)}
		for k := 0; k < len(xy); k += 2 {
			n.Pins = append(n.Pins, circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: xy[k], Y: xy[k+1]}), Layer: 1})
		}
		c.Nets = append(c.Nets, n)
	}
	return c
}

func inLambda(l geometry.Lambda) router.Options {
	return router.Options{Architecture: circuit.Architecture{Lambda: l}, Effort: router.EffortFast}
}

func tight(t require.TestingT, layers int) *circuit.Circuit {
	c, err := generate.Circuit(context.Background(), generate.Options{Nets: 1200, Layers: layers, Seed: 1})
	require.NoError(t, err)
	return c
}

func TestAwkwardCircuitsRouteLegally(t *testing.T) {
	var huge []int
	for _, tile := range rand.New(rand.NewPCG(1, 1)).Perm(100 * 100)[:5000] {
		huge = append(huge, tile%100, tile/100)
	}
	for name, c := range map[string]*circuit.Circuit{
		"no nets":              planar(3, 3, 1, 1),
		"one pin":              planar(3, 3, 1, 1, []int{1, 1}, nil),
		"one tile":             planar(1, 1, 1, 1, []int{0, 0, 0, 0}),
		"one row":              planar(9, 1, 4, 4, []int{0, 0, 8, 0, 3, 0}),
		"one column":           planar(1, 9, 4, 4, []int{0, 0, 0, 8, 0, 3}),
		"no vertical capacity": planar(5, 5, 4, 0, []int{0, 0, 4, 4}, []int{2, 0, 2, 4}),
		"pins on the border":   planar(8, 8, 3, 3, []int{0, 0, 0, 7, 7, 7, 7, 0}, []int{0, 1, 0, 6}, []int{7, 0, 7, 7}),
		"5,000 pins":           planar(100, 100, 4, 4, huge),
	} {
		for l := geometry.Lambda(2); l <= 4; l++ {
			t.Run(fmt.Sprint(name, " λ=", l), func(t *testing.T) { routeAndCheck(t, c, inLambda(l)) })
		}
	}
}

func TestNetsAreCountedBeforeAndAfterMerging(t *testing.T) {
	r := routeAndCheck(t, planar(4, 4, 2, 2, []int{1, 1}, []int{2, 2, 2, 2}, []int{0, 0, 3, 0, 3, 0}), router.Options{})
	assert.Equal(t, []int{2, 1, 1, 2}, []int{r.Nets, r.LocalNets, r.SinglePinNets, r.MergedPins})
	assert.InDelta(t, 3, r.Wirelength, 0)
}

func TestNegotiationTakesTheShortestDetour(t *testing.T) {
	r := routeAndCheck(t, planar(5, 3, 1, 2, []int{0, 1, 4, 1}, []int{1, 1, 3, 1}), router.Options{})
	assert.Equal(t, router.Routed, r.Outcome)
	assert.InDelta(t, 8, r.Wirelength, 0)
}

func TestABlockedSideIsCrossedOnlyWhenThereIsNoOtherWay(t *testing.T) {
	const rows = 200
	for wall, crossings := range map[int]int{rows - 1: 0, rows: 3} {
		for l := geometry.Lambda(2); l <= 4; l++ {
			// The way round overflows, which still comes second.
			c := planar(4, rows, 1, 1, []int{0, 0, 3, 0}, []int{0, 1, 3, 1}, []int{1, 2, 2, 2})
			for y := range wall {
				c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: circuit.Side{Tile: circuit.Tile{X: 1, Y: y}}, Layer: 1})
			}
			assert.Equal(t, crossings, routeAndCheck(t, c, inLambda(l)).BlockedCrossings, "λ = %d", l)
		}
	}
}

func TestNetsGoFarRoundAWallThatHasOneTrack(t *testing.T) {
	const wall = 120
	c := planar(20, wall+10, 20, 20)
	for y := range wall {
		c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: circuit.Side{Tile: circuit.Tile{X: 9, Y: y}}, Layer: 1, Capacity: 1})
		c.Nets = append(c.Nets, planar(20, wall, 0, 0, []int{8, y, 11, y}).Nets...)
	}
	c.Nets = append(c.Nets, c.Nets[0])
	for i := range c.Nets {
		c.Nets[i].Name = fmt.Sprint("n", i)
	}
	assert.Equal(t, router.Routed, routeAndCheck(t, c, inLambda(2)).Outcome)
}

func TestOverflowOutranksTheDearestVias(t *testing.T) {
	cost := 250.0
	for _, layers := range []int{0, 6} {
		o := router.Options{Architecture: circuit.Architecture{Layers: layers}, ViaCost: &cost}
		assert.Equal(t, router.Routed, routeAndCheck(t, planar(5, 5, 1, 1, []int{1, 2, 2, 2}, []int{1, 2, 2, 2}), o).Outcome)
	}
}

func TestAPinIsReachedOutsideAWallWhereItCanBe(t *testing.T) {
	c := planar(6, 1, 2, 2, []int{3, 0, 2, 0})
	c.Nets[0].Alternatives = []circuit.Alternative{{Of: 1, Place: circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: 5}), Layer: 1}}}
	c.Adjustments = []circuit.Adjustment{{Side: circuit.Side{Tile: circuit.Tile{X: 2}}, Layer: 1}}
	assert.Zero(t, routeAndCheck(t, c, router.Options{}).BlockedCrossings)
}

func TestAnOverfullCutIsNamedBeforeNegotiation(t *testing.T) {
	var warned []router.Stage
	r := routeAndCheck(t, planar(3, 2, 1, 5, []int{0, 0, 1, 0}, []int{0, 1, 2, 1}, []int{0, 0, 1, 1}), router.Options{Progress: func(e router.Event) {
		if e.Warning != "" {
			warned = append(warned, e.Stage)
		}
	}})
	assert.Equal(t, []router.Cut{{Facing: circuit.East, Index: 0, Nets: 3, Tracks: 2}}, r.Cuts)
	assert.Equal(t, []router.Stage{router.StageEstimate}, warned)
	assert.Equal(t, router.Stalled, r.Outcome)
	assert.Equal(t, 1, r.Map.Usage().TotalOverflow)
	worst := r.HotSpots(1)[0]
	assert.Equal(t, []int{0, 1, 2}, []int{worst.Side.X, worst.Capacity, len(worst.Nets)})
}

func TestRoutesDoNotDependOnThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(5))
	for _, effort := range []router.Effort{router.EffortFast, router.EffortNormal, router.EffortHigh} {
		for _, layers := range []int{2, 6} {
			c, err := generate.Circuit(t.Context(), generate.Options{Nets: 300, Layers: layers, Seed: 1})
			require.NoError(t, err)
			for _, l := range []geometry.Lambda{2, 4} {
				o := router.Options{Architecture: circuit.Architecture{Lambda: l}, Effort: effort, Threads: 1}
				one := routeAndCheck(t, c, o)
				o.Threads = 5
				require.Positive(t, one.Stages[3].TotalOverflow, "the circuit needs negotiation")
				require.Equal(t, one.Routing, routeAndCheck(t, c, o).Routing, "%v, %d layers, λ = %d", effort, layers, l)
			}
		}
	}
}

func TestEveryEffortClearsATightCircuitAndMoreEffortPays(t *testing.T) {
	c, previous := tight(t, 6), 0.0
	for _, effort := range []router.Effort{router.EffortHigh, router.EffortNormal, router.EffortFast} {
		r := routeAndCheck(t, c, router.Options{Effort: effort})
		assert.Equal(t, router.Routed, r.Outcome)
		assert.Greater(t, r.Wirelength+float64(r.Vias), previous)
		previous = r.Wirelength + float64(r.Vias)
	}
}

func TestAnEndedRunStillReturnsACompleteRouting(t *testing.T) {
	c := tight(t, 6)
	for stage := router.StageSteiner; stage <= router.StageLayers; stage++ {
		ctx, cancel := context.WithCancel(context.Background())
		r, err := router.Route(ctx, c, router.Options{Progress: func(e router.Event) {
			if e.Stage == stage && (e.Done > 0 || stage < router.StageNegotiation) {
				cancel()
			}
		}})
		cancel()
		require.NoError(t, err)
		assert.Equal(t, router.Interrupted, r.Outcome)
		confirm(t, r)
	}
	assert.Equal(t, router.TimedOut, routeAndCheck(t, c, router.Options{TimeLimit: time.Nanosecond}).Outcome)
}

func TestLayersAndLiquidRoutingAddNoOverflow(t *testing.T) {
	for _, a := range []circuit.Architecture{{Lambda: 2, Layers: 6}, {Lambda: 3, Layers: 7}, {Lambda: 4, Layers: 8}} {
		o := router.Options{Architecture: a, Effort: router.EffortFast}
		plain := routeAndCheck(t, tight(t, 2), o)
		assert.LessOrEqual(t, plain.Stages[5].TotalOverflow, plain.Stages[4].TotalOverflow)
		o.Architecture.Liquid = true
		liquid := routeAndCheck(t, tight(t, 2), o)
		assert.Positive(t, liquid.ViasSaved)
		assert.Equal(t, plain.Vias-liquid.ViasSaved, liquid.Vias)
		assert.LessOrEqual(t, liquid.Map.Usage().TotalOverflow, plain.Map.Usage().TotalOverflow)
	}
}

func TestAPinIsReachedAtItsNearestPlace(t *testing.T) {
	c := planar(9, 3, 2, 2, []int{0, 0, 8, 0}, []int{4, 2, 5, 2})
	place := func(x, y int) circuit.Pin { return circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: x, Y: y}), Layer: 1} }
	c.Nets[0].Alternatives = []circuit.Alternative{{Of: 1, Place: place(6, 0)}}
	c.Nets[1].Alternatives = []circuit.Alternative{{Of: 0, Place: place(5, 2)}}
	r := routeAndCheck(t, c, router.Options{})
	assert.InDelta(t, 6, r.Wirelength, 0)
	assert.Equal(t, 1, r.LocalNets)
}

func TestLongThinTilesRouteAtEveryLambda(t *testing.T) {
	c := planar(9, 9, 0, 0)
	c.Format, c.Grid.TileWidth = circuit.ISPD2008, 12
	c.Layers = circuit.TwoLayers(1, 12)
	for i := range 27 {
		pin := func(x, y int) circuit.Pin {
			return circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: x % 9, Y: y % 9}), Layer: 1}
		}
		c.Nets = append(c.Nets, circuit.Net{Pins: []circuit.Pin{pin(i, i/3), pin(i+1+i/9, i/3+i%2)}})
	}
	for l := geometry.Lambda(3); l <= 7; l++ {
		o := inLambda(l)
		o.ViaCost = new(0.0)
		routeAndCheck(t, c, o)
	}
}
