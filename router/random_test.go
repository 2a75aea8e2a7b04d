package router_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

// randomCircuit draws a small circuit with every feature of the model.
func randomCircuit(t *rapid.T) *circuit.Circuit {
	number := func(name string, low, high int) int { return rapid.IntRange(low, high).Draw(t, name) }
	c := &circuit.Circuit{
		Format: rapid.SampledFrom([]circuit.Format{circuit.Labyrinth, circuit.ISPD2008, circuit.Bookshelf}).Draw(t, "format"),
		Grid:   circuit.Grid{Columns: number("columns", 1, 14), Rows: number("rows", 1, 14), TileWidth: 1, TileHeight: 1},
		Layers: circuit.TwoLayers(number("horizontal", 0, 8), number("vertical", 0, 8)),
	}
	if c.Format != circuit.Labyrinth {
		c.Grid.Origin = geometry.Point{X: float64(number("left", -50, 50)), Y: float64(number("bottom", -50, 50))}
		c.Grid.TileWidth, c.Grid.TileHeight = float64(number("tile width", 1, 12)), float64(number("tile height", 1, 12))
		for range number("more layers", 0, 4) {
			l := circuit.Layer{Direction: circuit.Direction(number("direction", 0, 3)), Width: number("width", 1, 2), Spacing: number("spacing", 0, 1)}
			l.Horizontal, l.Vertical = int(l.Direction&1)*number("capacity", 0, 9), int(l.Direction>>1)*number("capacity", 0, 9)
			c.Layers = append(c.Layers, l)
		}
	}
	tile := func() circuit.Tile {
		return circuit.Tile{X: number("x", 0, c.Grid.Columns-1), Y: number("y", 0, c.Grid.Rows-1)}
	}
	pin := func() circuit.Pin {
		if c.Format == circuit.Labyrinth {
			return circuit.Pin{At: c.Grid.Centre(tile()), Layer: 1}
		}
		return circuit.Pin{At: c.Grid.Centre(tile()), Layer: number("layer", 1, len(c.Layers))}
	}
	for i := range number("nets", 0, 30) {
		n := circuit.Net{Name: fmt.Sprint("n", i), Width: number("net width", 0, 3)}
		for k := range number("pins", 1, 9) {
			n.Pins = append(n.Pins, pin())
			if c.Format == circuit.Bookshelf && number("alternative", 0, 5) == 5 {
				n.Alternatives = append(n.Alternatives, circuit.Alternative{Of: k, Place: pin()})
			}
		}
		c.Nets = append(c.Nets, n)
	}
	for range number("adjustments", 0, 20) {
		a := circuit.Adjustment{Side: circuit.Side{Tile: tile(), Facing: circuit.Facing(number("facing", 0, 1))}, Layer: number("layer", 1, len(c.Layers)), Capacity: number("capacity", 0, 4)}
		if c.Grid.HasSide(a.Side) && c.Layers[a.Layer-1].Direction&(1<<a.Side.Facing) != 0 {
			c.Adjustments = append(c.Adjustments, a)
		}
	}
	if c.Format == circuit.Bookshelf {
		c.ViaRule = circuit.ViaRule(number("via rule", 0, int(circuit.ViasTakePassedLayers)))
		for i := range c.Layers {
			c.Layers[i].Reserve = float64(number("reserve", 0, 2)) * 0.3
		}
		for range number("via blockages", 0, 3) {
			c.ViaBlockages = append(c.ViaBlockages, circuit.ViaBlockage{Tile: tile(), Layer: number("layer", 1, len(c.Layers)-1)})
		}
	}
	return c
}

func randomOptions(t *rapid.T) router.Options {
	lambda := rapid.SampledFrom([]int{2, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 9, 10, 11, 12}).Draw(t, "lambda")
	o := router.Options{
		Architecture: circuit.Architecture{
			Lambda:        geometry.Lambda(lambda),
			Layers:        rapid.SampledFrom([]int{0, 0, 0, lambda, lambda + 1, 2*lambda + 1}).Draw(t, "layers"),
			CapacityScale: rapid.SampledFrom([]float64{0, 0, 0.7, 2.5}).Draw(t, "scale"),
			Model:         rapid.SampledFrom([]circuit.Model{circuit.Metal, circuit.Metal, circuit.Crossings}).Draw(t, "model"),
			Liquid:        rapid.Bool().Draw(t, "liquid"),
		},
		Effort:    rapid.SampledFrom([]router.Effort{router.EffortFast, router.EffortFast, router.EffortFast, router.EffortNormal, router.EffortNormal, router.EffortHigh}).Draw(t, "effort"),
		StopAfter: rapid.SampledFrom([]router.Stage{router.AllStages, router.AllStages, router.StagePattern, router.StageNegotiation}).Draw(t, "stop"),
		Order:     router.Order(rapid.IntRange(0, int(router.OrderRandom)).Draw(t, "order")),
		Estimator: router.Estimator(rapid.IntRange(0, int(router.EstimateNone)).Draw(t, "estimator")),
		Pattern:   router.Pattern(rapid.IntRange(0, int(router.PatternL)).Draw(t, "pattern")),
		Seed:      rapid.Uint64Range(0, 3).Draw(t, "seed"),
	}
	if cost := rapid.SampledFrom([]float64{-1, 0, 0.3, 4}).Draw(t, "via cost"); cost >= 0 {
		o.ViaCost = &cost
	}
	if o.Architecture.Layers == 0 && rapid.IntRange(0, 5).Draw(t, "stack") == 5 {
		for i := range lambda + 2 {
			o.Architecture.Stack = append(o.Architecture.Stack, circuit.StackLayer{Orientation: (lambda + 2 - i) % lambda, Tracks: float64(rapid.IntRange(0, 8).Draw(t, "tracks")) / 2})
		}
	}
	return o
}

func TestRandomCircuitsRouteLegallyAndAreCountedRight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, o := randomCircuit(t), randomOptions(t)
		o.SameStack = o.Architecture.Stack == nil && rapid.IntRange(0, 2).Draw(t, "same stack") == 2
		result, err := router.Route(t.Context(), c, o)
		if errors.Is(err, router.ErrTooFewLayers) {
			t.Skip()
		}
		require.NoError(t, err)
		confirm(t, result)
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
