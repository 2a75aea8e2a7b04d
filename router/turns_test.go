package router_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/router"
)

// sixLayers has one diagonal net, on layers that are horizontal and vertical in turn.
func sixLayers() *circuit.Circuit {
	c := planar(12, 12, 4, 4, []int{0, 0, 11, 11})
	c.Format, c.Layers = circuit.ISPD2008, append(append(c.Layers, c.Layers...), c.Layers...)
	return c
}

func TestAMacroStillBlocksALayerThatIsTurned(t *testing.T) {
	c := sixLayers()
	o := router.Options{Architecture: circuit.Architecture{Lambda: 4, Turns: []circuit.Turn{{Layer: 3, Orientation: 1}, {Layer: 4, Orientation: 3}}}}
	free := routeAndCheck(t, c, o)
	require.InDelta(t, free.SteinerLength, free.Wirelength, 1e-9)

	for x := 3; x < 9; x++ {
		for y := 3; y < 9; y++ {
			c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: circuit.Side{Tile: circuit.Tile{X: x, Y: y}}, Layer: 3})
		}
	}
	blocked := routeAndCheck(t, c, o)
	assert.Equal(t, router.Routed, blocked.Outcome)
	assert.Greater(t, blocked.Wirelength, free.Wirelength+1)
	for _, facing := range []circuit.Facing{circuit.East, circuit.North} {
		side := circuit.Side{Tile: circuit.Tile{X: 5, Y: 5}, Facing: facing}
		assert.Zero(t, blocked.Map.Tracks(blocked.Map.Slot(blocked.Map.SideIndex(side), 3)))
	}
}

func TestTheSameStackKeepsItsLowestLayersAndCanBeGivenBack(t *testing.T) {
	c := sixLayers()
	chosen := routeAndCheck(t, c, router.Options{Architecture: circuit.Architecture{Lambda: 4}, SameStack: true})
	require.Len(t, chosen.Map.Layers, 6)
	require.NotEmpty(t, chosen.Routing.Architecture.Turns)
	for _, turn := range chosen.Routing.Architecture.Turns {
		assert.Greater(t, turn.Layer, 2)
	}
	assert.InDelta(t, chosen.SteinerLength, chosen.Wirelength, 1e-9)
	assert.Equal(t, chosen.Routing, routeAndCheck(t, c, router.Options{Architecture: chosen.Routing.Architecture}).Routing)

	_, err := router.Route(t.Context(), c, router.Options{Architecture: circuit.Architecture{Lambda: 8}, SameStack: true})
	assert.ErrorIs(t, err, router.ErrTooFewLayers)
}

func TestALayerWithTracksBothWaysRulesOutAnOddLambda(t *testing.T) {
	c := sixLayers()
	c.Layers[4].Direction, c.Layers[4].Vertical = circuit.Horizontal|circuit.Vertical, 4
	o := router.Options{Architecture: circuit.Architecture{Lambda: 3}, SameStack: true}
	_, err := router.Route(t.Context(), c, o)
	require.ErrorIs(t, err, router.ErrTooFewLayers)

	o.Architecture.Turns = []circuit.Turn{{Layer: 2, Orientation: 1}, {Layer: 4, Orientation: 2}, {Layer: 6, Orientation: 1}}
	_, err = router.Route(t.Context(), c, o)
	assert.ErrorContains(t, err, "use an even lambda")
}

func TestTheTrialsOfTheSameStackAreAStageWithProgress(t *testing.T) {
	var steps []int
	o := router.Options{Architecture: circuit.Architecture{Lambda: 4}, SameStack: true}
	o.Progress = func(e router.Event) {
		if e.Stage == router.StageStack && e.Finished == nil && e.Total > 1 {
			steps = append(steps, e.Done)
		}
	}
	stage := routeAndCheck(t, sixLayers(), o).Stages[3]
	assert.Equal(t, router.StageStack, stage.Stage)
	assert.False(t, stage.Routed)
	assert.Subset(t, steps, []int{0, 1})
}

func TestTheSameStackTurnsOnlyIdleLayersWhereWiresKeepToTheAxes(t *testing.T) {
	var nets [][]int
	for i := range 6 {
		nets = append(nets, slices.Repeat([][]int{{0, i, 5, i}, {i, 0, i, 5}}, 3)...)
	}
	c := stacked(6, 6, slices.Repeat([]circuit.Layer{horizontal(1), vertical(1)}, 4), nets...)
	r := routeAndCheck(t, c, router.Options{Architecture: circuit.Architecture{Lambda: 4}, SameStack: true})
	assert.Equal(t, []circuit.Turn{{Layer: 7, Orientation: 1}, {Layer: 8, Orientation: 3}}, r.Routing.Architecture.Turns)
	assert.Equal(t, routeAndCheck(t, c, router.Options{}).Objective, r.Objective)
}

func TestASmallCircuitGetsTheStackThatRoutesItBest(t *testing.T) {
	c := generatedCircuit(t, 300, 6, 0)
	o := router.Options{Architecture: circuit.Architecture{Lambda: 4}, Effort: router.EffortFast, SameStack: true}
	chosen := routeAndCheck(t, c, o)
	o.SameStack = false
	for _, first := range []int{3, 5} {
		o.Architecture.Turns = []circuit.Turn{{Layer: first, Orientation: 1}, {Layer: first + 1, Orientation: 3}}
		assert.LessOrEqual(t, chosen.Objective, routeAndCheck(t, c, o).Objective)
	}
}

// A trial only lays patterns, which overflow the low layers more than negotiated routes will.
func TestATrialOnASampleDoesNotShunTheLowLayers(t *testing.T) {
	o := router.Options{Architecture: circuit.Architecture{Lambda: 4, CapacityScale: 2.6}, Effort: router.EffortFast, SameStack: true}
	o.StopAfter = router.StagePattern
	r := routeAndCheck(t, generatedCircuit(t, 3200, 8, 0), o)
	assert.Equal(t, []circuit.Turn{{Layer: 5, Orientation: 1}, {Layer: 6, Orientation: 3}}, r.Routing.Architecture.Turns)
}
