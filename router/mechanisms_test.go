package router_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/generate"
	"lambdaroute/circuit"
	"lambdaroute/router"
)

// Each test here fails when the mechanism of the search that it names is switched off.

// block takes all tracks of a side of a planar circuit away.
func block(c *circuit.Circuit, x, y int, facing circuit.Facing) { narrow(c, x, y, facing, 0) }

func narrow(c *circuit.Circuit, x, y int, facing circuit.Facing, tracks int) {
	if side := (circuit.Side{Tile: circuit.Tile{X: x, Y: y}, Facing: facing}); c.Grid.HasSide(side) {
		c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: side, Layer: int(facing) + 1, Capacity: tracks})
	}
}

// isOptimal reports whether a routing has no overflow and meets its proved lower bound.
func isOptimal(t *testing.T, r *router.Result) bool {
	bound, err := router.ProveBound(t.Context(), r, router.Options{})
	require.NoError(t, err)
	return r.Outcome == router.Routed && r.Objective <= bound.Value
}

// missedOptima routes lone nets among blocked sides, and counts those that are longer than need be.
func missedOptima(t *testing.T, pins int, effort router.Effort) (missed int) {
	const cases, size, blocked = 200, 7, 18
	random := rand.New(rand.NewPCG(1, 1))
	for range cases {
		var net []int
		for _, tile := range random.Perm(size * size)[:pins] {
			net = append(net, tile%size, tile/size)
		}
		c := planar(size, size, 1, 1, net)
		for range blocked {
			block(c, random.IntN(size), random.IntN(size), circuit.Facing(random.IntN(2)))
		}
		if r := routeAndCheck(t, c, router.Options{Effort: effort}); r.BlockedCrossings == 0 && !isOptimal(t, r) {
			missed++
		}
	}
	return missed
}

func TestJunctionMovesGiveThreePinsTheirShortestTree(t *testing.T) {
	assert.Zero(t, missedOptima(t, 3, router.EffortNormal))
}

func TestTheExactSearchGivesEightPinsTheirShortestTree(t *testing.T) {
	assert.Zero(t, missedOptima(t, 8, router.EffortHigh))
}

func TestEffortHighGivesALoneNetItsFewestViasOnATallStack(t *testing.T) {
	const cases, size, pins = 100, 6, 5
	random := rand.New(rand.NewPCG(2, 2))
	for range cases {
		var net []int
		for _, tile := range random.Perm(size * size)[:pins] {
			net = append(net, tile%size, tile/size)
		}
		c := stacked(size, size, slices.Repeat([]circuit.Layer{horizontal(9), vertical(9)}, 2), net)
		for i := range pins {
			c.Nets[0].Pins[i].Layer = 1 + random.IntN(3)
		}
		assert.True(t, isOptimal(t, routeAndCheck(t, c, router.Options{Effort: router.EffortHigh})), "%v", c.Nets[0].Pins)
	}
}

func TestUnblockingFindsAWayRoundThatIsDearerThanAnyOverflow(t *testing.T) {
	const rows = 4000
	c := planar(2, rows, 1, 1, []int{0, 0, 1, 0})
	for y := range rows - 1 {
		block(c, 0, y, circuit.East)
	}
	assert.Zero(t, routeAndCheck(t, c, router.Options{Effort: router.EffortFast}).BlockedCrossings)
}

// behindAWall has a net more than a wall has tracks, so that one must go round its end.
func behindAWall(height int) *circuit.Circuit {
	c := planar(2, height+1, 2, 2, []int{0, 0, 1, 0}, []int{0, 0, 1, 0})
	narrow(c, 0, 0, circuit.East, 1)
	for y := 1; y < height; y++ {
		block(c, 0, y, circuit.East)
	}
	return c
}

func TestWideningWindowsAndFurtherAttemptsFindLongDetours(t *testing.T) {
	for name, height := range map[string]int{"beyond the first window": 15, "beyond the first ceiling": 120} {
		r := routeAndCheck(t, behindAWall(height), router.Options{Effort: router.EffortFast})
		assert.Equal(t, router.Routed, r.Outcome, name)
		assert.InDelta(t, 2+2*height, r.Wirelength, 0, name)
	}
}

// On these, the router meets the lower bound at every seed, and without the mechanism at none.
func TestSmallTightCircuitsReachTheirOptimum(t *testing.T) {
	for mechanism, given := range map[string]struct {
		effort router.Effort
		c      *circuit.Circuit
	}{
		"falling history costs": {router.EffortNormal, planar(4, 4, 1, 1,
			[]int{1, 3, 3, 1, 1, 2, 3, 3}, []int{0, 3, 3, 1, 2, 0, 1, 3}, []int{3, 1, 3, 2, 2, 3, 1, 0})},
		"pattern proposals": {router.EffortNormal, planar(4, 4, 2, 2,
			[]int{0, 2, 1, 0, 3, 2}, []int{2, 1, 1, 2, 3, 2}, []int{2, 1, 1, 1, 3, 1, 2, 2},
			[]int{0, 2, 1, 1}, []int{3, 0, 0, 2, 0, 1, 2, 3}, []int{2, 2, 2, 1})},
		"A* on stubborn overflow": {router.EffortFast, planar(6, 6, 1, 1,
			[]int{2, 4, 1, 4}, []int{0, 0, 1, 5}, []int{2, 5, 4, 2},
			[]int{4, 4, 3, 1, 5, 1}, []int{1, 3, 4, 1}, []int{3, 2, 3, 3})},
		"polishing": {router.EffortFast, planar(4, 4, 1, 1,
			[]int{3, 1, 0, 0, 2, 0}, []int{1, 0, 2, 0}, []int{1, 2, 2, 3})},
	} {
		t.Run(mechanism, func(t *testing.T) {
			assert.True(t, isOptimal(t, routeAndCheck(t, given.c, router.Options{Effort: given.effort})))
		})
	}
}

func TestAPinMovesToAnotherOfItsPlacesToClearOverflow(t *testing.T) {
	c := planar(6, 1, 1, 1, []int{3, 0, 2, 0}, []int{3, 0, 2, 0})
	further := circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: 5}), Layer: 1}
	c.Nets[0].Alternatives = []circuit.Alternative{{Of: 1, Place: further}}
	assert.Equal(t, router.Routed, routeAndCheck(t, c, router.Options{}).Outcome)
}

func TestVacatingTheReservePaysViasThatTheMazeWouldNot(t *testing.T) {
	c := stacked(3, 1, []circuit.Layer{horizontal(2), vertical(2), horizontal(2)}, []int{0, 0, 2, 0}, []int{0, 0, 2, 0})
	c.Layers[0].Reserve = 0.5
	r := routeAndCheck(t, c, router.Options{})
	assert.Equal(t, []int{0, 4}, []int{r.Map.Usage().ReserveUsed, r.Vias})
}

func TestSteepSlotsAreRelievedEvenAtEffortFast(t *testing.T) {
	const size, nets, tracks = 5, 12, 4
	layers := []circuit.Layer{{Width: 1}, horizontal(tracks), vertical(tracks)}
	c := stacked(size, size, layers, slices.Repeat([][]int{{0, 2, 4, 2}}, nets)...)
	steps := slices.Repeat([]int{1}, size-1)
	scored := circuit.ScoredLayer{Weight: 10, Tracks: slices.Repeat([]float64{tracks}, size*size)}
	c.Format, c.ViaRule = circuit.ISPD2024, circuit.ViasAsISPD2024
	c.Scoring = &circuit.Scoring{
		WireCost: 1, ViaCost: 1, Steps: [2][]int{steps, steps}, Layers: []circuit.ScoredLayer{{}, scored, scored},
	}
	straight := routeAndCheck(t, c, router.Options{StopAfter: router.StagePattern})
	relieved := routeAndCheck(t, c, router.Options{Effort: router.EffortFast})
	assert.Greater(t, relieved.Wirelength, straight.Wirelength)
	assert.Less(t, relieved.Score.Total(), straight.Score.Total())
}

func TestLayerAssignmentSettlesLastTracksAndChangesLayersMidWire(t *testing.T) {
	r := routeAndCheck(t, tight(t, 6), router.Options{Effort: router.EffortFast, StopAfter: router.StageNegotiation})
	require.Zero(t, r.Stages[4].TotalOverflow, "in the plane")
	assert.Zero(t, r.Map.Usage().TotalOverflow)
}

func roundsOf(r *router.Result, stage router.Stage) (rounds int) {
	for _, round := range r.Rounds {
		if round.Stage == stage {
			rounds++
		}
	}
	return rounds
}

func TestProvedOverflowIsToleratedInThePlaneAndAcceptedOnTheLayers(t *testing.T) {
	// An attempt that stalls takes more rounds than this, and there are several.
	const fewRounds = 20
	layers := []circuit.Layer{horizontal(1), vertical(1), horizontal(1), vertical(1)}
	c := stacked(40, 40, layers, slices.Repeat([][]int{{0, 0, 5, 5}}, 5)...)
	r := routeAndCheck(t, c, router.Options{Effort: router.EffortFast})
	assert.Equal(t, []int{1, 1}, []int{r.Map.Usage().TotalOverflow, r.LeastOverflow})
	assert.Less(t, roundsOf(r, router.StageNegotiation), fewRounds)
	assert.LessOrEqual(t, roundsOf(r, router.StageLayers), 1, "only polishing is left")
}

func TestBalancingEndsEarlyWhenNoNetCanGain(t *testing.T) {
	const oneEffortsPlan = 24
	r := routeAndCheck(t, planar(5, 3, 1, 2, []int{0, 1, 4, 1}, []int{1, 1, 3, 1}), router.Options{Effort: router.EffortHigh})
	assert.Less(t, len(r.Rounds), oneEffortsPlan)
}

func TestWidespreadOverflowIsNotBalanced(t *testing.T) {
	c := planar(3, 1, 1, 1, slices.Repeat([][]int{{0, 0, 2, 0}}, 300)...)
	rounds := func(effort router.Effort) int { return len(routeAndCheck(t, c, router.Options{Effort: effort}).Rounds) }
	const balancing = 16
	assert.Less(t, rounds(router.EffortNormal), rounds(router.EffortFast)+balancing)
}

func TestTheBestRoutingSeenIsTheOneKept(t *testing.T) {
	for seed := range uint64(8) {
		c, err := generate.Circuit(t.Context(), generate.Options{Nets: 100, Seed: seed})
		require.NoError(t, err)
		r := routeAndCheck(t, c, router.Options{Architecture: circuit.Architecture{CapacityScale: 0.7 + 0.04*float64(seed)}})
		for _, round := range r.Rounds {
			require.LessOrEqual(t, r.Map.Usage().TotalOverflow, round.TotalOverflow)
			if round.TotalOverflow == 0 {
				require.LessOrEqual(t, r.Wirelength, round.Wirelength)
			}
		}
	}
}

func TestEveryEffortFirstForcesAsFastDoes(t *testing.T) {
	fast := routeAndCheck(t, tight(t, 2), router.Options{Effort: router.EffortFast}).Rounds
	forcing := fast[:len(fast)-1] // The last round polishes.
	normal := routeAndCheck(t, tight(t, 2), router.Options{}).Rounds
	require.NotEmpty(t, forcing)
	assert.Equal(t, forcing, normal[:min(len(forcing), len(normal))])
}

// These mechanisms pay on average, so a figure is summed over several circuits. Each limit
// lies between the sums, over three seeds, with every mechanism and without any one named.
func TestMechanismsPayOverSeveralCircuits(t *testing.T) {
	if testing.Short() {
		t.Skip("routes thousands of nets")
	}
	objective := func(r *router.Result) float64 { return r.Objective }
	vias := func(r *router.Result) float64 { return float64(r.Vias) }
	overflow := func(r *router.Result) float64 { return float64(r.Map.Usage().TotalOverflow) }
	fast, normal := router.EffortFast, router.EffortNormal
	for mechanisms, given := range map[string]struct {
		circuits, nets, layers int
		capacityScale          float64
		effort                 router.Effort
		figure                 func(*router.Result) float64
		limit                  float64
	}{
		"balancing, falling history costs":            {8, 1500, 2, 0.95, normal, objective, 58_800},
		"tidying bends":                               {8, 1500, 2, 0.95, fast, vias, 30_770},
		"short wires first, scarcity, fading history": {4, 1000, 6, 1, fast, objective, 40_380},
		"annealing": {1, 600, 6, 0.95, router.EffortHigh, objective, 5_680},
		"firming":   {4, 1500, 6, 0.92, normal, objective, 61_600},
		"softening after firming, a growing step": {4, 1000, 2, 0.78, fast, overflow, 630},
	} {
		t.Run(mechanisms, func(t *testing.T) {
			o := router.Options{Architecture: circuit.Architecture{CapacityScale: given.capacityScale}, Effort: given.effort}
			sum := 0.0
			for seed := range uint64(given.circuits) {
				c, err := generate.Circuit(t.Context(), generate.Options{Nets: given.nets, Layers: given.layers, Seed: seed})
				require.NoError(t, err)
				sum += given.figure(routeAndCheck(t, c, o))
			}
			assert.LessOrEqual(t, sum, given.limit)
		})
	}
}

func TestANetThatNoPathImprovesStillGetsItsJunctionsMoved(t *testing.T) {
	o := router.Options{Architecture: circuit.Architecture{CapacityScale: 2}, ViaCost: new(1.0)}
	assert.Less(t, routeAndCheck(t, generatedCircuit(t, 2500, 2, 0), o).Objective, 18_657.0, "nets that rest instead end at about 18,680")
}
