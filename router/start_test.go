package router_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

func sameRoutes(a, b *router.Result) (count int) {
	for net, route := range a.Routing.Routes {
		if len(a.Circuit.Nets[net].Pins) > 1 && slices.Equal(route, b.Routing.Routes[net]) {
			count++
		}
	}
	return count
}

func TestRandomRestartsAreLegalAndNeverWorse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := dice{t}
		c := d.circuit()
		o := d.options(c)
		const netsTimesLambda = 30
		c.Nets = c.Nets[:min(len(c.Nets), netsTimesLambda/int(o.Architecture.Lambda))]
		first, err := router.Route(t.Context(), c, o)
		if errors.Is(err, router.ErrTooFewLayers) {
			return
		}
		require.NoError(t, err)
		o.From, o.StopAfter, o.Seed = &first.Routing, router.AllStages, o.Seed+1
		again := routeAndCheck(t, c, o)
		require.LessOrEqual(t, rank(again, first), 0)
		require.LessOrEqual(t, again.KeptNets, again.Nets)

		changed := *c
		if changed.Nets = slices.Clone(c.Nets); len(c.Nets) > 0 {
			changed.Nets[0] = d.net(c, c.Nets[0].Name)
		}
		routeAndCheck(t, &changed, o)
	})
}

func TestASmallChangeMovesFewOtherNets(t *testing.T) {
	for _, layers := range []int{2, 6} {
		c := tight(t, layers)
		first := routeAndCheck(t, c, router.Options{})
		const every = 100
		for i := 0; i < len(c.Nets); i += every {
			c.Nets[i].Pins = c.Nets[(i+every/2)%len(c.Nets)].Pins
		}
		r := routeAndCheck(t, c, router.Options{Effort: router.EffortFast, From: &first.Routing})
		assert.Equal(t, router.Routed, r.Outcome)
		assert.Equal(t, sameRoutes(r, first), r.KeptNets)
		assert.Greater(t, r.KeptNets, r.Nets*92/100, "%d layers", layers)
	}
}

func TestANetMovesOnlyWhereThatPays(t *testing.T) {
	c := planar(6, 6, 1, 1, []int{0, 0, 2, 2}, []int{3, 5, 5, 5})
	path := func(xy ...float64) (route circuit.Route) {
		for i := 2; i < len(xy); i += 2 {
			w := circuit.Wire{From: geometry.Point{X: xy[i-2] + 0.5, Y: xy[i-1] + 0.5}, To: geometry.Point{X: xy[i] + 0.5, Y: xy[i+1] + 0.5}, Layer: 1}
			if w.From.X == w.To.X {
				w.Layer = 2
			}
			route = append(route, w)
		}
		return route
	}
	staircase, detour := path(2, 2, 1, 2, 1, 1, 0, 1, 0, 0), path(3, 5, 3, 4, 5, 4, 5, 5)
	for _, effort := range efforts {
		r := routeAndCheck(t, c, router.Options{Effort: effort, From: &circuit.Routing{Routes: []circuit.Route{staircase, detour}}})
		assert.Equal(t, staircase, r.Routing.Routes[0], "effort %v", effort)
		assert.Equal(t, []float64{1, 4 + 2}, []float64{float64(r.KeptNets), r.Wirelength}, "effort %v", effort)
	}
}

func TestAStoppedRunIsResumed(t *testing.T) {
	for _, layers := range []int{2, 6} {
		c := tight(t, layers)
		stopped := routeAndCheck(t, c, router.Options{StopAfter: router.StagePattern})
		require.Positive(t, stopped.Map.Usage().TotalOverflow)
		resumed := routeAndCheck(t, c, router.Options{From: &stopped.Routing})
		assert.Equal(t, router.Routed, resumed.Outcome)
		assert.Equal(t, stopped.SteinerLength, resumed.SteinerLength)
	}
}

func TestARoutingOfAnotherGridOrArchitectureIsRefused(t *testing.T) {
	c := planar(6, 6, 2, 2, []int{0, 0, 5, 3})
	finer := planar(6, 6, 2, 2)
	finer.Grid.TileWidth, finer.Nets = 1.1, c.Nets
	from := &routeAndCheck(t, c, inLambda(2)).Routing
	for want, run := range map[string]struct {
		*circuit.Circuit
		circuit.Architecture
	}{
		"set lambda to 2":       {c, circuit.Architecture{Lambda: 4}},
		"its layers lie other":  {c, circuit.Architecture{Layers: 4}},
		"is not on this grid":   {planar(4, 4, 2, 2, []int{0, 0, 3, 3}), circuit.Architecture{}},
		"of the same grid":      {finer, circuit.Architecture{}},
		"1 routes for 0 nets: ": {planar(6, 6, 2, 2), circuit.Architecture{}},
	} {
		_, err := router.Route(t.Context(), run.Circuit, router.Options{Architecture: run.Architecture, From: from})
		require.ErrorIs(t, err, router.ErrBadStart, want)
		assert.ErrorContains(t, err, want)
	}
}

func TestANetWhoseLiquidWireComesBackCountsAsKept(t *testing.T) {
	c, o := design([]float64{2.1, 0.5, 2.2, 4.5}, []float64{0.5, 0.5, 0.5, 3.5}), liquid(onExactPins(2))
	first := routeAndCheck(t, c, o)
	require.Positive(t, first.ViasSaved)
	o.From = &first.Routing
	assert.Equal(t, 2, routeAndCheck(t, c, o).KeptNets)
}

func TestNetsThatNegotiationMovedForNothingGoBack(t *testing.T) {
	c := tight(t, 2)
	first := routeAndCheck(t, c, router.Options{})
	c.Nets[0].Pins = c.Nets[9].Pins
	assert.Greater(t, routeAndCheck(t, c, router.Options{From: &first.Routing}).KeptNets, 1191, "about 1,187 never move")
}

// The search would pay vias to leave the reserve, which the objective does not count.
func TestTheGivenRoutingStaysWhereTheSearchEndsWorse(t *testing.T) {
	c := stacked(3, 1, []circuit.Layer{horizontal(2), vertical(2), horizontal(2)}, []int{0, 0, 2, 0}, []int{0, 0, 2, 0})
	first := routeAndCheck(t, c, router.Options{})
	c.Layers[0].Reserve = 0.5
	r := routeAndCheck(t, c, router.Options{From: &first.Routing})
	assert.Equal(t, []int{0, 2}, []int{r.Vias, r.KeptNets})
}
