package router_test

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/benchmarks/ispd"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/pattern"
	"lambdaroute/internal/resource"
	"lambdaroute/router"
	"lambdaroute/router/check"
)

func TestRandomCircuitsRouteLegallyAndAreCountedRight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := dice{t}.circuit()
		o := dice{t}.options(c)
		// Overflow that cannot be cleared takes most of the time, and more at a high λ.
		const netsTimesLambda = 60
		c.Nets = c.Nets[:min(len(c.Nets), netsTimesLambda/int(o.Architecture.Lambda))]
		result, err := router.Route(t.Context(), c, o)
		if errors.Is(err, router.ErrTooFewLayers) {
			o.SameStack = false
			result, err = router.Route(t.Context(), c, o)
		}
		require.NoError(t, err)
		confirm(t, result)
		if c.Scoring != nil && o.Architecture.Lambda == 2 {
			return // Its steps are uneven, so a tree that is shortest in tiles need not be in length.
		}
		if o.StopAfter == router.StagePattern {
			require.LessOrEqual(t, result.Wirelength, result.SteinerLength*(1+1e-11))
		}
		// A pin that has several places may move to a nearer one than its tree was built on.
		if !slices.ContainsFunc(c.Nets, func(n circuit.Net) bool { return len(n.Alternatives) > 0 }) {
			require.GreaterOrEqual(t, result.Wirelength, result.ProvedLength*(1-1e-9))
		}
		if o.Estimator != router.EstimateNone {
			require.InDelta(t, result.SteinerLength, result.EstimatedLength, 1e-6*(1+result.SteinerLength))
		}
	})
}

func TestRandomScoresAreThoseOfTheWrittenSolution(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := dice{t}.circuitOf(circuit.ISPD2024)
		o := dice{t}.options(c)
		o.Architecture = circuit.Architecture{Lambda: 2}
		result := routeAndCheck(t, c, o)
		var text bytes.Buffer
		require.NoError(t, ispd.WriteSolution(&text, c, &result.Routing))
		solution, err := ispd.ReadSolution2024(t.Context(), "solution", &text)
		require.NoError(t, err)
		report, err := check.ISPD2024(t.Context(), c, solution)
		require.NoError(t, err)
		require.Empty(t, report.Faults)
		require.Equal(t, report.Vias, result.Vias)
		require.InDelta(t, report.Score.Total(), result.Score.Total(), 1e-9*report.Score.Total())
	})
}

// The search may end a wire anywhere, so the two counts must agree on wires that no search has made.
func TestRandomWiresOffTheGridAreCountedRight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := dice{t}
		c := d.circuit()
		routing := &circuit.Routing{Architecture: d.architecture(c)}
		if a := routing.Architecture; a.Lambda == 2 && a.Pins == circuit.Centres {
			routing.Architecture = circuit.Architecture{Lambda: 4}
		}
		const mostNets = 6 // Each has many wires.
		c.Nets = c.Nets[:min(len(c.Nets), mostNets)]
		store, err := resource.New(c, routing.Architecture)
		require.NoError(t, err)
		for i := range c.Nets {
			routing.Routes = append(routing.Routes, d.wanderingRoute(c, &c.Nets[i], store, routing.Architecture.Liquid))
		}
		result, err := router.Assess(t.Context(), c, routing, router.Options{})
		require.NoError(t, err)
		result.Routing = *routing // The checker is to see the wires as they were given.
		confirm(t, result)
	})
}

// coordinate draws one in tiles: anywhere, or on or next to a border or centre line.
func (d dice) coordinate(tiles int) float64 {
	const margin = 1e-4 // keeps it inside the die
	x := float64(d.number("half tiles", 0, 2*tiles)) / 2
	if d.oneIn(2, "anywhere") {
		// An irrational stride spreads small draws over the tile too.
		x -= math.Mod(float64(d.number("offset", 1, 1<<20))*math.Phi, 1)
	} else {
		x += oneOf(d, "miss", 0, 0, 1e-13, -1e-13, 3.1e-7, -3.1e-7, 4.3e-6, -4.3e-6, 1.7e-5, -1.7e-5, 0.01, -0.01)
	}
	return min(max(x, margin), float64(tiles)-margin)
}

// wanderingRoute leads from pin to pin by way of random points, on random layers.
func (d dice) wanderingRoute(c *circuit.Circuit, n *circuit.Net, store *resource.Store, liquid bool) circuit.Route {
	var stops []geometry.Point
	for _, pin := range n.Pins {
		tile := c.Grid.TileAt(pin.At)
		stops = append(stops, resource.Centre(tile.X, tile.Y))
		if at := pin.At.Sub(c.Grid.Origin); store.Exact {
			const inset = 1e-4
			stops[len(stops)-1] = geometry.Point{X: max(at.X/c.Grid.TileWidth, inset), Y: max(at.Y/c.Grid.TileHeight, inset)}
		}
		for range d.number("stops", 0, 2) {
			stops = append(stops, geometry.Point{X: d.coordinate(store.Columns), Y: d.coordinate(store.Rows)})
		}
	}
	var route circuit.Route
	for i := 1; i < len(stops); i++ {
		route = pattern.AppendShortest(route, &store.Lattice, stops[i-1], stops[i])
	}
	meter, g := resource.NewMeter(store), &c.Grid
	toInput := func(p geometry.Point) geometry.Point {
		return g.Origin.Add(geometry.Point{X: p.X * g.TileWidth, Y: p.Y * g.TileHeight})
	}
	// A staircase on thin tiles has many wires, too many to draw a layer for each.
	pick := d.number("layers", 0, 1<<10)
	for i, w := range route {
		layers := store.LayersOf(w.Layer - 1)
		w.Layer = layers[(pick+i/2)%len(layers)]
		against := circuit.Wire{From: w.From, To: w.To, Layer: (pick+i)%len(store.Layers) + 1}
		if _, legal := meter.AppendAny(nil, against, 0); liquid && legal {
			w = against
		}
		route[i] = circuit.Wire{From: toInput(w.From), To: toInput(w.To), Layer: w.Layer}
	}
	return route
}
