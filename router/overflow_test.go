package router_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/router"
)

// rank orders two routings of one circuit by the objective; the better is less.
func rank(a, b *router.Result) int {
	if a.Score != nil {
		return cmp.Compare(a.Score.Total(), b.Score.Total())
	}
	u, v := a.Map.Usage(), b.Map.Usage()
	return cmp.Or(
		cmp.Compare(a.BlockedCrossings, b.BlockedCrossings), cmp.Compare(u.TotalOverflow, v.TotalOverflow),
		cmp.Compare(u.MaxOverflow, v.MaxOverflow), cmp.Compare(a.Objective, b.Objective))
}

func TestMoreEffortNeverLosesWhatLessFinds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := dice{t}.circuitOf(oneOf(dice{t}, "format", circuit.ISPD2008, circuit.Labyrinth))
		// The search ranks the overflow on blocked sides by their crossings alone.
		c.Adjustments = slices.DeleteFunc(c.Adjustments, func(a circuit.Adjustment) bool { return a.Capacity < 8 })
		c.Nets = c.Nets[:min(len(c.Nets), 14)] // Overflow that cannot be cleared takes most of the time.
		var lesser *router.Result
		for _, effort := range efforts {
			r := routeAndCheck(t, c, router.Options{Effort: effort})
			if lesser != nil && r.BlockedCrossings == 0 {
				require.LessOrEqual(t, rank(r, lesser), 0, "effort %v", effort)
			}
			lesser = r
		}
	})
}

func TestOverflowThatMustStayIsSpreadEvenly(t *testing.T) {
	const rows, nets = 5, 25
	c := planar(2, rows, 1, nets, slices.Repeat([][]int{{0, 0, 1, 0}}, nets)...)
	for _, effort := range efforts {
		usage := routeAndCheck(t, c, router.Options{Effort: effort}).Map.Usage()
		assert.Equal(t, []int{nets - rows, nets/rows - 1}, []int{usage.TotalOverflow, usage.MaxOverflow}, "effort %v", effort)
	}
}

func TestLevellingTakesNoDetourThatLeavesThePeakAsItIs(t *testing.T) {
	// The wall at the bottom holds the peak at 7. The nets at the top could spread, to no end.
	nets := append(slices.Repeat([][]int{{0, 0, 1, 0}}, 8), slices.Repeat([][]int{{0, 1, 1, 1}}, 8)...)
	c := planar(2, 3, 1, 20, nets...)
	block(c, 0, 0, circuit.North)
	block(c, 1, 0, circuit.North)
	r := routeAndCheck(t, c, router.Options{})
	assert.Equal(t, 7, r.Map.Usage().MaxOverflow)
	assert.InDelta(t, 8+7+3, r.Wirelength, 0)
}

func TestOverflowGoesToTheLayerWhereItTakesTheFewestUnits(t *testing.T) {
	coarse := circuit.Layer{Direction: circuit.Horizontal, Horizontal: 3, Width: 2, Spacing: 1}
	c := stacked(2, 1, []circuit.Layer{coarse, vertical(1), horizontal(1)}, slices.Repeat([][]int{{0, 0, 1, 0}}, 3)...)
	for _, effort := range efforts {
		assert.Equal(t, 1, routeAndCheck(t, c, router.Options{Effort: effort}).Map.Usage().TotalOverflow, "effort %v", effort)
	}
}

func TestOverflowStaysOffTheLayerThatIsLeastAbleToHoldIt(t *testing.T) {
	const nets = 20
	c := stacked(8, 1, []circuit.Layer{horizontal(12), vertical(4), horizontal(1)}, slices.Repeat([][]int{{0, 0, 7, 0}}, nets)...)
	c.Layers[0].Reserve = 0.25
	r := routeAndCheck(t, c, router.Options{})
	assert.Equal(t, []int{7 * (nets - 13), 0, 4}, []int{r.Map.Usage().TotalOverflow, r.Map.LayerUsage(3).TotalOverflow, r.Vias})
}

func TestTwoWiresLeaveABlockedViaTogetherAtLambda2Too(t *testing.T) {
	// The net's shortest tree branches in the middle, where no via has room.
	c := stacked(5, 5, []circuit.Layer{horizontal(4), vertical(4)}, []int{0, 2, 4, 2, 2, 0, 2, 4})
	c.ViaBlockages = []circuit.ViaBlockage{{Tile: circuit.Tile{X: 2, Y: 2}, Layer: 1}}
	for _, effort := range efforts {
		assert.Zero(t, routeAndCheck(t, c, router.Options{Effort: effort}).BlockedCrossings, "effort %v", effort)
	}
}

func TestAWireLeavesAWalledPinOnTheLayerThatItsViasWouldPass(t *testing.T) {
	const size = 4
	c := stacked(size, size, []circuit.Layer{{Width: 1}, vertical(9), horizontal(9)}, []int{0, 0, 3, 3})
	upright, level := slices.Repeat([]float64{9}, size*size), slices.Repeat([]float64{9}, size*size)
	for i := range size {
		upright[i*size], level[i] = 0, 0
	}
	steps := slices.Repeat([]int{1}, size-1)
	c.Format, c.ViaRule = circuit.ISPD2024, circuit.ViasAsISPD2024
	c.Scoring = &circuit.Scoring{
		WireCost: 1, ViaCost: 4, Steps: [2][]int{steps, steps},
		Layers: []circuit.ScoredLayer{{}, {Weight: 5, Tracks: upright}, {Weight: 5, Tracks: level}},
	}
	r := routeAndCheck(t, c, router.Options{})
	assert.Equal(t, []int{4, 1}, []int{r.Vias, r.Map.Usage().TotalOverflow})
}

func TestOverflowOnLayersOfUnequalPitchIsCountedInTheFilesUnits(t *testing.T) {
	overflow := 0
	for seed := range uint64(3) {
		c := generatedCircuit(t, 100, 4, seed)
		c.Layers[2].Width *= 3
		c.Layers[3].Width *= 3
		overflow += routeAndCheck(t, c, router.Options{Effort: router.EffortFast}).Map.Usage().TotalOverflow
	}
	assert.Less(t, overflow, 188, "a search that counts wires leaves about 197")
}

func TestDetoursThatLevellingNoLongerNeedsAreTakenBack(t *testing.T) {
	objective := 0.0
	for seed := range uint64(3) {
		objective += routeAndCheck(t, generatedCircuit(t, 200, 4, seed), router.Options{Architecture: circuit.Architecture{CapacityScale: 0.5}}).Objective
	}
	assert.Less(t, objective, 4420.0, "with the detours it is about 4,490")
}
