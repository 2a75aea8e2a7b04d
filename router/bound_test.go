package router_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

// tinyCrowdedCircuit is small enough to try every routing: 3 × 3 tiles on two open
// layers, or 3 × 2 on three. It may have a closed layer below them.
func tinyCrowdedCircuit(r *rand.Rand) *circuit.Circuit {
	c := &circuit.Circuit{Grid: circuit.Grid{Columns: 3, Rows: 2 + r.IntN(2), TileWidth: 10, TileHeight: float64(10 + 3*r.IntN(3))}}
	if r.IntN(3) == 0 {
		c.Layers = append(c.Layers, circuit.Layer{Width: 1})
	}
	for i := range 5 - c.Grid.Rows {
		l := circuit.Layer{Direction: circuit.Horizontal, Horizontal: 3 + r.IntN(4), Width: 1 + r.IntN(2), Spacing: 1}
		if i == 1 {
			l.Direction, l.Horizontal, l.Vertical = circuit.Vertical, 0, l.Horizontal+2
		}
		c.Layers = append(c.Layers, l)
	}
	c.Adjustments = []circuit.Adjustment{{Side: circuit.Side{Tile: circuit.Tile{X: r.IntN(2), Y: r.IntN(2)}}, Layer: len(c.Layers) + c.Grid.Rows - 4, Capacity: r.IntN(4)}}
	pin := func() circuit.Pin {
		return circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: r.IntN(3), Y: r.IntN(c.Grid.Rows)}), Layer: 1 + r.IntN(2)}
	}
	for range 3 + r.IntN(3) {
		n := circuit.Net{Width: []int{0, 0, 0, 0, 2, 3, 5}[r.IntN(7)]}
		for range 2 + r.IntN(3) {
			n.Pins = append(n.Pins, pin())
		}
		if r.IntN(4) == 0 {
			n.Alternatives = []circuit.Alternative{{Of: 1, Place: pin()}}
		}
		c.Nets = append(c.Nets, n)
	}
	return c
}

// exhaustiveRouter knows the circuit and docs/model.md, and nothing of the router.
type exhaustiveRouter struct {
	*circuit.Circuit
	viaCost float64
	slots   []circuit.Adjustment // with the capacity that is left
}

type exhaustiveRoute struct {
	slots int
	cost  float64
}

func leastObjective(c *circuit.Circuit, viaCost float64) float64 {
	x := exhaustiveRouter{Circuit: c, viaCost: viaCost * (c.Grid.TileWidth + c.Grid.TileHeight) / 2}
	for i, l := range c.Layers {
		for tile := range c.Grid.Columns * c.Grid.Rows {
			for facing, capacity := range []int{l.Horizontal, l.Vertical} {
				side := circuit.Side{Tile: circuit.Tile{X: tile % c.Grid.Columns, Y: tile / c.Grid.Columns}, Facing: circuit.Facing(facing)}
				if capacity == 0 || !c.Grid.HasSide(side) {
					continue
				}
				if a := c.Adjustments[0]; a.Side == side && a.Layer == i+1 {
					capacity = a.Capacity
				}
				x.slots = append(x.slots, circuit.Adjustment{Side: side, Layer: i + 1, Capacity: capacity})
			}
		}
	}
	routes := make([][]exhaustiveRoute, len(c.Nets))
	for i := range routes {
		routes[i] = x.routesOf(&c.Nets[i])
	}
	return x.cheapest(routes, math.Inf(1))
}

// routesOf lists the sets of slots that connect a net, but for those that hold a cheaper one.
func (x *exhaustiveRouter) routesOf(n *circuit.Net) (routes []exhaustiveRoute) {
	other := slices.Clone(n.Pins)
	for _, a := range n.Alternatives {
		other[a.Of] = a.Place
	}
	for set := range 1 << len(x.slots) {
		cost := min(x.costOf(set, n.Pins), x.costOf(set, other))
		if !math.IsInf(cost, 1) && !slices.ContainsFunc(routes, func(r exhaustiveRoute) bool { return r.slots&^set == 0 && r.cost <= cost }) {
			routes = append(routes, exhaustiveRoute{set, cost})
		}
	}
	return routes
}

func (x *exhaustiveRouter) costOf(set int, pins []circuit.Pin) (cost float64) {
	var low, high [9]int
	part := [9]int{0, 1, 2, 3, 4, 5, 6, 7, 8}
	touch := func(t circuit.Tile, layer int) int {
		i := t.Y*3 + t.X
		if high[i] == 0 || layer < low[i] {
			low[i] = layer
		}
		high[i] = max(high[i], layer)
		return part[i]
	}
	for i, s := range x.slots {
		if set>>i&1 == 0 {
			continue
		}
		cost += [2]float64{x.Grid.TileWidth, x.Grid.TileHeight}[s.Side.Facing]
		from, to := touch(s.Side.Tile, s.Layer), touch(s.Side.Beyond(), s.Layer)
		for k := range part {
			if part[k] == from {
				part[k] = to
			}
		}
	}
	for _, pin := range pins {
		if touch(x.Grid.TileAt(pin.At), pin.Layer) != touch(x.Grid.TileAt(pins[0].At), pins[0].Layer) {
			return math.Inf(1)
		}
	}
	for i := range high {
		if set != 0 {
			cost += x.viaCost * float64(high[i]-low[i])
		}
	}
	return cost
}

// cheapest routes the last nets, for which routes has the choices, for less than limit.
func (x *exhaustiveRouter) cheapest(routes [][]exhaustiveRoute, limit float64) float64 {
	if len(routes) == 0 {
		return 0
	}
	take := func(set, times int) (fits bool) {
		fits = true
		for i := range x.slots {
			s, l := &x.slots[i], x.Layers[x.slots[i].Layer-1]
			s.Capacity -= set >> i & 1 * times * (max(l.Width, x.Nets[len(x.Nets)-len(routes)].Width) + l.Spacing)
			fits = fits && s.Capacity >= 0
		}
		return fits
	}
	for _, r := range routes[0] {
		fits := take(r.slots, 1)
		if fits && r.cost < limit {
			limit = min(limit, r.cost+x.cheapest(routes[1:], limit-r.cost))
		}
		take(r.slots, -1)
	}
	return limit
}

func TestTheBoundNeverExceedsTheBestRouting(t *testing.T) {
	r, trials := rand.New(rand.NewPCG(1, 9)), 400
	if testing.Short() {
		trials = 120
	}
	var proved, aboveSteiner, tight int
	for trial := range trials {
		c, viaCost := tinyCrowdedCircuit(r), []float64{0, 0, 1, 0.3}[trial%4]
		o := router.Options{ViaCost: &viaCost, Effort: router.EffortFast, Threads: 1}
		result, err := router.Route(t.Context(), c, o)
		require.NoError(t, err)
		bound, err := router.ProveBound(t.Context(), result, o)
		require.NoError(t, err)
		require.Equal(t, result.Outcome == router.Routed, bound.Applies)
		if !bound.Applies {
			continue
		}
		least := leastObjective(c, viaCost)
		require.LessOrEqual(t, bound.Value, least+1e-9, "trial %d", trial)
		require.GreaterOrEqual(t, bound.GapPercent, 0.0)
		proved++
		if viaCost == 0 && bound.Value > result.SteinerLength+1 {
			aboveSteiner++
		}
		if bound.Value > least-0.01 {
			tight++
		}
	}
	t.Logf("of %d bounds, %d are the optimum, and %d with free vias are above the Steiner total", proved, tight, aboveSteiner)
	assert.Positive(t, aboveSteiner)
	assert.Greater(t, tight, proved*2/3)
}

// netsInOneRow has one horizontal track in each of three rows.
func netsInOneRow(nets int) *circuit.Circuit {
	c := &circuit.Circuit{
		Format: circuit.DEF, CoordinatesPerMicron: 100, Layers: circuit.TwoLayers(1, 4),
		Grid: circuit.Grid{Columns: 5, Rows: 3, TileWidth: 200, TileHeight: 200},
	}
	for range nets {
		c.Nets = append(c.Nets, circuit.Net{Pins: []circuit.Pin{{At: geometry.Point{X: 100, Y: 300}, Layer: 1}, {At: geometry.Point{X: 900, Y: 300}, Layer: 1}}})
	}
	return c
}

func TestTheBoundIsStatedInTheCircuitsUnit(t *testing.T) {
	result, err := router.Route(t.Context(), netsInOneRow(2), router.Options{})
	require.NoError(t, err)
	bound, err := router.ProveBound(t.Context(), result, router.Options{})
	require.NoError(t, err)
	const tiles, vias, micronsPerTile = 4 + 6, 4, 2
	assert.Equal(t, router.Bound{
		Applies: true, Value: (tiles + vias) * micronsPerTile,
		Statement: "proved: every routing without overflow has a wirelength plus via cost of at least 28 " + circuit.Microns.String() + "; this one is 0.000% above that",
	}, bound)

	result.Objective += 7
	bound, err = router.ProveBound(t.Context(), result, router.Options{})
	require.NoError(t, err)
	assert.Equal(t, 25.0, bound.GapPercent)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = router.ProveBound(ctx, result, router.Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestABoundThatDoesNotApplySaysWhy(t *testing.T) {
	for reason, c := range map[string]struct {
		nets    int
		options router.Options
		scoring *circuit.Scoring
	}{
		"λ is 4":           {nets: 1, options: router.Options{Architecture: circuit.Architecture{Lambda: 4}}},
		"liquid":           {nets: 1, options: router.Options{Architecture: circuit.Architecture{Liquid: true}}},
		"stopped":          {nets: 1, options: router.Options{StopAfter: router.StageSteiner}},
		"ISPD 2024":        {nets: 1, scoring: &circuit.Scoring{}},
		"overflow remains": {nets: 4},
	} {
		result, err := router.Route(t.Context(), netsInOneRow(c.nets), c.options)
		require.NoError(t, err)
		result.Circuit.Scoring = c.scoring
		bound, err := router.ProveBound(t.Context(), result, c.options)
		require.NoError(t, err)
		assert.Contains(t, bound.Statement, reason)
		assert.Equal(t, router.Bound{Statement: bound.Statement}, bound)
	}
}
