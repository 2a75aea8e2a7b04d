package router_test

import (
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/generate"
	"lambdaroute/circuit"
	"lambdaroute/router"
)

func generated(t *testing.T, layers int) *circuit.Circuit {
	if testing.Short() {
		t.Skip("routes thousands of nets")
	}
	c, err := generate.Circuit(t.Context(), generate.Options{Nets: 4000, Layers: layers, Seed: 2})
	require.NoError(t, err)
	return c
}

func TestTheEstimateAndTheOrderEachCutPatternOverflow(t *testing.T) {
	c := generated(t, 2)
	overflow := func(o router.Options) float64 {
		o.StopAfter = router.StagePattern
		return float64(routeAndCheck(t, c, o).Map.Usage().TotalOverflow)
	}
	assert.Less(t, overflow(router.Options{}), 0.9*overflow(router.Options{Estimator: router.EstimateNone}))
	assert.Less(t, overflow(router.Options{Estimator: router.EstimateNone}),
		0.8*overflow(router.Options{Estimator: router.EstimateNone, Order: router.OrderMostFlexible}))
}

// Each limit lies between today's figure and that without the mechanism named.
func TestMechanismsEarnTheirPlace(t *testing.T) {
	objective := func(r *router.Result) float64 { return r.Objective }
	overflow := func(r *router.Result) float64 { return float64(r.Map.Usage().TotalOverflow) }
	for name, test := range map[string]struct {
		layers  int
		options router.Options
		figure  func(*router.Result) float64
		limit   float64
	}{
		"balancing":           {2, router.Options{}, objective, 22_500},
		"lambda 3":            {2, router.Options{Architecture: circuit.Architecture{Lambda: 3, CapacityScale: 0.9}}, objective, 21_970},
		"seeding the history": {6, router.Options{Effort: router.EffortFast}, objective, 43_570},
		"hardening":           {2, router.Options{Architecture: circuit.Architecture{CapacityScale: 0.8}, Effort: router.EffortFast}, overflow, 215},
	} {
		t.Run(name, func(t *testing.T) {
			assert.LessOrEqual(t, test.figure(routeAndCheck(t, generated(t, test.layers), test.options)), test.limit)
		})
	}
}

func TestOverflowIsProvedByRegion(t *testing.T) {
	const nets, tracks = 11, 8
	var ends [][]int
	for i := range nets {
		ends = append(ends, []int{9, 9, 2 + i, 16})
	}
	r := routeAndCheck(t, planar(20, 20, tracks/4, tracks/4, ends...), router.Options{})
	assert.Equal(t, []int{nets - tracks, nets - tracks}, []int{r.Map.Usage().TotalOverflow, r.LeastOverflow})
	require.NotEmpty(t, r.Regions)
	region, tile := r.Regions[0], circuit.Tile{X: 9, Y: 9}
	assert.Equal(t, []circuit.Tile{tile, tile}, []circuit.Tile{region.Low, region.High})
	assert.Equal(t, []int{nets, tracks}, []int{len(region.Nets), int(region.Tracks)})
}

func TestOneStuckNetLeavesTheOthersAsShort(t *testing.T) {
	c := generated(t, 2)
	c.Grid.Columns += 2
	before := routeAndCheck(t, c, router.Options{})
	corner := circuit.Tile{X: c.Grid.Columns - 1}
	left := circuit.Tile{X: corner.X - 1}
	c.Adjustments = append(c.Adjustments,
		circuit.Adjustment{Side: circuit.Side{Tile: left}, Layer: 1, Capacity: 1},
		circuit.Adjustment{Side: circuit.Side{Tile: corner, Facing: circuit.North}, Layer: 2})
	stuck := circuit.Net{Pins: []circuit.Pin{{At: c.Grid.Centre(corner), Layer: 1}, {At: c.Grid.Centre(left), Layer: 1}}}
	c.Nets = append(c.Nets, stuck, stuck)
	after := routeAndCheck(t, c, router.Options{})
	assert.Equal(t, 1, after.Map.Usage().TotalOverflow)
	assert.InEpsilon(t, before.Wirelength, after.Wirelength, 0.002)
}

func TestCountingCrossingsWarnsOfOverfullMetal(t *testing.T) {
	var warnings []string
	o := inLambda(4)
	o.Architecture.Model = circuit.Crossings
	o.Progress = func(e router.Event) {
		if e.Warning != "" {
			warnings = append(warnings, e.Warning)
		}
	}
	r := routeAndCheck(t, tight(t, 2), o)
	assert.Greater(t, r.MetalOverflow, r.Map.Usage().TotalOverflow)
	require.NotEmpty(t, warnings)
	assert.Contains(t, warnings[len(warnings)-1], "cannot be built")
}

func TestAGridTooLargeForMemoryIsRefusedBeforeItIsMade(t *testing.T) {
	c := planar(4200, 5600, 4, 4, []int{0, 0, 1, 1})
	c.Layers = slices.Repeat(c.Layers, 5)
	_, err := router.Route(t.Context(), c, router.Options{Compact: true, MemoryLimit: 1e9, Threads: 1})
	assert.ErrorContains(t, err, "routing 4200 × 5600 tiles on 10 layers needs 5646 MB of memory, and 1000 MB can be had")
}

func TestAReservedTrackIsLeftForAHigherLayerButIsNoOverflow(t *testing.T) {
	for nets, used := range map[int]int{2: 0, 10: 0, 12: 2 * 5} {
		c := sixLayers()
		c.Grid.Rows, c.Layers[0].Reserve = 1, 0.5
		c.Nets = slices.Repeat(planar(12, 1, 4, 4, []int{0, 0, 5, 0}).Nets, nets)
		usage := routeAndCheck(t, c, router.Options{}).Map.Usage()
		assert.Equal(t, []int{0, used}, []int{usage.TotalOverflow, usage.ReserveUsed}, "%d nets", nets)
	}
}

func TestTheMemoryRefusalCountsEachThreadsSearches(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(8))
	c := planar(300, 300, 4, 4, []int{0, 0, 299, 299})
	o := router.Options{Architecture: circuit.Architecture{Lambda: 4}, MemoryLimit: 200e6, StopAfter: router.StageSteiner, Threads: 1}
	_, err := router.Route(t.Context(), c, o)
	require.NoError(t, err)
	o.Threads = 8
	_, err = router.Route(t.Context(), c, o)
	assert.ErrorContains(t, err, "fewer threads")
}
