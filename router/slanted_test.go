package router_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/generate"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

// Each test here fails when the mechanism of the search at λ > 2 that it names is switched off.

func generatedCircuit(t *testing.T, nets, layers int, seed uint64) *circuit.Circuit {
	c, err := generate.Circuit(t.Context(), generate.Options{Nets: nets, Layers: layers, Seed: seed})
	require.NoError(t, err)
	return c
}

func TestRectilinearTreesMakeIdleDiagonalLayersCostNothing(t *testing.T) {
	c := generatedCircuit(t, 600, 8, 1)
	roomy := circuit.Architecture{Lambda: 2, CapacityScale: 4}
	manhattan := routeAndCheck(t, c, router.Options{Architecture: roomy, Effort: router.EffortFast})
	require.Zero(t, manhattan.Map.LayerUsage(7).Demand+manhattan.Map.LayerUsage(8).Demand)

	roomy.Lambda, roomy.Turns = 4, []circuit.Turn{{Layer: 7, Orientation: 1}, {Layer: 8, Orientation: 3}}
	turned := routeAndCheck(t, c, router.Options{Architecture: roomy, Effort: router.EffortFast})
	assert.LessOrEqual(t, turned.Objective, 1.003*manhattan.Objective)
}

func TestScarceDiagonalsGetTheScheduleOfLambda2(t *testing.T) {
	c := generatedCircuit(t, 1500, 2, 1)
	horizontal, vertical := float64(c.Layers[0].Horizontal), float64(c.Layers[1].Vertical)
	stack := []circuit.StackLayer{{Tracks: horizontal}, {Orientation: 2, Tracks: vertical}, {Orientation: 1, Tracks: 0.01}, {Orientation: 3, Tracks: 0.01}}
	scarce := routeAndCheck(t, c, router.Options{Architecture: circuit.Architecture{Lambda: 4, Stack: stack}})
	assert.Equal(t, router.Routed, scarce.Outcome)
	assert.LessOrEqual(t, scarce.Wirelength, 1.003*routeAndCheck(t, c, router.Options{}).Wirelength)
}

func TestAThoroughSearchOfAWideDieFindsTheGapInAWall(t *testing.T) {
	const size, gap = 500, 437
	c := planar(size, size, 2, 2, []int{10, 20, 480, 20})
	for y := range size {
		if y != gap {
			block(c, size/2, y, circuit.East)
		}
	}
	assert.Zero(t, routeAndCheck(t, c, router.Options{Architecture: circuit.Architecture{Lambda: 4}, Effort: router.EffortFast}).BlockedCrossings)
}

func TestDoorsInNeighbouringRowsOfAWideDieAreAllFound(t *testing.T) {
	const size = 500
	c := planar(size, size, 2, 2, []int{10, 20, 480, 20})
	for x, door := range map[int]int{100: 437, 200: 438, 300: 439, 400: 440} {
		for y := range size {
			if y != door {
				block(c, x, y, circuit.East)
				block(c, x+1, y, circuit.East)
			}
		}
	}
	assert.Zero(t, routeAndCheck(t, c, router.Options{Architecture: circuit.Architecture{Lambda: 4}, Effort: router.EffortFast}).BlockedCrossings)
}

// At λ = 3 a wire climbs a column by zigzags, and on tall tiles by many.
func TestANetZigzagsRoundAWallInOneColumnOfTallTiles(t *testing.T) {
	c := planar(4, 8, 8, 8)
	c.Grid.TileHeight = 4 * c.Grid.TileWidth
	at := func(x, y int) circuit.Pin { return circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: x, Y: y}), Layer: 1} }
	c.Nets = []circuit.Net{{Name: "n", Pins: []circuit.Pin{at(3, 0), at(3, 7)}}}
	for y := 1; y < 7; y++ {
		for i, x := range []int{0, 2, 3} {
			block(c, i, y, circuit.East)
			block(c, x, y, circuit.North)
		}
	}
	o := router.Options{Architecture: circuit.Architecture{Lambda: 3, Model: circuit.Crossings}}
	assert.Zero(t, routeAndCheck(t, c, o).BlockedCrossings)
}

// Its diagonals have room for a little over one wire, so most sides must be filled by halves.
func TestATightCircuitAtLambda4EndsWithoutOverflow(t *testing.T) {
	c := planar(3, 3, 3, 3,
		[]int{1, 0, 1, 1}, []int{0, 1, 2, 0}, []int{2, 1, 0, 2}, []int{0, 1, 2, 2}, []int{0, 0, 2, 0}, []int{2, 2, 1, 1}, []int{0, 0, 1, 0},
		[]int{2, 2, 1, 2}, []int{1, 1, 0, 2}, []int{0, 1, 1, 1}, []int{1, 0, 0, 0}, []int{1, 1, 2, 2}, []int{1, 0, 0, 2})
	for seed := range uint64(4) {
		o := router.Options{Architecture: circuit.Architecture{Lambda: 4}, Effort: router.EffortHigh, Seed: seed}
		assert.Equal(t, router.Routed, routeAndCheck(t, c, o).Outcome, "seed %d", seed)
	}
}

// These mechanisms pay on average, so a figure is summed over several circuits. Each limit
// lies between the sums with every mechanism and without any one named.
func TestSlantedMechanismsPayOverSeveralCircuits(t *testing.T) {
	if testing.Short() {
		t.Skip("routes thousands of nets")
	}
	detours := func(r *router.Result) float64 {
		return r.Wirelength - r.SteinerLength + 100*float64(r.Map.Usage().TotalOverflow)
	}
	rounds := func(r *router.Result) float64 { return float64(len(r.Rounds)) }
	for mechanisms, given := range map[string]struct {
		lambda        geometry.Lambda
		capacityScale float64
		effort        router.Effort
		figure        func(*router.Result) float64
		limit         float64
	}{
		"weights and leeway":               {6, 0.9, router.EffortNormal, detours, 700},
		"giving up on widespread overflow": {4, 0.6, router.EffortFast, rounds, 90},
	} {
		t.Run(mechanisms, func(t *testing.T) {
			o := router.Options{Architecture: circuit.Architecture{Lambda: given.lambda, CapacityScale: given.capacityScale}, Effort: given.effort}
			sum := 0.0
			for seed := range uint64(3) {
				sum += given.figure(routeAndCheck(t, generatedCircuit(t, 1000, 2, seed), o))
			}
			assert.LessOrEqual(t, sum, given.limit)
		})
	}
}

func TestAHopelessRunSaysWhatItLacks(t *testing.T) {
	for _, lambda := range []geometry.Lambda{2, 3, 4} {
		var nets [][]int
		for y := range 8 {
			nets = append(nets, slices.Repeat([][]int{{0, y, 9, y}}, 8)...)
		}
		o := router.Options{Architecture: circuit.Architecture{Lambda: lambda, CapacityScale: 0.5}, Effort: router.EffortFast}
		c := planar(10, 8, 8, 4, nets...)
		short := routeAndCheck(t, c, o).Shortage
		require.NotNil(t, short, "λ = %d", lambda)
		assert.Zero(t, short.Orientation, "λ = %d", lambda)
		assert.Less(t, short.CapacityScale, 1.5, "λ = %d", lambda)

		o.Architecture.CapacityScale = short.CapacityScale
		enough := routeAndCheck(t, c, o)
		assert.Equal(t, router.Routed, enough.Outcome, "λ = %d at scale %v", lambda, short.CapacityScale)
		assert.Nil(t, enough.Shortage)
	}
}

func TestNoScaleIsAdvisedForAPinThatIsWalledIn(t *testing.T) {
	c := planar(3, 1, 1, 1, []int{0, 0, 2, 0})
	block(c, 0, 0, circuit.East)
	r := routeAndCheck(t, c, router.Options{})
	assert.Equal(t, router.Stalled, r.Outcome)
	assert.Nil(t, r.Shortage)
}

// The pin's tile is in the last column, and its west side is blocked. At λ = 5 no wire is upright.
func TestANetGoesAlongTheDiesBorderToKeepOffABlockedSide(t *testing.T) {
	c := planar(6, 6, 8, 8, []int{1, 0, 5, 4})
	block(c, 4, 4, circuit.East)
	block(c, 4, 5, circuit.East)
	assert.Zero(t, routeAndCheck(t, c, router.Options{Architecture: circuit.Architecture{Lambda: 5}}).Map.Usage().TotalOverflow)
}

// Each pin lies between two walls, so its wire zigzags out of a column one tile wide.
func TestWiresLeaveNarrowChannelsWithoutCrossingTheirWalls(t *testing.T) {
	for _, model := range []circuit.Model{circuit.Metal, circuit.Crossings} {
		c := planar(9, 12, 20, 20)
		c.Grid.TileHeight = 2 * c.Grid.TileWidth
		at := func(x, y int) circuit.Pin { return circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: x, Y: y}), Layer: 1} }
		for x := 2; x < 7; x++ {
			c.Nets = append(c.Nets, circuit.Net{Name: strconv.Itoa(x), Pins: []circuit.Pin{at(x, 5), at(8-x, x%2*11)}})
			for y := 3; y < 9; y++ {
				block(c, x, y, circuit.East)
			}
		}
		o := router.Options{Architecture: circuit.Architecture{Lambda: 3, Model: model}}
		assert.Zero(t, routeAndCheck(t, c, o).BlockedCrossings, "model %v", model)
	}
}

// Some pins are walled in, so the least number of crossings is not 0.
func TestNoLambdaCrossesMoreBlockedSidesThanLambda2(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 24 {
		c := planar(6, 12, 40, 40)
		c.Grid.TileHeight = float64(1+trial%2*3) * c.Grid.TileWidth
		at := func() circuit.Pin {
			return circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: random.IntN(6), Y: random.IntN(12)}), Layer: 1}
		}
		for net := range 10 {
			c.Nets = append(c.Nets, circuit.Net{Name: strconv.Itoa(net), Pins: []circuit.Pin{at(), at()}})
		}
		for tile := range 5 * 7 {
			if block(c, tile%5, 2+tile/5, circuit.East); tile%5 < 4 && tile/5 < 4 {
				block(c, tile%5, 2+tile/5, circuit.North)
			}
		}
		least := routeAndCheck(t, c, router.Options{}).BlockedCrossings
		for _, model := range []circuit.Model{circuit.Metal, circuit.Crossings} {
			o := router.Options{Architecture: circuit.Architecture{Lambda: geometry.Lambda(3 + trial/16), Model: model}, Effort: router.EffortFast}
			assert.LessOrEqual(t, routeAndCheck(t, c, o).BlockedCrossings, least, "trial %d, model %v", trial, model)
		}
	}
}

// The middle pin lies on the net's diagonal, in a tile where no via reaches that layer.
func TestTwoWiresLeaveABlockedViaTogether(t *testing.T) {
	c := stacked(9, 9, slices.Repeat([]circuit.Layer{horizontal(8), vertical(8)}, 3), []int{0, 0, 4, 4, 8, 8})
	c.ViaBlockages = []circuit.ViaBlockage{{Tile: circuit.Tile{X: 4, Y: 4}, Layer: 2}}
	a := circuit.Architecture{Lambda: 4, Turns: []circuit.Turn{{Layer: 3, Orientation: 1}, {Layer: 4, Orientation: 3}, {Layer: 6, Orientation: 0}}}
	r := routeAndCheck(t, c, router.Options{Architecture: a, ViaCost: new(0.0), Effort: router.EffortFast})
	assert.Zero(t, r.BlockedCrossings)
}

func TestCompoundingPricesClearOverflowInFewerRounds(t *testing.T) {
	o, rounds := router.Options{Architecture: circuit.Architecture{Lambda: 3, CapacityScale: 0.9}, Effort: router.EffortFast}, 0
	for seed := range uint64(8) {
		r := routeAndCheck(t, generatedCircuit(t, 300, 2, seed), o)
		require.Equal(t, router.Routed, r.Outcome)
		rounds += len(r.Rounds)
	}
	assert.Less(t, rounds, 340)
}

func TestTheLastSliversOfOverflowGetMorePatience(t *testing.T) {
	o := router.Options{Architecture: circuit.Architecture{Lambda: 3, CapacityScale: 0.82}, Effort: router.EffortFast}
	assert.LessOrEqual(t, routeAndCheck(t, generatedCircuit(t, 100, 2, 7), o).Map.Usage().TotalOverflow, 1)
}
